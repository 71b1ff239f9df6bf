//! The JavaScript class `DavisYin`: the textbook iteration on callbacks.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Float64Array, Function, Object};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::args::{Args, Argument};
use super::solver::{read_count, report_object};
use crate::limits::check_length;
use crate::{DavisYin, Error, Schedule, Smoothness, Splitting, StepSize};

/// An objective F + G + H, a start and a step size. Callbacks get copies, and return the result.
#[derive(Tsify)]
#[serde(rename_all = "camelCase")]
pub struct DavisYinOptions {
    #[tsify(type = "ArrayLike<number>")]
    pub start: (),
    pub gamma: f64,
    /// The prox of γF at x. Left out, F = 0.
    #[tsify(
        optional,
        type = "(x: Float64Array, gamma: number) => ArrayLike<number>"
    )]
    pub prox_f: (),
    /// The prox of γG at v. Left out, G = 0.
    #[tsify(
        optional,
        type = "(v: Float64Array, gamma: number) => ArrayLike<number>"
    )]
    pub prox_g: (),
    /// The gradient of H at y. Left out, H = 0.
    #[tsify(optional, type = "(y: Float64Array) => ArrayLike<number>")]
    pub grad_h: (),
    /// The values of the callbacks' terms. Without them the energy and objective are NaN.
    #[tsify(optional, type = "(y: Float64Array) => number")]
    pub f: (),
    #[tsify(optional, type = "(z: Float64Array) => number")]
    pub g: (),
    #[tsify(optional, type = "(y: Float64Array) => number")]
    pub h: (),
    /// Lets reports say whether the descent lemma applies. "halving" needs it.
    #[tsify(optional)]
    pub smoothness: Smoothness,
    /// Default "fixed".
    #[tsify(optional)]
    pub schedule: Schedule,
    /// Default 1e-9; 0 never stops early.
    #[tsify(optional)]
    pub tolerance: f64,
    /// Default 10000.
    #[tsify(optional)]
    pub max_iterations: usize,
}

const OPTIONS: [&str; 12] = [
    "start",
    "gamma",
    "proxF",
    "proxG",
    "gradH",
    "f",
    "g",
    "h",
    "smoothness",
    "schedule",
    "tolerance",
    "maxIterations",
];

/// The first thing that a callback threw or got wrong, kept until the step can throw it.
type Failure = Rc<RefCell<Option<JsValue>>>;

