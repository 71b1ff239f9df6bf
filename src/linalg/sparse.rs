//! Which entries of a sparse matrix are stored.

use std::ops::Range;

use super::lanes::IS_NATIVE;
use super::threads;
use super::vector::Part;

/// Numbers of a factor that one batch of entries touches: 20 KB, to stay in a first-level cache.
const RUN: usize = 2560;
/// Natively, a pass with rows up to this width is one loop, and its batches need not fit a cache.
const ONE_LOOP: usize = 32;
/// Bands are not made so narrow that a row has fewer entries than this in each.
const LEAST_RUN: usize = 64;
/// Numbers of a factor in one band of columns: 800 KB, to fit a second-level cache that is shared.
const BAND: usize = 100_000;
/// Reaching an entry takes about as long as this many multiply-adds.
const ENTRY_COST: usize = 16;

/// Compressed sparse rows without the values, so that several arrays can share one pattern.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    /// The entries in each column.
    column_counts: Vec<u32>,
    starts: Vec<u32>,
    columns: Vec<u32>,
}

impl Pattern {
    /// A pattern with no rows yet.
    pub fn with_capacity(cols: usize, entries: usize) -> Self {
        Self {
            column_counts: vec![0; cols],
            starts: vec![0],
            columns: Vec::with_capacity(entries),
        }
    }

    /// Adds a row; its columns must rise.
    pub fn push_row(&mut self, columns: &[u32]) {
        self.columns.extend(columns);
        for &j in columns {
            self.column_counts[j as usize] += 1;
        }
        self.starts.push(self.columns.len() as u32);
    }

    pub fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn cols(&self) -> usize {
        self.column_counts.len()
    }

    /// How many entries each row has, and each column.
    pub fn counts(&self) -> [Vec<u32>; 2] {
        let by_row = self.starts.windows(2).map(|ends| ends[1] - ends[0]);
        [by_row.collect(), self.column_counts.clone()]
    }

    pub fn len(&self) -> usize {
        self.columns.len()
    }

    /// The column of each entry.
    pub fn columns(&self) -> &[u32] {
        &self.columns
    }

    /// The positions of the entries of row `i`.
    pub fn row(&self, i: usize) -> Range<usize> {
        self.starts[i] as usize..self.starts[i + 1] as usize
    }

