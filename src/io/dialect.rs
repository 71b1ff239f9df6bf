//! Detects how a file spells its cells: the delimiter and the decimal mark.

use super::message::quote;
use super::number::{Kind, kind, parse};
use super::records::{Record, Records, SPACES};
use crate::{Error, Result};

/// In order of preference: one that is seldom part of a label or a number comes first.
const DELIMITERS: [&str; 6] = ["::", "\t", ";", "|", ",", SPACES];

/// How much of a file the choice of delimiter looks at.
const SAMPLE_BYTES: usize = 1 << 16;

/// Splits `records` at the delimiter that is `wanted`, declared, or else detected.
pub(super) fn choose_delimiter<'a>(
    mut records: Records<'a>,
    wanted: Option<&str>,
) -> Result<Records<'a>> {
    let known = |name: &str| DELIMITERS.into_iter().find(|&delimiter| delimiter == name);
    // Excel's way to declare the delimiter is a first line such as `sep=;`.
    let declared = records
        .rest()
        .strip_prefix("sep=")
        .and_then(|rest| known(rest.get(..1)?));
    if declared.is_some() {
        records.next_line();
    }
    let choices = r#"",", ";", "\t", "|", "::" or " ""#;
    let unknown = |name| Error::must_be("delimiter", choices, quote(name));
    let delimiter = match wanted {
        Some(name) => known(name).ok_or_else(|| unknown(name))?,
        None => declared.unwrap_or_else(|| detect_delimiter(&records)),
    };
    Ok(records.split_at(delimiter))
}

/// The delimiter under which the largest share of cells are numbers.
fn detect_delimiter(records: &Records) -> &'static str {
    let sample = records.peek().truncated(SAMPLE_BYTES);
    let (mut best, mut best_share) = (",", 0.0);
    for delimiter in DELIMITERS {
        // Spaces occur inside labels, so they only compete with the comma, a possible decimal mark.
        if delimiter == SPACES
            && (best != "," || best_share > 0.0 && commas_separate(sample.split_at(",")))
        {
            break;
        }
        let share = numeric_share(sample.split_at(delimiter));
        if share > best_share {
            (best, best_share) = (delimiter, share);
        }
    }
    best
}

/// Whether a line with the usual number of commas has one that cannot be part of a number.
fn commas_separate(mut records: Records) -> bool {
    let mut lines = Vec::new();
    while let Some((_, line)) = records.next_line() {
        let digit_at = |at: Option<&u8>| at.is_some_and(u8::is_ascii_digit);
        let bytes = line.as_bytes();
        let commas = || (0..bytes.len()).filter(|&at| bytes[at] == b',');
        let is_inside = |at: usize| digit_at(bytes[..at].last()) && digit_at(bytes.get(at + 1));
        lines.extend((!line.is_empty()).then(|| (commas().count(), !commas().all(is_inside))));
    }
    (lines.get(lines.len() / 2)).is_some_and(|&(usual, _)| lines.contains(&(usual, true)))
}

/// The share of numbers among the cells; 0 if no line of numbers is split. Plain words are as likely
/// under the right delimiter as under a wrong one, so they count for little, and gaps for nothing.
fn numeric_share(mut records: Records) -> f64 {
    let weight = |cell: &str| match kind(cell) {
        Kind::Missing => 0.0,
        Kind::Text if !cell.contains([';', '\t', '|', ',', ':', ' ']) => 0.1,
        _ => 1.0,
    };
    let (mut numbers, mut cells) = (0.0, 0.0);
    let mut record = Record::default();
    while let Ok(true) = records.read(&mut record) {
        cells += record.cells.iter().map(|cell| weight(cell)).sum::<f64>();
        // An unsplit `1,5` would be a number under every delimiter that the file lacks. A number
        // in the first cell counts for less, because it may be the start of a label.
        if record.cells.len() > 1 {
            let first = if kind(record.cell(0)) == Kind::Number {
                0.5
            } else {
                0.0
            };
            numbers += first + record.count(1, Kind::Number) as f64;
        }
    }
    numbers / cells.max(1.0)
}

/// The decimal mark in the columns of values, with a warning if it is a guess.
///
/// The first cell that is a number under one mark only decides. `1,234` alone does not: it may be
/// a little over one, or over a thousand.
pub(super) fn detect_decimal(
    body: &Records,
    is_values: &dyn Fn(usize) -> bool,
) -> Result<(char, Option<String>)> {
    let semicolons = body.delimiter() == ";";
    let comma_in_a_cell = body
        .rest()
        .contains(if body.delimiter() == "," { '"' } else { ',' });
    if !semicolons && !comma_in_a_cell {
        return Ok(('.', None));
    }
    let mut records = body.peek();
    let mut record = Record::default();
    let (mut with_point, mut with_comma) = (None, None);
    while records.read(&mut record)? {
        let cells = record.cells.iter().enumerate();
        for (_, cell) in
            cells.filter(|(column, cell)| is_values(*column) && cell.contains(['.', ',']))
        {
            let undecided = if cell.contains(',') {
                &mut with_comma
            } else {
                &mut with_point
            };
            match (parse(cell, '.'), parse(cell, ',')) {
                (Some(_), None) => return Ok(('.', None)),
                (None, Some(_)) => return Ok((',', None)),
                (Some(_), Some(_)) if undecided.is_none() => {
                    *undecided = Some((record.line, quote(cell)))
                }
                _ => {}
            }
        }
    }
    // Semicolons are there to free the comma for decimals, and so make a point doubtful.
    match (with_comma, with_point.filter(|_| semicolons)) {
        (Some((line, cell)), _) if semicolons => {
            let advice = "if it separates thousands, choose the other decimal mark";
            Ok((
                ',',
                Some(format!(
                    "line {line}: the comma in {cell} was read as a decimal mark: {advice}"
                )),
            ))
        }
        (Some((line, cell)), _) | (_, Some((line, cell))) => {
            let complaint = format!(
                "mark must be chosen: on line {line}, {cell} may have decimals or thousands"
            );
            Err(Error::about("decimal", complaint))
        }
        (None, None) => Ok(('.', None)),
    }
}
