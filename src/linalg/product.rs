//! Products of dense matrices, in tiles of two rows by a few lines that stay in registers.
//!
//! `times`, `transposed_times` and `gram` sum each entry as a plain loop does, so it has the same bits
//! on every platform. The problem generators and sensing rely on that. The others are [`QUICK`].

use std::ops::Range;

use wide::bytemuck::{cast_slice, cast_slice_mut, fill_zeroes};
use wide::f64x2;

use super::lanes::{IS_NATIVE, Lanes, Vector, enter, lines, with_lanes, with_length};
use super::tall::Tall;
use super::threads;
use super::vector::Part;

/// Rows that a product takes at once, so that they stay in the first-level cache.
const BLOCK: usize = 64;

/// The parameter `Q` of a product that may fuse its multiply-adds, and let each thread add up the
/// rows that are in its cache. WebAssembly can do neither.
pub(super) const QUICK: bool = IS_NATIVE;

impl Tall {
    /// `self += a · b`. Zeros above and below each panel of `b` are passed over, which nearly
    /// halves the work when `b` is large and triangular.
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        self.multiply::<QUICK>(Some(a), b);
    }

    /// `self · square`, in the memory of `self`.
    pub fn transformed(mut self, square: &Self) -> Self {
        debug_assert_eq!([square.rows(), square.width()], [self.width(); 2]);
        self.multiply::<QUICK>(None, square);
        self
    }

    /// Without `a`, each block of rows is moved out of `self` to serve as `a`.
    pub(super) fn multiply<const Q: bool>(&mut self, a: Option<&Self>, b: &Self) {
        with_lanes!(b.stride(), lanes => add_product::<_, Q>(lanes, self, a, b));
    }

    /// `self · other`.
    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::zeros(self.rows(), other.width());
        product.multiply::<false>(Some(self), other);
        product
    }

    /// `selfᵀ · other`.
    pub fn transposed_times(&self, other: &Self) -> Self {
        self.transposed_product::<false>(other)
    }

    /// `selfᵀ · self`.
    pub fn gram(&self) -> Self {
        self.transposed_times(self)
    }

    /// `selfᵀ · other`, quickly.
    pub fn overlap(&self, other: &Self) -> Self {
        self.transposed_product::<QUICK>(other)
    }

    pub(super) fn transposed_product<const Q: bool>(&self, other: &Self) -> Self {
        let parts = threads::fixed_parts(self.rows(), self.width() * other.width());
        let upper_only = std::ptr::eq(self, other);
        let bounds = threads::even_bounds(self.rows(), if Q { parts } else { 1 });
        let mut product = Self::sum_of_parts::<f64>(&bounds, &|rows| {
            let mut product = Self::zeros(self.width(), other.width());
            let [a, b] = [self, other].map(|matrix| (matrix.pairs_of(&rows), matrix.stride()));
            with_lanes!(b.1, lanes => add_transposed::<_, Q>(lanes, &mut product, a, b, upper_only));
            product
        });
        for k in (1..self.width()).filter(|_| upper_only) {
            for j in 0..k {
                product.row_mut(k)[j] = product.row(j)[k];
            }
        }
        product
    }
}

/// Cuts a row into panels of about equal length, each short enough for a tile.
fn panels<L: Lanes>(stride: usize) -> impl Iterator<Item = Range<usize>> {
    let count = lines::<L>(stride);
    let panels = count.div_ceil(L::TILE);
    (0..panels).map(move |k| k * count / panels..(k + 1) * count / panels)
}

fn add_product<L: Lanes, const Q: bool>(lanes: L, product: &mut Tall, a: Option<&Tall>, b: &Tall) {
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
    product.for_each_slab(b.rows() * b.width(), &|slab| {
        let (a_stride, stride) = (2 * a.map_or(slab.stride, Tall::stride), lines::<L>(slab.stride));
        let mut moved = Vec::new();
        for (k, out) in cast_slice_mut(slab.pairs).chunks_mut(BLOCK * stride.max(1)).enumerate() {
            let a = match a {
                Some(a) => &cast_slice(a.pairs())[(slab.rows.start + k * BLOCK) * a_stride..],
                None => {
                    moved.clear();
                    moved.extend_from_slice(cast_slice(out));
                    fill_zeroes(out);
                    &moved[..]
                }
            };
            for (panel, start, b) in &panels {
                let (out, a) = ((&mut *out, stride, panel.start), (a, a_stride, *start));
                with_length!(panel.len(), L::TILE, W => enter!(lanes, add_rows::<L, W, Q>(lanes, out, a, b)), ());
            }
        }
    });
}

