//! What code translated for the native machine imports.

pub use crate::number::prelude::*;
