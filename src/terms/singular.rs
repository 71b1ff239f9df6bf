//! Functions of a dense matrix's singular values, computed in memory that is allocated once.
//!
//! The method is Golub and Kahan's (1965): reflections make the matrix bidiagonal, and shifted QR
//! sweeps make it diagonal. Only the vectors U of the shorter side are formed, since
//! `U·diag(f(σ))·Vᵀ = U·diag(f(σ)/σ)·Uᵀ·X`. It is exact to rounding at any rank and starts from
//! nothing, so a prox is the global minimiser whatever was asked before.

use wide::bytemuck::cast_slice_mut;

use super::function::{Facts, MATRIX_SMALLER_SIDE, check_shape};
use super::scratch::Scratch;
use crate::linalg::vector::{add_scaled, dot, norm, norm_max};
use crate::{Error, Result};

/// A value takes about two sweeps. The bound only guards against a hang.
const SWEEPS_A_VALUE: usize = 60;

pub(super) struct Singular {
    rows: usize,
    cols: usize,
    scratch: Scratch,
}

/// The parts of the scratch, for a matrix laid out as `m × n` with `m ≤ n`.
struct Work<'a> {
    m: usize,
    n: usize,
    /// `m × n`.
    matrix: &'a mut [f64],
    /// `Uᵀ`, `m × m`; empty when only the values are wanted.
    vectors: &'a mut [f64],
    /// The diagonal, which becomes the singular values.
    d: &'a mut [f64],
    /// `e[k]` lies below `d[k]`.
    e: &'a mut [f64],
    /// Room for a row.
    row: &'a mut [f64],
}

impl Singular {
    pub fn new(rows: usize, cols: usize) -> Result<Self> {
        check_shape(rows, cols)?;
        let (m, n) = (rows.min(cols), rows.max(cols));
        if m > MATRIX_SMALLER_SIDE {
            let complaint = format!(
                "or cols must be at most {MATRIX_SMALLER_SIDE} for a dense SVD, but the matrix is {rows} × {cols}; Solver completes larger ones"
            );
            return Err(Error::about("rows", complaint));
        }
        let scratch = Scratch::new(m * n + m * m + 2 * m + n);
        Ok(Self {
            rows,
            cols,
            scratch,
        })
    }

    pub fn facts(&self, name: &'static str) -> Facts {
        let facts = Facts::new(name).with_prox();
        facts.with_shape(self.rows, self.cols)
    }

    /// `of(singular values)`, which fall.
    pub fn measure(&self, x: &[f64], of: &dyn Fn(&[f64]) -> f64) -> f64 {
        let mut result = f64::NAN;
        self.decompose(x, false, &mut |work| result = of(work.d));
        result
    }

    /// Writes `x` with each singular value σ multiplied by `share(place, σ)`, or dropped if that is
    /// not positive. The largest has place 0.
    pub fn scale(&self, x: &[f64], share: &dyn Fn(usize, f64) -> f64, out: &mut [f64]) {
        out.fill(f64::NAN);
        self.decompose(x, true, &mut |work| {
            let (m, n) = (work.m, work.n);
            // `out` holds the copy that the products read, until the last line.
            self.lay_out(x, out, false);
            work.matrix.fill(0.0);
            for (place, u) in work.vectors.chunks(m).enumerate() {
                let share = share(place, work.d[place]);
                if share > 0.0 {
                    combine(out, n, 0, u, work.row);
                    add_outer(work.matrix, n, 0, share, u, work.row);
                }
            }
            self.lay_out(work.matrix, out, true);
        });
    }

    /// Copies a matrix so that its shorter side is its rows, or `back`.
    fn lay_out(&self, from: &[f64], to: &mut [f64], back: bool) {
        if self.rows <= self.cols {
            return to.copy_from_slice(from);
        }
        let width = if back { self.cols } else { self.rows };
        let height = from.len() / width;
        for (i, row) in to.chunks_mut(width).enumerate() {
            for (j, value) in row.iter_mut().enumerate() {
                *value = from[j * height + i];
            }
        }
    }

