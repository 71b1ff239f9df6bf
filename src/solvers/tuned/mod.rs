//! The tuned preset: our own heuristics, built on top of the plain methods. None of it is the
//! paper's, and no theorem covers it.

pub(super) mod completion;
pub(super) mod sensing;
