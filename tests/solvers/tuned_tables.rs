//! The tuned preset on tables whose columns have units of their own.

use nalgebra::DMatrix;
use trisplit::{Method, Options, Solver, Status};

use crate::tuned_completion::{generated, noise, sampled, truth_of};

const RATIO: f64 = 0.85;
const UNITS: [f64; 8] = [1e6, 1.0, 1e-3, 40.0, 1.0, 0.2, 7.0, 1e4];

/// Two factors, noise that grows from column to column, and each column's unit and origin.
fn table(sigma: f64) -> DMatrix<f64> {
    let (signal, errors) = (truth_of(&generated(200, 8, 2, 1.0, 6)), noise(200, 8));
    DMatrix::from_fn(200, 8, |i, j| {
        let spread = signal.column(j).variance().sqrt();
        UNITS[j]
            * (signal[(i, j)] / spread + sigma * (j + 1) as f64 * errors[(i, j)] + 3.0 * j as f64)
    })
}

fn fill(table: &DMatrix<f64>, options: &Options) -> (Solver, DMatrix<f64>) {
    let mut solver = Solver::new(&sampled(table, RATIO), options).unwrap();
    solver.run();
    let filled = DMatrix::from_row_slice(table.nrows(), table.ncols(), &solver.solution().unwrap());
    (solver, filled)
}

/// Each column's error on its hidden cells, over its standard deviation.
fn errors(table: &DMatrix<f64>, filled: &DMatrix<f64>) -> Vec<f64> {
    let mut hidden = table.map(|_| 1.0);
    sampled(table, RATIO)
        .entries()
        .for_each(|(i, j, _)| hidden[(i, j)] = 0.0);
    let squares = (filled - table)
        .map(|error| error * error)
        .component_mul(&hidden);
    let of_column =
        |j| squares.column(j).sum() / hidden.column(j).sum() / table.column(j).variance();
    (0..table.ncols()).map(|j| of_column(j).sqrt()).collect()
}

#[test]
fn every_column_is_filled_nearly_to_its_noise_whatever_its_unit() {
    let table = table(0.05);
    let (solver, filled) = fill(&table, &Options::new(Method::Dys));
    assert!(solver.settings().scale);
    assert_eq!(solver.report().status, Status::Stalled);
    let errors = errors(&table, &filled);
    let is_near = |(j, error): (usize, &f64)| *error < 0.3 + 0.05 * (j + 1) as f64;
    assert!(errors.iter().enumerate().all(is_near), "{errors:?}");

    let (solver, unscaled) = fill(&table, &Options::new(Method::Dys).scale(false));
    assert!(!solver.settings().scale);
    assert!(
        self::errors(&table, &unscaled)
            .iter()
            .any(|&error| error > 0.9)
    );
}

#[test]
fn a_unit_or_an_origin_changes_only_that_column() {
    let alike = DMatrix::from_fn(200, 8, {
        let table = table(0.1);
        move |i, j| table[(i, j)] / UNITS[j]
    });
    let changed = |matrix: &DMatrix<f64>| {
        matrix.map_with_location(|_, j, value| if j == 3 { 1800.0 * value - 5e5 } else { value })
    };
    let options = Options::new(Method::Dys);
    let (expected, found) = (
        changed(&fill(&alike, &options).1),
        fill(&changed(&alike), &options).1,
    );
    let errors = errors(&expected, &found);
    assert!(errors.iter().all(|&error| error < 1e-5), "{errors:?}");
}

#[test]
fn an_exact_fit_is_exact_in_every_column() {
    let exact = table(0.0);
    let (solver, filled) = fill(&exact, &Options::new(Method::Dys));
    assert_eq!(
        (solver.report().status, solver.settings().rank),
        (Status::Converged, Some(2))
    );
    let errors = errors(&exact, &filled);
    assert!(errors.iter().all(|&error| error < 5e-3), "{errors:?}");

    // A third direction fits a column of noise exactly, and says nothing of its gaps.
    let mut spoilt = exact;
    spoilt.set_column(2, &(noise(200, 1).column(0) * UNITS[2]));
    let (solver, filled) = fill(&spoilt, &Options::new(Method::Dys));
    assert_eq!(solver.report().status, Status::Stalled);
    assert!(self::errors(&spoilt, &filled)[2] < 1.3);
}

#[test]
fn a_constant_column_is_filled_with_its_value() {
    let mut table = table(0.05);
    table.column_mut(4).fill(0.1);
    let (_, filled) = fill(&table, &Options::new(Method::Dys));
    assert!(
        filled
            .column(4)
            .iter()
            .all(|value| (value - 0.1).abs() < 1e-12)
    );
}
