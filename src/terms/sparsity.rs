//! At most `count` nonzeros. The set is not convex; its prox keeps the largest entries, as in
//! iterative hard thresholding (Blumensath & Davies, 2009), and of equal ones the first.

use super::function::{Facts, Function, SIZE, indicator};
use super::term::Term;
use crate::Result;
use crate::error::check_count;

struct Sparsity(usize);

impl Term {
    /// The constraint that at most `count` entries are nonzero.
    pub fn sparsity(count: usize) -> Result<Self> {
        check_count("count", count, 0, SIZE)?;
        Ok(Self::of(Sparsity(count)))
    }
}

fn count_above(x: &[f64], level: f64) -> usize {
    x.iter().filter(|x| x.abs() > level).count()
}

impl Function for Sparsity {
    fn facts(&self) -> Facts {
        Facts::new("sparsity").with_prox()
    }

    fn value(&self, x: &[f64]) -> f64 {
        indicator(count_above(x, 0.0) <= self.0)
    }

    fn prox(&self, _: f64, x: &[f64], out: &mut [f64]) {
        // A level with `count` entries above it, or the tie in the way of one. Magnitudes order as
        // their bits do, so bisecting the bits finds it with no memory to sort in.
        let (mut low, mut high) = (0, f64::INFINITY.to_bits());
        while low < high {
            let middle = u64::midpoint(low, high);
            match count_above(x, f64::from_bits(middle)) {
                count if count == self.0 => (low, high) = (middle, middle),
                count if count > self.0 => low = middle + 1,
                _ => high = middle,
            }
        }
        let level = f64::from_bits(high);
        let mut ties = self.0 - count_above(x, level);
        for (out, &x) in out.iter_mut().zip(x) {
            let is_kept_tie = ties > 0 && x.abs() == level;
            ties -= usize::from(is_kept_tie);
            *out = if is_kept_tie || x.abs() > level {
                x
            } else {
                0.0
            };
        }
    }
}
