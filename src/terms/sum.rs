//! A sum of smooth terms. Its constants are the sums of theirs, and it has no prox.

use super::function::{Facts, Function};
use super::term::Term;
use crate::{Error, Result};

/// The most terms in a sum. It bounds the depth and the cost of nested sums.
const MOST: usize = 1_000;

struct Sum {
    parts: Vec<Term>,
    facts: Facts,
}

impl Term {
    /// The sum of smooth terms whose sizes agree.
    pub fn sum(terms: &[Term]) -> Result<Self> {
        let mut facts = Facts::new("sum");
        let (mut lipschitz, mut weak_convexity) = (0.0, 0.0);
        for term in terms {
            term.check_role("terms", false, true)?;
            lipschitz += term.facts.lipschitz.unwrap_or(0.0);
            weak_convexity += term.facts.weak_convexity;
            facts.has_kink |= term.facts.has_kink;
            facts.parts += term.facts.parts;
            if facts.parts > MOST + 1 {
                let complaint = format!("must be at most {MOST}, those of inner sums included");
                return Err(Error::about("terms", complaint));
            }
        }
        let all: Vec<Facts> = terms.iter().map(|term| term.facts).collect();
        Ok(Self::of(Sum {
            parts: terms.to_vec(),
            facts: facts
                .with_gradient(lipschitz, weak_convexity)
                .fitting(&all)?,
        }))
    }
}

impl Function for Sum {
    fn facts(&self) -> Facts {
        self.facts
    }

    fn value(&self, x: &[f64]) -> f64 {
        let values = self.parts.iter().map(|part| part.function.value(x));
        values.fold(0.0, |sum, value| sum + value)
    }

    fn add_gradient(&self, x: &[f64], sum: &mut [f64]) {
        for part in &self.parts {
            part.function.add_gradient(x, sum);
        }
    }
}
