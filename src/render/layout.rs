//! Lays a chart out: its title, legend, axes, grid and colour bar, and then its marks.

use plotters::style::text_anchor::HPos;

use super::geometry::Point;
use super::scene::Shape;
use super::ticks::{Tick, ticks};
use super::{Chart, Frame, Heat, Picture, Raster, Rect, Scene, Theme, marks};

/// The size of an exponent beside its base.
const SMALL: f64 = 0.8;

impl<'a> Scene<'a> {
    /// Lays `chart` out over `size`, a width and height in CSS pixels.
    pub fn new(chart: &Chart, theme: &'a Theme, size: [f64; 2]) -> Self {
        let size = size.map(|side| if side >= 1.0 { side.min(16384.0) } else { 1.0 });
        let mut scene = Self {
            frame: Frame::fit(chart, Rect::spanning([0.0; 2], size)),
            pictures: Vec::new(),
            shapes: Vec::new(),
            theme,
            size,
        };
        lay_out(&mut scene, chart);
        if let Some(raster) = &chart.raster {
            scene.place_raster(raster);
        }
        for layer in &chart.layers {
            marks::draw(&mut scene, layer);
        }
        for layer in &chart.layers {
            marks::annotate(&mut scene, layer);
        }
        scene
    }

    fn place_raster(&mut self, raster: &Raster) {
        let [x0, x1, y0, y1] = raster.bounds();
        let (first, last) = (self.frame.to_pixel([x0, y0]), self.frame.to_pixel([x1, y1]));
        let place = Rect::spanning(first, last);
        if raster.rows > 0 && raster.cols > 0 && place.width() > 0.0 && place.height() > 0.0 {
            self.pictures.push(Picture {
                image: raster.image(self.theme, [first[0] > last[0], first[1] > last[1]]),
                place,
                clip: self.frame.area,
            });
        }
    }
}

/// Finds the plotting area that leaves room for the rest, and draws the rest.
fn lay_out(scene: &mut Scene, chart: &Chart) {
    let (theme, [width, height]) = (scene.theme, scene.size);
    let em = theme.font_size;
    let bare = chart.x.hidden && chart.y.hidden;
    let edge = if bare { 1.0 } else { 0.6 * em };
    let label_room = |label: &str| if label.is_empty() { 0.0 } else { 1.5 * em };

    let top = heading(scene, chart) + edge;
    let below = if chart.x.hidden {
        edge
    } else {
        1.7 * em + label_room(&chart.x.label)
    };
    let rows = ((height - top - below) / (2.0 * em)) as usize;
    let y_ticks = ticks(&chart.y, &scene.frame.y, rows);
    // A least width keeps the area still while the ticks of a live chart change.
    let tick_room = widest(theme, &y_ticks).max(2.4 * em) + 0.6 * em;
    let left = if chart.y.hidden {
        edge
    } else {
        tick_room + label_room(&chart.y.label)
    };

    let heat = chart.raster.as_ref().and_then(|raster| raster.heat());
    let bar = heat
        .filter(|heat| !heat.axis.hidden)
        .map(|heat| (heat, ticks(&heat.axis, &heat.ruler(), rows)));
    let beside = match &bar {
        Some((heat, ticks)) => {
            1.7 * em + widest(theme, ticks).max(2.2 * em) + label_room(&heat.axis.label)
        }
        None => edge,
    };
    let corner = [left.round(), top.round()];
    let far = [
        (width - beside).max(left + 2.0),
        (height - below).max(top + 2.0),
    ];
    scene.frame.area = Rect::spanning(corner, far.map(f64::round));
    if chart.equal_aspect {
        // A bare picture lines up with its heading.
        scene.frame.equalise(if bare { 0.0 } else { 0.5 });
    }

    if !chart.x.hidden {
        horizontal_axis(scene, chart);
    }
    if !chart.y.hidden {
        vertical_axis(scene, chart, &y_ticks, left);
    }
    if let Some((heat, ticks)) = bar {
        colour_bar(scene, heat, &ticks, beside);
    }
    if chart.raster.is_some() {
        let mut outline = scene.frame.area.corners();
        outline.push(outline[0]);
        scene.add(Shape::Path(outline, 1.0), scene.ink("grid"));
    }
}

/// Draws the title and the legend, and returns their height.
fn heading(scene: &mut Scene, chart: &Chart) -> f64 {
    let em = scene.theme.font_size;
    let mut top = 0.0;
    if !chart.title.is_empty() {
        let mut title = scene.text(&chart.title, [0.5 * em, em], HPos::Left);
        title.bold = true;
        title.size = 1.1 * em;
        scene.write(title, "ink");
        top += 2.0 * em;
    }
    let mut listed: Vec<&str> = Vec::new();
    let mut left = 0.5 * em;
    for layer in chart.layers.iter().filter(|_| !chart.hide_legend) {
        if layer.name.is_empty() || listed.contains(&layer.name.as_str()) {
            continue;
        }
        let length = 2.2 * em + scene.theme.text_width(&layer.name);
        if listed.is_empty() || left + length > scene.size[0] {
            (left, top) = (0.5 * em, top + 1.5 * em);
        }
        let middle = top - 0.7 * em;
        marks::swatch(scene, layer, [left, middle], 1.8 * em);
        scene.say(&layer.name, [left + 2.2 * em, middle], HPos::Left, "ink");
        listed.push(&layer.name);
        left += length + 1.1 * em;
    }
    top
}

