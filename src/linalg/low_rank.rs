//! A matrix held as two factors.

use super::{Tall, kernels, vector};

/// The matrix `left · rightᵀ`.
#[derive(Clone, Debug, Default)]
pub(crate) struct LowRank {
    pub left: Tall,
    pub right: Tall,
}

impl LowRank {
    pub fn rank(&self) -> usize {
        self.left.width()
    }

    pub fn entry(&self, i: usize, j: usize) -> f64 {
        vector::dot(self.left.row(i), self.right.row(j))
    }

    /// The entries in the given rows and columns, row-major.
    pub fn grid(&self, rows: &[u32], columns: &[u32]) -> Vec<f64> {
        let mut grid = vec![0.0; rows.len() * columns.len()];
        for (&i, row) in rows.iter().zip(grid.chunks_mut(columns.len().max(1))) {
            kernels::dots(&self.right, columns, self.left.paired_row(i as usize), row);
        }
        grid
    }

    /// Every entry, row-major.
    pub fn to_dense(&self) -> Vec<f64> {
        self.grid(&self.left.every_row(), &self.right.every_row())
    }

    /// `‖self − other‖²`, where the columns of `self.right` are orthonormal.
    ///
    /// Expanding the square would lose half the digits once the two are close, so `other` is
    /// split into its parts inside and outside the row space of `self`.
    pub fn distance_squared(&self, other: &Self) -> f64 {
        let overlap = other.right.overlap(&self.right).scaled(-1.0);
        let mut inside = self.left.clone();
        inside.add_product(&other.left, &overlap);
        let mut outside = other.right.clone();
        outside.add_product(&self.right, &overlap.transposed());
        inside.norm_squared()
            + other
                .left
                .overlap(&other.left)
                .inner(&outside.overlap(&outside))
                .max(0.0)
    }

    /// `own · self + weight · other`, with the factors side by side.
    pub fn combined(&self, own: f64, weight: f64, other: &Self) -> Self {
        let beside = |a: &Tall, own: f64, b: &Tall, weight: f64| {
            let mut both = Tall::zeros(a.rows(), a.width() + b.width());
            for i in 0..a.rows() {
                let (first, second) = both.row_mut(i).split_at_mut(a.width());
                vector::add_scaled(first, own, a.row(i));
                vector::add_scaled(second, weight, b.row(i));
            }
            both
        };
        Self {
            left: beside(&self.left, own, &other.left, weight),
            right: beside(&self.right, 1.0, &other.right, 1.0),
        }
    }

    /// The first `rank` columns of both factors.
    pub fn truncated(self, rank: usize) -> Self {
        if rank == self.rank() {
            return self;
        }
        Self {
            left: self.left.resized(rank, || 0.0),
            right: self.right.resized(rank, || 0.0),
        }
    }
}
