//! The state that every completion method shares: a low-rank matrix plus two arrays on Ω.
//!
//! Each method projects a matrix `W = keep·Z + (a·D + b·E)`, where `E = P_Ω(Z − M)` and `D` is the
//! method's memory on Ω: `x − z` for DYS, the multiplier for ADMM, the dual iterate for SVT. So a
//! step costs O(|Ω|·rank), and no dense matrix is ever formed.

use std::borrow::Cow;
use std::mem::replace;
use std::sync::Arc;

use super::pass::{self, Mix, Sums};
use super::tuning::Tuning;
use crate::linalg::svd::{EXACT, Operator, Sweep, Wanted, truncated_svd};
use crate::linalg::vector::{add_scaled, norm, norm_squared, relative};
use crate::linalg::{LowRank, Random, Tall};
use crate::problems::limits::cells;
use crate::problems::{Completion, Offsets};
use crate::solvers::driver::{Estimate, has_blown_up};
use crate::solvers::{Options, Preset, Status};

/// Up to this many cells the first projection is exact. It is cheap there, and a poor one
/// can send a small table down a valley that leads nowhere.
const SMALL: u64 = 2500;
/// Steps in a row without movement after which a run has stalled.
const RESTING_STEPS: usize = 3;
/// A step that moves the observed entries by less than this fraction of their misfit is no
/// movement. The paper has no such rule, so its preset waits for a true fixed point.
const TUNED_REST: f64 = 5e-4;
const PAPER_REST: f64 = 1e-9;

/// The entries to fit, less their offsets if those are removed.
#[derive(Clone)]
pub(super) struct Target {
    pub entries: Arc<Completion>,
    pub offsets: Option<Arc<Offsets>>,
    /// The norm of the entries as given, to which residuals are relative.
    norm: f64,
}

impl Target {
    pub fn new(entries: &Arc<Completion>, remove_offsets: bool) -> Self {
        let offsets = remove_offsets.then(|| Arc::new(Offsets::fit(entries)));
        let centred = offsets
            .as_ref()
            .map(|offsets| Arc::new(offsets.removed_from(entries)));
        Self {
            norm: norm(&entries.values),
            entries: centred.unwrap_or_else(|| Arc::clone(entries)),
            offsets,
        }
    }
}

#[derive(Clone)]
pub(super) struct Iterate {
    pub target: Target,
    /// Its right factor is orthonormal.
    pub z: LowRank,
    /// The point beyond `z` from which the next step starts, when there is inertia.
    lead: Option<LowRank>,
    /// The point from which the latest step started.
    origin: LowRank,
    arrays: pass::Arrays,
    pub sums: Sums,
    /// The sparse part of the latest projection.
    latest_mix: Option<Mix>,
    /// That mix of the current arrays times `z.right`, if the latest pass worked it out in passing.
    ahead: Option<(Mix, Tall)>,
    exact: bool,
    rest: f64,
    resting_steps: usize,
}

impl Iterate {
    /// `Z = 0` and `D = 0`.
    pub fn new(target: Target, rank: usize, options: &Options) -> Self {
        let (rows, cols) = target.entries.shape();
        let (right, _) = Tall::gaussian(cols, rank, &mut Random::new(0, 2)).orthonormal();
        let z = LowRank {
            left: Tall::zeros(rows, rank),
            right,
        };
        let values = &target.entries.values;
        Self {
            arrays: pass::Arrays::at_zero(values),
            sums: Sums {
                e_e: norm_squared(values),
                ..Sums::default()
            },
            origin: z.clone(),
            lead: None,
            latest_mix: None,
            ahead: None,
            resting_steps: 0,
            z,
            target,
            exact: options.exact_projection.unwrap_or(false),
            rest: if options.preset == Preset::Tuned {
                TUNED_REST
            } else {
                PAPER_REST
            },
        }
    }