fn tick_width(theme: &Theme, tick: &Tick) -> f64 {
    theme.text_width(&tick.label) + SMALL * theme.text_width(&tick.exponent)
}

fn widest(theme: &Theme, ticks: &[Tick]) -> f64 {
    ticks
        .iter()
        .map(|tick| tick_width(theme, tick))
        .fold(0.0, f64::max)
}

fn tick_label(scene: &mut Scene, tick: &Tick, [x, y]: Point, side: HPos) {
    if tick.exponent.is_empty() {
        return scene.say(&tick.label, [x, y], side, "muted");
    }
    let theme = scene.theme;
    let start = match side {
        HPos::Left => x,
        HPos::Center => x - tick_width(theme, tick) / 2.0,
        HPos::Right => x - tick_width(theme, tick),
    };
    let joint = start + theme.text_width(&tick.label);
    scene.say(&tick.label, [joint, y], HPos::Right, "muted");
    let raised = [joint, y - 0.35 * theme.font_size];
    let mut exponent = scene.text(&tick.exponent, raised, HPos::Left);
    exponent.size = SMALL * theme.font_size;
    scene.write(exponent, "muted");
}

/// The centre of the pixel that holds `position`, where a thin line is sharp.
fn snap(position: f64) -> f64 {
    position.floor() + 0.5
}

/// Labelling every tick at this stride leaves each label its `room` on an axis of this `length`.
fn label_stride(ticks: &[Tick], length: f64, room: &dyn Fn(&Tick) -> f64) -> usize {
    let fits = |stride: &usize| {
        let labelled = ticks.iter().step_by(*stride);
        labelled.clone().zip(labelled.skip(1)).all(|(one, next)| {
            (next.share - one.share).abs() * length >= (room(one) + room(next)) / 2.0
        })
    };
    (1..ticks.len()).find(fits).unwrap_or(ticks.len().max(1))
}

fn horizontal_axis(scene: &mut Scene, chart: &Chart) {
    let (em, area) = (scene.theme.font_size, scene.frame.area);
    let ticks = ticks(
        &chart.x,
        &scene.frame.x,
        (area.width() / (4.5 * em)) as usize,
    );
    let stride = label_stride(&ticks, area.width(), &|tick| {
        tick_width(scene.theme, tick) + 0.4 * em
    });
    let grid = scene.ink("grid");
    for (index, tick) in ticks.iter().enumerate() {
        let x = snap(scene.frame.across(tick.share));
        let from = if chart.raster.is_some() {
            area.bottom
        } else {
            area.top
        };
        scene.line([x, from], [x, area.bottom + 0.3 * em], 1.0, grid);
        if index % stride == 0 {
            let half = tick_width(scene.theme, tick) / 2.0;
            let centre = x.min(scene.size[0] - half).max(half);
            tick_label(scene, tick, [centre, area.bottom + 1.1 * em], HPos::Center);
        }
    }
    if chart.raster.is_none() {
        let (y, ink) = (snap(area.bottom), (scene.theme.color("muted"), 0.6));
        scene.line([area.left, y], [area.right, y], 1.0, ink);
    }
    let at = [scene.frame.across(0.5), area.bottom + 2.4 * em];
    scene.say(&chart.x.label, at, HPos::Center, "muted");
}

fn vertical_axis(scene: &mut Scene, chart: &Chart, ticks: &[Tick], room: f64) {
    let (em, area) = (scene.theme.font_size, scene.frame.area);
    let stride = label_stride(ticks, area.height(), &|_| 1.1 * em);
    let grid = scene.ink("grid");
    for (index, tick) in ticks.iter().enumerate() {
        let y = snap(scene.frame.down(tick.share));
        let to = if chart.raster.is_some() {
            area.left
        } else {
            area.right
        };
        scene.line([area.left - 0.3 * em, y], [to, y], 1.0, grid);
        if index % stride == 0 {
            tick_label(scene, tick, [area.left - 0.5 * em, y], HPos::Right);
        }
    }
    side_label(scene, &chart.y.label, area.left - room + 0.6 * em);
}

fn side_label(scene: &mut Scene, label: &str, x: f64) {
    let mut text = scene.text(label, [x, scene.frame.down(0.5)], HPos::Center);
    text.turned = true;
    scene.write(text, "muted");
}

fn colour_bar(scene: &mut Scene, heat: &Heat, ticks: &[Tick], room: f64) {
    let (em, area) = (scene.theme.font_size, scene.frame.area);
    let left = (area.right + 0.6 * em).round();
    let place = Rect::spanning([left, area.top], [(left + 0.7 * em).round(), area.bottom]);
    let image = heat.bar(scene.theme);
    scene.pictures.push(Picture {
        image,
        place,
        clip: place,
    });
    for tick in ticks
        .iter()
        .step_by(label_stride(ticks, area.height(), &|_| 1.3 * em))
    {
        let y = area.bottom - tick.share * area.height();
        let y = y.max(0.8 * em).min(scene.size[1] - 0.6 * em);
        tick_label(scene, tick, [place.right + 0.3 * em, y], HPos::Left);
    }
    side_label(scene, &heat.axis.label, area.right + room - 0.7 * em);
}
