//! A sparse matrix times a tall one, in double precision or in single.

use wide::bytemuck::{cast_slice, cast_slice_mut};

use super::kernels::Weights;
use super::lanes::Number;
use super::{Pattern, Tall, threads};

/// Entries for each column that make it worth while for a part to have a product of its own.
const LEAST_PART: usize = 64;

impl Pattern {
    /// `S · v`, where `S` has these entries.
    pub fn times<T: Number>(&self, entries: impl Weights<T>, v: &Tall) -> Tall {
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
    pub fn transposed_times<T: Number>(&self, entries: impl Weights<T>, u: &Tall) -> Tall {
        let bounds = self.row_bounds(u.width(), self.len() / (self.cols() * LEAST_PART));
        Tall::sum_of_parts::<T>(&bounds, &|rows| {
            let entries = entries.from(self.span(&rows).start);
            let mut product = Tall::zeros(self.cols(), u.width());
            self.for_each_batch(rows, u.width(), &mut |batch| {
                batch.scatter(entries, u, &mut product)
            });
            product
        })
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
        multiply(&matrix.narrowed(norm)).widened(matrix.width(), norm * self.unit)
    }
}

impl Tall {
    /// In single precision, as multiples of `unit`, with two numbers in each place.
    pub fn narrowed(&self, unit: f64) -> Self {
        let mut singles = Self::zeros(self.rows(), self.width().div_ceil(2));
        singles.for_each_part(&|slab| {
            for i in slab.rows.clone() {
                round(
                    cast_slice_mut(slab.padded_row(i)),
                    unit.recip(),
                    self.row(i),
                );
            }
        });
        singles
    }

    /// Undoes [`narrowed`](Self::narrowed).
    pub fn widened(&self, width: usize, unit: f64) -> Self {
        let mut doubles = Self::zeros(self.rows(), width);
        doubles.for_each_part(&|slab| {
            for i in slab.rows.clone() {
                widen(&mut slab.row(i)[..width], unit, cast_slice(self.row(i)));
            }
        });
        doubles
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
