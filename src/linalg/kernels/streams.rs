//! Where the loops take their weights from, and where they put their products.
//!
//! A large array is slow to read in a loop of its own, and cheap inside a loop that is busy with
//! arithmetic. So a pass over such arrays hands its work to the loops, through these two traits.

use crate::linalg::lanes::Lanes;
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
pub(crate) trait Weights: Copy + Sync {
    /// Whether the matrices that go with these weights hold two single numbers in each place.
    const IS_SINGLE: bool = false;

    /// Without the entries before `start`.
    fn from(self, start: usize) -> Self;
    /// The first `count` pairs of weights, by their number.
    fn pairs(self, count: usize) -> impl Fn(usize) -> [f64; 2];
    fn at(self, k: usize) -> f64;
}

/// Takes one product for each entry.
pub(crate) trait Sink {
    /// Takes the `count` groups of products from entry `start` on, by their number.
    fn groups<L: Lanes>(
        &mut self,
        lanes: L,
        start: usize,
        count: usize,
    ) -> impl FnMut(usize, L::Doubles);
    fn take(&mut self, k: usize, product: f64);
}

impl<T: Copy + Sync + Into<f64>> Weights for &[T] {
    const IS_SINGLE: bool = size_of::<T>() == size_of::<f32>();

    #[inline(always)]
    fn from(self, start: usize) -> Self {
        self.part(start..)
    }

    #[inline(always)]
    fn pairs(self, count: usize) -> impl Fn(usize) -> [f64; 2] {
        let pairs = self.as_chunks::<2>().0.part(..count);
        #[inline(always)]
        move |k| [pairs[k][0].into(), pairs[k][1].into()]
    }

    #[inline(always)]
    fn at(self, k: usize) -> f64 {
        (*self.part(k)).into()
    }
}

impl Sink for &mut [f64] {
    #[inline(always)]
    fn groups<L: Lanes>(
        &mut self,
        _: L,
        start: usize,
        count: usize,
    ) -> impl FnMut(usize, L::Doubles) {
        let groups = L::groups_mut(self, start, count);
        #[inline(always)]
        move |k, products| L::write(&mut groups[k], products)
    }

    #[inline(always)]
    fn take(&mut self, k: usize, product: f64) {
        self[k] = product;
    }
}
