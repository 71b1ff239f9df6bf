//! The three SIMD loops under every product with a sparse matrix or a vector.
//!
//! Each visits chosen rows of a [`Tall`] matrix. `gather` and `scatter` add in the order of a plain
//! loop, and `dots` lane by lane. Each is compiled for every instruction set and short length of row.

mod long;
mod short;
mod streams;

use wide::f64x2;

use super::lanes::{Lanes, Pairs, Vector, enter, lines, with_lanes, with_length};
use super::sparse::Batch;
use super::tall::{Slab, Tall};
pub(crate) use streams::{Sink, Weights, fetch_ahead};

/// Sets `out[k]` to `⟨row index[k], v⟩`, with the same bits on every platform.
pub(crate) fn dots<'a>(
    matrix: &Tall,
    index: &[u32],
    v: &[f64x2],
    out: &'a mut [f64],
) -> &'a mut [f64] {
    match index {
        [] => out,
        _ => enter!(Pairs, long::dots(Pairs, (index, 0), matrix, v, out)),
    }
}

/// `sum += Σₖ weights[k] · row index[k]`.
pub(crate) fn gather(matrix: &Tall, index: &[u32], weights: &[f64], sum: &mut [f64x2]) {
    if !index.is_empty() {
        enter!(
            Pairs,
            long::gather::<_, f64x2>(Pairs, (index, 0), weights, matrix, sum)
        );
    }
}

impl Tall {
    /// `Σₖ weights[k] · row index[k]`.
    pub fn combine_rows(&self, index: &[u32], weights: &[f64]) -> Vec<f64> {
        let mut sum = Self::zeros(1, self.width());
        gather(
            self,
            index,
            weights,
            &mut sum.pairs_mut()[..self.width().div_ceil(2)],
        );
        sum.row(0).to_vec()
    }

    /// `⟨row index[k], v⟩` for each `k`.
    pub fn row_products(&self, index: &[u32], v: &[f64]) -> Vec<f64> {
        let mut paired = Self::zeros(1, self.width());
        paired.row_mut(0).copy_from_slice(v);
        let mut products = vec![0.0; index.len()];
        dots(self, index, paired.paired_row(0), &mut products);
        products
    }
}

/// Calls `$loops` with the lanes that suit `$matrix`, and vectors of the precision of `$weights`.
macro_rules! on_vectors {
    ($loops:ident($batch:expr, $weights:expr, $matrix:expr, $out:ident: $Out:ty)) => {{
        fn on<L: Lanes, W: Weights>(lanes: L, batch: Batch, weights: W, matrix: &Tall, out: $Out) {
            if W::IS_SINGLE {
                $loops::<L, L::Singles>(lanes, batch, weights, matrix, out)
            } else {
                $loops::<L, L::Doubles>(lanes, batch, weights, matrix, out)
            }
        }
        with_lanes!($matrix.stride(), lanes => on(lanes, $batch, $weights, $matrix, $out))
    }};
}

impl Batch<'_> {
    /// Hands entry `(i, j)` of `left · rightᵀ` to `sink`, for each entry of the batch.
    pub fn dots<S: Sink>(self, left: &Tall, right: &Tall, sink: S) -> S {
        with_lanes!(right.stride(), lanes => batch_dots(lanes, self, left, right, sink))
    }

    /// Adds the weight of each entry `(i, j)` times row `j` of `matrix` to row `i` of `out`.
    pub fn gather(self, weights: impl Weights, matrix: &Tall, out: &mut Slab) {
        on_vectors!(batch_gather(self, weights, matrix, out: &mut Slab));
    }

    /// Adds the weight of each entry `(i, j)` times row `i` of `matrix` to row `j` of `out`.
    pub fn scatter(self, weights: impl Weights, matrix: &Tall, out: &mut Tall) {
        on_vectors!(batch_scatter(self, weights, matrix, out: &mut Tall));
    }
}

fn batch_dots<L: Lanes, S: Sink>(
    lanes: L,
    batch: Batch,
    left: &Tall,
    right: &Tall,
    mut sink: S,
) -> S {
    with_length!(
        lines::<L>(right.stride()),
        L::Doubles::SHORT,
        W => enter!(lanes, short::dots::<L, W, S>(lanes, batch, left, right, sink)),
        {
            for run in batch.runs {
                let (index, v) = ((batch.index(run), run.start), left.padded_row(run.row));
                sink = enter!(lanes, long::dots(lanes, index, right, v, sink));
            }
            sink
        }
    )
}

fn batch_gather<L: Lanes, V: Vector<L>>(
    lanes: L,
    batch: Batch,
    weights: impl Weights,
    matrix: &Tall,
    out: &mut Slab,
) {
    with_length!(
        lines::<L>(matrix.stride()),
        V::SHORT,
        W => enter!(lanes, short::gather::<L, V, W>(lanes, batch, weights, matrix, out)),
        for run in batch.runs {
            let (index, sum) = ((batch.index(run), run.start), out.padded_row(run.row));
            enter!(lanes, long::gather::<L, V>(lanes, index, weights, matrix, sum));
        }
    );
}

fn batch_scatter<L: Lanes, V: Vector<L>>(
    lanes: L,
    batch: Batch,
    weights: impl Weights,
    matrix: &Tall,
    out: &mut Tall,
) {
    with_length!(
        lines::<L>(matrix.stride()),
        V::SHORT,
        W => enter!(lanes, short::scatter::<L, V, W>(lanes, batch, weights, matrix, out)),
        for run in batch.runs {
            let (index, out) = ((batch.index(run), run.start), &mut *out);
            let v = matrix.padded_row(run.row);
            enter!(lanes, long::scatter::<L, V>(lanes, index, weights, v, out));
        }
    );
}

#[cfg(test)]
mod tests;
