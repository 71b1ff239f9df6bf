//! The loops for rows of any length, one run of entries at a time. They take four rows at once,
//! which share each load of the vector, hide the latency of the additions, and wait for the cache
//! together.

use std::cell::Cell;

use wide::bytemuck::{cast_slice, cast_slice_mut};
use wide::f64x2;

use super::{Sink, Weights};
use crate::linalg::lanes::{Lanes, Vector, lines};
use crate::linalg::tall::Tall;

/// Runs the body for each `k` below `count`, written out sixteen times. A line then costs one
/// comparison, where a loop would also advance five pointers.
macro_rules! for_each_line {
    ($k:ident < $count:expr, $body:block) => {
        for_each_line!($k, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($k:ident, $count:expr, $body:block, $($at:literal)*) => {
        'lines: {$(
            let $k = $at;
            if $k >= $count {
                break 'lines;
            }
            $body
        )*}
    };
}

/// The lines that [`for_each_line`] reaches. Longer rows are taken in pieces of this length.
const PIECE: usize = 16;

/// The columns of a run, and the place of its first entry.
pub type Index<'a> = (&'a [u32], usize);

#[inline(always)]
pub fn dots<L: Lanes, V: Vector<L>, S: Sink<V::Number>>(
    lanes: L,
    (index, start): Index,
    matrix: &Tall,
    v: &[f64x2],
    mut sink: S,
) -> S {
    let v: &[L::Line] = cast_slice(v);
    let rows = Rows::new(
        cast_slice(matrix.pairs()),
        lines::<L>(matrix.stride()),
        v.len(),
    );
    let (whole, rest) = index.split_at(index.len() - index.len() % V::COUNT.max(4));
    let zero = V::zero(lanes);
    let (mut take, mut fours) = (
        sink.groups::<L, V>(lanes, start, whole.len() / V::COUNT),
        [[zero; 4]; 4],
    );
    for (group, index) in whole.as_chunks().0.iter().enumerate() {
        let ([mut a, mut b, mut c, mut d], mut v) = (rows.four(index), v);
        let mut sums = [zero; 4];
        loop {
            for_each_line!(k < v.len(), {
                let v = V::load(lanes, v[k]);
                sums[0] = sums[0].plus(V::load(lanes, a[k]), v);
                sums[1] = sums[1].plus(V::load(lanes, b[k]), v);
                sums[2] = sums[2].plus(V::load(lanes, c[k]), v);
                sums[3] = sums[3].plus(V::load(lanes, d[k]), v);
            });
            if v.len() <= PIECE {
                break;
            }
            (a, b, c, d, v) = (
                &a[PIECE..],
                &b[PIECE..],
                &c[PIECE..],
                &d[PIECE..],
                &v[PIECE..],
            );
        }
        if V::COUNT == 2 {
            take(2 * group, V::totals(|k| sums[k]));
            take(2 * group + 1, V::totals(|k| sums[2 + k]));
        } else {
            let count = V::COUNT / 4;
            fours[group % count] = sums;
            if (group + 1) % count == 0 {
                take(group / count, V::totals(|k| fours[k / 4][k % 4]));
            }
        }
    }
    drop(take);
    for (k, &j) in (start + whole.len()..).zip(rest) {
        let mut sum = zero;
        for (&a, &v) in rows.at(j).iter().zip(v) {
            sum = sum.plus(V::load(lanes, a), V::load(lanes, v));
        }
        sink.take(k, sum.total());
    }
    sink
}

