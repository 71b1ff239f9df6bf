//! Sums of the two arrays on Ω, and how the kernels read them.

use crate::linalg::kernels::{Weights, fetch_ahead};
use crate::linalg::lanes::Number;
use crate::linalg::vector::{Part, read};

/// The sparse matrix `d·D + e·E`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mix {
    pub d: f64,
    pub e: f64,
}

impl Mix {
    pub const NONE: Self = Self { d: 0.0, e: 0.0 };

    /// As a multiple of a mix whose larger weight is 1.
    pub fn normalised(self) -> (Self, f64) {
        let size = self.d.abs().max(self.e.abs()).max(f64::MIN_POSITIVE);
        let (d, e) = (self.d / size, self.e / size);
        (Self { d, e }, size)
    }

    #[inline(always)]
    pub fn of<T: Number>(self, d: T, e: T) -> T {
        T::nearest(self.d) * d + T::nearest(self.e) * e
    }
}

/// A [`Mix`], from the first entry of some rows on.
#[derive(Clone, Copy)]
pub(super) struct Mixed<'a> {
    pub mix: Mix,
    pub d: &'a [f64],
    pub e: &'a [f64],
}

impl Weights<f64> for Mixed<'_> {
    #[inline(always)]
    fn from(self, start: usize) -> Self {
        let (d, e) = (self.d.part(start..), self.e.part(start..));
        Self { d, e, ..self }
    }

    #[inline(always)]
    fn pairs(self, count: usize) -> impl Fn(usize) -> [f64; 2] {
        let d = self.d.as_chunks().0.part(..count);
        let e = self.e.as_chunks().0.part(..count);
        #[inline(always)]
        move |k| {
            fetch_ahead(self.d, 2 * k);
            fetch_ahead(self.e, 2 * k);
            (self.mix.d * read(&d[k]) + self.mix.e * read(&e[k])).to_array()
        }
    }

    #[inline(always)]
    fn at(self, k: usize) -> f64 {
        self.mix.of(*self.d.part(k), *self.e.part(k))
    }
}

/// Where each precision finds the weights of a mix. Doubles are mixed as they are read, which saves
/// an array. Singles are too quick to use for that, and are stored.
pub(super) trait Precision: Number {
    fn weights<'a>(mix: Mix, arrays: &'a [&mut [Self]; 4]) -> impl Weights<Self> + 'a;
}

impl Precision for f64 {
    fn weights<'a>(mix: Mix, [d, e, ..]: &'a [&mut [f64]; 4]) -> impl Weights<f64> + 'a {
        Mixed { mix, d, e }
    }
}

impl Precision for f32 {
    fn weights<'a>(_: Mix, [.., stored]: &'a [&mut [f32]; 4]) -> impl Weights<f32> + 'a {
        &stored[..]
    }
}
