//! The tuned preset on completion: exact, ill-conditioned, rescaled and noisy data.

use nalgebra::DMatrix;
use trisplit::{CompletionSpec, Cover, Method, Options, Preset, Problem, Report, Solver, Status};

use crate::ON_COMPLETION;

pub fn generated(rows: usize, cols: usize, rank: usize, ratio: f64, seed: u64) -> Problem {
    Problem::completion(&CompletionSpec::new(rows, cols, rank, ratio).seed(seed)).unwrap()
}

pub fn truth_of(problem: &Problem) -> DMatrix<f64> {
    DMatrix::from_row_slice(
        problem.rows(),
        problem.cols(),
        &problem.truth().unwrap().unwrap(),
    )
}

/// A share of the entries of `matrix`, as data with no known truth or rank.
pub fn sampled(matrix: &DMatrix<f64>, ratio: f64) -> Problem {
    let pattern = generated(matrix.nrows(), matrix.ncols(), 1, ratio, 9);
    let cells = pattern
        .entries()
        .map(|(i, j, _)| (i as u32, (j as u32, matrix[(i, j)])));
    let (i, (j, values)): (Vec<_>, (Vec<_>, Vec<_>)) = cells.unzip();
    Problem::from_entries(matrix.nrows(), matrix.ncols(), &i, &j, &values).unwrap()
}

/// Independent entries of about unit variance.
pub fn noise(rows: usize, cols: usize) -> DMatrix<f64> {
    let spec = CompletionSpec::new(rows, cols, 1, 1.0).noise(1e9).seed(5);
    DMatrix::from_row_slice(rows, cols, Problem::completion(&spec).unwrap().values()) / 1e9
}

fn solve(problem: &Problem, options: &Options, truth: &DMatrix<f64>) -> (Solver, Report, f64) {
    let mut solver = Solver::new(problem, options).unwrap();
    let report = solver.run();
    let solution =
        DMatrix::from_row_slice(problem.rows(), problem.cols(), &solver.solution().unwrap());
    (solver, report, (solution - truth).norm() / truth.norm())
}

#[test]
fn every_method_needs_fewer_steps_than_with_the_paper_preset() {
    let problem = generated(400, 400, 4, 0.2, 1);
    // ALS has no step size, so the presets are one for it.
    for method in ON_COMPLETION
        .into_iter()
        .filter(|&method| method != Method::Als)
    {
        let [tuned, paper] = [Preset::Tuned, Preset::Paper].map(|preset| {
            Solver::new(&problem, &Options::new(method).preset(preset))
                .unwrap()
                .run()
        });
        assert_eq!(tuned.status, Status::Converged, "{method}");
        assert!(tuned.relative_error.unwrap() < 3e-4, "{method}: {tuned:?}");
        assert!(
            tuned.iteration < paper.iteration,
            "{method}: {tuned:?} {paper:?}"
        );
    }
}

#[test]
fn scaling_the_entries_changes_only_rounding() {
    let truth = truth_of(&generated(90, 70, 3, 1.0, 2));
    for (sigma, options) in ON_COMPLETION
        .iter()
        .flat_map(|&method| [0.0, 0.2].map(|sigma| (sigma, Options::new(method))))
    {
        let [plain, small, large] = [1.0, 1e-6, 1e6].map(|scale| {
            let problem = sampled(&((&truth + noise(90, 70) * sigma) * scale), 0.55);
            let (_, report, error) = solve(&problem, &options, &(&truth * scale));
            ((report.status, report.iteration), error)
        });
        for scaled in [small, large] {
            assert_eq!(scaled.0, plain.0, "{options:?}");
            assert!(
                (scaled.1 - plain.1).abs() < 1e-6 * plain.1,
                "{options:?}: {scaled:?} {plain:?}"
            );
        }
    }
}

#[test]
fn condition_number_100_is_recovered() {
    let basis = |seed| truth_of(&generated(200, 5, 5, 1.0, seed)).qr().q();
    let spectrum = DMatrix::from_diagonal(&nalgebra::DVector::from_vec(vec![
        100.0, 30.0, 10.0, 3.0, 1.0,
    ]));
    let truth = basis(1) * spectrum * basis(2).transpose();
    for method in &ON_COMPLETION[..5] {
        let (_, report, error) = solve(
            &sampled(&truth, 0.3),
            &Options::new(*method).rank(5),
            &truth,
        );
        assert!(
            report.status == Status::Converged && error < 3e-4,
            "{method}: {report:?}, error {error}"
        );
    }
}

#[test]
fn ill_conditioned_matrices_are_recovered_from_two_entries_a_degree_of_freedom() {
    let (n, rank) = (150, 5);
    let ratio = (2 * rank * (2 * n - rank)) as f64 / (n * n) as f64;
    let recovers = |&seed: &u64| {
        let spec = CompletionSpec::new(n, n, rank, ratio)
            .condition(100.0)
            .seed(seed);
        let generated = Problem::completion(&spec).unwrap();
        let cells = generated.entries().map(|(i, j, _)| (i as u32, j as u32));
        let (i, j): (Vec<_>, Vec<_>) = cells.unzip();
        let problem = Problem::from_entries(n, n, &i, &j, generated.values()).unwrap();
        let options = Options::new(Method::Dys).rank(rank).tolerance(1e-8);
        solve(&problem, &options, &truth_of(&generated)).2 < 1e-4
    };
    assert!((0..6).filter(recovers).count() >= 5);
}

