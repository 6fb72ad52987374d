//! What code translated for IBM System/360 imports.

pub use crate::prelude::*;
