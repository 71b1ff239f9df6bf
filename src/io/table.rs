//! Reads a table with gaps: one line for each row of the matrix.

use super::body::Body;
use super::entries::{Entries, Labels, check_side};
use super::message::quote;
use super::number::{Gaps, value, whole};
use super::records::Record;
use super::write::unguarded;
use crate::Result;

/// Reads the values from the column `first` on; if `labelled`, the column before it names the rows.
pub(super) fn read(
    mut body: Body,
    header: Option<&Record>,
    first: usize,
    labelled: bool,
    gaps: Gaps,
    warnings: &mut Vec<String>,
) -> Result<(Entries, Labels)> {
    let mut entries = Entries::default();
    let mut row_labels = Vec::new();
    let mut extent = header.map_or(0, Record::extent);
    // Rows of bare delimiters: how many since the last row with content, and where they start.
    let (mut bare_rows, mut bare_line) = (0, 0);
    // The first blank cell of each column is only a gap if the column turns out to exist.
    let mut leftmost_blank: Option<(usize, usize)> = None;
    let mut record = Record::default();
    while body.read(&mut record)? {
        let line = record.line;
        if record.extent() == 0 {
            bare_line = if bare_rows == 0 { line } else { bare_line };
            bare_rows += 1;
            continue;
        }
        // Without labels, position is all that identifies a row, so an empty one keeps its place.
        if !labelled && bare_rows > 0 && gaps == Gaps::Allowed {
            warnings.extend((warnings.len() < 8).then(|| {
                format!("line {bare_line} holds only delimiters, and was read as a row of missing values")
            }));
            entries.rows += bare_rows;
        }
        bare_rows = 0;
        if entries.rows == 0 && header.is_none() && counts_columns(&record) {
            warnings.push(format!("line {line} counts 0, 1, 2 and was read as data: if it names the columns, choose a header"));
        }
        check_side(entries.rows + 1, "rows", line)?;
        extent = extent.max(record.extent());
        check_side(extent.saturating_sub(first), "columns", line)?;
        for column in first..body.width {
            let cell = record.cell(column);
            match value(cell, body.decimal, line, column)? {
                Some(number) => entries.push(entries.rows, column - first, number, line)?,
                None if column < extent => gaps.check(cell, line, column)?,
                None if leftmost_blank.is_none_or(|(left, _)| column < left) => {
                    leftmost_blank = Some((column, line))
                }
                None => {}
            }
        }
        if labelled {
            row_labels.push(unguarded(record.cell(first - 1)).to_owned());
        }
        entries.rows += 1;
    }
    if let Some((column, line)) = leftmost_blank.filter(|&(column, _)| column < extent) {
        gaps.check("", line, column)?;
    }
    entries.cols = extent.saturating_sub(first);

    if !labelled && bare_rows > 0 {
        warnings.push(format!(
            "the rows from line {bare_line} on hold only delimiters, and were left out"
        ));
    }
    if header.is_none() && extent < body.width {
        warnings.push(format!(
            "column {} is blank on every line, and was left out: write NA in it to keep it",
            extent + 1
        ));
    }
    if let Some(last) = row_labels.last().filter(|label| is_total(label)) {
        warnings.push(format!(
            "the last row, {}, was read as data: remove it if it sums the others",
            quote(last)
        ));
    }
    let name = |column| unguarded(header.map_or("", |header| header.cell(column))).to_owned();
    let labels = Labels {
        corner: if labelled {
            name(first - 1)
        } else {
            String::new()
        },
        rows: labelled.then_some(row_labels),
        cols: header.map(|_| (first..extent).map(name).collect()),
    };
    Ok((entries, labels))
}

/// The header that pandas writes for columns without names.
fn counts_columns(record: &Record) -> bool {
    record.cells.len() > 2
        && record
            .cells
            .iter()
            .zip(0..)
            .all(|(cell, index)| whole(cell) == Some(index))
}

fn is_total(label: &str) -> bool {
    ["total", "totals", "grand total", "sum"]
        .iter()
        .any(|word| label.eq_ignore_ascii_case(word))
}
