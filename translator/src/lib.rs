//! Translates legacy FORTRAN to idiomatic, safe Rust.

#![forbid(unsafe_code)]

mod analysis;
mod diagnostic;
mod dialect;
mod emit;
mod ir;
mod options;
mod package;
mod semantics;
mod source;
mod structure;
mod syntax;
mod target;

pub use dialect::Dialect;
pub use target::Target;
