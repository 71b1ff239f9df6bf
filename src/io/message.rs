//! The wording that the readers' messages share.

use crate::Error;

/// An error on one line of the file.
pub(super) fn at(line: usize, complaint: impl AsRef<str>) -> Error {
    Error::new(format!("line {line}: {}", complaint.as_ref()))
}

/// A piece of the user's text for a message: quoted, short, and harmless in a terminal.
pub(super) fn quote(text: &str) -> String {
    const LONGEST: usize = 40;
    let printable = |letter: char| {
        if letter.is_control() {
            '\u{fffd}'
        } else {
            letter
        }
    };
    let shown: String = text.chars().take(LONGEST).map(printable).collect();
    let cut = if text.chars().nth(LONGEST).is_some() {
        "…"
    } else {
        ""
    };
    format!("\"{shown}{cut}\"")
}

/// The first few of `items`, with commas between them.
pub(super) fn listed(items: &[String]) -> String {
    const SHOWN: usize = 6;
    let shown = items[..items.len().min(SHOWN)].join(", ");
    match items.len().saturating_sub(SHOWN) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
