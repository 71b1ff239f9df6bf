//! The SIMD vectors that the loops are written for: 16 bytes everywhere, and natively 64 bytes
//! where the processor has AVX2, AVX-512 or NEON.
//!
//! Only sums across lanes and [`Vector::plus`] make a result depend on the vectors.

#[cfg(not(target_arch = "wasm32"))]
pub(super) mod native;

use std::ops::{Add, Index, Mul, Sub};

use wide::bytemuck::{Pod, bytes_of, cast, cast_slice, cast_slice_mut, pod_read_unaligned};
use wide::{f32x4, f64x2};

use super::vector::Part;

#[cfg(all(test, not(target_arch = "wasm32")))]
pub(super) use native::with_each_set;
#[cfg(all(test, target_arch = "wasm32"))]
pub(super) fn with_each_set(mut test: impl FnMut()) {
    test();
}

/// An instruction set. A function that uses one must be inlined into [`Lanes::enter`].
pub(crate) trait Lanes: Copy + Sync {
    /// A vector in memory.
    type Line: Pod + Send + Sync;
    /// One number for each lane of `Doubles`, at any address.
    type Group<T: Pod>: Pod + Index<usize, Output = T>;
    type Doubles: Vector<Self> + Sub<Output = Self::Doubles>;
    type Singles: Vector<Self>;
    /// The lanes of `Doubles`.
    const COUNT: usize = size_of::<Self::Group<u8>>();
    /// The most lines in each of two rows that fit the registers together.
    const TILE: usize;

    /// Runs `work` as a function of its own, compiled for these instructions.
    fn enter<R>(self, work: impl FnOnce() -> R) -> R;
    /// Lane `k` is the sum of the lanes of `sums(k)`.
    fn totals(sums: impl Fn(usize) -> Self::Doubles) -> Self::Doubles;
    fn total(sum: Self::Doubles) -> f64;

    /// The `count` groups from `start` on.
    #[inline(always)]
    fn groups<T: Pod>(array: &[T], start: usize, count: usize) -> &[Self::Group<T>] {
        cast_slice(array.part(start..).part(..count * Self::COUNT)).part(..count)
    }

    #[inline(always)]
    fn groups_mut(array: &mut [f64], start: usize, count: usize) -> &mut [Self::Group<f64>] {
        cast_slice_mut(array.part_mut(start..).part_mut(..count * Self::COUNT)).part_mut(..count)
    }

    #[inline(always)]
    fn read(self, group: &Self::Group<f64>) -> Self::Doubles {
        Vector::load(self, pod_read_unaligned(bytes_of(group)))
    }

    #[inline(always)]
    fn write(group: &mut Self::Group<f64>, vector: Self::Doubles) {
        *group = pod_read_unaligned(bytes_of(&vector.line()));
    }
}

pub(crate) trait Vector<L: Lanes>: Copy + Add<Output = Self> + Mul<Output = Self> {
    /// The most lines in a row that gets loops of its own: faster, and more to download.
    const SHORT: usize;

    fn splat(lanes: L, number: f64) -> Self;
    fn load(lanes: L, line: L::Line) -> Self;
    fn line(self) -> L::Line;

    /// `self + a·b`, rounded once in wide vectors and twice in [`Pairs`].
    #[inline(always)]
    fn plus(self, a: Self, b: Self) -> Self {
        self + a * b
    }

    #[inline(always)]
    fn load_row<const W: usize>(lanes: L, row: &[L::Line]) -> [Self; W] {
        let mut vectors = [Self::splat(lanes, 0.0); W];
        for (vector, &line) in vectors.iter_mut().zip(row.part(..W)) {
            *vector = Self::load(lanes, line);
        }
        vectors
    }

    #[inline(always)]
    fn store_row<const W: usize>(vectors: [Self; W], row: &mut [L::Line]) {
        for (line, vector) in row.part_mut(..W).iter_mut().zip(&vectors) {
            *line = vector.line();
        }
    }

    /// Each of two numbers in every lane.
    #[inline(always)]
    fn spread(lanes: L, [a, b]: [f64; 2]) -> [Self; 2] {
        [Self::splat(lanes, a), Self::splat(lanes, b)]
    }
}

