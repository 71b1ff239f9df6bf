//! Where the loops take their weights from, and where they put their products.
//!
//! A large array is slow to read in a loop of its own, and cheap inside a loop that is busy with
//! arithmetic. So a pass over such arrays hands its work to the loops, through these two traits.

use wide::f64x2;

use crate::linalg::vector::{read, write};

/// One weight for each entry.
pub(crate) trait Weights: Copy + Sync {
    /// The `count` pairs of weights from entry `start` on, by their number.
    fn pairs(self, start: usize, count: usize) -> impl Fn(usize) -> f64x2;
    fn at(self, k: usize) -> f64;
}

/// Takes one product for each entry.
pub(crate) trait Sink {
    /// Takes the `count` pairs of products from entry `start` on, by their number.
    fn pairs(&mut self, start: usize, count: usize) -> impl FnMut(usize, f64x2);
    fn take(&mut self, k: usize, product: f64);
}

impl Weights for &[f64] {
    #[inline(always)]
    fn pairs(self, start: usize, count: usize) -> impl Fn(usize) -> f64x2 {
        let pairs = &self[start..].as_chunks().0[..count];
        #[inline(always)]
        move |k| read(&pairs[k])
    }

    #[inline(always)]
    fn at(self, k: usize) -> f64 {
        self[k]
    }
}

impl Sink for &mut [f64] {
    #[inline(always)]
    fn pairs(&mut self, start: usize, count: usize) -> impl FnMut(usize, f64x2) {
        let pairs = &mut self[start..].as_chunks_mut().0[..count];
        #[inline(always)]
        move |k, products| write(&mut pairs[k], products)
    }

    #[inline(always)]
    fn take(&mut self, k: usize, product: f64) {
        self[k] = product;
    }
}
