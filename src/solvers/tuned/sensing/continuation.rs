//! How the weights of G and H change on the way to the model's own.

use crate::linalg::vector::{norm, norm_max};
use crate::solvers::sensing::units::Units;
use crate::{Method, Options};

/// The first λ, and the most that the last may be without declared noise, over [`Units::gradient`].
const FIRST: f64 = 0.05;
const LAST: f64 = 1e-4;
/// The most by which λ changes in a step. Forward-backward thresholds by only γλ ≈ λ/‖A‖₂², so its
/// iterate fills up if λ runs ahead of it.
const FALL: f64 = 0.9;
const FORWARD_BACKWARD_FALL: f64 = 0.97;
/// The weight of noise that is only implied by a fit, which may just be a poor one.
const IMPLIED_SHARE: f64 = 0.1;
/// Steps in a round of the ramp.
pub(super) const ROUND: usize = 200;

/// The weight α of H. In the first half of each round it rises from 0 until the largest entry of
/// `z` is not shrunk at all, which is well past the model's α = 1. The return to the convex model
/// at the start of a round frees the iterate from a poor stationary point.
pub(super) fn ramp(step: usize, z: &[f64]) -> f64 {
    let peak = norm_max(z);
    let top = if peak > 0.0 { norm(z) / peak } else { 1.0 };
    top * (2.0 * (step % ROUND) as f64 / ROUND as f64).min(1.0)
}

#[derive(Clone)]
pub(super) struct Continuation {
    pub lambda: f64,
    given: Option<f64>,
    /// The least λ, when none is given.
    floor: f64,
    fall: f64,
    units: Units,
}

impl Continuation {
    /// A given λ is used from the start, except by forward-backward, which has to work down to it.
    pub fn new(units: Units, options: &Options) -> Self {
        let is_fbs = options.method == Method::Fbs;
        let floor = (units.noise_lambda(options.noise.unwrap_or(0.0))).max(units.least_lambda());
        Self {
            lambda: match options.lambda {
                Some(given) if !is_fbs => given,
                given => given.unwrap_or(floor).max(FIRST * units.gradient()),
            },
            given: options.lambda,
            floor,
            fall: if is_fbs { FORWARD_BACKWARD_FALL } else { FALL },
            units,
        }
    }

    /// Moves λ towards the given one, or else towards the noise, declared or implied, so that the
    /// iterate does not chase it.
    pub fn advance(&mut self, implied_noise: f64) {
        let implied = IMPLIED_SHARE * self.units.noise_lambda(implied_noise);
        let target = self.given.unwrap_or(implied.max(self.floor));
        self.lambda = if self.lambda.max(target) < self.units.least_lambda() {
            target
        } else {
            target.clamp(self.fall * self.lambda, self.lambda / self.fall)
        };
    }

    /// Fixes λ for the rest of the run, when no fit is credible and so neither is the noise it implies.
    pub fn finish(&mut self) {
        let most = self.floor.max(LAST * self.units.gradient());
        self.lambda = self.given.unwrap_or(self.lambda.min(most));
    }

    /// With a given λ: whether it is reached, and one round of the ramp is done.
    pub fn is_over(&self, steps: usize) -> bool {
        steps >= ROUND && self.given == Some(self.lambda)
    }

    pub fn model_lambda(&self) -> f64 {
        self.given.unwrap_or(self.lambda)
    }
}
