//! The work on `D` and `E` that a pass does inside the kernels' loops, a run of entries at a time.

use std::mem::replace;

use wide::bytemuck::cast_slice_mut;

use super::mix::{Mix, Precision};
use crate::linalg::kernels::{Sink, Weights, fetch_ahead};
use crate::linalg::lanes::{Lanes, Number, Vector, Widest};
use crate::linalg::vector::{Part, out_of_range};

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

/// Takes entries of the new `Z`, and moves the arrays on.
pub(super) struct Update<'a, T> {
    pub task: Task,
    pub values: &'a [T],
    /// `D`, `E`, the misfit of `Z` if there is inertia, and the stored weights.
    pub arrays: [&'a mut [T]; 4],
    pub totals: Totals,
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
        let (d, later_d) = groups_and_rest::<T, L, V>(d, start, count);
        let (e, later_e) = groups_and_rest::<T, L, V>(e, start, count);
        let (e_of_z, later_e_of_z) = match e_of_z {
            [] => Default::default(),
            _ => groups_and_rest::<T, L, V>(e_of_z, start, count),
        };
        let (stored, later_stored) = match T::IS_SINGLE {
            true => groups_and_rest::<T, L, V>(stored, start, count),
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
fn groups_and_rest<T: Number, L: Lanes, V: Vector<L, Number = T>>(
    array: &mut [T],
    start: usize,
    count: usize,
) -> (&mut [V::Group<T>], &[T]) {
    let (run, rest) = array
        .split_at_mut_checked(start + count * V::COUNT)
        .unwrap_or_else(|| out_of_range());
    (V::groups_mut(run, start, count), rest)
}

/// The [`Sums`], lane by lane.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals([[f64; size_of::<Widest>() / size_of::<f64>()]; 2]);

impl Totals {
    #[inline(always)]
    fn lanes<T: Number>(&mut self, which: usize) -> &mut [T] {
        cast_slice_mut(&mut self.0[which])
    }

    pub fn move_to<T: Number>(&mut self, sums: &mut Sums) {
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
