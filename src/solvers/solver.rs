//! Any method on either problem, behind one type.

use std::borrow::Cow;
use std::fmt;

use super::driver::{Driver, Estimate, Iteration};
use super::options::{Options, Settings};
use super::report::Report;
use super::wiring;
use crate::linalg::vector::{distance, norm, relative};
use crate::linalg::{LowRank, threads};
use crate::problems::Problem;
use crate::problems::limits::{check_dense, check_indices, check_length};
use crate::{Error, Result};

/// One run of one method. It is deterministic: a clone repeats the original bit for bit.
///
/// ```
/// use trisplit::{CompletionSpec, Method, Options, Problem, Solver, Status};
///
/// let problem = Problem::completion(&CompletionSpec::new(120, 80, 3, 0.3).seed(1))?;
/// let report = Solver::new(&problem, &Options::new(Method::Dys))?.run();
/// assert_eq!(report.status, Status::Converged);
/// assert!(report.relative_error.unwrap() < 1e-3);
/// # Ok::<(), trisplit::Error>(())
/// ```
#[derive(Clone)]
pub struct Solver {
    problem: Problem,
    settings: Settings,
    method: Box<dyn Iteration>,
    driver: Driver,
}

/// A completed matrix as `left · rightᵀ`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(js, derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Factors {
    /// Columns of each factor. Offsets, where they are used, take the last two, and the centres of
    /// scaled columns take one more.
    pub rank: usize,
    /// `rows × rank`, row-major.
    #[cfg_attr(js, tsify(type = "Float64Array"))]
    pub left: Vec<f64>,
    /// `cols × rank`, row-major.
    #[cfg_attr(js, tsify(type = "Float64Array"))]
    pub right: Vec<f64>,
}

impl Solver {
    /// Checks the options and prepares a run from zero.
    ///
    /// On a completion problem that is not generated, the tuned preset first chooses whichever of
    /// the rank, the offsets and the scaling are not given, by trial runs.
    pub fn new(problem: &Problem, options: &Options) -> Result<Self> {
        Self::with_progress(problem, options, &mut |_| {})
    }

    /// [`new`](Self::new), calling `progress(rank)` at each step of its trial runs.
    pub(crate) fn with_progress(
        problem: &Problem,
        options: &Options,
        progress: &mut dyn FnMut(usize),
    ) -> Result<Self> {
        options.check()?;
        // Refuse a bad stopping rule before any costly preparation.
        Driver::new(
            options.tolerance.unwrap_or(0.0),
            options.max_iterations.unwrap_or(0),
        )?;
        let (settings, method) = wiring::prepare(problem, options, progress)?;
        Self::from_iteration(problem, settings, method)
    }

    pub(crate) fn from_iteration(
        problem: &Problem,
        settings: Settings,
        method: Box<dyn Iteration>,
    ) -> Result<Self> {
        let driver = Driver::new(settings.tolerance, settings.max_iterations)?;
        Ok(Self {
            problem: problem.clone(),
            settings,
            method,
            driver,
        })
    }

    /// Takes `count` steps, or fewer if the run stops. How a run is cut into calls does not
    /// change it.
    pub fn step(&mut self, count: usize) -> Report {
        let entries = self
            .problem
            .as_completion()
            .map_or(0, |data| data.values.len());
        let mut report = None;
        threads::together(entries, self.settings.rank.unwrap_or(1), &mut || {
            self.driver
                .drive(count, &mut |tolerance| self.method.step(tolerance));
            report = Some(self.report());
        });
        report.expect("the work has been done")
    }

    /// Steps until the run stops.
    pub fn run(&mut self) -> Report {
        self.step(usize::MAX)
    }

    /// The state after the latest step.
    pub fn report(&self) -> Report {
        self.driver.complete(Report {
            relative_error: self.relative_error(),
            ..self.method.measure()
        })
    }

    /// The entries of y, z and x after the latest step of DYS or DRS on a sensing problem.
    #[doc(hidden)]
    pub fn moves(&self) -> Option<[Vec<f64>; 3]> {
        self.method.moves()
    }

    /// The constant in `b ≈ Ax + intercept` that goes with the current solution. 0 without the
    /// option.
    pub fn intercept(&self) -> f64 {
        match (self.problem.as_sensing(), self.method.estimate()) {
            (Some(data), Estimate::Signal(signal)) if self.settings.intercept => {
                data.intercept(signal)
            }
            _ => 0.0,
        }
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }

    /// What the preset and the options came to.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The sparse signal, or the completed matrix in row-major order. Fails when the matrix has
    /// more than [`DENSE_CELLS`](crate::limits::DENSE_CELLS) entries.
    pub fn solution(&self) -> Result<Vec<f64>> {
        match self.method.estimate() {
            Estimate::Signal(signal) => Ok(signal.to_vec()),
            Estimate::Matrix(matrix) => {
                check_dense(self.problem.rows(), self.problem.cols())?;
                Ok(matrix.to_dense())
            }
        }
    }

    /// The entries `(i[k], j[k])` of the completed matrix, without forming it.
    pub fn predict(&self, i: &[u32], j: &[u32]) -> Result<Vec<f64>> {
        let matrix = self.matrix("predict")?;
        check_length("j", j.len(), i.len(), "as many as i")?;
        check_indices("i", i, self.problem.rows())?;
        check_indices("j", j, self.problem.cols())?;
        Ok(i.iter()
            .zip(j)
            .map(|(&i, &j)| matrix.entry(i as usize, j as usize))
            .collect())
    }

    /// The completed matrix as two factors.
    pub fn factors(&self) -> Result<Factors> {
        let matrix = self.matrix("factors")?;
        Ok(Factors {
            rank: matrix.rank(),
            left: matrix.left.to_row_major(),
            right: matrix.right.to_row_major(),
        })
    }

    /// The root-mean-square error of the completed matrix on the observed entries of a problem of
    /// the same shape, such as either side of [`Problem::hold_out`].
    pub fn rmse(&self, entries: &Problem) -> Result<f64> {
        let (matrix, entries) = (self.matrix("rmse")?, entries.entries_only()?);
        let (rows, cols) = (self.problem.rows(), self.problem.cols());
        if entries.shape() != (rows, cols) {
            let (found_rows, found_cols) = entries.shape();
            return Err(Error::about(
                "entries",
                format!("must be {rows} × {cols}, not {found_rows} × {found_cols}"),
            ));
        }
        Ok(entries.rmse(&|i, j| matrix.entry(i, j)))
    }

    pub(crate) fn matrix(&self, caller: &str) -> Result<Cow<'_, LowRank>> {
        match self.method.estimate() {
            Estimate::Matrix(matrix) => Ok(matrix),
            Estimate::Signal(_) => Err(Error::new(format!(
                "{caller} needs a completion problem; a sensing problem has only a solution"
            ))),
        }
    }

    fn relative_error(&self) -> Option<f64> {
        match self.method.estimate() {
            Estimate::Signal(signal) => {
                let truth = match self.problem.as_sensing() {
                    Some(data) => Cow::Borrowed(data.truth.as_deref()?),
                    // A run of terms holds a matrix as one long signal.
                    None => Cow::Owned(self.problem.truth().ok()??),
                };
                Some(relative(distance(signal, &truth), norm(&truth)))
            }
            Estimate::Matrix(matrix) => {
                let truth = self.problem.as_completion()?.truth.as_ref()?;
                Some(relative(truth.distance_squared(&matrix), truth.left.norm_squared()).sqrt())
            }
        }
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Solver")
            .field("settings", &self.settings)
            .field("driver", &self.driver)
            .finish_non_exhaustive()
    }
}