    /// `(row, column)` of each entry, in storage order.
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.rows()).flat_map(|i| {
            self.columns[self.row(i)]
                .iter()
                .map(move |&j| (i, j as usize))
        })
    }

    /// The transposed pattern, and the given values in its order.
    pub fn transposed(&self, values: &[f64]) -> (Self, Vec<f64>) {
        let mut starts = vec![0];
        for (j, count) in self.column_counts.iter().enumerate() {
            starts.push(starts[j] + count);
        }
        let (mut next, [column_counts, _]) = (starts.clone(), self.counts());
        let (mut columns, mut moved) = (vec![0; self.len()], vec![0.0; self.len()]);
        for i in 0..self.rows() {
            for (&j, &value) in self.columns[self.row(i)].iter().zip(&values[self.row(i)]) {
                let place = &mut next[j as usize];
                (columns[*place as usize], moved[*place as usize]) = (i as u32, value);
                *place += 1;
            }
        }
        (
            Self {
                column_counts,
                starts,
                columns,
            },
            moved,
        )
    }

    /// Bounds that cut the rows into parts of equal work, for a pass with a factor of this width.
    /// There are no more than `most`, and they do not depend on the number of threads.
    pub fn row_bounds(&self, width: usize, most: usize) -> Vec<usize> {
        let parts =
            threads::fixed_parts(self.len(), width + ENTRY_COST).min(1 << most.max(1).ilog2());
        let share = self.len() / parts;
        let bound = |k| (self.starts).partition_point(|&start| (start as usize) < k * share);
        (0..parts).map(bound).chain([self.rows()]).collect()
    }

    /// The positions of the entries of some rows.
    pub fn span(&self, rows: &Range<usize>) -> Range<usize> {
        self.starts[rows.start] as usize..self.starts[rows.end] as usize
    }

    /// Calls `visit` on batches of the entries in the given rows, with positions
    /// counted from the first entry of those rows. Each row's entries come in order, and so do
    /// each column's.
    ///
    /// A pass touches one factor row of `width` numbers for each column. When those outgrow the
    /// second-level cache, WebAssembly takes the columns in bands that fit. Natively that loses more
    /// than it gains, since the arrays can then no longer be fetched ahead.
    pub fn for_each_batch(&self, rows: Range<usize>, width: usize, visit: &mut dyn FnMut(Batch)) {
        let longest = match IS_NATIVE {
            true if width <= ONE_LOOP => RUN,
            true => (RUN / width / 16).max(1) * 16,
            false => (RUN / width.max(1) / 8).max(1) * 8,
        };
        let most_bands = match IS_NATIVE {
            true => 1,
            false => self.len() / (self.rows() * LEAST_RUN),
        };
        let bands = (self.cols() * width).div_ceil(BAND).min(most_bands).max(1);
        let (span, ends) = (self.span(&rows), &self.starts[rows.start + 1..=rows.end]);
        let (first, columns) = (span.start as u32, &self.columns[span]);
        let mut next: Vec<u32> = self.starts[rows.clone()].to_vec();
        let (mut runs, mut entries) = (Vec::with_capacity(RUN / LEAST_RUN), 0);
        for band in 1..=bands {
            let limit = (band * self.cols().div_ceil(bands)) as u32;
            for ((row, next), row_end) in rows.clone().zip(&mut next).zip(ends) {
                let mut length = longest;
                while length == longest {
                    let start = (*next - first) as usize;
                    let run = &columns[start..(start + longest).min((row_end - first) as usize)];
                    length = match band < bands && run.last() >= Some(&limit) {
                        true => run.partition_point(|&j| j < limit),
                        false => run.len(),
                    };
                    if entries + length > longest || runs.len() == runs.capacity() {
                        visit(Batch {
                            runs: &runs,
                            columns,
                        });
                        runs.clear();
                        entries = 0;
                    }
                    let end = start + length;
                    runs.extend((length > 0).then_some(Run { row, start, end }));
                    (entries, *next) = (entries + length, *next + length as u32);
                }
            }
        }
        visit(Batch {
            runs: &runs,
            columns,
        });
    }
}

/// The entries of one row at positions `start..end`.
pub(crate) struct Run {
    pub row: usize,
    pub start: usize,
    pub end: usize,
}

/// Runs whose factor rows fit a first-level cache together.
#[derive(Clone, Copy)]
pub(crate) struct Batch<'a> {
    pub runs: &'a [Run],
    columns: &'a [u32],
}

impl Batch<'_> {
    /// The columns of a run.
    #[inline(always)]
    pub fn index(&self, run: &Run) -> &[u32] {
        self.columns.part(run.start..run.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Random;

    #[test]
    fn every_entry_of_some_rows_is_visited_once_and_in_its_row_order_whatever_the_bands() {
        let (mut pattern, mut random) = (Pattern::with_capacity(1000, 0), Random::new(6, 0));
        for length in [0, 1000, 1, 64, 640, 333, 0] {
            pattern.push_row(&random.subset(length, &mut [false; 1000]));
        }
        pattern.push_row(&[0, 1, 2, 3, 4]);
        pattern.push_row(&[995, 996, 997, 998, 999]);
        for (width, is_banded) in [(1, false), (40, false), (BAND / 400, true), (BAND, true)] {
            for rows in [0..9, 3..8] {
                let mut visited = Vec::new();
                let columns = &pattern.columns()[pattern.span(&rows)];
                pattern.for_each_batch(rows.clone(), width, &mut |batch| {
                    for run in batch.runs {
                        assert_eq!(batch.index(run), &columns[run.start..run.end]);
                        visited.extend(batch.index(run).iter().map(|&j| (run.row, j as usize)));
                    }
                });
                assert_eq!(visited.is_sorted(), IS_NATIVE || !is_banded);
                visited.sort_by_key(|&(i, _)| i);
                let is_inside = |(i, _): &(usize, usize)| rows.contains(i);
                assert_eq!(
                    visited,
                    pattern.cells().filter(is_inside).collect::<Vec<_>>()
                );
            }
        }
    }
}
