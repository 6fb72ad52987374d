//! Turns statements of text into a tree for each program unit.
//!
//! FORTRAN has no reserved words and blanks mean nothing, so there are no tokens: a statement is
//! classified by its whole shape, and then read character by character.

pub mod ast;
mod classify;
mod constant;
mod control;
mod data;
mod declaration;
mod directive;
mod expr;
mod format;
mod guess;
mod header;
mod io;
mod list;
mod parser;
mod repeated_comments;
mod specification;
mod system_modules;
#[cfg(test)]
mod tests;
mod units;

use std::path::Path;

pub use guess::guess_dialect;
pub use repeated_comments::drop_repeated_comments;

use crate::diagnostic::Diagnostic;
use crate::options::SourceOptions;
use crate::source::{Files, SourceMap};

/// Parses a file and those it includes. A bad statement is reported and left out.
pub fn parse_file(
    path: &Path,
    options: &SourceOptions,
    files: &dyn Files,
    map: &SourceMap,
) -> (Vec<ast::Unit>, Vec<Diagnostic>) {
    let (units, mut diagnostics) = units::parse(path, options, files, map);
    guess::explain(&mut diagnostics, path, options, files, map);
    (units, diagnostics)
}
