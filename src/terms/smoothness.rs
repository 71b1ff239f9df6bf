//! `(λ/2)Σ(xᵢ − xⱼ)²` over neighbours on a line or a grid: Tikhonov's penalty on first differences.
//! It is convex. An entry has at most two neighbours a direction, so β is 4λ on a line and 8λ on a
//! grid.

use super::function::{Facts, Function, check_shape, check_weight};
use super::term::Term;
use crate::Result;
use crate::linalg::vector::distance_squared;

struct Smoothness {
    λ: f64,
    /// Rows and columns; none for a line of any length.
    grid: Option<[usize; 2]>,
}

impl Term {
    /// `(weight/2)·Σ(xₖ₊₁ − xₖ)²`.
    pub fn smoothness(weight: f64) -> Result<Self> {
        check_weight(weight)?;
        let (λ, grid) = (weight, None);
        Ok(Self::of(Smoothness { λ, grid }))
    }

    /// [`smoothness`](Self::smoothness) along every row and column of a row-major matrix.
    pub fn grid_smoothness(rows: usize, cols: usize, weight: f64) -> Result<Self> {
        check_shape(rows, cols)?;
        check_weight(weight)?;
        let (λ, grid) = (weight, Some([rows, cols]));
        Ok(Self::of(Smoothness { λ, grid }))
    }
}

impl Smoothness {
    fn cols(&self, x: &[f64]) -> usize {
        self.grid.map_or(x.len(), |[_, cols]| cols)
    }
}

impl Function for Smoothness {
    fn facts(&self) -> Facts {
        let mut facts = Facts::new("smoothness");
        if let Some([rows, cols]) = self.grid {
            facts = facts.with_shape(rows, cols);
        }
        let bound = if facts.shape.is_some() { 8.0 } else { 4.0 };
        facts.with_gradient(bound * self.λ, 0.0)
    }

    fn value(&self, x: &[f64]) -> f64 {
        let cols = self.cols(x);
        let squares = |x: &[f64], gap: usize| distance_squared(&x[gap..], &x[..x.len() - gap]);
        let along: f64 = x.chunks(cols).map(|row| squares(row, 1)).sum();
        self.λ * (along + squares(x, cols)) / 2.0
    }

    fn add_gradient(&self, x: &[f64], sum: &mut [f64]) {
        let cols = self.cols(x);
        let pull = |x: &[f64], sum: &mut [f64], gap: usize| {
            for k in gap..x.len() {
                let force = self.λ * (x[k] - x[k - gap]);
                sum[k] += force;
                sum[k - gap] -= force;
            }
        };
        for (row, sum) in x.chunks(cols).zip(sum.chunks_mut(cols)) {
            pull(row, sum, 1);
        }
        pull(x, sum, cols);
    }
}
