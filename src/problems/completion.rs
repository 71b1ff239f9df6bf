//! The data of a completion problem.

use super::limits::{self, check_indices, check_length, check_numbers};
use crate::error::short;
use crate::linalg::{LowRank, Pattern, Random};
use crate::{Error, Result};

/// The observed entries `P_Ω(M)`.
#[derive(Clone, Debug)]
pub(crate) struct Completion {
    pub pattern: Pattern,
    pub values: Vec<f64>,
    /// Of a generated problem, with an orthonormal right factor. Solvers read only its rank, which
    /// the paper's model takes as given.
    pub truth: Option<LowRank>,
}

impl Completion {
    pub(super) fn from_entries(
        rows: usize,
        cols: usize,
        i: &[u32],
        j: &[u32],
        values: &[f64],
    ) -> Result<Self> {
        limits::check_shape(rows, cols)?;
        if !(1..=limits::ENTRIES).contains(&values.len()) {
            let complaint = format!(
                "must hold from 1 to {} entries, not {}",
                limits::ENTRIES,
                values.len()
            );
            return Err(Error::about("values", complaint));
        }
        check_length("i", i.len(), values.len(), "one for each value")?;
        check_length("j", j.len(), values.len(), "one for each value")?;
        check_indices("i", i, rows)?;
        check_indices("j", j, cols)?;
        check_numbers("values", values)?;

        let as_given: Vec<u32> = (0..values.len() as u32).collect();
        let order = sorted_by(i, rows, sorted_by(j, cols, as_given));
        let mut entries = Self::with_capacity(cols, values.len());
        let mut order = order.into_iter().map(|k| k as usize).peekable();
        let mut columns = Vec::new();
        for row in 0..rows as u32 {
            columns.clear();
            while let Some(k) = order.next_if(|&k| i[k] == row) {
                match entries
                    .values
                    .last()
                    .filter(|_| columns.last() == Some(&j[k]))
                {
                    Some(&earlier) if earlier == values[k] => {}
                    Some(&earlier) => {
                        let (column, first, second) = (j[k], short(earlier), short(values[k]));
                        let complaint = format!(
                            "has conflicting duplicates: entry ({row}, {column}) is both {first} and {second}"
                        );
                        return Err(Error::about("values", complaint));
                    }
                    None => {
                        columns.push(j[k]);
                        entries.values.push(values[k]);
                    }
                }
            }
            entries.pattern.push_row(&columns);
        }
        Ok(entries)
    }

    /// No rows yet.
    pub(super) fn with_capacity(cols: usize, count: usize) -> Self {
        Self {
            pattern: Pattern::with_capacity(cols, count),
            values: Vec::with_capacity(count),
            truth: None,
        }
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.pattern.rows(), self.pattern.cols())
    }

    /// `(row, column, value)` in row-major order.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.pattern
            .cells()
            .zip(&self.values)
            .map(|((i, j), &value)| (i, j, value))
    }

    /// The same cells, holding `entry(row, column, value)`.
    pub fn mapped(&self, entry: &dyn Fn(usize, usize, f64) -> f64) -> Self {
        let mut values = Vec::with_capacity(self.values.len());
        values.extend(self.entries().map(|(i, j, value)| entry(i, j, value)));
        Self {
            pattern: self.pattern.clone(),
            values,
            truth: None,
        }
    }

    /// One row from each stretch of `n`, at a place that varies so that no cycle is sampled in phase.
    pub fn every_nth_row(&self, n: usize) -> Self {
        let ((rows, cols), mut random) = (self.shape(), Random::new(0, 0));
        let mut sample = Self::with_capacity(cols, self.values.len() / n);
        for stretch in 0..rows / n {
            let span = self
                .pattern
                .row(stretch * n + random.below(n as u32) as usize);
            sample
                .pattern
                .push_row(&self.pattern.columns()[span.clone()]);
            sample.values.extend(&self.values[span]);
        }
        sample
    }

    /// The mean of `term(number, column)` over the entries of each column, or 0 if it has none.
    pub fn column_means(&self, numbers: &[f64], term: impl Fn(f64, usize) -> f64) -> Vec<f64> {
        // V8 optimises a function only between calls, so the entries come in many.
        #[inline(never)]
        fn add(sums: &mut [f64], part: (&[u32], &[f64]), term: &impl Fn(f64, usize) -> f64) {
            for (&j, &number) in part.0.iter().zip(part.1) {
                sums[j as usize] += term(number, j as usize);
            }
        }
        let [_, counts] = self.pattern.counts();
        let mut means = vec![0.0; counts.len()];
        for part in self
            .pattern
            .columns()
            .chunks(4096)
            .zip(numbers.chunks(4096))
        {
            add(&mut means, part, &term);
        }
        means
            .iter_mut()
            .zip(counts)
            .for_each(|(sum, count)| *sum /= f64::from(count.max(1)));
        means
    }

    /// The sampling ratio p.
    pub fn ratio(&self) -> f64 {
        let (rows, cols) = self.shape();
        self.values.len() as f64 / limits::cells(rows, cols) as f64
    }

    /// The degrees of freedom of a matrix of this rank on the rows and columns that have entries.
    pub fn freedom(&self, rank: usize) -> f64 {
        let [rows, cols] = self
            .pattern
            .counts()
            .map(|counts| counts.iter().filter(|&&count| count > 0).count());
        let rank = rank.min(rows).min(cols);
        rank as f64 * (rows + cols - rank) as f64
    }

    /// The root-mean-square error of `estimate(row, column)` on these entries.
    pub fn rmse(&self, estimate: &dyn Fn(usize, usize) -> f64) -> f64 {
        let square = |(i, j, value): (usize, usize, f64)| (estimate(i, j) - value).powi(2);
        (self.entries().map(square).sum::<f64>() / self.values.len().max(1) as f64).sqrt()
    }
}

/// A stable counting sort of `order` by `keys`, which lie below `size`.
fn sorted_by(keys: &[u32], size: usize, order: Vec<u32>) -> Vec<u32> {
    let mut next = vec![0u32; size + 1];
    keys.iter().for_each(|&key| next[key as usize + 1] += 1);
    for key in 0..size {
        next[key + 1] += next[key];
    }
    let mut sorted = vec![0; order.len()];
    for k in order {
        let slot = &mut next[keys[k as usize] as usize];
        sorted[*slot as usize] = k;
        *slot += 1;
    }
    sorted
}
