//! Each fast form against the textbook iteration or a dense loop, step by step.

use nalgebra::DVector;
use trisplit::{
    CompletionSpec, DavisYin, Method, Options, Preset, Problem, Schedule, SensingSpec, Solver,
    Splitting, Status, StepSize,
};

use crate::dense::{self, ForwardBackward, assert_close, soft, unit};
use crate::portable_test;

fn paper(method: Method) -> Options {
    Options::new(method)
        .preset(Preset::Paper)
        .exact_projection(true)
        .tolerance(0.0)
}

/// Returns the last γ.
fn assert_same_run(problem: &Problem, options: &Options, splitting: impl Splitting) -> f64 {
    let mut fast = Solver::new(problem, options).unwrap();
    let settings = fast.settings().clone();
    let step_size = match settings.schedule {
        Schedule::Halving => StepSize::halving(settings.gamma, settings.threshold().unwrap()),
        _ => StepSize::fixed(settings.gamma),
    };
    let start = vec![0.0; fast.solution().unwrap().len()];
    let mut textbook = DavisYin::new(splitting, &start, step_size.unwrap())
        .unwrap()
        .stopping_at(0.0, 99)
        .unwrap();
    for step in 1..=30 {
        let context = format!(
            "{} × {}, {options:?}, step {step}",
            problem.rows(),
            problem.cols()
        );
        let (found, expected) = (fast.step(1), textbook.step(1));
        assert_eq!(found.gamma, expected.gamma, "{context}");
        assert_close(&fast.solution().unwrap(), textbook.z(), 1e-8, &context);
        assert_close(&[found.energy], &[expected.energy], 1e-7, &context);
        assert_close(&[found.objective], &[expected.objective], 1e-7, &context);
    }
    fast.report().gamma
}

fn sensing(rows: usize, cols: usize, noise: f64) -> Problem {
    Problem::sensing(
        &SensingSpec::new(rows, cols, 3)
            .refinement(3)
            .noise(noise)
            .seed(7),
    )
    .unwrap()
}

fn completion(rows: usize, cols: usize, rank: usize, noise: f64) -> Problem {
    Problem::completion(
        &CompletionSpec::new(rows, cols, rank, 0.6)
            .noise(noise)
            .seed(7),
    )
    .unwrap()
}

#[portable_test]
fn sensing_equals_the_textbook_on_wide_square_and_tall_matrices() {
    for problem in [
        sensing(15, 50, 0.0),
        sensing(21, 21, 0.1),
        sensing(45, 20, 0.1),
    ] {
        let model = |alpha| dense::Sensing::of(&problem, 0.01, alpha);
        for γ in [0.05, 30.0] {
            assert_same_run(
                &problem,
                &paper(Method::Dys).gamma(γ).lambda(0.01),
                model(1.0),
            );
            assert_same_run(
                &problem,
                &paper(Method::Drs).gamma(γ).lambda(0.01),
                model(0.0),
            );
        }
        assert_same_run(
            &problem,
            &paper(Method::Fbs).lambda(0.01),
            ForwardBackward(model(1.0)),
        );
    }
}

#[portable_test]
fn completion_equals_the_textbook_on_tall_and_wide_matrices() {
    for (rows, cols, rank, noise) in [(24, 15, 3, 0.0), (9, 150, 2, 0.1), (34, 30, 15, 0.1)] {
        let problem = completion(rows, cols, rank, noise);
        let model = |lambda| dense::Completion::of(&problem, rank, lambda);
        for γ in [0.1, 2.0] {
            assert_same_run(
                &problem,
                &paper(Method::Dys).gamma(γ).lambda(0.1),
                model(0.1),
            );
            assert_same_run(&problem, &paper(Method::Drs).gamma(γ), model(0.0));
        }
        assert_same_run(
            &problem,
            &paper(Method::Fbs).lambda(0.1),
            ForwardBackward(model(0.1)),
        );
    }
}

#[portable_test]
fn halving_fires_on_the_same_steps_as_in_the_textbook() {
    let halving = |method| {
        paper(method)
            .gamma(8.0)
            .lambda(0.1)
            .schedule(Schedule::Halving)
    };
    for (noise, is_cut_short) in [(100.0, false), (5000.0, true)] {
        let problem = completion(24, 15, 3, noise);
        let γ = assert_same_run(
            &problem,
            &halving(Method::Dys),
            dense::Completion::of(&problem, 3, 0.1),
        );
        assert!(
            γ < 8.0 && (!is_cut_short || (0.150..0.151).contains(&γ)),
            "{γ}"
        );
    }
    let problem = sensing(15, 50, 3000.0);
    let γ = assert_same_run(
        &problem,
        &halving(Method::Dys),
        dense::Sensing::of(&problem, 0.1, 1.0),
    );
    assert!(γ < 8.0, "{γ}");
}