/// One of F, G and H: its prox or gradient, and its value.
#[derive(Clone)]
struct Term {
    names: [&'static str; 2],
    operator: Option<Function>,
    value: Option<Function>,
    failure: Failure,
}

impl Term {
    fn new(args: &Args, names: [&'static str; 2], failure: &Failure) -> crate::Result<Self> {
        let (operator, value) = (args.optional(names[0])?, args.optional(names[1])?);
        if operator.is_none() && value.is_some() {
            return Err(Error::about(
                names[0],
                format!("must be given with {}", names[1]),
            ));
        }
        Ok(Self {
            names,
            operator,
            value,
            failure: Rc::clone(failure),
        })
    }

    /// Calls back unless an earlier call has failed.
    fn attempt<T>(&self, call: impl FnOnce() -> Result<T, JsValue>) -> Option<T> {
        if self.failure.borrow().is_some() {
            return None;
        }
        call()
            .map_err(|thrown| self.failure.replace(Some(thrown)))
            .ok()
    }

    /// Writes the result to `out`, or leaves `out` alone for a term that is zero.
    fn apply(&self, point: &[f64], gamma: JsValue, out: &mut [f64]) {
        let Some(operator) = &self.operator else {
            return;
        };
        let result = self.attempt(|| {
            let returned =
                operator.call2(&JsValue::UNDEFINED, &Float64Array::from(point), &gamma)?;
            let wrong =
                |error: Error| Error::about(self.names[0], format!("is wrong: its {error}"));
            let numbers = Vec::<f64>::read("result", &returned).map_err(wrong)?;
            check_length("result", numbers.len(), out.len(), "as many as start").map_err(wrong)?;
            Ok(numbers)
        });
        match result {
            Some(numbers) => out.copy_from_slice(&numbers),
            None => out.fill(f64::NAN),
        }
    }

    fn prox(&self, gamma: f64, point: &[f64], out: &mut [f64]) {
        out.copy_from_slice(point);
        self.apply(point, gamma.into(), out);
    }

    fn value(&self, point: &[f64]) -> f64 {
        let Some(value) = &self.value else {
            return if self.operator.is_some() {
                f64::NAN
            } else {
                0.0
            };
        };
        let call = || {
            let returned = value.call1(&JsValue::UNDEFINED, &Float64Array::from(point))?;
            Ok(returned
                .as_f64()
                .ok_or_else(|| Error::about(self.names[1], "must return a number"))?)
        };
        self.attempt(call).unwrap_or(f64::NAN)
    }
}

#[derive(Clone)]
struct Callbacks {
    f: Term,
    g: Term,
    h: Term,
    smoothness: Option<Smoothness>,
}

impl Splitting for Callbacks {
    fn prox_f(&self, gamma: f64, x: &[f64], out: &mut [f64]) {
        self.f.prox(gamma, x, out);
    }
    fn prox_g(&self, gamma: f64, v: &[f64], out: &mut [f64]) {
        self.g.prox(gamma, v, out);
    }
    fn grad_h(&self, y: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        self.h.apply(y, JsValue::UNDEFINED, out);
    }
    fn f(&self, y: &[f64]) -> f64 {
        self.f.value(y)
    }
    fn g(&self, z: &[f64]) -> f64 {
        self.g.value(z)
    }
    fn h(&self, y: &[f64]) -> f64 {
        self.h.value(y)
    }
    fn smoothness(&self) -> Option<Smoothness> {
        self.smoothness
    }
}

fn read_smoothness(value: JsValue) -> crate::Result<Smoothness> {
    let args = Args::new(
        "smoothness",
        &value,
        &["lipschitz", "weakConvexity", "beta"],
    )?;
    Smoothness::new(
        args.required("lipschitz")?,
        args.required("weakConvexity")?,
        args.required("beta")?,
    )
}

/// Davis–Yin splitting on an F + G + H of your own.
#[wasm_bindgen(js_name = DavisYin)]
pub struct JsDavisYin {
    solver: DavisYin<Callbacks>,
    failure: Failure,
}

#[wasm_bindgen(js_class = DavisYin)]
impl JsDavisYin {
    /// Prepares a run; no callback is called yet.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "DavisYinOptions")] options: &JsValue,
    ) -> crate::Result<Self> {
        let (args, failure) = (Args::new("options", options, &OPTIONS)?, Failure::default());
        let smoothness = args
            .optional("smoothness")?
            .map(read_smoothness)
            .transpose()?;
        let callbacks = Callbacks {
            f: Term::new(&args, ["proxF", "f"], &failure)?,
            g: Term::new(&args, ["proxG", "g"], &failure)?,
            h: Term::new(&args, ["gradH", "h"], &failure)?,
            smoothness,
        };
        let gamma = args.required("gamma")?;
        let step_size = match (args.named("schedule")?, smoothness) {
            (Some(Schedule::Halving), Some(constants)) => {
                StepSize::halving(gamma, constants.threshold())?
            }
            (Some(Schedule::Halving), None) => {
                return Err(Error::about(
                    "smoothness",
                    "must be given for halving, which ends at its γ₀",
                ));
            }
            _ => StepSize::fixed(gamma)?,
        };
        let solver = DavisYin::new(callbacks, &args.required::<Vec<f64>>("start")?, step_size)?
            .stopping_at(
                args.optional("tolerance")?
                    .unwrap_or(DavisYin::<Callbacks>::TOLERANCE),
                args.optional("maxIterations")?
                    .unwrap_or(DavisYin::<Callbacks>::MAX_ITERATIONS),
            )?;
        Ok(Self { solver, failure })
    }

    /// Takes `count` steps (1 by default), or fewer if the run stops. If a callback throws, so does
    /// this, and the solver is as it was before the call.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn step(
        &mut self,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] count: JsValue,
    ) -> Result<Object, JsValue> {
        self.advance(read_count(&count)?)
    }

    /// Steps until the run stops.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn run(&mut self) -> Result<Object, JsValue> {
        self.advance(usize::MAX)
    }

    /// The latest prox of G.
    pub fn solution(&self) -> Vec<f64> {
        self.solver.z().to_vec()
    }

    fn advance(&mut self, count: usize) -> Result<Object, JsValue> {
        let mut solver = self.solver.clone();
        let report = solver.step(count);
        if let Some(thrown) = self.failure.take() {
            return Err(thrown);
        }
        self.solver = solver;
        Ok(report_object(&report))
    }
}
