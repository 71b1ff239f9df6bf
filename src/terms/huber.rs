//! Huber's loss (1964) on each misfit `r` to a known entry: `r²/2` up to `|r| = δ`, and
//! `δ(|r| − δ/2)` beyond, so that an outlier pulls no harder than δ. It is convex, with L = 1.

use super::entries::Entries;
use super::function::{Facts, Function, check_scale};
use super::term::Term;
use crate::Result;

struct Huber {
    entries: Entries,
    δ: f64,
}

impl Term {
    /// [`observed`](Self::observed), but linear in a misfit beyond `delta`.
    pub fn huber(
        rows: usize,
        cols: usize,
        indices: Option<&[u32]>,
        values: &[f64],
        delta: f64,
    ) -> Result<Self> {
        check_scale("delta", delta)?;
        let (entries, δ) = (Entries::new(rows, cols, indices, values)?, delta);
        Ok(Self::of(Huber { entries, δ }))
    }
}

impl Huber {
    /// The derivative of the loss.
    fn clipped(&self, r: f64) -> f64 {
        r.max(-self.δ).min(self.δ)
    }
}

impl Function for Huber {
    fn facts(&self) -> Facts {
        self.entries.facts("huber")
    }

    fn value(&self, x: &[f64]) -> f64 {
        let loss = |r: f64| self.clipped(r) * (r - self.clipped(r) / 2.0);
        self.entries.misfits(x).map(loss).sum()
    }

    fn prox(&self, γ: f64, x: &[f64], out: &mut [f64]) {
        for ((out, x), r) in out.iter_mut().zip(x).zip(self.entries.misfits(x)) {
            *out = x - γ * self.clipped(r / (1.0 + γ));
        }
    }

    fn add_gradient(&self, x: &[f64], sum: &mut [f64]) {
        for (sum, r) in sum.iter_mut().zip(self.entries.misfits(x)) {
            *sum += self.clipped(r);
        }
    }
}
