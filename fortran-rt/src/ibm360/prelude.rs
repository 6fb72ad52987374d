//! What code translated for IBM System/360 imports.

pub use crate::prelude::*;

crate::storage::machine_dependent!(crate::storage::MachineByte<crate::machine::Ibm360>, i32);