#[inline(always)]
pub fn gather<L: Lanes, V: Vector<L>>(
    lanes: L,
    (index, start): Index,
    weights: impl Weights<V::Number>,
    matrix: &Tall,
    sum: &mut [f64x2],
) {
    let (data, stride) = (cast_slice(matrix.pairs()), lines::<L>(matrix.stride()));
    let (fours, rest) = index.as_chunks();
    let pairs = weights.from(start).pairs(2 * fours.len());
    for (piece, sum) in cast_slice_mut(sum).chunks_mut(PIECE).enumerate() {
        let rows = Rows::new(&data[piece * PIECE..], stride, sum.len());
        for (group, index) in fours.iter().enumerate() {
            let [p, q] = V::spread(lanes, pairs(2 * group));
            let [r, s] = V::spread(lanes, pairs(2 * group + 1));
            let [a, b, c, d] = rows.four(index);
            for_each_line!(k < sum.len(), {
                let half = V::load(lanes, sum[k])
                    .plus(p, V::load(lanes, a[k]))
                    .plus(q, V::load(lanes, b[k]));
                sum[k] = half
                    .plus(r, V::load(lanes, c[k]))
                    .plus(s, V::load(lanes, d[k]))
                    .line();
            });
        }
        for (k, &j) in (start + 4 * fours.len()..).zip(rest) {
            let p = V::splat(lanes, weights.at(k));
            for (sum, &a) in sum.iter_mut().zip(rows.at(j)) {
                *sum = V::load(lanes, *sum).plus(p, V::load(lanes, a)).line();
            }
        }
    }
}

#[inline(always)]
pub fn scatter<L: Lanes, V: Vector<L>>(
    lanes: L,
    (index, start): Index,
    weights: impl Weights<V::Number>,
    v: &[f64x2],
    out: &mut Tall,
) {
    let v: &[L::Line] = cast_slice(v);
    let (data, stride) = (
        Cell::from_mut(cast_slice_mut(out.pairs_mut())).as_slice_of_cells(),
        v.len(),
    );
    let (fours, rest) = index.as_chunks();
    let pairs = weights.from(start).pairs(2 * fours.len());
    for (piece, v) in v.chunks(PIECE).enumerate() {
        let rows = Rows::new(&data[piece * PIECE..], stride, v.len());
        for (group, index) in fours.iter().enumerate() {
            let [p, q] = V::spread(lanes, pairs(2 * group));
            let [r, s] = V::spread(lanes, pairs(2 * group + 1));
            let [a, b, c, d] = rows.four(index);
            for_each_line!(k < v.len(), {
                let v = V::load(lanes, v[k]);
                add(lanes, &a[k], p, v);
                add(lanes, &b[k], q, v);
                add(lanes, &c[k], r, v);
                add(lanes, &d[k], s, v);
            });
        }
        for (k, &j) in (start + 4 * fours.len()..).zip(rest) {
            let p = V::splat(lanes, weights.at(k));
            for (to, &v) in rows.at(j).iter().zip(v) {
                add(lanes, to, p, V::load(lanes, v));
            }
        }
    }
}

#[inline(always)]
fn add<L: Lanes, V: Vector<L>>(lanes: L, to: &Cell<L::Line>, weight: V, v: V) {
    to.set(V::load(lanes, to.get()).plus(weight, v).line());
}

/// The rows of a matrix that has at least one, each found with a single bounds check.
struct Rows<'a, T> {
    data: &'a [T],
    stride: usize,
    length: usize,
    last_start: usize,
}

impl<'a, T> Rows<'a, T> {
    /// `length` lines of each row.
    #[inline(always)]
    fn new(data: &'a [T], stride: usize, length: usize) -> Self {
        assert!(length <= data.len());
        Self {
            data,
            stride,
            length,
            last_start: data.len() - length,
        }
    }

    #[inline(always)]
    fn at(&self, j: u32) -> &'a [T] {
        let start = j as usize * self.stride;
        // From this the compiler proves both checks of the next line.
        assert!(start <= self.last_start);
        &self.data[start..][..self.length]
    }

    #[inline(always)]
    fn four(&self, &[a, b, c, d]: &[u32; 4]) -> [&'a [T]; 4] {
        [self.at(a), self.at(b), self.at(c), self.at(d)]
    }
}
