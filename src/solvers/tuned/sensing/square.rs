//! Where `A` is invertible, `A⁻¹b` fits any `b`, noise and all. So its misfit says nothing, and
//! the search leaves it out. This is the choice between it and the best sparse fit.

use libm::log;

use super::evidence::{Evidence, SPARSE};
use super::fit::Fit;
use crate::linalg::Tall;
use crate::linalg::vector::norm_squared;
use crate::problems::Spectral;

/// The largest share of `‖A⁻¹b‖²` that may be owed to the declared noise.
const AMPLIFIED: f64 = 1e-2;
/// The nats by which noise must be the better account of a residual.
const MARGIN: f64 = 5.0;

/// The fit on every column, if `A` is square and that is the better answer. A `noise` of 0 says
/// that `b` is exact; with none, the data decide.
pub(super) fn inverse_if_better(
    a: &Spectral,
    evidence: &Evidence,
    sparse: &Fit,
    noise: Option<f64>,
) -> Option<Fit> {
    let size = sparse.support.len();
    if !evidence.is_square() || evidence.is_within_noise(size, sparse.misfit) {
        return None;
    }
    let inverse = Fit::on(a, evidence, &a.columns.every_row());
    let gain: f64 = a.eigenvalues.iter().map(|value| value.recip()).sum();
    let is_spoilt =
        noise.unwrap_or(0.0).powi(2) * gain > AMPLIFIED * norm_squared(inverse.point.s());
    // A search makes the residual of a large fit look like noise, whatever the data.
    let is_noisy =
        noise != Some(0.0) && size <= evidence.share(SPARSE) && leaves_noise(a, sparse, &inverse);
    (!is_spoilt && !is_noisy).then_some(inverse)
}

/// Whether the residual of a sparse fit is likelier as Gaussian noise on `b` than as Gaussian entries
/// of the signal off its support. Those are the rest of `A⁻¹b`, and the Jacobian is the volume that
/// their columns add to the support's. For an orthogonal `A` it is a tie, and inverting does no harm.
fn leaves_noise(a: &Spectral, sparse: &Fit, inverse: &Fit) -> bool {
    let (mut rest, support) = (inverse.point.s().to_vec(), &sparse.support);
    let column = |i, slot: usize| a.columns.row(support[slot] as usize)[i];
    let (_, upper) = Tall::from_fn(rest.len(), support.len(), column).orthonormal();
    let mut volume: f64 = a.eigenvalues.iter().map(|&value| log(value) / 2.0).sum();
    for (slot, &j) in support.iter().enumerate() {
        rest[j as usize] = 0.0;
        volume -= log(upper.row(slot)[slot].abs());
    }
    let freedom = (rest.len() - support.len()) as f64;
    volume + freedom * log(norm_squared(&rest) / sparse.misfit) / 2.0 > MARGIN
}
