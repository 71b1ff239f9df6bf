//! A low-rank matrix plus a sparse one, known by its products.

use super::mix::Mix;
use super::pass::Arrays;
use crate::linalg::svd::Operator;
use crate::linalg::{LowRank, Pattern, Tall};

/// The sum of the weighted low-rank matrices, and of `mix` of the arrays on Ω.
pub(super) struct Blend<'a> {
    pub low_rank: [(f64, &'a LowRank); 2],
    pub mix: Mix,
    pub arrays: &'a Arrays,
    pub pattern: &'a Pattern,
}

/// `product += weight · left · rightᵀ · v`.
pub(super) fn add_term(product: &mut Tall, weight: f64, left: &Tall, right: &Tall, v: &Tall) {
    if weight != 0.0 {
        product.add_product(left, &right.overlap(v).scaled(weight));
    }
}

impl Operator for Blend<'_> {
    fn shape(&self) -> (usize, usize) {
        (self.pattern.rows(), self.pattern.cols())
    }

    fn times(&self, v: &Tall) -> Tall {
        let mut product = self.arrays.times(self.pattern, self.mix, v);
        for (weight, LowRank { left, right }) in self.low_rank {
            add_term(&mut product, weight, left, right, v);
        }
        product
    }

    fn transposed_times(&self, u: &Tall) -> Tall {
        let mut product = self.arrays.transposed_times(self.pattern, self.mix, u);
        for (weight, LowRank { left, right }) in self.low_rank {
            add_term(&mut product, weight, right, left, u);
        }
        product
    }
}
