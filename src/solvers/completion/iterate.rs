//! The state that every completion method shares: a low-rank matrix plus two arrays on Ω.
//!
//! Each method projects a matrix `W = keep·Z + (a·D + b·E)`, where `E = P_Ω(Z − M)` and `D` is the
//! method's memory on Ω: `x − z` for DYS, the multiplier for ADMM, the dual iterate for SVT. So a
//! step costs O(|Ω|·rank), and no dense matrix is ever formed.

use std::borrow::Cow;
use std::mem::replace;

use super::form::Form;
use super::mix::Mix;
use super::operator::{Blend, add_term};
use super::pass::Arrays;
use super::runs::{Sums, Task};
use super::target::Target;
use crate::Result;
use crate::linalg::svd::{EXACT, Operator, Sweep, Wanted, truncated_svd};
use crate::linalg::vector::{norm_squared, relative};
use crate::linalg::{LowRank, Random, Tall};
use crate::problems::limits::cells;
use crate::solvers::driver::{Estimate, Iteration, has_blown_up};
use crate::solvers::pace::Pace;
use crate::solvers::{Cover, Options, Report, Settings, Status};

/// Up to this many cells the first projection is exact. It is cheap there, and a poor one
/// can send a small table down a valley that leads nowhere.
const SMALL: u64 = 2500;
/// Entries for each row and column from which rounding the factors to single precision saves time.
const LEAST_ENTRIES: usize = 16;
/// Steps in a row without movement after which a run has stalled.
const RESTING_STEPS: usize = 3;
/// The paper has no rule for that, so only a true fixed point counts.
const FIXED_POINT: f64 = 1e-9;

/// The prox of G. `None` keeps the largest singular values, as the paper's G does. A function then
/// also replaces each of them by the share of it to keep.
pub(crate) type Shrink<'a> = Option<&'a mut dyn FnMut(&mut [f64])>;

/// A method whose step is one prox of G, with a step size and a G that its caller may choose.
pub(crate) trait Projecting: Iteration {
    fn advance(&mut self, γ: f64, g: Shrink);
    fn iterate(&mut self) -> &mut Iterate;
}

/// The prox of G at a matrix, and the sparse part of that matrix.
pub(crate) struct Projection(LowRank, Mix);

#[derive(Clone)]
pub(crate) struct Iterate {
    pub target: Target,
    pub pace: Pace,
    /// The weights of the ridge and of the nuclear norm.
    pub lambda: f64,
    pub tau: f64,
    /// Its right factor is orthonormal.
    pub z: LowRank,
    pub z_before: LowRank,
    /// The inertia with which the latest step started, and the iterate before `z_before`.
    trail: (f64, LowRank),
    /// The step after the next will start from `z + inertia·(z − z_before)`.
    pub inertia: f64,
    /// The inertia with which the next step starts.
    lead: f64,
    /// This multiple of `z − z_before` is added to what the next step projects.
    pub momentum: f64,
    /// The share of the data term that the latest step had in H. The paper's steps have none.
    pub share_in_h: f64,
    arrays: Arrays,
    pub sums: Sums,
    /// The sparse part of the latest projection.
    latest_mix: Option<Mix>,
    /// That mix of the current arrays times `z.right`, if the latest pass worked it out in passing.
    ahead: Option<(Mix, Tall)>,
    /// Whether each truncated SVD is converged fully.
    pub exact: bool,
    /// A step that moves the observed entries by less than this share of their misfit is no movement.
    rest: f64,
    resting_steps: usize,
}

impl Iterate {
    /// `Z = 0` and `D = 0`.
    pub fn new(target: Target, settings: &Settings, options: &Options) -> Result<Self> {
        Self::loose(target, settings, options, FIXED_POINT, false)
    }

