//! Which entries of a sparse matrix are stored.

use std::ops::Range;

/// Numbers of a factor that one run of entries touches: 20 KB, to stay in a first-level cache.
const RUN: usize = 2560;
/// Bands are not made so narrow that a row has fewer entries than this in each.
const LEAST_RUN: usize = 64;
/// Numbers of a factor in one band of columns: 800 KB, to fit a second-level cache that is shared.
const BAND: usize = 100_000;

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

    /// Calls `visit(row, positions, columns)` on runs of entries of one row. Each row's runs come
    /// in order, and so do each column's entries.
    ///
    /// A pass touches one factor row of `width` numbers for each column. When those outgrow the
    /// second-level cache, the columns are taken in bands that fit.
    pub fn for_each_run(&self, width: usize, mut visit: impl FnMut(usize, Range<usize>, &[u32])) {
        let most_bands = self.len() / (self.rows() * LEAST_RUN);
        let run = (RUN / width.max(1) / 4).max(2) * 4;
        let bands = (self.cols() * width).div_ceil(BAND).min(most_bands).max(1);
        let mut next = self.starts.clone();
        for band in 1..=bands {
            let limit = (band * self.cols().div_ceil(bands)) as u32;
            for (i, &row_end) in self.starts[1..].iter().enumerate() {
                loop {
                    let start = next[i] as usize;
                    let mut columns = &self.columns[start..(start + run).min(row_end as usize)];
                    if columns.last().is_some_and(|&last| last >= limit) {
                        columns = &columns[..columns.partition_point(|&j| j < limit)];
                    }
                    if !columns.is_empty() {
                        visit(i, start..start + columns.len(), columns);
                    }
                    next[i] += columns.len() as u32;
                    if columns.len() < run {
                        break;
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Random;

    #[test]
    fn every_entry_is_visited_once_and_in_its_row_order_whatever_the_bands() {
        let (mut pattern, mut random) = (Pattern::with_capacity(1000, 0), Random::new(6, 0));
        for length in [0, 1000, 1, 64, 640, 333, 0] {
            pattern.push_row(&random.subset(length, &mut [false; 1000]));
        }
        for (width, is_banded) in [(1, false), (40, false), (BAND / 400, true), (BAND, true)] {
            let mut visited = Vec::new();
            pattern.for_each_run(width, |i, span, columns| {
                assert_eq!(columns, &pattern.columns()[span]);
                visited.extend(columns.iter().map(|&j| (i, j as usize)));
            });
            assert_eq!(visited.is_sorted(), !is_banded);
            visited.sort_by_key(|&(i, _)| i);
            assert_eq!(visited, pattern.cells().collect::<Vec<_>>());
        }
    }
}
