//! Fills in a picture: F fits the visible pixels, G bounds the rank, and H is smoothness.
//!
//! The unknown is the transpose of [`Picture`]'s matrix, so that each colour plane is one run of
//! numbers and no smoothness crosses from one to the next. Each plane has its visible mean removed.

use super::smooth_fill::SmoothFill;
use super::swept_rank::swept_rank;
use crate::error::check_range;
use crate::io::picture::Picture;
use crate::terms::{Facts, Function};
use crate::{DavisYin, Objective, Result, StepSize, Term, limits};

/// The weight of the smoothness.
pub(super) const WEIGHT: f64 = 0.02;
/// Our heuristic, above the proven 0.99/(L + β). At 6 the picture flickers if the rank is low.
const GAMMA: f64 = 2.0;
const STEPS: usize = 120;
/// A step that moves the picture by less than this share of its contrast cannot be seen.
const TOLERANCE: f64 = 3e-4;
/// The start is a blur: this many rounds towards the smooth fill of this weight. From a flat colour,
/// H would need thousands of steps to reach the middle of a wide stroke.
const BLUR: (usize, f64) = (40, 20.0);

/// A picture in the layout of the unknown.
pub(super) struct Planes {
    width: usize,
    height: usize,
    /// Where the visible levels stand, and those levels less their plane's mean.
    pub places: Vec<u32>,
    pub values: Vec<f64>,
    /// Where the hidden ones stand, in the order of [`Picture::positions`].
    hidden: Vec<u32>,
    means: [f64; 3],
}

impl Planes {
    pub fn new(picture: &Picture) -> Result<Self> {
        let (width, height) = (picture.width, picture.height);
        let places_of = |hidden: bool| -> Vec<u32> {
            let (i, j) = picture.positions(hidden);
            let places = i.iter().zip(&j).map(|(i, j)| j * height as u32 + i);
            places.collect()
        };
        let (places, mut values) = (places_of(false), picture.visible()?);
        let plane = |place: &u32| *place as usize / (width * height);
        let count = (width * height - picture.hidden()) as f64;
        let mut sums = [0.0; 3];
        for (place, value) in places.iter().zip(&values) {
            sums[plane(place)] += value;
        }
        let means = sums.map(|sum| sum / count);
        for (place, value) in places.iter().zip(&mut values) {
            *value -= means[plane(place)];
        }
        Ok(Self {
            width,
            height,
            places,
            values,
            hidden: places_of(true),
            means,
        })
    }

    pub fn size(&self) -> usize {
        self.places.len() + self.hidden.len()
    }

    pub fn smoothness(&self, weight: f64) -> Result<Term> {
        let grid = Term::grid_smoothness(self.width, self.height, weight)?;
        let size = self.width * self.height;
        Term::new(EachPlane { grid, size })
    }

    /// The hidden levels of the unknown `x`.
    pub fn estimates(&self, x: &[f64]) -> Vec<f64> {
        let level = |place: usize| x[place] + self.means[place / (self.width * self.height)];
        self.hidden.iter().map(|&at| level(at as usize)).collect()
    }
}

/// The sum of a smooth convex term over planes of this size.
struct EachPlane {
    grid: Term,
    size: usize,
}

impl Function for EachPlane {
    fn facts(&self) -> Facts {
        Facts::new("smoothness").with_gradient(self.grid.lipschitz().unwrap_or(0.0), 0.0)
    }

    fn value(&self, x: &[f64]) -> f64 {
        let planes = x.chunks(self.size);
        planes.map(|plane| self.grid.function.value(plane)).sum()
    }

    fn add_gradient(&self, x: &[f64], sum: &mut [f64]) {
        for (plane, sum) in x.chunks(self.size).zip(sum.chunks_mut(self.size)) {
            self.grid.function.add_gradient(plane, sum);
        }
    }
}

pub(crate) struct Inpainting {
    planes: Planes,
    pub solver: DavisYin<Objective>,
}

impl Inpainting {
    /// `lambda` is the weight of a ridge, which joins the smoothness in H.
    pub fn new(picture: &Picture, rank: usize, lambda: f64) -> Result<Self> {
        check_range("lambda", lambda, 0.0, limits::MAGNITUDE)?;
        let mut blur = SmoothFill::with_weight(picture, BLUR.1)?;
        blur.advance(BLUR.0);
        let SmoothFill { planes, x, .. } = blur;

        let (rows, cols) = (planes.size() / planes.height, planes.height);
        let f = Term::observed(rows, cols, Some(&planes.places), &planes.values)?;
        let h = Term::sum(&[planes.smoothness(WEIGHT)?, Term::ridge(lambda)?])?;
        let objective = Objective::new(&f, &swept_rank(rows, cols, rank)?, &h)?;
        // A gradient step on H longer than 1/β would overshoot.
        let gamma = StepSize::fixed(GAMMA.min(1.0 / (8.0 * WEIGHT + lambda)))?;
        let solver = DavisYin::new(objective, &x, gamma)?.stopping_at(TOLERANCE, STEPS)?;
        Ok(Self { planes, solver })
    }

    /// The hidden levels, for [`Picture::filled`].
    pub fn estimates(&self) -> Vec<f64> {
        self.planes.estimates(self.solver.z())
    }
}
