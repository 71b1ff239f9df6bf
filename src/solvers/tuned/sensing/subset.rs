//! Least squares on a set of columns that changes one column at a time.
//!
//! The pseudo-inverse is updated by Greville's formulas, so a change costs O(mk), plus one product
//! with the pool of candidates to keep what each of them would gain.

use crate::linalg::vector::{add_scaled, dot, norm_squared};
use crate::linalg::{Random, Tall};
use crate::problems::Spectral;

/// A column with less than this share of its squared norm outside the span counts as inside it.
const DEPENDENT: f64 = 1e-11;
/// Random directions along which a column is measured.
const PROBES: usize = 3;

/// A column that may enter the fit.
#[derive(Clone)]
struct Candidate {
    /// Its inner product with the residual.
    correlation: f64,
    /// The squared norm of its part outside the span, and the least that counts.
    outside: f64,
    floor: f64,
}

#[derive(Clone)]
pub(super) struct Subset {
    pub support: Vec<u32>,
    /// The rows of the pseudo-inverse, one for each column of the support.
    inverse: Tall,
    /// `0..capacity`, to index those rows.
    slots: Vec<u32>,
    residual: Vec<f64>,
    pool: Vec<u32>,
    candidates: Vec<Candidate>,
    /// Multiplications so far, in units of one column.
    pub work: usize,
}

impl Subset {
    /// The empty fit, with room for `capacity` columns.
    pub fn new(a: &Spectral, capacity: usize) -> Self {
        let inverse = Tall::zeros(capacity, a.b.len());
        Self {
            support: Vec::new(),
            slots: inverse.every_row(),
            inverse,
            residual: a.b.clone(),
            pool: Vec::new(),
            candidates: Vec::new(),
            work: 0,
        }
    }

    /// `‖Ax − b‖²`.
    pub fn misfit(&self, a: &Spectral) -> f64 {
        norm_squared(&self.residual) + a.leftover
    }

    /// The coefficients of the best fit to `v`, and what they leave of it.
    pub fn fit(&self, a: &Spectral, v: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let (mut values, mut rest) = (vec![0.0; self.support.len()], v.to_vec());
        // The second pass removes what rounding left of the span.
        for _ in 0..2 {
            let more = self.coefficients(&rest);
            let explained = a.columns.combine_rows(&self.support, &more);
            add_scaled(&mut rest, -1.0, &explained);
            add_scaled(&mut values, 1.0, &more);
        }
        (values, rest)
    }

    fn coefficients(&self, v: &[f64]) -> Vec<f64> {
        self.inverse
            .row_products(&self.slots[..self.support.len()], v)
    }

    /// Makes column `j` a candidate, unless it is one.
    pub fn offer(&mut self, a: &Spectral, j: u32) {
        if self.pool.contains(&j) {
            return;
        }
        let column = a.columns.row(j as usize);
        self.candidates.push(Candidate {
            correlation: dot(column, &self.residual),
            outside: norm_squared(&self.fit(a, column).1),
            floor: DEPENDENT * norm_squared(column),
        });
        self.pool.push(j);
        self.work += 4 * self.support.len() + 3;
    }

    /// Adds column `j`, unless there is no room or it lies in the span.
    pub fn add(&mut self, a: &Spectral, j: u32) -> bool {
        let (column, size) = (a.columns.row(j as usize), self.support.len());
        if size == self.slots.len() || self.support.contains(&j) {
            return false;
        }
        let (shares, mut direction) = self.fit(a, column);
        let outside = norm_squared(&direction);
        if outside <= DEPENDENT * norm_squared(column) {
            return false;
        }
        self.turn(a, &direction, -1.0);
        direction.iter_mut().for_each(|entry| *entry /= outside);
        for (slot, share) in shares.iter().enumerate() {
            add_scaled(self.inverse.row_mut(slot), -share, &direction);
        }
        self.inverse.row_mut(size).copy_from_slice(&direction);
        self.support.push(j);
        true
    }

