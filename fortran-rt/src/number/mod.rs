//! Numbers: their formats, their conversions and the intrinsic functions on them.

mod format;

pub use format::{IntegerFormat, RealFormat};
