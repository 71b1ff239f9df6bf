//! An axis fitted to its data: a finite, non-empty range whatever the input.

use super::{Axis, Scale};

/// Larger magnitudes are treated as this one, so that differences cannot overflow.
const HUGE: f64 = 1e300;
/// How far outside the range a position may lie, in lengths of the axis.
const FAR: f64 = 1e4;

impl Scale {
    fn forward(self, value: f64) -> f64 {
        let value = value.clamp(-HUGE, HUGE);
        match self {
            Self::Linear => value,
            Self::Log if value <= 0.0 => -HUGE,
            Self::Log => libm::log10(value),
        }
    }

    fn backward(self, position: f64) -> f64 {
        match self {
            Self::Linear => position,
            Self::Log => power_of_ten(position),
        }
    }
}

pub(super) fn power_of_ten(exponent: f64) -> f64 {
    libm::pow(10.0, exponent.clamp(-307.0, 307.0))
}

/// The range of the finite values seen so far.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub low: f64,
    pub high: f64,
    least_positive: f64,
}

impl Extent {
    pub const EMPTY: Self = Self {
        low: f64::INFINITY,
        high: f64::NEG_INFINITY,
        least_positive: f64::INFINITY,
    };

    pub fn include(&mut self, values: &[f64]) {
        for &value in values.iter().filter(|value| value.is_finite()) {
            self.low = self.low.min(value);
            self.high = self.high.max(value);
            if value > 0.0 {
                self.least_positive = self.least_positive.min(value);
            }
        }
    }
}

/// Maps values to shares of an axis's length, 0 at the low end and 1 at the high end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ruler {
    pub scale: Scale,
    /// The ends, after the scale's transform.
    pub low: f64,
    pub high: f64,
}

impl Ruler {
    /// Fits `axis` around `data`, leaving the share `margin` free at each end that is not fixed.
    pub fn fit(axis: &Axis, mut data: Extent, margin: f64) -> Self {
        data.include(axis.min.as_slice());
        data.include(axis.max.as_slice());
        if let Some([floor, ceiling]) = axis.limits {
            data.low = data.low.max(floor);
            data.least_positive = data.least_positive.max(floor);
            data.high = data.high.min(ceiling);
        }
        let scale = axis.scale;
        let is_log = scale == Scale::Log;
        let place = |value: f64| {
            (value.is_finite() && (value > 0.0 || !is_log)).then(|| scale.forward(value))
        };
        let (min, max) = (axis.min.and_then(place), axis.max.and_then(place));
        let least = if is_log {
            data.least_positive
        } else {
            data.low
        };
        let low = min.or(place(least)).unwrap_or(0.0);
        let high = max.or(place(data.high)).unwrap_or(low + 1.0);
        let (mut low, mut high) = (low.min(high), low.max(high));

        let size = low.abs().max(high.abs());
        if high - low <= (1e-9 * size).max(1e-290) {
            let half = if is_log || size < 1e-280 {
                1.0
            } else {
                0.1 * size
            };
            let (below, above) = match (min, max) {
                (Some(_), None) => (0.0, half),
                (None, Some(_)) => (half, 0.0),
                _ => (half, half),
            };
            (low, high) = (low - below, high + above);
        }
        let room = |end: Option<f64>| {
            if end.is_some() {
                0.0
            } else {
                margin * (high - low)
            }
        };
        Self {
            scale,
            low: low - room(min),
            high: high + room(max),
        }
    }

    /// NaN for NaN, and finite for everything else.
    pub fn share(&self, value: f64) -> f64 {
        ((self.scale.forward(value) - self.low) / (self.high - self.low)).clamp(-FAR, FAR)
    }

    pub fn value(&self, share: f64) -> f64 {
        self.scale
            .backward(self.low + share * (self.high - self.low))
    }
}
