//! A chart laid out as shapes that any back end can draw.

use plotters::style::text_anchor::HPos;

use super::geometry::Point;
use super::theme::Rgb;
use super::{Frame, Image, Rect, Theme};

/// A colour with its opacity.
pub(super) type Ink = (Rgb, f64);

#[derive(Clone)]
pub(super) struct Text {
    pub content: String,
    pub at: Point,
    pub side: HPos,
    pub size: f64,
    pub bold: bool,
    /// Reads upwards.
    pub turned: bool,
}

pub(super) enum Shape {
    /// With its width.
    Path(Vec<Point>, f64),
    Polygon(Vec<Point>),
    /// With its radius, and the width of its outline unless it is filled.
    Circle(Point, f64, Option<f64>),
    Text(Text),
}

/// An image under the shapes. plotters would draw it a pixel at a time, so each back end places it.
pub struct Picture {
    /// The pixels.
    pub image: Image,
    /// The rectangle that they are stretched over.
    pub place: Rect,
    /// The part of the drawing that they may cover.
    pub clip: Rect,
}

/// A chart at one size, in one theme.
pub struct Scene<'a> {
    /// The map between data and pixels.
    pub frame: Frame,
    /// To be drawn before the shapes.
    pub pictures: Vec<Picture>,
    pub(super) shapes: Vec<(Shape, Ink)>,
    pub(super) theme: &'a Theme,
    pub(super) size: [f64; 2],
}

impl Scene<'_> {
    pub(super) fn add(&mut self, shape: Shape, ink: Ink) {
        self.shapes.push((shape, ink));
    }

    pub(super) fn line(&mut self, from: Point, to: Point, width: f64, ink: Ink) {
        self.add(Shape::Path(vec![from, to], width), ink);
    }

    pub(super) fn ink(&self, color: &str) -> Ink {
        (self.theme.color(color), 1.0)
    }

    /// Text in the theme's size, to be adjusted and passed to `write`.
    pub(super) fn text(&self, content: &str, at: Point, side: HPos) -> Text {
        Text {
            // XML cannot hold control characters, even escaped.
            content: content.replace(
                |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'),
                " ",
            ),
            at,
            side,
            size: self.theme.font_size,
            bold: false,
            turned: false,
        }
    }

    /// Writes plain text, centred on the height of `at`.
    pub(super) fn say(&mut self, content: &str, at: Point, side: HPos, color: &str) {
        self.write(self.text(content, at, side), color);
    }

    pub(super) fn write(&mut self, text: Text, color: &str) {
        if !text.content.is_empty() {
            self.add(Shape::Text(text), self.ink(color));
        }
    }
}
