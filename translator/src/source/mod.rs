//! Turns the bytes of source files into statements of text, with their places and comments.

use crate::diagnostic::Span;

/// One line of comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comment {
    /// Without its marker, sequence number or trailing blanks; it may be empty. Leading blanks are
    /// kept. It holds no line ends or other control characters.
    pub text: String,
    pub span: Span,
    /// It followed code on the same line.
    pub inline: bool,
}
