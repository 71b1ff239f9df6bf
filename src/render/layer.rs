//! The vector layers of a chart.

use crate::named::named;

named! {
    /// @internal How a layer's coordinates are drawn.
    Kind as "kind" {
        /// A curve, broken at each NaN.
        Line = "line",
        /// A marker at each point.
        Points = "points",
        /// A marker at each point, on a stalk from zero.
        Stems = "stems",
        /// An arrow from each point to the next, broken at each NaN.
        Arrows = "arrows",
        /// The filled outline of the points.
        Polygon = "polygon",
        /// A vertical line at each `x`.
        XRule = "xrule",
        /// A horizontal line at each `y`.
        YRule = "yrule",
        /// The strip between the first two `x`.
        XSpan = "xspan",
        /// Only the text, at the first point.
        Label = "label",
    }
}

named! {
    /// @internal The pattern of a line.
    Dash as "dash" {
        /// Unbroken.
        Solid = "solid",
        /// Long dashes.
        Dashed = "dashed",
        /// Short dashes.
        Dotted = "dotted",
    }
}

named! {
    /// @internal The shape at a point.
    Marker as "marker" {
        /// A filled circle.
        Dot = "dot",
        /// A hollow circle.
        Ring = "ring",
        /// A saltire.
        Cross = "cross",
        /// A filled diamond.
        Diamond = "diamond",
    }
}

named! {
    /// @internal Where text sits beside its point.
    Anchor as "anchor" {
        /// Over it.
        Above = "above",
        /// Under it.
        Below = "below",
        /// To its left.
        Left = "left",
        /// To its right.
        Right = "right",
        /// On it.
        Center = "center",
    }
}

/// Coordinates with a style. Lengths are in CSS pixels, before the theme scales them.
#[derive(Clone, Debug)]
pub struct Layer {
    /// How the coordinates are drawn.
    pub kind: Kind,
    /// Horizontal coordinates; when empty, the positions 0, 1, 2, … of `y`.
    pub x: Vec<f64>,
    /// Vertical coordinates.
    pub y: Vec<f64>,
    /// A named layer appears in the legend and in read-outs.
    pub name: String,
    /// Written beside the last point, or along a rule or span.
    pub text: String,
    /// Where the text goes.
    pub anchor: Anchor,
    /// The name of a theme colour, or `#rrggbb`.
    pub color: String,
    /// From 0 to 1.
    pub opacity: f64,
    /// The width of lines.
    pub width: f64,
    /// The pattern of lines.
    pub dash: Dash,
    /// The shape at points.
    pub marker: Marker,
    /// The radius of markers.
    pub size: f64,
}

impl Layer {
    /// A layer in the usual style of its kind.
    pub fn new(kind: Kind, x: Vec<f64>, y: Vec<f64>) -> Self {
        let is_rule = matches!(kind, Kind::XRule | Kind::YRule);
        let is_area = matches!(kind, Kind::Polygon | Kind::XSpan);
        Self {
            kind,
            x,
            y,
            name: String::new(),
            text: String::new(),
            anchor: Anchor::Above,
            color: if is_rule { "muted" } else { "ink" }.into(),
            opacity: if is_area { 0.15 } else { 1.0 },
            width: if is_rule { 1.0 } else { 2.0 },
            dash: if is_rule { Dash::Dashed } else { Dash::Solid },
            marker: Marker::Dot,
            size: 3.5,
        }
    }

    pub(super) fn points(&self) -> impl Iterator<Item = [f64; 2]> {
        let positions = self.x.is_empty();
        let count = if positions { usize::MAX } else { self.x.len() };
        let ordinates = self.y.iter().take(count).enumerate();
        ordinates.map(move |(k, &y)| [if positions { k as f64 } else { self.x[k] }, y])
    }
}
