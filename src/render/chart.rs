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

impl Chart {
    /// An empty chart on these axes.
    pub fn new(x: Axis, y: Axis) -> Self {
        Self {
            x,
            y,
            ..Self::default()
        }
    }

    /// Adds a layer on top.
    pub fn layer(mut self, layer: Layer) -> Self {
        self.layers.push(layer);
        self
    }

    /// Puts cells under the layers.
    pub fn raster(mut self, raster: Raster) -> Self {
        self.raster = Some(raster);
        self
    }

    /// Gives a unit the same length on both axes.
    pub fn equal_aspect(mut self) -> Self {
        self.equal_aspect = true;
        self
    }
}
