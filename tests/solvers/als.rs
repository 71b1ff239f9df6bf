//! Alternating least squares against a dense loop, and on lines with too few entries.

use nalgebra::{DMatrix, DVector};
use trisplit::{CompletionSpec, Method, Options, Preset, Problem, Solver, Status};

use crate::dense::assert_close;
use crate::portable_test;

/// Each row's ridge regression on the rows of `basis`, by the pseudo-inverse. NaN is a gap.
fn fit(observed: &DMatrix<f64>, basis: &DMatrix<f64>, λ: f64) -> DMatrix<f64> {
    let rank = basis.ncols();
    let mut fitted = DMatrix::zeros(observed.nrows(), rank);
    for (i, row) in observed.row_iter().enumerate() {
        let (mut gram, mut b) = (DMatrix::identity(rank, rank) * λ, DVector::zeros(rank));
        for (v, &value) in basis.row_iter().zip(&row).filter(|(_, m)| !m.is_nan()) {
            gram += v.transpose() * v;
            b += v.transpose() * value;
        }
        let mut eigen = gram.symmetric_eigen();
        (eigen.eigenvalues)
            .apply(|value| *value = if *value > 1e-13 { value.recip() } else { 0.0 });
        fitted.set_row(i, &(eigen.recompose() * b).transpose());
    }
    fitted
}

/// Noisy entries of rank 3. Rows 0, 1 and 2 keep that many entries, and column 0 keeps none.
fn with_thin_lines() -> Problem {
    let full =
        Problem::completion(&CompletionSpec::new(31, 22, 3, 0.7).noise(0.1).seed(7)).unwrap();
    let (mut i, mut j, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for (row, column, value) in full.entries() {
        let kept = i.iter().filter(|&&other| other == row as u32).count();
        if column > 0 && (row > 2 || kept < row) {
            i.push(row as u32);
            j.push(column as u32);
            values.push(value);
        }
    }
    Problem::from_entries(31, 22, &i, &j, &values).unwrap()
}

#[portable_test]
fn als_equals_a_dense_loop_and_never_rises() {
    let problem = with_thin_lines();
    let mut observed = DMatrix::from_element(problem.rows(), problem.cols(), f64::NAN);
    (problem.entries()).for_each(|(i, j, value)| observed[(i, j)] = value);
    let filled = observed.map(|value| if value.is_nan() { 0.0 } else { value });
    let eigen = filled.tr_mul(&filled).symmetric_eigen();
    let mut order: Vec<usize> = (0..problem.cols()).collect();
    order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));

    for (rank, λ) in [(3, 0.0), (3, 0.1), (9, 0.01)] {
        let options = Options::new(Method::Als).preset(Preset::Paper);
        let mut als = Solver::new(&problem, &options.rank(rank).lambda(λ)).unwrap();
        let mut v = eigen.eigenvectors.select_columns(&order[..rank]);
        let mut before = als.report().energy;
        for step in 1..=8 {
            let u = fit(&observed, &v.qr().q(), λ).qr().q();
            v = fit(&observed.transpose(), &u, λ);
            let z = &u * v.transpose();
            let misfit: f64 = (&z - &observed)
                .iter()
                .filter(|e| !e.is_nan())
                .map(|e| e * e)
                .sum();

            let (energy, context) = (
                als.step(1).energy,
                format!("rank {rank}, λ {λ}, step {step}"),
            );
            assert_close(
                &als.solution().unwrap(),
                z.transpose().as_slice(),
                1e-8,
                &context,
            );
            assert_close(
                &[energy],
                &[(misfit + λ * z.norm_squared()) / 2.0],
                1e-8,
                &context,
            );
            assert!(energy <= before, "{context}");
            before = energy;
        }
    }
}

#[portable_test]
fn als_recovers_in_a_few_steps_under_every_preset_and_to_full_precision() {
    let problem = Problem::completion(&CompletionSpec::new(120, 90, 4, 0.4).seed(1)).unwrap();
    for preset in [Preset::Tuned, Preset::Paper, Preset::Proven] {
        let options = Options::new(Method::Als).preset(preset);
        let report = Solver::new(&problem, &options).unwrap().run();
        assert_eq!(report.status, Status::Converged, "{preset}");
        assert!(report.iteration <= 10, "{preset}: {report:?}");

        let options = options.lambda(0.0).tolerance(1e-13);
        let report = Solver::new(&problem, &options).unwrap().run();
        assert!(
            report.relative_error.unwrap() < 1e-12,
            "{preset}: {report:?}"
        );
    }
}
