//! What code translated for the native machine imports.

pub use std::cell::Cell;
pub use std::cmp::Ordering::{Equal, Greater, Less};

pub use crate::number::prelude::*;
pub use crate::storage::{Load, Store, cells};
