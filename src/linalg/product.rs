//! Products of dense matrices, in tiles of two rows by a few lines that stay in registers.
//!
//! Each entry is summed by one thread in the order of a plain loop, so it has the same bits on
//! every platform. The problem generators rely on that.

use std::ops::Range;

use wide::bytemuck::{cast_slice, cast_slice_mut};

use super::lanes::{Lanes, Vector, enter, lines, with_lanes, with_length};
use super::tall::{Slab, Tall};
use super::threads;
use super::vector::Part;

/// Rows that a product takes at once, so that they stay in the first-level cache.
const BLOCK: usize = 64;

impl Tall {
    /// `self += a · b`. Zeros above and below each panel of `b` are passed over, which nearly
    /// halves the work when `b` is large and triangular.
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        let parts = threads::fixed_parts(a.rows(), a.width() * b.width());
        let mut slabs = self.slabs(&threads::even_bounds(a.rows(), parts));
        with_lanes!(b.stride(), lanes => add_product(lanes, &mut slabs, a, b));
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
        let mut product = Self::zeros(self.width(), other.width());
        let parts = threads::fewest_parts(self.rows(), self.width() * other.width());
        let mut slabs = product.slabs(&threads::even_bounds(self.width(), parts));
        threads::for_each(&mut slabs, |slab| {
            with_lanes!(other.stride(), lanes => add_transposed(lanes, slab, self, other, upper_only));
        });
        product
    }
}

/// Cuts a row into panels of about equal length, each short enough for a tile.
fn panels<L: Lanes>(stride: usize) -> impl Iterator<Item = Range<usize>> {
    let count = lines::<L>(stride);
    let panels = count.div_ceil(L::TILE);
    (0..panels).map(move |k| k * count / panels..(k + 1) * count / panels)
}

fn add_product<L: Lanes>(lanes: L, slabs: &mut [Slab], a: &Tall, b: &Tall) {
    let panel_of_b = |panel: Range<usize>| {
        let part = |k: usize| &cast_slice::<_, L::Line>(b.padded_row(k))[panel.clone()];
        let is_used = |&k: &usize| {
            cast_slice::<_, f64>(part(k))
                .iter()
                .any(|&value| value != 0.0)
        };
        let (start, last) = ((0..b.rows()).find(is_used)?, (0..b.rows()).rfind(is_used)?);
        let mut packed = Vec::with_capacity((last + 1 - start) * panel.len());
        (start..=last).for_each(|k| packed.extend_from_slice(part(k)));
        Some((panel, start, packed))
    };
    let panels: Vec<_> = panels::<L>(b.stride()).filter_map(panel_of_b).collect();
    if panels.is_empty() {
        return;
    }
    threads::for_each(slabs, |slab| {
        let (a_stride, stride) = (2 * a.stride(), lines::<L>(slab.stride));
        let a = cast_slice(a.pairs())[slab.rows.start * a_stride..].chunks(BLOCK * a_stride);
        for (out, a) in cast_slice_mut(slab.pairs).chunks_mut(BLOCK * stride).zip(a) {
            for (panel, start, b) in &panels {
                let (out, a) = ((&mut *out, stride, panel.start), (a, a_stride, *start));
                with_length!(panel.len(), L::TILE, W => enter!(lanes, add_rows::<L, W>(lanes, out, a, b)), ());
            }
        }
    });
}

/// Rows as a slice, the step from one to the next, and a place in each.
type Strided<T> = (T, usize, usize);

/// Adds `a · b` to a panel of `out`, where `b` is packed.
#[inline(always)]
fn add_rows<L: Lanes, const W: usize>(
    lanes: L,
    (out, stride, place): Strided<&mut [L::Line]>,
    (a, a_stride, start): Strided<&[f64]>,
    b: &[L::Line],
) {
    let (b, _) = b.as_chunks::<W>();
    for (out, a) in out.chunks_mut(2 * stride).zip(a.chunks(2 * a_stride)) {
        // A last row on its own is taken twice.
        let (second, a_second) = if out.len() > stride {
            (stride, a_stride)
        } else {
            (0, 0)
        };
        let (p, q) = (
            a.part(start..).part(..b.len()),
            a.part(a_second + start..).part(..b.len()),
        );
        let mut tile = Tile::<L, W>::load(lanes, out.part(place..), second);
        for k in 0..b.len() {
            tile.add_outer(lanes, [p[k], q[k]], &b[k]);
        }
        tile.store(out.part_mut(place..), second);
    }
}

