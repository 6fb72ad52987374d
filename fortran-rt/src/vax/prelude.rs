//! What code translated for the VAX imports.

pub use crate::prelude::*;

crate::storage::machine_dependent!(crate::storage::MachineByte<crate::machine::Vax>, i32);
