//! The descent lemma: Θ falls by at least Λ(γ)‖Δy‖² at every step after the first, and for a
//! convex F by at least Λ*(γ)‖Δy‖².

mod proven;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use trisplit::{
    CompletionSpec, Cover, DavisYin, Method, Options, Preset, Problem, SensingSpec, Smoothness,
    Solver, Splitting, StepSize,
};

use crate::dense;

/// Three nonconvex terms: an indefinite quadratic F, `G = μ‖·‖₀` and `H = β·Σ cos(y + phase)`.
#[derive(Clone, Debug)]
struct Rough {
    /// For each coordinate, the curvature and slope of F and the phase of H.
    terms: Vec<(f64, f64, f64)>,
    mu: f64,
    beta: f64,
}

impl Splitting for Rough {
    fn prox_f(&self, γ: f64, x: &[f64], out: &mut [f64]) {
        for ((out, x), (curvature, slope, _)) in out.iter_mut().zip(x).zip(&self.terms) {
            *out = (x - γ * slope) / (1.0 + γ * curvature);
        }
    }
    fn prox_g(&self, γ: f64, v: &[f64], out: &mut [f64]) {
        for (out, &v) in out.iter_mut().zip(v) {
            *out = if v * v > 2.0 * γ * self.mu { v } else { 0.0 };
        }
    }
    fn grad_h(&self, y: &[f64], out: &mut [f64]) {
        for ((out, y), (.., phase)) in out.iter_mut().zip(y).zip(&self.terms) {
            *out = -self.beta * (y + phase).sin();
        }
    }
    fn f(&self, y: &[f64]) -> f64 {
        y.iter()
            .zip(&self.terms)
            .map(|(y, (curvature, slope, _))| (curvature * y / 2.0 + slope) * y)
            .sum()
    }
    fn g(&self, z: &[f64]) -> f64 {
        self.mu * z.iter().filter(|&&z| z != 0.0).count() as f64
    }
    fn h(&self, y: &[f64]) -> f64 {
        y.iter()
            .zip(&self.terms)
            .map(|(y, (.., phase))| self.beta * (y + phase).cos())
            .sum()
    }
    fn smoothness(&self) -> Option<Smoothness> {
        let largest = |of: fn(f64) -> f64| {
            self.terms
                .iter()
                .map(|term| of(term.0))
                .fold(f64::MIN, f64::max)
        };
        Smoothness::new(
            largest(f64::abs),
            largest(|curvature| -curvature),
            self.beta,
        )
        .ok()
    }
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A rate and its root.
type Lemma = (fn(&Smoothness, f64) -> f64, fn(&Smoothness) -> f64);
const PAPER: Lemma = (Smoothness::descent, Smoothness::threshold);
const SHARPER: Lemma = (Smoothness::sharp_descent, Smoothness::sharp_threshold);

fn assert_descends((rate, root): Lemma, splitting: impl Splitting, start: &[f64], fraction: f64) {
    let constants = splitting.smoothness().unwrap();
    let γ = fraction * root(&constants);
    assert!(rate(&constants, γ) > 0.0);
    let mut solver = DavisYin::new(splitting, start, StepSize::fixed(γ).unwrap()).unwrap();
    let mut before = solver.step(1).energy;
    for step in 2..30 {
        let y_before = solver.y().to_vec();
        let report = solver.step(1);
        if report.iteration < step {
            break;
        }
        let moved: f64 = solver
            .y()
            .iter()
            .zip(y_before)
            .map(|(y, before)| (y - before).powi(2))
            .sum();
        let (fall, promised) = (before - report.energy, rate(&constants, γ) * moved);
        assert!(
            fall >= promised - 1e-11 * (1.0 + before.abs()),
            "step {step}: fell {fall}, promised {promised}"
        );
        assert_eq!(report.cover == Cover::Covered, γ < constants.threshold());
        before = report.energy;
    }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn holds_with_three_nonconvex_terms(
        terms in prop::collection::vec((-1.0..3.0, -2.0..2.0, 0.0..6.0), 6),
        start in prop::collection::vec(-4.0..4.0, 6),
        mu in 0.0..2.0, beta in 0.0..3.0, fraction in 0.05..0.999,
    ) {
        assert_descends(PAPER, Rough { terms, mu, beta }, &start, fraction);
    }

    /// Also with L = 0 and with β = 0.
    #[test]
    fn the_sharper_one_holds_with_a_convex_f(
        terms in prop::collection::vec((0.0..3.0, -2.0..2.0, 0.0..6.0), 6),
        start in prop::collection::vec(-4.0..4.0, 6),
        mu in 0.0..2.0, beta in 0.01..3.0, fraction in 0.05..0.999,
    ) {
        let flat = terms.iter().map(|&(_, slope, phase)| (0.0, slope, phase)).collect();
        for (terms, beta) in [(terms.clone(), beta), (terms, 0.0), (flat, beta)] {
            assert_descends(SHARPER, Rough { terms, mu, beta }, &start, fraction);
        }
    }

    /// G pins z to 0, and y stays where H curves most, so the proof's inequalities are equalities.
    #[test]
    fn no_larger_bound_holds(big_l in 0.1..9.0, beta in 0.1..9.0) {
        for (big_l, beta) in [(big_l, beta), (big_l, 0.0), (0.0, beta)] {
            let pinned = Rough { terms: vec![(big_l, 0.0, std::f64::consts::PI)], mu: 1e9, beta };
            let bound = pinned.smoothness().unwrap().sharp_threshold();
            for share in [0.999, 1.001] {
                let step = StepSize::fixed(share * bound).unwrap();
                let mut solver = DavisYin::new(pinned.clone(), &[0.01], step).unwrap();
                let [first, second] = [(); 2].map(|()| solver.step(1).energy);
                prop_assert_eq!(second > first, share > 1.0);
            }
        }
    }

    #[test]
    fn the_sharper_rate_is_its_definition_and_at_least_the_papers(
        big_l in 0.01..50.0f64, beta in 0.0..9.0f64, share in 0.01..3.0f64,
    ) {
        let constants = Smoothness::new(big_l, 0.0, beta).unwrap();
        let γ = share / (big_l + beta);
        let ratios = (0..=2000).map(|k| big_l * f64::from(k) / 2000.0);
        let worst = ratios.map(|t| (0.5 / big_l - γ) * t * t - γ * beta * t).fold(0.0, f64::min);
        let rate = constants.sharp_descent(γ);
        prop_assert!((rate - (0.5 / γ - beta / 2.0 + worst)).abs() < 1e-6 * (big_l + beta));
        prop_assert!(rate >= constants.descent(γ));
        prop_assert_eq!(rate > 0.0, γ < constants.sharp_threshold());
    }

    #[test]
    fn holds_on_completion(seed in 0..1000u64, rank in 1..4usize, lambda in 0.0..2.0, fraction in 0.05..0.999) {
        let problem = Problem::completion(&CompletionSpec::new(9, 7, 3, 0.6).noise(0.3).seed(seed)).unwrap();
        for lemma in [PAPER, SHARPER] {
            assert_descends(lemma, dense::Completion::of(&problem, rank, lambda), &[0.0; 63], fraction);
        }
    }

    /// One sweep is not an exact projection, but it is good enough for the lemma.
    #[test]
    fn the_fast_forms_never_rise_below_the_threshold(seed in 0..1000u64, fraction in 0.05..0.999) {
        let completion = Problem::completion(&CompletionSpec::new(30, 20, 3, 0.4).noise(0.3).seed(seed)).unwrap();
        let sensing = Problem::sensing(&SensingSpec::new(12, 80, 2).seed(seed)).unwrap();
        for problem in [completion, sensing] {
            for method in [Method::Dys, Method::Drs, Method::Fbs] {
                let options = Options::new(method).preset(Preset::Paper).lambda(1e-3);
                let threshold = Solver::new(&problem, &options).unwrap().settings().threshold().unwrap();
                let mut solver = Solver::new(&problem, &options.gamma(fraction * threshold)).unwrap();
                let reports: Vec<_> = (0..40).map(|_| solver.step(1)).collect();
                prop_assert!(reports.windows(2).all(|pair| pair[1].energy <= pair[0].energy + 1e-10), "{method}");
                prop_assert!(reports[39].energy < reports[0].energy);
                prop_assert!(matches!(reports[39].cover, Cover::Covered | Cover::CoveredAwayFromZero));
            }
        }
    }

    #[test]
    fn descent_is_the_printed_formula_and_changes_sign_at_the_threshold(
        big_l in 0.0..50.0, share in -1.0..1.0, beta in 0.01..9.0, gamma in 0.001..9.0,
    ) {
        let (l, γ): (f64, f64) = (share * big_l, gamma);
        let constants = Smoothness::new(big_l, l, beta).unwrap();
        let bracket = -1.0 + 2.0 * γ * l + (1.0 + γ * big_l).powi(2);
        let printed = (1.0 / γ - l) / 2.0 - beta - (1.0 / γ + beta / 2.0) * bracket;
        prop_assert!((constants.descent(γ) - printed).abs() < 1e-9 * (1.0 + printed.abs()));
        prop_assert_eq!(printed > 0.0, γ < constants.threshold());
    }
}

#[test]
fn thresholds_have_their_closed_forms() {
    let threshold = |big_l, beta| Smoothness::new(big_l, 0.0, beta).unwrap().threshold();
    assert!((threshold(1.0, 0.0) - (1.5f64.sqrt() - 1.0)).abs() < 1e-15);
    assert!((threshold(0.0, 4.0) - 0.125).abs() < 1e-15);
    assert_eq!(threshold(0.0, 0.0), f64::INFINITY);
}
