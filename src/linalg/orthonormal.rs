//! Orthonormal bases: Cholesky QR, with Gram–Schmidt for input that it cannot take.

use super::vector::{add_scaled, dot, norm, norm_squared};
use super::{Random, Tall};

/// One Cholesky pass loses about `condition · ε` of orthogonality, so below this it is enough.
const ONE_PASS: f64 = 1e3;
/// Above this the Gram matrix says too little about the weakest column.
const TWO_PASSES: f64 = 1e10;

impl Tall {
    /// `(Q, T)` with `self = Q·T` and orthonormal columns in `Q`, whatever the rank of `self`.
    /// Needs at least as many rows as columns.
    pub fn orthonormal(self) -> (Tall, Tall) {
        self.orthonormal_by::<false>()
    }

    /// The same, by products that are [`QUICK`](super::product::QUICK) or not.
    pub(super) fn orthonormal_by<const Q: bool>(self) -> (Tall, Tall) {
        let cholesky = |matrix: &Self| Cholesky::of(matrix.transposed_product::<Q>(matrix));
        let divided = |mut matrix: Self, by: &Cholesky| {
            matrix.multiply::<Q>(None, &by.inverse);
            matrix
        };
        match cholesky(&self) {
            Some(first) if first.condition <= ONE_PASS => (divided(self, &first), first.upper),
            Some(first) if first.condition <= TWO_PASSES => {
                let rough = divided(self.clone(), &first);
                match cholesky(&rough) {
                    Some(second) => (divided(rough, &second), second.upper.times(&first.upper)),
                    None => self.gram_schmidt(),
                }
            }
            _ => self.gram_schmidt(),
        }
    }

    /// A column that depends on earlier ones is replaced by a random direction.
    fn gram_schmidt(&self) -> (Tall, Tall) {
        let mut columns = self.transposed();
        let mut random = Random::new(0, 0);
        for k in 0..columns.rows() {
            while !columns.make_unit_and_orthogonal(k) {
                columns.row_mut(k).fill_with(|| random.normal());
            }
        }
        let basis = columns.transposed();
        let coefficients = basis.transposed_times(self);
        (basis, coefficients)
    }

    /// Orthonormalises row `k` against the rows above it; false if nothing of it is left.
    fn make_unit_and_orthogonal(&mut self, k: usize) -> bool {
        let before = norm(self.row(k));
        for _ in 0..2 {
            for earlier in 0..k {
                let (earlier, row) = self.two_rows_mut(earlier, k);
                add_scaled(row, -dot(earlier, row), earlier);
            }
        }
        let after = norm(self.row(k));
        self.row_mut(k).iter_mut().for_each(|value| *value /= after);
        // Squares of numbers below the second bound underflow. NaN fails both.
        after > 1e-14 * before && after > 1e-140
    }
}

/// Replaces a symmetric matrix by its upper Cholesky factor; false if it is not positive definite.
pub(super) fn factorise(upper: &mut Tall) -> bool {
    let size = upper.rows();
    for k in 0..size {
        let pivot = upper.row(k)[k];
        if !(pivot > 1e-280 && pivot.is_finite()) {
            return false;
        }
        let (before, row) = upper.row_mut(k).split_at_mut(k);
        before.fill(0.0);
        row.iter_mut().for_each(|value| *value /= pivot.sqrt());
        for later in k + 1..size {
            let (row, below) = upper.two_rows_mut(k, later);
            add_scaled(&mut below[later..], -row[later], &row[later..]);
        }
    }
    true
}

/// The Cholesky factor of a Gram matrix `AᵀA = UᵀU`.
struct Cholesky {
    upper: Tall,
    inverse: Tall,
    /// The mean of the inverse eigenvalues of the Gram matrix, scaled to a unit diagonal.
    condition: f64,
}

impl Cholesky {
    /// `None` when the columns of `A` are dependent.
    fn of(gram: Tall) -> Option<Self> {
        let size = gram.rows();
        let mut upper = gram.clone();
        if !factorise(&mut upper) {
            return None;
        }

        let mut inverse = Tall::identity(size);
        let mut condition = 0.0;
        for k in (0..size).rev() {
            for later in k + 1..size {
                let (row, below) = inverse.two_rows_mut(k, later);
                add_scaled(row, -upper.row(k)[later], below);
            }
            inverse
                .row_mut(k)
                .iter_mut()
                .for_each(|value| *value /= upper.row(k)[k]);
            condition += gram.row(k)[k] * norm_squared(inverse.row(k)) / size as f64;
        }
        Some(Self {
            upper,
            inverse,
            condition,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_basis_is_orthonormal_and_recomposes_at_every_condition() {
        let mut random = Random::new(2, 0);
        for exponent in 0..=20 {
            let noise = Tall::gaussian(30, 7, &mut random);
            let mut matrix =
                Tall::gaussian(30, 3, &mut random).times(&Tall::gaussian(3, 7, &mut random));
            matrix.add_scaled(0.1f64.powi(exponent), &noise);

            let (basis, coefficients) = matrix.clone().orthonormal();
            let mut gram = basis.gram();
            gram.add_scaled(-1.0, &Tall::identity(7));
            assert!(gram.norm_squared().sqrt() < 1e-11, "1e-{exponent}");
            let mut product = basis.times(&coefficients);
            product.add_scaled(-1.0, &matrix);
            assert!(product.norm_squared().sqrt() < 1e-9, "1e-{exponent}");
        }
    }

    #[test]
    fn input_that_is_not_finite_does_not_hang() {
        for bad in [f64::NAN, f64::INFINITY] {
            let (basis, _) = Tall::from_fn(4, 4, |_, _| bad).orthonormal();
            assert!((basis.norm_squared() - 4.0).abs() < 1e-12);
        }
    }
}
