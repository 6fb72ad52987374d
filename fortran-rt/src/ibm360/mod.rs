//! The numbers of IBM System/360.

pub mod prelude;
