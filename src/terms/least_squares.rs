//! `½‖Ax − b‖²`, the paper's F for sensing. It is convex, with `L = ‖A‖₂²`.
//!
//! Its prox is `x − Aᵀ(AAᵀ + I/γ)⁻¹(Ax − b)`. A is rotated once so that `AAᵀ` is diagonal, and then
//! the prox costs two products with A at any γ.

use std::sync::Arc;

use wide::bytemuck::cast_slice_mut;
use wide::f64x2;

use super::function::{Facts, Function};
use super::scratch::Scratch;
use super::term::Term;
use crate::Result;
use crate::linalg::kernels::{dots, gather};
use crate::linalg::vector::{add_scaled, norm_squared};
use crate::problems::{Problem, Sensing};

/// `1/γ` is kept above this fraction of L, below which the eigenvalues are rounding noise.
const RESOLUTION: f64 = 1e-14;

struct LeastSquares {
    data: Arc<Sensing>,
    every_column: Vec<u32>,
    /// For a misfit, and then for its product with `Aᵀ`.
    scratch: Scratch,
}

impl Term {
    /// `½‖Ax − b‖²`, where `a` is row-major. The limits are those of a sensing problem.
    pub fn least_squares(rows: usize, cols: usize, a: &[f64], b: &[f64]) -> Result<Self> {
        Self::from_problem(&Problem::from_measurements(rows, cols, a, b, None)?)
    }

    pub(super) fn measured(data: &Arc<Sensing>) -> Self {
        let columns = &data.spectral().columns;
        Self::of(LeastSquares {
            data: Arc::clone(data),
            every_column: columns.every_row(),
            scratch: Scratch::new(2 * columns.stride() + data.cols()),
        })
    }
}

impl LeastSquares {
    /// Hands `Ax − b` to `change`, and then adds `Aᵀ` times what it leaves to `sum`, if given.
    fn with_misfit(
        &self,
        x: &[f64],
        change: &mut dyn FnMut(&mut [f64]),
        mut sum: Option<&mut [f64]>,
    ) {
        let a = self.data.spectral();
        self.scratch.with(&mut |room| {
            let (pairs, product) = room.split_at_mut(a.columns.stride());
            pairs.fill(f64x2::ZERO);
            if x.iter().filter(|&&x| x != 0.0).count() < x.len() / 4 {
                for (j, &x) in x.iter().enumerate().filter(|(_, x)| **x != 0.0) {
                    add_scaled(cast_slice_mut(pairs), x, a.columns.row(j));
                }
            } else {
                gather(&a.columns, &self.every_column, x, pairs);
            }
            let misfit = &mut cast_slice_mut(pairs)[..a.b.len()];
            add_scaled(misfit, -1.0, &a.b);
            change(misfit);
            if let Some(sum) = &mut sum {
                let product: &mut [f64] = &mut cast_slice_mut(product)[..x.len()];
                dots(&a.columns, &self.every_column, pairs, &mut *product);
                add_scaled(sum, 1.0, product);
            }
        });
    }
}

impl Function for LeastSquares {
    fn facts(&self) -> Facts {
        let facts = Facts::new("leastSquares").with_shape(1, self.data.cols());
        let lipschitz = self.data.spectral().lipschitz;
        facts.with_prox().with_gradient(lipschitz, 0.0)
    }

    fn value(&self, x: &[f64]) -> f64 {
        let mut squares = self.data.spectral().leftover;
        self.with_misfit(x, &mut |misfit| squares += norm_squared(misfit), None);
        squares / 2.0
    }

    fn prox(&self, γ: f64, x: &[f64], out: &mut [f64]) {
        let a = self.data.spectral();
        let shift = γ.recip().max(RESOLUTION * a.lipschitz).max(1e-200);
        let solve = &mut |misfit: &mut [f64]| {
            for (misfit, eigenvalue) in misfit.iter_mut().zip(&a.eigenvalues) {
                *misfit /= -(eigenvalue + shift);
            }
        };
        out.copy_from_slice(x);
        self.with_misfit(x, solve, Some(out));
    }

    fn add_gradient(&self, x: &[f64], sum: &mut [f64]) {
        self.with_misfit(x, &mut |_| {}, Some(sum));
    }
}
