//! Turns the bytes of source files into statements of text, with their places and comments.

mod deck;
mod decode;
mod files;
mod input;
pub mod limits;
mod line;
mod map;
mod reader;
mod render;
mod search;
mod squeeze;
mod statement;

pub use files::{Disk, Files, Memory};
pub use input::{Input, MISSING_INCLUDE};
pub use map::{SourceFile, SourceMap};
pub use reader::{BAD_LABEL_FIELD, Item};
pub use render::render;
pub use search::IncludeName;
pub use statement::{FOREIGN, LITERAL, Literal, LiteralKind, SourceStatement};

use crate::diagnostic::Span;

/// One line of comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comment {
    /// Without its marker, sequence number or trailing blanks; it may be empty. Leading blanks are
    /// kept. It holds no line ends, direction marks or other control characters.
    pub text: String,
    pub span: Span,
    /// It followed code on the same line.
    pub inline: bool,
}

/// The text with a blank for each character that could end a line, reorder it or drive a terminal.
fn printable(text: &str) -> String {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return text.to_owned();
    }
    let hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
    };
    text.replace(hidden, " ")
}
