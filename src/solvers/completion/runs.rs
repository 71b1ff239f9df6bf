//! The work on `D` and `E` that a pass does inside the kernels' loops, a run of entries at a time.

use wide::f64x2;

use crate::linalg::kernels::{Sink, Weights};
use crate::linalg::vector::{read, write};

/// The sparse matrix `d·D + e·E`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mix {
    pub d: f64,
    pub e: f64,
}

impl Mix {
    #[inline(always)]
    fn of(self, d: f64x2, e: f64x2) -> f64x2 {
        f64x2::splat(self.d) * d + f64x2::splat(self.e) * e
    }
}

/// A [`Mix`], from the first entry of some rows on.
#[derive(Clone, Copy)]
pub(super) struct Mixed<'a> {
    pub mix: Mix,
    pub d: &'a [f64],
    pub e: &'a [f64],
}

impl Weights for Mixed<'_> {
    #[inline(always)]
    fn pairs(self, start: usize, count: usize) -> impl Fn(usize) -> f64x2 {
        let (d, e) = (
            &self.d[start..].as_chunks().0[..count],
            &self.e[start..].as_chunks().0[..count],
        );
        #[inline(always)]
        move |k| self.mix.of(read(&d[k]), read(&e[k]))
    }

    #[inline(always)]
    fn at(self, k: usize) -> f64 {
        self.mix.d * self.d[k] + self.mix.e * self.e[k]
    }
}

/// Takes entries of the new `Z`, and moves `D` and `E` on.
pub(super) struct Update<'a> {
    pub memory: Mix,
    pub values: &'a [f64],
    pub d: &'a mut [f64],
    pub e: &'a mut [f64],
    pub totals: Totals,
}

impl Sink for Update<'_> {
    #[inline(always)]
    fn pairs(&mut self, start: usize, count: usize) -> impl FnMut(usize, f64x2) {
        let (memory, totals) = (self.memory, &mut self.totals);
        let values = &self.values[start..].as_chunks().0[..count];
        let d = &mut self.d[start..].as_chunks_mut().0[..count];
        let e = &mut self.e[start..].as_chunks_mut().0[..count];
        #[inline(always)]
        move |k, z| {
            let before = read(&e[k]);
            write(&mut e[k], totals.count(z - read(&values[k]), before));
            let next = memory.of(read(&d[k]), before);
            write(&mut d[k], next);
        }
    }

    #[inline(always)]
    fn take(&mut self, k: usize, z: f64) {
        let (before, e) = (self.e[k], z - self.values[k]);
        self.d[k] = self.memory.d * self.d[k] + self.memory.e * before;
        self.e[k] = e;
        self.totals
            .count(f64x2::new([e, 0.0]), f64x2::new([before, 0.0]));
    }
}

/// `‖E‖²` and `‖E − E_before‖²`, each in two lanes.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals([f64x2; 2]);

impl Totals {
    pub fn sums(self) -> [f64; 2] {
        self.0.map(|pair| pair.to_array().iter().sum())
    }

    /// Counts two new entries of `E`, and returns them.
    #[inline(always)]
    fn count(&mut self, e: f64x2, before: f64x2) -> f64x2 {
        let moved = e - before;
        self.0[0] += e * e;
        self.0[1] += moved * moved;
        e
    }
}
