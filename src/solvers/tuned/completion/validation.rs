//! Choosing the rank, the ridge and the offsets for data that comes with none.
//!
//! Data that some rank fits exactly, with entries to spare, gets the lowest such rank, even if a
//! higher one is given, and a fading ridge.
//! Other data gets whatever predicts a validation split best, found by a greedy search.

use std::sync::Arc;

use super::run::{Form, start};
use super::tuning::Choice;
use crate::linalg::vector::norm;
use crate::problems::{Completion, limits};
use crate::solvers::completion::dys::DYS;
use crate::solvers::completion::presets::TOLERANCE;
use crate::solvers::completion::target::Target;
use crate::solvers::driver::{Estimate, Iteration};
use crate::solvers::{Method, Options, Status};

/// The highest rank that is chosen unasked.
const MAX_RANK: usize = 60;
/// Up to this many entries, every rank is tried for an exact fit: a split would cost too much data.
const SMALL: usize = 3000;
/// Fewer entries than this say nothing as a split.
const TINY: usize = 20;
/// The ridges tried are `16p/2ᵏ` for `k` below this; this level stands for the fading ridge.
const FADING: usize = 12;
/// A trial run on the training split has settled enough to be scored by then.
const TRIAL_STEPS: usize = 40;
/// A higher rank must lower the validation error by this factor to count as better.
const WORTHWHILE: f64 = 0.998;

/// Fills in whichever of the rank, `lambda` and the offsets are not given.
pub(super) fn choose(
    data: &Arc<Completion>,
    options: &Options,
    lambda: Option<f64>,
    progress: &mut dyn FnMut(usize),
) -> Choice {
    if let (Some(rank), Some(_), Some(offsets)) = (options.rank, lambda, options.offsets) {
        return Choice {
            rank,
            lambda,
            offsets,
        };
    }
    let ((rows, cols), count) = (data.shape(), data.values.len());
    // Rank 1 may use up every entry, as in a 2 × 2 table with one gap. A single line with gaps is
    // better served by offsets, since it says nothing about them.
    let is_gappy_line = rows.min(cols) == 1 && count < rows.max(cols);
    let is_determined =
        |&rank: &usize| data.freedom(rank) < count as f64 + f64::from(rank == 1 && !is_gappy_line);
    let allowed = options
        .rank
        .unwrap_or(MAX_RANK)
        .min(limits::max_rank(rows, cols));
    let highest = (1..=allowed).take_while(is_determined).count();

    // A ridge as small as the paper's does not stand in the way of an exact fit.
    let may_be_exact = lambda.is_none_or(|lambda| lambda <= TOLERANCE * data.ratio())
        && options.offsets != Some(true);
    // The lowest exact rank at or below the first exact one in `low..=high`.
    let exact_among = |low: usize, high: usize, progress: &mut dyn FnMut(usize)| {
        let mut fits = |&rank: &usize| {
            progress(rank);
            fits_exactly(data, rank)
        };
        let found = (low.max(1)..=high.min(highest))
            .filter(|_| may_be_exact)
            .find(&mut fits)?;
        let lower = (1..found)
            .rev()
            .take_while(|rank| found == low && fits(rank));
        Some(Choice {
            rank: lower.last().unwrap_or(found),
            lambda,
            offsets: false,
        })
    };
    let tried_first = count <= SMALL || options.rank.is_some();
    let low = if count <= SMALL { 1 } else { highest };
    if tried_first && let Some(choice) = exact_among(low, highest, progress) {
        return choice;
    }
    if count < TINY {
        let lambda = lambda.or(Some(data.ratio() / 4.0));
        return Choice {
            rank: options.rank.unwrap_or(1),
            lambda,
            offsets: options.offsets.unwrap_or(true),
        };
    }

    let mut search = Search::new(data, options, lambda, progress);
    let (choice, error) = search.best(highest.max(1));
    let is_close = error < 0.3 * norm(&data.values) / (count as f64).sqrt();
    let rank = choice.rank;
    (is_close && !tried_first)
        .then(|| exact_among(rank - rank / 3, rank + 2, progress))
        .flatten()
        .unwrap_or(choice)
}

/// Tuned DYS, which stands in for every method in the trial runs.
fn trial(target: &Target, choice: &Choice) -> Box<dyn Iteration> {
    let prepared = start(
        Form::Dys,
        &DYS,
        target.clone(),
        &Options::new(Method::Dys),
        choice,
    );
    prepared.expect("the tuned step size is positive").1
}

/// Takes up to `steps` steps, and says why the run stopped if it did.
fn advance(run: &mut dyn Iteration, steps: usize) -> Option<Status> {
    (0..steps)
        .map(|_| run.step(TOLERANCE))
        .find(|&status| status != Status::Running)
}

