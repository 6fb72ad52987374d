//! Numbers: their formats, their conversions and the intrinsic functions on them.

mod bits;
mod complex;
mod convert;
#[doc(hidden)]
pub mod decimal;
mod encoding;
mod format;
#[doc(hidden)]
pub mod indicators;
pub(crate) mod integer;
mod intrinsics;
mod library;
mod math;
mod native;
pub(crate) mod power;
pub(crate) mod prelude;
mod real;
pub(crate) mod scalar;
pub(crate) mod wide;

pub use bits::*;
pub use complex::Complex;
pub use convert::{Number, Signed, transfer};
pub use format::{IntegerFormat, RealFormat};
pub use integer::Integer;
pub use intrinsics::*;
pub use power::ipow;
pub use real::Real;
pub use scalar::{FromParts, Kind, Parts, Scalar};

pub(crate) use format::Family;
pub(crate) use real::Representation;
pub(crate) use scalar::{Sealed, scalar};
pub(crate) use wide::Wide;
