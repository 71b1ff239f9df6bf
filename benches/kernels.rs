//! The crate's three hot loops as a bare WebAssembly module, beside two loops that do nothing but
//! arithmetic and nothing but read memory. `kernels.mjs` times them. Each export runs its loop
//! `rounds` times between two calls of the host's clock, and returns work done a second.

#![cfg(target_arch = "wasm32")]

#[allow(dead_code, unused_imports, reason = "only the kernels are timed")]
#[path = "../src/linalg/mod.rs"]
mod linalg;
#[allow(dead_code, reason = "only the kernels are timed")]
#[path = "../src/solvers/completion/runs.rs"]
mod runs;

use std::hint::black_box;

use linalg::{Pattern, Random, Tall, kernels, vector};
use runs::{Mix, Mixed, Totals, Update};
use wide::f64x2;

/// Entries in a pass: as many as the smallest completion of the benchmark has.
const ENTRIES: usize = 720_000;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn now() -> f64;
}

fn rate(work: usize, rounds: u32, mut pass: impl FnMut()) -> f64 {
    let start = now();
    (0..rounds).for_each(|_| pass());
    work as f64 * f64::from(rounds) / ((now() - start) / 1000.0)
}

/// Floating-point operations a second of `dots` (0), `gather` (1) or `scatter` (2) in a pass over
/// the entries of a completion, or of `dots` as sensing uses it (3). Only the products with the
/// matrix are counted.
#[unsafe(no_mangle)]
pub extern "C" fn kernel(which: u32, rows: usize, width: usize, density: f64, rounds: u32) -> f64 {
    let mut random = Random::new(0, 0);
    let mut matrix = Tall::gaussian(rows, width, &mut random);
    let mut v = Tall::gaussian(1, width, &mut random);
    let (mut pattern, mut taken) = (Pattern::with_capacity(rows, 0), vec![false; rows]);
    let count = (density * rows as f64) as usize;
    while pattern.len() < ENTRIES {
        pattern.push_row(&random.subset(count, &mut taken));
    }
    let [values, mut d, mut e] = [0; 3].map(|_| vec![1e-9; pattern.len()]);
    let mix = Mix { d: 0.5, e: 0.5 };
    rate(2 * width * pattern.len(), rounds, || {
        pattern.for_each_run(width, |_, span, index| {
            let (values, d, e) = (&values[span.clone()], &mut d[span.clone()], &mut e[span]);
            match which {
                0 => {
                    let update = Update {
                        memory: mix,
                        values,
                        d,
                        e,
                        totals: Totals::default(),
                    };
                    black_box(kernels::dots(&matrix, index, v.pairs(), update).totals);
                }
                1 => kernels::gather(&matrix, index, Mixed { mix, d, e }, v.pairs_mut()),
                2 => kernels::scatter(&mut matrix, index, Mixed { mix, d, e }, v.pairs()),
                _ => _ = black_box(kernels::dots(&matrix, index, v.pairs(), e)),
            }
        });
    })
}

#[inline(never)]
fn spin(mut sums: [f64x2; 12], steps: usize) -> [f64x2; 12] {
    let (factor, term) = black_box((f64x2::splat(0.5), f64x2::splat(1.0)));
    for _ in 0..steps {
        sums = sums.map(|sum| sum * factor + term);
    }
    sums
}

/// Floating-point operations a second of multiplications and additions held in registers.
#[unsafe(no_mangle)]
pub extern "C" fn arithmetic_limit(rounds: u32) -> f64 {
    const STEPS: usize = 100_000;
    rate(4 * 12 * STEPS, rounds, || {
        black_box(spin(black_box([f64x2::ONE; 12]), STEPS));
    })
}

/// Bytes a second when reading an array of the given size from end to end.
#[unsafe(no_mangle)]
pub extern "C" fn memory_limit(bytes: usize, rounds: u32) -> f64 {
    let numbers = vec![1.0; bytes / 8];
    rate(bytes, rounds, || {
        black_box(vector::norm_squared(black_box(&numbers)));
    })
}
