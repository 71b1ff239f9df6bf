use super::*;
use crate::linalg::lanes::with_each_set;
use crate::linalg::vector::{distance, norm};
use crate::linalg::{Pattern, Random, Rounded};

#[test]
fn a_matrix_without_rows_has_empty_products_at_every_width() {
    for width in 0..=41 {
        let (matrix, zeros) = (Tall::zeros(0, width), vec![0.0; width]);
        assert!(matrix.row_products(&[], &zeros).is_empty());
        assert_eq!(matrix.combine_rows(&[], &[]), zeros);
    }
}

#[test]
fn products_with_a_vector_equal_a_plain_loop_at_every_width_and_count() {
    let mut random = Random::new(1, 0);
    for (width, count) in (0..=70).flat_map(|width| (0..=11).map(move |count| (width, count))) {
        let matrix = Tall::gaussian(9, width, &mut random);
        let v: Vec<f64> = (0..width).map(|_| random.normal()).collect();
        // Rows repeat, also within a group of four.
        let index: Vec<u32> = (0..count).map(|_| random.below(9)).collect();
        let weights: Vec<f64> = index.iter().map(|_| random.normal()).collect();

        let (mut products, mut sum) = (Vec::new(), vec![0.0; width]);
        for (&j, weight) in index.iter().zip(&weights) {
            let mut lanes = [0.0; 2];
            for (c, entry) in matrix.row(j as usize).iter().enumerate() {
                lanes[c % 2] += entry * v[c];
                sum[c] += weight * entry;
            }
            products.push(lanes[0] + lanes[1]);
        }
        assert_eq!(matrix.row_products(&index, &v), products);
        assert_eq!(matrix.combine_rows(&index, &weights), sum);
    }
}

/// The sparse matrix times `right`, its transpose times `left`, and the entries of `left · rightᵀ`.
fn by_batches(
    pattern: &Pattern,
    weights: &[f64],
    factors: [&Tall; 2],
    rounds: bool,
) -> [Vec<f64>; 3] {
    let ([left, right], rows) = (factors, pattern.rows());
    let mut entries = vec![f64::NAN; pattern.len()];
    pattern.for_each_batch(0..rows, left.width(), &mut |batch| {
        batch.dots(left, right, &mut entries[..]);
    });
    let rounded = Rounded {
        entries: weights.iter().map(|weight| (weight / 3.0) as f32).collect(),
        unit: 3.0,
    };
    let products = match rounds {
        true => [
            rounded.times(pattern, right),
            rounded.transposed_times(pattern, left),
        ],
        false => [
            pattern.times(weights, right),
            pattern.transposed_times(weights, left),
        ],
    };
    let [gathered, scattered] = products.map(|product| product.to_row_major());
    [gathered, scattered, entries]
}

#[test]
fn batches_equal_dense_products_at_every_width_in_every_instruction_set_and_precision() {
    let mut random = Random::new(2, 0);
    let mut pattern = Pattern::with_capacity(21, 0);
    (0..=21).for_each(|count| pattern.push_row(&random.subset(count, &mut [false; 21])));
    let weights: Vec<f64> = pattern.cells().map(|_| random.normal()).collect();
    let mut dense = Tall::zeros(22, 21);
    for ((i, j), &weight) in pattern.cells().zip(&weights) {
        dense.row_mut(i)[j] = weight;
    }
    for width in (0..=70).chain([210, 270]) {
        // Far beyond the range of single precision.
        let left = Tall::gaussian(22, width, &mut random).scaled(1e60);
        let right = Tall::gaussian(21, width, &mut random).scaled(1e-60);
        let product = left.times(&right.transposed());
        let expected = [
            dense.times(&right).to_row_major(),
            dense.transposed_times(&left).to_row_major(),
            pattern.cells().map(|(i, j)| product.row(i)[j]).collect(),
        ];
        with_each_set(|| {
            for (rounds, accuracy) in [(false, 1e-15), (true, 2e-7)] {
                let found = by_batches(&pattern, &weights, [&left, &right], rounds);
                for (found, expected) in found.iter().zip(&expected) {
                    assert!(
                        distance(found, expected) <= accuracy * norm(expected),
                        "width {width}"
                    );
                }
            }
        });
    }
}
