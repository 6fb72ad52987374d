//! Translates legacy FORTRAN to idiomatic, safe Rust.
//!
//! This library is for build scripts: see [`Build`]. The rest of Ferrotran is the `ferrotran`
//! command, which a build script can leave out with `default-features = false`.

#![forbid(unsafe_code)]
// The stages also give what only the commands read: figures, outlines, packages, guesses.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod analysis;
mod diagnostic;
mod dialect;
mod emit;
mod figures;
#[doc(hidden)]
pub mod fuzzing;
mod ir;
mod machine_constants;
mod options;
mod outline;
mod package;
mod pipeline;
mod semantics;
mod source;
mod structure;
mod syntax;
mod target;

pub use dialect::Dialect;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use package::cli::main as command_line;
pub use package::{Build, Error, FileOptions};
pub use target::Target;
