//! The wording that the readers' messages share.

use crate::Error;
pub(super) use crate::error::quote;

/// An error on one line of the file.
pub(super) fn at(line: usize, complaint: impl AsRef<str>) -> Error {
    Error::new(format!("line {line}: {}", complaint.as_ref()))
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
