//! The entries that a method fits, and the way back from its result to the user's matrix.

use std::borrow::Cow;
use std::sync::Arc;

use crate::linalg::LowRank;
use crate::linalg::vector::norm;
use crate::problems::{Completion, Offsets};

/// The entries to fit, less their offsets if those are removed.
#[derive(Clone)]
pub(crate) struct Target {
    pub entries: Arc<Completion>,
    pub offsets: Option<Arc<Offsets>>,
    /// The norm of the entries as given, to which residuals are relative.
    pub norm: f64,
}

impl Target {
    pub fn new(entries: &Arc<Completion>, remove_offsets: bool) -> Self {
        let offsets = remove_offsets.then(|| Arc::new(Offsets::fit(entries)));
        let centred = offsets
            .as_ref()
            .map(|offsets| Arc::new(offsets.removed_from(entries)));
        Self {
            norm: norm(&entries.values),
            entries: centred.unwrap_or_else(|| Arc::clone(entries)),
            offsets,
        }
    }

    pub fn restored<'a>(&self, z: &'a LowRank) -> Cow<'a, LowRank> {
        match &self.offsets {
            Some(offsets) => Cow::Owned(offsets.added_to(z)),
            None => Cow::Borrowed(z),
        }
    }
}
