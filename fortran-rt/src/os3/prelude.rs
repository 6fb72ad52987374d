//! What code translated for Univac OS/3 imports.

pub use crate::prelude::*;
