//! Where an axis is ticked, and how the ticks read.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::ruler::{Ruler, power_of_ten};
use super::{Axis, Scale};

/// A logarithmic axis of fewer decades than this is ticked like a linear one.
const NARROW: f64 = 0.7;

/// An axis is written out in plain digits if all its ticks lie within these powers of ten.
const PLAIN: std::ops::RangeInclusive<i32> = -3..=4;

/// A label at a share of the axis's length. The exponent is set small and raised.
#[derive(Clone, Debug)]
pub(super) struct Tick {
    pub share: f64,
    pub label: String,
    pub exponent: String,
}

/// At most about `count` ticks, all within the ruler.
pub(super) fn ticks(axis: &Axis, ruler: &Ruler, count: usize) -> Vec<Tick> {
    let count = count.clamp(3, 12);
    let tick = |(value, label): (f64, String)| Tick {
        share: ruler.share(value),
        label,
        exponent: String::new(),
    };
    let mut ticks = if axis.hidden {
        Vec::new()
    } else if !axis.ticks.is_empty() {
        axis.ticks.iter().cloned().map(tick).collect()
    } else if ruler.scale == Scale::Linear || ruler.high - ruler.low < NARROW {
        let values = round_values(ruler.value(0.0), ruler.value(1.0), count);
        let wanted =
            |(value, _): &(f64, String)| !axis.integer || (value - value.round()).abs() < 1e-6;
        values.into_iter().filter(wanted).map(tick).collect()
    } else if ruler.high - ruler.low < 2.0 {
        within_decades(ruler, count).into_iter().map(tick).collect()
    } else {
        decades(ruler, count)
    };
    ticks.retain(|tick| (-1e-9..=1.0 + 1e-9).contains(&tick.share));
    ticks
}

/// Round numbers from `low` to `high`, with their labels.
fn round_values(low: f64, high: f64, count: usize) -> Vec<(f64, String)> {
    let size = low.abs().max(high.abs());
    if high - low <= (1e-12 * size).max(1e-300) {
        return Vec::new();
    }
    // plotters is given a range of length 1 to 10, where its search for ticks is sound.
    let unit = power_of_ten(libm::log10(high - low).floor());
    let offset = (low / unit / 10.0).floor() * 10.0;
    let range = RangedCoordf64::from(low / unit - offset..high / unit - offset + 1e-9);
    let mut points = range.key_points(count);
    if points.len() < 2 {
        points = range.key_points(count + 2);
    }
    let step = match points[..] {
        [first, second, ..] => (second - first) * unit,
        _ => unit,
    };
    let last_digit = (libm::log10(step) + 1e-6).floor();
    let label = |value: f64| {
        let text = if value.abs() < 1e-3 * step {
            "0".into()
        } else if (1e-3..1e6).contains(&size) {
            format!("{value:.*}", (-last_digit).max(0.0) as usize)
        } else {
            let digits = (libm::log10(value.abs()) + 1e-9).floor() - last_digit;
            format!("{value:.*e}", digits.max(0.0) as usize)
        };
        text.replace('-', "−")
    };
    let values = points.iter().map(|point| (point + offset) * unit);
    values.map(|value| (value, label(value))).collect()
}

/// 1, 2 and 5 times the powers of ten on a ruler of few decades, or 1 and 3 where space is short.
fn within_decades(ruler: &Ruler, count: usize) -> Vec<(f64, String)> {
    let roomy = count as f64 >= 3.0 * (ruler.high - ruler.low) || ruler.high - ruler.low < 1.1;
    let digits: &[u8] = if roomy { &[1, 2, 5] } else { &[1, 3] };
    let exponents = ruler.low.floor() as i32..=ruler.high.floor() as i32;
    let is_plain = exponents.clone().all(|exponent| PLAIN.contains(&exponent));
    let mut values = Vec::new();
    for exponent in exponents {
        for &digit in digits {
            let value = f64::from(digit) * power_of_ten(exponent.into());
            let label = if is_plain {
                format!("{value:.*}", (-exponent).max(0) as usize)
            } else {
                format!("{digit}e{exponent}").replace('-', "−")
            };
            values.push((value, label));
        }
    }
    values
}

/// Powers of ten at a regular stride.
fn decades(ruler: &Ruler, count: usize) -> Vec<Tick> {
    let stride = ((ruler.high - ruler.low) / count as f64).ceil().min(600.0) as i32;
    let ends = [ruler.low.ceil() as i32, ruler.high.floor() as i32];
    let is_plain = ends.iter().all(|end| PLAIN.contains(end));
    let tick = |exponent: i32| {
        let (label, raised) = if is_plain {
            let size = power_of_ten(exponent.into());
            (
                format!("{size:.*}", (-exponent).max(0) as usize),
                String::new(),
            )
        } else {
            ("10".into(), exponent.to_string().replace('-', "−"))
        };
        Tick {
            share: ruler.share(power_of_ten(exponent.into())),
            label,
            exponent: raised,
        }
    };
    let exponents = (ruler.low.floor() as i32).max(-300)..=(ruler.high.ceil() as i32).min(300);
    exponents
        .filter(|exponent| exponent % stride == 0)
        .map(tick)
        .collect()
}
