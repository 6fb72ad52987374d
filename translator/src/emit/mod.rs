//! From structured routines and their plan to Rust text.

mod output;

pub use output::*;
