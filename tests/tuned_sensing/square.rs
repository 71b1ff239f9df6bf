//! Systems with as many measurements as unknowns, or more.

use nalgebra::{DMatrix, DVector};

use crate::{assert_recovers, dys, error, gaussian, measured, solve, spikes};

/// Gaussian columns of about unit norm, four unit spikes, and `b` with noise of 0.05.
fn noisy_system(rows: usize, seed: u64) -> (DMatrix<f64>, DVector<f64>, DVector<f64>) {
    let a = gaussian(rows, 60, seed) / (rows as f64).sqrt();
    let truth = spikes(60, 4).map(|entry| f64::from(entry != 0.0).copysign(entry));
    let b = &a * &truth + gaussian(rows, 1, 100 + seed).column(0) * 0.05;
    (a, b, truth)
}

#[test]
fn noisy_square_and_tall_systems_get_the_sparse_answer_with_or_without_the_noise_given() {
    for rows in [60, 61, 90] {
        for options in [dys().noise(0.05), dys()] {
            for seed in 0..4 {
                let (a, b, truth) = noisy_system(rows, seed);
                let (report, found) = solve(&measured(&a, &b), &options);
                assert!(error(&found, &truth) < 0.2, "{rows}, {seed}: {report:?}");
                assert!(found.iter().filter(|&&entry| entry != 0.0).count() < 8);
            }
        }
    }
}

#[test]
fn a_square_system_is_inverted_where_that_is_right() {
    let (a, b, truth) = noisy_system(60, 1);
    let (report, _) = solve(&measured(&a, &b), &dys().noise(0.0));
    assert!(report.residual < 1e-9, "declared exact: {report:?}");
    let nearly_sparse = truth + spikes(60, 60) * 0.02;
    assert_recovers(&a, &nearly_sparse);
    for seed in 0..6 {
        assert_recovers(&gaussian(30, 30, seed), &spikes(30, 30));
    }
    let (small, dense) = (gaussian(3, 3, 1), spikes(3, 3));
    let (_, found) = solve(&measured(&small, &(&small * &dense)), &dys().noise(1e-6));
    assert!(error(&found, &dense) < 1e-9);
}
