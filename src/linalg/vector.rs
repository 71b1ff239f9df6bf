//! Sums over plain slices.

use std::slice::SliceIndex;

use wide::bytemuck::{bytes_of, bytes_of_mut, pod_read_unaligned};
use wide::f64x2;

/// Indexing whose failures all share one call. The loops are compiled many times over, and a
/// message for each of their checks would make them half as large again.
pub(crate) trait Part<T> {
    fn part<I: SliceIndex<[T]>>(&self, index: I) -> &I::Output;
    fn part_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> &mut I::Output;
}

impl<T> Part<T> for [T] {
    #[inline(always)]
    fn part<I: SliceIndex<[T]>>(&self, index: I) -> &I::Output {
        self.get(index).unwrap_or_else(|| out_of_range())
    }

    #[inline(always)]
    fn part_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> &mut I::Output {
        self.get_mut(index).unwrap_or_else(|| out_of_range())
    }
}

#[cold]
#[inline(never)]
pub(crate) fn out_of_range() -> ! {
    panic!("an index is out of range in a kernel")
}

/// One vector load, which building the pair from its two numbers would not give.
#[inline(always)]
pub(crate) fn read(pair: &[f64; 2]) -> f64x2 {
    pod_read_unaligned(bytes_of(pair))
}

#[inline(always)]
pub(crate) fn write(pair: &mut [f64; 2], value: f64x2) {
    bytes_of_mut(pair).copy_from_slice(bytes_of(&value));
}

/// `Σ term(a[k], b[k])`, in eight interleaved partial sums.
#[inline(always)]
fn sum(a: &[f64], b: &[f64], term: impl Fn(f64x2, f64x2) -> f64x2) -> f64 {
    debug_assert_eq!(a.len(), b.len());
    let ((blocks_a, rest_a), (blocks_b, rest_b)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [f64x2::ZERO; 4];
    for (a, b) in blocks_a.iter().zip(blocks_b) {
        let (a, b) = (a.as_chunks().0, b.as_chunks().0);
        for k in 0..4 {
            sums[k] += term(read(&a[k]), read(&b[k]));
        }
    }
    for (&a, &b) in rest_a.iter().zip(rest_b) {
        sums[0] += term(f64x2::new([a, 0.0]), f64x2::new([b, 0.0]));
    }
    let [low, high] = ((sums[0] + sums[1]) + (sums[2] + sums[3])).to_array();
    low + high
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    sum(a, b, |a, b| a * b)
}

pub(crate) fn norm_squared(a: &[f64]) -> f64 {
    sum(a, a, |a, _| a * a)
}

pub(crate) fn norm(a: &[f64]) -> f64 {
    norm_squared(a).sqrt()
}

pub(crate) fn norm_l1(a: &[f64]) -> f64 {
    sum(a, a, |a, _| a.abs())
}

pub(crate) fn norm_max(a: &[f64]) -> f64 {
    a.iter().fold(0.0, |largest, a| a.abs().max(largest))
}

pub(crate) fn distance_squared(a: &[f64], b: &[f64]) -> f64 {
    sum(a, b, |a, b| (a - b) * (a - b))
}

pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    distance_squared(a, b).sqrt()
}

/// `size / reference`, or the size itself when the reference is zero.
pub(crate) fn relative(size: f64, reference: f64) -> f64 {
    if reference > 0.0 {
        size / reference
    } else {
        size
    }
}

/// `y += weight · x`.
pub(crate) fn add_scaled(y: &mut [f64], weight: f64, x: &[f64]) {
    for (y, x) in y.iter_mut().zip(x) {
        *y += weight * x;
    }
}

/// `y += x²`, entry by entry. A function of its own, so that V8 can optimise it while a caller's
/// loop over rows is still running.
#[inline(never)]
pub(crate) fn add_squares(y: &mut [f64], x: &[f64]) {
    for (y, x) in y.iter_mut().zip(x) {
        *y += x * x;
    }
}

/// `Σ a²·weight`.
#[inline(never)]
pub(crate) fn weighted_norm_squared(a: &[f64], weights: &[f64]) -> f64 {
    a.iter()
        .zip(weights)
        .map(|(a, weight)| a * a * weight)
        .sum()
}

/// The soft threshold: the prox of `threshold · |·|`.
pub(crate) fn soft(value: f64, threshold: f64) -> f64 {
    if value.abs() <= threshold {
        0.0
    } else {
        value - threshold.copysign(value)
    }
}
