//! Three terms in the roles F, G and H, with the step size that their constants prove.

use super::davis_yin::{DavisYin, Splitting};
use super::report::Cover;
use super::step_size::{JUST_INSIDE, Smoothness, StepSize};
use crate::terms::{Facts, Term};
use crate::{Error, Result};

/// `F + G + H` made of [`Term`]s. [`solver`](Self::solver) needs nothing more; for another start or
/// step size, give it to [`DavisYin::new`].
#[derive(Clone, Debug)]
pub struct Objective {
    f: Term,
    g: Term,
    h: Term,
    /// The vectors that all three take.
    domain: Facts,
    /// Unknown when a JavaScript callback stands in for F or H.
    pub(crate) constants: Option<Smoothness>,
}

impl Objective {
    /// Fails unless F is smooth and has a prox, G has a prox, H is smooth, and their sizes agree.
    /// [`Term::zero`] leaves a role empty.
    pub fn new(f: &Term, g: &Term, h: &Term) -> Result<Self> {
        f.check_role("F", true, true)?;
        g.check_role("G", true, false)?;
        h.check_role("H", false, true)?;
        let all = [f.facts, g.facts, h.facts];
        let sized = all
            .iter()
            .max_by_key(|facts| (facts.size, facts.least_size));
        let lipschitz = |term: &Term| term.lipschitz().unwrap_or(0.0);
        let constants = Smoothness::new(lipschitz(f), f.facts.weak_convexity, lipschitz(h))?;
        Ok(Self {
            f: f.clone(),
            g: g.clone(),
            h: h.clone(),
            domain: sized.unwrap_or(&f.facts).fitting(&all)?,
            constants: Some(constants),
        })
    }

    /// The number of unknowns, unless every term takes several sizes.
    pub fn size(&self) -> Option<usize> {
        self.domain.size
    }

    /// Just inside the largest γ for which the energy is proved to fall, or 1 if any γ will do.
    pub fn gamma(&self) -> f64 {
        let threshold = self.constants.map(|constants| constants.sharp_threshold());
        threshold
            .filter(|threshold| threshold.is_finite())
            .map_or(1.0, |threshold| JUST_INSIDE * threshold)
    }

    /// Davis–Yin splitting from zero, at the fixed step size [`gamma`](Self::gamma).
    pub fn solver(self) -> Result<DavisYin<Self>> {
        let (start, step_size) = (self.origin()?, StepSize::fixed(self.gamma())?);
        DavisYin::new(self, &start, step_size)
    }

    pub(crate) fn origin(&self) -> Result<Vec<f64>> {
        let zeros = self.size().map(|size| vec![0.0; size]);
        zeros.ok_or_else(|| Error::about("start", "must be given, as no term has a fixed size"))
    }
}

impl Splitting for Objective {
    fn prox_f(&self, gamma: f64, x: &[f64], out: &mut [f64]) {
        self.f.function.prox(gamma, x, out);
    }

    fn prox_g(&self, gamma: f64, v: &[f64], out: &mut [f64]) {
        self.g.function.prox(gamma, v, out);
    }

    fn grad_h(&self, y: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        self.h.function.add_gradient(y, out);
    }

    fn f(&self, y: &[f64]) -> f64 {
        self.f.function.value(y)
    }

    fn g(&self, z: &[f64]) -> f64 {
        self.g.function.value(z)
    }

    fn h(&self, y: &[f64]) -> f64 {
        self.h.function.value(y)
    }

    fn smoothness(&self) -> Option<Smoothness> {
        self.constants
    }

    fn check_start(&self, start: &[f64]) -> Result<()> {
        self.domain.check_size("start", start.len())
    }

    fn cover_at(&self, gamma: f64) -> Cover {
        let within = if self.h.facts.has_kink {
            Cover::CoveredAwayFromZero
        } else {
            Cover::Covered
        };
        Cover::by_either_lemma(self.constants, gamma, within)
    }
}