/// Vectors of 16 bytes, which need no test at run time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pairs;

impl Lanes for Pairs {
    type Line = f64x2;
    type Group<T: Pod> = [T; 2];
    type Doubles = f64x2;
    type Singles = f32x4;
    const TILE: usize = if IS_NATIVE { 2 } else { 5 };

    #[inline(never)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn totals(sums: impl Fn(usize) -> f64x2) -> f64x2 {
        let ([a, b], [c, d]) = (sums(0).to_array(), sums(1).to_array());
        f64x2::new([a, c]) + f64x2::new([b, d])
    }

    #[inline(always)]
    fn total(sum: f64x2) -> f64 {
        let [a, b] = sum.to_array();
        a + b
    }
}

macro_rules! vector {
    ($vector:ty, $number:ty, $short:literal) => {
        impl Vector<Pairs> for $vector {
            const SHORT: usize = if IS_NATIVE { NARROW } else { $short };

            #[inline(always)]
            fn splat(_: Pairs, number: f64) -> Self {
                Self::splat(number as $number)
            }

            #[inline(always)]
            fn load(_: Pairs, line: f64x2) -> Self {
                cast(line)
            }

            #[inline(always)]
            fn line(self) -> f64x2 {
                cast(self)
            }
        }
    };
}
vector!(f64x2, f64, 6);
vector!(f32x4, f32, 8);

pub(super) const IS_NATIVE: bool = cfg!(not(target_arch = "wasm32"));

/// Rows of so few pairs would leave a wide vector half empty, and stay in pairs.
const NARROW: usize = 2;

/// The widest line of this build, to which matrices are aligned.
#[cfg(not(target_arch = "wasm32"))]
pub(crate) type Widest = wide::f64x8;
#[cfg(target_arch = "wasm32")]
pub(crate) type Widest = f64x2;

/// The pairs from one row of `width` numbers to the next: whole widest lines, unless it is narrow.
pub(super) fn stride(width: usize) -> usize {
    let pairs = width.div_ceil(2);
    match pairs <= NARROW {
        true => pairs,
        false => pairs.next_multiple_of(size_of::<Widest>() / size_of::<f64x2>()),
    }
}

/// The lines in a row of `pairs` pairs.
pub(super) fn lines<L: Lanes>(pairs: usize) -> usize {
    pairs * size_of::<f64x2>() / size_of::<L::Line>()
}

/// Evaluates `$body` with `$lanes` bound to the best instruction set for rows of this stride.
macro_rules! with_lanes {
    ($stride:expr, $lanes:ident => $body:expr) => {{
        #[cfg(target_arch = "wasm32")]
        let result = {
            let $lanes = $crate::linalg::lanes::Pairs;
            $body
        };
        #[cfg(not(target_arch = "wasm32"))]
        let result = {
            use $crate::linalg::lanes::native::Choice;
            match Choice::best($stride) {
                Choice::Pairs($lanes) => $body,
                #[cfg(target_arch = "x86_64")]
                Choice::Avx2($lanes) => $body,
                #[cfg(target_arch = "x86_64")]
                Choice::Avx512($lanes) => $body,
                #[cfg(target_arch = "aarch64")]
                Choice::Neon($lanes) => $body,
            }
        };
        result
    }};
}

/// Evaluates `$short` with the constant `$W` equal to `$lines`, if that is from 1 to `$most`, and
/// otherwise `$long`.
macro_rules! with_length {
    ($lines:expr, $most:expr, $W:ident => $short:expr, $long:expr) => {
        with_length!($lines, $most, $W => $short, $long, 1 2 3 4 5 6 7 8)
    };
    ($lines:expr, $most:expr, $W:ident => $short:expr, $long:expr, $($length:literal)*) => {
        match $lines {
            $($length if const { $length <= $most } => {
                const $W: usize = $length;
                $short
            })*
            _ => $long,
        }
    };
}

/// `lanes.enter(|| body)`, with the closure inlined.
macro_rules! enter {
    ($lanes:expr, $body:expr) => {
        $lanes.enter(
            #[inline(always)]
            move || $body,
        )
    };
}

pub(super) use {enter, with_lanes, with_length};
