//! The data terms of a [`Problem`].

use super::function::check_shape;
use super::term::Term;
use crate::problems::{Kind, Problem};
use crate::{Error, Result};

impl Term {
    /// A problem's data term: [`least_squares`](Self::least_squares) for sensing, which shares the
    /// data, and [`observed`](Self::observed) for completion.
    pub fn from_problem(problem: &Problem) -> Result<Self> {
        if let Kind::Sensing(data) = &problem.0 {
            return Ok(Self::measured(data));
        }
        let (indices, values) = (places(problem)?, problem.values());
        Self::observed(problem.rows(), problem.cols(), Some(&indices), values)
    }

    /// [`huber`](Self::huber) on the entries of a completion problem.
    pub fn huber_from_problem(problem: &Problem, delta: f64) -> Result<Self> {
        if problem.as_sensing().is_some() {
            let complaint = "needs a completion problem: Huber's loss of Ax − b has no simple prox";
            return Err(Error::about("delta", complaint));
        }
        let (indices, values) = (places(problem)?, problem.values());
        Self::huber(
            problem.rows(),
            problem.cols(),
            Some(&indices),
            values,
            delta,
        )
    }
}

fn places(problem: &Problem) -> Result<Vec<u32>> {
    let cols = problem.cols();
    check_shape(problem.rows(), cols)?;
    let places = problem.entries().map(|(i, j, _)| (i * cols + j) as u32);
    Ok(places.collect())
}
