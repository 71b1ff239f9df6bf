//! Forward-backward splitting on ℓ1 − ℓ2: DYS with F = 0 and the data term moved into H, so that
//! `y = x` and `x⁺ = z = prox_γG(y − γ∇H(y))`.

use std::mem::replace;

use super::model::Model;
use super::point::Point;
use crate::Result;
use crate::linalg::vector::add_scaled;
use crate::solvers::driver::{Estimate, Iteration};
use crate::solvers::{Cover, Report, Settings, Smoothness, Status, StepSize};

#[derive(Clone)]
pub(super) struct Fbs {
    pub model: Model,
    pub y: Point,
    pub z: Point,
    /// The γ that produced `z`.
    pub gamma: f64,
    step_size: StepSize,
    smoothness: Option<Smoothness>,
}

impl Fbs {
    pub fn new(model: Model, settings: &Settings) -> Result<Self> {
        let zero = Point::zero(model.a());
        Ok(Self {
            model,
            y: zero.clone(),
            z: zero,
            gamma: settings.gamma,
            step_size: settings.step_size()?,
            smoothness: settings.smoothness,
        })
    }

    /// `Aᵀ(Ay − b) − αλy/‖y‖`.
    pub fn gradient(&self, y: &Point) -> Point {
        let mut gradient = y.mixed(-self.model.pull(self.model.norm(y)), 0.0, y);
        add_scaled(gradient.w_mut(), 1.0, &y.misfit(self.model.a()));
        gradient
    }

    /// One step from `y` at the given γ. Returns the `y` that it replaces.
    pub fn advance(&mut self, γ: f64, y: Point) -> Point {
        self.z = self.model.prox_g(γ, &y.mixed(1.0, -γ, &self.gradient(&y)));
        self.gamma = γ;
        replace(&mut self.y, y)
    }

    /// Θ, which here is the upper model of the objective that the step minimises.
    pub fn energy(&self) -> f64 {
        let Self { model, y, z, .. } = self;
        let change = z.minus(y);
        let slope = self.gradient(y).plus(0.5 / self.gamma, &change);
        model.f(y) + model.h(y) + model.g(z) + change.dot(&slope, model.a())
    }
}

impl Iteration for Fbs {
    fn step(&mut self, tolerance: f64) -> Status {
        let y_before = self.advance(self.step_size.gamma(), self.z.clone());
        let Self {
            model,
            y,
            z,
            gamma,
            step_size,
            ..
        } = self;
        step_size.advance(|| (model.distance(y, &y_before), model.norm(y)));
        // There is no multiplier, and the subgradient of G, of size λ, takes its place.
        model.stopping_rule(tolerance, *gamma, [y, z, y], || model.lambda)
    }

    fn measure(&self) -> Report {
        let cover = Cover::of(self.smoothness, self.gamma, self.model.best_cover());
        self.model.report(self.gamma, self.energy(), &self.z, cover)
    }

    fn estimate(&self) -> Estimate<'_> {
        Estimate::Signal(self.z.s())
    }
}
