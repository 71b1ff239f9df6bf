use super::*;
use crate::linalg::Random;

/// A plain slice that asks for the loops of short rows.
#[derive(Clone, Copy)]
struct Hot<T>(T);

impl Weights for Hot<&[f64]> {
    const IS_HOT: bool = true;

    fn pairs(self, count: usize) -> impl Fn(usize) -> f64x2 {
        self.0.pairs(count)
    }

    fn at(self, k: usize) -> f64 {
        self.0[k]
    }
}

impl Sink for Hot<&mut [f64]> {
    const IS_HOT: bool = true;

    fn pairs(&mut self, count: usize) -> impl FnMut(usize, f64x2) {
        Sink::pairs(&mut self.0, count)
    }

    fn take(&mut self, k: usize, product: f64) {
        self.0[k] = product;
    }
}

#[test]
fn a_matrix_without_rows_has_empty_products_at_every_width() {
    for width in 0..=41 {
        let (matrix, zeros) = (Tall::zeros(0, width), vec![0.0; width]);
        assert!(matrix.row_products(&[], &zeros).is_empty());
        assert_eq!(matrix.combine_rows(&[], &[]), zeros);
    }
}

#[test]
fn every_version_equals_a_plain_loop_at_every_width_and_count() {
    let mut random = Random::new(1, 0);
    for (width, count) in (0..=70).flat_map(|width| (0..=11).map(move |count| (width, count))) {
        let matrix = Tall::gaussian(9, width, &mut random);
        let v = Tall::gaussian(1, width, &mut random);
        // Rows repeat, also within a group of four.
        let index: Vec<u32> = (0..count).map(|_| random.below(9)).collect();
        let weights: Vec<f64> = index.iter().map(|_| random.normal()).collect();

        let mut plain = (Vec::new(), v.clone(), matrix.clone());
        for (&j, weight) in index.iter().zip(&weights) {
            let mut lanes = [0.0; 2];
            for (c, entry) in matrix.row(j as usize).iter().enumerate() {
                lanes[c % 2] += entry * v.row(0)[c];
                plain.1.row_mut(0)[c] += weight * entry;
                plain.2.row_mut(j as usize)[c] += weight * v.row(0)[c];
            }
            plain.0.push(lanes[0] + lanes[1]);
        }

        let fresh = || (vec![f64::NAN; count], v.clone(), matrix.clone());
        let (mut long, mut hot) = (fresh(), fresh());
        dots(&matrix, &index, v.pairs(), &mut long.0[..]);
        gather(&matrix, &index, &weights[..], long.1.pairs_mut());
        scatter(&mut long.2, &index, &weights[..], v.pairs());
        dots(&matrix, &index, v.pairs(), Hot(&mut hot.0[..]));
        gather(&matrix, &index, Hot(&weights[..]), hot.1.pairs_mut());
        scatter(&mut hot.2, &index, Hot(&weights[..]), v.pairs());
        assert_eq!(long, plain, "width {width}, {count} rows");
        assert_eq!(hot, plain, "width {width}, {count} rows");
    }
}
