//! The pass that moves `D` and `E` on, in either precision. Its work on them is done inside the
//! kernels' loops, a run of entries at a time.

use std::mem::replace;

use wide::bytemuck::cast_slice_mut;

use crate::linalg::kernels::{Sink, Weights, fetch_ahead};
use crate::linalg::lanes::{Lanes, Number, Vector, Widest};
use crate::linalg::threads::{self, cut, mapped};
use crate::linalg::vector::{Part, out_of_range, read};
use crate::linalg::{Pattern, Tall};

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
    fn of<T: Number>(self, d: T, e: T) -> T {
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

/// What a pass is to do, besides setting `E` to the misfit of the new `Z`.
#[derive(Clone, Copy)]
pub(super) struct Task {
    /// The new `D`, from the old arrays.
    pub memory: Mix,
    /// `E` goes on beyond the misfit by this share of its move.
    pub inertia: f64,
    /// A mix of the new arrays to multiply by the right factor, while its rows are in the cache.
    pub ahead: Option<Mix>,
}

/// The sums over Ω that every step needs.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sums {
    /// `‖E‖²`.
    pub e_e: f64,
    /// `‖E − E_before‖²`: how far the observed entries moved.
    pub move_squared: f64,
}

/// One number for each observed entry, in the order of the pattern.
#[derive(Clone)]
pub(super) struct Store<T> {
    pub d: Vec<T>,
    /// The misfit of the point from which the next step starts.
    pub e: Vec<T>,
    /// The misfit of `z` itself. Empty until there is inertia, for until then it is `e`.
    pub e_of_z: Vec<T>,
}

impl<T: Precision> Store<T> {
    pub fn at_zero(values: &[T]) -> Self {
        Self {
            d: mapped(values, |_| T::nearest(0.0)),
            e: mapped(values, |value| T::nearest(-1.0) * value),
            e_of_z: Vec::new(),
        }
    }

    pub fn misfit(&self) -> &[T] {
        match self.e_of_z[..] {
            [] => &self.e,
            _ => &self.e_of_z,
        }
    }

    pub fn shift(&mut self, change: &[T]) {
        for misfit in [&mut self.e, &mut self.e_of_z] {
            (misfit.iter_mut().zip(change)).for_each(|(e, &change)| *e = *e + change);
        }
    }