/// Adds the slab's rows of `aᵀ · b`.
fn add_transposed<L: Lanes>(lanes: L, slab: &mut Slab, a: &Tall, b: &Tall, upper_only: bool) {
    let (a_stride, stride) = (2 * a.stride(), lines::<L>(b.stride()));
    let blocks = cast_slice(a.pairs()).chunks(BLOCK * a_stride.max(1));
    for (a, b) in blocks.zip(cast_slice(b.pairs()).chunks(BLOCK * stride.max(1))) {
        for panel in panels::<L>(slab.stride) {
            let (mut column, tiles) = (
                slab.rows.start,
                cast_slice_mut(slab.pairs).chunks_mut(2 * stride),
            );
            for out in tiles {
                let diagonal = if upper_only {
                    lines::<L>(column / 2)
                } else {
                    0
                };
                let place = panel.start.max(diagonal);
                let (a, b) = ((a, a_stride, column), (b, stride, place));
                with_length!(panel.end.saturating_sub(place), L::TILE, W => enter!(lanes, add_columns::<L, W>(lanes, out, a, b)), break);
                column += 2;
            }
        }
    }
}

/// Adds two columns of `a`, transposed, times a panel of `b` to the two rows `out`.
#[inline(always)]
fn add_columns<L: Lanes, const W: usize>(
    lanes: L,
    out: &mut [L::Line],
    (a, a_stride, column): Strided<&[f64]>,
    (b, stride, place): Strided<&[L::Line]>,
) {
    let (second, next) = if out.len() > stride {
        (stride, column + 1)
    } else {
        (0, column)
    };
    let mut tile = Tile::<L, W>::load(lanes, out.part(place..), second);
    // These let the compiler drop the checks in the loop.
    assert!(column < a_stride && next < a_stride && place <= stride && W <= stride - place);
    for (a, b) in a.chunks_exact(a_stride).zip(b.chunks_exact(stride)) {
        tile.add_outer(lanes, [a[column], a[next]], &b[place..][..W]);
    }
    tile.store(out.part_mut(place..), second);
}

/// `W` lines of each of two rows, the second of which begins `second` lines after the first.
struct Tile<L: Lanes, const W: usize>([L::Doubles; W], [L::Doubles; W]);

impl<L: Lanes, const W: usize> Tile<L, W> {
    #[inline(always)]
    fn load(lanes: L, rows: &[L::Line], second: usize) -> Self {
        Self(
            Vector::load_row(lanes, rows),
            Vector::load_row(lanes, rows.part(second..)),
        )
    }

    #[inline(always)]
    fn store(self, rows: &mut [L::Line], second: usize) {
        Vector::store_row(self.0, rows);
        Vector::store_row(self.1, rows.part_mut(second..));
    }

    /// Adds the outer product of `a` and `b`.
    #[inline(always)]
    fn add_outer(&mut self, lanes: L, [p, q]: [f64; 2], b: &[L::Line]) {
        let (p, q) = (L::Doubles::splat(lanes, p), L::Doubles::splat(lanes, q));
        for (k, &line) in b[..W].iter().enumerate() {
            let b = L::Doubles::load(lanes, line);
            (self.0[k], self.1[k]) = (self.0[k] + p * b, self.1[k] + q * b);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Random;
    use crate::linalg::lanes::with_each_set;

    #[test]
    fn products_equal_plain_sums_on_full_triangular_and_zero_matrices() {
        let mut random = Random::new(7, 0);
        let plain = |a: &Tall, b: &Tall| {
            let entry = |i: usize, j: usize| (0..b.rows()).map(|k| a.row(i)[k] * b.row(k)[j]).sum();
            Tall::from_fn(a.rows(), b.width(), entry).to_row_major()
        };
        // The last is cut into parts for threads.
        let shapes = [1, 2, 3, 4, 5, 9, 15, 20, 30, 75].map(|width| (67 + width % 4, width));
        for (rows, width) in shapes.into_iter().chain([(1501, 31)]) {
            let a = Tall::gaussian(rows, width, &mut random);
            let gram = plain(&a.transposed(), &a);
            with_each_set(|| assert_eq!(a.gram().to_row_major(), gram));
            for is_kept in [|_, _| true, |i, j| i <= j, |i, j| i >= j, |_, _| false] {
                let b = Tall::from_fn(width, width, |i, j| {
                    f64::from(is_kept(i, j)) * random.normal()
                });
                let product = plain(&a, &b);
                with_each_set(|| {
                    assert_eq!(a.times(&b).to_row_major(), product);
                    assert_eq!(a.transposed().transposed_times(&b).to_row_major(), product);
                });
            }
        }
    }
}
