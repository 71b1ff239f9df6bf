//! The `intercept` option of sensing.

use trisplit::{Method, Options, Preset, Problem, SensingSpec, Solver};

use crate::METHODS;

fn spikes() -> Problem {
    Problem::sensing(&SensingSpec::new(40, 100, 3).refinement(2).seed(2)).unwrap()
}

/// The same signal, with constants added to the columns and to `b`, and the last column constant.
fn shifted(of_columns: f64, intercept: f64) -> Problem {
    let (problem, truth) = (spikes(), spikes().truth().unwrap().unwrap());
    assert_eq!(truth[99], 0.0);
    let entry = |(_, j, a): (usize, usize, f64)| match j {
        99 => 0.1,
        _ => a + of_columns * (j % 7) as f64,
    };
    let a: Vec<f64> = problem.entries().map(entry).collect();
    let measure = |row: &[f64]| row.iter().zip(&truth).map(|(a, x)| a * x).sum::<f64>() + intercept;
    let b: Vec<f64> = a.chunks(100).map(measure).collect();
    Problem::from_measurements(40, 100, &a, &b, Some(&truth)).unwrap()
}

#[test]
fn every_method_recovers_the_signal_and_the_intercept() {
    for method in METHODS {
        let options = Options::new(method).intercept(true);
        let mut solver = Solver::new(&shifted(3.0, -150.0), &options).unwrap();
        assert!(solver.run().relative_error.unwrap() < 1e-9, "{method}");
        assert!(solver.settings().intercept && (solver.intercept() + 150.0).abs() < 1e-8);
    }
}

#[test]
fn under_every_preset_the_origins_change_only_the_intercept() {
    for preset in [Preset::Paper, Preset::Proven, Preset::Tuned] {
        let options = Options::new(Method::Dys).preset(preset).lambda(0.01);
        let [here, there] = [shifted(0.0, 0.0), shifted(3.0, 1e3)].map(|problem| {
            let mut solver = Solver::new(&problem, &options.clone().intercept(true)).unwrap();
            (solver.step(30).objective, solver.solution().unwrap())
        });
        assert!((here.0 - there.0).abs() < 1e-8, "{preset}");
        assert!((here.1.iter().zip(there.1)).all(|(a, b)| (a - b).abs() < 1e-8));
    }
}

#[test]
fn it_is_off_by_default_and_needs_two_measurements() {
    let solver = Solver::new(&shifted(0.0, 5.0), &Options::new(Method::Dys)).unwrap();
    assert!(!solver.settings().intercept && solver.intercept() == 0.0);
    let one = Problem::from_measurements(1, 2, &[1.0, 2.0], &[3.0], None).unwrap();
    let refusal = Solver::new(&one, &Options::new(Method::Dys).intercept(true)).unwrap_err();
    assert!(refusal.to_string().contains("intercept"));
}

#[test]
fn it_is_offered_only_where_b_or_the_columns_are_off_centre() {
    assert!(!spikes().is_off_centre() && shifted(0.0, 1.0).is_off_centre());
    let a: Vec<f64> = shifted(1.0, 0.0).entries().map(|(.., a)| a).collect();
    let columns = Problem::from_measurements(40, 100, &a, spikes().values(), None).unwrap();
    assert!(columns.is_off_centre());
}
