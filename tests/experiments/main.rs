//! The paper's experiments: their plans, trials and tables.
#![cfg(not(target_arch = "wasm32"))]

mod misprints;
mod record;
mod tables;
mod trials;
