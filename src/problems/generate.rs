//! The paper's two random problems. A seed gives the same problem on every platform and in every
//! release, so nothing here may change the order in which numbers are drawn.

use std::f64::consts::TAU;

use super::factors::{conditioned, plain_dot, tartan};
use super::streams::Stream;
use super::streams::{add_noise, check_noise};
use super::{Completion, Sensing, limits};
use crate::error::{check_count, check_range};
use crate::linalg::{LowRank, Pattern, Random, Tall};
use crate::{Error, Result};

/// A sensing problem: column `j = 1, …, n` of `A` is `cos(2πjξ/F)/√m` with `ξ` uniform on
/// `[0, 1]ᵐ`, and `b = Ax + σ·N(0, I)` for a signal `x` of separated Gaussian spikes.
#[derive(Clone, Debug, PartialEq)]
pub struct SensingSpec {
    rows: usize,
    cols: usize,
    sparsity: usize,
    refinement: f64,
    gaussian: bool,
    separation: Option<usize>,
    noise: f64,
    seed: u64,
}

impl SensingSpec {
    /// `rows` measurements of a signal of length `cols` with `sparsity` spikes.
    pub fn new(rows: usize, cols: usize, sparsity: usize) -> Self {
        Self {
            rows,
            cols,
            sparsity,
            refinement: 10.0,
            gaussian: false,
            separation: None,
            noise: 0.0,
            seed: 0,
        }
    }

    /// The refinement factor F, 10 by default. Neighbouring columns grow alike as it rises.
    pub fn refinement(self, refinement: impl Into<f64>) -> Self {
        Self {
            refinement: refinement.into(),
            ..self
        }
    }

    /// The textbook problem in place of the paper's: the entries of `A` are N(0, 1/m), and the
    /// spikes have random signs, sizes uniform from 0.5 to 2, and by default no separation.
    pub fn gaussian(self, gaussian: bool) -> Self {
        Self { gaussian, ..self }
    }

    /// The least distance between two spikes, 2F by default.
    pub fn separation(self, separation: usize) -> Self {
        Self {
            separation: Some(separation),
            ..self
        }
    }

    /// The standard deviation σ of the noise, 0 by default.
    pub fn noise(self, noise: f64) -> Self {
        Self { noise, ..self }
    }

    /// The seed, 0 by default.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    pub(super) fn generate(&self) -> Result<Sensing> {
        let Self {
            rows,
            cols,
            refinement,
            seed,
            ..
        } = *self;
        check_count("cols", cols, 1, limits::GENERATED_COLUMNS)?;
        limits::check_sensing_shape(rows, cols)?;
        check_range("refinement", refinement, 1.0, 1e4)?;
        check_noise(self.noise)?;
        let signal = self.signal()?;

        let mut random = Stream::Matrix.of(seed);
        let scale = (rows as f64).sqrt();
        if self.gaussian {
            let columns = Tall::gaussian(cols, rows, &mut random).scaled(1.0 / scale);
            return Ok(Sensing::measuring(columns, false, signal, self.noise, seed));
        }
        let frequencies: Vec<f64> = (0..rows)
            .map(|_| TAU * random.uniform() / refinement)
            .collect();
        let columns = Tall::from_fn(cols, rows, |j, i| {
            libm::cos((j + 1) as f64 * frequencies[i]) / scale
        });
        Ok(Sensing::measuring(columns, true, signal, self.noise, seed))
    }

    /// Uniform over the separated supports: choose freely on a shorter line, then put the gaps in.
    fn signal(&self) -> Result<Vec<f64>> {
        let Self {
            cols,
            sparsity,
            seed,
            ..
        } = *self;
        let usual = if self.gaussian {
            1.0
        } else {
            2.0 * self.refinement
        };
        let separation = self.separation.unwrap_or(usual.ceil() as usize);
        check_count("separation", separation, 0, limits::GENERATED_COLUMNS)?;
        let gap = separation.saturating_sub(1);
        let most = (cols + gap) / (gap + 1);
        if !(1..=most).contains(&sparsity) {
            let complaint = format!(
                "must be from 1 to {most}, the most spikes that fit in {cols} columns at separation {separation}, not {sparsity}"
            );
            return Err(Error::about("sparsity", complaint));
        }

        let places = Stream::Support
            .of(seed)
            .subset(sparsity, &mut vec![false; cols - (sparsity - 1) * gap]);
        let mut heights = Stream::Heights.of(seed);
        let mut signal = vec![0.0; cols];
        for (k, &place) in places.iter().enumerate() {
            let mut height = heights.normal();
            if self.gaussian {
                height = (0.5 + 1.5 * heights.uniform()).copysign(height);
            }
            signal[place as usize + k * gap] = height;
        }
        Ok(signal)
    }
}

