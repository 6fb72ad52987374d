//! The part of the prelude that deals with numbers.

pub use super::{Complex, Integer as _};
pub use crate::machine::Machine;
