//! What code translated for the VAX imports.

pub use crate::prelude::*;
