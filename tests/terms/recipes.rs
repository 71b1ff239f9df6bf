//! What the decisive term of a recipe buys.

use trisplit::{Objective, Problem, Result, SensingSpec, Term};

use crate::draw::{distance, norm};

#[test]
fn the_concave_part_of_mcp_removes_the_bias_of_the_lasso() -> Result<()> {
    let (l1, concave) = (Term::l1(0.03)?, Term::mcp(0.03, 33.0)?.concave_part()?);
    let mut errors = [Vec::new(), Vec::new()];
    for seed in 0..21 {
        let spec = SensingSpec::new(40, 200, 10).gaussian(true).noise(0.01);
        let problem = Problem::sensing(&spec.seed(seed))?;
        let (f, truth) = (Term::from_problem(&problem)?, problem.truth()?.unwrap());
        for (h, errors) in [&concave, &Term::zero()].into_iter().zip(&mut errors) {
            let mut solver = Objective::new(&f, &l1, h)?.solver()?;
            solver.run();
            errors.push(distance(solver.z(), &truth) / norm(&truth));
        }
    }
    let [unbiased, lasso] = errors.map(|mut errors| {
        errors.sort_by(f64::total_cmp);
        errors[10]
    });
    assert!(unbiased < 0.02 && lasso > 0.1, "{unbiased}, {lasso}");
    Ok(())
}
