//! What code translated for IBM System/360 imports.

pub use super::{Real4, Real8, ipow, quotient, r4, r8, remainder};
pub use crate::prelude::*;

crate::storage::machine_dependent!(crate::storage::MachineByte<crate::machine::Ibm360>, i32);
