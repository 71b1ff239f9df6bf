//! What a chart shows, apart from its size and theme.

use super::{Axis, Layer, Raster};

/// Vector layers over an optional raster, on two axes.
#[derive(Clone, Debug, Default)]
pub struct Chart {
    /// A heading inside the drawing.
    pub title: String,
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// Cells under the layers.
    pub raster: Option<Raster>,
    /// Drawn first to last.
    pub layers: Vec<Layer>,
    /// Give a unit the same length on both axes.
    pub equal_aspect: bool,
    /// Leave out the key to the named layers.
    pub hide_legend: bool,
}
