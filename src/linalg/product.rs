//! Products of dense matrices, in tiles of four rows by two pairs that stay in registers.
//!
//! Each entry is summed in the order of a plain loop.

use std::ops::Range;

use wide::bytemuck::cast_slice;
use wide::f64x2;

use super::Tall;

/// Rows that a product takes at once, so that they stay in the first-level cache.
const BLOCK: usize = 64;
/// Strips that a product takes at once, so that they stay in the second-level cache.
const STRIPS: usize = 16;

type Tile = [[f64x2; 2]; 4];

/// Adds the outer product of `a` and `b`.
#[inline(always)]
fn add_outer(tile: &mut Tile, a: [f64; 4], b: [f64x2; 2]) {
    for (row, a) in tile.iter_mut().zip(&a) {
        row[0] += f64x2::splat(*a) * b[0];
        row[1] += f64x2::splat(*a) * b[1];
    }
}

/// Two pairs from each of a range of rows, side by side in memory.
struct Strip {
    /// Where the two lie in a row. At the end of a row of odd length, they are the same.
    places: [usize; 2],
    rows: Range<usize>,
    pairs: Vec<[f64x2; 2]>,
}

impl Strip {
    fn new(matrix: &Tall, first: usize, rows: Range<usize>) -> Self {
        let stride = matrix.stride();
        let places = [first, (first + 1).min(stride - 1)];
        let pairs = matrix.pairs()[rows.start * stride..rows.end * stride]
            .chunks_exact(stride)
            .map(|row| [row[places[0]], row[places[1]]])
            .collect();
        Self {
            places,
            rows,
            pairs,
        }
    }

    /// Without the rows of zeros at either end.
    fn trimmed(mut self) -> Self {
        let is_used = |pairs: &[f64x2; 2]| pairs.map(f64x2::to_array) != [[0.0; 2]; 2];
        let end = self.pairs.iter().rposition(is_used).map_or(0, |k| k + 1);
        let start = self.pairs.iter().position(is_used).unwrap_or(0);
        self.pairs.truncate(end);
        self.pairs.drain(..start);
        self.rows = self.rows.start + start..self.rows.start + end;
        self
    }
}

impl Tall {
    /// Changes the tile at the given rows and pairs. A row or pair that is named twice must get
    /// the same change twice.
    #[inline(always)]
    fn change_tile(
        &mut self,
        rows: [usize; 4],
        places: [usize; 2],
        change: impl FnOnce(&mut Tile),
    ) {
        let (stride, pairs) = (self.stride(), self.pairs_mut());
        let mut tile = Tile::default();
        for (row, &i) in tile.iter_mut().zip(&rows) {
            *row = [pairs[i * stride + places[0]], pairs[i * stride + places[1]]];
        }
        change(&mut tile);
        for (row, &i) in tile.iter().zip(&rows) {
            [pairs[i * stride + places[0]], pairs[i * stride + places[1]]] = *row;
        }
    }

    /// `self += a · b`. Zeros above and below each strip of `b` are passed over, which halves the
    /// work when `b` is triangular.
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        let strips: Vec<Strip> = (0..b.stride())
            .step_by(2)
            .map(|first| Strip::new(b, first, 0..b.rows()).trimmed())
            .collect();
        for strips in strips.chunks(STRIPS) {
            for first in (0..a.rows()).step_by(4) {
                self.add_four_rows(four_from(first, a.rows()), a, strips);
            }
        }
    }

    #[inline(never)]
    fn add_four_rows(&mut self, rows: [usize; 4], a: &Self, strips: &[Strip]) {
        let [p, q, r, s] = [
            a.row(rows[0]),
            a.row(rows[1]),
            a.row(rows[2]),
            a.row(rows[3]),
        ];
        for strip in strips {
            let (start, b) = (strip.rows.start, &strip.pairs[..]);
            let span = start..start + b.len();
            let [p, q, r, s] = [
                &p[span.clone()],
                &q[span.clone()],
                &r[span.clone()],
                &s[span],
            ];
            self.change_tile(rows, strip.places, |tile| {
                for k in 0..b.len() {
                    add_outer(tile, [p[k], q[k], r[k], s[k]], b[k]);
                }
            });
        }
    }

    /// `self · other`.
    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::zeros(self.rows(), other.width());
        product.add_product(self, other);
        product
    }

    /// `selfᵀ · other`.
    pub fn transposed_times(&self, other: &Self) -> Self {
        self.partial_product(other, false)
    }

    /// `selfᵀ · self`.
    pub fn gram(&self) -> Self {
        let mut gram = self.partial_product(self, true);
        for k in 1..self.width() {
            for j in 0..k {
                gram.row_mut(k)[j] = gram.row(j)[k];
            }
        }
        gram
    }

    /// `selfᵀ · other`, without the tiles left of the diagonal if `upper_only`.
    fn partial_product(&self, other: &Self, upper_only: bool) -> Self {
        // The zero that pads an odd width gets a row too.
        let mut product = Self::zeros(2 * self.stride(), other.width());
        for start in (0..self.rows()).step_by(BLOCK) {
            let rows = start..self.rows().min(start + BLOCK);
            let strips_of = |matrix: &Self| -> Vec<Strip> {
                let firsts = (0..matrix.stride()).step_by(2);
                firsts
                    .map(|first| Strip::new(matrix, first, rows.clone()))
                    .collect()
            };
            let own = strips_of(self);
            let others = if upper_only {
                Vec::new()
            } else {
                strips_of(other)
            };
            for (k, a) in own.iter().enumerate() {
                product.add_strips(a, if upper_only { &own[k..] } else { &others });
            }
        }
        Self::from_fn(self.width(), other.width(), |i, j| product.row(i)[j])
    }

    /// Adds `aᵀ · b` for each strip `b`.
    #[inline(never)]
    fn add_strips(&mut self, a: &Strip, strips: &[Strip]) {
        let [p, q] = a.places;
        for b in strips {
            self.change_tile([2 * p, 2 * p + 1, 2 * q, 2 * q + 1], b.places, |tile| {
                for (a, b) in cast_slice(&a.pairs).iter().zip(&b.pairs) {
                    add_outer(tile, *a, *b);
                }
            });
        }
    }
}

/// Four rows from `first`, with the last of `count` in place of those beyond it.
fn four_from(first: usize, count: usize) -> [usize; 4] {
    let row = |k: usize| (first + k).min(count - 1);
    [row(0), row(1), row(2), row(3)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Random;

    #[test]
    fn products_equal_plain_sums_on_full_triangular_and_zero_matrices() {
        let mut random = Random::new(7, 0);
        let plain = |a: &Tall, b: &Tall| {
            let entry = |i: usize, j: usize| (0..b.rows()).map(|k| a.row(i)[k] * b.row(k)[j]).sum();
            Tall::from_fn(a.rows(), b.width(), entry).to_row_major()
        };
        for width in [1, 2, 3, 4, 5, 15, 30, 75] {
            let a = Tall::gaussian(67 + width % 4, width, &mut random);
            assert_eq!(a.gram().to_row_major(), plain(&a.transposed(), &a));
            for is_kept in [|_, _| true, |i, j| i <= j, |i, j| i >= j, |_, _| false] {
                let b = Tall::from_fn(width, width, |i, j| {
                    f64::from(is_kept(i, j)) * random.normal()
                });
                assert_eq!(a.times(&b).to_row_major(), plain(&a, &b));
                assert_eq!(
                    a.transposed().transposed_times(&b).to_row_major(),
                    plain(&a, &b)
                );
            }
        }
    }
}
