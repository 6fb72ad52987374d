//! Joins the lines of a statement, dropping blanks and setting its constants aside.
//!
//! Constants must be found here, before parsing, because inside one a blank counts and `!` starts
//! no comment. What precedes `nH` tells a Hollerith constant from `DO 10 H` and `REAL*8 H`.

use std::ops::Range;
use std::sync::Arc;

use super::statement::{FOREIGN, LITERAL, Literal, LiteralKind, SourceStatement};
use super::{SourceFile, limits, line::Form};
use crate::diagnostic::{Diagnostic, Span};
use crate::dialect::syntax_rules::Extension;

/// How far back to look for the start of a control list.
const LONGEST_UNIT: usize = 256;

/// Why the text of a line ended early, with the offset after the mark.
pub enum Stop {
    Comment(usize),
    Separator(usize),
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Code,
    Quoted(char),
    /// Just after a closing delimiter, where a second one reopens the constant.
    Closed(char),
    /// In a counted constant, with this many characters to go.
    Counted(usize),
}

pub struct Squeezer<'a> {
    pub statement: SourceStatement,
    form: Form<'a>,
    state: State,
    keeps_case: bool,
}

impl<'a> Squeezer<'a> {
    pub fn new(file: Arc<SourceFile>, form: Form<'a>) -> Self {
        let statement = SourceStatement {
            file,
            label: None,
            text: Vec::with_capacity(64),
            offsets: Vec::with_capacity(64),
            literals: Vec::new(),
            comments: Vec::new(),
            diagnostics: Vec::new(),
        };
        let keeps_case = form.rules.lower_case_keywords && !form.options.fold && !form.options.card;
        Self {
            statement,
            form,
            state: State::Code,
            keeps_case,
        }
    }

    /// Adds the statement field of a line.
    pub fn feed(&mut self, source: &str, field: Range<usize>) -> Option<Stop> {
        for (index, c) in source[field.clone()].char_indices() {
            let offset = field.start + index;
            if self.state != State::Code && self.take_into_literal(c, offset) {
                continue;
            }
            match c {
                ' ' | '\t' | '\r' | '\x0c' | '\u{a0}' => {}
                '!' => return Some(Stop::Comment(offset + 1)),
                ';' if self.form.rules.semicolon_comments => {
                    return Some(Stop::Comment(offset + 1));
                }
                ';' => return Some(Stop::Separator(offset + 1)),
                '\'' if self.ends_unit_number() => self.push(b'\'', offset),
                '"' if self.starts_octal(&source[offset + 1..field.end]) => self.push(b'"', offset),
                '\'' | '"' => {
                    self.open(LiteralKind::Quoted(c), offset, offset);
                    self.state = State::Quoted(c);
                }
                'H' | 'h' if self.open_counted(LiteralKind::Hollerith, offset) => {}
                'R' | 'r' if self.open_counted(LiteralKind::Radix50, offset) => {}
                'A'..='Z' if self.keeps_case => self.push(c.to_ascii_lowercase() as u8, offset),
                '!'..='~' => self.push(c.to_ascii_uppercase() as u8, offset),
                _ => self.push(FOREIGN, offset),
            }
        }
        None
    }

    /// Adds the blanks that fill out a short line.
    pub fn pad(&mut self, blanks: usize) {
        let Some(literal) = self.statement.literals.last_mut() else {
            return;
        };
        let taken = match self.state {
            State::Quoted(_) => blanks,
            State::Counted(left) => {
                self.state = if left > blanks {
                    State::Counted(left - blanks)
                } else {
                    State::Code
                };
                left.min(blanks)
            }
            State::Closed(_) if blanks > 0 => {
                self.state = State::Code;
                0
            }
            State::Closed(_) | State::Code => 0,
        };
        literal.text.extend(std::iter::repeat_n(' ', taken));
    }

    pub fn is_in_literal(&self) -> bool {
        matches!(self.state, State::Quoted(_) | State::Counted(_))
    }

    pub fn finish(mut self) -> SourceStatement {
        let literals = self.statement.literals.iter();
        let length =
            self.statement.text.len() + literals.map(|literal| literal.text.len()).sum::<usize>();
        if length > limits::STATEMENT_LENGTH {
            let message = format!(
                "this statement is over the limit of {} characters",
                limits::STATEMENT_LENGTH
            );
            self.refuse(self.statement.span(0..1), message);
        } else if self.is_in_literal() {
            let end = self.statement.text.len();
            let message = match self.state {
                State::Counted(_) => {
                    "the statement ends before this constant has as many characters as its count"
                }
                _ => "this character constant is not closed",
            };
            self.refuse(self.statement.span(end - 1..end), message.into());
        }
        self.statement
    }

    fn refuse(&mut self, span: Span, message: String) {
        self.statement
            .diagnostics
            .push(Diagnostic::error(span, message));
    }

