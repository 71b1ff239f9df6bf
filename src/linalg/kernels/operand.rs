//! The dense side of a sparse product, in double or single precision.

use std::borrow::Cow;

use wide::bytemuck::{cast_slice, cast_slice_mut};

use crate::linalg::{Tall, lanes};

pub(crate) struct Operand<'a> {
    /// In single precision, two numbers share each place.
    numbers: Cow<'a, Tall>,
    width: usize,
    /// In single precision, the norm by which the numbers were divided to stay in range.
    unit: Option<f64>,
}

impl<'a> Operand<'a> {
    /// Rounds to single precision if that is allowed and makes the rows shorter by enough to pay.
    pub fn new(matrix: &'a Tall, may_round: bool) -> Self {
        let (width, half) = (matrix.width(), matrix.width().div_ceil(2));
        let pays = matrix.stride() > 4 && lanes::stride(half) < matrix.stride();
        let unit = (may_round && pays).then(|| matrix.norm_squared().sqrt().max(f64::MIN_POSITIVE));
        let numbers = unit.map_or(Cow::Borrowed(matrix), |unit| {
            let (mut singles, scale) = (Tall::zeros(matrix.rows(), half), unit.recip());
            for i in 0..matrix.rows() {
                round(cast_slice_mut(singles.row_mut(i)), scale, matrix.row(i));
            }
            Cow::Owned(singles)
        });
        Self {
            numbers,
            width,
            unit,
        }
    }

    pub fn is_single(&self) -> bool {
        self.unit.is_some()
    }

    pub fn numbers(&self) -> &Tall {
        &self.numbers
    }

    /// Room for a product, in the operand's precision.
    pub fn zeros(&self, rows: usize) -> Tall {
        Tall::zeros(rows, self.numbers.width())
    }

    /// A product in double precision. If it was made in single, its weights were in `weight_unit`.
    pub fn finish(&self, product: Tall, weight_unit: f64) -> Tall {
        let Some(unit) = self.unit else {
            return product;
        };
        let mut doubles = Tall::zeros(product.rows(), self.width);
        for i in 0..product.rows() {
            widen(
                doubles.row_mut(i),
                unit * weight_unit,
                cast_slice(product.row(i)),
            );
        }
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
