//! The plotting area, and the map between data and pixels.

use super::geometry::Rect;
use super::ruler::{Extent, Ruler};
use super::{Chart, Kind};

/// Where a chart's data lies in a drawing.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The plotting area.
    pub area: Rect,
    pub(super) x: Ruler,
    pub(super) y: Ruler,
    downwards: bool,
}

impl Frame {
    /// Fits the axes to the chart's data, over `area`.
    pub(super) fn fit(chart: &Chart, area: Rect) -> Self {
        let (mut x, mut y) = (Extent::EMPTY, Extent::EMPTY);
        for layer in &chart.layers {
            x.include(&layer.x);
            y.include(&layer.y);
            if layer.x.is_empty() && layer.kind != Kind::YRule {
                x.include(&[0.0, layer.y.len().saturating_sub(1) as f64]);
            }
            if layer.kind == Kind::Stems {
                y.include(&[0.0]);
            }
        }
        let mut margins = [0.02, 0.06];
        if let Some(raster) = &chart.raster {
            let bounds = raster.bounds();
            (x, y, margins) = (Extent::EMPTY, Extent::EMPTY, [0.0; 2]);
            x.include(&bounds[..2]);
            y.include(&bounds[2..]);
        }
        Self {
            area,
            x: Ruler::fit(&chart.x, x, margins[0]),
            y: Ruler::fit(&chart.y, y, margins[1]),
            downwards: chart
                .raster
                .as_ref()
                .is_some_and(|raster| raster.extent.is_none()),
        }
    }

    /// Shrinks the area until a unit is as long on both axes. The share `lead` of any room
    /// given up goes to its left and top.
    pub(super) fn equalise(&mut self, lead: f64) {
        let ratio = ((self.x.high - self.x.low) / (self.y.high - self.y.low)).clamp(0.02, 50.0);
        let area = self.area;
        let width = area.width().min(area.height() * ratio).round().max(1.0);
        let height = (width / ratio).round().clamp(1.0, area.height().max(1.0));
        let left = (area.left + (area.width() - width) * lead).round();
        let top = (area.top + (area.height() - height) * lead).round();
        self.area = Rect::spanning([left, top], [left + width, top + height]);
    }

    pub(super) fn across(&self, share: f64) -> f64 {
        self.area.left + share * self.area.width()
    }

    pub(super) fn down(&self, share: f64) -> f64 {
        self.area.top + self.upright(share) * self.area.height()
    }

    fn upright(&self, share: f64) -> f64 {
        if self.downwards { share } else { 1.0 - share }
    }

    /// The pixel at which a data point is drawn.
    pub fn to_pixel(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.across(self.x.share(x)), self.down(self.y.share(y))]
    }

    /// The data point under a pixel.
    pub fn to_data(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let across = (x - self.area.left) / self.area.width();
        let down = (y - self.area.top) / self.area.height();
        [self.x.value(across), self.y.value(self.upright(down))]
    }
}
