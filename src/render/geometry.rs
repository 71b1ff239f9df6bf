//! Rectangles, and the clipping, thinning and dashing of paths, in pixels.

pub(super) type Point = [f64; 2];

/// A rectangle in CSS pixels, with y running downwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    /// The smaller x.
    pub left: f64,
    /// The smaller y.
    pub top: f64,
    /// The larger x.
    pub right: f64,
    /// The larger y.
    pub bottom: f64,
}

impl Rect {
    pub(super) fn spanning([x0, y0]: Point, [x1, y1]: Point) -> Self {
        Self {
            left: x0.min(x1),
            top: y0.min(y1),
            right: x0.max(x1),
            bottom: y0.max(y1),
        }
    }

    /// The horizontal size.
    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    /// The vertical size.
    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub(super) fn sides(&self) -> [[f64; 2]; 2] {
        [[self.left, self.right], [self.top, self.bottom]]
    }

    pub(super) fn corners(&self) -> Vec<Point> {
        let Self {
            left,
            top,
            right,
            bottom,
        } = *self;
        vec![[left, top], [right, top], [right, bottom], [left, bottom]]
    }

    /// Allows for rounding, so that data on the border counts as inside.
    pub(super) fn padded(&self) -> Self {
        Self::spanning(
            [self.left - 0.01, self.top - 0.01],
            [self.right + 0.01, self.bottom + 0.01],
        )
    }

    pub(super) fn contains(&self, [x, y]: Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }
}

pub(super) fn between(from: Point, to: Point, share: f64) -> Point {
    [0, 1].map(|k| from[k] + share * (to[k] - from[k]))
}

pub(super) fn distance(from: Point, to: Point) -> f64 {
    let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    (dx * dx + dy * dy).sqrt()
}

/// The shares of the segment at which it enters and leaves `rect` (Liang and Barsky).
fn clip_segment(from: Point, to: Point, rect: &Rect) -> Option<(f64, f64)> {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (k, [low, high]) in rect.sides().into_iter().enumerate() {
        let run = to[k] - from[k];
        if run.is_nan() || (run == 0.0 && !(low..=high).contains(&from[k])) {
            return None;
        }
        if run != 0.0 {
            let (a, b) = ((low - from[k]) / run, (high - from[k]) / run);
            (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
        }
    }
    (enter <= leave).then_some((enter, leave))
}

/// The pieces of a path that lie within `rect`. A NaN breaks the path.
pub(super) fn clip_path(path: &[Point], rect: &Rect) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    let mut joined = false;
    for pair in path.windows(2) {
        let Some((enter, leave)) = clip_segment(pair[0], pair[1], rect) else {
            joined = false;
            continue;
        };
        let end = between(pair[0], pair[1], leave);
        match pieces.last_mut() {
            Some(piece) if joined => piece.push(end),
            _ => pieces.push(vec![between(pair[0], pair[1], enter), end]),
        }
        joined = leave == 1.0;
    }
    pieces
}

/// The part of a polygon within `rect` (Sutherland and Hodgman).
pub(super) fn clip_polygon(mut outline: Vec<Point>, rect: &Rect) -> Vec<Point> {
    outline.retain(|[x, y]| !x.is_nan() && !y.is_nan());
    for (k, [low, high]) in rect.sides().into_iter().enumerate() {
        for (edge, inward) in [(low, 1.0), (high, -1.0)] {
            let mut kept = Vec::with_capacity(outline.len() + 2);
            for (index, &from) in outline.iter().enumerate() {
                let to = outline[(index + 1) % outline.len()];
                let (near, far) = (inward * (from[k] - edge), inward * (to[k] - edge));
                if near >= 0.0 {
                    kept.push(from);
                }
                if (near >= 0.0) != (far >= 0.0) {
                    kept.push(between(from, to, near / (near - far)));
                }
            }
            outline = kept;
        }
    }
    outline
}

/// Keeps the first, highest, lowest and last point of each run within one pixel column.
pub(super) fn thin(path: &[Point]) -> Vec<Point> {
    let mut kept = Vec::new();
    for run in path.chunk_by(|a, b| a[0].floor() == b[0].floor()) {
        let (mut top, mut bottom) = (0, 0);
        for (index, point) in run.iter().enumerate() {
            top = if point[1] < run[top][1] { index } else { top };
            bottom = if point[1] > run[bottom][1] {
                index
            } else {
                bottom
            };
        }
        kept.extend([0, top.min(bottom), top.max(bottom), run.len() - 1].map(|index| run[index]));
    }
    kept.dedup();
    kept
}

/// Cuts a path into dashes of length `on`, `off` apart.
pub(super) fn dashes(path: &[Point], on: f64, off: f64) -> Vec<Vec<Point>> {
    let mut pieces = Vec::new();
    let mut piece = path[..1].to_vec();
    let (mut drawing, mut left) = (true, on);
    for pair in path.windows(2) {
        // A jagged curve is measured mostly along x, or its dashes would run into the thousands.
        let run = (pair[1][0] - pair[0][0]).abs();
        let length = distance(pair[0], pair[1]);
        let length = if path.len() > 64 {
            length.min(3.0 * run + 1.0)
        } else {
            length
        };
        let mut done = 0.0;
        while length - done > left {
            done += left;
            let cut = between(pair[0], pair[1], done / length);
            piece.push(cut);
            let finished = std::mem::replace(&mut piece, vec![cut]);
            if drawing {
                pieces.push(finished);
            }
            drawing = !drawing;
            left = if drawing { on } else { off };
        }
        left -= length - done;
        piece.push(pair[1]);
    }
    if drawing {
        pieces.push(piece);
    }
    pieces
}
