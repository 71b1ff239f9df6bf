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
fn product<L: Lanes, const W: usize>(
    lanes: L,
    row: &[L::Line; W],
    v: &[L::Doubles; W],
) -> L::Doubles {
    let mut sum = L::Doubles::load(lanes, row[0]) * v[0];
    for k in 1..W {
        sum = sum.plus(L::Doubles::load(lanes, row[k]), v[k]);
    }
    sum
}

#[inline(always)]
pub fn dots<L: Lanes, const W: usize, S: Sink>(
    lanes: L,
    batch: Batch,
    left: &Tall,
    right: &Tall,
    mut sink: S,
) -> S {
    let (left, right) = (rows::<L, W>(left), rows::<L, W>(right));
    for run in batch.runs {
        let (index, v) = (
            batch.index(run),
            Vector::load_row(lanes, left.part(run.row)),
        );
        // As in the long loop, since a sink may add up groups and single products differently.
        let (whole, rest) = index.split_at(index.len() - index.len() % L::COUNT.max(4));
        let count = whole.len() / L::COUNT;
        let (groups, mut take) = (
            L::groups(whole, 0, count),
            sink.groups(lanes, run.start, count),
        );
        for k in 0..count {
            let group = &groups[k];
            let products = L::totals(
                #[inline(always)]
                |lane| product(lanes, right.part(group[lane] as usize), &v),
            );
            take(k, products);
        }
        drop(take);
        for (k, &j) in (run.end - rest.len()..).zip(rest) {
            sink.take(k, L::total(product(lanes, right.part(j as usize), &v)));
        }
    }
    sink
}

#[inline(always)]
pub fn gather<L: Lanes, V: Vector<L>, const W: usize>(
    lanes: L,
    batch: Batch,
    weights: impl Weights,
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
            let (p, a) = (
                V::splat(lanes, weights.at(run.end - 1)),
                rows.part(j as usize),
            );
            for k in 0..W {
                sum[k] = sum[k].plus(p, V::load(lanes, a[k]));
            }
        }
        V::store_row(sum, out);
    }
}

#[inline(always)]
pub fn scatter<L: Lanes, V: Vector<L>, const W: usize>(
    lanes: L,
    batch: Batch,
    weights: impl Weights,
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
