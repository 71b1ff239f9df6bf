//! The tuned preset for completion: the forms that the table of methods can name.

mod run;
mod svt;
mod tuning;
mod validation;

use std::sync::Arc;

use crate::Result;
use crate::problems::Completion;
use crate::solvers::Options;
use crate::solvers::completion::presets::Recipe;
use crate::solvers::completion::target::Target;
use crate::solvers::driver::Prepared;
use run::Form;
pub(crate) use svt::svt;
use tuning::Choice;

/// A function that chooses the rank, the ridge and the offsets, and starts the method in this form.
macro_rules! forms {
    ($($(#[$doc:meta])* $name:ident = $form:ident,)*) => {$(
        $(#[$doc])*
        pub(crate) fn $name(recipe: &Recipe, data: &Arc<Completion>, options: &Options, progress: &mut dyn FnMut(usize)) -> Result<Prepared> {
            prepare(Form::$form, recipe, data, options, progress)
        }
    )*};
}

forms! {
    dys = Dys,
    admm = Admm,
    gradient = Gradient,
    /// For a method that takes no steering: its own steps, on the model that is chosen.
    plain = Plain,
}

fn prepare(
    form: Form,
    recipe: &Recipe,
    data: &Arc<Completion>,
    options: &Options,
    progress: &mut dyn FnMut(usize),
) -> Result<Prepared> {
    let lambda = recipe.given_lambda(options);
    let offsets = options.offsets.unwrap_or(false);
    let choice = match recipe.known_rank(data, options)? {
        Some(rank) if data.truth.is_some() => Choice {
            rank,
            lambda,
            offsets,
        },
        _ => validation::choose(data, options, lambda, progress),
    };
    run::start(
        form,
        recipe,
        Target::new(data, choice.offsets),
        options,
        &choice,
    )
}
