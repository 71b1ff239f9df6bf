//! True matrices other than the paper's Gaussian one. Their sums are plain, because a seed must
//! keep its bits while the order of additions in the kernels is free to change.

use crate::linalg::{LowRank, Tall};

pub(super) fn plain_dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).fold(0.0, |sum, (a, b)| sum + a * b)
}

/// Gram–Schmidt, twice over, on the columns of a factor of full rank.
fn orthonormal(factor: &Tall) -> Tall {
    let mut columns = factor.transposed();
    for k in 0..columns.rows() {
        for earlier in (0..k).chain(0..k) {
            let (earlier, column) = columns.two_rows_mut(earlier, k);
            let overlap = plain_dot(earlier, column);
            (column.iter_mut().zip(earlier)).for_each(|(value, unit)| *value -= overlap * *unit);
        }
        let column = columns.row_mut(k);
        let length = plain_dot(column, column).sqrt();
        column.iter_mut().for_each(|value| *value /= length);
    }
    columns.transposed()
}

/// The matrix with the row and column spaces of `gaussian`, and singular values that fall
/// geometrically by the factor `condition`. Its mean square entry is its rank.
pub(super) fn conditioned(gaussian: &LowRank, condition: f64) -> LowRank {
    let (left, right) = (orthonormal(&gaussian.left), orthonormal(&gaussian.right));
    let rank = gaussian.rank();
    let spectrum: Vec<f64> = (0..rank)
        .map(|k| libm::pow(condition, -(k as f64) / (rank - 1).max(1) as f64))
        .collect();
    let norm_squared = left.rows() as f64 * right.rows() as f64 * rank as f64;
    let scale = (norm_squared / plain_dot(&spectrum, &spectrum)).sqrt();
    let left = Tall::from_fn(left.rows(), rank, |i, k| {
        left.row(i)[k] * (scale * spectrum[k])
    });
    LowRank { left, right }
}
