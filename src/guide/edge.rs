//! Part 3: the example on which the sharper bound holds with equality.

use super::curve::geometrically;
use super::{GuideCurve, GuideDescent, GuideLemma, LESSON};
use crate::{DavisYin, Result, Smoothness, Splitting, StepSize};

const START: f64 = 1.0;
/// The energy shrinks tenfold in about a step, so a few steps are all that can be seen.
const STEPS: usize = 6;
/// The step sizes at which it is run.
const TRIED: [f64; 2] = [0.1, 1.0];

/// In one unknown: `F = Ly²/2`, `H = βy²/2`, and a G that allows only 0.
struct Pinned(Smoothness);

impl Splitting for Pinned {
    fn prox_f(&self, γ: f64, x: &[f64], out: &mut [f64]) {
        out[0] = x[0] / (1.0 + γ * self.0.lipschitz);
    }

    fn prox_g(&self, _: f64, _: &[f64], out: &mut [f64]) {
        out[0] = 0.0;
    }

    fn grad_h(&self, y: &[f64], out: &mut [f64]) {
        out[0] = self.0.beta * y[0];
    }

    fn f(&self, y: &[f64]) -> f64 {
        self.0.lipschitz * y[0] * y[0] / 2.0
    }

    fn g(&self, z: &[f64]) -> f64 {
        if z[0] == 0.0 { 0.0 } else { f64::INFINITY }
    }

    fn h(&self, y: &[f64]) -> f64 {
        self.0.beta * y[0] * y[0] / 2.0
    }
}

/// @internal The example, with the paper's constants.
#[derive(Clone, Debug, serde::Serialize)]
#[cfg_attr(js, derive(tsify::Tsify))]
pub struct GuideEdge {
    /// The run at the chosen γ.
    pub run: GuideDescent,
    /// [`GuideDescent::observed`] against γ.
    pub observed: GuideCurve,
    /// Both bounds.
    pub lemma: GuideLemma,
}

impl GuideEdge {
    /// Runs the textbook solver at this γ, and at each of a range.
    pub fn new(gamma: f64) -> Result<Self> {
        let [lipschitz, _, beta] = LESSON.constants;
        let constants = Smoothness::convex(lipschitz, beta);
        let run = |γ: f64| {
            let mut solver = DavisYin::new(Pinned(constants), &[START], StepSize::fixed(γ)?)?;
            let step = |_| (solver.step(1).energy, [solver.y()[0], 0.0]);
            let steps: Vec<_> = (0..STEPS).map(step).collect();
            Ok(GuideDescent::new(constants, γ, &steps, true))
        };
        let mut observed = GuideCurve::default();
        for γ in geometrically(TRIED, 20) {
            observed.push([γ, run(γ)?.observed]);
        }
        Ok(Self {
            run: run(gamma)?,
            observed,
            lemma: GuideLemma::new(constants),
        })
    }
}
