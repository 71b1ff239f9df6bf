//! A least-squares fit of `b` on a few columns.

use super::evidence::Evidence;
use super::subset::Subset;
use crate::linalg::vector::norm_squared;
use crate::problems::Spectral;
use crate::solvers::sensing::point::Point;

/// The most by which the columns of a tame fit may cancel, as a ratio of squared norms, and the
/// ratio above which a fit is no answer at all.
const TAME: f64 = 4.0;
const WILD: f64 = 1e3;
/// A column of a cluster has less than this share of its squared norm outside the span of the rest.
pub(super) const CLUSTERED: f64 = 1e-3;

pub(super) fn is_clustered(a: &Spectral, subset: &Subset) -> bool {
    !subset.crowded(a, CLUSTERED).is_empty()
}

#[derive(Clone)]
pub(super) struct Fit {
    pub point: Point,
    pub support: Vec<u32>,
    /// `‖Ax − b‖²`.
    pub misfit: f64,
    /// See [`Evidence::cost`].
    pub cost: f64,
    /// False when columns are nearly dependent or large coefficients cancel. A cluster of coherent
    /// columns can stand in for a missing one, down to rounding, so a small misfit is no proof
    /// unless all the columns of `A` are independent.
    pub is_tame: bool,
    pub is_wild: bool,
}

impl Fit {
    /// Factored afresh, so that it has none of the rounding of a long search.
    pub fn on(a: &Spectral, evidence: &Evidence, support: &[u32]) -> Self {
        let mut subset = Subset::new(a, support.len());
        for &j in support {
            subset.add(a, j);
        }
        let (values, rest) = subset.fit(a, &a.b);
        let misfit = norm_squared(&rest) + a.leftover;
        let apart: f64 = (subset.support.iter().zip(&values))
            .map(|(&j, value)| value * value * norm_squared(a.columns.row(j as usize)))
            .sum();
        Self {
            is_tame: evidence.is_determined()
                || (!is_clustered(a, &subset) && apart <= TAME * norm_squared(&a.b)),
            is_wild: apart > WILD * norm_squared(&a.b),
            point: Point::sparse(a, &subset.support, &values),
            support: subset.support,
            misfit,
            cost: evidence.cost(values.len(), misfit),
        }
    }
}
