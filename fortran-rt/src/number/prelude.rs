//! The part of the prelude that deals with numbers.

pub use super::bits::*;
pub use super::intrinsics::*;
pub use super::{Complex, Integer as _, Number as _, Real as _, ipow, transfer};
pub use crate::machine::Machine;
#[cfg(feature = "quad")]
pub use crate::quad::{Quad, quad};
