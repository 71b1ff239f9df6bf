//! Scoring a completion on entries that it never saw.

use js_sys::Object;
use wasm_bindgen::prelude::*;

use super::reading::Engine;
use crate::io::options::Host;
use crate::wasm::args::{Argument, set};
use crate::wasm::problem::JsProblem;
use crate::wasm::solver::{JsSolver, read_options};
use crate::{Result, Solver};

/// The two sides of a split, as problems of the same shape.
#[derive(tsify::Tsify)]
pub struct HeldOut {
    #[tsify(type = "Problem")]
    pub training: (),
    #[tsify(type = "Problem")]
    pub test: (),
}

#[wasm_bindgen(js_class = Problem)]
impl JsProblem {
    /// Sets a uniformly chosen `fraction` of the observed entries aside, and at least one.
    #[wasm_bindgen(js_name = holdOut, unchecked_return_type = "HeldOut")]
    pub fn hold_out(
        &self,
        #[wasm_bindgen(unchecked_param_type = "number")] fraction: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "number")] seed: &JsValue,
    ) -> Result<Object> {
        let split = self
            .0
            .hold_out(f64::read("fraction", fraction)?, u64::read("seed", seed)?)?;
        let object = Object::new();
        set(&object, "training", JsProblem(split.training));
        set(&object, "test", JsProblem(split.test));
        Ok(object)
    }

    /// The baseline of a mean plus row and column offsets, fitted to this problem's entries: its
    /// RMSE on them, then its RMSE on those of `test`.
    #[wasm_bindgen(js_name = offsetsRmse)]
    pub fn offsets_rmse(&self, test: &JsProblem) -> Result<Vec<f64>> {
        let shape = |problem: &JsProblem| (problem.0.rows(), problem.0.cols());
        if shape(self) != shape(test) {
            return Err(crate::Error::about(
                "test",
                "must have the same shape as this problem",
            ));
        }
        let split = crate::HeldOut {
            training: self.0.clone(),
            test: test.0.clone(),
        };
        split
            .offsets_rmse()
            .map(|(training, test)| vec![training, test])
    }
}

#[wasm_bindgen(js_class = Solver)]
impl JsSolver {
    /// The root-mean-square error of the completed matrix on the observed entries of a problem of
    /// the same shape, such as either side of `holdOut`.
    pub fn rmse(&self, entries: &JsProblem) -> Result<f64> {
        self.0.rmse(&entries.0)
    }
}

/// @internal `new Solver`, with word of each rank that the tuned preset tries.
#[wasm_bindgen(js_name = solverWithProgress)]
pub fn solver_with_progress(
    problem: &JsProblem,
    #[wasm_bindgen(unchecked_param_type = "SolverOptions")] options: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "(rank: number) => void")] progress: &JsValue,
) -> Result<JsSolver> {
    let mut report = |rank: usize| Engine(progress).progress(rank as f64);
    Solver::with_progress(&problem.0, &read_options(options)?, &mut report).map(JsSolver)
}
