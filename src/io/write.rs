//! Writes results as CSV that reads back exactly, and that no spreadsheet takes for a formula.

use std::fmt::Write;

/// A spreadsheet runs a cell that starts with one of these.
const FORMULA_STARTS: [char; 10] = ['=', '+', '-', '@', '\t', '\r', '＝', '＋', '－', '＠'];

/// CSV text, built cell by cell.
#[derive(Default)]
pub(crate) struct Csv {
    text: String,
    in_row: bool,
}

impl Csv {
    fn separate(&mut self) {
        if std::mem::replace(&mut self.in_row, true) {
            self.text.push(',');
        }
    }

    /// Adds text. What could run as a formula gets the apostrophe that marks a cell as text.
    pub fn label(&mut self, label: &str) {
        self.separate();
        // Quoting every delimiter keeps the cell whole whichever one a reader assumes.
        let quoted = label.contains([',', ';', '\t', '|', ':', '"', '\n', '\r']);
        let quote = if quoted { "\"" } else { "" };
        let guard = if needs_guard(label) && label != "-" {
            "'"
        } else {
            ""
        };
        self.text
            .extend([quote, guard, &label.replace('"', "\"\""), quote]);
    }

    /// Adds a number with the fewest digits that read back as the same number.
    pub fn number(&mut self, number: f64) {
        self.separate();
        let plain = number == 0.0 || (1e-5..1e16).contains(&number.abs());
        // Writing to a `String` cannot fail.
        let _ = if plain {
            write!(self.text, "{number}")
        } else {
            write!(self.text, "{number:e}")
        };
    }

    pub fn end_row(&mut self) {
        self.text.push('\n');
        self.in_row = false;
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// A label that already starts with apostrophes gets one more, so that removing one restores it.
fn needs_guard(label: &str) -> bool {
    let is_number = label.parse::<f64>().is_ok_and(f64::is_finite);
    !is_number
        && label
            .trim_start_matches(['\'', ' '])
            .starts_with(FORMULA_STARTS)
}

/// A label without the apostrophe that [`Csv::label`] puts before it.
pub(super) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|label| needs_guard(label))
        .unwrap_or(cell)
}
