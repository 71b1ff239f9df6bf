//! A plain method, steered from outside at every step.

use super::tuning::{Choice, Tuning};
use crate::Result;
use crate::solvers::completion::admm::Admm;
use crate::solvers::completion::dys::Dys;
use crate::solvers::completion::gradient::Gradient;
use crate::solvers::completion::iterate::{Iterate, Projecting};
use crate::solvers::completion::presets::{Recipe, harmless_lambda};
use crate::solvers::completion::target::Target;
use crate::solvers::driver::{Estimate, Iteration, Prepared};
use crate::solvers::{Cover, Options, Report, Settings, Status};

/// A step that moves the observed entries by less than this share of their misfit is no movement.
const REST: f64 = 5e-4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Dys,
    Admm,
    Gradient,
    Plain,
}

pub(super) fn start(
    form: Form,
    recipe: &Recipe,
    target: Target,
    options: &Options,
    choice: &Choice,
) -> Result<Prepared> {
    let tuning = Tuning::new(&target.entries, form == Form::Gradient, choice);
    let accelerated = options.accelerates() && form != Form::Plain;
    let lambda = match choice.lambda {
        None if !accelerated => harmless_lambda(&target.entries, options),
        _ => tuning.lambda,
    };
    let settings = Settings {
        accelerated,
        continuation: accelerated && choice.lambda.is_none(),
        rank: Some(choice.rank),
        offsets: choice.offsets,
        ..recipe.settings(options, tuning.gamma, lambda)
    };
    let mut iterate = Iterate::new(target, &settings, options)?;
    iterate.rest = REST;
    let method: Box<dyn Iteration> = match if accelerated { form } else { Form::Plain } {
        Form::Dys => Box::new(Tuned(Dys(iterate), tuning)),
        Form::Admm => Box::new(Tuned(Admm::new(iterate), tuning)),
        Form::Gradient => Box::new(Tuned(Gradient::new(iterate), tuning)),
        Form::Plain => (recipe.start)(iterate, options),
    };
    Ok((settings, method))
}

#[derive(Clone)]
struct Tuned<M>(M, Tuning);

impl<M: Projecting + Clone + 'static> Iteration for Tuned<M> {
    fn step(&mut self, tolerance: f64) -> Status {
        let Self(method, tuning) = self;
        let iterate = method.iterate();
        if tuning.wants_offsets_refitted()
            && let Some(misfit) = iterate.refit_offsets()
        {
            tuning.rebase(misfit);
        }
        (iterate.lambda, iterate.inertia) = (tuning.lambda, tuning.inertia);
        let (γ, is_growing) = (tuning.gamma, tuning.is_growing(iterate.z.rank()));
        let mut grow = |values: &mut [f64]| tuning.grow(values);
        method.advance(γ, if is_growing { Some(&mut grow) } else { None });

        let iterate = method.iterate();
        if iterate.has_moved() && !tuning.review(iterate) {
            iterate.take_back();
        }
        iterate.stopping_rule(tolerance)
    }

    fn measure(&self) -> Report {
        let mut report = self.0.measure();
        if report.cover != Cover::NotApplicable {
            report.cover = Cover::Accelerated;
        }
        report
    }

    fn estimate(&self) -> Estimate<'_> {
        self.0.estimate()
    }
}
