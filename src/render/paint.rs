//! Hands a scene's shapes to a plotters back end.

use plotters::style::text_anchor::{Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor};
use plotters_backend::{DrawingBackend, DrawingErrorKind};

use super::Scene;
use super::geometry::Point;
use super::scene::Shape;

/// Back-end units in a CSS pixel. plotters takes whole coordinates, which would make curves
/// jagged, so scenes are painted this much too large on a back end that scales them down.
pub const SUBPIXELS: f64 = 8.0;

fn units(length: f64) -> i32 {
    (length * SUBPIXELS).round() as i32
}

fn coordinate(&[x, y]: &Point) -> (i32, i32) {
    (units(x), units(y))
}

impl Scene<'_> {
    /// Draws the shapes, but not the pictures. Back ends differ in what a font size means:
    /// `font_scale` is the size at which this one sets type one unit high.
    pub fn paint<B: DrawingBackend>(
        &self,
        backend: &mut B,
        font_scale: f64,
    ) -> Result<(), DrawingErrorKind<B::ErrorType>> {
        for (shape, ([red, green, blue], opacity)) in &self.shapes {
            let color = RGBAColor(*red, *green, *blue, *opacity);
            let pen = |width: f64| color.stroke_width(units(width).max(1) as u32);
            match shape {
                Shape::Path(path, width) => {
                    backend.draw_path(path.iter().map(coordinate), &pen(*width))
                }
                Shape::Polygon(outline) => {
                    backend.fill_polygon(outline.iter().map(coordinate), &pen(0.0))
                }
                Shape::Circle(centre, radius, outline) => {
                    let (radius, pen) = (units(*radius) as u32, pen(outline.unwrap_or(0.0)));
                    backend.draw_circle(coordinate(centre), radius, &pen, outline.is_none())
                }
                Shape::Text(text) => {
                    let weight = if text.bold {
                        FontStyle::Bold
                    } else {
                        FontStyle::Normal
                    };
                    let turn = if text.turned {
                        FontTransform::Rotate270
                    } else {
                        FontTransform::None
                    };
                    let size = (text.size * SUBPIXELS * font_scale).round();
                    let font = FontDesc::new(FontFamily::Name(&self.theme.font), size, weight);
                    let style = font
                        .transform(turn)
                        .color(&color)
                        .pos(Pos::new(text.side, VPos::Center));
                    backend.draw_text(&text.content, &style, coordinate(&text.at))
                }
            }?;
        }
        backend.present()
    }
}
