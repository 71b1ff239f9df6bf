//! The random numbers of a seed, and the noise drawn from them.

use super::limits;
use crate::Result;
use crate::error::check_range;
use crate::linalg::Random;

/// Each part of a problem has its own stream, so that changing the sparsity keeps the matrix, and
/// changing the noise or the ratio keeps the truth.
#[derive(Clone, Copy)]
pub(super) enum Stream {
    Matrix = 1,
    Support = 2,
    Heights = 3,
    Noise = 4,
    RightFactor = 5,
}

impl Stream {
    pub fn of(self, seed: u64) -> Random {
        Random::new(seed, self as u64)
    }
}

pub(super) fn check_noise(noise: f64) -> Result<()> {
    check_range("noise", noise, 0.0, limits::MAGNITUDE)
}

/// Adds `noise · N(0, 1)` to each value.
pub(super) fn add_noise(values: &mut [f64], noise: f64, seed: u64) {
    if noise > 0.0 {
        let mut random = Stream::Noise.of(seed);
        values
            .iter_mut()
            .for_each(|value| *value += noise * random.normal());
    }
}
