//! The proven preset on sensing, and the sharper lemma on the fast forms of both problems.

use proptest::prelude::*;
use trisplit::{
    CompletionSpec, Cover, Method, Options, Preset, Problem, Report, SensingSpec, Solver, Status,
};

use crate::ON_SENSING;

fn proven(method: Method) -> Options {
    Options::new(method).preset(Preset::Proven)
}

fn sensing(spec: SensingSpec) -> Problem {
    Problem::sensing(&spec).unwrap()
}

/// Without its truth.
fn rescaled(problem: &Problem, of_a: f64, of_b: f64) -> Problem {
    let a: Vec<f64> = problem.entries().map(|(.., a)| a * of_a).collect();
    let b: Vec<f64> = problem.values().iter().map(|b| b * of_b).collect();
    Problem::from_measurements(problem.rows(), problem.cols(), &a, &b, None).unwrap()
}

/// Checks each fall that is guaranteed, and returns how many steps after the first had no guarantee.
fn unguaranteed(problem: &Problem, options: &Options, steps: usize) -> usize {
    let mut solver = Solver::new(problem, &options.clone().tolerance(0.0)).unwrap();
    let reports: Vec<Report> = (0..steps).map(|_| solver.step(1)).collect();
    let rounding = 1e-11 * reports[0].energy.abs();
    let lacks_guarantee = |pair: &&[Report]| {
        let (fall, due) = (pair[0].energy - pair[1].energy, pair[1].guaranteed_fall);
        assert!(
            due.is_none_or(|due| due >= 0.0 && fall >= due - rounding),
            "{pair:?}"
        );
        due.is_none()
    };
    reports.windows(2).filter(lacks_guarantee).count()
}

proptest! {
    #![proptest_config(super::seeded(48))]

    #[test]
    fn every_step_on_sensing_falls_as_guaranteed_in_any_units(
        seed in 0..1000u64, rows in 4..30usize, cols in 20..90usize, refinement in 1..8u8,
        noise in prop::sample::select(&[0.0, 0.01, 0.3]), of_a in -6.0..6.0, of_b in -6.0..6.0,
    ) {
        let spec = SensingSpec::new(rows, cols, 2).refinement(refinement).noise(noise).seed(seed);
        let (of_a, of_b) = (10f64.powf(of_a), 10f64.powf(of_b));
        let problem = rescaled(&sensing(spec), of_a, of_b);
        for method in [Method::Dys, Method::Drs, Method::Fbs] {
            prop_assert_eq!(unguaranteed(&problem, &proven(method).noise(noise * of_b), 60), 0);
        }
    }

    #[test]
    fn no_fall_is_guaranteed_falsely_where_y_is_near_zero(seed in 0..1000u64, lambda in 0.5..30.0, share in 0.3..0.999) {
        let problem = sensing(SensingSpec::new(8, 30, 1).seed(seed));
        let paper = Options::new(Method::Dys).preset(Preset::Paper).lambda(lambda);
        let bound = Solver::new(&problem, &paper).unwrap().settings().smoothness.unwrap().sharp_threshold();
        prop_assert!(unguaranteed(&problem, &paper.gamma(share * bound), 40) > 0);
    }

    #[test]
    fn every_step_on_completion_falls_as_guaranteed(
        seed in 0..1000u64, rank in 1..5usize, ratio in 0.2..0.9, lambda in 0.0..2.0, exact: bool,
    ) {
        let problem = Problem::completion(&CompletionSpec::new(24, 16, 3, ratio).noise(0.3).seed(seed)).unwrap();
        for method in [Method::Dys, Method::Drs, Method::Fbs] {
            let options = proven(method).rank(rank).lambda(lambda).exact_projection(exact);
            prop_assert_eq!(unguaranteed(&problem, &options, 25), 0);
        }
    }
}

#[test]
fn on_coherent_columns_dys_ends_nearer_the_truth_than_the_lasso() {
    let mut errors: Vec<[f64; 2]> = (0..9)
        .map(|seed| {
            let problem = sensing(SensingSpec::new(40, 400, 7).seed(seed));
            [Method::Dys, Method::Admm].map(|method| {
                let report = Solver::new(&problem, &proven(method)).unwrap().run();
                assert!(!report.polished);
                report.relative_error.unwrap()
            })
        })
        .collect();
    errors.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let ahead = errors.iter().filter(|[dys, lasso]| dys < lasso).count();
    assert!(ahead >= 8 && errors[4][0] < 0.08, "{errors:?}");
}

#[test]
fn the_methods_share_one_lambda_and_those_of_one_model_agree() {
    let problem = sensing(SensingSpec::new(30, 100, 3).refinement(2).noise(0.02));
    let [dys, drs, admm, fbs, dca] = ON_SENSING.map(|method| {
        let mut solver = Solver::new(&problem, &proven(method).noise(0.02)).unwrap();
        let (report, settings) = (solver.run(), solver.settings());
        assert_eq!(report.status, Status::Converged, "{method}");
        match settings.smoothness {
            Some(constants) => {
                assert!((report.gamma / constants.sharp_threshold() - 0.99).abs() < 1e-12);
                assert!(matches!(
                    report.cover,
                    Cover::Sharper | Cover::SharperAwayFromZero
                ));
            }
            None => assert_eq!(report.cover, Cover::NotApplicable),
        }
        (settings.lambda, report.objective)
    });
    for (one, other) in [(dys, fbs), (dys, dca), (drs, admm)] {
        assert_eq!([one.0, other.0], [dys.0; 2]);
        assert!((one.1 / other.1 - 1.0).abs() < 1e-3, "{one:?}, {other:?}");
    }
}

#[test]
fn the_units_of_the_data_and_the_truth_do_not_change_the_answer() {
    let problem = sensing(SensingSpec::new(30, 100, 3).refinement(2));
    for method in ON_SENSING {
        let solve = |problem: &Problem| {
            let mut solver = Solver::new(problem, &proven(method)).unwrap();
            (solver.run().iteration as f64, solver.solution().unwrap())
        };
        let (steps, expected) = solve(&problem);
        assert_eq!(solve(&rescaled(&problem, 1.0, 1.0)).1, expected);
        for (of_a, of_b) in [(1e6, 1.0), (1e-6, 1.0), (1.0, 1e6), (3.0, 1e-6)] {
            let (count, found) = solve(&rescaled(&problem, of_a, of_b));
            assert!(
                (count / steps - 1.0).abs() < 0.15,
                "{method}: {count}, {steps}"
            );
            for (found, expected) in found.iter().zip(&expected) {
                assert!((found * of_a / of_b - expected).abs() < 1e-4, "{method}");
            }
        }
    }
}

#[test]
fn data_that_is_all_zero_converges_to_zero() {
    let problem = sensing(SensingSpec::new(6, 20, 1));
    for (of_a, of_b) in [(0.0, 1.0), (1.0, 0.0), (0.0, 0.0)] {
        for method in ON_SENSING {
            let mut solver = Solver::new(&rescaled(&problem, of_a, of_b), &proven(method)).unwrap();
            assert_eq!(solver.run().status, Status::Converged, "{method}");
            assert_eq!(solver.solution().unwrap(), [0.0; 20]);
        }
    }
}
