//! A sparse matrix times a tall one, in double precision or in single.

use wide::bytemuck::{cast_slice, cast_slice_mut};

use super::kernels::Weights;
use super::lanes::IS_NATIVE;
use super::{Pattern, Tall, threads};

/// Entries for each column that make it worth while for a part to have a product of its own.
const LEAST_PART: usize = 64;
/// Entries for each row and column from which rounding the tall matrices saves time.
const LEAST_ENTRIES: usize = 16;
/// The least width at which single precision makes a row shorter by enough.
const LEAST_WIDTH: usize = if IS_NATIVE { 9 } else { 5 };

impl Pattern {
    /// `S · v`, where `S` has these entries.
    pub fn times(&self, entries: impl Weights, v: &Tall) -> Tall {
        let (mut product, width) = (Tall::zeros(self.rows(), v.width()), v.width());
        let bounds = self.row_bounds(width, self.rows());
        threads::for_each(&mut product.slabs(&bounds), |slab| {
            let entries = entries.from(self.span(&slab.rows).start);
            self.for_each_batch(slab.rows.clone(), width, &mut |batch| {
                batch.gather(entries, v, slab)
            });
        });
        product
    }

    /// `Sᵀ · u`. Each part of the rows adds into a product of its own.
    pub fn transposed_times<W: Weights>(&self, entries: W, u: &Tall) -> Tall {
        let bounds = self.row_bounds(u.width(), self.len() / (self.cols() * LEAST_PART));
        let part = |ends: &[usize]| (ends[0]..ends[1], Tall::default());
        let mut parts: Vec<_> = bounds.windows(2).map(part).collect();
        threads::for_each(&mut parts, |(rows, product)| {
            let entries = entries.from(self.span(rows).start);
            *product = Tall::zeros(self.cols(), u.width());
            self.for_each_batch(rows.clone(), u.width(), &mut |batch| {
                batch.scatter(entries, u, product)
            });
        });
        let (_, mut sum) = parts.remove(0);
        for (_, part) in &parts {
            if W::IS_SINGLE {
                let sums = cast_slice_mut::<_, f32>(sum.pairs_mut()).iter_mut();
                sums.zip(cast_slice::<_, f32>(part.pairs()))
                    .for_each(|(sum, term)| *sum += term);
            } else {
                sum.add_scaled(1.0, part);
            }
        }
        sum
    }

    /// Whether products of this width are faster through [`Rounded`].
    pub fn gains_by_rounding(&self, width: usize) -> bool {
        width >= LEAST_WIDTH && self.len() >= LEAST_ENTRIES * (self.rows() + self.cols())
    }
}

/// The entries of a sparse matrix in single precision, as multiples of `unit`.
#[derive(Clone)]
pub(crate) struct Rounded {
    pub entries: Vec<f32>,
    pub unit: f64,
}

impl Rounded {
    pub fn times(&self, pattern: &Pattern, v: &Tall) -> Tall {
        self.in_singles(v, &|v| pattern.times(&self.entries[..], v))
    }

    pub fn transposed_times(&self, pattern: &Pattern, u: &Tall) -> Tall {
        self.in_singles(u, &|u| pattern.transposed_times(&self.entries[..], u))
    }

    /// `multiply` takes and gives matrices with two single numbers in each place. The one that it
    /// takes is scaled to norm 1, which keeps it in range.
    fn in_singles(&self, matrix: &Tall, multiply: &dyn Fn(&Tall) -> Tall) -> Tall {
        let norm = matrix.norm_squared().sqrt().max(f64::MIN_POSITIVE);
        let mut singles = Tall::zeros(matrix.rows(), matrix.width().div_ceil(2));
        for i in 0..matrix.rows() {
            round(
                cast_slice_mut(singles.row_mut(i)),
                norm.recip(),
                matrix.row(i),
            );
        }
        let singles = multiply(&singles);
        let mut product = Tall::zeros(singles.rows(), matrix.width());
        for i in 0..singles.rows() {
            widen(
                product.row_mut(i),
                norm * self.unit,
                cast_slice(singles.row(i)),
            );
        }
        product
    }
}

#[inline(never)]
fn round(singles: &mut [f32], scale: f64, doubles: &[f64]) {
    for (single, double) in singles.iter_mut().zip(doubles) {
        *single = (scale * double) as f32;
    }
}

#[inline(never)]
fn widen(doubles: &mut [f64], scale: f64, singles: &[f32]) {
    for (double, &single) in doubles.iter_mut().zip(singles) {
        *double = scale * f64::from(single);
    }
}
