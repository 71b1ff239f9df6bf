//! The soft threshold of `s + Aᵀw`, without computing the entries that are sure to become zero.
//!
//! From one step to the next, entry `j` of `Aᵀw` moves by at most `reach[j] · ‖AᵀΔw‖`
//! (Cauchy–Schwarz in the row space of `A`). So an entry last seen well inside the threshold need
//! not be looked at until `Aᵀw` has travelled far enough. The result is that of the full product.

use wide::f64x2;

use super::point::Point;
use crate::linalg::vector::{read, soft, weighted_norm_squared, write};
use crate::problems::Spectral;

/// Keeps the bound valid in directions where `A` vanishes to rounding.
const FLOOR: f64 = 1e-24;
/// Covers rounding in the bound.
const MARGIN: f64 = 1.0 + 1e-9;

#[derive(Clone, Debug)]
pub(crate) struct Shrinker {
    /// The weights of the norm in which `w` travels: the eigenvalues of `AAᵀ`.
    metric: Vec<f64>,
    /// The norm of each column of `A` in the inverse metric.
    reach: Vec<f64>,
    /// The latest `w`.
    w: Vec<f64>,
    /// Each entry of `Aᵀw` when it was last computed, and how far it may have moved since.
    seen: Vec<f64>,
    doubt: Vec<f64>,
    /// Scratch space for the entries to compute.
    unsure: Vec<u32>,
    backwards: bool,
}

impl Shrinker {
    pub fn new(a: &Spectral) -> Self {
        let n = a.columns.rows();
        let floor = (FLOOR * a.lipschitz).max(f64::MIN_POSITIVE);
        let metric: Vec<f64> = a.eigenvalues.iter().map(|d| d + floor).collect();
        let inverse: Vec<f64> = metric.iter().map(|d| d.recip()).collect();
        let reach = |j| weighted_norm_squared(a.columns.row(j), &inverse).sqrt();
        Self {
            reach: (0..n).map(|j| MARGIN * reach(j)).collect(),
            w: vec![0.0; metric.len()],
            metric,
            seen: vec![0.0; n],
            doubt: vec![0.0; n],
            unsure: vec![0; n],
            backwards: false,
        }
    }

    /// The prox of `threshold · ‖·‖₁` at `v`.
    pub fn shrink(&mut self, a: &Spectral, v: &Point, threshold: f64) -> Point {
        let count = self.find_unsure(v, threshold);
        let unsure = &mut self.unsure[..count];
        // Going back the way it came finds the latest columns still in the cache.
        self.backwards = !self.backwards;
        if self.backwards {
            unsure.reverse();
        }
        for (&j, product) in unsure.iter().zip(a.columns.row_products(unsure, v.w())) {
            (self.seen[j as usize], self.doubt[j as usize]) = (product, 0.0);
        }
        if self.backwards {
            unsure.reverse();
        }

        let (s, mut support, mut values) =
            (v.s(), Vec::with_capacity(count), Vec::with_capacity(count));
        for &j in &*unsure {
            let value = soft(s[j as usize] + self.seen[j as usize], threshold);
            if value != 0.0 {
                support.push(j);
                values.push(value);
            }
        }
        Point::sparse(a, &support, &values)
    }

    /// Lists the entries that may exceed the threshold, and counts them.
    #[inline(never)]
    fn find_unsure(&mut self, v: &Point, threshold: f64) -> usize {
        let moves = self.w.iter().zip(v.w()).zip(&self.metric);
        let travel = moves
            .map(|((old, new), d)| (new - old) * (new - old) * d)
            .sum::<f64>()
            .sqrt();
        self.w.copy_from_slice(v.w());

        let widen = |doubt: f64x2, reach: f64x2| doubt + f64x2::splat(travel) * reach;
        let sure = |entry: f64x2, doubt: f64x2| {
            (entry.abs() + doubt)
                .simd_lt(f64x2::splat(threshold))
                .to_bitmask()
        };
        let ((s, last), pairs) = (v.s().as_chunks(), v.s().len() / 2);
        let (seen, reach) = (
            &self.seen.as_chunks().0[..pairs],
            &self.reach.as_chunks().0[..pairs],
        );
        let doubts = &mut self.doubt.as_chunks_mut().0[..pairs];
        let (list, mut count) = (&mut self.unsure[..], 0);
        for k in 0..pairs {
            let doubt = widen(read(&doubts[k]), read(&reach[k]));
            write(&mut doubts[k], doubt);
            let unsure = 3 ^ sure(read(&s[k]) + read(&seen[k]), doubt);
            // A branch here would be mispredicted: write both, and count the ones that are meant.
            let first = 2 * k as u32;
            list[count..][..2].copy_from_slice(&[first + 1 - (unsure & 1), first + 1]);
            count += ((unsure & 1) + (unsure >> 1)) as usize;
        }
        // An entry without a partner is always computed.
        if !last.is_empty() {
            list[count] = 2 * pairs as u32;
            count += 1;
        }
        count
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Random;
    use crate::{Problem, SensingSpec};

    #[test]
    fn skipping_entries_changes_nothing_and_most_are_skipped() {
        let problem = Problem::sensing(&SensingSpec::new(40, 601, 3).refinement(20)).unwrap();
        let a = problem.as_sensing().unwrap().spectral();
        let (mut shrinker, mut random) = (Shrinker::new(a), Random::new(5, 0));
        let mut v = Point::sparse(a, &[7, 300, 600], &[2.0, -1.0, 1.0]);
        let (mut nonzeros, mut skipped) = (0, 0);
        for step in 0..200 {
            let stride = if step % 50 == 0 { 0.5 } else { 0.01 };
            v.w_mut()
                .iter_mut()
                .for_each(|w| *w += stride * random.normal());
            let threshold = 1.0 + random.uniform() / 10.0;
            let full = a.columns.row_products(&a.columns.every_row(), v.w());
            let expected: Vec<f64> = full
                .iter()
                .zip(v.s())
                .map(|(p, s)| soft(s + p, threshold))
                .collect();
            assert_eq!(
                shrinker.shrink(a, &v, threshold).s(),
                expected,
                "step {step}"
            );
            nonzeros += expected.iter().filter(|&&value| value != 0.0).count();
            skipped += shrinker.doubt.iter().filter(|&&doubt| doubt > 0.0).count();
        }
        assert!(
            nonzeros > 2000 && skipped > 60_000,
            "{nonzeros} nonzeros, {skipped} skipped"
        );
    }
}