/// Whether a run on all the entries converges. It is given up once it stops gaining.
fn fits_exactly(data: &Arc<Completion>, rank: usize) -> bool {
    let mut run = trial(
        &Target::new(data, false),
        &Choice {
            rank,
            lambda: None,
            offsets: false,
        },
    );
    let stretch = if data.values.len() <= SMALL { 100 } else { 30 };
    let mut residual = 1.0;
    loop {
        let stopped = advance(run.as_mut(), stretch);
        let before = std::mem::replace(&mut residual, run.measure().residual);
        if stopped.is_some() || residual > 0.85 * before {
            return stopped == Some(Status::Converged);
        }
    }
}

struct Search<'a> {
    /// The training entries as they are, and less their offsets.
    training: [Target; 2],
    validation: Completion,
    ratio: f64,
    options: &'a Options,
    lambda: Option<f64>,
    progress: &'a mut dyn FnMut(usize),
}

/// A choice, the level of its ridge, and its validation RMSE.
#[derive(Clone, Copy)]
struct Scored {
    choice: Choice,
    level: usize,
    error: f64,
}

impl<'a> Search<'a> {
    fn new(
        data: &Completion,
        options: &'a Options,
        lambda: Option<f64>,
        progress: &'a mut dyn FnMut(usize),
    ) -> Self {
        // A seed that a user's own hold-out is unlikely to share.
        let (training, validation) =
            data.split(if data.values.len() <= SMALL { 0.2 } else { 0.1 }, u64::MAX);
        let training = Arc::new(training);
        let training = [false, true].map(|offsets| Target::new(&training, offsets));
        Self {
            training,
            validation,
            ratio: data.ratio(),
            options,
            lambda,
            progress,
        }
    }

    /// Climbs the ranks until two in a row bring nothing, then reconsiders the offsets.
    fn best(&mut self, highest: usize) -> (Choice, f64) {
        let mut rank = self.options.rank.unwrap_or(1);
        let offsets = self.options.offsets.unwrap_or_else(|| self.offsets_help());
        let mut best = self.with_best_ridge(rank, offsets, 4);
        let (mut level, mut misses) = (best.level, 0);
        while self.options.rank.is_none() && rank < highest && misses < 2 {
            rank = (rank + 1).max(rank * 4 / 3).min(highest);
            let next = self.with_best_ridge(rank, best.choice.offsets, level);
            level = next.level;
            misses += 1;
            if next.error < WORTHWHILE * best.error {
                (best, misses) = (next, 0);
            }
        }
        if offsets && self.options.offsets.is_none() {
            // Offsets that were removed needlessly take up to two ranks to put back.
            let (rank, level) = (best.choice.rank, best.level + 2);
            let lowest = self.options.rank.unwrap_or(rank.saturating_sub(2).max(1));
            for rank in (lowest..=rank).rev() {
                let without = self.with_best_ridge(rank, false, level);
                if without.error > best.error {
                    break;
                }
                best = without;
            }
        }
        (best.choice, best.error)
    }

    /// Whether offsets alone predict the validation entries clearly better than zero does.
    fn offsets_help(&self) -> bool {
        let offsets = self.training[1].offsets.as_deref();
        let fitted = self
            .validation
            .rmse(&|i, j| offsets.map_or(0.0, |offsets| offsets.at(i, j)));
        fitted < 0.99 * self.validation.rmse(&|_, _| 0.0)
    }

    /// Walks from `level` towards weaker ridges while that helps, or else towards stronger.
    fn with_best_ridge(&mut self, rank: usize, offsets: bool, level: usize) -> Scored {
        let first = self.score(rank, offsets, level.min(FADING));
        let mut best = first;
        for direction in [1, -1] {
            if self.lambda.is_some() || best.level != first.level {
                break;
            }
            while let Some(level) = best
                .level
                .checked_add_signed(direction)
                .filter(|&level| level <= FADING)
            {
                let next = self.score(rank, offsets, level);
                if next.error >= best.error {
                    break;
                }
                best = next;
            }
        }
        best
    }

    fn score(&mut self, rank: usize, offsets: bool, level: usize) -> Scored {
        (self.progress)(rank);
        let ridge = (level < FADING).then(|| 16.0 * self.ratio / f64::from(1 << level));
        let choice = Choice {
            rank,
            lambda: self.lambda.or(ridge),
            offsets,
        };
        let mut run = trial(&self.training[usize::from(offsets)], &choice);
        // Without a ridge the rank grows in stages, which takes longer.
        let steps = if choice.is_regularised(self.ratio) {
            TRIAL_STEPS
        } else {
            3 * TRIAL_STEPS
        };
        advance(run.as_mut(), steps);
        let error = match run.estimate() {
            Estimate::Matrix(matrix) => self.validation.rmse(&|i, j| matrix.entry(i, j)),
            Estimate::Signal(_) => f64::INFINITY,
        };
        // NaN becomes infinity.
        Scored {
            choice,
            level,
            error: error.min(f64::INFINITY),
        }
    }
}
