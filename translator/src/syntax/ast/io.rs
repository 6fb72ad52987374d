//! Input and output statements, FORMAT, and the options of IBM's DEBUG.

use std::ops::Range;

use super::{Expr, Label, ListItem, Name};
use crate::diagnostic::Span;

/// Any statement with a control list, in one form.
///
/// Specifiers given by position have their keywords: `UNIT`, then `FMT` (which may turn out to
/// name a NAMELIST group), and `REC` for `u'r`. `EOF` has become `END`. ENCODE and DECODE have
/// `COUNT` (except on Multics), `FMT`, and `UNIT` for the buffer. A format left empty is `*`.
/// No keyword occurs twice; whether it suits the statement is still to be checked.
#[derive(Clone, Debug, PartialEq)]
pub struct IoStatement {
    pub verb: IoVerb,
    pub specifiers: Vec<Specifier>,
    pub items: Vec<ListItem>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IoVerb {
    /// `READ f, list`, ACCEPT and INPUT have no `UNIT`.
    Read,
    Write,
    /// PRINT or TYPE. It has no `UNIT`.
    Print,
    /// It has no `UNIT`.
    Punch,
    Encode,
    Decode,
    Rewrite,
    Open,
    Close,
    Inquire,
    Rewind,
    Backspace,
    Endfile,
    Flush,
    Find,
    Delete,
    Unlock,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Specifier {
    /// In upper case in every dialect.
    pub keyword: String,
    pub value: SpecifierValue,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SpecifierValue {
    Expr(Expr),
    Star,
    /// The value of `ERR` or `END`, or of `FMT` when it is a number.
    Label(Label),
    /// READONLY, SHARED and NOSPANBLOCKS take no value.
    Absent,
    /// `KEY=(1:4:INTEGER, ...)` in OPEN.
    Keys(Vec<KeySpec>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct KeySpec {
    pub first: Expr,
    pub last: Expr,
    pub integer: bool,
    pub descending: bool,
}

/// `unit (records, size, form, associated)` in DEFINE FILE.
#[derive(Clone, Debug, PartialEq)]
pub struct FileDefinition {
    pub unit: Expr,
    pub records: Expr,
    pub size: Expr,
    pub form: FileForm,
    pub associated: Expr,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileForm {
    /// `E`
    Formatted,
    /// `U`
    Unformatted,
    /// `L`
    Either,
}

/// A FORMAT statement. Only its parentheses, literals and `<expr>`s have been checked.
#[derive(Clone, Debug, PartialEq)]
pub struct Format {
    /// From `(` to `)`, with blanks and letter case as written. Hollerith text is still `nH...`,
    /// with n changed to count the bytes of UTF-8. A `<expr>` has lost its blanks.
    pub text: String,
    /// Each `<expr>`, with its place in `text`, brackets included.
    pub expressions: Vec<(Range<usize>, Expr)>,
}

/// A DEBUG statement. An empty list of names means all of them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DebugOptions {
    pub unit: Option<Expr>,
    pub subchk: Option<Vec<Name>>,
    pub init: Option<Vec<Name>>,
    pub trace: bool,
    pub subtrace: bool,
}

impl IoStatement {
    pub fn specifier(&self, keyword: &str) -> Option<&Specifier> {
        self.specifiers.iter().find(|s| s.keyword == keyword)
    }
}
