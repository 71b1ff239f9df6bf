//! The known entries of a vector or matrix, which `observed` and `huber` fit.

use super::function::{Facts, check_shape};
use crate::error::short;
use crate::problems::limits::{check_indices, check_length, check_numbers};
use crate::{Error, Result};

pub(super) struct Entries {
    rows: usize,
    cols: usize,
    /// Row-major, with NaN where nothing is known.
    known: Vec<f64>,
}

impl Entries {
    /// Without `indices`, `values` holds every entry. An entry may be repeated only with its value.
    pub fn new(rows: usize, cols: usize, indices: Option<&[u32]>, values: &[f64]) -> Result<Self> {
        check_shape(rows, cols)?;
        check_numbers("values", values)?;
        let Some(indices) = indices else {
            let why = "every entry, as there are no indices";
            check_length("values", values.len(), rows * cols, why)?;
            let known = values.to_vec();
            return Ok(Self { rows, cols, known });
        };
        check_length("values", values.len(), indices.len(), "one for each index")?;
        check_indices("indices", indices, rows * cols)?;
        let mut known = vec![f64::NAN; rows * cols];
        for (&index, &value) in indices.iter().zip(values) {
            let earlier = std::mem::replace(&mut known[index as usize], value);
            if !earlier.is_nan() && earlier != value {
                let (earlier, value) = (short(earlier), short(value));
                let complaint = format!(
                    "has conflicting duplicates: entry {index} is both {earlier} and {value}"
                );
                return Err(Error::about("values", complaint));
            }
        }
        Ok(Self { rows, cols, known })
    }

    /// Of a convex loss on each known entry whose second derivative is at most 1.
    pub fn facts(&self, name: &'static str) -> Facts {
        let facts = Facts::new(name).with_shape(self.rows, self.cols);
        facts.with_prox().with_gradient(1.0, 0.0)
    }

    /// `x` less what is known of it, and 0 where nothing is.
    pub fn misfits(&self, x: &[f64]) -> impl Iterator<Item = f64> {
        let misfit = |(x, known): (&f64, &f64)| if known.is_nan() { 0.0 } else { x - known };
        x.iter().zip(&self.known).map(misfit)
    }
}
