//! Recognises a list of entries, the "long" form of a table, and finds its columns.

use super::columns::{distinct, is_digits, is_key, last_word};
use super::head::{Head, is_key_name, is_text_column};
use super::number::{is_missing, is_year, parse_either};
use super::records::Record;

/// Header words for a list's rows, columns and values, without any `id` or `index` at the end.
const ROLE_NAMES: [&[&str]; 3] = [
    &["row", "i", "user", "customer", "person"],
    &[
        "col", "column", "j", "item", "movie", "film", "product", "book",
    ],
    &["value", "val", "rating", "score"],
];

/// Parts of the name of a column of timestamps.
const TIME_NAMES: [&str; 6] = ["time", "date", "stamp", "when", "created", "updated"];
/// A file with more columns than this is not searched for a pair of keys.
const WIDEST: usize = 20;

/// What speaks for reading a file as a list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    List,
    /// Columns of numbers that are more likely a list, or a table, than not.
    LikelyList,
    LikelyTable,
    /// Too close to call.
    Either,
    /// A table with several measurements for each pair of keys, any of which would make a list.
    Panel,
    Table,
}

/// The verdict, and the columns of the row, the column and the value if the file is read as a list.
pub(super) fn judge(head: &Head, margin: usize) -> (Verdict, [usize; 3]) {
    if let Some(roles) = named_roles(head) {
        return (Verdict::List, roles);
    }
    let value = (margin + 2..head.extent).find(|&column| !is_text_column(&head.body, column));
    let leading = [margin, margin + 1, value.unwrap_or(margin + 2)];
    let used = head.extent.saturating_sub(margin);
    if used < 3 {
        return (Verdict::Table, leading);
    }
    let indexed = used > 3 && is_index(head, margin);
    let trails = used == 4 && (is_time(head, margin + 3) || is_text_column(&head.body, margin + 3));
    let plain = if (used == 3 || trails) && !indexed && value == Some(margin + 2) {
        judge_leading(head, leading)
    } else {
        Verdict::Table
    };
    if !matches!(plain, Verdict::Table) || used > WIDEST {
        return (plain, leading);
    }
    // A list with a key or two left blank is refused as a list, not taken for a table.
    let first = margin + usize::from(indexed);
    let found = search(head, first, 0).or_else(|| search(head, first, 2));
    found.unwrap_or((plain, leading))
}

/// The column that says when each entry of a list was made.
pub(super) fn time_column(head: &Head, roles: [usize; 3]) -> Option<usize> {
    (0..head.extent).find(|column| !roles.contains(column) && is_time(head, *column))
}

/// The column that pandas and R write in front of a table.
pub(super) fn is_index(head: &Head, column: usize) -> bool {
    head.header.is_some()
        && matches!(head.name(column), "" | "Unnamed: 0" | "index")
        && all(head, column, &is_digits)
        && distinct(&head.body, &[column]) == head.body.len()
}

/// Whether every cell of a column is of one kind. A few may be blank, as under a last line "Total".
fn all(head: &Head, column: usize, holds: &dyn Fn(&str) -> bool) -> bool {
    let mut cells = head.cells(column);
    10 * blanks(head, column) <= head.body.len() && cells.all(|cell| cell.is_empty() || holds(cell))
}

fn blanks(head: &Head, column: usize) -> usize {
    head.cells(column).filter(|cell| cell.is_empty()).count()
}

/// By its name or, without a header, by holding dates or seconds since 1970.
fn is_time(head: &Head, column: usize) -> bool {
    let name = head.name(column);
    if head.header.is_some() {
        let lower = name.to_ascii_lowercase();
        return TIME_NAMES.iter().any(|part| lower.contains(part))
            || ["t", "ts", "at", "epoch"].contains(&last_word(name).as_str());
    }
    all(head, column, &|cell| match parse_either(cell) {
        Some(seconds) => seconds >= 1e8,
        None => cell.get(..4).is_some_and(is_year),
    })
}

/// The columns that a header such as `userId,movieId,rating` names, in any order.
fn named_roles(head: &Head) -> Option<[usize; 3]> {
    // A wide table whose columns are lettered has an `i` and a `j` as well.
    if head.width > 8 {
        return None;
    }
    let [row, col, value] = ROLE_NAMES.map(|names| {
        (0..head.width).find(|&column| {
            let mut name = head.name(column).to_ascii_lowercase();
            name.retain(|letter| !matches!(letter, ' ' | '_' | '-' | '#'));
            let stem = name
                .strip_suffix("id")
                .or_else(|| name.strip_suffix("index"));
            names.contains(&stem.unwrap_or(&name))
        })
    });
    Some([row?, col?, value?])
}

/// How two columns behave as the keys of a list.
struct Pair {
    lines: usize,
    rows: usize,
    cols: usize,
    pairs: usize,
}

impl Pair {
    fn of(body: &[Record], row: usize, col: usize) -> Self {
        Self {
            lines: body.len(),
            rows: distinct(body, &[row]),
            cols: distinct(body, &[col]),
            pairs: distinct(body, &[row, col]),
        }
    }

