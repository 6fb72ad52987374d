//! The syntax tree: what was written, in any dialect, before names have meanings.
//!
//! A program unit is a flat list of statements. Matching DO with its terminal statement and IF
//! with END IF is left to semantics, as is telling an array element from a function reference.

mod declaration;
mod expr;
mod io;
mod statement;

pub use declaration::*;
pub use expr::*;
pub use io::*;
pub use statement::*;

use crate::diagnostic::{FileId, Span};
pub use crate::dialect::unit_options::UnitOptions;
pub use crate::source::Comment;

/// A main program, subprogram or block data.
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    /// The file that was given to the translator, even if the unit came from one that it includes.
    pub file: FileId,
    pub options: UnitOptions,
    /// Never empty. A header, if there is one, is the first; `End` is always the last.
    pub statements: Vec<Statement>,
    /// Comments after the last END of a file.
    pub trailing_comments: Vec<Comment>,
    /// A statement was reported and left out, so further errors in this unit may be spurious.
    pub has_errors: bool,
}

/// A symbolic name. It is in upper case, except in a dialect whose keywords are in lower case:
/// there it is as written, or in lower case under `fold`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// A statement label, or a reference to one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    pub value: u32,
    pub span: Span,
}
