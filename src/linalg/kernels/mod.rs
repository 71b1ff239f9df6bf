//! The three SIMD loops under every product with a sparse matrix or a vector.
//!
//! Each visits chosen rows of a [`Tall`] matrix. `gather` and `scatter` add in the order of a plain
//! loop, and `dots` lane by lane. Each is compiled for every instruction set and short length of row.

mod long;
mod short;
mod streams;

use wide::f64x2;

use super::lanes::{Lanes, Number, Pairs, Vector, enter, lines, with_lanes, with_length};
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
        _ => enter!(
            Pairs,
            long::dots::<_, f64x2, _>(Pairs, (index, 0), matrix, v, out)
        ),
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

impl Batch<'_> {
    /// Hands entry `(i, j)` of `left · rightᵀ` to `sink`, for each entry of the batch. With `out`,
    /// it also does a [`gather`](Self::gather) from `right`, by the sink's weights.
    pub fn dots<T: Number, S: Sink<T>>(
        self,
        factors: [&Tall; 2],
        sink: S,
        out: Option<&mut Slab>,
    ) -> S {
        with_lanes!(factors[1].stride(), lanes => {
            batch_dots::<_, T::Vector<_>, S>(lanes, self, factors, sink, out)
        })
    }

    /// Adds the weight of each entry `(i, j)` times row `j` of `matrix` to row `i` of `out`.
    pub fn gather<T: Number>(self, weights: impl Weights<T>, matrix: &Tall, out: &mut Slab) {
        with_lanes!(matrix.stride(), lanes => {
            batch_gather::<_, T::Vector<_>>(lanes, self, weights, matrix, out)
        });
    }

    /// Adds the weight of each entry `(i, j)` times row `i` of `matrix` to row `j` of `out`.
    pub fn scatter<T: Number>(self, weights: impl Weights<T>, matrix: &Tall, out: &mut Tall) {
        with_lanes!(matrix.stride(), lanes => {
            batch_scatter::<_, T::Vector<_>>(lanes, self, weights, matrix, out)
        });
    }
}

fn batch_dots<L: Lanes, V: Vector<L>, S: Sink<V::Number>>(
    lanes: L,
    batch: Batch,
    factors @ [left, right]: [&Tall; 2],
    mut sink: S,
    mut out: Option<&mut Slab>,
) -> S {
    with_length!(
        lines::<L>(right.stride()),
        V::SHORT,
        W => {
            // Narrow vectors have too few registers to do both at once.
            let out = out.take_if(|_| L::IS_WIDE);
            sink = enter!(lanes, {
                short::dots::<L, V, W, S>(lanes, batch, factors, sink, out.filter(|_| L::IS_WIDE))
            });
        },
        for run in batch.runs {
            let (index, v) = ((batch.index(run), run.start), left.padded_row(run.row));
            sink = enter!(lanes, long::dots::<L, V, S>(lanes, index, right, v, sink));
        }
    );
    if let Some(out) = out {
        batch_gather::<L, V>(lanes, batch, sink.weights(), right, out);
    }
    sink
}

fn batch_gather<L: Lanes, V: Vector<L>>(
    lanes: L,
    batch: Batch,
    weights: impl Weights<V::Number>,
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
    weights: impl Weights<V::Number>,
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
