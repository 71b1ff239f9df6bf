//! A plain method, steered from outside at every step.

use super::shrinkage::{Floor, Shrinkage, spare};
use super::sprint::{self, Sprint};
use super::stride::Stride;
use crate::problems::Completion;
use crate::solvers::completion::iterate::{Iterate, Projecting};
use crate::solvers::driver::{Estimate, Iteration};
use crate::solvers::{Cover, Report, Status};

/// A step that moves the observed entries by less than this share of their misfit is no movement.
/// A regularised fit has less to gain from its last digits.
pub(super) const REST: f64 = 5e-4;
const REGULARISED_REST: f64 = 2e-3;
/// Offsets fitted alone mistake part of the low-rank structure for their own. They are refitted
/// every few steps up to this one, and then held so that the run settles.
const REFIT_STEPS: usize = 3;
const LAST_REFIT: usize = 30;
/// What stands in for [`spare`] when shrinkage, and not the number of entries, gives the curvature.
const REGULARISED_SPARE: f64 = 0.5;
/// A ridge above this share of the sampling ratio regularises too.
const STRONG_RIDGE: f64 = 0.01;

/// How the tuned preset runs a method.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Dys,
    Drs,
    Admm,
    Gradient,
    Svt,
    /// Its own steps, unsteered, on the model that is chosen.
    Plain,
}

/// All that steers a run, apart from the method.
#[derive(Clone)]
pub(super) struct Steering {
    pub shrinkage: Shrinkage,
    pub stride: Stride,
    sprint: Option<Sprint>,
    /// The degrees of freedom of the rank that is being fitted.
    pub freedom: f64,
    is_regularised: bool,
    steps: usize,
    /// The squared misfit, and the singular values, of the iterate that steps are compared with.
    yardstick: (f64, Vec<f64>),
}

impl Steering {
    pub fn new(entries: &Completion, rank: usize, floor: Floor, λ: f64, form: Form) -> Self {
        let is_regularised = matches!(floor, Floor::At(weight) if weight > 0.0)
            || λ > STRONG_RIDGE * entries.ratio();
        let freedom = entries.freedom(rank);
        Self {
            shrinkage: Shrinkage::new(floor),
            stride: match form == Form::Gradient {
                true => Stride::gradient(entries, λ),
                false => Stride::splitting(least_curvature(entries, freedom, is_regularised), λ),
            },
            sprint: Sprint::new(entries, freedom)
                .filter(|_| matches!(form, Form::Dys | Form::Gradient) && !is_regularised),
            freedom,
            is_regularised,
            steps: 0,
            yardstick: (f64::INFINITY, Vec::new()),
        }
    }

    /// The step size of the next step.
    pub fn gamma(&self) -> f64 {
        match self.sprint {
            Some(sprint) if !self.stride.is_gradient => sprint.gamma,
            Some(sprint) if self.steps > 0 => sprint.stretch * self.stride.gamma,
            _ => self.stride.gamma,
        }
    }

    pub fn rest(&self) -> f64 {
        let is_shrunk = matches!(self.shrinkage.floor, Floor::At(weight) if weight > 0.0);
        if is_shrunk { REGULARISED_REST } else { REST }
    }

    fn step(&mut self, method: &mut dyn Projecting, tolerance: f64) -> Status {
        let iterate = method.iterate();
        let refits = match iterate.target.offsets {
            Some(_) => self.steps <= LAST_REFIT && self.steps.is_multiple_of(REFIT_STEPS),
            None => iterate.target.scales.is_some(),
        };
        if refits && iterate.has_moved() {
            let before = iterate.sums.e_e;
            iterate.refit_target();
            self.yardstick.0 += iterate.sums.e_e - before;
        }

        let (γ, misfit, step) = (self.gamma(), iterate.sums.e_e, self.steps + 1);
        let shared = self.sprint.filter(|_| !self.stride.is_gradient);
        let heavy = self.sprint.filter(|_| self.stride.is_gradient && step > 2);
        iterate.momentum = heavy.map_or(0.0, |sprint| sprint.momentum);
        iterate.share_in_h = shared.map_or(0.0, |sprint| sprint.share);
        iterate.inertia = shared.map_or(self.stride.inertia, |_| sprint::INERTIA);
        let reach = shared.map_or(self.stride.reach(step), |sprint| sprint.reach(step));
        let bounds = self.shrinkage.bounds(iterate, self.freedom, γ, reach);
        let g = &mut |values: &mut [f64]| self.shrinkage.apply(values, &bounds);
        match shared {
            Some(sprint) => sprint.advance(iterate, Some(g)),
            None => method.advance(γ, Some(g)),
        }

        let iterate = method.iterate();
        if iterate.has_moved() {
            self.steps = step;
            self.sprint = self
                .sprint
                .filter(|_| Sprint::pays(iterate, self.freedom, misfit));
            self.review(iterate, γ);
        }
        // A run is not at rest while directions are still waiting to join.
        let is_complete = self.shrinkage.values.len() == iterate.z.rank();
        let may_rest =
            self.shrinkage.is_held || (is_complete && self.shrinkage.floor == Floor::At(0.0));
        match iterate.stopping_rule(tolerance) {
            Status::Stalled if !may_rest && !self.shrinkage.is_spent(iterate, γ) => {
                Status::Running
            }
            status => status,
        }
    }

    fn review(&mut self, iterate: &mut Iterate, γ: f64) {
        let latest = (iterate.sums.e_e, self.shrinkage.values.clone());
        let [before, now] = [&self.yardstick, &latest].map(|(misfit, values)| {
            let size: f64 = values.iter().map(|z| z * z).sum();
            (misfit + iterate.lambda * size) / 2.0 + self.shrinkage.penalty(γ, values)
        });
        if self.stride.is_gradient {
            if self.stride.accepts(before, now) {
                self.yardstick = latest;
            } else {
                iterate.take_back();
                self.shrinkage.values.clone_from(&self.yardstick.1);
            }
            return;
        }
        if self.stride.review(now < before) {
            self.yardstick = latest;
        }
        if !self.is_regularised {
            let most = least_curvature(&iterate.target.entries, self.freedom, false);
            self.stride.follow(iterate, self.steps, most);
        }
    }
}

fn least_curvature(entries: &Completion, freedom: f64, is_regularised: bool) -> f64 {
    let spare = if is_regularised {
        REGULARISED_SPARE
    } else {
        spare(entries, freedom)
    };
    entries.ratio() * spare * spare
}

#[derive(Clone)]
pub(super) struct Tuned<M>(pub M, pub Steering);

impl<M: Projecting + Clone + 'static> Iteration for Tuned<M> {
    fn step(&mut self, tolerance: f64) -> Status {
        self.1.step(&mut self.0, tolerance)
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