    fn push(&mut self, byte: u8, offset: usize) {
        self.statement.text.push(byte);
        self.statement.offsets.push(offset as u32);
    }

    fn open(&mut self, kind: LiteralKind, start: usize, last: usize) {
        let position = self.statement.text.len();
        let end = last as u32 + 1;
        self.statement.literals.push(Literal {
            position,
            kind,
            text: String::new(),
            end,
        });
        self.push(LITERAL, start);
    }

    /// Returns whether the character belongs to the constant that is being read.
    fn take_into_literal(&mut self, c: char, offset: usize) -> bool {
        let (state, is_text) = match self.state {
            State::Quoted(delimiter) if c == delimiter => (State::Closed(c), false),
            State::Quoted(delimiter) => (State::Quoted(delimiter), true),
            State::Closed(delimiter) if c == delimiter => (State::Quoted(c), true),
            State::Counted(1) => (State::Code, true),
            State::Counted(left) => (State::Counted(left - 1), true),
            State::Closed(_) | State::Code => {
                self.state = State::Code;
                return false;
            }
        };
        self.state = state;
        if let Some(literal) = self.statement.literals.last_mut() {
            literal.text.extend(is_text.then_some(c));
            literal.end = (offset + c.len_utf8()) as u32;
        }
        true
    }

    /// Starts a Hollerith or Radix-50 constant, if the digits just read are its count.
    fn open_counted(&mut self, kind: LiteralKind, offset: usize) -> bool {
        let text = &self.statement.text;
        let start = text.len()
            - text
                .iter()
                .rev()
                .take_while(|byte| byte.is_ascii_digit())
                .take(10)
                .count();
        if start == text.len() || start == 0 {
            return false;
        }
        let before = &text[..start - 1];
        let expected = match (text[start - 1], kind) {
            (_, LiteralKind::Radix50)
                if self.in_format() || !self.form.rules.has(Extension::Radix50) =>
            {
                false
            }
            // The `*` of a length follows nothing but a keyword.
            (b'*', _) => {
                before.len() > "DOUBLEPRECISION".len()
                    || !before.iter().all(u8::is_ascii_alphabetic)
            }
            (
                b'(' | b')' | b',' | b'/' | b'=' | b'+' | b'-' | b'.' | b':' | b'<' | b'>'
                | LITERAL,
                _,
            ) => true,
            (_, LiteralKind::Hollerith) => self.in_format() || self.after_stop(start),
            _ => false,
        };
        let count = text[start..].iter().fold(0usize, |n, digit| {
            n.saturating_mul(10)
                .saturating_add(usize::from(digit - b'0'))
        });
        if !expected || count == 0 {
            return false;
        }
        let first = self.statement.offsets[start] as usize;
        self.statement.text.truncate(start);
        self.statement.offsets.truncate(start);
        self.open(kind, first, offset);
        self.state = State::Counted(count);
        true
    }

    fn in_format(&self) -> bool {
        self.statement.label.is_some() && self.statement.text.starts_with(b"FORMAT(")
    }

    /// Whether the digits at `start` are set off from a STOP or PAUSE, unlike those of a name.
    fn after_stop(&self, start: usize) -> bool {
        let before = &self.statement.text[..start];
        ends_with_keyword(before, &["STOP", "PAUSE"]) && self.statement.blanks_before(start) > 0
    }

    /// Whether an apostrophe here is that of `READ (u'r)`.
    fn ends_unit_number(&self) -> bool {
        let text = &self.statement.text;
        if !text
            .last()
            .is_some_and(|&last| last.is_ascii_alphanumeric() || b")$_".contains(&last))
        {
            return false;
        }
        let mut depth = 0;
        for (position, &byte) in text.iter().enumerate().rev().take(LONGEST_UNIT) {
            match byte {
                b'(' if depth == 0 => {
                    return ends_with_keyword(
                        &text[..position],
                        &["READ", "WRITE", "FIND", "DELETE"],
                    );
                }
                b',' | b'=' | b'\'' if depth == 0 => return false,
                b'(' => depth -= 1,
                b')' => depth += 1,
                _ => {}
            }
        }
        false
    }

    fn starts_octal(&self, rest: &str) -> bool {
        self.form.rules.has(Extension::QuoteOctal)
            && !self.in_format()
            && rest.starts_with(|c: char| c.is_digit(8))
    }
}

/// Whether the text so far is one of these keywords, alone or after a logical IF's condition.
fn ends_with_keyword(text: &[u8], keywords: &[&str]) -> bool {
    let mut before = keywords
        .iter()
        .filter_map(|keyword| text.strip_suffix(keyword.as_bytes()));
    before.any(|before| matches!(before.last(), None | Some(b')')))
}
