//! The textbook iteration on catalogue terms as a [`Solver`], so that it can run in a race.

use super::davis_yin::{DavisYin, Splitting};
use super::driver::{Estimate, Iteration};
use super::objective::Objective;
use super::options::{Options, Settings};
use super::report::{Report, Status};
use super::solver::Solver;
use crate::Result;
use crate::linalg::vector::{norm, relative};
use crate::problems::Problem;
use crate::terms::Term;

type Textbook = DavisYin<Objective>;

#[derive(Clone)]
struct Lane {
    solver: Textbook,
    /// Half the squared misfit to the data, whatever F is.
    misfit: Term,
    norm_of_data: f64,
    is_signal: bool,
}

impl Solver {
    /// The run that [`DavisYin`] makes of `objective` from zero, scored against `problem`. Of the
    /// options it reads the step size, the schedule and the stopping rule.
    #[doc(hidden)]
    pub fn on_terms(problem: &Problem, objective: Objective, options: &Options) -> Result<Self> {
        options.check()?;
        let (tolerance, limit) = (Textbook::TOLERANCE, Textbook::MAX_ITERATIONS);
        let mut settings = Settings::new(options, objective.gamma(), 0.0, tolerance, limit);
        (settings.accelerated, settings.smoothness) = (false, objective.smoothness());
        let misfit = Term::from_problem(problem)?;
        let start = vec![0.0; misfit.facts.least_size];
        let lane = Lane {
            solver: DavisYin::new(objective, &start, settings.step_size()?)?
                .stopping_at(settings.tolerance, settings.max_iterations)?,
            misfit,
            norm_of_data: norm(problem.values()),
            is_signal: problem.as_sensing().is_some(),
        };
        Self::from_iteration(problem, settings, Box::new(lane))
    }
}

impl Iteration for Lane {
    fn step(&mut self, _: f64) -> Status {
        self.solver.advance(1)
    }

    fn measure(&self) -> Report {
        let misfit = (2.0 * self.misfit.function.value(self.solver.z())).sqrt();
        Report {
            residual: relative(misfit, self.norm_of_data),
            ..self.solver.report()
        }
    }

    /// A matrix is held whole, row by row.
    fn estimate(&self) -> Estimate<'_> {
        Estimate::Signal(self.solver.z())
    }

    fn moves(&self) -> Option<[Vec<f64>; 3]> {
        let moves = [self.solver.y(), self.solver.z(), self.solver.x()];
        self.is_signal.then(|| moves.map(<[f64]>::to_vec))
    }
}
