//! Terms of an objective.
