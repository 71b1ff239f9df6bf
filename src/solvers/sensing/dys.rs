//! DYS on ℓ1 − ℓ2 (Bian & Zhang, Algorithm 4.3), and DRS on the Lasso when α = 0.

use std::mem::replace;

use super::model::Model;
use super::point::Point;
use super::presets::Recipe;
use crate::Result;
use crate::solvers::driver::{Estimate, Iteration};
use crate::solvers::pace::Pace;
use crate::solvers::step_size::PAPER_MULTIPLE;
use crate::solvers::{Report, Schedule, Settings, Smoothness, Status};

pub(crate) const DYS: Recipe = Recipe {
    alpha: 1.0,
    constants: |big_l, β| Some(Smoothness::convex(big_l, β)),
    paper_lambda: 1e-5,
    paper_gamma: |γ0, _| PAPER_MULTIPLE * γ0,
    paper_schedule: Schedule::Halving,
    start: |model, settings| Ok(Box::new(Dys::new(model, settings)?)),
};

/// The paper does not run DRS here, so it gets the rules of DYS.
pub(crate) const DRS: Recipe = Recipe { alpha: 0.0, ..DYS };

#[derive(Clone)]
pub(crate) struct Dys {
    pub model: Model,
    pub pace: Pace,
    pub x: Point,
    pub y: Point,
    pub z: Point,
    y_before: Point,
}

impl Dys {
    pub fn new(model: Model, settings: &Settings) -> Result<Self> {
        let [x, y, z, y_before] = [(); 4].map(|()| Point::zero(model.a()));
        Ok(Self {
            model,
            pace: Pace::new(settings)?,
            x,
            y,
            z,
            y_before,
        })
    }

    /// Algorithm 4.3. Returns the `y` and `z` that it replaces.
    pub fn advance(&mut self, γ: f64) -> (Point, Point) {
        let Self { model, x, .. } = self;

        let y = model.prox_f(γ, x); // y = (AᵀA + I/γ)⁻¹(Aᵀb + x/γ)
        let z = model.prox_g(γ, &model.reflect(γ, &y, x)); // z = S_γλ(2y + γλ·y/‖y‖ − x)
        x.add_difference(&z, &y); // x = x + z − y

        self.pace.gamma = γ;
        (replace(&mut self.y, y), replace(&mut self.z, z))
    }

    /// Θ, as in [`DavisYin::energy`](crate::DavisYin::energy).
    pub fn energy(&self) -> f64 {
        let (Self { model, x, y, z, .. }, γ) = (self, self.pace.gamma);
        let slope = (x.minus(y).plus(1.0, &x.minus(z))).mixed(0.5 / γ, -model.pull(y), y);
        model.f(y) + model.g(z) + model.h(y) + z.minus(y).dot(&slope, model.a())
    }
}

impl Iteration for Dys {
    fn step(&mut self, tolerance: f64) -> Status {
        let γ = self.pace.next();
        let (y_before, z_before) = self.advance(γ);
        self.y_before = y_before;
        let Self { model, x, y, z, .. } = self;
        self.pace
            .finish(|| (model.distance(y, &self.y_before), model.norm(y)));
        model.stopping_rule(tolerance, γ, [y, z, &z_before], || model.norm(x))
    }

    fn measure(&self) -> Report {
        let measured = self.model.report(self.pace.gamma, self.energy(), &self.z);
        let mut report = self.pace.judge(measured, self.model.best_cover());
        let β = self.pace.constants.map_or(0.0, |constants| constants.beta);
        report.guaranteed_fall = (report.guaranteed_fall)
            .filter(|_| self.model.is_smooth_between(β, &self.y_before, &self.y));
        report
    }

    fn estimate(&self) -> Estimate<'_> {
        Estimate::Signal(self.z.s())
    }

    fn moves(&self) -> Option<[Vec<f64>; 3]> {
        Some([&self.y, &self.z, &self.x].map(|point| point.entries(self.model.a())))
    }
}
