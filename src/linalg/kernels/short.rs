//! The loops for rows of `W` pairs, few enough for the vector to stay in registers. They take two
//! rows at once; with more, V8 runs out of registers.

use wide::f64x2;

use super::{Rows, Sink, Two, Weights, add, spread, totals};

#[inline(always)]
fn load<const W: usize>(v: &[f64x2]) -> [f64x2; W] {
    let mut pairs = [f64x2::ZERO; W];
    pairs.copy_from_slice(v);
    pairs
}

#[inline(always)]
fn product<const W: usize>(row: &[f64x2], v: &[f64x2; W]) -> f64x2 {
    let mut sum = row[0] * v[0];
    for k in 1..W {
        sum += row[k] * v[k];
    }
    sum
}

#[inline(never)]
pub fn dots<const W: usize>(data: &[f64x2], index: &[Two], v: &[f64x2], sink: &mut impl Sink) {
    let (rows, v) = (Rows::new(data, W), load::<W>(v));
    let mut take = sink.pairs(index.len());
    for (pair, &[a, b]) in index.iter().enumerate() {
        let (a, b) = (rows.at(a), rows.at(b));
        take(pair, totals(product(a, &v), product(b, &v)));
    }
}

#[inline(never)]
pub fn gather<const W: usize>(
    data: &[f64x2],
    index: &[Two],
    weights: impl Weights,
    out: &mut [f64x2],
) {
    let (rows, mut sum) = (Rows::new(data, W), load::<W>(out));
    let weights = weights.pairs(index.len());
    for (pair, &[a, b]) in index.iter().enumerate() {
        let ([p, q], a, b) = (spread(weights(pair)), rows.at(a), rows.at(b));
        for k in 0..W {
            sum[k] = sum[k] + p * a[k] + q * b[k];
        }
    }
    out.copy_from_slice(&sum);
}

#[inline(never)]
pub fn scatter<const W: usize>(
    data: &mut [f64x2],
    index: &[Two],
    weights: impl Weights,
    v: &[f64x2],
) {
    let (rows, v) = (Rows::to_change(data, W), load::<W>(v));
    let weights = weights.pairs(index.len());
    for (pair, &[a, b]) in index.iter().enumerate() {
        let ([p, q], a, b) = (spread(weights(pair)), rows.at(a), rows.at(b));
        for k in 0..W {
            add(&a[k], p * v[k]);
            add(&b[k], q * v[k]);
        }
    }
}
