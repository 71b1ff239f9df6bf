//! DCA on ℓ1 − ℓ2 (Yin, Lou, He & Xin, 2015; Bian & Zhang, Algorithm 4.2).
//!
//! Each outer step replaces `−λ‖·‖₂` by its tangent and runs ADMM on the convex rest, carrying
//! ADMM's state over. A step here is one inner step, so that counts compare with other methods'.

use super::admm::{ADMM, Admm};
use super::model::Model;
use super::point::Point;
use super::presets::Recipe;
use crate::solvers::driver::{Estimate, Iteration};
use crate::solvers::{Report, Status};

/// ρ = 10λ.
pub(crate) const DCA: Recipe = Recipe {
    alpha: 1.0,
    paper_lambda: 1e-5,
    paper_gamma: |_, λ| if λ > 0.0 { (0.1 / λ).min(1e100) } else { 1e5 },
    start: |model, settings| Ok(Box::new(Dca::new(model, settings.gamma))),
    ..ADMM
};

const OUTER_STEPS: usize = 10;
const INNER_STEPS: usize = 5000;
/// The relative change of `y` over an outer step below which the run has converged.
const OUTER_TOLERANCE: f64 = 1e-2;

#[derive(Clone)]
pub(crate) struct Dca {
    inner: Admm,
    /// The `y` at which the current outer step began.
    anchor: Point,
    inner_steps: usize,
    outer_steps: usize,
}

impl Dca {
    pub fn new(model: Model, gamma: f64) -> Self {
        let anchor = Point::zero(model.a());
        Self {
            inner: Admm::new(model, gamma),
            anchor,
            inner_steps: 0,
            outer_steps: 0,
        }
    }
}

impl Iteration for Dca {
    fn step(&mut self, tolerance: f64) -> Status {
        if self.inner_steps == 0 {
            self.inner.linearise_h();
            self.anchor = self.inner.y.clone();
        }
        self.inner_steps += 1;
        let inner_status = self.inner.step(tolerance);
        match inner_status {
            Status::Diverged => return Status::Diverged,
            Status::Running if self.inner_steps < INNER_STEPS => return Status::Running,
            _ => (self.inner_steps, self.outer_steps) = (0, self.outer_steps + 1),
        }

        let Admm { model, y, .. } = &self.inner;
        let least = model.units.map_or(1.0, |units| units.least_signal());
        // With a poor ρ the inner steps run out having barely moved. The paper's rule takes that
        // for convergence; the rule in the data's units does not.
        let is_solved = model.units.is_none() || inner_status == Status::Converged;
        if is_solved
            && model.distance(y, &self.anchor)
                < OUTER_TOLERANCE * model.norm(&self.anchor).max(least)
        {
            Status::Converged
        } else if self.outer_steps >= OUTER_STEPS {
            Status::MaxIterations
        } else {
            Status::Running
        }
    }

    fn measure(&self) -> Report {
        self.inner.measure()
    }

    fn estimate(&self) -> Estimate<'_> {
        self.inner.estimate()
    }
}
