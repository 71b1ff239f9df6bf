//! Bindings of the page's guide. Results are plain objects, so that they can leave a worker.

use js_sys::{Object, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::args::{Args, set};
use crate::guide::{
    Basins, GuideColumns, GuideDamper, GuideDuel, GuideEdge, GuideLemma, GuidePenalty, LESSON,
    Plane, Ridge, Setup, sensing,
};
use crate::{Error, Result, Smoothness};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** @internal A run in the plane. */
export interface GuideSetup { problem: string; zero: string; gamma: number; start: readonly number[] }
/** @internal Where each start ends, row by row from the bottom. */
export interface GuideBasins { cols: number; cells: Uint8Array; limits: GuideLimit[] }
"#;

fn plain(value: &impl Serialize) -> Result<JsValue> {
    serde_wasm_bindgen::to_value(value).map_err(|_| Error::new("a figure could not be returned"))
}

fn read_setup(setup: &JsValue) -> Result<Setup> {
    let args = Args::new("setup", setup, &["problem", "zero", "gamma", "start"])?;
    let (problem, zero): (String, String) = (args.required("problem")?, args.required("zero")?);
    let start: Vec<f64> = args.required("start")?;
    Ok(Setup {
        plane: Plane::named(&problem, &zero)?,
        gamma: args.required("gamma")?,
        start: (start.try_into()).map_err(|_| Error::about("start", "must hold two numbers"))?,
    })
}

/// @internal The figures of the guide.
#[wasm_bindgen]
pub struct Guide;

#[wasm_bindgen]
impl Guide {
    /// The settings that the text relies on.
    #[wasm_bindgen(unchecked_return_type = "GuideLesson")]
    pub fn lesson() -> Result<JsValue> {
        plain(&LESSON)
    }

    /// What is drawn under a run in the plane.
    #[wasm_bindgen(unchecked_return_type = "GuideGround")]
    pub fn ground(problem: &str, zero: &str) -> Result<JsValue> {
        plain(&Plane::named(problem, zero)?.ground())
    }

    /// A run, move by move.
    #[wasm_bindgen(unchecked_return_type = "GuideWalk")]
    pub fn walk(
        #[wasm_bindgen(unchecked_param_type = "GuideSetup")] setup: &JsValue,
    ) -> Result<JsValue> {
        plain(&read_setup(setup)?.walk()?)
    }

    /// Where each start ends.
    #[wasm_bindgen(unchecked_return_type = "GuideBasins")]
    pub fn basins(problem: &str, zero: &str, gamma: f64) -> Result<Object> {
        let basins = Basins::new(Plane::named(problem, zero)?, gamma)?;
        let object = Object::new();
        set(&object, "cols", basins.cols);
        set(&object, "cells", Uint8Array::from(&basins.cells[..]));
        set(&object, "limits", plain(&basins.limits)?);
        Ok(object)
    }

    /// Λ, Λ* and their roots.
    #[wasm_bindgen(unchecked_return_type = "GuideLemma")]
    pub fn lemma(lipschitz: f64, weak_convexity: f64, beta: f64) -> Result<JsValue> {
        let constants = Smoothness::new(lipschitz, weak_convexity, beta)?;
        plain(&GuideLemma::new(constants))
    }

    /// A run's energy beside the lemma's promise.
    #[wasm_bindgen(unchecked_return_type = "GuideDescent")]
    pub fn descent(
        #[wasm_bindgen(unchecked_param_type = "GuideSetup")] setup: &JsValue,
    ) -> Result<JsValue> {
        plain(&read_setup(setup)?.descent()?)
    }

    /// The same at many step sizes.
    #[wasm_bindgen(unchecked_return_type = "GuideSweep")]
    pub fn sweep(
        #[wasm_bindgen(unchecked_param_type = "GuideSetup")] setup: &JsValue,
    ) -> Result<JsValue> {
        plain(&read_setup(setup)?.sweep()?)
    }

    /// The example that meets the sharper bound.
    #[wasm_bindgen(unchecked_return_type = "GuideEdge")]
    pub fn edge(gamma: f64) -> Result<JsValue> {
        plain(&GuideEdge::new(gamma)?)
    }

    /// What the lemmas of the appendices speak of.
    #[wasm_bindgen(unchecked_return_type = "GuideAppendix")]
    pub fn appendix(
        #[wasm_bindgen(unchecked_param_type = "GuideSetup")] setup: &JsValue,
    ) -> Result<JsValue> {
        plain(&read_setup(setup)?.appendix()?)
    }

    /// What the theorems speak of.
    #[wasm_bindgen(unchecked_return_type = "GuideConvergence")]
    pub fn convergence(
        #[wasm_bindgen(unchecked_param_type = "GuideSetup")] setup: &JsValue,
    ) -> Result<JsValue> {
        plain(&read_setup(setup)?.convergence()?)
    }

    /// The level sets of ℓ1 − α·ℓ2.
    #[wasm_bindgen(unchecked_return_type = "GuidePenalty")]
    pub fn penalty(alpha: f64) -> Result<JsValue> {
        plain(&GuidePenalty::new(alpha))
    }

    /// How alike the columns are.
    #[wasm_bindgen(unchecked_return_type = "GuideColumns")]
    pub fn columns(refinement: f64, seed: u32) -> Result<JsValue> {
        plain(&GuideColumns::new(refinement, seed.into())?)
    }

    /// The Lasso and DYS on one problem.
    #[wasm_bindgen(unchecked_return_type = "GuideDuel")]
    pub fn duel(refinement: f64, sparsity: usize, seed: u32) -> Result<JsValue> {
        let problem = sensing(refinement, sparsity, seed.into())?;
        plain(&GuideDuel::new(&problem)?)
    }

    /// The paper's settings for completion, and the model of their damping.
    #[wasm_bindgen(unchecked_return_type = "GuideDamper")]
    pub fn damper() -> Result<JsValue> {
        plain(&GuideDamper::new()?)
    }
}

/// @internal The completion problem of the guide's last part.
#[wasm_bindgen]
pub struct GuideRidge(Ridge);

#[wasm_bindgen]
impl GuideRidge {
    /// Generates it.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Result<GuideRidge> {
        Ridge::new().map(Self)
    }

    /// DYS with this γλ.
    #[wasm_bindgen(unchecked_return_type = "GuideCompletion")]
    pub fn dys(&self, damping: f64) -> Result<JsValue> {
        plain(&self.0.dys(damping)?)
    }

    /// DRS with this 1/(1 + γ).
    #[wasm_bindgen(unchecked_return_type = "GuideCompletion")]
    pub fn drs(&self, damping: f64) -> Result<JsValue> {
        plain(&self.0.drs(damping)?)
    }
}
