//! The entries that a method fits, and the way back from its result to the user's matrix.

use std::borrow::Cow;
use std::sync::Arc;

use crate::linalg::LowRank;
use crate::linalg::vector::norm;
use crate::problems::{Completion, Offsets, Scales};
use crate::solvers::Settings;

/// The entries to fit: in the units of `scales`, and then less `offsets`.
#[derive(Clone)]
pub(crate) struct Target {
    pub entries: Arc<Completion>,
    pub scales: Option<Scales>,
    pub offsets: Option<Offsets>,
    /// The norm of the entries before offsets are removed, to which residuals are relative.
    pub norm: f64,
}

impl Target {
    pub fn new(data: &Arc<Completion>, scales: Option<Scales>, remove_offsets: bool) -> Self {
        let mut entries = Arc::clone(data);
        if let Some(scales) = &scales {
            entries = Arc::new(scales.removed_from(&entries));
        }
        let norm = norm(&entries.values);
        let offsets = remove_offsets.then(|| Offsets::fit(&entries));
        if let Some(offsets) = &offsets {
            entries = Arc::new(entries.mapped(&|i, j, value| value - offsets.at(i, j)));
        }
        Self {
            entries,
            scales,
            offsets,
            norm,
        }
    }

    /// What the settings ask for, with each column's standard deviation as its unit.
    pub fn of(data: &Arc<Completion>, settings: &Settings) -> Self {
        Self::new(
            data,
            settings.scale.then(|| Scales::of(data)),
            settings.offsets,
        )
    }

    /// Moves what the offsets, or else the centres, can explain of `misfit` into them. Returns by
    /// how much that lowers each entry.
    pub fn absorb(&mut self, misfit: &[f64]) -> Vec<f64> {
        let mut residuals: Vec<f64> = misfit.iter().map(|e| -e).collect();
        match (&mut self.offsets, &mut self.scales) {
            (Some(offsets), _) => offsets.absorb(&self.entries, &mut residuals),
            (None, Some(scales)) => scales.absorb(&self.entries, &mut residuals),
            (None, None) => {}
        }
        let values = &mut Arc::make_mut(&mut self.entries).values;
        for ((left, e), value) in residuals.iter_mut().zip(misfit).zip(values) {
            *left = -e - *left;
            *value -= *left;
        }
        residuals
    }

    pub fn restored<'a>(&self, z: &'a LowRank) -> Cow<'a, LowRank> {
        let mut matrix = Cow::Borrowed(z);
        if let Some(offsets) = &self.offsets {
            matrix = Cow::Owned(offsets.added_to(&matrix));
        }
        if let Some(scales) = &self.scales {
            matrix = Cow::Owned(scales.applied_to(&matrix));
        }
        matrix
    }
}
