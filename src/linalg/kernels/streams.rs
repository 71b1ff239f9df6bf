//! Where the loops take their weights from, and where they put their products.
//!
//! A large array is slow to read in a loop of its own, and cheap inside a loop that is busy with
//! arithmetic. So a pass over such arrays hands its work to the loops, through these two traits.

use wide::f64x2;

use crate::linalg::vector::{read, write};

/// One weight for each chosen row.
pub(crate) trait Weights: Copy {
    /// Whether to compile a loop for each short length of row: faster, and more to download.
    const IS_HOT: bool;
    /// The first `count` pairs of weights, by their number.
    fn pairs(self, count: usize) -> impl Fn(usize) -> f64x2;
    fn at(self, k: usize) -> f64;
}

/// Takes one product for each chosen row.
pub(crate) trait Sink {
    /// As [`Weights::IS_HOT`].
    const IS_HOT: bool;
    /// Takes the first `count` pairs of products, by their number.
    fn pairs(&mut self, count: usize) -> impl FnMut(usize, f64x2);
    fn take(&mut self, k: usize, product: f64);
}

impl Weights for &[f64] {
    const IS_HOT: bool = false;

    #[inline(always)]
    fn pairs(self, count: usize) -> impl Fn(usize) -> f64x2 {
        let pairs = &self.as_chunks().0[..count];
        #[inline(always)]
        move |k| read(&pairs[k])
    }

    fn at(self, k: usize) -> f64 {
        self[k]
    }
}

impl Sink for &mut [f64] {
    const IS_HOT: bool = false;

    #[inline(always)]
    fn pairs(&mut self, count: usize) -> impl FnMut(usize, f64x2) {
        let pairs = &mut self.as_chunks_mut().0[..count];
        #[inline(always)]
        move |k, products| write(&mut pairs[k], products)
    }

    fn take(&mut self, k: usize, product: f64) {
        self[k] = product;
    }
}