    /// Drops the column at position `slot` of the support. The last one takes its place.
    pub fn remove(&mut self, a: &Spectral, slot: usize) {
        let direction = self.inverse.row(slot).to_vec();
        self.support.swap_remove(slot);
        let last = self.inverse.row(self.support.len()).to_vec();
        self.inverse.row_mut(slot).copy_from_slice(&last);
        let length = norm_squared(&direction);
        for (slot, share) in self.coefficients(&direction).iter().enumerate() {
            add_scaled(self.inverse.row_mut(slot), -share / length, &direction);
        }
        self.turn(a, &direction, 1.0);
    }

    /// Moves a direction out of the span (`sign` = 1) or into it (−1).
    fn turn(&mut self, a: &Spectral, direction: &[f64], sign: f64) {
        let weight = sign / norm_squared(direction);
        let target = if sign > 0.0 { &a.b } else { &self.residual };
        let along = weight * dot(direction, target);
        add_scaled(&mut self.residual, along, direction);
        let products = a.columns.row_products(&self.pool, direction);
        for (candidate, product) in self.candidates.iter_mut().zip(products) {
            candidate.correlation += along * product;
            candidate.outside += weight * product * product;
        }
        self.work += self.pool.len() + 5 * self.support.len();
    }

    /// Adds the candidate that lowers the misfit most. False if none can be added.
    pub fn add_best(&mut self, a: &Spectral) -> bool {
        let (mut best, mut most) = (None, 0.0);
        for (&j, candidate) in self.pool.iter().zip(&self.candidates) {
            let squared = candidate.correlation * candidate.correlation;
            if candidate.outside > candidate.floor && squared > most * candidate.outside {
                (best, most) = (Some(j), squared / candidate.outside);
            }
        }
        best.is_some_and(|j| self.add(a, j))
    }

    /// In proportion to what every column of `A` would gain, roughly. The part of a column outside
    /// the span is measured along a few random directions, since in full it costs k products with `A`.
    pub fn estimate_gains(&mut self, a: &Spectral, random: &mut Random) -> Vec<f64> {
        let (columns, every) = (&a.columns, a.columns.every_row());
        let mut outside = vec![f64::MIN_POSITIVE; every.len()];
        for _ in 0..PROBES {
            // Signed as `b` is, so that the signs of the eigenvectors do not matter.
            let probe: Vec<f64> =
                a.b.iter()
                    .map(|b| b.signum() * (random.uniform() - 0.5))
                    .collect();
            let products = columns.row_products(&every, &self.fit(a, &probe).1);
            for (sum, product) in outside.iter_mut().zip(products) {
                *sum += product * product;
            }
        }
        self.work += (PROBES + 1) * every.len();
        let mut gains = columns.row_products(&every, &self.residual);
        for (gain, outside) in gains.iter_mut().zip(outside) {
            *gain *= *gain / outside;
        }
        // A column of the support has only rounding outside the span.
        for &j in &self.support {
            gains[j as usize] = 0.0;
        }
        gains
    }

    /// The positions of the columns with less than `share` of their squared norm outside the span
    /// of the rest.
    pub fn crowded(&self, a: &Spectral, share: f64) -> Vec<usize> {
        let is_crowded = |&slot: &usize| {
            let column = a.columns.row(self.support[slot] as usize);
            share * norm_squared(self.inverse.row(slot)) * norm_squared(column) > 1.0
        };
        (0..self.support.len()).filter(is_crowded).collect()
    }

    /// The position of the column whose loss raises the misfit least, and by how much.
    pub fn weakest(&self, a: &Spectral) -> Option<(usize, f64)> {
        let values = self.coefficients(&a.b);
        let loss = |slot: usize| values[slot] * values[slot] / norm_squared(self.inverse.row(slot));
        (0..values.len())
            .map(|slot| (slot, loss(slot)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
    }
}
