//! A centre and a unit for each column of a table.

use super::Completion;
use crate::linalg::{LowRank, Tall};

/// A spread below this share of a column's mean is rounding.
const CONSTANT: f64 = 1e-12;

#[derive(Clone, Debug)]
pub(crate) struct Scales {
    pub centres: Vec<f64>,
    /// 0 for a column that does not vary.
    pub units: Vec<f64>,
}

impl Scales {
    /// The mean and the standard deviation of each column.
    pub fn of(entries: &Completion) -> Self {
        let centres = entries.column_means(&entries.values, |value, _| value);
        let mut units =
            entries.column_means(&entries.values, |value, j| (value - centres[j]).powi(2));
        for (unit, centre) in units.iter_mut().zip(&centres) {
            *unit = Some(unit.sqrt())
                .filter(|&spread| spread > CONSTANT * centre.abs())
                .unwrap_or(0.0);
        }
        Self { centres, units }
    }

    /// Moves each column's mean out of `residuals`, which are in these units, and into its centre.
    pub fn absorb(&mut self, entries: &Completion, residuals: &mut [f64]) {
        let means = entries.column_means(residuals, |residual, _| residual);
        for ((centre, unit), mean) in self.centres.iter_mut().zip(&self.units).zip(&means) {
            *centre += unit * mean;
        }
        for (residual, &j) in residuals.iter_mut().zip(entries.pattern.columns()) {
            *residual -= means[j as usize];
        }
    }

    /// The entries less their centres, over their units.
    pub fn removed_from(&self, entries: &Completion) -> Completion {
        entries.mapped(&|_, j, value| match self.units[j] {
            0.0 => 0.0,
            unit => (value - self.centres[j]) / unit,
        })
    }

    /// The factors of `matrix` in the columns' own units. The centres take one more column.
    pub fn applied_to(&self, LowRank { left, right }: &LowRank) -> LowRank {
        let width = left.width() + 1;
        LowRank {
            left: left.resized(width, || 1.0),
            right: Tall::from_fn(right.rows(), width, |j, k| {
                (right.row(j).get(k)).map_or(self.centres[j], |value| value * self.units[j])
            }),
        }
    }
}
