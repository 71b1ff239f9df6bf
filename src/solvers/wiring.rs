//! From the table of methods and a preset to a method that is ready to step.

use super::driver::Prepared;
use super::methods::{Method, table};
use super::options::{Options, Preset};
use crate::problems::{Kind, Problem};
use crate::{Error, Result};

/// One problem's cell of a row: what the recipe and its tuned form make of the options.
macro_rules! cell {
    (sensing, $recipe:path, $tuned:ident, $problem:ident, $options:ident, $progress:ident) => {
        if let Kind::Sensing(data) = &$problem.0 {
            use super::sensing::*;
            use super::tuned::sensing::{engine, prepare};
            return match $options.preset {
                Preset::Paper => $recipe.paper(data, $options),
                Preset::Proven => $recipe.proven(data, $options),
                Preset::Tuned => prepare(&$recipe, engine::$tuned, data, $options),
            };
        }
    };
    (completion, $recipe:path, $tuned:ident, $problem:ident, $options:ident, $progress:ident) => {
        if let Kind::Completion(data) = &$problem.0 {
            use super::completion::*;
            use super::tuned::completion as tuned;
            return match $options.preset {
                Preset::Paper => $recipe.paper(data, $options),
                Preset::Proven => $recipe.proven(data, $options),
                Preset::Tuned => {
                    tuned::prepare(&$recipe, tuned::Form::$tuned, data, $options, $progress)
                }
            };
        }
    };
}

macro_rules! wire {
    ($($(#[$doc:meta])* $variant:ident = $key:literal, $name:literal {
        colours: $colours:expr, step: $step:tt, terms: $terms:literal,
        $($kind:ident: $recipe:path, tuned: $tuned:ident $for_the_page:tt)*
    })*) => {
        /// `progress` hears each rank that the tuned preset tries.
        pub(super) fn prepare(problem: &Problem, options: &Options, progress: &mut dyn FnMut(usize)) -> Result<Prepared> {
            match options.method {
                $(Method::$variant => { $(cell!($kind, $recipe, $tuned, problem, options, progress);)* })*
            }
            Err(wrong_problem(problem, options.method))
        }
    };
}

table!(wire);

fn wrong_problem(problem: &Problem, method: Method) -> Error {
    let kind = match problem.0 {
        Kind::Sensing(_) => "sensing",
        Kind::Completion(_) => "completion",
    };
    let wanted = format!("one of {} for a {kind} problem", Method::names_for(kind));
    Error::must_be("method", wanted, method)
}