    /// `W = keep·Z + mix`.
    pub fn operator(&self, keep: f64, mix: Mix) -> impl Operator {
        Blend {
            iterate: self,
            keep,
            mix,
        }
    }

    pub fn is_exact(&self) -> bool {
        self.exact
    }

    pub fn has_moved(&self) -> bool {
        self.latest_mix.is_some()
    }

    /// One step: projects `keep·Z + mix`, and sets `D` to `memory`.
    pub fn advance(&mut self, keep: f64, mix: Mix, memory: Mix, mut tuning: Option<&mut Tuning>) {
        if let Some(tuning) = tuning.as_deref_mut()
            && tuning.wants_offsets_refitted()
            && let Some(misfit) = self.refit_offsets()
        {
            tuning.rebase(misfit);
        }
        let rank = self.z.rank();
        let z = self.project(
            keep,
            mix,
            tuning
                .as_deref_mut()
                .filter(|tuning| tuning.is_growing(rank)),
        );
        self.accept(
            z,
            Some(mix),
            memory,
            tuning.as_ref().map_or(0.0, |tuning| tuning.inertia),
        );
        if tuning.is_some_and(|tuning| !tuning.review(self)) {
            // Only gradient steps are taken back, and they have no memory to restore.
            self.accept(self.origin.clone(), Some(mix), memory, 0.0);
        }
    }

    /// Fits the offsets, if there are any, to what `Z` leaves over. Returns the new squared misfit.
    fn refit_offsets(&mut self) -> Option<f64> {
        let offsets = Arc::make_mut(self.target.offsets.as_mut()?);
        let mut residuals: Vec<f64> = self.arrays.misfit().iter().map(|e| -e).collect();
        offsets.absorb(&self.target.entries, &mut residuals);
        let misfit = norm_squared(&residuals);

        let mut change = residuals;
        change
            .iter_mut()
            .zip(self.arrays.misfit())
            .for_each(|(left, e)| *left = -e - *left);
        add_scaled(
            &mut Arc::make_mut(&mut self.target.entries).values,
            -1.0,
            &change,
        );
        self.arrays.shift(&change);
        self.ahead = None;
        Some(misfit)
    }

    /// Projects `keep·Z + mix` onto the matrices of the rank of `Z`, or of the lower rank that
    /// `growth` chooses; the directions left out are still tracked in the right factor.
    fn project(&mut self, keep: f64, mix: Mix, growth: Option<&mut Tuning>) -> LowRank {
        let rank = self.z.rank();
        let sparse_image = self
            .ahead
            .take()
            .filter(|(prepared, _)| *prepared == mix)
            .map(|(_, image)| image);
        let w = Blend {
            iterate: self,
            keep,
            mix,
        };
        let (rows, cols) = w.shape();
        let svd = if self.exact || (!self.has_moved() && cells(rows, cols) <= SMALL) {
            truncated_svd(&w, &self.z.right, Wanted::Largest(rank), EXACT)
        } else {
            let mut image = sparse_image.unwrap_or_else(|| w.sparse_times(&self.z.right));
            match &self.lead {
                Some(_) => w.add_low_rank_times(&mut image, &self.z.right),
                None => image.add_scaled(keep, &self.z.left),
            }
            let mut sweep = Sweep::new(&w, &image);
            if !self.has_moved() {
                // There is no warm start, and the long steps of SVP blow up from a rough one.
                sweep = sweep.repeated(&w);
            }
            if growth.is_none() {
                return sweep.into_factors();
            }
            sweep.into_svd()
        };
        let mut z = svd.factors.truncated(rank);
        if let Some(growth) = growth {
            let kept = growth.rank_for(&svd.values[..rank]);
            z.left
                .scale_columns(&(0..rank).map(|k| f64::from(k < kept)).collect::<Vec<_>>());
        }
        z
    }

