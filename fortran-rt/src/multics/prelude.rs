//! What code translated for Multics imports.

pub use crate::prelude::*;
