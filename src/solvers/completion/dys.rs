//! DYS on the rank-constrained model with a ridge (Bian & Zhang, section 4.1); DRS when λ = 0.

use super::form::{X, prox_f, reflect};
use super::iterate::{Iterate, Projecting, Shrink};
use super::presets::{Model, Recipe};
use crate::solvers::driver::{Estimate, Iteration};
use crate::solvers::step_size::PAPER_MULTIPLE;
use crate::solvers::{Report, Smoothness, Status};

/// γ is held at 10⁶γ₀, which gives the paper's tables where its halving does not.
pub(crate) const DYS: Recipe = Recipe {
    model: Model::RankAndRidge,
    constants: |_, β| Some(Smoothness::convex(1.0, β)),
    paper_gamma: |γ0, _| PAPER_MULTIPLE * γ0,
    start: |iterate, _| Box::new(Dys(iterate)),
};

pub(crate) const DRS: Recipe = Recipe {
    model: Model::Rank,
    constants: |_, _| Some(Smoothness::convex(1.0, 0.0)),
    ..DYS
};

#[derive(Clone)]
pub(crate) struct Dys(pub Iterate);

impl Projecting for Dys {
    /// Algorithm 1.1.
    fn advance(&mut self, γ: f64, g: Shrink) {
        let (iterate, x) = (&mut self.0, X);
        let λ = iterate.lambda;

        let y = prox_f(γ); // y = x − γ/(1 + γ)·P_Ω(x − M)
        let z = iterate.prox_g(γ, reflect(γ, λ, y, x), g); // z = Π_r(2y − γλy − x)
        iterate.set_x(z, x - y); // x = x + z − y
    }

    fn iterate(&mut self) -> &mut Iterate {
        &mut self.0
    }
}

impl Iteration for Dys {
    fn step(&mut self, tolerance: f64) -> Status {
        let γ = self.0.pace.next();
        let move_of_y = self.0.pace.wants_norms().then(|| self.next_move_of_y(γ));
        self.advance(γ, None);
        self.0.finish(move_of_y, tolerance)
    }

    fn measure(&self) -> Report {
        self.0.report(self.energy())
    }

    fn estimate(&self) -> Estimate<'_> {
        self.0.estimate()
    }
}

// With `D = x − z` and `E = P_Ω(z − M)`: on Ω, `y − M = D/γ`; off Ω, y is the z of the step before.
impl Dys {
    /// How far a step of size `γ` will move y. On Ω, `y − M` becomes `(D + E)/(1 + γ)`.
    fn next_move_of_y(&self, γ: f64) -> f64 {
        let [d_d, d_e, e_e] = self.0.inner_products();
        let e = 1.0 / (1.0 + γ);
        let d = e - 1.0 / self.0.pace.gamma;
        let observed = d * d * d_d + 2.0 * d * e * d_e + e * e * e_e;
        (self.0.unobserved_move_squared() + observed).abs().sqrt()
    }

    /// Θ.
    fn energy(&self) -> f64 {
        let (iterate, γ, λ) = (&self.0, self.0.pace.gamma, self.0.lambda);
        if !iterate.has_moved() {
            return iterate.objective();
        }
        let [d_d, d_e, e_e] = iterate.inner_products();
        let γ_f = (1.0 - iterate.share_in_h) * γ;
        let (misfit_of_y, cross) = (d_d / (γ_f * γ_f), 2.0 * (d_e - d_d / γ_f));
        let gap = iterate.unobserved_move_squared() + e_e - 2.0 * d_e / γ_f + misfit_of_y;
        let h = λ * (iterate.z.left.norm_squared() - gap) + iterate.share_in_h * cross / γ_f;
        (misfit_of_y + h + (gap + cross) / γ) / 2.0
    }
}
