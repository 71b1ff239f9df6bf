//! Matrix completion: minimise `½‖P_Ω(X − M)‖² + (λ/2)‖X‖²` over the matrices of a given rank.

mod admm;
mod dys;
mod gradient;
mod iterate;
mod pass;
mod runs;
mod svt;
mod tuning;
mod validation;

use std::sync::Arc;

use super::driver::Iteration;
use super::step_size::{JUST_BELOW, PAPER_MULTIPLE};
use super::{Method, Options, Preset, Settings, Smoothness};
use crate::error::check_count;
use crate::problems::{Completion, limits};
use crate::{Error, Result};
use iterate::{Iterate, Target};
use tuning::Tuning;
use validation::Choice;

/// The paper's bound on the relative residual.
const TOLERANCE: f64 = 1e-4;
const MAX_ITERATIONS: usize = 5000;
const PAPER_LAMBDA: f64 = 1.5e-6;

type Prepared = (Settings, Box<dyn Iteration>);

pub(super) fn prepare(
    data: &Arc<Completion>,
    options: &Options,
    progress: &mut dyn FnMut(usize),
) -> Result<Prepared> {
    let (rows, cols) = data.shape();
    match options.method {
        Method::Dca => {
            return Err(options.wrong_problem("completion", "dys, drs, admm, fbs, svp, svt"));
        }
        Method::Svt => return Ok(svt::prepare(data, options)),
        _ => {}
    }
    if let Some(rank) = options.rank {
        check_count("rank", rank, 1, limits::max_rank(rows, cols))?;
    }
    let lambda = if has_ridge(options.method) {
        options.lambda
    } else {
        Some(0.0)
    };
    let offsets = options.offsets.unwrap_or(false);
    let choice = match (
        options
            .rank
            .or(data.truth.as_ref().map(|truth| truth.rank())),
        options.preset,
    ) {
        (_, Preset::Tuned) if data.truth.is_none() => {
            validation::choose(data, options, lambda, progress)
        }
        (Some(rank), _) => Choice {
            rank,
            lambda,
            offsets,
        },
        (None, _) => {
            let complaint = "must be given for the paper preset on data that is not generated; the tuned preset can choose it";
            return Err(Error::about("rank", complaint));
        }
    };
    start(Target::new(data, choice.offsets), options, &choice)
}

fn has_ridge(method: Method) -> bool {
    matches!(method, Method::Dys | Method::Fbs)
}

fn start(target: Target, options: &Options, choice: &Choice) -> Result<Prepared> {
    let method = options.method;
    let tuning = Tuning::new(&target.entries, method, choice);
    let (gamma, lambda) = match options.preset {
        Preset::Paper => {
            let lambda = choice.lambda.unwrap_or(PAPER_LAMBDA);
            (paper_step(method, lambda, target.entries.ratio()), lambda)
        }
        Preset::Tuned if options.accelerates() => (tuning.gamma, tuning.lambda),
        // The ridge shrinks the solution by about λ/p, which must stay under the tolerance.
        Preset::Tuned => (
            tuning.gamma,
            choice
                .lambda
                .unwrap_or(target.entries.ratio() * TOLERANCE / 5.0),
        ),
    };
    let settings = Settings {
        continuation: options.accelerates() && choice.lambda.is_none(),
        rank: Some(choice.rank),
        offsets: choice.offsets,
        smoothness: smoothness(method, lambda),
        ..Settings::new(options, gamma, lambda, TOLERANCE, MAX_ITERATIONS)
    };

    let iterate = Iterate::new(target, choice.rank, options);
    let tuning = settings.accelerated.then_some(tuning);
    let method: Box<dyn Iteration> = match method {
        Method::Dys | Method::Drs => Box::new(dys::Dys::new(iterate, &settings, tuning)?),
        Method::Admm => Box::new(admm::Admm::new(dys::Dys::new(iterate, &settings, tuning)?)),
        _ => {
            let decays =
                method == Method::Svp && options.preset == Preset::Paper && options.gamma.is_none();
            Box::new(gradient::Gradient::new(iterate, &settings, tuning, decays)?)
        }
    };
    Ok((settings, method))
}

/// The paper takes β = 1 for DYS, which bounds the true constant λ.
fn smoothness(method: Method, lambda: f64) -> Option<Smoothness> {
    match method {
        Method::Dys => Some(Smoothness::convex(1.0, lambda.max(1.0))),
        Method::Drs => Some(Smoothness::convex(1.0, 0.0)),
        Method::Fbs => Some(Smoothness::convex(0.0, 1.0 + lambda)),
        _ => None,
    }
}

/// γ is held at 10⁶γ₀, which gives the paper's tables where its halving does not. The paper runs
/// neither ADMM nor forward-backward here: ADMM gets the step of DRS, and forward-backward the
/// largest that the theorem allows.
fn paper_step(method: Method, lambda: f64, ratio: f64) -> f64 {
    let like = if method == Method::Admm {
        Method::Drs
    } else {
        method
    };
    match smoothness(like, lambda) {
        Some(constants) if method == Method::Fbs => JUST_BELOW * constants.threshold(),
        Some(constants) => PAPER_MULTIPLE * constants.threshold(),
        None => 1.0 / ratio,
    }
}
