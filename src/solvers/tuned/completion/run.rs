//! A plain method, steered from outside at every step.

use super::shrinkage::{Floor, Shrinkage, spare};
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

/// All that steers a run, apart from the method.
#[derive(Clone)]
pub(super) struct Steering {
    pub shrinkage: Shrinkage,
    pub stride: Stride,
    /// The degrees of freedom of the rank that is being fitted.
    pub freedom: f64,
    is_regularised: bool,
    steps: usize,
    /// The squared misfit, and the singular values, of the iterate that steps are compared with.
    yardstick: (f64, Vec<f64>),
}

impl Steering {
    pub fn new(
        entries: &Completion, rank: usize, floor: Floor, λ: f64, is_gradient: bool
    ) -> Self {
        let is_regularised = matches!(floor, Floor::At(weight) if weight > 0.0)
            || λ > STRONG_RIDGE * entries.ratio();
        let freedom = entries.freedom(rank);
        Self {
            shrinkage: Shrinkage::new(floor),
            stride: match is_gradient {
                true => Stride::gradient(entries, λ),
                false => Stride::splitting(least_curvature(entries, freedom, is_regularised), λ),
            },
            freedom,
            is_regularised,
            steps: 0,
            yardstick: (f64::INFINITY, Vec::new()),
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

        let (γ, shrinkage) = (self.stride.gamma, &mut self.shrinkage);
        let reach = self.stride.reach(self.steps + 1);
        let bounds = shrinkage.bounds(iterate, self.freedom, γ, reach);
        iterate.inertia = self.stride.inertia;
        method.advance(γ, Some(&mut |values| shrinkage.apply(values, &bounds)));

        let iterate = method.iterate();
        if iterate.has_moved() {
            self.steps += 1;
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
