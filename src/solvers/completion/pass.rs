//! The passes over the observed entries, which are nearly all the cost of a completion.

use std::borrow::Cow;
use std::sync::OnceLock;

pub(super) use super::runs::Mix;
use super::runs::{Mixed, Totals, Update};
use crate::linalg::threads::{self, cut};
use crate::linalg::vector::{add_scaled, dot, norm, norm_squared};
use crate::linalg::{LowRank, Pattern, Rounded, Tall};
use crate::problems::Completion;

/// The sums over Ω that every step needs.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sums {
    /// `‖E‖²`.
    pub e_e: f64,
    /// `‖E − E_before‖²`: how far the observed entries moved.
    pub move_squared: f64,
}

/// One number for each observed entry, in the order of the pattern.
#[derive(Clone)]
pub(super) struct Arrays {
    d: Vec<f64>,
    /// The misfit of the point from which the next step starts.
    e: Vec<f64>,
    /// The misfit of `z` itself. Empty until there is inertia, for until then it is `e`.
    e_of_z: Vec<f64>,
    /// The size of the entries, if products may be rounded to single precision.
    size: Option<f64>,
    /// The first mix that was rounded since the arrays last changed.
    rounded: OnceLock<(Mix, Rounded)>,
}

impl Arrays {
    pub fn at_zero(values: &[f64]) -> Self {
        Self {
            d: vec![0.0; values.len()],
            e: values.iter().map(|value| -value).collect(),
            e_of_z: Vec::new(),
            size: None,
            rounded: OnceLock::new(),
        }
    }

    /// Lets large products run in single precision, with errors of 10⁻⁷ of their own size. The
    /// arrays stay exact, so a method whose mix vanishes at the solution still reaches it. An SVD
    /// cannot converge beyond that accuracy.
    pub fn in_single_precision(mut self) -> Self {
        self.size = Some(norm(&self.e)).filter(|&size| size > 0.0);
        self
    }

    /// `P_Ω(Z − M)`.
    pub fn misfit(&self) -> &[f64] {
        if self.e_of_z.is_empty() {
            &self.e
        } else {
            &self.e_of_z
        }
    }

    /// `‖D‖²` and `⟨D, P_Ω(Z − M)⟩`.
    pub fn memory_sums(&self) -> (f64, f64) {
        (norm_squared(&self.d), dot(&self.d, self.misfit()))
    }

    /// Follows a fall of the target entries by `change`.
    pub fn shift(&mut self, change: &[f64]) {
        self.rounded.take();
        add_scaled(&mut self.e, 1.0, change);
        add_scaled(&mut self.e_of_z, 1.0, change);
    }

    fn mixed(&self, mix: Mix) -> Mixed<'_> {
        let (d, e) = (&self.d[..], &self.e[..]);
        Mixed { mix, d, e }
    }

    /// The size of the entries, if products of this width are rounded.
    fn size_if_rounded(&self, pattern: &Pattern, width: usize) -> Option<f64> {
        self.size.filter(|_| pattern.gains_by_rounding(width))
    }

    fn rounded(&self, mix: Mix, size: f64) -> Cow<'_, Rounded> {
        let round = || self.mixed(mix).rounded(size);
        match self.rounded.get_or_init(|| (mix, round())) {
            (kept, rounded) if *kept == mix => Cow::Borrowed(rounded),
            _ => Cow::Owned(round()),
        }
    }

    /// `mix · v`.
    pub fn times(&self, pattern: &Pattern, mix: Mix, v: &Tall) -> Tall {
        match self.size_if_rounded(pattern, v.width()) {
            Some(size) => self.rounded(mix, size).times(pattern, v),
            None => pattern.times(self.mixed(mix), v),
        }
    }

    /// `mixᵀ · u`.
    pub fn transposed_times(&self, pattern: &Pattern, mix: Mix, u: &Tall) -> Tall {
        match self.size_if_rounded(pattern, u.width()) {
            Some(size) => self.rounded(mix, size).transposed_times(pattern, u),
            None => pattern.transposed_times(self.mixed(mix), u),
        }
    }

    /// Sets `D` to `memory` and `E` to the misfit of `z`, extrapolated by `inertia`. Sets `ahead`
    /// to the given mix of the new arrays, times `z.right`.
    pub fn update(
        &mut self,
        entries: &Completion,
        z: &LowRank,
        memory: Mix,
        inertia: f64,
        ahead: Option<&mut (Mix, Tall)>,
    ) -> Sums {
        if inertia > 0.0 && self.e_of_z.is_empty() {
            self.e_of_z = self.e.clone();
        }
        self.rounded.take();
        let (pattern, rank) = (&entries.pattern, z.rank());
        // In single precision the product is faster in a pass of its own.
        let is_rounded = self.size_if_rounded(pattern, rank).is_some();
        let in_passing = ahead.as_ref().map(|ahead| ahead.0).filter(|_| !is_rounded);
        let mut product = Tall::zeros(pattern.rows(), in_passing.map_or(0, |_| rank));

        let mut rest = [&mut self.d[..], &mut self.e[..], &mut self.e_of_z[..]];
        let mut parts = Vec::new();
        for slab in product.slabs(&pattern.row_bounds(rank, pattern.rows())) {
            let count = pattern.span(&slab.rows).len();
            let arrays = rest.each_mut().map(|rest| cut(rest, count));
            parts.push((slab, arrays, Totals::default()));
        }
        threads::for_each(&mut parts, |(slab, [d, e, e_of_z], totals)| {
            let values = &entries.values[pattern.span(&slab.rows)];
            pattern.for_each_batch(slab.rows.clone(), rank, &mut |batch| {
                let update = Update {
                    memory,
                    values,
                    d,
                    e,
                    e_of_z,
                    inertia,
                    totals: *totals,
                };
                *totals = batch.dots(&z.left, &z.right, update).totals;
                if let Some(mix) = in_passing {
                    batch.gather(Mixed { mix, d, e }, &z.right, slab);
                }
            });
        });

        let mut sums = Sums::default();
        for [e_e, move_squared] in parts.iter().map(|(.., totals)| totals.sums()) {
            sums.e_e += e_e;
            sums.move_squared += move_squared;
        }
        match ahead {
            Some((mix, image)) if is_rounded => *image = self.times(pattern, *mix, &z.right),
            Some((_, image)) => *image = product,
            None => {}
        }
        sums
    }
}

#[cfg(test)]
mod tests;
