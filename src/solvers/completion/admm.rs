//! ADMM on the rank-constrained model, projection first, so that its multiplier lives on Ω.
//! With γ = 1/ρ and the scaled multiplier `u`, from `y = u = 0`:
//!
//! ```text
//! z = P_rank(y + u)      y = prox_γF(z − u)      u = u + y − z
//! ```
//!
//! The first projection is of zero. After it `x = z − u` follows the DRS recurrence from `x = 0`,
//! so ADMM is DRS one step behind, and runs on the same code.

use super::dys::Dys;
use crate::solvers::driver::{Estimate, Iteration};
use crate::solvers::{Cover, Report, Status};

#[derive(Clone)]
pub(super) struct Admm {
    drs: Dys,
    started: bool,
}

impl Admm {
    pub fn new(drs: Dys) -> Self {
        Self {
            drs,
            started: false,
        }
    }

    /// `F(y) + ρ⟨u, y − z⟩ + (ρ/2)‖y − z‖²`. With `V = (D + E)/(1 + γ)`, on Ω `y − M = V`,
    /// `y − z = V − E` and `u = −γV`; off Ω all three vanish.
    fn lagrangian(&self) -> f64 {
        let (γ, e_e) = (self.drs.gamma, self.drs.iterate.sums.e_e);
        if !self.started {
            return e_e / 2.0;
        }
        let (d_d, d_e) = self.drs.iterate.memory_sums();
        let v_v = (d_d + 2.0 * d_e + e_e) / ((1.0 + γ) * (1.0 + γ));
        let v_e = (d_e + e_e) / (1.0 + γ);
        v_v / 2.0 - (v_v - v_e) + (v_v - 2.0 * v_e + e_e) / (2.0 * γ)
    }
}

impl Iteration for Admm {
    fn step(&mut self, tolerance: f64) -> Status {
        if std::mem::replace(&mut self.started, true) {
            self.drs.step(tolerance)
        } else {
            Status::Running
        }
    }

    fn measure(&self) -> Report {
        let iterate = &self.drs.iterate;
        let (objective, residual) = (iterate.objective(0.0), iterate.residual());
        Report::measured(
            self.drs.gamma,
            self.lagrangian(),
            objective,
            residual,
            Cover::NotApplicable,
        )
    }

    fn estimate(&self) -> Estimate<'_> {
        self.drs.estimate()
    }
}
