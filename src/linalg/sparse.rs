//! Which entries of a sparse matrix are stored.

use std::ops::Range;

use super::threads;

/// Numbers of a factor that one batch of entries touches: 20 KB, to stay in a first-level cache.
const RUN: usize = 2560;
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
    /// They do not depend on the number of threads.
    pub fn row_bounds(&self, width: usize) -> Vec<usize> {
        let parts = threads::fixed_parts(self.len(), width + ENTRY_COST);
        let bound =
            |k| (self.starts).partition_point(|&start| (start as usize) < self.len() / parts * k);
        (0..parts).map(bound).chain([self.rows()]).collect()
    }

    /// Bounds that cut the columns likewise. Every cut shortens the runs, so there are few.
    pub fn column_bounds(&self, width: usize) -> Vec<usize> {
        let most = (2 * self.most_bands()).max(1);
        let parts = threads::fewest_parts(self.len(), width + ENTRY_COST).min(most);
        let (mut bounds, mut seen) = (vec![0], 0);
        for (j, &count) in self.column_counts.iter().enumerate() {
            if bounds.len() == parts {
                break;
            } else if seen >= self.len() / parts * bounds.len() {
                bounds.push(j);
            }
            seen += count as usize;
        }
        bounds.push(self.cols());
        bounds
    }

    fn most_bands(&self) -> usize {
        self.len() / (self.rows() * LEAST_RUN)
    }

    /// The positions of the entries of some rows.
    pub fn span(&self, rows: &Range<usize>) -> Range<usize> {
        self.starts[rows.start] as usize..self.starts[rows.end] as usize
    }

    /// Calls `visit` on batches of the entries in the given rows and columns, with positions
    /// counted from the first entry of those rows. Each row's entries come in order, and so do
    /// each column's.
    ///
    /// A pass touches one factor row of `width` numbers for each column. When those outgrow the
    /// second-level cache, the columns are taken in bands that fit.
    pub fn for_each_batch(
        &self,
        rows: Range<usize>,
        cols: Range<usize>,
        width: usize,
        visit: &mut dyn FnMut(Batch),
    ) {
        let longest = (RUN / width.max(1) / 4).max(2) * 4;
        let bands = (cols.len() * width)
            .div_ceil(BAND)
            .min(self.most_bands())
            .max(1);
        let columns = &self.columns[self.span(&rows)];
        let starts = &self.starts[rows.start..=rows.end];
        let (mut runs, mut entries) = (Vec::with_capacity(RUN / LEAST_RUN), 0);
        for band in 0..bands {
            let bound = |band: usize| cols.end.min(cols.start + band * cols.len().div_ceil(bands));
            let (low, high) = (bound(band), bound(band + 1));
            for (row, ends) in rows.clone().zip(starts.windows(2)) {
                let (first, last) = (
                    (ends[0] - starts[0]) as usize,
                    (ends[1] - starts[0]) as usize,
                );
                let place = |j: usize| first + count_below(&columns[first..last], j, self.cols());
                let (mut start, stop) = (place(low), place(high));
                while start < stop {
                    let end = stop.min(start + longest);
                    if entries + end - start > longest || runs.len() == runs.capacity() {
                        visit(Batch {
                            runs: &runs,
                            columns,
                        });
                        runs.clear();
                        entries = 0;
                    }
                    runs.push(Run { row, start, end });
                    entries += end - start;
                    start = end;
                }
            }
        }
        visit(Batch {
            runs: &runs,
            columns,
        });
    }
}

/// How many of the rising `columns`, which lie below `size`, lie below `bound`. A walk from where
/// evenly spread columns would cross it misses the cache less often than bisection.
#[inline(always)]
fn count_below(columns: &[u32], bound: usize, size: usize) -> usize {
    if bound == 0 || bound == size {
        return if bound == 0 { 0 } else { columns.len() };
    }
    let guess = (columns.len() as u64 * bound as u64 / size as u64) as usize;
    let (before, after) = columns.split_at(guess);
    let is_below = |j: &&u32| (**j as usize) < bound;
    guess + after.iter().take_while(is_below).count()
        - before.iter().rev().take_while(|j| !is_below(j)).count()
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
        &self.columns[run.start..run.end]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Random;

    #[test]
    fn every_entry_of_a_block_is_visited_once_and_in_its_row_order_whatever_the_bands() {
        let (mut pattern, mut random) = (Pattern::with_capacity(1000, 0), Random::new(6, 0));
        for length in [0, 1000, 1, 64, 640, 333, 0] {
            pattern.push_row(&random.subset(length, &mut [false; 1000]));
        }
        pattern.push_row(&[0, 1, 2, 3, 4]);
        pattern.push_row(&[995, 996, 997, 998, 999]);
        for (width, is_banded) in [(1, false), (40, false), (BAND / 400, true), (BAND, true)] {
            for (rows, cols) in [(0..9, 0..1000), (3..9, 2..997)] {
                let mut visited = Vec::new();
                let columns = &pattern.columns()[pattern.span(&rows)];
                pattern.for_each_batch(rows.clone(), cols.clone(), width, &mut |batch| {
                    for run in batch.runs {
                        assert_eq!(batch.index(run), &columns[run.start..run.end]);
                        visited.extend(batch.index(run).iter().map(|&j| (run.row, j as usize)));
                    }
                });
                assert_eq!(visited.is_sorted(), !is_banded);
                visited.sort_by_key(|&(i, _)| i);
                let is_inside = |(i, j): &(usize, usize)| rows.contains(i) && cols.contains(j);
                assert_eq!(
                    visited,
                    pattern.cells().filter(is_inside).collect::<Vec<_>>()
                );
            }
        }
    }
}
