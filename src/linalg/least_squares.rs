//! One small least-squares problem for each row of a sparse matrix.

use super::orthonormal::factorise;
use super::vector::{add_scaled, dot};
use super::{Pattern, Tall, threads};

/// The share of its trace that is added to a Gram matrix, so that a singular one factorises.
const GUARD: f64 = 1e-12;

impl Pattern {
    /// Row `i` of the result minimises `Σ (⟨u, basisⱼ⟩ − valueᵢⱼ)² + ridge·‖u‖²` over the entries
    /// of row `i`. Where that leaves a choice, it is the shortest such `u`.
    pub fn fit_rows(&self, values: &[f64], basis: &Tall, ridge: f64) -> Tall {
        let width = basis.width();
        let mut fitted = Tall::zeros(self.rows(), width);
        threads::for_each(
            &mut fitted.slabs(&self.row_bounds(width * width, self.rows())),
            |slab| {
                for i in slab.rows.clone() {
                    let (index, b) = (&self.columns()[self.row(i)], &values[self.row(i)]);
                    let a = basis.chosen_rows(index);
                    // (AᵀA + ridge)⁻¹Aᵀb equals Aᵀ(AAᵀ + ridge)⁻¹b, so the smaller system will do.
                    let u = if index.len() < width {
                        basis.combine_rows(index, &solve(a.transposed().gram(), ridge, b))
                    } else {
                        solve(a.gram(), ridge, &basis.combine_rows(index, b))
                    };
                    slab.row(i)[..width].copy_from_slice(&u);
                }
            },
        );
        fitted
    }
}

/// `(gram + ridge·I)⁻¹ b`, or zero if that matrix is zero.
fn solve(mut gram: Tall, ridge: f64, b: &[f64]) -> Vec<f64> {
    let size = b.len();
    let guard = GUARD * (0..size).map(|k| gram.row(k)[k]).sum::<f64>();
    (0..size).for_each(|k| gram.row_mut(k)[k] += ridge + guard);
    let mut x = vec![0.0; size];
    if !factorise(&mut gram) {
        return x;
    }
    // The second round, with `b + guard·x`, undoes the guard's pull towards zero.
    for _ in 0..2 {
        x.iter_mut().zip(b).for_each(|(x, b)| *x = b + guard * *x);
        for k in 0..size {
            let (row, solved) = (gram.row(k), x[k] / gram.row(k)[k]);
            x[k] = solved;
            add_scaled(&mut x[k + 1..], -solved, &row[k + 1..]);
        }
        for k in (0..size).rev() {
            let row = gram.row(k);
            x[k] = (x[k] - dot(&row[k + 1..], &x[k + 1..])) / row[k];
        }
    }
    x
}