    /// With a laxer rule for `rest`, and perhaps a start in single precision.
    pub fn loose(
        target: Target,
        settings: &Settings,
        options: &Options,
        rest: f64,
        may_round: bool,
    ) -> Result<Self> {
        let ((rows, cols), rank) = (target.entries.shape(), settings.rank.unwrap_or(0));
        let (right, _) = Tall::gaussian(cols, rank, &mut Random::new(0, 2)).orthonormal();
        let left = Tall::zeros(rows, rank);
        let (z, values) = (LowRank { left, right }, &target.entries.values);
        let exact = options.exact_projection.unwrap_or(false);
        let starts_rough = may_round
            && !exact
            && cells(rows, cols) > SMALL
            && values.len() >= LEAST_ENTRIES * (rows + cols);
        Ok(Self {
            pace: Pace::new(settings)?,
            lambda: settings.lambda,
            tau: settings.tau.unwrap_or(0.0),
            arrays: Arrays::at_zero(values, starts_rough),
            sums: Sums {
                e_e: norm_squared(values),
                ..Sums::default()
            },
            z_before: z.clone(),
            trail: (0.0, LowRank::default()),
            z,
            inertia: 0.0,
            lead: 0.0,
            momentum: 0.0,
            share_in_h: 0.0,
            latest_mix: None,
            ahead: None,
            exact,
            rest,
            resting_steps: 0,
            target,
        })
    }

