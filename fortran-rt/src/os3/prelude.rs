//! What code translated for Univac OS/3 imports.

pub use super::{
    Real4, Real8, bof_add, bof_div, bof_rem, bof_sub, ipow, quotient, r4, r8, remainder,
};
pub use crate::prelude::*;

crate::storage::machine_dependent!(crate::storage::MachineByte<crate::machine::Os3>, i32);
