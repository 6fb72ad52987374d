//! The numbers of the VAX.

pub mod prelude;
