//! A dense matrix with many short rows.

use wide::bytemuck::{cast_slice, cast_slice_mut};
use wide::f64x2;

use super::{Random, kernels, vector};

/// A row-major matrix whose rows are padded with a zero to a whole number of SIMD pairs.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Tall {
    rows: usize,
    width: usize,
    data: Vec<f64x2>,
}

impl Tall {
    pub fn zeros(rows: usize, width: usize) -> Self {
        let data = vec![f64x2::ZERO; rows * width.div_ceil(2)];
        Self { rows, width, data }
    }

    /// Calls `entry(row, column)` in row-major order.
    pub fn from_fn(rows: usize, width: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Self {
        let mut matrix = Self::zeros(rows, width);
        for i in 0..rows {
            for (j, value) in matrix.row_mut(i).iter_mut().enumerate() {
                *value = entry(i, j);
            }
        }
        matrix
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, size, |i, j| f64::from(i == j))
    }

    pub fn gaussian(rows: usize, width: usize, random: &mut Random) -> Self {
        Self::from_fn(rows, width, |_, _| random.normal())
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// Pairs in a row.
    pub fn stride(&self) -> usize {
        self.width.div_ceil(2)
    }

    pub fn pairs(&self) -> &[f64x2] {
        &self.data
    }

    pub fn pairs_mut(&mut self) -> &mut [f64x2] {
        &mut self.data
    }

    #[inline]
    pub fn paired_row(&self, i: usize) -> &[f64x2] {
        &self.data[i * self.stride()..][..self.stride()]
    }

    #[inline]
    pub fn paired_row_mut(&mut self, i: usize) -> &mut [f64x2] {
        let stride = self.stride();
        &mut self.data[i * stride..][..stride]
    }

    #[inline]
    pub fn row(&self, i: usize) -> &[f64] {
        &cast_slice(self.paired_row(i))[..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [f64] {
        let width = self.width;
        &mut cast_slice_mut(self.paired_row_mut(i))[..width]
    }

    /// Rows `first` and `second`, where `first < second`.
    pub fn two_rows_mut(&mut self, first: usize, second: usize) -> (&mut [f64], &mut [f64]) {
        let (step, width) = (2 * self.stride(), self.width);
        let (head, tail) = cast_slice_mut(&mut self.data).split_at_mut(second * step);
        (&mut head[first * step..][..width], &mut tail[..width])
    }

    pub fn to_row_major(&self) -> Vec<f64> {
        (0..self.rows).flat_map(|i| self.row(i)).copied().collect()
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.width, self.rows, |i, j| self.row(j)[i])
    }

    /// The first `width` columns; any that are missing come from `fill`.
    pub fn resized(&self, width: usize, mut fill: impl FnMut() -> f64) -> Self {
        Self::from_fn(self.rows, width, |i, j| {
            self.row(i).get(j).copied().unwrap_or_else(&mut fill)
        })
    }

    pub fn norm_squared(&self) -> f64 {
        self.inner(self)
    }

    /// The Frobenius inner product with a matrix of the same shape.
    pub fn inner(&self, other: &Self) -> f64 {
        vector::dot(cast_slice(&self.data), cast_slice(&other.data))
    }

    pub fn scaled(mut self, weight: f64) -> Self {
        self.data
            .iter_mut()
            .for_each(|pair| *pair *= f64x2::splat(weight));
        self
    }

    /// Multiplies column `j` by `weights[j]`.
    pub fn scale_columns(&mut self, weights: &[f64]) {
        for i in 0..self.rows {
            for (value, weight) in self.row_mut(i).iter_mut().zip(weights) {
                *value *= weight;
            }
        }
    }

    /// `self += weight · other`.
    pub fn add_scaled(&mut self, weight: f64, other: &Self) {
        vector::add_scaled(
            cast_slice_mut(&mut self.data),
            weight,
            cast_slice(&other.data),
        );
    }

    /// `Σₖ weights[k] · row index[k]`.
    pub fn combine_rows(&self, index: &[u32], weights: &[f64]) -> Vec<f64> {
        let mut sum = Self::zeros(1, self.width);
        kernels::gather(self, index, weights, sum.paired_row_mut(0));
        sum.row(0).to_vec()
    }

    /// `⟨row index[k], v⟩` for each `k`.
    pub fn row_products(&self, index: &[u32], v: &[f64]) -> Vec<f64> {
        let mut paired = Self::zeros(1, self.width);
        paired.row_mut(0).copy_from_slice(v);
        let mut products = vec![0.0; index.len()];
        kernels::dots(self, index, paired.pairs(), &mut products[..]);
        products
    }

    /// `0..rows`, for the two products above.
    pub fn every_row(&self) -> Vec<u32> {
        (0..self.rows as u32).collect()
    }
}