    /// Whether both keys come back, yet pairs repeat far less often than chance would have them.
    fn is_evident(&self) -> bool {
        let by_chance = self.lines.pow(2) / (2 * self.rows * self.cols);
        let repeats = self.lines - self.pairs;
        self.rows.max(self.cols) < self.pairs
            && by_chance >= 4 * (1 + repeats)
            && 20 * repeats <= self.lines
    }
}

/// Whether a column says, by words, years or its name, that it is a key.
fn is_plainly_key(head: &Head, column: usize) -> bool {
    let name = head.name(column);
    is_text_column(&head.body, column)
        || all(head, column, &is_year)
        || is_key(head, column)
        || all(head, column, &is_digits)
            && (is_key_name(name) || ["month", "week", "day"].contains(&last_word(name).as_str()))
}

/// Judges a file of three columns, or four if the last is a time or a remark.
fn judge_leading(head: &Head, [row, col, value]: [usize; 3]) -> Verdict {
    let (body, worded) = (&head.body, head.header.is_some());
    let pair = Pair::of(body, row, col);
    let Pair {
        lines,
        rows,
        cols,
        pairs,
    } = pair;
    let named_rows = is_text_column(body, row);
    let count =
        |holds: &dyn Fn(&Record) -> bool| body.iter().filter(|record| holds(record)).count();
    let is_row = |record: &Record| named_rows || is_digits(record.cell(row));
    let timed = head.extent > value + 1 && is_time(head, value + 1);
    if is_text_column(body, col) {
        let labelled = worded && head.is_whole && lines >= 3 && rows == lines;
        let conflicts = distinct(body, &[row, col, value]) - pairs;
        let is_list = !labelled && 2 * count(&is_row) > lines && (timed || 3 * conflicts <= lines);
        return if is_list {
            Verdict::List
        } else {
            Verdict::Table
        };
    }
    let identified = count(&|record| is_row(record) && is_digits(record.cell(col)));
    if worded && head.name(row).is_empty() || 5 * identified < 4 * lines {
        return Verdict::Table;
    }
    // Names that never come back are the labels of a table's rows. Numbers need not come back in
    // the first lines of a very sparse list, and a long table with no gaps has nothing to complete.
    let recurring = rows < pairs || (cols < pairs || lines >= 100) && !named_rows;
    let keyed = is_plainly_key(head, row) && is_plainly_key(head, col) && rows < pairs;
    // Lists mostly leave their missing entries out.
    let gaps = count(&|record| is_missing(record.cell(value)));
    let remarked = head.extent > value + 1 && !timed;
    if worded && (named_rows && rows == lines || remarked && !keyed && !pair.is_evident()) {
        Verdict::Table
    } else if identified < lines || !recurring || 3 * pairs < 2 * lines && !timed {
        Verdict::LikelyTable
    } else if timed || worded && keyed && pairs == lines {
        Verdict::List
    } else if pair.is_evident() {
        Verdict::LikelyList
    } else if 20 * gaps > lines {
        Verdict::LikelyTable
    } else if gaps > 0 || worded && !keyed {
        Verdict::Either
    } else {
        Verdict::LikelyList
    }
}

/// Looks among the columns from `first` on for two keys that together name each line.
fn search(head: &Head, first: usize, most_blanks: usize) -> Option<(Verdict, [usize; 3])> {
    let (body, columns) = (&head.body, first..head.extent);
    let is_candidate = |&column: &usize| {
        let is_key =
            is_plainly_key(head, column) || columns.len() == 3 && all(head, column, &is_digits);
        is_key
            && blanks(head, column) <= most_blanks
            && (2..=body.len() * 4 / 5).contains(&distinct(body, &[column]))
    };
    let keys: Vec<usize> = columns.clone().filter(is_candidate).take(8).collect();
    let (row, col, pair) = (keys.iter())
        .flat_map(|&row| keys.iter().map(move |&col| (row, col)))
        .filter(|(row, col)| row < col)
        .map(|(row, col)| (row, col, Pair::of(body, row, col)))
        .find(|(.., pair)| pair.is_evident() || pair.pairs == pair.lines)?;
    // A numeric code beside a name is no measurement.
    let is_measured = |&column: &usize| {
        !is_text_column(body, column)
            && !is_key(head, column)
            && distinct(body, &[row, column]) > pair.rows
            && distinct(body, &[col, column]) > pair.cols
    };
    let mut measured: Vec<usize> = columns.filter(is_measured).collect();
    if let [_, last] = measured[..]
        && is_time(head, last)
        && all(head, last, &|cell| cell.len() >= 9 && is_digits(cell))
    {
        measured.pop();
    }
    let plain = is_plainly_key(head, row) && is_plainly_key(head, col);
    let evident = pair.is_evident() || plain && 2 * pair.lines >= pair.rows * pair.cols;
    let verdict = match measured.len() {
        1 if evident => Verdict::List,
        1 if plain => Verdict::Either,
        _ if evident => Verdict::Panel,
        _ => return None,
    };
    Some((verdict, [row, col, *measured.first()?]))
}
