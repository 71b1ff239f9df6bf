//! Vectors of 64 bytes, in whichever instructions the processor turns out to have. All three sets
//! give the same results.

#[cfg(target_arch = "aarch64")]
use fearless_simd::aarch64::Neon;
use fearless_simd::prelude::{SimdBase, SimdCombine, SimdFloat, SimdSplit};
#[cfg(target_arch = "x86_64")]
use fearless_simd::x86::{Avx2, Avx512};
use fearless_simd::{Level, Simd, f32x16, f64x8};
use wide::bytemuck::{Pod, cast};

use super::{Lanes, NARROW, Pairs, Vector, Widest};

/// The instruction set `S`, whose registers hold two rows of `TILE` lines.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide<S, const TILE: usize>(S);

impl<S: Simd, const TILE: usize> Lanes for Wide<S, TILE> {
    type Line = Widest;
    type Group<T: Pod> = [T; 8];
    type Doubles = f64x8<S>;
    type Singles = f32x16<S>;
    const TILE: usize = TILE;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.vectorize(work)
    }

    #[inline(always)]
    fn totals(sums: impl Fn(usize) -> f64x8<S>) -> f64x8<S> {
        let first = add_neighbours(add_halves(sums(0), sums(1)), add_halves(sums(2), sums(3)));
        let second = add_neighbours(add_halves(sums(4), sums(5)), add_halves(sums(6), sums(7)));
        add_neighbours(first, second)
    }

    #[inline(always)]
    fn total(sum: f64x8<S>) -> f64 {
        let (low, high) = sum.split();
        let [a, b, c, d] = (low + high).to_array();
        (a + c) + (b + d)
    }
}

/// Four sums of the lanes of `first`, then four of `second`.
#[inline(always)]
fn add_halves<S: Simd>(first: f64x8<S>, second: f64x8<S>) -> f64x8<S> {
    let ((a, b), (c, d)) = (first.split(), second.split());
    a.combine(c) + b.combine(d)
}

#[inline(always)]
fn add_neighbours<S: Simd>(first: f64x8<S>, second: f64x8<S>) -> f64x8<S> {
    first.unzip_low(second) + first.unzip_high(second)
}

macro_rules! vector {
    ($vector:ident, $number:ty) => {
        impl<S: Simd, const TILE: usize> Vector<Wide<S, TILE>> for $vector<S> {
            const SHORT: usize = 4;

            #[inline(always)]
            fn splat(lanes: Wide<S, TILE>, number: f64) -> Self {
                SimdBase::splat(lanes.0, number as $number)
            }

            #[inline(always)]
            fn load(lanes: Wide<S, TILE>, line: Widest) -> Self {
                Self::load_array(lanes.0, cast(line))
            }

            #[inline(always)]
            fn line(self) -> Widest {
                cast(self.to_array())
            }

            #[inline(always)]
            fn plus(self, a: Self, b: Self) -> Self {
                a.mul_add(b, self)
            }
        }
    };
}
vector!(f64x8, f64);
vector!(f32x16, f32);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Choice {
    Pairs(Pairs),
    #[cfg(target_arch = "x86_64")]
    Avx2(Wide<Avx2, 2>),
    #[cfg(target_arch = "x86_64")]
    Avx512(Wide<Avx512, 4>),
    #[cfg(target_arch = "aarch64")]
    Neon(Wide<Neon, 2>),
}

impl Choice {
    /// The wide sets that this processor has, best first.
    fn offered() -> impl Iterator<Item = Self> {
        let level = Level::new();
        let sets: [Option<Self>; _] = [
            #[cfg(target_arch = "x86_64")]
            level.as_avx512().map(Wide).map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            level.as_avx2().map(Wide).map(Self::Avx2),
            #[cfg(target_arch = "aarch64")]
            level.as_neon().map(Wide).map(Self::Neon),
        ];
        sets.into_iter().flatten()
    }

    /// For rows that lie `stride` pairs apart.
    pub fn best(stride: usize) -> Self {
        let mut sets = Self::offered().filter(|_| stride > NARROW);
        #[cfg(test)]
        sets.by_ref().take(PASSED_OVER.get()).for_each(drop);
        sets.next().unwrap_or(Self::Pairs(Pairs))
    }
}

/// Runs `test` on each set in turn, ending with [`Pairs`]. Only this thread is affected.
#[cfg(test)]
pub(crate) fn with_each_set(mut test: impl FnMut()) {
    for count in 0..=Choice::offered().count() {
        PASSED_OVER.set(count);
        test();
    }
    PASSED_OVER.set(0);
}

#[cfg(test)]
thread_local!(static PASSED_OVER: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
