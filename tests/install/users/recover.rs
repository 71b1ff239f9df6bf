//! A user's program: it sees the crate only as a dependency.

use trisplit::{Method, Options, Problem, SensingSpec, Solver};

fn main() -> trisplit::Result<()> {
    let problem = Problem::sensing(&SensingSpec::new(60, 600, 5).seed(1))?;
    let report = Solver::new(&problem, &Options::new(Method::Dys))?.run();
    println!("{}", report.relative_error.unwrap_or(f64::NAN));
    Ok(())
}
