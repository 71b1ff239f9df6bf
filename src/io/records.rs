//! From text to lines of cells.
//!
//! This is RFC 4180 plus what CSV libraries leave out and real files need: the two-letter `::` of
//! MovieLens, runs of spaces, a quote that follows a space, an error for a quote that never closes,
//! and true line numbers under any line end. Tests compare it with the `csv` crate.

use std::borrow::Cow;

use super::message::{at, check_limit};
use super::number::{Kind, is_formula_error, kind};
use super::options::Host;
use super::text::line_ends;
use crate::Result;
use crate::problems::limits::SIDE;

/// The delimiter that stands for any run of spaces and tabs.
pub(super) const SPACES: &str = " ";

/// How many bytes are read between two reports of progress.
const REPORT_EVERY: usize = 1 << 20;

/// One line of cells, trimmed and unquoted. A quoted cell may run over several lines.
#[derive(Clone, Debug, Default)]
pub(super) struct Record<'a> {
    /// Where it starts, counting from 1.
    pub line: usize,
    pub cells: Vec<Cow<'a, str>>,
}

impl Record<'_> {
    /// The text in `column`; blank beyond the end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// How many cells are not blank.
    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// How many blank cells come before the first that is not.
    pub fn indent(&self) -> usize {
        self.cells.iter().take_while(|cell| cell.is_empty()).count()
    }

    /// The number of cells up to the last that is not blank.
    pub fn extent(&self) -> usize {
        self.cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1)
    }

    /// How many cells, from the column `first` on, are of the kind `wanted`.
    pub fn count(&self, first: usize, wanted: Kind) -> usize {
        self.cells
            .iter()
            .skip(first)
            .filter(|cell| kind(cell) == wanted)
            .count()
    }

    /// Whether this is a comment or a code fence in a file of `width` columns.
    ///
    /// `#N/A,2,3` and `# of visits,2,3` are rows, so the first letter alone does not decide.
    /// Nor is a spreadsheet's `#DIV/0!` a comment, in a file of one column.
    pub fn is_remark(&self, width: usize) -> bool {
        let first = self.cell(0);
        first.starts_with(['#', '%', '`'])
            && kind(first) == Kind::Text
            && !(width == 1 && is_formula_error(first))
            && (self.cells.len() != width || self.filled() == 1)
    }
}

