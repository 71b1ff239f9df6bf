//! The five methods behind one interface, with λ, α and γ set from outside at every step.

use crate::linalg::vector::distance_squared;
use crate::solvers::driver::Iteration;
use crate::solvers::sensing::admm::Admm;
use crate::solvers::sensing::dys::Dys;
use crate::solvers::sensing::fbs::Fbs;
use crate::solvers::sensing::model::Model;
use crate::solvers::sensing::point::Point;
use crate::{Cover, Report, Result, Settings};

/// Inner steps of DCA between two tangents of H.
const INNER_STEPS: usize = 10;
/// Forward-backward tries a step this much longer than its last.
const GROWTH: f64 = 1.05;

#[derive(Clone)]
pub(crate) enum Engine {
    /// DYS, and DRS when α = 0.
    Dys(Dys),
    Admm(Admm),
    /// With the steps taken.
    Dca(Admm, usize),
    Fbs(Extrapolated),
}

pub(crate) fn dys(model: Model, settings: &Settings) -> Result<Engine> {
    Dys::new(model, settings).map(Engine::Dys)
}

pub(crate) fn admm(model: Model, settings: &Settings) -> Result<Engine> {
    Ok(Engine::Admm(Admm::new(model, settings.gamma)))
}

pub(crate) fn dca(model: Model, settings: &Settings) -> Result<Engine> {
    Ok(Engine::Dca(Admm::new(model, settings.gamma), 0))
}

pub(crate) fn fbs(model: Model, settings: &Settings) -> Result<Engine> {
    let fbs = Fbs::new(model, settings)?;
    let velocity = fbs.z.clone();
    Ok(Engine::Fbs(Extrapolated {
        fbs,
        velocity,
        run: 0.0,
    }))
}

impl Engine {
    pub fn plain(&self) -> &dyn Iteration {
        match self {
            Self::Dys(dys) => dys,
            Self::Admm(admm) | Self::Dca(admm, _) => admm,
            Self::Fbs(extrapolated) => &extrapolated.fbs,
        }
    }

    /// The model, the latest step size, and the `y` and `z` that it produced.
    pub fn parts(&self) -> (&Model, f64, &Point, &Point) {
        match self {
            Self::Dys(dys) => (&dys.model, dys.pace.gamma, &dys.y, &dys.z),
            Self::Admm(admm) | Self::Dca(admm, _) => (&admm.model, admm.gamma, &admm.y, &admm.z),
            Self::Fbs(Extrapolated { fbs, .. }) => (&fbs.model, fbs.pace.gamma, &fbs.y, &fbs.z),
        }
    }

    pub fn model(&self) -> &Model {
        self.parts().0
    }

    pub fn z(&self) -> &Point {
        self.parts().3
    }

    /// One step on the model with these weights. Returns the `z` that it replaces.
    /// Forward-backward finds its own step size, of at most γ.
    pub fn advance(&mut self, lambda: f64, alpha: f64, γ: f64) -> Point {
        let model = match self {
            Self::Dys(dys) => &mut dys.model,
            Self::Admm(admm) | Self::Dca(admm, _) => &mut admm.model,
            Self::Fbs(extrapolated) => &mut extrapolated.fbs.model,
        };
        let lambda_before = model.lambda;
        (model.lambda, model.alpha) = (lambda, alpha);
        match self {
            Self::Dys(dys) => dys.advance(γ).1,
            Self::Admm(admm) => {
                admm.gamma = γ;
                admm.advance()
            }
            Self::Dca(admm, steps) => {
                if steps.is_multiple_of(INNER_STEPS) {
                    admm.linearise_h();
                } else if let Some(tangent) =
                    admm.tangent.as_mut().filter(|_| lambda != lambda_before)
                {
                    *tangent = tangent.mixed(lambda / lambda_before, 0.0, tangent);
                }
                *steps += 1;
                admm.gamma = γ;
                admm.advance()
            }
            Self::Fbs(extrapolated) => extrapolated.advance(γ),
        }
    }

    /// The points from which the next step starts, for averaging. Forward-backward has momentum
    /// instead.
    pub fn state(&mut self) -> Vec<&mut Point> {
        match self {
            Self::Dys(dys) => vec![&mut dys.x],
            Self::Admm(admm) | Self::Dca(admm, _) => vec![&mut admm.z, &mut admm.u],
            Self::Fbs(_) => Vec::new(),
        }
    }

    /// The entries that the latest soft threshold was given. Those just inside the threshold are
    /// the next to enter the support.
    pub fn before_threshold(&self) -> Vec<f64> {
        let (model, γ, y, z) = self.parts();
        let point = match self {
            Self::Dys(dys) => y.mixed(1.0 + γ * model.pull(y), 1.0, z).plus(-1.0, &dys.x),
            Self::Admm(admm) | Self::Dca(admm, _) => z.mixed(1.0, 1.0, &admm.u),
            Self::Fbs(extrapolated) => y.mixed(1.0, -γ, &extrapolated.fbs.gradient(y)),
        };
        point.entries(model.a())
    }

    /// The method's energy, with the objective and residual of `solution`.
    pub fn report(&self, solution: &Point) -> Report {
        let (energy, cover) = match self {
            Self::Dys(dys) => (dys.energy(), Cover::Accelerated),
            Self::Admm(admm) | Self::Dca(admm, _) => (admm.lagrangian(), Cover::NotApplicable),
            Self::Fbs(extrapolated) => (extrapolated.fbs.energy(), Cover::Accelerated),
        };
        let (model, γ, ..) = self.parts();
        Report {
            cover,
            ..model.report(γ, energy, solution)
        }
    }
}

/// Forward-backward with Nesterov's momentum, dropped whenever it points uphill, and a step size
/// that follows the curvature along the step. On a sparse support that is far below `‖A‖₂²`.
#[derive(Clone)]
pub(crate) struct Extrapolated {
    fbs: Fbs,
    /// The latest change of `z`, and the steps since the momentum was dropped.
    velocity: Point,
    run: f64,
}

impl Extrapolated {
    fn advance(&mut self, ceiling: f64) -> Point {
        let z_before = self.fbs.z.clone();
        let y = z_before.mixed(1.0, self.run / (self.run + 3.0), &self.velocity);
        let safe = self.fbs.model.a().lipschitz.recip();
        let mut γ = (GROWTH * self.fbs.pace.gamma).min(ceiling);
        let step = loop {
            self.fbs.advance(γ, y.clone());
            let Fbs { model, z, .. } = &self.fbs;
            let step = z.minus(&y);
            let bend = γ * distance_squared(&z.misfit(model.a()), &y.misfit(model.a()));
            let length = step.dot(&step, model.a());
            if γ > safe && bend > length {
                γ = (γ / 2.0).max(safe);
            } else {
                break step;
            }
        };
        self.velocity = self.fbs.z.minus(&z_before);
        let is_uphill = step.dot(&self.velocity, self.fbs.model.a()) < 0.0;
        self.run = if is_uphill { 0.0 } else { self.run + 1.0 };
        z_before
    }
}