/// A completion problem: `M = LRᵀ` with standard Gaussian factors, observed on a uniformly chosen
/// set of `round(ratio · rows · cols)` entries.
#[derive(Clone, Debug, PartialEq)]
pub struct CompletionSpec {
    rows: usize,
    cols: usize,
    rank: usize,
    ratio: f64,
    condition: Option<f64>,
    tartan: bool,
    noise: f64,
    seed: u64,
}

impl CompletionSpec {
    /// A `rows × cols` matrix of the given rank, of which the fraction `ratio` is observed.
    pub fn new(rows: usize, cols: usize, rank: usize, ratio: f64) -> Self {
        Self {
            rows,
            cols,
            rank,
            ratio,
            condition: None,
            tartan: false,
            noise: 0.0,
            seed: 0,
        }
    }

    /// The ratio of the largest singular value to the least, from 1 to 10¹². The factors are then
    /// orthonormalised and the singular values spread geometrically, at a scale that keeps the
    /// mean square entry at `rank`. The observed cells stay the same.
    pub fn condition(self, condition: impl Into<f64>) -> Self {
        Self {
            condition: Some(condition.into()),
            ..self
        }
    }

    /// Makes the matrix a picture, a tartan whose stripes the seed draws, in place of Gaussian
    /// factors. It takes no condition number, and a rank of at most an eighth of the shorter side.
    pub fn tartan(self, tartan: bool) -> Self {
        Self { tartan, ..self }
    }

    /// The standard deviation of the Gaussian noise on each observed entry, 0 by default.
    pub fn noise(self, noise: f64) -> Self {
        Self { noise, ..self }
    }

    /// The seed, 0 by default.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    fn truth(&self) -> Result<LowRank> {
        let (rows, cols, rank) = (self.rows, self.cols, self.rank);
        let mut random = Stream::Matrix.of(self.seed);
        if self.tartan {
            if self.condition.is_some() {
                return Err(Error::about("condition", "cannot be set for a tartan"));
            }
            return tartan(rows, cols, rank, &mut random);
        }
        let gaussian = LowRank {
            left: Tall::gaussian(rows, rank, &mut random),
            right: Tall::gaussian(cols, rank, &mut Stream::RightFactor.of(self.seed)),
        };
        let Some(condition) = self.condition else {
            return Ok(gaussian);
        };
        check_range("condition", condition, 1.0, 1e12)?;
        Ok(conditioned(&gaussian, condition))
    }

    pub(super) fn generate(&self) -> Result<Completion> {
        let Self {
            rows,
            cols,
            rank,
            ratio,
            seed,
            ..
        } = *self;
        limits::check_shape(rows, cols)?;
        check_count("rank", rank, 1, limits::max_rank(rows, cols))?;
        check_noise(self.noise)?;
        if !(ratio > 0.0 && ratio <= 1.0) {
            return Err(Error::about(
                "ratio",
                format!("must be above 0 and at most 1, not {ratio}"),
            ));
        }
        let count = (ratio * limits::cells(rows, cols) as f64).round();
        if count < 1.0 || count > limits::ENTRIES as f64 {
            let complaint = format!(
                "must give from 1 to {} observed entries, not {count}",
                limits::ENTRIES
            );
            return Err(Error::about("ratio", complaint));
        }

        let truth = self.truth()?;
        let pattern = uniform_pattern(rows, cols, count as usize, &mut Stream::Support.of(seed));
        let mut values = Vec::with_capacity(pattern.len());
        let entry = |(i, j)| plain_dot(truth.left.row(i), truth.right.row(j));
        values.extend(pattern.cells().map(entry));
        add_noise(&mut values, self.noise, seed);
        let (right, upper) = truth.right.orthonormal();
        let truth = LowRank {
            left: truth.left.times(&upper.transposed()),
            right,
        };
        Ok(Completion {
            pattern,
            values,
            truth: Some(truth),
        })
    }
}

/// A uniform set of `count` cells, in time and memory proportional to `count`: first how many fall
/// in each row, then which they are.
fn uniform_pattern(rows: usize, cols: usize, count: usize, random: &mut Random) -> Pattern {
    // Drawing the missing cells when they are fewer keeps rejections below one half.
    let missing = limits::cells(rows, cols) - count as u64;
    let draw_missing = missing < count as u64;
    let mut drawn = vec![0; rows];
    let mut left = missing.min(count as u64);
    while left > 0 {
        let row = &mut drawn[random.below(rows as u32) as usize];
        if random.below(cols as u32) as usize >= *row {
            *row += 1;
            left -= 1;
        }
    }

    let mut pattern = Pattern::with_capacity(cols, count);
    let mut taken = vec![false; cols];
    for drawn in drawn {
        let length = if draw_missing { cols - drawn } else { drawn };
        pattern.push_row(&random.subset(length, &mut taken));
    }
    pattern
}
