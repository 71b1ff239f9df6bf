//! Tables whose columns have units of their own: telling them from other matrices, and weighing
//! their columns.
//!
//! Shrinkage takes all entries to be equally noisy. So each column is measured in the unit of its
//! own noise, the part of it that the other columns do not predict, as in factor analysis.

use std::sync::Arc;

use super::probe::{Fit, Probe};
use super::shrinkage::Floor;
use crate::problems::{Completion, Scales};
use crate::solvers::completion::target::Target;

/// Columns are centred only if they have this many entries on average.
const LEAST_ENTRIES: usize = 8;
/// A table has this share of its cells, and few columns or many more rows.
const LEAST_RATIO: f64 = 0.3;
const FEW_COLUMNS: usize = 40;
const ROWS_A_COLUMN: usize = 2;
/// So few different values are ratings, on one scale, unless each column has very many of them.
const MOST_GRADES: usize = 21;
const RATINGS_A_COLUMN: usize = 10;
/// Columns whose spreads differ by this factor are not in one unit, whatever the shape. Thinly
/// sampled columns need the second factor to show it.
const SPREADS: [f64; 2] = [30.0, 300.0];
/// Rounds of fitting and weighing for a full table, and the steps in each. A cell helps to fill the
/// gaps beside it, which then seem to predict it, so a table gets fewer by the square of its ratio.
const ROUNDS: f64 = 6.0;
const ROUND_STEPS: usize = 10;
/// μ over the largest squared singular value of noise alone. Real tables have structure down to
/// their least singular values, and do best with about a third.
const USUAL_SHARE: f64 = 0.35;
/// The shares that are tried. All of it suits a low rank plus noise; less suits a table whose
/// columns mostly have under `LEAST_NOISE`.
const SHARES: &[f64] = &[1.1, USUAL_SHARE];
const SMOOTH_SHARES: &[f64] = &[USUAL_SHARE, 0.1, 0.03, 0.01, 0.003];
/// The shares are scored on splits that hold out this much, up to so many splits and entries.
const HELD_OUT: f64 = 0.1;
const SPLITS: u64 = 6;
const SCORED: usize = 1500;
/// Another share must beat the usual one by this factor.
const CLEARLY: f64 = 0.985;
/// No column's noise is taken to be less than this share of its spread.
const LEAST_NOISE: f64 = 0.05;
/// A column's noise is estimated as if it had this many more entries, of average noise.
const PRIOR_ENTRIES: f64 = 3.0;
/// The weights are settled on about this many entries, and at least this many rows a column.
const SAMPLE: usize = 30_000;
const ROWS_A_COLUMN_IN_SAMPLE: usize = 10;

/// Whether the columns' spreads show that they are not in one unit.
pub(super) fn spreads_differ(data: &Completion, spreads: &[f64]) -> bool {
    let [_, counts] = data.pattern.counts();
    let known = spreads
        .iter()
        .zip(counts)
        .filter(|&(&spread, count)| spread > 0.0 && count as usize >= LEAST_ENTRIES);
    let (least, most) = known.fold((f64::INFINITY, 0.0), |(least, most), (&spread, _)| {
        (spread.min(least), spread.max(most))
    });
    most > least * SPREADS[usize::from(data.ratio() < LEAST_RATIO)]
}

/// Whether it has the shape of a table of measurements. No column's unit or origin changes that.
pub(super) fn is_table(data: &Completion) -> bool {
    let (rows, cols) = data.shape();
    let mut grades = Vec::new();
    let is_graded = |&value: &f64| {
        if !grades.contains(&value) {
            grades.push(value);
        }
        grades.len() <= MOST_GRADES
    };
    data.values.len() >= LEAST_ENTRIES * cols
        && data.ratio() >= LEAST_RATIO
        && (cols <= FEW_COLUMNS || rows >= ROWS_A_COLUMN * cols)
        && (rows >= RATINGS_A_COLUMN * cols || !data.values.iter().all(is_graded))
}

/// That share of the largest squared singular value of noise of unit variance.
fn weight(data: &Completion, share: f64) -> f64 {
    let (rows, cols) = data.shape();
    share * ((rows as f64).sqrt() + (cols as f64).sqrt()).powi(2)
}