    /// Calls `then` unless `x` is not finite.
    fn decompose(&self, x: &[f64], with_vectors: bool, then: &mut dyn FnMut(&mut Work)) {
        if !x.iter().all(|x| x.is_finite()) {
            return;
        }
        let (m, n) = (self.rows.min(self.cols), self.rows.max(self.cols));
        self.scratch.with(&mut |room| {
            let (matrix, rest) = cast_slice_mut(room).split_at_mut(m * n);
            let (vectors, rest) = rest.split_at_mut(if with_vectors { m * m } else { 0 });
            let (d, rest) = rest.split_at_mut(m);
            let (e, rest) = rest.split_at_mut(m);
            let row = &mut rest[..n];

            // With entries of at most 1, no square overflows, and only negligible ones underflow.
            let unit = norm_max(x).max(f64::MIN_POSITIVE);
            self.lay_out(x, matrix, false);
            matrix.iter_mut().for_each(|value: &mut f64| *value /= unit);
            let mut work = Work {
                m,
                n,
                matrix,
                vectors,
                d,
                e,
                row,
            };
            work.bidiagonalise();
            work.diagonalise();
            work.sort(unit);
            then(&mut work);
        });
    }
}

impl Work<'_> {
    /// Reflects columns to clear each row right of the diagonal, and rows to clear each column below
    /// `e`. The product of the reflections of rows starts `vectors`.
    fn bidiagonalise(&mut self) {
        let (m, n) = (self.m, self.n);
        for k in 0..m {
            let (row, below) = self.matrix[k * n..].split_at_mut(n);
            self.d[k] = make_mirror(&mut row[k..]);
            reflect_rows(below, n, &row[k..]);

            // Row k is spent, and keeps the mirror of column k.
            let mirror = &mut row[k + 1..m];
            for (value, row) in mirror.iter_mut().zip(below.chunks(n)) {
                *value = row[k];
            }
            self.e[k] = make_mirror(mirror);
            let image = &mut self.row[k + 1..];
            combine(below, n, k + 1, mirror, image);
            add_outer(below, n, k + 1, -1.0, mirror, image);
        }
        if !self.vectors.is_empty() {
            self.vectors.fill(0.0);
            for k in (0..m).rev() {
                let mirror = &self.matrix[k * n..][k + 1..m];
                reflect_rows(&mut self.vectors[(k + 1) * m..], m, mirror);
                self.vectors[k * m + k] = 1.0;
            }
        }
    }

    /// Drives `e` to 0 from its end.
    fn diagonalise(&mut self) {
        let negligible = f64::EPSILON * norm_max(self.d).max(norm_max(self.e));
        let mut last = self.m - 1;
        for _ in 0..SWEEPS_A_VALUE * self.m {
            while last > 0 && self.e[last - 1].abs() <= negligible {
                last -= 1;
            }
            if last == 0 {
                return;
            }
            let mut first = last - 1;
            while first > 0 && self.e[first - 1].abs() > negligible {
                first -= 1;
            }
            match (first..last).rfind(|&k| self.d[k].abs() <= negligible) {
                Some(k) => self.split_at_zero(k, last),
                None => self.sweep(first, last),
            }
        }
    }

    /// A zero on the diagonal would stop a sweep. Rotations of columns clear the `e` below it.
    fn split_at_zero(&mut self, k: usize, last: usize) {
        let mut bulge = std::mem::take(&mut self.e[k]);
        for i in k + 1..=last {
            let (cos, sin, length) = rotation(self.d[i], bulge);
            (self.d[i], bulge, self.e[i]) = (length, -sin * self.e[i], cos * self.e[i]);
        }
    }

    /// One implicit QR step on the block from `first` to `last`, with Wilkinson's shift.
    fn sweep(&mut self, first: usize, last: usize) {
        let (d, e) = (&mut *self.d, &mut *self.e);
        let above = if last - 1 > first { e[last - 2] } else { 0.0 };
        let corner = d[last] * d[last] + e[last - 1] * e[last - 1];
        let half_gap = (d[last - 1] * d[last - 1] + above * above - corner) / 2.0;
        let link = d[last - 1] * e[last - 1];
        let root = (half_gap * half_gap + link * link).sqrt();
        let shift = corner - link * link / (half_gap + root.copysign(half_gap));

        let (mut lead, mut bulge) = (d[first] * d[first] - shift, d[first] * e[first]);
        for k in first..last {
            // Rows k and k + 1, which U follows.
            let (cos, sin, length) = rotation(lead, bulge);
            if k > first {
                e[k - 1] = length;
            }
            (lead, e[k]) = (cos * d[k] + sin * e[k], cos * e[k] - sin * d[k]);
            (bulge, d[k + 1]) = (sin * d[k + 1], cos * d[k + 1]);
            if let Some(pair) = self.vectors.get_mut(k * self.m..(k + 2) * self.m) {
                rotate_halves(pair, cos, sin);
            }

            // Columns k and k + 1.
            let (cos, sin, length) = rotation(lead, bulge);
            d[k] = length;
            (lead, d[k + 1]) = (cos * e[k] + sin * d[k + 1], cos * d[k + 1] - sin * e[k]);
            if k + 1 < last {
                (bulge, e[k + 1]) = (sin * e[k + 1], cos * e[k + 1]);
            }
        }
        e[last - 1] = lead;
    }

    /// Puts the values, in the units of the input, and their vectors in falling order.
    fn sort(&mut self, unit: f64) {
        let m = self.m;
        self.d.iter_mut().for_each(|d| *d = d.abs() * unit);
        for k in 0..m {
            let top = (k..m).fold(k, |top, i| if self.d[i] > self.d[top] { i } else { top });
            self.d.swap(k, top);
            if top > k && !self.vectors.is_empty() {
                let (head, tail) = self.vectors.split_at_mut(top * m);
                head[k * m..][..m].swap_with_slice(&mut tail[..m]);
            }
        }
    }
}

