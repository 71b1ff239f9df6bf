//! Terms as a lane of the race.

use wasm_bindgen::prelude::*;

use super::JsTerm;
use crate::wasm::problem::JsProblem;
use crate::wasm::solver::{JsSolver, read_options};
use crate::{Objective, Result, Solver};

/// @internal The run of `new DavisYin({ F, G, H, ...options })`, scored against a problem.
#[wasm_bindgen(js_name = solverOnTerms)]
pub fn solver_on_terms(
    problem: &JsProblem,
    f: &JsTerm,
    g: &JsTerm,
    h: &JsTerm,
    #[wasm_bindgen(unchecked_param_type = "SolverOptions")] options: &JsValue,
) -> Result<JsSolver> {
    let objective = Objective::new(&f.0, &g.0, &h.0)?;
    Solver::on_terms(&problem.0, objective, &read_options(options)?).map(JsSolver)
}
