//! The work on `D` and `E` that a pass does inside the kernels' loops, a run of entries at a time.

use crate::linalg::kernels::{Sink, Weights, fetch_ahead};
use crate::linalg::lanes::{Lanes, Pairs, Vector, Widest};
use crate::linalg::vector::{Part, out_of_range, read};
use crate::linalg::{Rounded, threads};

/// Entries that one thread rounds in one call.
const PART: usize = 1 << 17;

/// The sparse matrix `d·D + e·E`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mix {
    pub d: f64,
    pub e: f64,
}

impl Mix {
    #[inline(always)]
    fn of<L: Lanes>(self, lanes: L, d: L::Doubles, e: L::Doubles) -> L::Doubles {
        L::Doubles::splat(lanes, self.d) * d + L::Doubles::splat(lanes, self.e) * e
    }
}

/// A [`Mix`], from the first entry of some rows on.
#[derive(Clone, Copy)]
pub(super) struct Mixed<'a> {
    pub mix: Mix,
    pub d: &'a [f64],
    pub e: &'a [f64],
}

impl Mixed<'_> {
    /// In single precision, in a unit that keeps the entries in range if those of `D` and `E` are
    /// of about this `size`.
    pub fn rounded(self, size: f64) -> Rounded {
        let Mix { d, e } = self.mix;
        let unit = (size * d.abs().max(e.abs())).max(f64::MIN_POSITIVE);
        let (d, e) = (d / unit, e / unit);
        let scaled = Self {
            mix: Mix { d, e },
            ..self
        };
        let mut entries = vec![0.0; self.e.len()];
        let mut parts: Vec<_> = entries.chunks_mut(PART).enumerate().collect();
        threads::for_each(&mut parts, |(k, part)| scaled.from(*k * PART).round(part));
        Rounded { entries, unit }
    }

    #[inline(never)]
    fn round(self, entries: &mut [f32]) {
        for ((entry, d), e) in entries.iter_mut().zip(self.d).zip(self.e) {
            *entry = (self.mix.d * d + self.mix.e * e) as f32;
        }
    }
}

impl Weights for Mixed<'_> {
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
            self.mix.of(Pairs, read(&d[k]), read(&e[k])).to_array()
        }
    }

    #[inline(always)]
    fn at(self, k: usize) -> f64 {
        self.mix.d * self.d.part(k) + self.mix.e * self.e.part(k)
    }
}

/// Takes entries of the new `Z`, and moves `D` and `E` on.
pub(super) struct Update<'a> {
    pub memory: Mix,
    pub values: &'a [f64],
    pub d: &'a mut [f64],
    pub e: &'a mut [f64],
    /// Unless it is empty, it takes the misfit of `Z`, and `E` is that misfit moved on by `inertia`.
    pub e_of_z: &'a mut [f64],
    pub inertia: f64,
    pub totals: Totals,
}

impl Sink for Update<'_> {
    #[inline(always)]
    fn groups<L: Lanes>(
        &mut self,
        lanes: L,
        start: usize,
        count: usize,
    ) -> impl FnMut(usize, L::Doubles) {
        let (memory, totals) = (self.memory, &mut self.totals);
        let inertia = L::Doubles::splat(lanes, self.inertia);
        let values = L::groups(self.values, start, count);
        let (d, later_d) = groups_and_rest::<L>(self.d, start, count);
        let (e, later_e) = groups_and_rest::<L>(self.e, start, count);
        let (e_of_z, later_e_of_z) = match self.e_of_z {
            [] => Default::default(),
            _ => groups_and_rest::<L>(self.e_of_z, start, count),
        };
        let later_values = self.values.part(start + count * L::COUNT..);
        #[inline(always)]
        move |k, z| {
            for later in [later_values, later_d, later_e, later_e_of_z] {
                fetch_ahead(later, k * L::COUNT);
            }
            let (before, mut misfit) = (lanes.read(&e[k]), z - lanes.read(&values[k]));
            totals.add_squares(lanes, 0, misfit);
            totals.add_squares(lanes, 1, misfit - before);
            let next = memory.of(lanes, lanes.read(&d[k]), before);
            L::write(&mut d[k], next);
            if let Some(e_of_z) = e_of_z.get_mut(k) {
                let moved = misfit - lanes.read(e_of_z);
                L::write(e_of_z, misfit);
                misfit = misfit.plus(inertia, moved);
            }
            L::write(&mut e[k], misfit);
        }
    }

    #[inline(always)]
    fn take(&mut self, k: usize, z: f64) {
        let (before, e) = (*self.e.part(k), z - self.values.part(k));
        self.totals.0[0][0] += e * e;
        self.totals.0[1][0] += (e - before) * (e - before);
        *self.d.part_mut(k) = self.memory.d * self.d.part(k) + self.memory.e * before;
        self.e[k] = match self.e_of_z.get_mut(k) {
            Some(e_of_z) => e + self.inertia * (e - std::mem::replace(e_of_z, e)),
            None => e,
        };
    }
}

/// The `count` groups from `start` on, and the entries after them.
#[inline(always)]
fn groups_and_rest<L: Lanes>(
    array: &mut [f64],
    start: usize,
    count: usize,
) -> (&mut [L::Group<f64>], &[f64]) {
    let (run, rest) = array
        .split_at_mut_checked(start + count * L::COUNT)
        .unwrap_or_else(|| out_of_range());
    (L::groups_mut(run, start, count), rest)
}

/// `‖E‖²` and `‖E − E_before‖²`, lane by lane.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals([[f64; size_of::<Widest>() / size_of::<f64>()]; 2]);

impl Totals {
    pub fn sums(self) -> [f64; 2] {
        self.0.map(|lanes| lanes.iter().sum())
    }

    #[inline(always)]
    fn add_squares<L: Lanes>(&mut self, lanes: L, which: usize, terms: L::Doubles) {
        let sums = &mut L::groups_mut(&mut self.0[which], 0, 1)[0];
        L::write(sums, lanes.read(sums).plus(terms, terms));
    }
}
