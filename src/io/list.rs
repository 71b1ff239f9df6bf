//! Reads a list of (row, column, value), whose rows and columns go by any identifiers.

use std::collections::HashMap;

use super::body::Body;
use super::entries::{Entries, Labels};
use super::message::{at, check_limit, quote};
use super::number::whole;
use super::records::Record;
use super::time::instant;
use super::write::unguarded;
use crate::limits::SIDE;
use crate::{Error, Result};

/// Reads the list whose row, column and value stand in the columns `roles`.
pub(super) fn read(
    mut body: Body,
    corner: &str,
    roles: [usize; 3],
    time: Option<usize>,
    warnings: &mut Vec<String>,
) -> Result<(Entries, Labels)> {
    let [row_column, col_column, value_column] = roles;
    let (mut rows, mut cols) = (Identifiers::new("row"), Identifiers::new("column"));
    let mut entries = Entries::default();
    let mut lines = Vec::new();
    let again = Body {
        records: body.records.peek(),
        ..body.clone()
    };
    let mut record = Record::default();
    while body.read(&mut record)? {
        if record.extent() == 0 {
            continue;
        }
        let line = record.line;
        let row = rows.index(record.cell(row_column), line)?;
        let col = cols.index(record.cell(col_column), line)?;
        match body.value(&record, value_column)? {
            Some(number) => {
                entries.push(row, col, number, line)?;
                lines.push(line as u32);
            }
            None => body
                .gaps
                .check(record.cell(value_column), line, value_column)?,
        }
    }

    warnings.extend(rows.mixed_accents().or_else(|| cols.mixed_accents()));
    (entries.rows, entries.cols) = (rows.names.len(), cols.names.len());
    let labels = Labels {
        corner: unguarded(corner).to_owned(),
        rows: Some(rows.into_labels(&mut entries.i)),
        cols: Some(cols.into_labels(&mut entries.j)),
        ..Labels::default()
    };
    // Few lists need their times, so those are read only once two entries disagree.
    let settled = match (entries.settle(&lines, &[], &labels), time) {
        (Err(_), Some(column)) => entries.settle(&lines, &times(again, column, &lines)?, &labels),
        (settled, _) => settled,
    };
    let advice = match time {
        Some(_) => "their times do not say which is later (use numbers, or dates as 2024-01-31)",
        None => "remove one, or choose the table layout if this is no list",
    };
    warnings.extend(settled.map_err(|error| Error::new(format!("{error}: {advice}")))?);
    Ok((entries, labels))
}

/// The time in `column` on each of `lines`.
fn times(mut body: Body, column: usize, lines: &[u32]) -> Result<Vec<f64>> {
    let (mut times, mut record) = (Vec::with_capacity(lines.len()), Record::default());
    while times.len() < lines.len() && body.read(&mut record)? {
        if record.line == lines[times.len()] as usize {
            times.push(instant(record.cell(column), body.decimal));
        }
    }
    Ok(times)
}

/// Numbers the identifiers of rows, or of columns, in the order they appear.
struct Identifiers {
    what: &'static str,
    names: Vec<String>,
    indices: HashMap<String, u32>,
    latest: usize,
}

impl Identifiers {
    fn new(what: &'static str) -> Self {
        Self {
            what,
            names: Vec::new(),
            indices: HashMap::new(),
            latest: 0,
        }
    }

    fn index(&mut self, cell: &str, line: usize) -> Result<usize> {
        // Most lists are ordered by row, so the previous line usually has the answer.
        if self.names.get(self.latest).is_none_or(|name| name != cell) {
            self.latest = match self.indices.get(cell) {
                Some(&index) => index as usize,
                None => self.add(cell, line)?,
            };
        }
        Ok(self.latest)
    }

    fn add(&mut self, cell: &str, line: usize) -> Result<usize> {
        if cell.is_empty() {
            return Err(at(line, format!("the {} has no identifier", self.what)));
        }
        // Text copied from a web page has no-break spaces where the same name elsewhere has plain ones.
        let name = whole(cell).map_or_else(
            || unguarded(cell).replace('\u{a0}', " "),
            |number| number.to_string(),
        );
        if let Some(&index) = self.indices.get(&name) {
            return Ok(index as usize);
        }
        let index = self.names.len();
        check_limit(index + 1, SIDE, &format!("{}s", self.what), line)?;
        self.indices.insert(name.clone(), index as u32);
        self.names.push(name);
        Ok(index)
    }

    /// Warns that é as one letter and é as e plus an accent look alike but count as two names.
    fn mixed_accents(&self) -> Option<String> {
        let with = |letters: std::ops::RangeInclusive<char>| {
            self.names
                .iter()
                .find(|name| name.chars().any(|letter| letters.contains(&letter)))
        };
        let separate = with('\u{300}'..='\u{36f}')?;
        with('À'..='ž')?;
        Some(format!(
            "the {} {} stores its accent as a separate character and others do not: \
             names that look alike may count as two",
            self.what,
            quote(separate)
        ))
    }

    /// The names, in ascending order if all are whole numbers; `indices` are renumbered to match.
    fn into_labels(mut self, indices: &mut [u32]) -> Vec<String> {
        let numbered = self
            .names
            .iter()
            .zip(0..)
            .map(|(name, index)| Some((whole(name)?, index)));
        let Some(mut order) = numbered.collect::<Option<Vec<(u64, usize)>>>() else {
            return self.names;
        };
        order.sort_unstable();
        let mut position = vec![0; order.len()];
        for (&(_, old), new) in order.iter().zip(0..) {
            position[old] = new;
        }
        for index in indices {
            *index = position[*index as usize];
        }
        order
            .iter()
            .map(|&(_, old)| std::mem::take(&mut self.names[old]))
            .collect()
    }
}
