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

/// The entries of `left · rightᵀ`, and the sparse matrix that they make times `right`.
fn sampled<T: Number>(pattern: &Pattern, factors: [&Tall; 2]) -> (Vec<f64>, Tall) {
    let (rows, width) = (pattern.rows(), factors[1].width());
    let mut entries = vec![T::nearest(f64::NAN); pattern.len()];
    let (mut alone, mut product) = (entries.clone(), Tall::zeros(rows, width));
    let slab = &mut product.slabs(&[0, rows])[0];
    pattern.for_each_batch(0..rows, width, &mut |batch| {
        batch.dots(factors, &mut entries[..], Some(slab));
        batch.dots(factors, &mut alone[..], None);
    });
    let [entries, alone] =
        [entries, alone].map(|all| all.into_iter().map(T::into).collect::<Vec<f64>>());
    assert_eq!(entries, alone);
    (entries, product)
}

/// The sparse matrix times `right`, its transpose times `left`, and the two results of [`sampled`].
fn by_batches(
    pattern: &Pattern,
    weights: &[f64],
    [left, right]: [&Tall; 2],
    rounds: bool,
) -> [Vec<f64>; 4] {
    let (gathered, scattered, entries, product);
    if rounds {
        let rounded = Rounded {
            entries: weights.iter().map(|weight| (weight / 3.0) as f32).collect(),
            unit: 3.0,
        };
        gathered = rounded.times(pattern, right);
        scattered = rounded.transposed_times(pattern, left);
        let singles = sampled::<f32>(pattern, [&left.narrowed(1e60), &right.narrowed(1e-60)]);
        (entries, product) = (singles.0, singles.1.widened(right.width(), 1e-60));
    } else {
        gathered = pattern.times(weights, right);
        scattered = pattern.transposed_times(weights, left);
        (entries, product) = sampled::<f64>(pattern, [left, right]);
    }
    let [gathered, scattered, product] = [gathered, scattered, product].map(|m| m.to_row_major());
    [gathered, scattered, entries, product]
}

#[test]
fn batches_equal_dense_products_at_every_width_in_every_instruction_set_and_precision() {
    let mut random = Random::new(2, 0);
    let mut pattern = Pattern::with_capacity(37, 0);
    (0..=37).for_each(|count| pattern.push_row(&random.subset(count, &mut [false; 37])));
    let weights: Vec<f64> = pattern.cells().map(|_| random.normal()).collect();
    let mut dense = Tall::zeros(38, 37);
    for ((i, j), &weight) in pattern.cells().zip(&weights) {
        dense.row_mut(i)[j] = weight;
    }
    for width in (0..=70).chain([210, 270]) {
        // Far beyond the range of single precision.
        let left = Tall::gaussian(38, width, &mut random).scaled(1e60);
        let right = Tall::gaussian(37, width, &mut random).scaled(1e-60);
        let product = left.times(&right.transposed());
        let mut observed = Tall::zeros(38, 37);
        for (i, j) in pattern.cells() {
            observed.row_mut(i)[j] = product.row(i)[j];
        }
        let expected = [
            dense.times(&right).to_row_major(),
            dense.transposed_times(&left).to_row_major(),
            pattern.cells().map(|(i, j)| product.row(i)[j]).collect(),
            observed.times(&right).to_row_major(),
        ];
        with_each_set(|| {
            for (rounds, accuracy) in [(false, 1e-15), (true, 3e-7)] {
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
