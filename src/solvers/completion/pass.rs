//! The passes over the observed entries, which are nearly all the cost of a completion.

use std::ops::Range;

pub(super) use super::runs::Mix;
use super::runs::{Mixed, Totals, Update};
use crate::linalg::vector::{add_scaled, dot, norm_squared};
use crate::linalg::{LowRank, Pattern, Tall, kernels};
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
}

impl Arrays {
    pub fn at_zero(values: &[f64]) -> Self {
        Self {
            d: vec![0.0; values.len()],
            e: values.iter().map(|value| -value).collect(),
            e_of_z: Vec::new(),
        }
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
        add_scaled(&mut self.e, 1.0, change);
        add_scaled(&mut self.e_of_z, 1.0, change);
    }

    #[inline(always)]
    fn mixed(&self, mix: Mix, span: Range<usize>) -> Mixed<'_> {
        let (d, e) = (&self.d[span.clone()], &self.e[span]);
        Mixed { mix, d, e }
    }

    /// `mix · v`.
    pub fn times(&self, pattern: &Pattern, mix: Mix, v: &Tall) -> Tall {
        let mut product = Tall::zeros(pattern.rows(), v.width());
        pattern.for_each_run(v.width(), |i, span, columns| {
            kernels::gather(v, columns, self.mixed(mix, span), product.paired_row_mut(i));
        });
        product
    }

    /// `mixᵀ · u`.
    pub fn transposed_times(&self, pattern: &Pattern, mix: Mix, u: &Tall) -> Tall {
        let mut product = Tall::zeros(pattern.cols(), u.width());
        pattern.for_each_run(u.width(), |i, span, columns| {
            kernels::scatter(
                &mut product,
                columns,
                self.mixed(mix, span),
                u.paired_row(i),
            );
        });
        product
    }

    /// Sets `D` to `memory` and `E` to the misfit of `z`, extrapolated by `inertia`. Adds the given
    /// mix of the new arrays, times `z.right`, to `ahead`.
    pub fn update(
        &mut self,
        entries: &Completion,
        z: &LowRank,
        memory: Mix,
        inertia: f64,
        mut ahead: Option<&mut (Mix, Tall)>,
    ) -> Sums {
        if inertia > 0.0 && self.e_of_z.is_empty() {
            self.e_of_z = self.e.clone();
        }
        let mut totals = Totals::default();
        entries.pattern.for_each_run(z.rank(), |i, span, columns| {
            let update = Update {
                memory,
                values: &entries.values[span.clone()],
                d: &mut self.d[span.clone()],
                e: &mut self.e[span.clone()],
                totals,
            };
            let update = kernels::dots(&z.right, columns, z.left.paired_row(i), update);
            totals = update.totals;
            if let Some(e_of_z) = self.e_of_z.get_mut(span.clone()) {
                for (e, e_of_z) in update.e.iter_mut().zip(e_of_z) {
                    (*e, *e_of_z) = (*e + inertia * (*e - *e_of_z), *e);
                }
            }
            if let Some((mix, product)) = ahead.as_deref_mut() {
                let weights = self.mixed(*mix, span);
                kernels::gather(&z.right, columns, weights, product.paired_row_mut(i));
            }
        });
        let [e_e, move_squared] = totals.sums();
        Sums { e_e, move_squared }
    }
}
