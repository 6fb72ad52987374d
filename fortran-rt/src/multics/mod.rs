//! The numbers of Multics.

pub mod prelude;
