//! What code translated for Multics imports.

pub use crate::prelude::*;

crate::storage::machine_dependent!(crate::storage::MachineByte<crate::machine::Multics>, i32);