/// The unit of each column's noise, and the model that goes with them.
pub(super) fn weigh(
    data: &Arc<Completion>,
    spreads: &Scales,
    most_rank: usize,
    offsets: bool,
    progress: &mut dyn FnMut(usize),
) -> (Scales, Fit) {
    let ((rows, cols), count) = (data.shape(), data.values.len());
    let sample = Arc::new(
        data.every_nth_row(
            (count / SAMPLE)
                .min(rows / (ROWS_A_COLUMN_IN_SAMPLE * cols))
                .max(1),
        ),
    );
    if sample.values.len() < 2 {
        let fit = Fit {
            rank: 1,
            floor: Floor::At(weight(data, USUAL_SHARE)),
            ridge: None,
        };
        return (spreads.clone(), fit);
    }
    let most_rank = most_rank.min(sample.shape().0);
    let mut probed =
        |entries: &Arc<Completion>, scales: &Scales, share: f64, read: &mut dyn FnMut(Probe)| {
            let target = Target::new(entries, Some(scales.clone()), offsets);
            read(Probe::new(
                target,
                most_rank,
                Floor::At(weight(entries, share)),
                0.0,
                progress,
            ));
        };

    let mut scales = spreads.clone();
    for _ in 0..(ROUNDS * data.ratio().powi(2)).ceil() as usize {
        probed(&sample, &scales.clone(), USUAL_SHARE, &mut |probe| {
            reweigh(probe, &spreads.units, &mut scales.units)
        });
    }

    let is_smooth = |j: &usize| scales.units[*j] < 2.0 * LEAST_NOISE * spreads.units[*j];
    let shares = if 2 * (0..cols).filter(is_smooth).count() > cols {
        SMOOTH_SHARES
    } else {
        SHARES
    };
    let mut errors = vec![0.0; shares.len()];
    let splits = (SCORED as f64 / (HELD_OUT * count as f64)).ceil() as u64;
    for seed in 0..splits.min(SPLITS) {
        let (training, validation) = sample.split(HELD_OUT, u64::MAX - seed);
        probed(&Arc::new(training), &scales, shares[0], &mut |mut probe| {
            for (error, &share) in errors.iter_mut().zip(shares) {
                let handicap = if share == USUAL_SHARE { CLEARLY } else { 1.0 };
                *error += handicap
                    * probe.error_at(weight(&sample, share), &validation, Some(&spreads.units));
            }
        });
    }
    let best = (0..shares.len()).min_by(|&a, &b| errors[a].total_cmp(&errors[b]));
    let share = best.map_or(USUAL_SHARE, |best| shares[best]);

    let mut fit = Fit {
        rank: 1,
        floor: Floor::At(weight(data, share)),
        ridge: None,
    };
    probed(&sample, &scales, share, &mut |mut probe| {
        probe.settle(ROUND_STEPS);
        fit.rank = probe.fit().rank;
    });
    (scales, fit)
}

/// Sets each unit to the error of predicting an entry of that column from the rest of its row,
/// which is the residual over one less the column's leverage.
fn reweigh(mut probe: Probe, spreads: &[f64], units: &mut [f64]) {
    probe.settle(ROUND_STEPS);
    let (iterate, ridges) = (probe.iterate(), probe.ridges());
    let (entries, misfit) = (&iterate.target.entries, iterate.misfit());
    let ([_, counts], squares) = (
        entries.pattern.counts(),
        entries.column_means(&misfit, |e, _| e * e),
    );
    let kept: f64 = ridges.iter().map(|ridge| 1.0 / (1.0 + ridge)).sum();
    let log_noise = |j: usize| {
        let shares = iterate.z.right.row(j).iter().zip(&ridges);
        let leverage: f64 = shares.map(|(v, ridge)| v * v / (1.0 + ridge)).sum();
        let count = f64::from(counts[j]);
        let variance = squares[j] * count / (count - kept - 1.0).max(1.0);
        let noise = variance.sqrt() / (1.0 - leverage) * units[j] / spreads[j];
        // NaN comes from a column that does not vary.
        libm::log(if noise < 1.0 {
            noise.max(LEAST_NOISE)
        } else {
            1.0
        })
    };
    let logs: Vec<f64> = (0..units.len()).map(log_noise).collect();
    let mean = logs.iter().sum::<f64>() / logs.len() as f64;
    for (j, unit) in units.iter_mut().enumerate() {
        let prior = PRIOR_ENTRIES;
        let doubt = prior / (prior + f64::from(counts[j]));
        *unit = spreads[j] * libm::exp(logs[j] + doubt * (mean - logs[j]));
    }
}
