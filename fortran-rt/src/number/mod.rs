//! Numbers: their formats, their conversions and the intrinsic functions on them.

mod complex;
#[doc(hidden)]
pub mod decimal;
mod encoding;
mod format;
mod integer;
pub(crate) mod prelude;
mod scalar;
mod wide;

pub use complex::Complex;
pub use format::{IntegerFormat, RealFormat};
pub use integer::Integer;
pub use scalar::{FromParts, Kind, Parts, Scalar};

pub(crate) use format::Family;
pub(crate) use scalar::{Sealed, scalar};
pub(crate) use wide::Wide;
