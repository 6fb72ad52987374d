//! What code translated for the VAX imports.

pub use super::{Real4, Real8, Real16, RealG, ipow, r4, r8, r16, rg};
pub use crate::prelude::*;

crate::storage::machine_dependent!(crate::storage::MachineByte<crate::machine::Vax>, i32);
