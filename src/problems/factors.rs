//! True matrices other than the paper's Gaussian one. Their sums are plain, because a seed must
//! keep its bits while the order of additions in the kernels is free to change.

use crate::linalg::{LowRank, Random, Tall};
use crate::{Error, Result};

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

/// Stripes in a tartan's sett, unless its rank needs more.
const STRIPES: usize = 6;

/// A sett of stripes, mirrored and woven twice along each side. Cloth shows the sum of its warp's
/// and its weft's shade, which has rank 2; each further rank is a fainter overcheck. The singular
/// values stay near each other, since the shades of different ranks are orthogonal.
pub(super) fn tartan(
    rows: usize,
    cols: usize,
    rank: usize,
    random: &mut Random,
) -> Result<LowRank> {
    let side = rows.min(cols);
    if 8 * rank > side {
        let complaint = "must be at most an eighth of the shorter side of a tartan";
        return Err(Error::about("rank", complaint));
    }
    let threads = side / 4;
    let stripes = STRIPES.max(rank).min(threads);
    let edges = random.subset(stripes - 1, &mut vec![false; threads - 1]);
    let dyes = Tall::gaussian(stripes, rank, random);
    let sett = orthonormal(&Tall::from_fn(threads, rank, |thread, k| {
        let stripe = edges.partition_point(|&edge| (edge as usize) < thread);
        if k == 0 && rank > 1 {
            1.0
        } else {
            dyes.row(stripe)[k]
        }
    }));
    let shade = |place: usize, length: usize, k: usize| {
        let along = (4 * threads as u64 * place as u64 / length as u64) as usize % (2 * threads);
        let weight = if k < 2 { 1.0 } else { 0.7 };
        weight * (threads as f64).sqrt() * sett.row(along.min(2 * threads - 1 - along))[k]
    };
    let crossed = |k: usize| if k < 2 && rank > 1 { 1 - k } else { k };
    Ok(LowRank {
        left: Tall::from_fn(rows, rank, |i, k| shade(i, rows, k)),
        right: Tall::from_fn(cols, rank, |j, k| shade(j, cols, crossed(k))),
    })
}
