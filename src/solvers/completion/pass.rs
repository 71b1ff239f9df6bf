//! The passes over the observed entries, which are nearly all the cost of a completion.

pub(super) use super::runs::Mix;
use super::runs::{Mixed, Totals, Update};
use crate::linalg::kernels::Operand;
use crate::linalg::threads::{self, cut};
use crate::linalg::vector::{add_scaled, dot, norm, norm_squared};
use crate::linalg::{Batch, LowRank, Pattern, Tall};
use crate::problems::Completion;

/// Entries for each row of a factor from which rounding it to single precision saves time.
const ROUNDING_PAYS: usize = 40;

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
    unit: Option<f64>,
}

impl Arrays {
    pub fn at_zero(values: &[f64]) -> Self {
        Self {
            d: vec![0.0; values.len()],
            e: values.iter().map(|value| -value).collect(),
            e_of_z: Vec::new(),
            unit: None,
        }
    }

    /// Lets large products run in single precision, with errors of 10⁻⁷ of their own size. The
    /// arrays stay exact, so a method whose mix vanishes at the solution still reaches it. An SVD
    /// cannot converge beyond that accuracy.
    #[cfg_attr(not(test), expect(dead_code, reason = "for the tuned preset"))]
    pub fn in_single_precision(mut self) -> Self {
        self.unit = Some(norm(&self.e));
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
        add_scaled(&mut self.e, 1.0, change);
        add_scaled(&mut self.e_of_z, 1.0, change);
    }

    fn operand<'a>(&self, matrix: &'a Tall) -> Operand<'a> {
        let may_round = self.unit.is_some() && self.e.len() >= ROUNDING_PAYS * matrix.rows();
        Operand::new(matrix, may_round)
    }

    /// The mix that the loops take beside `operand`, and the unit of the weights that it makes.
    fn in_range(&self, mix: Mix, operand: &Operand) -> (Mix, f64) {
        let unit = self.unit.filter(|_| operand.is_single());
        let unit = unit.map_or(1.0, |unit| {
            (unit * mix.d.abs().max(mix.e.abs())).max(f64::MIN_POSITIVE)
        });
        (
            Mix {
                d: mix.d / unit,
                e: mix.e / unit,
            },
            unit,
        )
    }

    /// `mix · v`.
    pub fn times(&self, pattern: &Pattern, mix: Mix, v: &Tall) -> Tall {
        let v = self.operand(v);
        let ((mix, unit), width) = (self.in_range(mix, &v), v.numbers().width());
        let mut product = v.zeros(pattern.rows());
        threads::for_each(&mut product.slabs(&pattern.row_bounds(width)), |slab| {
            let span = pattern.span(&slab.rows);
            let weights = Mixed {
                mix,
                d: &self.d[span.clone()],
                e: &self.e[span],
            };
            pattern.for_each_batch(slab.rows.clone(), 0..pattern.cols(), width, &mut |batch| {
                batch.gather(weights, &v, slab);
            });
        });
        v.finish(product, unit)
    }

    /// `mixᵀ · u`.
    pub fn transposed_times(&self, pattern: &Pattern, mix: Mix, u: &Tall) -> Tall {
        let u = self.operand(u);
        let ((mix, unit), width) = (self.in_range(mix, &u), u.numbers().width());
        let weights = Mixed {
            mix,
            d: &self.d,
            e: &self.e,
        };
        let mut product = u.zeros(pattern.cols());
        threads::for_each(&mut product.slabs(&pattern.column_bounds(width)), |slab| {
            pattern.for_each_batch(0..pattern.rows(), slab.rows.clone(), width, &mut |batch| {
                batch.scatter(weights, &u, slab);
            });
        });
        u.finish(product, unit)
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
        let pattern = &entries.pattern;
        let v = Operand::new(&z.right, false);
        let weights = ahead.as_ref().map(|(mix, _)| self.in_range(*mix, &v));
        let mut product = v.zeros(pattern.rows());

        let (mut d, mut e, mut e_of_z) = (&mut self.d[..], &mut self.e[..], &mut self.e_of_z[..]);
        let mut parts = Vec::new();
        for slab in product.slabs(&pattern.row_bounds(z.rank())) {
            let count = pattern.span(&slab.rows).len();
            let kept = count.min(e_of_z.len());
            let arrays = [
                cut(&mut d, count),
                cut(&mut e, count),
                cut(&mut e_of_z, kept),
            ];
            parts.push((slab, arrays, Totals::default()));
        }
        threads::for_each(&mut parts, |(slab, [d, e, e_of_z], totals)| {
            let values = &entries.values[pattern.span(&slab.rows)];
            pattern.for_each_batch(
                slab.rows.clone(),
                0..pattern.cols(),
                z.rank(),
                &mut |batch| {
                    let update = Update {
                        memory,
                        values,
                        d,
                        e,
                        totals: *totals,
                    };
                    *totals = batch.dots(&z.left, &z.right, update).totals;
                    if !e_of_z.is_empty() {
                        extrapolate(batch, inertia, e, e_of_z);
                    }
                    if let Some((mix, _)) = weights {
                        batch.gather(Mixed { mix, d, e }, &v, slab);
                    }
                },
            );
        });

        let mut sums = Sums::default();
        for [e_e, move_squared] in parts.iter().map(|(.., totals)| totals.sums()) {
            sums.e_e += e_e;
            sums.move_squared += move_squared;
        }
        if let Some(((_, image), (_, unit))) = ahead.zip(weights) {
            *image = v.finish(product, unit);
        }
        sums
    }
}

/// Moves `e` on by `inertia` times its latest move, and keeps what it was in `e_of_z`.
#[inline(never)]
fn extrapolate(batch: Batch, inertia: f64, e: &mut [f64], e_of_z: &mut [f64]) {
    for run in batch.runs {
        for (e, e_of_z) in e[run.start..run.end]
            .iter_mut()
            .zip(&mut e_of_z[run.start..run.end])
        {
            (*e, *e_of_z) = (*e + inertia * (*e - *e_of_z), *e);
        }
    }
}

#[cfg(test)]
mod tests;
