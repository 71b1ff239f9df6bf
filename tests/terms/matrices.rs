//! `nuclear` and `rank` on matrices built from known singular values.

use trisplit::Term;

use crate::draw::{Draw, distance, dot, norm, plus};

fn orthonormal(count: usize, size: usize, draw: &mut Draw) -> Vec<Vec<f64>> {
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for _ in 0..count {
        let mut v = draw.vector(size, 1.0);
        for earlier in basis.iter().chain(&basis) {
            v = plus(&v, -dot(&v, earlier), earlier);
        }
        basis.push(v.iter().map(|value| value / norm(&v)).collect());
    }
    basis
}

#[test]
fn both_act_on_the_singular_values_of_any_spectrum_shape_and_scale() {
    let mut draw = Draw::new(10);
    for trial in 0..400 {
        let (rows, cols) = (1 + draw.below(24), 1 + draw.below(24));
        let (full, unit) = (rows.min(cols), draw.decades(-25.0, 25.0));
        let mut values: Vec<f64> = (0..full)
            .map(|_| match trial % 4 {
                0 => draw.between(0.0, 1.0),
                1 => draw.decades(-18.0, 0.0),
                // Repeated values and zeros.
                2 => draw.below(3) as f64 / 2.0,
                _ => 1.0 - draw.decades(-16.0, -6.0),
            })
            .map(|value| value * unit)
            .collect();
        values.sort_by(|a, b| b.total_cmp(a));
        let [u, v] = [rows, cols].map(|size| orthonormal(full, size, &mut draw));
        let compose = |image: &dyn Fn(f64) -> f64| -> Vec<f64> {
            let part = |k: usize, i: usize| image(values[i]) * u[i][k / cols] * v[i][k % cols];
            let entry = |k: usize| (0..full).map(|i| part(k, i)).sum();
            (0..rows * cols).map(entry).collect()
        };
        let (x, rounding) = (compose(&|σ| σ), 1e-12 * unit);

        let (nuclear, γ) = (Term::nuclear(rows, cols, 1.0).unwrap(), 0.3 * unit);
        let shrunk = compose(&|σ| (σ - γ).max(0.0));
        assert!(distance(&nuclear.prox(&x, γ).unwrap(), &shrunk) < rounding);
        assert!((nuclear.value(&x).unwrap() - values.iter().sum::<f64>()).abs() < rounding);

        let kept = 1 + draw.below(full);
        let rank = Term::rank(rows, cols, kept).unwrap();
        let nearest = rank.prox(&x, 1.0).unwrap();
        assert!((distance(&nearest, &x) - norm(&values[kept..])).abs() < rounding);
        assert_eq!(rank.value(&nearest), Ok(0.0));
    }
}

#[test]
fn matrices_of_ones_and_of_few_entries_keep_their_norm() {
    let mut draw = Draw::new(11);
    for (rows, cols) in (1..=30).flat_map(|rows| (1..=30).map(move |cols| (rows, cols))) {
        let (ones, rank) = (vec![1.0; rows * cols], Term::rank(rows, cols, 1).unwrap());
        assert!(distance(&rank.prox(&ones, 1.0).unwrap(), &ones) < 1e-12);

        // Zero rows and columns put zeros on the diagonal of the bidiagonal form.
        let few: Vec<f64> = ones
            .iter()
            .map(|_| f64::from(draw.below(rows + cols) < 2))
            .collect();
        let nuclear = Term::nuclear(rows, cols, 1.0).unwrap();
        let shrunk = nuclear.prox(&few, 0.5).unwrap();
        // What a norm's prox removes is a subgradient at what it leaves.
        let removed = plus(&few, -1.0, &shrunk);
        assert!((dot(&removed, &shrunk) - 0.5 * nuclear.value(&shrunk).unwrap()).abs() < 1e-11);
        assert!(norm(&rank.prox(&removed, 1.0).unwrap()) < 0.5 + 1e-12);
    }
}
