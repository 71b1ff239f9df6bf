//! The loops for rows of `W` lines, few enough for the vector to stay in registers. They take two
//! rows at once; with more, V8 runs out of registers.

// With these loops over a range, the compiler drops the checks on the weights.
#![allow(clippy::needless_range_loop)]

use wide::bytemuck::{cast_slice, cast_slice_mut};

use super::{Batch, Sink, Weights};
use crate::linalg::lanes::{Lanes, Vector};
use crate::linalg::tall::{Slab, Tall};
use crate::linalg::vector::Part;

#[inline(always)]
fn rows<L: Lanes, const W: usize>(matrix: &Tall) -> &[[L::Line; W]] {
    cast_slice(matrix.pairs()).as_chunks().0
}

#[inline(always)]
fn product<L: Lanes, V: Vector<L>, const W: usize>(lanes: L, row: &[L::Line; W], v: &[V; W]) -> V {
    let mut sum = V::load(lanes, row[0]) * v[0];
    for k in 1..W {
        sum = sum.plus(V::load(lanes, row[k]), v[k]);
    }
    sum
}

/// `sum += weight · row`.
#[inline(always)]
fn add_row<L: Lanes, V: Vector<L>, const W: usize>(
    lanes: L,
    sum: &mut [V; W],
    weight: V::Number,
    row: &[L::Line; W],
) {
    for k in 0..W {
        sum[k] = sum[k].plus(V::splat(lanes, weight), V::load(lanes, row[k]));
    }
}

#[inline(always)]
fn add_group<L: Lanes, V: Vector<L>, const W: usize>(
    lanes: L,
    sum: &mut [V; W],
    weights: &V::Group<V::Number>,
    index: Option<&V::Group<u32>>,
    rows: &[[L::Line; W]],
) {
    if let Some(index) = index {
        for lane in 0..V::COUNT {
            add_row(lanes, sum, weights[lane], rows.part(index[lane] as usize));
        }
    }
}

/// With `out`, it also gathers the rows of `right` by the sink's weights. It does so one group
/// behind, which gives the processor work while it waits for the next group's rows.
#[inline(always)]
pub fn dots<L: Lanes, V: Vector<L>, const W: usize, S: Sink<V::Number>>(
    lanes: L,
    batch: Batch,
    [left, right]: [&Tall; 2],
    mut sink: S,
    mut out: Option<&mut Slab>,
) -> S {
    let (left, right) = (rows::<L, W>(left), rows::<L, W>(right));
    for run in batch.runs {
        let (index, v) = (batch.index(run), V::load_row(lanes, left.part(run.row)));
        // As in the long loop, since a sink may add up groups and single products differently.
        let (whole, rest) = index.split_at(index.len() - index.len() % V::COUNT.max(4));
        let count = whole.len() / V::COUNT;
        let (groups, mut take) = (
            V::groups(whole, 0, count),
            sink.groups::<L, V>(lanes, run.start, count),
        );
        let (mut sum, mut weights) = ([V::zero(lanes); W], V::zero(lanes).group());
        let gathered = |k: usize| groups.get(k.wrapping_sub(1)).filter(|_| out.is_some());
        for k in 0..count {
            let group = &groups[k];
            let products = V::totals(
                #[inline(always)]
                |lane| product(lanes, right.part(group[lane] as usize), &v),
            );
            add_group(lanes, &mut sum, &weights, gathered(k), right);
            weights = take(k, products).group();
        }
        add_group(lanes, &mut sum, &weights, gathered(count), right);
        drop(take);
        for (k, &j) in (run.end - rest.len()..).zip(rest) {
            let row = right.part(j as usize);
            add_row(
                lanes,
                &mut sum,
                sink.take(k, product(lanes, row, &v).total()),
                row,
            );
        }
        if let Some(out) = &mut out {
            for (line, sum) in cast_slice_mut(out.padded_row(run.row)).iter_mut().zip(sum) {
                *line = (V::load(lanes, *line) + sum).line();
            }
        }
    }
    sink
}

#[inline(always)]
pub fn gather<L: Lanes, V: Vector<L>, const W: usize>(
    lanes: L,
    batch: Batch,
    weights: impl Weights<V::Number>,
    matrix: &Tall,
    out: &mut Slab,
) {
    let (rows, first) = (rows::<L, W>(matrix), out.first());
    let (out, _) = cast_slice_mut(out.pairs).as_chunks_mut::<W>();
    for run in batch.runs {
        let ((index, rest), out) = (batch.index(run).as_chunks(), out.part_mut(run.row - first));
        let (mut sum, pairs) = (
            V::load_row::<W>(lanes, out),
            weights.from(run.start).pairs(index.len()),
        );
        for pair in 0..index.len() {
            let [a, b] = index[pair];
            let ([p, q], a, b) = (
                V::spread(lanes, pairs(pair)),
                rows.part(a as usize),
                rows.part(b as usize),
            );
            for k in 0..W {
                sum[k] = sum[k]
                    .plus(p, V::load(lanes, a[k]))
                    .plus(q, V::load(lanes, b[k]));
            }
        }
        if let &[j] = rest {
            add_row(
                lanes,
                &mut sum,
                weights.at(run.end - 1),
                rows.part(j as usize),
            );
        }
        V::store_row(sum, out);
    }
}

#[inline(always)]
pub fn scatter<L: Lanes, V: Vector<L>, const W: usize>(
    lanes: L,
    batch: Batch,
    weights: impl Weights<V::Number>,
    matrix: &Tall,
    out: &mut Tall,
) {
    let rows = rows::<L, W>(matrix);
    let (out, _) = cast_slice_mut(out.pairs_mut()).as_chunks_mut::<W>();
    for run in batch.runs {
        let ((index, rest), v) = (
            batch.index(run).as_chunks(),
            V::load_row(lanes, rows.part(run.row)),
        );
        let pairs = weights.from(run.start).pairs(index.len());
        for pair in 0..index.len() {
            let [a, b] = index[pair];
            let [p, q] = V::spread(lanes, pairs(pair));
            add_scaled(lanes, out.part_mut(a as usize), p, &v);
            add_scaled(lanes, out.part_mut(b as usize), q, &v);
        }
        if let &[j] = rest {
            let p = V::splat(lanes, weights.at(run.end - 1));
            add_scaled(lanes, out.part_mut(j as usize), p, &v);
        }
    }
}

#[inline(always)]
fn add_scaled<L: Lanes, V: Vector<L>, const W: usize>(
    lanes: L,
    row: &mut [L::Line; W],
    weight: V,
    v: &[V; W],
) {
    for k in 0..W {
        row[k] = V::load(lanes, row[k]).plus(weight, v[k]).line();
    }
}
