//! Detects whether a delimited file is a table or a list, and what each column is for.

use std::collections::HashMap;

use super::head::{Head, counts_from, is_key_name, is_text_column};
use super::message::at;
use super::number::{Kind, is_missing, kind, parse, whole};
use super::options::{Layout, ReadOptions};
use super::records::Record;
use crate::Result;

/// Header words for a list's rows, columns and values, without any `id` or `index` at the end.
const ROLE_NAMES: [&[&str]; 3] = [
    &["row", "i", "user", "customer", "person"],
    &[
        "col", "column", "j", "item", "movie", "film", "product", "book",
    ],
    &["value", "val", "rating", "score"],
];

/// What the columns of a file are for. They count from 0.
#[derive(Clone, Copy)]
pub(super) enum Columns {
    /// Values start at the column `first`, and the one before it may hold the rows' labels.
    Table { first: usize, labelled: bool },
    /// Where the row, the column and the value stand.
    List([usize; 3]),
}

/// Decides the columns' roles, and warns where the other layout would fit as well.
pub(super) fn detect(
    head: &Head,
    delimiter: &str,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Columns> {
    let extent = head.body.iter().map(Record::extent).max().unwrap_or(0);
    let margin = margin(head);
    let used = extent.saturating_sub(margin);
    let named = head.header.as_ref().and_then(named_roles);
    let line = head.body.first().map_or(1, |record| record.line);

    let layout = match options.layout {
        Some(layout) => layout,
        None if options.row_labels.is_some() || used < 3 => Layout::Table,
        None if named.is_some() || delimiter == "::" || is_text_column(&head.body, margin + 1) => {
            Layout::List
        }
        None => layout_of_numbers(head, margin, used, warnings),
    };
    match layout {
        Layout::Table => {
            let labelled = options
                .row_labels
                .unwrap_or_else(|| has_row_labels(head, margin));
            Ok(Columns::Table {
                first: margin + usize::from(labelled),
                labelled,
            })
        }
        Layout::List if head.width < margin + 3 => Err(at(
            line,
            format!("a list needs a row, a column and a value, not {used} cells"),
        )),
        Layout::List => {
            let value = (margin + 2..extent).find(|&column| !is_text_column(&head.body, column));
            let roles = named.unwrap_or([margin, margin + 1, value.unwrap_or(margin + 2)]);
            let is_lost = |column: &usize| {
                !roles.contains(column) && !is_timestamp_column(&head.body, *column)
            };
            if let Some(lost) = (margin..extent).find(is_lost) {
                warnings.push(format!(
                    "the values come from column {}; column {} is not used",
                    roles[2] + 1,
                    lost + 1
                ));
            }
            Ok(Columns::List(roles))
        }
    }
}

/// The layout of `used` columns that say nothing of themselves but by their numbers.
fn layout_of_numbers(
    head: &Head,
    margin: usize,
    used: usize,
    warnings: &mut Vec<String>,
) -> Layout {
    let shaped = used == 3 || used == 4 && is_timestamp_column(&head.body, margin + 3);
    let blank_corner = head
        .header
        .as_ref()
        .is_some_and(|header| header.cell(margin).is_empty());
    let (lines, identified) = (head.body.len(), lines_with_identifiers(&head.body, margin));
    if !shaped || blank_corner || 5 * identified < 4 * lines {
        return Layout::Table;
    }
    // A short file with gaps is a table: lists leave their missing entries out.
    let gaps = head
        .body
        .iter()
        .filter(|record| is_missing(record.cell(margin + 2)))
        .count();
    let is_list =
        identified == lines && 20 * gaps <= lines && pairs_look_like_positions(&head.body, margin);
    if used == 3 || !is_list {
        let (chosen, other) = if is_list {
            ("list of row, column, value", "table")
        } else {
            ("table", "list")
        };
        let line = head.body[0].line;
        warnings.push(format!(
            "the {used} columns from line {line} on were read as a {chosen}: \
                 if they are a {other}, choose that layout"
        ));
    }
    if is_list { Layout::List } else { Layout::Table }
}

/// How many blank columns stand left of a table that does not start in a sheet's first column.
/// With no label or header to show where the table starts, they are columns of missing values.
fn margin(head: &Head) -> usize {
    let margin = head
        .body
        .iter()
        .chain(&head.header)
        .map(Record::indent)
        .min()
        .unwrap_or(0);
    if head.header.is_some() || is_text_column(&head.body, margin) {
        margin
    } else {
        0
    }
}

/// The columns that a header such as `userId,movieId,rating` names, in any order.
fn named_roles(header: &Record) -> Option<[usize; 3]> {
    let find = |names: &[&str]| {
        header.cells.iter().position(|cell| {
            let mut name = cell.to_ascii_lowercase();
            name.retain(|letter| !matches!(letter, ' ' | '_' | '-' | '#'));
            let stem = name
                .strip_suffix("id")
                .or_else(|| name.strip_suffix("index"));
            names.contains(&stem.unwrap_or(&name))
        })
    };
    // A wide table whose columns are lettered has an `i` and a `j` as well.
    if header.cells.len() > 8 {
        return None;
    }
    Some([
        find(ROLE_NAMES[0])?,
        find(ROLE_NAMES[1])?,
        find(ROLE_NAMES[2])?,
    ])
}

/// Seconds since 1970, or dates and other text.
fn is_timestamp_column(body: &[Record], column: usize) -> bool {
    let is_late = |record: &Record| {
        let cell = record.cell(column);
        parse(cell, '.')
            .or_else(|| parse(cell, ','))
            .is_some_and(|time| time >= 1e8)
    };
    body.iter().all(is_late) || is_text_column(body, column)
}

/// On how many lines the first two columns could name a position.
fn lines_with_identifiers(body: &[Record], margin: usize) -> usize {
    let names = is_text_column(body, margin);
    let is_number = |cell: &str| {
        whole(cell).is_some() || !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
    };
    let identifies = |record: &&Record| {
        (names || is_number(record.cell(margin))) && is_number(record.cell(margin + 1))
    };
    body.iter().filter(identifies).count()
}

/// In a list, rows or columns come back while pairs of them hardly ever do.
fn pairs_look_like_positions(body: &[Record], margin: usize) -> bool {
    let distinct = |key: &dyn Fn(&Record) -> String| {
        body.iter()
            .map(|record| (key(record), 0))
            .collect::<HashMap<String, u32>>()
            .len()
    };
    let rows = distinct(&|record| record.cell(margin).to_owned());
    let cols = distinct(&|record| record.cell(margin + 1).to_owned());
    let pairs = distinct(&|record| [record.cell(margin), record.cell(margin + 1)].join("\n"));
    // Names that never come back are the labels of a table's rows. Numbers need not come back in
    // the first lines of a very sparse list, and a long table with no gaps has nothing to complete.
    let recurring =
        rows < pairs || (cols < pairs || body.len() >= 100) && !is_text_column(body, margin);
    recurring && 3 * pairs >= 2 * body.len()
}

fn has_row_labels(head: &Head, margin: usize) -> bool {
    if is_text_column(&head.body, margin) {
        return true;
    }
    let Some(header) = head.header.as_ref().filter(|_| head.width > margin + 1) else {
        return false;
    };
    if header.cells.len() + 1 == head.width {
        // R leaves out the corner, and numbers rows that have no names.
        return counts_from(1, &head.body, 0);
    }
    let corner = header.cell(margin);
    let numbered = kind(corner) == Kind::Text && header.count(margin + 1, Kind::Text) == 0;
    corner.is_empty() || is_key_name(corner) || numbered
}