#[portable_test]
fn completion_admm_equals_a_dense_loop_and_is_drs_one_step_behind() {
    let (problem, ρ) = (completion(20, 14, 2, 0.05), 0.4);
    let model = dense::Completion::of(&problem, 2, 0.0);
    let mut admm = Solver::new(&problem, &paper(Method::Admm).rho(ρ)).unwrap();
    let mut drs = Solver::new(&problem, &paper(Method::Drs).gamma(1.0 / ρ)).unwrap();
    let [mut y, mut z, mut x] = [(); 3].map(|()| DVector::<f64>::zeros(20 * 14));
    for step in 1..=25 {
        model.prox_g(1.0 / ρ, (&y + &x / ρ).as_slice(), z.as_mut_slice());
        model.prox_f(1.0 / ρ, (&z - &x / ρ).as_slice(), y.as_mut_slice());
        x += (&y - &z) * ρ;
        let lagrangian =
            model.f(y.as_slice()) + x.dot(&(&y - &z)) + ρ / 2.0 * (&y - &z).norm_squared();

        let context = format!("step {step}");
        assert_close(&[admm.step(1).energy], &[lagrangian], 1e-8, &context);
        assert_close(&admm.solution().unwrap(), z.as_slice(), 1e-8, &context);
        assert_close(&drs.solution().unwrap(), z.as_slice(), 1e-8, &context);
        drs.step(1);
    }
}

/// The paper's Algorithm 4.2 with its stopping rules, as two nested loops.
#[portable_test]
fn dca_equals_a_dense_computation_from_start_to_stop() {
    let (problem, λ, n) = (sensing(12, 40, 0.01), 1e-2, 40);
    let (model, ρ) = (dense::Sensing::of(&problem, λ, 1.0), 10.0 * λ);
    let mut dca = Solver::new(
        &problem,
        &Options::new(Method::Dca).preset(Preset::Paper).lambda(λ),
    )
    .unwrap();
    let [mut y, mut z, mut x] = [(); 3].map(|()| DVector::<f64>::zeros(n));
    let mut outer_steps = 0;
    loop {
        let anchor = y.clone();
        for _ in 0..5000 {
            assert_eq!(dca.report().status, Status::Running);
            let z_before = z;
            y = model.solve(ρ, unit(&anchor) * λ + &z_before * ρ - &x);
            z = soft(&(&y + &x / ρ), λ / ρ);
            x += (&y - &z) * ρ;

            let coupling = x.dot(&(&y - &z)) + ρ / 2.0 * (&y - &z).norm_squared();
            let lagrangian = model.f(y.as_slice()) + model.g(z.as_slice())
                - λ * unit(&anchor).dot(&y)
                + coupling;
            assert_close(&[dca.step(1).energy], &[lagrangian], 1e-8, "energy");
            assert_close(&dca.solution().unwrap(), z.as_slice(), 1e-8, "z");
            let allowed = |size: f64| (n as f64).sqrt() * 1e-7 + 1e-5 * size;
            if (&y - &z).norm() <= allowed(y.norm().max(z.norm()))
                && ρ * (&z - z_before).norm() <= allowed(x.norm())
            {
                break;
            }
        }
        outer_steps += 1;
        if (&y - &anchor).norm() < 1e-2 * anchor.norm().max(1.0) {
            break;
        }
    }
    assert!(outer_steps >= 3, "{outer_steps}");
    assert_eq!(dca.report().status, Status::Converged);
}

#[portable_test]
fn one_sweep_a_step_takes_about_as_many_steps_as_an_exact_svd() {
    let problem = Problem::completion(&CompletionSpec::new(150, 120, 3, 0.4).seed(1)).unwrap();
    for method in [Method::Dys, Method::Svp, Method::Svt] {
        let [exact, swept] = [true, false].map(|exact| {
            let options = Options::new(method)
                .preset(Preset::Paper)
                .exact_projection(exact);
            Solver::new(&problem, &options).unwrap().run()
        });
        assert_eq!(
            (exact.status, swept.status),
            (Status::Converged, Status::Converged),
            "{method}"
        );
        assert!(
            exact.iteration.abs_diff(swept.iteration) <= 1 + exact.iteration / 10,
            "{method}: {exact:?} {swept:?}"
        );
    }
}

#[portable_test]
fn the_first_projection_is_nearly_exact_on_thinly_sampled_data() {
    let problem = Problem::completion(&CompletionSpec::new(600, 600, 10, 0.15).seed(1)).unwrap();
    let [exact, swept] = [true, false].map(|exact| {
        let options = Options::new(Method::Svp)
            .preset(Preset::Paper)
            .exact_projection(exact);
        Solver::new(&problem, &options)
            .unwrap()
            .step(1)
            .relative_error
            .unwrap()
    });
    assert!(swept < 1.01 * exact, "{swept} against {exact}");
}
