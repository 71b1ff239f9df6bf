//! Vectors of the form `s + Aᵀw`, in which every sensing iterate can be held.
//!
//! The prox of the data term only adds to `w`, and since `AAᵀ` is diagonal, products with `A` and
//! inner products need only `As`, `w` and `s`. The entries of `Aᵀw` are wanted in one place alone:
//! the soft threshold. Here `A` is the rotated matrix of [`Spectral`].

use crate::linalg::vector::{add_scaled, distance_squared, dot, norm_squared};
use crate::problems::Spectral;

/// `s + Aᵀw`, stored as `s`, `As` and `w` end to end, so that sums of points are sums of arrays.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    parts: Vec<f64>,
    /// The length of `As`, and of `w`.
    measurements: usize,
}

impl Point {
    pub fn zero(a: &Spectral) -> Self {
        let measurements = a.b.len();
        Self {
            parts: vec![0.0; a.columns.rows() + 2 * measurements],
            measurements,
        }
    }

    /// The vector with the given entries, and zeros elsewhere.
    pub fn sparse(a: &Spectral, support: &[u32], values: &[f64]) -> Self {
        let mut point = Self::zero(a);
        for (&j, &value) in support.iter().zip(values) {
            point.parts[j as usize] = value;
        }
        let image = a.columns.combine_rows(support, values);
        point.parts[a.columns.rows()..][..image.len()].copy_from_slice(&image);
        point
    }

    /// The whole vector if `w` is zero, as it is for the result of a soft threshold.
    pub fn s(&self) -> &[f64] {
        &self.parts[..self.parts.len() - 2 * self.measurements]
    }

    fn image_of_s(&self) -> &[f64] {
        &self.parts[self.s().len()..][..self.measurements]
    }

    pub fn w(&self) -> &[f64] {
        &self.parts[self.parts.len() - self.measurements..]
    }

    pub fn w_mut(&mut self) -> &mut [f64] {
        let start = self.parts.len() - self.measurements;
        &mut self.parts[start..]
    }

    /// `A · self − b`.
    pub fn misfit(&self, a: &Spectral) -> Vec<f64> {
        let (image, w) = (self.image_of_s(), self.w());
        (0..w.len())
            .map(|k| image[k] + a.eigenvalues[k] * w[k] - a.b[k])
            .collect()
    }

    /// `own · self + weight · other`.
    pub fn mixed(&self, own: f64, weight: f64, other: &Self) -> Self {
        let parts = self
            .parts
            .iter()
            .zip(&other.parts)
            .map(|(a, b)| own * a + weight * b)
            .collect();
        Self {
            parts,
            measurements: self.measurements,
        }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.mixed(1.0, -1.0, other)
    }

    /// `self + weight · other`.
    pub fn plus(mut self, weight: f64, other: &Self) -> Self {
        add_scaled(&mut self.parts, weight, &other.parts);
        self
    }

    /// Every entry, at the cost of a product with `Aᵀ`.
    pub fn entries(&self, a: &Spectral) -> Vec<f64> {
        let mut entries = a.columns.row_products(&a.columns.every_row(), self.w());
        add_scaled(&mut entries, 1.0, self.s());
        entries
    }

    /// `self += more − less`.
    pub fn add_difference(&mut self, more: &Self, less: &Self) {
        for ((own, less), more) in self.parts.iter_mut().zip(&less.parts).zip(&more.parts) {
            *own = *own - less + more;
        }
    }

    /// `As` and `w`.
    fn tail(&self) -> &[f64] {
        &self.parts[self.s().len()..]
    }

    pub fn dot(&self, other: &Self, a: &Spectral) -> f64 {
        inner(dot(self.s(), other.s()), self.tail(), other.tail(), a)
    }

    pub fn norm(&self, a: &Spectral) -> f64 {
        length(norm_squared(self.s()), self.tail(), a)
    }

    /// `‖self − other‖`.
    pub fn distance(&self, other: &Self, a: &Spectral) -> f64 {
        let mut tail = self.tail().to_vec();
        add_scaled(&mut tail, -1.0, other.tail());
        length(distance_squared(self.s(), other.s()), &tail, a)
    }
}

/// The inner product of two points, from that of their `s` and from their tails.
fn inner(of_s: f64, first: &[f64], second: &[f64], a: &Spectral) -> f64 {
    let ((image, w), (other_image, other_w)) =
        (first.split_at(a.b.len()), second.split_at(a.b.len()));
    let through_w: f64 = (w.iter().zip(other_w).zip(&a.eigenvalues))
        .map(|((u, v), d)| u * v * d)
        .sum();
    of_s + dot(image, other_w) + dot(w, other_image) + through_w
}

fn length(s_squared: f64, tail: &[f64], a: &Spectral) -> f64 {
    // Rounding can leave the square just below zero; NaN stays NaN.
    inner(s_squared, tail, tail, a).abs().sqrt()
}
