//! The loops for rows of `W` lines, few enough for the vector to stay in registers. They take two
//! rows at once; with more, V8 runs out of registers.

use wide::bytemuck::{cast_slice, cast_slice_mut};

use super::{Batch, Sink, Weights};
use crate::linalg::lanes::{Lanes, Vector};
use crate::linalg::tall::{Slab, Tall};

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
        sum = sum + L::Doubles::load(lanes, row[k]) * v[k];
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
        let (index, v) = (batch.index(run), Vector::load_row(lanes, &left[run.row]));
        // As in the long loop, since a sink may add up pairs and single products differently.
        let (fours, rest) = index.split_at(index.len() / 4 * 4);
        let (fours, _) = fours.as_chunks();
        let mut take = sink.pairs(run.start, fours.len());
        for (pair, &[a, b]) in fours.iter().enumerate() {
            let (a, b) = (&right[a as usize], &right[b as usize]);
            take(
                pair,
                L::totals(product(lanes, a, &v), product(lanes, b, &v)),
            );
        }
        drop(take);
        for (k, &j) in (run.end - rest.len()..).zip(rest) {
            let sum = product(lanes, &right[j as usize], &v);
            sink.take(k, L::totals(sum, sum).to_array()[0]);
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
        let ((index, rest), out) = (batch.index(run).as_chunks(), &mut out[run.row - first]);
        let (mut sum, pairs) = (
            V::load_row::<W>(lanes, out),
            weights.pairs(run.start, index.len()),
        );
        for (pair, &[a, b]) in index.iter().enumerate() {
            let ([p, q], a, b) = (
                V::spread(lanes, pairs(pair)),
                &rows[a as usize],
                &rows[b as usize],
            );
            for k in 0..W {
                sum[k] = sum[k] + p * V::load(lanes, a[k]) + q * V::load(lanes, b[k]);
            }
        }
        if let &[j] = rest {
            let (p, a) = (V::splat(lanes, weights.at(run.end - 1)), &rows[j as usize]);
            for k in 0..W {
                sum[k] = sum[k] + p * V::load(lanes, a[k]);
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
    out: &mut Slab,
) {
    let (rows, first) = (rows::<L, W>(matrix), out.first());
    let (out, _) = cast_slice_mut(out.pairs).as_chunks_mut::<W>();
    for run in batch.runs {
        let ((index, rest), v) = (
            batch.index(run).as_chunks(),
            V::load_row(lanes, &rows[run.row]),
        );
        let pairs = weights.pairs(run.start, index.len());
        for (pair, &[a, b]) in index.iter().enumerate() {
            let [p, q] = V::spread(lanes, pairs(pair));
            add_scaled(lanes, &mut out[a as usize - first], p, &v);
            add_scaled(lanes, &mut out[b as usize - first], q, &v);
        }
        if let &[j] = rest {
            let p = V::splat(lanes, weights.at(run.end - 1));
            add_scaled(lanes, &mut out[j as usize - first], p, &v);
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
        row[k] = (V::load(lanes, row[k]) + weight * v[k]).line();
    }
}
