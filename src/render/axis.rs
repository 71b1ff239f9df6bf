//! What an axis of a chart shows.

use crate::named::named;

named! {
    /// @internal How values are spaced along an axis.
    #[derive(Default)]
    Scale as "scale" {
        /// Evenly.
        #[default]
        Linear = "linear",
        /// By decades; values at or below zero lie beyond the low end.
        Log = "log",
    }
}

/// One axis. An end that is not given fits the data.
#[derive(Clone, Debug, Default)]
pub struct Axis {
    /// The quantity's name.
    pub label: String,
    /// The spacing.
    pub scale: Scale,
    /// The low end.
    pub min: Option<f64>,
    /// The high end.
    pub max: Option<f64>,
    /// Bounds on the fitted ends, so that one runaway curve cannot flatten the others.
    pub limits: Option<[f64; 2]>,
    /// Positions and labels that replace the automatic ticks.
    pub ticks: Vec<(f64, String)>,
    /// Put automatic ticks on whole numbers only.
    pub integer: bool,
    /// Draw no ticks, grid or label.
    pub hidden: bool,
}
