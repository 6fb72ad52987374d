//! The numbers of Univac OS/3.

pub mod prelude;
