//! `D` and `E` in one precision, and the pass that moves them on.

use super::mix::Precision;
use super::runs::{Sums, Task, Totals, Update};
use crate::linalg::threads::{self, cut, mapped};
use crate::linalg::{Pattern, Tall};

/// One number for each observed entry, in the order of the pattern.
#[derive(Clone)]
pub(super) struct Store<T> {
    pub d: Vec<T>,
    /// The misfit of the point from which the next step starts.
    pub e: Vec<T>,
    /// The misfit of `z` itself. Empty until there is inertia, for until then it is `e`.
    pub e_of_z: Vec<T>,
}

impl<T: Precision> Store<T> {
    pub fn at_zero(values: &[T]) -> Self {
        Self {
            d: mapped(values, |_| T::nearest(0.0)),
            e: mapped(values, |value| T::nearest(-1.0) * value),
            e_of_z: Vec::new(),
        }
    }

    pub fn misfit(&self) -> &[T] {
        match self.e_of_z[..] {
            [] => &self.e,
            _ => &self.e_of_z,
        }
    }

    pub fn shift(&mut self, change: &[T]) {
        for misfit in [&mut self.e, &mut self.e_of_z] {
            (misfit.iter_mut().zip(change)).for_each(|(e, &change)| *e = *e + change);
        }
    }

    /// Moves on to the product of `factors`, and gives the product for the task's `ahead`. In
    /// single precision `weights` takes the entries of that mix.
    pub fn update(
        &mut self,
        pattern: &Pattern,
        values: &[T],
        factors: [&Tall; 2],
        task: Task,
        weights: &mut [T],
    ) -> (Sums, Tall) {
        if task.inertia > 0.0 && self.e_of_z.is_empty() {
            self.e_of_z = mapped(&self.e, |e| e);
        }
        let width = factors[1].width();
        let mut product = Tall::zeros(pattern.rows(), task.ahead.map_or(0, |_| width));

        let mut rest = [&mut self.d[..], &mut self.e, &mut self.e_of_z, weights];
        let mut parts = Vec::new();
        for slab in product.slabs(&pattern.row_bounds(width, pattern.rows())) {
            let count = pattern.span(&slab.rows).len();
            let arrays = rest.each_mut().map(|rest| cut(rest, count));
            parts.push((slab, arrays, Sums::default()));
        }
        threads::for_each(&mut parts, |(slab, [d, e, e_of_z, weights], sums)| {
            let (values, mut totals) = (&values[pattern.span(&slab.rows)], Totals::default());
            pattern.for_each_batch(slab.rows.clone(), width, &mut |batch| {
                let arrays = [&mut **d, e, e_of_z, weights];
                let update = Update {
                    task,
                    values,
                    arrays,
                    totals,
                };
                totals = batch
                    .dots(factors, update, task.ahead.and(Some(slab)))
                    .totals;
                // Long sums in single precision would drift.
                if T::IS_SINGLE {
                    totals.move_to::<T>(sums);
                }
            });
            totals.move_to::<T>(sums);
        });

        let mut sums = Sums::default();
        for (.., part) in parts {
            sums.e_e += part.e_e;
            sums.move_squared += part.move_squared;
        }
        (sums, product)
    }
}
