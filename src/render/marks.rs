//! Turns each layer into shapes.

use plotters::style::text_anchor::HPos;

use super::geometry::{Point, between, clip_path, clip_polygon, dashes, distance, thin};
use super::scene::{Ink, Shape};
use super::{Anchor, Dash, Kind, Layer, Marker, Rect, Scene};

/// A layer's style, resolved in the theme.
struct Pen {
    ink: Ink,
    width: f64,
    radius: f64,
    dash: Dash,
    marker: Marker,
}

impl Pen {
    fn new(scene: &Scene, layer: &Layer) -> Self {
        let within = |value: f64, most: f64| if value > 0.0 { value.min(most) } else { 0.0 };
        Self {
            ink: (scene.theme.color(&layer.color), within(layer.opacity, 1.0)),
            width: within(layer.width * scene.theme.weight, 100.0),
            radius: within(layer.size * scene.theme.font_size / 12.0, 100.0),
            dash: layer.dash,
            marker: layer.marker,
        }
    }

    fn stroke(&self, scene: &mut Scene, path: Vec<Point>) {
        let unit = self.width.max(1.5);
        let pieces = match self.dash {
            Dash::Solid => vec![path],
            Dash::Dashed => dashes(&path, 3.5 * unit, 2.5 * unit),
            Dash::Dotted => dashes(&path, 1.2 * unit, 1.6 * unit),
        };
        for piece in pieces {
            scene.add(Shape::Path(piece, self.width), self.ink);
        }
    }

    fn curve(&self, scene: &mut Scene, path: &[Point]) {
        for piece in clip_path(path, &scene.frame.area.padded()) {
            self.stroke(scene, thin(&piece));
        }
    }

    fn fill(&self, scene: &mut Scene, outline: Vec<Point>) {
        let outline = clip_polygon(outline, &scene.frame.area);
        if outline.len() >= 3 {
            scene.add(Shape::Polygon(outline), self.ink);
        }
    }

    fn mark(&self, scene: &mut Scene, [x, y]: Point) {
        let (r, outline) = (self.radius, 1.3 * scene.theme.weight);
        let shape = match self.marker {
            _ if r == 0.0 => return,
            Marker::Dot => Shape::Circle([x, y], r, None),
            Marker::Ring => Shape::Circle([x, y], r, Some(outline)),
            Marker::Diamond => {
                let r = 1.3 * r;
                Shape::Polygon(vec![[x - r, y], [x, y - r], [x + r, y], [x, y + r]])
            }
            Marker::Cross => {
                scene.line([x - r, y - r], [x + r, y + r], outline, self.ink);
                Shape::Path(vec![[x - r, y + r], [x + r, y - r]], outline)
            }
        };
        scene.add(shape, self.ink);
    }

    fn arrow(&self, scene: &mut Scene, from: Point, to: Point) {
        let length = distance(from, to);
        if length.is_nan() || length < 1.0 {
            return;
        }
        let head = (5.0 + 2.5 * self.width).min(0.6 * length);
        let neck = between(to, from, head / length);
        let [dx, dy] = [0.42 * (to[1] - neck[1]), 0.42 * (neck[0] - to[0])];
        self.curve(scene, &[from, neck]);
        self.fill(
            scene,
            vec![
                to,
                [neck[0] + dx, neck[1] + dy],
                [neck[0] - dx, neck[1] - dy],
            ],
        );
    }
}

/// The lines that a rule or the edges of a span lie on.
fn rules(scene: &Scene, layer: &Layer) -> Vec<[Point; 2]> {
    let (frame, area) = (scene.frame, scene.frame.area);
    if matches!(layer.kind, Kind::XRule | Kind::XSpan) {
        let across = layer.x.iter().map(|&x| frame.across(frame.x.share(x)));
        across.map(|x| [[x, area.top], [x, area.bottom]]).collect()
    } else {
        let down = layer.y.iter().map(|&y| frame.down(frame.y.share(y)));
        down.map(|y| [[area.left, y], [area.right, y]]).collect()
    }
}