    /// Moves to `z` and sets `D` to `memory`, in one pass over Ω. The next step will start from
    /// `z + inertia·(z − z_before)`.
    ///
    /// `mix` is the sparse part that was projected. If it was the same the step before, the pass
    /// bets on a third time and multiplies by `z.right` while the rows are in the cache.
    pub fn accept(&mut self, z: LowRank, mix: Option<Mix>, memory: Mix, inertia: f64) {
        let before = replace(&mut self.latest_mix, mix);
        let bet = mix.filter(|_| !self.exact && (before.is_none() || before == mix));
        let mut ahead = bet.map(|mix| (mix, Tall::zeros(z.left.rows(), z.rank())));
        self.sums = self
            .arrays
            .update(&self.target.entries, &z, memory, inertia, ahead.as_mut());
        self.ahead = ahead;

        let lead = (inertia > 0.0).then(|| z.combined(1.0 + inertia, -inertia, &self.z));
        let z_before = replace(&mut self.z, z);
        self.origin = replace(&mut self.lead, lead).unwrap_or(z_before);
    }

    /// `‖Z − Z_origin‖²` over the entries that are not observed.
    pub fn unobserved_move_squared(&self) -> f64 {
        (self.z.distance_squared(&self.origin) - self.sums.move_squared).max(0.0)
    }

    /// `‖D‖²` and `⟨D, E⟩`, in a pass of their own.
    pub fn memory_sums(&self) -> (f64, f64) {
        self.arrays.memory_sums()
    }

    /// The point from which the latest step started.
    pub fn origin(&self) -> &LowRank {
        &self.origin
    }

    /// `‖P_Ω(Z − M)‖/‖P_Ω(M)‖`.
    pub fn residual(&self) -> f64 {
        relative(self.sums.e_e.sqrt(), self.target.norm)
    }

    /// `½‖P_Ω(Z − M)‖² + (λ/2)‖Z‖²`.
    pub fn objective(&self, lambda: f64) -> f64 {
        (self.sums.e_e + lambda * self.z.left.norm_squared()) / 2.0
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

    /// The verdict after a step of size `γ`, with a check for runs that will never meet the rule.
    pub fn stopping_rule(&mut self, tolerance: f64, γ: f64) -> Status {
        let is_resting = self.moved_less_than(self.rest * γ.min(1.0));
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

    pub fn estimate(&self) -> Estimate<'_> {
        Estimate::Matrix(match &self.target.offsets {
            Some(offsets) => Cow::Owned(offsets.added_to(&self.z)),
            None => Cow::Borrowed(&self.z),
        })
    }
}

struct Blend<'a> {
    iterate: &'a Iterate,
    keep: f64,
    mix: Mix,
}

impl Blend<'_> {
    fn low_rank(&self) -> &LowRank {
        self.iterate.lead.as_ref().unwrap_or(&self.iterate.z)
    }

    fn sparse_times(&self, v: &Tall) -> Tall {
        self.iterate
            .arrays
            .times(&self.iterate.target.entries.pattern, self.mix, v)
    }

    fn add_low_rank_times(&self, product: &mut Tall, v: &Tall) {
        if self.keep != 0.0 {
            let LowRank { left, right } = self.low_rank();
            product.add_product(left, &right.transposed_times(v).scaled(self.keep));
        }
    }
}

impl Operator for Blend<'_> {
    fn shape(&self) -> (usize, usize) {
        self.iterate.target.entries.shape()
    }

    fn times(&self, v: &Tall) -> Tall {
        let mut product = self.sparse_times(v);
        self.add_low_rank_times(&mut product, v);
        product
    }

    fn transposed_times(&self, u: &Tall) -> Tall {
        let mut product =
            self.iterate
                .arrays
                .transposed_times(&self.iterate.target.entries.pattern, self.mix, u);
        if self.keep != 0.0 {
            let LowRank { left, right } = self.low_rank();
            product.add_product(right, &left.transposed_times(u).scaled(self.keep));
        }
        product
    }
}