/// A cursor over the records of a text. Empty lines are passed over.
#[derive(Clone)]
pub(super) struct Records<'a> {
    text: &'a str,
    delimiter: &'static str,
    /// Who hears of progress; nobody during a look ahead.
    host: Option<&'a dyn Host>,
    offset: usize,
    line: usize,
    reported: usize,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, host: &'a dyn Host) -> Self {
        Self {
            text,
            delimiter: SPACES,
            host: Some(host),
            offset: 0,
            line: 1,
            reported: 0,
        }
    }

    /// The same position, with cells split at `delimiter`.
    pub fn split_at(&self, delimiter: &'static str) -> Self {
        Self {
            delimiter,
            ..self.clone()
        }
    }

    /// The same position, with at most `bytes` left to read.
    pub fn truncated(&self, bytes: usize) -> Self {
        let mut end = self.text.len().min(self.offset + bytes);
        while !self.text.is_char_boundary(end) {
            end -= 1;
        }
        Self {
            text: &self.text[..end],
            ..self.clone()
        }
    }

    pub fn delimiter(&self) -> &'static str {
        self.delimiter
    }

    /// The text not yet read.
    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// The next line as it stands, trimmed, with its number.
    pub fn next_line(&mut self) -> Option<(usize, &'a str)> {
        let rest = self.rest();
        if rest.is_empty() {
            return None;
        }
        let length = rest.bytes().position(is_line_end).unwrap_or(rest.len());
        let line = self.line;
        self.offset += length;
        self.end_line();
        Some((line, trim(&rest[..length])))
    }

    /// Reads the next record into `record`, reusing its memory. False at the end of the text.
    pub fn read(&mut self, record: &mut Record<'a>) -> Result<bool> {
        while self.offset < self.text.len() {
            record.line = self.line;
            record.cells.clear();
            loop {
                record.cells.push(self.cell()?);
                // One more than the limit for the labels, and one for a trailing delimiter.
                let columns = record.cells.len().saturating_sub(2);
                check_limit(columns, SIDE, "columns", record.line)?;
                if !self.pass_delimiter() {
                    break;
                }
            }
            self.end_line();
            if record.cells.len() > 1 || !record.cells[0].is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn cell(&mut self) -> Result<Cow<'a, str>> {
        self.pass_padding();
        if self.rest().starts_with('"')
            && let Some(cell) = self.quoted_cell()?
        {
            return Ok(cell);
        }
        let rest = self.rest();
        let bytes = rest.as_bytes();
        let length = (0..bytes.len())
            .find(|&end| self.ends_cell(&bytes[end..]))
            .unwrap_or(bytes.len());
        self.offset += length;
        Ok(trim(&rest[..length]).into())
    }

    /// `None` if more text follows the closing quote, as in `"Best" films`: that cell is plain text.
    fn quoted_cell(&mut self) -> Result<Option<Cow<'a, str>>> {
        let inside = &self.rest()[1..];
        let mut length = 0;
        loop {
            let Some(gap) = inside[length..].find('"') else {
                return Err(at(self.line, "a quote opens here and never closes"));
            };
            length += gap;
            if !inside[length + 1..].starts_with('"') {
                break;
            }
            length += 2;
        }
        let opening = self.offset;
        self.offset += length + 2;
        if self.delimiter != SPACES {
            self.pass_padding();
        }
        if !self.ends_cell(self.rest().as_bytes()) {
            self.offset = opening;
            return Ok(None);
        }
        self.line += line_ends(&inside[..length]);
        let cell = trim(&inside[..length]);
        Ok(Some(if cell.contains('"') {
            cell.replace("\"\"", "\"").into()
        } else {
            cell.into()
        }))
    }

    #[inline]
    fn ends_cell(&self, ahead: &[u8]) -> bool {
        match (ahead, self.delimiter.as_bytes()) {
            ([] | [b'\n' | b'\r', ..], _) | ([b'\t', ..], b" ") => true,
            ([next, ..], [only]) => next == only,
            ([next, after, ..], [first, second]) => next == first && after == second,
            _ => false,
        }
    }

    fn pass_padding(&mut self) {
        let is_padding = |byte: &u8| *byte == b' ' || (*byte == b'\t' && self.delimiter != "\t");
        self.offset += self.rest().bytes().take_while(is_padding).count();
    }

    /// Moves from the end of a cell to the next cell of the line, if there is one.
    fn pass_delimiter(&mut self) -> bool {
        if self.delimiter == SPACES {
            self.pass_padding();
        }
        let more = self
            .rest()
            .bytes()
            .next()
            .is_some_and(|byte| !is_line_end(byte));
        if more && self.delimiter != SPACES {
            self.offset += self.delimiter.len();
        }
        more
    }

    fn end_line(&mut self) {
        self.offset += match self.rest().as_bytes() {
            [b'\r', b'\n', ..] => 2,
            [] => 0,
            _ => 1,
        };
        self.line += 1;
        if self.offset - self.reported >= REPORT_EVERY
            && let Some(host) = self.host
        {
            self.reported = self.offset;
            host.progress(self.offset as f64 / self.text.len() as f64);
        }
    }

    /// The same position for a look ahead, which reports no progress.
    pub fn peek(&self) -> Self {
        Self {
            host: None,
            ..self.clone()
        }
    }
}

fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// Removes spaces of every kind, and the invisible marks that exports leave behind.
fn trim(text: &str) -> &str {
    text.trim_matches(|letter: char| {
        letter.is_whitespace() || matches!(letter, '\0' | '\u{1a}' | '\u{200b}' | '\u{feff}')
    })
}
