//! Terms of an objective, for JavaScript.
