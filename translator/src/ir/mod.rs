//! The typed intermediate representation: routines as flow graphs over typed variables.
//!
//! No dialect rule survives into it. Sizes and offsets are in the target's own bytes.

mod access;
mod expr;
mod flow;
mod record;
mod rewrite;
mod routine;
mod runtime;
mod types;

pub use access::*;
pub use expr::*;
pub use flow::*;
pub use record::*;
pub use routine::*;
pub use runtime::*;
pub use types::*;
