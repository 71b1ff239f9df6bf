//! Charts, drawn through plotters on any back end.
//!
//! A [`Chart`] is plain data. [`Scene::new`] lays it out as cleaned and clipped shapes, because
//! plotters copes badly with empty, constant or non-finite ranges and with points out of range;
//! [`Scene::paint`] then hands the shapes to a plotters back end.

mod axis;
mod chart;
mod frame;
mod geometry;
mod layer;
mod layout;
mod marks;
mod paint;
mod raster;
mod readout;
mod ruler;
mod scene;
mod svg;
mod theme;
mod ticks;

pub use axis::{Axis, Scale};
pub use chart::Chart;
pub use frame::Frame;
pub use geometry::Rect;
pub use layer::{Anchor, Dash, Kind, Layer, Marker};
pub use paint::SUBPIXELS;
pub use raster::{Cells, ColorMap, Heat, Image, Raster};
pub use readout::Reading;
pub use scene::{Picture, Scene};
pub use theme::Theme;