    /// `W = keep·Z + mix`.
    pub(super) fn operator(&self, keep: f64, mix: Mix) -> Blend<'_> {
        Blend {
            low_rank: [
                (keep * (1.0 + self.lead) + self.momentum, &self.z),
                (-keep * self.lead - self.momentum, &self.z_before),
            ],
            mix,
            arrays: &self.arrays,
            pattern: &self.target.entries.pattern,
        }
    }

    /// `P_Ω(M − Z)`.
    pub fn residuals(&self) -> impl Operator {
        self.operator(0.0, Mix { d: 0.0, e: -1.0 })
    }

    pub fn has_moved(&self) -> bool {
        self.latest_mix.is_some()
    }

    /// The prox of γG at `v`. One subspace sweep from the right factor of `Z` stands in for the SVD.
    pub fn prox_g(&mut self, γ: f64, v: Form, g: Shrink) -> Projection {
        self.pace.gamma = γ;
        let ((keep, mix), rank) = (v.parts(), self.z.rank());
        let ahead = self.ahead.take().filter(|(prepared, _)| *prepared == mix);
        let (w, right) = (self.operator(keep, mix), &self.z.right);
        let (rows, cols) = w.shape();
        let mut svd = if self.exact || (!self.has_moved() && cells(rows, cols) <= SMALL) {
            truncated_svd(&w, right, Wanted::Largest(rank), EXACT)
        } else {
            let mut image =
                ahead.map_or_else(|| w.arrays.times(w.pattern, mix, right), |ahead| ahead.1);
            let [(own, z), (weight, before)] = w.low_rank;
            image.add_scaled(own, &z.left);
            add_term(&mut image, weight, &before.left, &before.right, right);
            let mut sweep = Sweep::new(&w, image);
            if !self.has_moved() {
                // There is no warm start, and the long steps of SVP blow up from a rough one.
                sweep = sweep.repeated(&w);
            }
            if g.is_none() {
                return Projection(sweep.into_factors(), mix);
            }
            sweep.into_svd()
        };
        let mut z = svd.factors.truncated(rank);
        if let Some(shrink) = g {
            shrink(&mut svd.values[..rank]);
            z.left.scale_columns(&svd.values[..rank]);
        }
        Projection(z, mix)
    }

    /// `X = z + rest`, where `rest` is zero off Ω.
    pub fn set_x(&mut self, Projection(z, mix): Projection, rest: Form) {
        self.accept(z, Some(mix), rest.parts().1);
    }

    /// Moves to `z` and sets `D` to `memory`, in one pass over Ω.
    ///
    /// `mix` is the sparse part that was projected. If it was the same the step before, the pass
    /// bets on a third time and multiplies by `z.right` while the rows are in the cache.
    pub(super) fn accept(&mut self, z: LowRank, mix: Option<Mix>, memory: Mix) {
        let before = replace(&mut self.latest_mix, mix);
        let ahead = mix.filter(|_| !self.exact && (before.is_none() || before == mix));
        let (inertia, entries) = (self.inertia, &self.target.entries);
        let (sums, image) = self.arrays.update(
            entries,
            &z,
            Task {
                memory,
                inertia,
                ahead,
            },
        );
        (self.sums, self.ahead) = (sums, ahead.map(|mix| (mix, image)));
        let z_before = replace(&mut self.z, z);
        let lead = replace(&mut self.lead, self.inertia);
        self.trail = (lead, replace(&mut self.z_before, z_before));
    }

    /// Undoes a step of a method that has no memory.
    pub fn take_back(&mut self) {
        self.accept(self.z_before.clone(), self.latest_mix, Mix::NONE);
    }

    /// Fits the target's offsets or centres to what `Z` leaves over.
    pub fn refit_target(&mut self) {
        let change = self.target.absorb(&self.arrays.misfit());
        self.arrays.shift(&change, &self.target.entries.values);
        (self.sums.e_e, self.ahead) = (norm_squared(&self.misfit()), None);
    }

    /// Tracks this many directions from now on. Those that are dropped must be zero in `Z`.
    pub fn resize(&mut self, width: usize) {
        let mut random = Random::new(width as u64, 2);
        let (right, upper) = self
            .z
            .right
            .resized(width, || random.normal())
            .orthonormal();
        let left = self
            .z
            .left
            .resized(width, || 0.0)
            .times(&upper.transposed());
        (self.z, self.ahead) = (LowRank { left, right }, None);
    }

    /// `P_Ω(Z − M)`, in the order of the entries.
    pub fn misfit(&self) -> Cow<'_, [f64]> {
        self.arrays.misfit()
    }

    /// The squared length of the latest step, over the entries that are not observed.
    pub fn unobserved_move_squared(&self) -> f64 {
        let (lead, earlier) = &self.trail;
        let led = (*lead > 0.0).then(|| self.z_before.combined(1.0 + lead, -lead, earlier));
        let origin = led.as_ref().unwrap_or(&self.z_before);
        (self.z.distance_squared(origin) - self.sums.move_squared).max(0.0)
    }

    /// `‖D‖²`, `⟨D, E⟩` and `‖E‖²`, in a pass of their own.
    pub fn inner_products(&self) -> [f64; 3] {
        let (d_d, d_e) = self.arrays.memory_sums();
        [d_d, d_e, self.sums.e_e]
    }

    /// `‖P_Ω(Z − M)‖/‖P_Ω(M)‖`.
    pub fn residual(&self) -> f64 {
        relative(self.sums.e_e.sqrt(), self.target.norm)
    }

    /// `½‖P_Ω(Z − M)‖² + (λ/2)‖Z‖²`.
    pub fn objective(&self) -> f64 {
        (self.sums.e_e + self.lambda * self.z.left.norm_squared()) / 2.0
    }

    /// Whether the latest step moved the observed entries by less than `fraction` of their misfit.
    pub fn moved_less_than(&self, fraction: f64) -> bool {
        self.sums.move_squared <= fraction * fraction * self.sums.e_e
    }

    /// The paper's rule: `residual < tolerance`.
    pub fn verdict(&self, tolerance: f64) -> Status {
        match self.residual() {
            residual if has_blown_up(residual) => Status::Diverged,
            residual if residual < tolerance => Status::Converged,
            _ => Status::Running,
        }
    }

    /// The verdict, with a check for runs that will never meet the rule.
    pub fn stopping_rule(&mut self, tolerance: f64) -> Status {
        if !self.has_moved() {
            return Status::Running;
        }
        let is_resting = self.moved_less_than(self.rest * self.pace.gamma.min(1.0));
        self.resting_steps = if is_resting {
            self.resting_steps + 1
        } else {
            0
        };
        match self.verdict(tolerance) {
            Status::Running if self.resting_steps >= RESTING_STEPS => Status::Stalled,
            status => status,
        }
    }

    /// Ends a step of the schedule, given `‖Δy‖` if the pace wants it.
    pub fn finish(&mut self, move_of_y: Option<f64>, tolerance: f64) -> Status {
        let size = || self.z_before.left.norm_squared().sqrt();
        self.pace.finish(|| (move_of_y.unwrap_or(0.0), size()));
        self.stopping_rule(tolerance)
    }

    pub fn report(&self, energy: f64) -> Report {
        let (γ, cover) = (self.pace.gamma, Cover::Covered);
        let measured = Report::measured(γ, energy, self.objective(), self.residual(), cover);
        self.pace.judge(measured, cover)
    }

    pub fn estimate(&self) -> Estimate<'_> {
        Estimate::Matrix(self.target.restored(&self.z))
    }
}
