//! What code translated for Multics imports.

pub use super::{Int36, Real4, Real8, fld, ilr, ils, int, ipow, irl, irs, r4, r8, with_fld};
pub use crate::prelude::*;

crate::storage::machine_dependent!(crate::storage::MachineByte<crate::machine::Multics>, Int36);
