//! Collects the entries that a reader finds, within the limits, and settles repeated ones.

use super::message::{at, quote};
use crate::Result;
use crate::problems::limits::{ENTRIES, SIDE};

/// The names of a matrix's rows and columns, where the file gives them.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Labels {
    /// What the file calls the column of row labels.
    pub corner: String,
    pub rows: Option<Vec<String>>,
    pub cols: Option<Vec<String>>,
}

/// A row or column for a message: its label, else its number counting from 1.
pub(super) fn name_of(labels: Option<&[String]>, index: usize) -> String {
    match labels.and_then(|labels| labels.get(index)) {
        Some(label) if !label.is_empty() => quote(label),
        _ => (index + 1).to_string(),
    }
}

/// The known entries of a matrix. Indices count from 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Entries {
    pub rows: usize,
    pub cols: usize,
    pub i: Vec<u32>,
    pub j: Vec<u32>,
    pub values: Vec<f64>,
}

impl Entries {
    /// Adds an entry found on `line`. Its indices are within [`SIDE`].
    pub(super) fn push(&mut self, row: usize, col: usize, value: f64, line: usize) -> Result<()> {
        if self.values.len() == ENTRIES {
            return Err(at(
                line,
                format!("more entries than the limit of {ENTRIES}"),
            ));
        }
        self.i.push(row as u32);
        self.j.push(col as u32);
        self.values.push(value);
        Ok(())
    }

    /// For each row, how many entries come before it when they are ordered by row; then their number.
    fn row_starts(&self) -> Vec<u32> {
        let mut starts = vec![0; self.rows + 1];
        for &row in &self.i {
            starts[row as usize + 1] += 1;
        }
        for row in 0..self.rows {
            starts[row + 1] += starts[row];
        }
        starts
    }

    /// Orders the entries by row and keeps one of each repeated entry, with a warning.
    /// Repeats that disagree are an error. `lines` says where each entry stands in the file.
    pub(super) fn settle(&mut self, lines: &[u32], labels: &Labels) -> Result<Option<String>> {
        const UNSEEN: u32 = u32::MAX;
        let mut next = self.row_starts();
        let mut order = vec![0_u32; self.values.len()];
        for (entry, &row) in self.i.iter().enumerate() {
            order[next[row as usize] as usize] = entry as u32;
            next[row as usize] += 1;
        }

        let mut latest_in_column = vec![UNSEEN; self.cols];
        let (mut repeats, mut example) = (0, (0, 0));
        let mut kept = 0;
        for position in 0..order.len() {
            let entry = order[position] as usize;
            let (row, col) = (self.i[entry] as usize, self.j[entry] as usize);
            let earlier = latest_in_column[col] as usize;
            if self.i.get(earlier) != Some(&self.i[entry]) {
                latest_in_column[col] = entry as u32;
                order[kept] = entry as u32;
                kept += 1;
            } else if self.values[earlier] == self.values[entry] {
                repeats += 1;
                example = (lines[entry], lines[earlier]);
            } else {
                let complaint = format!(
                    "conflicting duplicate: row {}, column {} is {} here but {} on line {}",
                    name_of(labels.rows.as_deref(), row),
                    name_of(labels.cols.as_deref(), col),
                    self.values[entry],
                    self.values[earlier],
                    lines[earlier],
                );
                return Err(at(lines[entry] as usize, complaint));
            }
        }

        let order = &order[..kept];
        self.i = order.iter().map(|&entry| self.i[entry as usize]).collect();
        self.j = order.iter().map(|&entry| self.j[entry as usize]).collect();
        self.values = order
            .iter()
            .map(|&entry| self.values[entry as usize])
            .collect();
        let (line, earlier) = example;
        Ok((repeats > 0).then(|| {
            format!(
                "line {line} repeats line {earlier}: repeated entries ({repeats} in all) count once"
            )
        }))
    }

    /// Overwrites `cells` with the entries of `row` that fall within it. Needs entries ordered by row.
    pub fn fill_row(&self, row: usize, cells: &mut [f64]) {
        let start = self.i.partition_point(|&other| (other as usize) < row);
        for entry in (start..self.i.len()).take_while(|&entry| self.i[entry] as usize == row) {
            if let Some(cell) = cells.get_mut(self.j[entry] as usize) {
                *cell = self.values[entry];
            }
        }
    }
}

/// Refuses one more row or column than a matrix may have.
pub(super) fn check_side(count: usize, what: &str, line: usize) -> Result<()> {
    if count > SIDE {
        return Err(at(line, format!("more {what} than the limit of {SIDE}")));
    }
    Ok(())
}
