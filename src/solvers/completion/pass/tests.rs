use super::*;
use crate::linalg::Random;
use crate::linalg::vector::distance;

#[test]
fn single_precision_keeps_six_digits_at_every_scale() {
    let mut random = Random::new(1, 0);
    let mut pattern = Pattern::with_capacity(400, 0);
    // Large enough to be cut into parts for threads.
    (0..400).for_each(|_| pattern.push_row(&random.subset(360, &mut [false; 400])));
    let v = Tall::gaussian(400, 20, &mut random);
    for (scale, left_over, step) in [(1e30, 1.0, 1e20), (1.0, 1.0, 1.0), (1e-30, 1e-15, 1e-20)] {
        let values: Vec<f64> = pattern.cells().map(|_| scale * random.normal()).collect();
        let change: Vec<f64> = values.iter().map(|b| b * (1.0 - left_over)).collect();
        let exact = Arrays::at_zero(&values);
        let [exact, rounded] = [exact.clone(), exact.in_single_precision()].map(|mut arrays| {
            arrays.shift(&change);
            let mix = Mix { d: step, e: -step };
            let products = [
                arrays.times(&pattern, mix, &v),
                arrays.transposed_times(&pattern, mix, &v),
            ];
            products.map(|product| product.to_row_major())
        });
        for (exact, rounded) in exact.iter().zip(&rounded) {
            let error = distance(exact, rounded) / norm(exact);
            assert!(0.0 < error && error < 1e-6, "{scale}: {error}");
        }
    }
    let zeros = Arrays::at_zero(&vec![0.0; pattern.len()]).in_single_precision();
    let product = zeros.times(&pattern, Mix { d: 9.0, e: 9.0 }, &v);
    assert_eq!(product.norm_squared(), 0.0);
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    use crate::{CompletionSpec, Method, Options, Preset, Problem, Solver};

    // Large enough for every pass and dense product to be cut into parts.
    let spec = CompletionSpec::new(1500, 1400, 30, 0.12);
    let outcome = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.unwrap().install(|| {
            let problem = Problem::completion(&spec).unwrap();
            [(Method::Dys, Preset::Paper), (Method::Dys, Preset::Tuned)].map(|(method, preset)| {
                let options = Options::new(method).preset(preset).max_iterations(3);
                let mut solver = Solver::new(&problem, &options).unwrap();
                (solver.run(), solver.solution().unwrap())
            })
        })
    };
    let alone = outcome(1);
    for threads in [2, 5] {
        assert!(outcome(threads) == alone, "{threads} threads");
    }
}