/// Replaces `v` by the `w` for which `I − wwᵀ` reflects it onto its first axis, and returns where.
fn make_mirror(v: &mut [f64]) -> f64 {
    let length = norm(v);
    if length < 1e-100 {
        v.fill(0.0);
        return 0.0;
    }
    let signed = length.copysign(v[0]);
    v[0] += signed;
    let scale = (signed * v[0]).sqrt().recip();
    v.iter_mut().for_each(|value| *value *= scale);
    -signed
}

/// Reflects the end of each row in `mirror`.
fn reflect_rows(rows: &mut [f64], width: usize, mirror: &[f64]) {
    for row in rows.chunks_mut(width) {
        let end = &mut row[width - mirror.len()..];
        add_scaled(end, -dot(end, mirror), mirror);
    }
}

/// `sum = Σ weights[i] · row i`, from column `first` on.
fn combine(rows: &[f64], width: usize, first: usize, weights: &[f64], sum: &mut [f64]) {
    sum.fill(0.0);
    for (row, &weight) in rows.chunks(width).zip(weights) {
        add_scaled(sum, weight, &row[first..]);
    }
}

/// `row i += scale · weights[i] · v`, from column `first` on.
fn add_outer(rows: &mut [f64], width: usize, first: usize, scale: f64, weights: &[f64], v: &[f64]) {
    for (row, &weight) in rows.chunks_mut(width).zip(weights) {
        add_scaled(&mut row[first..], scale * weight, v);
    }
}

/// The cosine and sine that turn `(a, b)` onto its first axis, and its length.
fn rotation(a: f64, b: f64) -> (f64, f64, f64) {
    let length = (a * a + b * b).sqrt();
    if length < 1e-150 {
        return (1.0, 0.0, a);
    }
    (a / length, b / length, length)
}

/// A function of its own, so that V8 optimises it during the first decomposition.
#[inline(never)]
fn rotate_halves(pair: &mut [f64], cos: f64, sin: f64) {
    let (p, q) = pair.split_at_mut(pair.len() / 2);
    for (p, q) in p.iter_mut().zip(q) {
        (*p, *q) = (cos * *p + sin * *q, cos * *q - sin * *p);
    }
}
