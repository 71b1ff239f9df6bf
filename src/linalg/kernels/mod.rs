//! The three SIMD loops under every product with a sparse matrix or a vector.
//!
//! Each visits chosen rows of a [`Tall`] matrix, which are contiguous pairs of numbers. Whichever
//! version of a loop runs, it adds in the same order.

mod long;
mod short;
mod streams;

use std::cell::Cell;

use wide::f64x2;

use super::Tall;
pub(crate) use streams::{Sink, Weights};

/// The numbers of two rows.
type Two = [u32; 2];

/// Calls the loop that suits rows of `$pairs` pairs.
macro_rules! by_length {
    ($is_hot:expr, $pairs:expr, $kernel:ident($($argument:expr),*)) => {
        if $is_hot {
            match $pairs {
                1 => short::$kernel::<1>($($argument),*),
                2 => short::$kernel::<2>($($argument),*),
                3 => short::$kernel::<3>($($argument),*),
                4 => short::$kernel::<4>($($argument),*),
                5 => short::$kernel::<5>($($argument),*),
                6 => short::$kernel::<6>($($argument),*),
                _ => long::$kernel($($argument),*),
            }
        } else {
            long::$kernel($($argument),*)
        }
    };
}

/// Hands `⟨row index[k], v⟩` to `sink` for every `k`.
pub(crate) fn dots<S: Sink>(matrix: &Tall, index: &[u32], v: &[f64x2], mut sink: S) -> S {
    let fours = in_fours(index);
    if !fours.is_empty() {
        by_length!(
            S::IS_HOT,
            v.len(),
            dots(matrix.pairs(), fours, v, &mut sink)
        );
    }
    for (k, j) in left_over(index) {
        let mut sum = f64x2::ZERO;
        for (&pair, &v) in matrix.paired_row(j).iter().zip(v) {
            sum += pair * v;
        }
        sink.take(k, totals(sum, sum).to_array()[0]);
    }
    sink
}

/// `sum += Σₖ weights[k] · row index[k]`.
pub(crate) fn gather<W: Weights>(matrix: &Tall, index: &[u32], weights: W, sum: &mut [f64x2]) {
    let fours = in_fours(index);
    if !fours.is_empty() {
        by_length!(
            W::IS_HOT,
            sum.len(),
            gather(matrix.pairs(), fours, weights, sum)
        );
    }
    for (k, j) in left_over(index) {
        add_scaled(sum, weights.at(k), matrix.paired_row(j));
    }
}

/// `row index[k] += weights[k] · v` for every `k`.
pub(crate) fn scatter<W: Weights>(matrix: &mut Tall, index: &[u32], weights: W, v: &[f64x2]) {
    let fours = in_fours(index);
    if !fours.is_empty() {
        by_length!(
            W::IS_HOT,
            v.len(),
            scatter(matrix.pairs_mut(), fours, weights, v)
        );
    }
    for (k, j) in left_over(index) {
        add_scaled(matrix.paired_row_mut(j), weights.at(k), v);
    }
}

/// As much of `index` as makes whole groups of four, which is what the loops take.
#[inline(always)]
fn in_fours(index: &[u32]) -> &[Two] {
    index[..index.len() / 4 * 4].as_chunks().0
}

/// The places and rows that come after the last group of four.
#[inline(always)]
fn left_over(index: &[u32]) -> impl Iterator<Item = (usize, usize)> {
    (index.len() / 4 * 4..index.len()).map(|k| (k, index[k] as usize))
}

#[inline(always)]
fn add_scaled(sum: &mut [f64x2], weight: f64, row: &[f64x2]) {
    for (sum, &pair) in sum.iter_mut().zip(row) {
        *sum += f64x2::splat(weight) * pair;
    }
}

/// The rows of a matrix that has at least one, each found with a single bounds check.
struct Rows<'a, T> {
    data: &'a [T],
    stride: usize,
    length: usize,
    last_start: usize,
}

impl<'a> Rows<'a, Cell<f64x2>> {
    #[inline(always)]
    fn to_change(data: &'a mut [f64x2], length: usize) -> Self {
        Self::new(Cell::from_mut(data).as_slice_of_cells(), length)
    }
}

impl<'a, T> Rows<'a, T> {
    #[inline(always)]
    fn new(data: &'a [T], length: usize) -> Self {
        assert!(length <= data.len());
        Self {
            data,
            stride: length,
            length,
            last_start: data.len() - length,
        }
    }

    /// The `length` pairs of each row that begin at pair `first`.
    #[inline(always)]
    fn part(&self, first: usize, length: usize) -> Self {
        Self {
            stride: self.stride,
            ..Self::new(&self.data[first..], length)
        }
    }

    #[inline(always)]
    fn at(&self, j: u32) -> &'a [T] {
        let start = j as usize * self.stride;
        // From this the compiler proves both checks of the next line.
        assert!(start <= self.last_start);
        &self.data[start..][..self.length]
    }
}

/// The sum of the two lanes of each.
#[inline(always)]
fn totals(first: f64x2, second: f64x2) -> f64x2 {
    let ([a, b], [c, d]) = (first.to_array(), second.to_array());
    f64x2::new([a, c]) + f64x2::new([b, d])
}

/// Each of two weights in both lanes.
#[inline(always)]
fn spread(weights: f64x2) -> [f64x2; 2] {
    let [a, b] = weights.to_array();
    [f64x2::splat(a), f64x2::splat(b)]
}

#[inline(always)]
fn add(to: &Cell<f64x2>, term: f64x2) {
    to.set(to.get() + term);
}

#[cfg(test)]
mod tests;
