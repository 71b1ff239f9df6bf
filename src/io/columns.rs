//! Tells the columns that hold measurements from those that hold words or keys.

use std::collections::HashMap;

use super::head::{Head, is_text_column};
use super::message::quote;
use super::number::{Kind, Marks, is_missing, kind, whole};
use super::records::{Record, Records};
use crate::{Error, Result};

/// Last words of a name that make whole numbers a key.
const KEY_WORDS: [&str; 9] = [
    "id", "uid", "key", "code", "zip", "zipcode", "postcode", "fips", "iso",
];
/// Last words that do so only if no number comes back.
const SERIAL_WORDS: [&str; 3] = ["no", "nr", "number"];

/// The position of the column that the option `argument` names: by its header, or as `#3` or `3`.
pub(super) fn find(head: &Head, argument: &'static str, wanted: &str) -> Result<usize> {
    let wanted = wanted.trim();
    let named = |same: fn(&str, &str) -> bool| {
        (0..head.width).find(|&column| same(head.name(column), wanted))
    };
    let numbered = |digits: &str| {
        let number = whole(digits).filter(|number| (1..=head.width as u64).contains(number))?;
        Some(number as usize - 1)
    };
    (wanted.strip_prefix('#').and_then(numbered))
        .or_else(|| named(|name, wanted| name == wanted))
        .or_else(|| named(str::eq_ignore_ascii_case))
        .or_else(|| numbered(wanted))
        .ok_or_else(|| {
            let choices = format!("a column's name, or #1 to #{}", head.width);
            Error::must_be(argument, choices, quote(wanted))
        })
}

/// A column for a message: its name, else its position.
pub(super) fn title(head: &Head, column: usize) -> String {
    match head.name(column) {
        "" => format!("#{}", column + 1),
        name => quote(name),
    }
}

/// How many different combinations of cells the records have in `columns`.
pub(super) fn distinct(records: &[Record], columns: &[usize]) -> usize {
    let mut seen = HashMap::<String, u32>::new();
    for record in records {
        let cells = columns
            .iter()
            .flat_map(|&column| [record.cell(column), "\n"]);
        seen.insert(cells.collect(), 0);
    }
    seen.len()
}

/// The last word of a name in lower case: `id` of `patient_id`, `patientId` and `PATIENT ID`.
pub(super) fn last_word(name: &str) -> String {
    let name = name.trim_end_matches('.');
    let word = name.rsplit([' ', '_', '.', '-']).next().unwrap_or(name);
    let is_hump = |&at: &usize| {
        word.as_bytes()[at - 1].is_ascii_lowercase() && word.as_bytes()[at].is_ascii_uppercase()
    };
    word[(1..word.len()).rfind(is_hump).unwrap_or(0)..].to_ascii_lowercase()
}

/// Whether a cell is a whole number, with or without leading zeros.
pub(super) fn is_digits(cell: &str) -> bool {
    whole(cell).is_some() || !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a named column of whole numbers identifies something rather than measures it.
pub(super) fn is_key(head: &Head, column: usize) -> bool {
    let name = head.name(column);
    let cells = || head.cells(column);
    if kind(name) != Kind::Text || !cells().all(|cell| is_digits(cell) || is_missing(cell)) {
        return false;
    }
    let word = last_word(name);
    // `LIPID` ends as `USERID` does.
    let is_serial =
        SERIAL_WORDS.contains(&word.as_str()) && word.len() < name.len() || word.ends_with("id");
    KEY_WORDS.contains(&word.as_str())
        || is_serial && head.body.len() >= 10 && distinct(&head.body, &[column]) == head.body.len()
        || cells().any(|cell| cell.len() >= 4 && whole(cell).is_none() && cell.starts_with('0'))
}

/// Whether a column holds words. One word among numbers, however often, is a slip or an unknown
/// mark of a gap, and is refused when it is read; many different ones are codes, such as tickets.
pub(super) fn is_words(head: &Head, column: usize) -> bool {
    let (mut words, mut numbers, mut different) = (0, 0, Vec::new());
    for cell in head.cells(column) {
        match kind(cell) {
            Kind::Number => numbers += 1,
            Kind::Missing => {}
            Kind::Text => {
                words += 1;
                if different.len() < 5 && !different.contains(&cell) {
                    different.push(cell);
                }
            }
        }
    }
    is_text_column(&head.body, column) && (numbers == 0 || different.len() > 1)
        || different.len() == 5 && 9 * words >= numbers
}

/// For each column, whether it is left out of a table whose cells start at `first`.
/// `body` is the whole file, in which a column that the sample leaves blank may turn out to be words.
pub(super) fn carried(
    head: &Head,
    first: usize,
    mut body: Records,
    marks: &Marks,
) -> Result<Vec<bool>> {
    let mut carried = vec![false; head.width];
    let mut blank = Vec::new();
    for (column, carried) in carried.iter_mut().enumerate().skip(first) {
        *carried = is_words(head, column);
        if head.cells(column).all(is_missing) {
            blank.extend((!head.name(column).is_empty()).then_some(column));
        } else {
            *carried |= is_key(head, column);
        }
    }
    let mut record = Record::default();
    while !head.is_whole && !blank.is_empty() && body.read(&mut record)? {
        blank.retain(|&column| {
            let cell = record.cell(column);
            let is_blank = is_missing(cell) || marks.has_word(cell);
            carried[column] = !is_blank && kind(cell) == Kind::Text;
            is_blank
        });
    }
    // Beside columns of words, nothing says that an empty one is for numbers.
    if carried.contains(&true) {
        blank.iter().for_each(|&column| carried[column] = true);
    }
    Ok(carried)
}