pub(super) fn draw(scene: &mut Scene, layer: &Layer) {
    let (pen, frame) = (Pen::new(scene, layer), scene.frame);
    let path: Vec<Point> = layer.points().map(|point| frame.to_pixel(point)).collect();
    match layer.kind {
        Kind::Line => pen.curve(scene, &path),
        Kind::Points | Kind::Stems => {
            let ground = frame.down(frame.y.share(0.0));
            for point in path {
                if layer.kind == Kind::Stems {
                    pen.curve(scene, &[[point[0], ground], point]);
                }
                if frame.area.padded().contains(point) {
                    pen.mark(scene, point);
                }
            }
        }
        Kind::Arrows => path
            .windows(2)
            .for_each(|pair| pen.arrow(scene, pair[0], pair[1])),
        Kind::Polygon => pen.fill(scene, path),
        Kind::XRule | Kind::YRule => rules(scene, layer)
            .iter()
            .for_each(|rule| pen.curve(scene, rule)),
        Kind::XSpan => {
            if let [[a, b], [d, c], ..] = rules(scene, layer)[..] {
                pen.fill(scene, vec![a, b, c, d]);
            }
        }
        Kind::Label => {}
    }
}

/// The point that a layer's text stands beside, and on which side. `half` is half its width.
fn text_place(scene: &Scene, layer: &Layer, half: f64) -> Option<(Point, Anchor)> {
    let (em, area) = (scene.theme.font_size, scene.frame.area);
    let first_rule = || rules(scene, layer).first().map(|rule| rule[0]);
    Some(match layer.kind {
        Kind::XRule | Kind::XSpan => {
            let [mut x, y] = first_rule()?;
            if layer.kind == Kind::XSpan {
                x = x.max(area.left);
            }
            let side = match layer.anchor {
                Anchor::Left => Anchor::Left,
                _ if x + 2.0 * half + em > area.right => Anchor::Left,
                _ => Anchor::Right,
            };
            ([x, y + 0.7 * em], side)
        }
        Kind::YRule => {
            let x = (area.right - half - 0.3 * em).max(area.left);
            let side = match layer.anchor {
                Anchor::Below => Anchor::Below,
                _ => Anchor::Above,
            };
            ([x, first_rule()?[1]], side)
        }
        _ => (scene.frame.to_pixel(layer.points().last()?), layer.anchor),
    })
}

/// Writes a layer's text, kept within the drawing.
pub(super) fn annotate(scene: &mut Scene, layer: &Layer) {
    if layer.text.is_empty() {
        return;
    }
    let (em, area) = (scene.theme.font_size, scene.frame.area);
    let half = scene.theme.text_width(&layer.text) / 2.0;
    let is_inside = |&(point, _): &(Point, Anchor)| area.padded().contains(point);
    let Some(([x, y], anchor)) = text_place(scene, layer, half).filter(is_inside) else {
        return;
    };
    let has_marker = matches!(layer.kind, Kind::Points | Kind::Stems);
    let mut gap = 0.35 * em;
    if has_marker {
        gap += Pen::new(scene, layer).radius;
    }
    let [x, y] = match anchor {
        Anchor::Above => [x, y - gap - 0.45 * em],
        Anchor::Below => [x, y + gap + 0.55 * em],
        Anchor::Left => [x - gap - half, y],
        Anchor::Right => [x + gap + half, y],
        Anchor::Center => [x, y],
    };
    let (x, y) = (x.min(scene.size[0] - half).max(half), y.max(0.6 * em));
    // Text grows away from its point, since its width is only estimated.
    let (x, side) = match anchor {
        Anchor::Left => (x + half, HPos::Right),
        Anchor::Right => (x - half, HPos::Left),
        _ => (x, HPos::Center),
    };
    let mut text = scene.text(&layer.text, [x, y], side);
    text.bold = has_marker;
    scene.write(text, &layer.color);
}

/// Draws a layer's sample in the legend, from `start` rightwards.
pub(super) fn swatch(scene: &mut Scene, layer: &Layer, start: Point, length: f64) {
    let (pen, [x, y]) = (Pen::new(scene, layer), start);
    match layer.kind {
        Kind::Points | Kind::Stems => pen.mark(scene, [x + 0.7 * length, y]),
        Kind::Polygon | Kind::XSpan => {
            let patch = Rect::spanning([x, y - 0.2 * length], [x + length, y + 0.2 * length]);
            scene.add(Shape::Polygon(patch.corners()), pen.ink);
        }
        _ => pen.stroke(scene, vec![start, [x + length, y]]),
    }
}
