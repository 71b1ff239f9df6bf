//! DYS on the rank-constrained model with a ridge (Bian & Zhang, section 4.1); DRS when λ = 0.
//!
//! Off Ω the prox of F changes nothing, so `x = z + D` with `D` on Ω. With `c = γ/(1 + γ)`:
//!
//! ```text
//! x − y = c·(D + E)                       which is the next D
//! (2 − γλ)y − x = keep·(z + D) − (1 + keep)·(x − y),   keep = 1 − γλ
//! ```

use super::iterate::Iterate;
use super::pass::Mix;
use super::tuning::Tuning;
use crate::Result;
use crate::solvers::driver::{Estimate, Iteration};
use crate::solvers::{Cover, Report, Settings, Smoothness, Status, StepSize};

#[derive(Clone)]
pub(super) struct Dys {
    pub iterate: Iterate,
    /// The γ and λ of the latest step.
    pub gamma: f64,
    lambda: f64,
    step_size: StepSize,
    smoothness: Option<Smoothness>,
    tuning: Option<Tuning>,
}

impl Dys {
    pub fn new(iterate: Iterate, settings: &Settings, tuning: Option<Tuning>) -> Result<Self> {
        let Settings {
            gamma,
            lambda,
            smoothness,
            ..
        } = *settings;
        Ok(Self {
            iterate,
            gamma,
            lambda,
            step_size: settings.step_size()?,
            smoothness,
            tuning,
        })
    }

    /// How far a step of size `γ` will move y. On Ω, `y − M` goes from `D/γ_before` to
    /// `(D + E)/(1 + γ)`; off Ω, y moves as z did in the step before.
    fn next_move_of_y(&self, γ: f64) -> f64 {
        let (e_e, (d_d, d_e)) = (self.iterate.sums.e_e, self.iterate.memory_sums());
        let e = 1.0 / (1.0 + γ);
        let d = e - 1.0 / self.gamma;
        let observed = d * d * d_d + 2.0 * d * e * d_e + e * e * e_e;
        (self.iterate.unobserved_move_squared() + observed)
            .abs()
            .sqrt()
    }

    /// Θ. Here `x − z = D`, `P_Ω(y − M) = D/γ`, and off Ω `y` is the point the step started from.
    fn energy(&self) -> f64 {
        let Self {
            iterate,
            gamma: γ,
            lambda: λ,
            ..
        } = self;
        if !iterate.has_moved() {
            return iterate.objective(*λ);
        }
        let (e_e, (d_d, d_e)) = (iterate.sums.e_e, iterate.memory_sums());
        let misfit_of_y = d_d / (γ * γ);
        let gap = iterate.unobserved_move_squared() + e_e - 2.0 * d_e / γ + misfit_of_y;
        let ridge = λ * (iterate.z.left.norm_squared() - gap);
        (misfit_of_y + ridge + (gap + 2.0 * (d_e - d_d / γ)) / γ) / 2.0
    }
}

impl Iteration for Dys {
    fn step(&mut self, tolerance: f64) -> Status {
        let (γ, λ) = match &self.tuning {
            Some(tuning) => (tuning.gamma, tuning.lambda),
            None => (self.step_size.gamma(), self.lambda),
        };
        let move_of_y = if self.step_size.is_adapting() {
            self.next_move_of_y(γ)
        } else {
            0.0
        };

        let iterate = &mut self.iterate;
        let (c, keep) = (γ / (1.0 + γ), 1.0 - γ * λ);
        let mix = Mix {
            d: keep - (1.0 + keep) * c,
            e: -(1.0 + keep) * c,
        };
        iterate.advance(keep, mix, Mix { d: c, e: c }, self.tuning.as_mut());
        (self.gamma, self.lambda) = (γ, λ);

        self.step_size
            .advance(|| (move_of_y, iterate.origin().left.norm_squared().sqrt()));
        iterate.stopping_rule(tolerance, γ)
    }

    fn measure(&self) -> Report {
        let cover = match self.tuning {
            Some(_) => Cover::Accelerated,
            None => Cover::of(self.smoothness, self.gamma, Cover::Covered),
        };
        let iterate = &self.iterate;
        Report::measured(
            self.gamma,
            self.energy(),
            iterate.objective(self.lambda),
            iterate.residual(),
            cover,
        )
    }

    fn estimate(&self) -> Estimate<'_> {
        self.iterate.estimate()
    }
}
