//! DYS on ℓ1 − ℓ2 (Bian & Zhang, Algorithm 4), and DRS on the Lasso when α = 0.

use std::mem::replace;

use super::model::Model;
use super::point::Point;
use crate::Result;
use crate::solvers::driver::{Estimate, Iteration};
use crate::solvers::{Cover, Report, Settings, Smoothness, Status, StepSize};

#[derive(Clone)]
pub(super) struct Dys {
    pub model: Model,
    pub x: Point,
    pub y: Point,
    pub z: Point,
    /// The γ that produced `y` and `z`.
    pub gamma: f64,
    step_size: StepSize,
    smoothness: Option<Smoothness>,
}

impl Dys {
    pub fn new(model: Model, settings: &Settings) -> Result<Self> {
        let zero = Point::zero(model.a());
        Ok(Self {
            model,
            x: zero.clone(),
            y: zero.clone(),
            z: zero,
            gamma: settings.gamma,
            step_size: settings.step_size()?,
            smoothness: settings.smoothness,
        })
    }

    /// One step at the given γ. Returns the `y` and `z` that it replaces.
    pub fn advance(&mut self, γ: f64) -> (Point, Point) {
        let (model, x) = (&mut self.model, &self.x);
        let y = model.prox_f(γ, x);
        let pull = γ * model.pull(model.norm(&y));
        let z = model.prox_g(γ, &y.mixed(2.0 + pull, -1.0, x));
        self.x.shift(&y, &z);
        self.gamma = γ;
        (replace(&mut self.y, y), replace(&mut self.z, z))
    }

    /// Θ, as in [`DavisYin::energy`](crate::DavisYin::energy).
    pub fn energy(&self) -> f64 {
        let Self {
            model,
            x,
            y,
            z,
            gamma: γ,
            ..
        } = self;
        let slope = x
            .minus(y)
            .plus(1.0, &x.minus(z))
            .mixed(0.5 / γ, -model.pull(model.norm(y)), y);
        model.f(y) + model.g(z) + model.h(y) + z.minus(y).dot(&slope, model.a())
    }
}

impl Iteration for Dys {
    fn step(&mut self, tolerance: f64) -> Status {
        let (y_before, z_before) = self.advance(self.step_size.gamma());
        let Self {
            model,
            x,
            y,
            z,
            gamma,
            step_size,
            ..
        } = self;
        step_size.advance(|| (model.distance(y, &y_before), model.norm(y)));
        model.stopping_rule(tolerance, *gamma, [y, z, &z_before], || model.norm(x))
    }

    fn measure(&self) -> Report {
        let cover = Cover::of(self.smoothness, self.gamma, self.model.best_cover());
        self.model.report(self.gamma, self.energy(), &self.z, cover)
    }

    fn estimate(&self) -> Estimate<'_> {
        Estimate::Signal(self.z.s())
    }
}