#[test]
fn a_given_ridge_and_rank_end_on_that_model() {
    let problem = Problem::completion(&CompletionSpec::new(60, 50, 3, 0.5).noise(0.3)).unwrap();
    let objective = |options: Options| {
        let options = options.lambda(0.05).tolerance(0.0).max_iterations(400);
        Solver::new(&problem, &options).unwrap().run().objective
    };
    let tuned = objective(Options::new(Method::Dys));
    let plain = objective(Options::new(Method::Dys).preset(Preset::Proven));
    assert!(
        (tuned / plain - 1.0).abs() < 1e-6,
        "{tuned} against {plain}"
    );
}

#[test]
fn an_exactly_low_rank_table_gets_its_rank_and_no_offsets() {
    for (rows, cols, rank, ratio) in [(30, 12, 2, 0.8), (150, 120, 7, 0.4)] {
        let truth = truth_of(&generated(rows, cols, rank, 1.0, 3)).add_scalar(10.0);
        let problem = sampled(&truth, ratio);
        for options in [
            Options::new(Method::Dys),
            Options::new(Method::Dys).rank(10),
        ] {
            let (solver, report, error) = solve(&problem, &options, &truth);
            assert_eq!(
                (solver.settings().rank, solver.settings().offsets),
                (Some(rank + 1), false)
            );
            assert!(
                report.status == Status::Converged && error < 1e-3,
                "{report:?}, error {error}"
            );
        }
    }
}

#[test]
fn toy_tables_get_the_answer_that_a_reader_expects() {
    let fill = |rows, cols, i: &[u32], j: &[u32], values: &[f64], gap: usize| {
        let problem = Problem::from_entries(rows, cols, i, j, values).unwrap();
        let mut solver = Solver::new(&problem, &Options::new(Method::Dys)).unwrap();
        solver.run();
        solver.solution().unwrap()[gap]
    };
    assert!((fill(2, 2, &[0, 0, 1], &[0, 1, 0], &[1.0, 2.0, 2.0], 3) - 4.0).abs() < 0.01);
    assert!((fill(1, 4, &[0, 0, 0], &[0, 2, 3], &[2.0, 3.0, 4.0], 1) - 3.0).abs() < 0.01);
}

#[test]
fn noisy_data_settles_well_before_the_step_limit() {
    let problem = Problem::completion(&CompletionSpec::new(120, 100, 3, 0.4).noise(0.2)).unwrap();
    for method in ON_COMPLETION {
        let report = Solver::new(&problem, &Options::new(method).noise(0.2))
            .unwrap()
            .run();
        assert_eq!(report.status, Status::Stalled, "{method}");
        assert!(
            report.iteration < 150 && report.relative_error.unwrap() < 0.1,
            "{method}: {report:?}"
        );
    }
    let pure_noise = sampled(&noise(60, 50), 0.5);
    for method in ON_COMPLETION {
        let report = Solver::new(&pure_noise, &Options::new(method).rank(3))
            .unwrap()
            .run();
        let is_truthful = (report.status == Status::Converged) == (report.residual < 1e-4);
        assert!(
            is_truthful && report.iteration < 1500 && report.residual <= 1.0,
            "{method}: {report:?}"
        );
    }
}

#[test]
fn ratings_with_offsets_beat_the_offsets_alone_on_held_out_entries() {
    let (tastes, errors) = (truth_of(&generated(200, 150, 2, 1.0, 4)), noise(200, 150));
    let biases = noise(350, 1);
    let ratings = DMatrix::from_fn(200, 150, |i, j| {
        3.5 + 0.5 * (biases[i] + biases[200 + j]) + 0.4 * tastes[(i, j)] + 0.6 * errors[(i, j)]
    });
    let split = sampled(&ratings, 0.25).hold_out(0.1, 0).unwrap();
    let mut solver = Solver::new(&split.training, &Options::new(Method::Dys)).unwrap();
    assert_eq!(solver.run().status, Status::Stalled);
    assert_eq!(
        (solver.settings().rank, solver.settings().offsets),
        (Some(2), true)
    );
    let (found, baseline) = (
        solver.rmse(&split.test).unwrap(),
        split.offsets_rmse().unwrap().1,
    );
    assert!(
        found < 0.7 && found < 0.9 * baseline,
        "{found} against {baseline}"
    );
}

#[test]
fn a_given_step_size_turns_the_accelerations_off() {
    let problem = generated(40, 30, 2, 0.5, 5);
    let cover = |options: Options| Solver::new(&problem, &options).unwrap().step(3).cover;
    assert_eq!(cover(Options::new(Method::Dys)), Cover::Accelerated);
    assert_eq!(cover(Options::new(Method::Dys).gamma(0.15)), Cover::Covered);
    assert_eq!(
        cover(Options::new(Method::Dys).gamma(0.16)),
        Cover::AboveThreshold
    );
    assert_eq!(cover(Options::new(Method::Admm)), Cover::NotApplicable);
}

#[test]
fn the_first_row_of_table_1_takes_fewer_steps_than_printed() {
    let problem = generated(3000, 3000, 10, 0.08, 0);
    for (method, most) in [(Method::Dys, 52), (Method::Svp, 20)] {
        let report = Solver::new(&problem, &Options::new(method)).unwrap().run();
        assert_eq!(report.status, Status::Converged);
        assert!(
            report.iteration <= most && report.relative_error.unwrap() < 2e-4,
            "{report:?}"
        );
    }
}
