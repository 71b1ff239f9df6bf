//! The tuned preset's step size, inertia, ridge and rank, adjusted as a run goes.
//!
//! Every rule reads only the pattern of Ω and ratios of norms, so scaling the entries changes
//! nothing.

use crate::linalg::vector::norm_squared;
use crate::problems::Completion;
use crate::solvers::completion::iterate::Iterate;

/// Steps without a new best objective after which the step size is cut.
const PATIENCE: usize = 6;
/// The step size is never cut below this, where the descent lemma holds for every method.
const SAFE_GAMMA: f64 = 0.1;
/// Singular values join the fit together when they are within this factor of the largest waiting.
const ALIKE: f64 = 0.6;
/// Falls of the objective in a row that earn an inertia of one half.
const RAMP: f64 = 20.0;
/// A relative rise of the objective below this is rounding.
const ROUNDING: f64 = 1e-10;
/// Offsets are refitted at every third step up to this one, and then held so that the run settles.
const LAST_REFIT: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Choice {
    pub rank: usize,
    /// `None` for a ridge that fades with the residual.
    pub lambda: Option<f64>,
    pub offsets: bool,
}

impl Choice {
    /// Whether the ridge is strong enough to hold spurious directions down by itself.
    pub fn is_regularised(&self, ratio: f64) -> bool {
        self.lambda.is_some_and(|lambda| lambda > ratio / 100.0)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Tuning {
    pub gamma: f64,
    pub lambda: f64,
    /// For the next step.
    pub inertia: f64,
    least_inertia: f64,
    /// Steps since the objective last rose.
    falls: f64,
    /// The degrees of freedom for each entry of the whole matrix, if λ follows the residual.
    fading: Option<f64>,
    ratio: f64,
    is_gradient: bool,
    /// The longest gradient step that has not been seen to fail.
    ceiling: f64,
    /// Singular directions in use. A matrix with a wide spread of singular values is fitted from
    /// the top down, or sampling noise from the large ones would take the places of the small.
    active: usize,
    may_grow: bool,
    /// The squared misfit and squared norm of the latest iterate, and of the best.
    latest: (f64, f64),
    best: (f64, f64),
    steps_since_best: usize,
    steps: usize,
}

/// A projected-gradient step that suits the sampling ratio without upsetting the fullest line.
pub(super) fn gradient_step(entries: &Completion) -> f64 {
    let ((rows, cols), [by_row, by_column]) = (entries.shape(), entries.pattern.counts());
    let fullest = |counts: &[u32], length: usize| {
        f64::from(counts.iter().copied().fold(1, u32::max)) / length as f64
    };
    let density = fullest(&by_row, cols).max(fullest(&by_column, rows));
    (0.75 / entries.ratio()).min(1.5 / density).max(0.9)
}

impl Tuning {
    pub fn new(entries: &Completion, is_gradient: bool, choice: &Choice) -> Self {
        let ((rows, cols), p) = (entries.shape(), entries.ratio());
        let fading = entries
            .freedom(choice.rank)
            .min(entries.values.len() as f64)
            / (rows as f64 * cols as f64);
        let lambda = choice.lambda.unwrap_or(fading);
        // Near the solution the data term has curvature about p. These powers follow the γ and
        // inertia that damp such a mode critically, for p from 0.01 to 1.
        let (gamma, inertia) = match is_gradient {
            true => (1.0 / (1.0 / gradient_step(entries) + lambda), 0.0),
            false => (
                (0.55 * libm::pow(p, -0.4)).max(1.0).min(0.4 / lambda),
                1.0 - 0.78 * libm::pow(p, 0.25),
            ),
        };
        Self {
            gamma,
            lambda,
            inertia,
            least_inertia: inertia,
            falls: 0.0,
            fading: choice.lambda.is_none().then_some(fading),
            ratio: p,
            is_gradient,
            ceiling: gamma,
            active: if choice.is_regularised(p) {
                choice.rank
            } else {
                0
            },
            may_grow: true,
            latest: (norm_squared(&entries.values), 0.0),
            best: (f64::INFINITY, 0.0),
            steps_since_best: 0,
            steps: 0,
        }
    }

    pub fn is_growing(&self, rank: usize) -> bool {
        self.active < rank
    }

    /// Replaces the falling singular `values` by 1 for those to keep in this step, and 0 for the rest.
    pub fn grow(&mut self, values: &mut [f64]) {
        if self.may_grow {
            let level = ALIKE * values[self.active];
            self.active = values.iter().take_while(|&&value| value >= level).count();
        }
        values.fill(0.0);
        values[..self.active].fill(1.0);
    }

    /// Offsets fitted alone mistake part of the low-rank structure for their own.
    pub fn wants_offsets_refitted(&self) -> bool {
        (1..=LAST_REFIT).contains(&self.steps) && self.steps.is_multiple_of(3)
    }

    /// Starts comparing afresh, after the offsets have changed the squared misfit.
    pub fn rebase(&mut self, misfit: f64) {
        self.latest.0 = misfit;
        (self.best, self.steps_since_best) = (self.latest, 0);
    }

    /// Learns from the step just taken, and says whether to keep it.
    pub fn review(&mut self, iterate: &Iterate) -> bool {
        self.steps += 1;
        let now = (iterate.sums.e_e, iterate.z.left.norm_squared());
        let objective = |(misfit, size): (f64, f64)| misfit + self.lambda * size;
        let rose = objective(now) > objective(self.latest) * (1.0 + ROUNDING);
        let is_best = objective(now) < objective(self.best);

        // A step that is still making headway moves by about γp of the misfit.
        self.may_grow = iterate.moved_less_than(0.2 * (self.gamma * self.ratio).min(1.0));
        let cut = |factor: f64| (factor * self.gamma).max(SAFE_GAMMA.min(self.gamma));
        if self.is_gradient && rose && self.gamma > SAFE_GAMMA {
            // A long step can blow one entry up into a singular direction that never goes away.
            (self.gamma, self.ceiling) = (cut(0.5), cut(0.9));
            self.may_grow = false;
            return false;
        } else if self.is_gradient {
            self.gamma = (1.2 * self.gamma).min(self.ceiling);
        } else {
            // A long run of falls means a slow mode, which takes more inertia (Nesterov's rule).
            self.falls = if rose { 0.0 } else { self.falls + 1.0 };
            let earned = self.falls / (self.falls + RAMP);
            self.inertia = if rose {
                0.0
            } else {
                self.least_inertia.max(earned)
            };
            self.steps_since_best += 1;
            if !is_best && self.steps_since_best >= PATIENCE {
                self.gamma = cut(0.5);
            }
            if is_best || self.steps_since_best >= PATIENCE {
                (self.best, self.steps_since_best) = (now, 0);
            }
        }
        self.latest = now;

        // The ridge that would be best if the misfit were all noise. It shrinks the solution by
        // about λ/p, so it is lowered only once that rivals the residual.
        let residual = iterate.residual().min(1.0);
        if let Some(fading) = self
            .fading
            .filter(|_| self.lambda > 0.05 * self.ratio * residual)
        {
            self.lambda = fading * residual * residual;
        }
        true
    }
}
