//! Numbers: their formats, their conversions and the intrinsic functions on them.

mod bits;
mod complex;
mod convert;
#[doc(hidden)]
pub mod decimal;
#[cfg(any(
    feature = "ibm360",
    feature = "vax",
    feature = "multics",
    feature = "quad"
))]
pub(crate) mod emulated;
mod encoding;
mod errdef;
#[cfg(feature = "fold")]
#[doc(hidden)]
pub mod fold;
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
pub(crate) mod real;
pub(crate) mod scalar;
pub(crate) mod wide;

pub use bits::*;
pub use complex::Complex;
pub use convert::{Number, Signed, transfer};
#[cfg(any(
    feature = "ibm360",
    feature = "vax",
    feature = "multics",
    feature = "quad"
))]
pub use emulated::ParseRealError;
pub use format::{IntegerFormat, RealFormat};
pub use integer::Integer;
pub use intrinsics::*;
pub use power::ipow;
pub use real::Real;
pub use scalar::{FromParts, Kind, Parts, Scalar};

pub(crate) use format::Family;
pub(crate) use scalar::{Sealed, scalar};
pub(crate) use wide::Wide;
