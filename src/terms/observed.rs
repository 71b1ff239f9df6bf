//! `½Σ(xₖ − vₖ)²` over the known entries, the paper's F for completion. It is convex, with L = 1.

use super::entries::Entries;
use super::function::{Facts, Function};
use super::term::Term;
use crate::Result;

struct Observed(Entries);

impl Term {
    /// Half the squared misfit to known entries of a matrix, or of a vector if `rows` is 1.
    /// `indices` are row-major places; without them, `values` holds every entry.
    pub fn observed(
        rows: usize,
        cols: usize,
        indices: Option<&[u32]>,
        values: &[f64],
    ) -> Result<Self> {
        let entries = Entries::new(rows, cols, indices, values)?;
        Ok(Self::of(Observed(entries)))
    }
}

impl Function for Observed {
    fn facts(&self) -> Facts {
        self.0.facts("observed")
    }

    fn value(&self, x: &[f64]) -> f64 {
        self.0.misfits(x).map(|r| r * r).sum::<f64>() / 2.0
    }

    fn prox(&self, γ: f64, x: &[f64], out: &mut [f64]) {
        let share = γ / (1.0 + γ);
        for ((out, x), r) in out.iter_mut().zip(x).zip(self.0.misfits(x)) {
            *out = x - share * r;
        }
    }

    fn add_gradient(&self, x: &[f64], sum: &mut [f64]) {
        for (sum, r) in sum.iter_mut().zip(self.0.misfits(x)) {
            *sum += r;
        }
    }
}
