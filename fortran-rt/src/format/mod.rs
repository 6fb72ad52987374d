//! Format specifications: their syntax, their control flow and the editing of single fields.
//!
//! Nothing here knows about units or records.

mod cache;
mod control;
mod descriptor;
mod editing;
mod parse;
pub(crate) mod read;
pub(crate) mod write;

pub(crate) use cache::Cache;
pub(crate) use control::{Control, Step};
pub(crate) use descriptor::{Code, Field, Modes, Specification, Syntax};
pub(crate) use editing::{BitSign, Editing, Letter, LogicalInput, OutOfRange};
pub use parse::Malformed;

use crate::Dialect;

/// What the translator needs to know about a valid format.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// Whether it holds quoted or Hollerith text, which a READ may replace.
    pub has_text: bool,
    /// The format with its quoted text respelled as `nH`, so that any characters fit in it.
    pub counted: Vec<u8>,
}

/// Checks a format, with its outer parentheses, by the rules that apply when it is used.
pub fn check(text: &[u8], dialect: Dialect) -> Result<Checked, Malformed> {
    let specification = parse::parse(text, dialect.rules().syntax)?;
    let mut counted = Vec::new();
    let mut copied = 0;
    for literal in &specification.literals {
        counted.extend(&text[copied..literal.source.start]);
        if !literal.text.is_empty() {
            // The comma keeps the count apart from a width before it.
            if counted
                .trim_ascii_end()
                .last()
                .is_some_and(u8::is_ascii_alphanumeric)
            {
                counted.push(b',');
            }
            counted.extend(format!("{}H", literal.text.len()).bytes());
            counted.extend(&literal.text);
        }
        copied = literal.source.end;
    }
    counted.extend(&specification.source[copied..]);
    Ok(Checked {
        has_text: !specification.literals.is_empty(),
        counted,
    })
}