    /// Moves on to the product of `factors`, and gives the product for the task's `ahead`. In
    /// single precision `weights` takes the entries of that mix.
    pub fn update(
        &mut self,
        pattern: &Pattern,
        values: &[T],
        factors: [&Tall; 2],
        task: Task,
        weights: &mut [T],
    ) -> (Sums, Tall) {
        if task.inertia > 0.0 && self.e_of_z.is_empty() {
            self.e_of_z = mapped(&self.e, |e| e);
        }
        let width = factors[1].width();
        let mut product = Tall::zeros(pattern.rows(), task.ahead.map_or(0, |_| width));

        let mut rest = [&mut self.d[..], &mut self.e, &mut self.e_of_z, weights];
        let mut parts = Vec::new();
        for slab in product.slabs(&pattern.row_bounds(width, pattern.rows())) {
            let count = pattern.span(&slab.rows).len();
            let arrays = rest.each_mut().map(|rest| cut(rest, count));
            parts.push((slab, arrays, Sums::default()));
        }
        threads::for_each(&mut parts, |(slab, [d, e, e_of_z, weights], sums)| {
            let (values, mut totals) = (&values[pattern.span(&slab.rows)], Totals::default());
            pattern.for_each_batch(slab.rows.clone(), width, &mut |batch| {
                let arrays = [&mut **d, e, e_of_z, weights];
                let update = Update {
                    task,
                    values,
                    arrays,
                    totals,
                };
                totals = batch
                    .dots(factors, update, task.ahead.and(Some(slab)))
                    .totals;
                // Long sums in single precision would drift.
                if T::IS_SINGLE {
                    totals.move_to::<T>(sums);
                }
            });
            totals.move_to::<T>(sums);
        });

        let mut sums = Sums::default();
        for (.., part) in parts {
            sums.e_e += part.e_e;
            sums.move_squared += part.move_squared;
        }
        (sums, product)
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

/// Takes entries of the new `Z`, and moves the arrays on.
struct Update<'a, T> {
    task: Task,
    values: &'a [T],
    /// Those of the [`Store`], and the stored weights.
    arrays: [&'a mut [T]; 4],
    totals: Totals,
}

impl<T: Precision> Sink<T> for Update<'_, T> {
    #[inline(always)]
    fn groups<L: Lanes, V: Vector<L, Number = T>>(
        &mut self,
        lanes: L,
        start: usize,
        count: usize,
    ) -> impl FnMut(usize, V) -> V {
        let (task, totals, [d, e, e_of_z, stored]) =
            (self.task, &mut self.totals, &mut self.arrays);
        let (memory, ahead) = (task.memory, task.ahead.unwrap_or(Mix::NONE));
        let inertia = V::splat(lanes, T::nearest(task.inertia));
        let memory = V::spread(lanes, [T::nearest(memory.d), T::nearest(memory.e)]);
        let ahead = V::spread(lanes, [T::nearest(ahead.d), T::nearest(ahead.e)]);
        let values = V::groups(self.values, start, count);
        let (d, later_d) = groups_and_rest::<L, V>(d, start, count);
        let (e, later_e) = groups_and_rest::<L, V>(e, start, count);
        let (e_of_z, later_e_of_z) = match e_of_z {
            [] => Default::default(),
            _ => groups_and_rest::<L, V>(e_of_z, start, count),
        };
        let (stored, later_stored) = match T::IS_SINGLE {
            true => groups_and_rest::<L, V>(stored, start, count),
            false => Default::default(),
        };
        let later_values = self.values.part(start + count * V::COUNT..);
        #[inline(always)]
        move |k, z| {
            for later in [later_values, later_d, later_e, later_e_of_z, later_stored] {
                fetch_ahead(later, k * V::COUNT);
            }
            let (before, mut misfit) = (V::read(lanes, &e[k]), z - V::read(lanes, &values[k]));
            totals.add_squares(lanes, 0, misfit);
            totals.add_squares(lanes, 1, misfit - before);
            let next = memory[0] * V::read(lanes, &d[k]) + memory[1] * before;
            d[k] = next.group();
            if let Some(e_of_z) = e_of_z.get_mut(k) {
                let moved = misfit - V::read(lanes, e_of_z);
                *e_of_z = misfit.group();
                misfit = misfit.plus(inertia, moved);
            }
            e[k] = misfit.group();
            let weights = ahead[0] * next + ahead[1] * misfit;
            if T::IS_SINGLE {
                stored[k] = weights.group();
            }
            weights
        }
    }

    #[inline(always)]
    fn take(&mut self, k: usize, z: T) -> T {
        let (task, [d, e, e_of_z, stored]) = (self.task, &mut self.arrays);
        let (d, e, misfit) = (d.part_mut(k), e.part_mut(k), z - *self.values.part(k));
        for (which, term) in [misfit, misfit - *e].into_iter().enumerate() {
            let sum = &mut self.totals.lanes::<T>(which)[0];
            *sum = *sum + term * term;
        }
        *d = task.memory.of(*d, *e);
        *e = match e_of_z.get_mut(k) {
            Some(e_of_z) => misfit + T::nearest(task.inertia) * (misfit - replace(e_of_z, misfit)),
            None => misfit,
        };
        let weight = task.ahead.unwrap_or(Mix::NONE).of(*d, *e);
        if T::IS_SINGLE {
            *stored.part_mut(k) = weight;
        }
        weight
    }

    fn weights(&self) -> impl Weights<T> {
        T::weights(self.task.ahead.unwrap_or(Mix::NONE), &self.arrays)
    }
}

/// The `count` groups from `start` on, and the entries after them.
#[inline(always)]
fn groups_and_rest<L: Lanes, V: Vector<L>>(
    array: &mut [V::Number],
    start: usize,
    count: usize,
) -> (&mut [V::Group<V::Number>], &[V::Number]) {
    let (run, rest) = array
        .split_at_mut_checked(start + count * V::COUNT)
        .unwrap_or_else(|| out_of_range());
    (V::groups_mut(run, start, count), rest)
}

/// The [`Sums`], lane by lane.
#[derive(Clone, Copy, Default)]
struct Totals([[f64; size_of::<Widest>() / size_of::<f64>()]; 2]);

impl Totals {
    #[inline(always)]
    fn lanes<T: Number>(&mut self, which: usize) -> &mut [T] {
        cast_slice_mut(&mut self.0[which])
    }

    fn move_to<T: Number>(&mut self, sums: &mut Sums) {
        let mut total = |which| {
            self.lanes::<T>(which)
                .iter()
                .map(|&lane| lane.into())
                .sum::<f64>()
        };
        sums.e_e += total(0);
        sums.move_squared += total(1);
        *self = Self::default();
    }

    #[inline(always)]
    fn add_squares<L: Lanes, V: Vector<L>>(&mut self, lanes: L, which: usize, terms: V) {
        let sums = &mut V::groups_mut(self.lanes(which), 0, 1)[0];
        *sums = V::read(lanes, sums).plus(terms, terms).group();
    }
}
