//! A statement's text in the form that the parser reads: joined, without blanks, and in one case.

use std::ops::Range;
use std::sync::Arc;

use super::{Comment, SourceFile};
use crate::diagnostic::{Diagnostic, Span};

/// Stands in the text for a whole quoted, Hollerith or Radix-50 constant.
pub const LITERAL: u8 = 1;
/// Stands in the text for a character that is not printable ASCII.
pub const FOREIGN: u8 = 2;

#[derive(Debug)]
pub struct SourceStatement {
    pub file: Arc<SourceFile>,
    pub label: Option<(u32, Span)>,
    /// ASCII, with keywords in upper case. Where case matters, both cases have changed places.
    pub text: Vec<u8>,
    /// Where each byte of `text` came from in the file.
    pub offsets: Vec<u32>,
    pub literals: Vec<Literal>,
    pub comments: Vec<Comment>,
    /// What was wrong with its lines. If any of these is an error, the text is not worth parsing.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Debug)]
pub struct Literal {
    /// The place of its [`LITERAL`] in the statement's text.
    pub position: usize,
    pub kind: LiteralKind,
    pub text: String,
    /// The offset in the file just after it.
    pub end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiteralKind {
    /// With its delimiter.
    Quoted(char),
    Hollerith,
    Radix50,
}

impl SourceStatement {
    /// The literal whose [`LITERAL`] is at a position.
    pub fn literal(&self, position: usize) -> Option<&Literal> {
        let found = self
            .literals
            .binary_search_by_key(&position, |literal| literal.position);
        found.ok().map(|index| &self.literals[index])
    }

    /// Where a part of the text is in the file. An empty part is just after what precedes it.
    pub fn span(&self, range: Range<usize>) -> Span {
        let end = match range.end.min(self.text.len()).checked_sub(1) {
            Some(last) => self.end_of(last),
            None => self.offsets.first().copied().unwrap_or_default(),
        };
        let start = self
            .offsets
            .get(range.start)
            .map_or(end, |&start| start.min(end));
        Span {
            file: self.file.id,
            start,
            end,
        }
    }

    pub fn whole_span(&self) -> Span {
        self.span(0..self.text.len())
    }

    /// The character at a position, as it was written.
    pub fn written(&self, position: usize) -> char {
        let rest = &self.file.text[self.offsets[position] as usize..];
        rest.chars().next().unwrap_or(' ')
    }

    /// How many blanks stood just before a position, on the same line.
    pub fn blanks_before(&self, position: usize) -> usize {
        let (Some(previous), Some(&offset)) = (position.checked_sub(1), self.offsets.get(position))
        else {
            return 0;
        };
        let gap = self
            .file
            .text
            .get(self.end_of(previous) as usize..offset as usize);
        gap.filter(|gap| !gap.contains('\n'))
            .map_or(0, |gap| gap.chars().count())
    }

    fn end_of(&self, position: usize) -> u32 {
        match self.text[position] {
            LITERAL => self.literal(position).map_or(0, |literal| literal.end),
            FOREIGN => self.offsets[position] + self.written(position).len_utf8() as u32,
            _ => self.offsets[position] + 1,
        }
    }
}
