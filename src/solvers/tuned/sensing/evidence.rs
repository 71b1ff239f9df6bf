//! How to tell a sparse fit that explains `b` from one that merely has many columns.

use libm::{lgamma, log};

use crate::linalg::vector::norm_squared;
use crate::problems::Sensing;
use crate::solvers::sensing::model::RESOLUTION;

/// The relative residual that rounding alone can leave.
const ROUNDING: f64 = 1e-11;
/// The most columns in an inexact fit, and in one that is clear of that limit, over the rank.
const LARGEST: f64 = 0.45;
pub(super) const SPARSE: f64 = 0.35;
/// The nats that a credible fit saves on each measurement.
const CREDIBLE: f64 = 0.15;

#[derive(Clone)]
pub(super) struct Evidence {
    /// The rank of `A`, to working accuracy.
    rank: usize,
    /// The number of independent measurements.
    dimension: f64,
    columns: f64,
    /// `‖b‖²`.
    total: f64,
    /// σ², and at least what rounding leaves.
    variance: f64,
}

impl Evidence {
    pub fn new(data: &Sensing, noise: f64) -> Self {
        let a = data.spectral();
        let total = norm_squared(&a.b) + a.leftover;
        let (mut rank, mut unreachable) = (0, a.leftover);
        for (&eigenvalue, b) in a.eigenvalues.iter().zip(&a.b) {
            if eigenvalue > RESOLUTION * a.lipschitz {
                rank += 1;
            } else {
                unreachable += b * b;
            }
        }
        // A row that repeats another, along with its measurement, is no further evidence.
        let is_redundant = rank < data.cols() && unreachable <= RESOLUTION * total;
        let dimension = if is_redundant { rank } else { data.rows() }.max(1) as f64;
        let rounding = (ROUNDING * ROUNDING * total / dimension).max(f64::MIN_POSITIVE);
        Self {
            rank,
            dimension,
            columns: data.cols() as f64,
            total,
            variance: (noise * noise).max(rounding),
        }
    }

    /// This share of the rank of `A`, rounded up.
    pub fn share(&self, share: f64) -> usize {
        (share * self.rank as f64).ceil() as usize
    }

    /// Whether the columns of `A` are independent, so that least squares has one solution.
    pub fn is_determined(&self) -> bool {
        self.rank as f64 == self.columns
    }

    /// Whether `A` is invertible, so that all its columns together fit any `b`.
    pub fn is_square(&self) -> bool {
        self.is_determined() && self.dimension == self.columns
    }

    fn freedom(&self, size: usize) -> f64 {
        (self.dimension - size as f64).max(0.0)
    }

    /// The share of a random column's squared norm that lies outside the span of `size` others.
    pub fn free_share(&self, size: usize) -> f64 {
        self.freedom(size) / self.dimension
    }

    /// The noise variance that a fit on `size` columns implies, and at least the given one.
    pub fn variance(&self, size: usize, misfit: f64) -> f64 {
        (misfit / self.freedom(size).max(1.0)).max(self.variance)
    }

    /// The length in nats of a description of `b` by such a fit: which columns, their Gaussian
    /// coefficients and a Gaussian residual. It is counted from that of `b` as plain noise, so a
    /// fit that explains anything has a negative cost, whatever the units.
    pub fn cost(&self, size: usize, misfit: f64) -> f64 {
        let (k, n) = (size as f64, self.columns);
        let (plain, variance) = (self.variance(0, self.total), self.variance(size, misfit));
        let choice = lgamma(n + 1.0) - lgamma(k + 1.0) - lgamma(n - k + 1.0);
        let coefficients = k * (1.0 + log((self.total / k.max(1.0) / plain).max(1.0)));
        let residual = self.freedom(size) * log(variance / plain) + misfit / variance;
        choice + (coefficients + residual - self.total / plain) / 2.0
    }

    pub fn is_exact(&self, misfit: f64) -> bool {
        misfit <= ROUNDING * ROUNDING * self.total
    }

    /// Whether a fit is exact with measurements to spare, which noise never is.
    pub fn is_proof(&self, size: usize, misfit: f64) -> bool {
        self.is_exact(misfit) && self.freedom(size) > 0.0
    }

    /// Whether the misfit is within `tolerance` of `‖b‖`, or within the noise.
    pub fn is_met(&self, size: usize, misfit: f64, tolerance: f64) -> bool {
        misfit <= tolerance * tolerance * self.total || self.is_within_noise(size, misfit)
    }

    /// Whether the cost can be trusted. Among many columns a search finds a small misfit by chance,
    /// though never an exact fit.
    pub fn admits(&self, size: usize, misfit: f64) -> bool {
        self.freedom(size) > 0.0
            && (size <= self.share(LARGEST) || self.is_determined() || self.is_exact(misfit))
    }

    /// Whether an inexact fit explains much of `b`, at a size that the limit on it did not choose.
    /// With independent columns there is no limit, and any saving counts.
    pub fn is_credible(&self, size: usize, cost: f64) -> bool {
        if self.is_determined() {
            return cost < 0.0;
        }
        cost < -CREDIBLE * self.dimension && size <= self.share(SPARSE)
    }

    /// Whether the misfit is within three standard deviations of what the noise would leave.
    pub fn is_within_noise(&self, size: usize, misfit: f64) -> bool {
        let freedom = self.freedom(size);
        misfit <= self.variance * (freedom + 3.0 * (2.0 * freedom).sqrt())
    }
}
