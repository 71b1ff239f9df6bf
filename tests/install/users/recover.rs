//! A user's program: it sees the crate only as a dependency. It is built as a program, and as a
//! bare WebAssembly module.

use trisplit::io::{Dataset, ReadOptions};
use trisplit::{Method, Options, Problem, SensingSpec, Solver};

/// The relative error of a recovery.
#[unsafe(no_mangle)]
pub extern "C" fn recover() -> f64 {
    let problem = Problem::sensing(&SensingSpec::new(60, 600, 5).seed(1)).unwrap();
    let mut solver = Solver::new(&problem, &Options::new(Method::Dys)).unwrap();
    solver.run().relative_error.unwrap()
}

/// The gap in a table of rank one, whose headings are not in UTF-8.
#[unsafe(no_mangle)]
pub extern "C" fn complete() -> f64 {
    let file = b",\x80,y,z\nA,1,2,3\nB,2,4,NA\nC,3,6,9\n";
    let mut options = ReadOptions::default();
    for (encoding, heading) in [("latin1", ",€,y,z\n"), ("ibm866", ",А,y,z\n")] {
        options.encoding = Some(encoding.into());
        let data = Dataset::read_with(file, &options).unwrap();
        assert!(data.completed_csv(&solve(&data)).unwrap().contains(heading));
    }
    let solver = solve(&Dataset::read(file).unwrap());
    solver.predict(&[1], &[2]).unwrap()[0]
}

fn solve(data: &Dataset) -> Solver {
    let options = Options::new(Method::Dys).rank(1).offsets(false);
    let mut solver = Solver::new(&data.problem().unwrap(), &options).unwrap();
    solver.run();
    solver
}

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    println!("{} {}", recover(), complete());
}
