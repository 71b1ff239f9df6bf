//! A mean plus one offset for each row and each column.

use super::Completion;
use crate::linalg::vector::{norm_squared, relative};
use crate::linalg::{LowRank, Tall};

/// Rounds of alternating least squares; the fit has settled to three digits well before.
const ROUNDS: usize = 12;

#[derive(Clone, Debug)]
pub(crate) struct Offsets {
    mean: f64,
    /// Of the rows, and of the columns.
    sides: [Vec<f64>; 2],
    /// How many entries' worth of pull towards zero each side's offsets feel.
    shrinkage: [f64; 2],
}

impl Offsets {
    pub fn fit(entries: &Completion) -> Self {
        let (rows, cols) = entries.shape();
        let mean = entries.values.iter().sum::<f64>() / entries.values.len() as f64;
        let mut offsets = Self {
            mean,
            sides: [vec![0.0; rows], vec![0.0; cols]],
            shrinkage: [1.0; 2],
        };
        let mut residuals: Vec<f64> = entries.values.iter().map(|value| value - mean).collect();
        for _ in 0..ROUNDS {
            offsets.absorb(entries, &mut residuals);
        }
        offsets
    }

    /// One round, rows then columns: moves what the offsets can explain out of `residuals`.
    ///
    /// Each offset is the mean residual of its entries, shrunk towards zero when they are few.
    /// The shrinkage is the ratio of the residual variance to the variance of the offsets, both
    /// estimated from the data (empirical Bayes), so the fit has no scale of its own.
    pub fn absorb(&mut self, entries: &Completion, residuals: &mut [f64]) {
        for (side, counts) in entries.pattern.counts().iter().enumerate() {
            let lines = || entries.pattern.cells().map(|(i, j)| [i, j][side]);
            let variance = norm_squared(residuals) / residuals.len() as f64;
            let mut changes = vec![0.0; counts.len()];
            lines()
                .zip(&*residuals)
                .for_each(|(line, residual)| changes[line] += residual);

            let (mut spread, mut used) = (0.0, 0.0);
            for ((offset, change), &count) in
                self.sides[side].iter_mut().zip(&mut changes).zip(counts)
            {
                if count > 0 {
                    let weight = f64::from(count) + self.shrinkage[side];
                    *change = (*change - self.shrinkage[side] * *offset) / weight;
                    *offset += *change;
                    spread += *offset * *offset + variance / weight;
                    used += 1.0;
                }
            }
            self.shrinkage[side] = relative(variance * used, spread);
            lines()
                .zip(&mut *residuals)
                .for_each(|(line, residual)| *residual -= changes[line]);
        }
    }

    pub fn at(&self, i: usize, j: usize) -> f64 {
        self.mean + self.sides[0][i] + self.sides[1][j]
    }

    /// The factors of `matrix` plus the offsets, which take two more columns.
    pub fn added_to(&self, matrix: &LowRank) -> LowRank {
        let rank = matrix.rank();
        let extended = |factor: &Tall, extra: &dyn Fn(usize) -> [f64; 2]| {
            Tall::from_fn(factor.rows(), rank + 2, |i, k| {
                factor
                    .row(i)
                    .get(k)
                    .copied()
                    .unwrap_or_else(|| extra(i)[k - rank])
            })
        };
        LowRank {
            left: extended(&matrix.left, &|i| [self.mean + self.sides[0][i], 1.0]),
            right: extended(&matrix.right, &|j| [1.0, self.sides[1][j]]),
        }
    }
}