/// Rows as a slice, the step from one to the next, and a place in each.
type Strided<T> = (T, usize, usize);

/// Adds `a · b` to a panel of `out`, where `b` is packed.
#[inline(always)]
fn add_rows<L: Lanes, const W: usize, const Q: bool>(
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
            tile.add_outer::<Q>(lanes, [p[k], q[k]], &b[k]);
        }
        tile.store(out.part_mut(place..), second);
    }
}

/// Adds `aᵀ · b`, for rows that are given with their strides.
fn add_transposed<L: Lanes, const Q: bool>(
    lanes: L,
    product: &mut Tall,
    (a, a_stride): (&[f64x2], usize),
    (b, b_stride): (&[f64x2], usize),
    upper_only: bool,
) {
    let (a_stride, stride) = (2 * a_stride, lines::<L>(b_stride));
    let blocks = cast_slice(a).chunks(BLOCK * a_stride.max(1));
    for (a, b) in blocks.zip(cast_slice(b).chunks(BLOCK * stride.max(1))) {
        for panel in panels::<L>(b_stride) {
            let tiles = cast_slice_mut(product.pairs_mut()).chunks_mut(2 * stride);
            for (tile, out) in tiles.enumerate() {
                let place = panel
                    .start
                    .max(if upper_only { lines::<L>(tile) } else { 0 });
                let (a, b) = ((a, a_stride, 2 * tile), (b, stride, place));
                with_length!(panel.end.saturating_sub(place), L::TILE, W => enter!(lanes, add_columns::<L, W, Q>(lanes, out, a, b)), break);
            }
        }
    }
}

/// Adds two columns of `a`, transposed, times a panel of `b` to the two rows `out`.
#[inline(always)]
fn add_columns<L: Lanes, const W: usize, const Q: bool>(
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
        tile.add_outer::<Q>(lanes, [a[column], a[next]], &b[place..][..W]);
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
    fn add_outer<const Q: bool>(&mut self, lanes: L, [p, q]: [f64; 2], b: &[L::Line]) {
        let (p, q) = (L::Doubles::splat(lanes, p), L::Doubles::splat(lanes, q));
        for (k, &line) in b[..W].iter().enumerate() {
            let b = L::Doubles::load(lanes, line);
            (self.0[k], self.1[k]) = match Q {
                true => (self.0[k].plus(p, b), self.1[k].plus(q, b)),
                false => (self.0[k] + p * b, self.1[k] + q * b),
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Random;
    use crate::linalg::lanes::with_each_set;
    use crate::linalg::vector::{distance, norm};

    #[test]
    fn products_equal_plain_sums_on_full_triangular_and_zero_matrices() {
        let mut random = Random::new(7, 0);
        let plain = |a: &Tall, b: &Tall| {
            let entry = |i: usize, j: usize| (0..b.rows()).map(|k| a.row(i)[k] * b.row(k)[j]).sum();
            Tall::from_fn(a.rows(), b.width(), entry).to_row_major()
        };
        let is_near = |found: Tall, plain: &[f64]| {
            distance(&found.to_row_major(), plain) <= 1e-14 * norm(plain)
        };
        // The last is cut into parts for threads.
        let shapes = [1, 2, 3, 4, 5, 9, 15, 20, 30, 75].map(|width| (67 + width % 4, width));
        for (rows, width) in shapes.into_iter().chain([(1501, 31)]) {
            let a = Tall::gaussian(rows, width, &mut random);
            let gram = plain(&a.transposed(), &a);
            with_each_set(|| assert_eq!(a.gram().to_row_major(), gram));
            with_each_set(|| {
                assert!(is_near(a.overlap(&a), &gram) && is_near(a.overlap(&a.clone()), &gram));
            });
            for is_kept in [|_, _| true, |i, j| i <= j, |i, j| i >= j, |_, _| false] {
                let b = Tall::from_fn(width, width, |i, j| {
                    f64::from(is_kept(i, j)) * random.normal()
                });
                let product = plain(&a, &b);
                with_each_set(|| {
                    assert_eq!(a.times(&b).to_row_major(), product);
                    assert!(is_near(a.clone().transformed(&b), &product));
                    assert_eq!(a.transposed().transposed_times(&b).to_row_major(), product);
                });
            }
        }
    }
}
