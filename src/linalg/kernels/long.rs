//! The loops for rows of any length. They take four rows at once, which share each load of the
//! vector, hide the latency of the additions, and wait for the cache together.

use wide::f64x2;

use super::{Rows, Sink, Two, Weights, add, spread, totals};

/// Runs the body for each `k` below `count`, written out sixteen times. A pair then costs one
/// comparison, where a loop would also advance five pointers.
macro_rules! for_each_pair {
    ($k:ident < $count:expr, $body:block) => {
        for_each_pair!($k, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($k:ident, $count:expr, $body:block, $($at:literal)*) => {
        'pairs: {$(
            let $k = $at;
            if $k >= $count {
                break 'pairs;
            }
            $body
        )*}
    };
}

/// The pairs that [`for_each_pair`] reaches. Longer rows are taken in runs of this length.
const RUN: usize = 16;

#[inline(always)]
fn four<'a, T>(rows: &Rows<'a, T>, &[[a, b], [c, d]]: &[Two; 2]) -> [&'a [T]; 4] {
    [rows.at(a), rows.at(b), rows.at(c), rows.at(d)]
}

#[inline(never)]
pub fn dots(data: &[f64x2], index: &[Two], v: &[f64x2], sink: &mut impl Sink) {
    let (rows, (index, _)) = (Rows::new(data, v.len()), index.as_chunks());
    let mut take = sink.pairs(2 * index.len());
    for (group, index) in index.iter().enumerate() {
        let ([mut a, mut b, mut c, mut d], mut v) = (four(&rows, index), v);
        let mut sums = [f64x2::ZERO; 4];
        loop {
            for_each_pair!(k < v.len(), {
                sums[0] += a[k] * v[k];
                sums[1] += b[k] * v[k];
                sums[2] += c[k] * v[k];
                sums[3] += d[k] * v[k];
            });
            if v.len() <= RUN {
                break;
            }
            (a, b, c, d, v) = (&a[RUN..], &b[RUN..], &c[RUN..], &d[RUN..], &v[RUN..]);
        }
        take(2 * group, totals(sums[0], sums[1]));
        take(2 * group + 1, totals(sums[2], sums[3]));
    }
}

#[inline(never)]
pub fn gather(data: &[f64x2], index: &[Two], weights: impl Weights, sum: &mut [f64x2]) {
    let (whole, (index, _)) = (Rows::new(data, sum.len()), index.as_chunks());
    let weights = weights.pairs(2 * index.len());
    for (run, sum) in sum.chunks_mut(RUN).enumerate() {
        let rows = whole.part(run * RUN, sum.len());
        for (group, index) in index.iter().enumerate() {
            let ([p, q], [r, s]) = (spread(weights(2 * group)), spread(weights(2 * group + 1)));
            let [a, b, c, d] = four(&rows, index);
            for_each_pair!(k < sum.len(), {
                sum[k] = sum[k] + p * a[k] + q * b[k] + r * c[k] + s * d[k];
            });
        }
    }
}

#[inline(never)]
pub fn scatter(data: &mut [f64x2], index: &[Two], weights: impl Weights, v: &[f64x2]) {
    let (whole, (index, _)) = (Rows::to_change(data, v.len()), index.as_chunks());
    let weights = weights.pairs(2 * index.len());
    for (run, v) in v.chunks(RUN).enumerate() {
        let rows = whole.part(run * RUN, v.len());
        for (group, index) in index.iter().enumerate() {
            let ([p, q], [r, s]) = (spread(weights(2 * group)), spread(weights(2 * group + 1)));
            let [a, b, c, d] = four(&rows, index);
            for_each_pair!(k < v.len(), {
                let pair = v[k];
                add(&a[k], p * pair);
                add(&b[k], q * pair);
                add(&c[k], r * pair);
                add(&d[k], s * pair);
            });
        }
    }
}
