//! Where the loops take their weights from, and where they put their products.
//!
//! A large array is slow to read in a loop of its own, and cheap inside a loop that is busy with
//! arithmetic. So a pass over such arrays hands its work to the loops, through these two traits.

use crate::linalg::lanes::{Lanes, Number, Vector};
use crate::linalg::vector::Part;

/// Asks the cache for an entry some way beyond entry `k`. Between the loops' jumps from row to
/// row, the processor does not follow several arrays by itself.
#[inline(always)]
pub(crate) fn fetch_ahead<T>(array: &[T], k: usize) {
    const BYTES: usize = 1024;
    if let Some(_entry) = array.get(k + BYTES / size_of::<T>()) {
        #[cfg(target_arch = "x86_64")]
        safe_arch::prefetch_t0(_entry);
    }
}

/// One weight for each entry.
pub(crate) trait Weights<T>: Copy + Sync {
    /// Without the entries before `start`.
    fn from(self, start: usize) -> Self;
    /// The first `count` pairs of weights, by their number.
    fn pairs(self, count: usize) -> impl Fn(usize) -> [T; 2];
    fn at(self, k: usize) -> T;
}

/// Takes one product for each entry, and gives a weight for it in return.
pub(crate) trait Sink<T: Number> {
    /// Takes the `count` groups of products from entry `start` on, by their number.
    fn groups<L: Lanes, V: Vector<L, Number = T>>(
        &mut self,
        lanes: L,
        start: usize,
        count: usize,
    ) -> impl FnMut(usize, V) -> V;
    fn take(&mut self, k: usize, product: T) -> T;
    /// The weights that it has given.
    fn weights(&self) -> impl Weights<T>;
}

impl<T: Number> Weights<T> for &[T] {
    #[inline(always)]
    fn from(self, start: usize) -> Self {
        self.part(start..)
    }

    #[inline(always)]
    fn pairs(self, count: usize) -> impl Fn(usize) -> [T; 2] {
        let pairs = self.as_chunks::<2>().0.part(..count);
        #[inline(always)]
        move |k| [pairs[k][0], pairs[k][1]]
    }

    #[inline(always)]
    fn at(self, k: usize) -> T {
        *self.part(k)
    }
}

/// Keeps the products, which are their own weights.
impl<T: Number> Sink<T> for &mut [T] {
    #[inline(always)]
    fn groups<L: Lanes, V: Vector<L, Number = T>>(
        &mut self,
        _: L,
        start: usize,
        count: usize,
    ) -> impl FnMut(usize, V) -> V {
        let groups = V::groups_mut(self, start, count);
        #[inline(always)]
        move |k, products| {
            groups[k] = products.group();
            products
        }
    }

    #[inline(always)]
    fn take(&mut self, k: usize, product: T) -> T {
        self[k] = product;
        product
    }

    fn weights(&self) -> impl Weights<T> {
        &self[..]
    }
}
