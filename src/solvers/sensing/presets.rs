//! The settings of the paper and proven presets, from each method's recipe.

use std::sync::Arc;

use super::model::Model;
use super::units::Units;
use crate::Result;
use crate::problems::Sensing;
use crate::solvers::driver::{Iteration, Prepared};
use crate::solvers::step_size::JUST_INSIDE;
use crate::solvers::{Options, Schedule, Settings, Smoothness};

/// The paper's ε_rel. Its ε_abs is a hundredth of that.
const TOLERANCE: f64 = 1e-5;
const MAX_ITERATIONS: usize = 50_000;
/// The proven preset's λ, over [`Units::gradient`].
const PROVEN_LAMBDA: f64 = 0.02;

/// What a method's file says of it.
pub(crate) struct Recipe {
    /// The weight of H: 1 for ℓ1 − ℓ2, and 0 for the Lasso.
    pub alpha: f64,
    /// The lemma's constants, if it is about this method, from `‖A‖₂²` and the β of H.
    pub constants: fn(f64, f64) -> Option<Smoothness>,
    pub paper_lambda: f64,
    /// From γ₀ and λ.
    pub paper_gamma: fn(f64, f64) -> f64,
    pub paper_schedule: Schedule,
    pub start: fn(Model, &Settings) -> Result<Box<dyn Iteration>>,
}

impl Recipe {
    /// The paper gives no constants for sensing; β = 1 is its value for completion, and bounds the
    /// curvature of `−λ‖y‖₂` wherever `‖y‖ ≥ λ`.
    fn smoothness(&self, data: &Sensing) -> Option<Smoothness> {
        (self.constants)(data.spectral().lipschitz, self.alpha)
    }

    /// The given options over a preset's step size and λ.
    pub fn settings(&self, data: &Sensing, options: &Options, γ: f64, λ: f64) -> Settings {
        Settings {
            smoothness: self.smoothness(data),
            ..Settings::new(options, γ, λ, TOLERANCE, MAX_ITERATIONS)
        }
    }

    pub fn paper(&self, data: &Arc<Sensing>, options: &Options) -> Result<Prepared> {
        let λ = options.lambda.unwrap_or(self.paper_lambda);
        let γ0 = self
            .smoothness(data)
            .map_or(0.0, |c| c.threshold().min(1e90));
        let mut settings = self.settings(data, options, (self.paper_gamma)(γ0, λ), λ);
        if options.given_step().is_none() {
            settings.schedule = options.schedule.unwrap_or(self.paper_schedule);
        }
        let method = (self.start)(Model::new(data, λ, self.alpha), &settings)?;
        Ok((settings, method))
    }

    /// A method that no lemma covers takes the step of DRS.
    pub fn proven(&self, data: &Arc<Sensing>, options: &Options) -> Result<Prepared> {
        let λ = options
            .lambda
            .unwrap_or(PROVEN_LAMBDA * Units::of(data).gradient());
        let of_drs = Smoothness::convex(data.spectral().lipschitz, 0.0);
        let bound = self.smoothness(data).unwrap_or(of_drs).sharp_threshold();
        let settings = self.settings(data, options, JUST_INSIDE * bound.min(1e90), λ);
        let method = (self.start)(Model::new(data, λ, self.alpha), &settings)?;
        Ok((settings, method))
    }
}
