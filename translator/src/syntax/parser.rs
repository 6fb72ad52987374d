//! The parser's place in one statement, and the small steps that every rule is made of.

use std::collections::HashSet;

use super::ast::{Label, Name};
use super::system_modules::SystemModules;
use crate::diagnostic::{Diagnostic, Span};
use crate::dialect::Dialect;
use crate::dialect::syntax_rules::{Extension, SyntaxRules};
use crate::source::{FOREIGN, LITERAL, SourceStatement, limits};

pub type Parse<T> = Result<T, Box<Diagnostic>>;

/// The code of a diagnostic that refuses Fortran 90.
pub const FORTRAN_90: &str = "fortran-90";

/// What earlier statements of the unit say about how to read this one.
#[derive(Default)]
pub struct Scope {
    /// The unit has had a statement, so this one is no header.
    pub started: bool,
    /// It has had a statement that is certainly executable.
    pub executing: bool,
    /// The names of PARAMETERs.
    pub constants: HashSet<String>,
    /// The names given to DO, IF and SELECT CASE constructs.
    pub constructs: HashSet<String>,
    pub modules: SystemModules,
    /// The long names whose cutting has been reported.
    pub long_names: HashSet<String>,
    /// The deck is from an 026, whose label arguments are `$n`.
    pub keypunch_026: bool,
}

pub struct Parser<'a> {
    pub source: &'a SourceStatement,
    pub text: &'a [u8],
    pub at: usize,
    pub rules: &'static SyntaxRules,
    pub scope: &'a mut Scope,
    pub warnings: &'a mut Vec<Diagnostic>,
    /// The height of the expression that was parsed last.
    pub height: usize,
    /// A `>` here closes a variable format expression.
    pub in_angles: bool,
    dialect: Dialect,
    nesting: usize,
}

impl<'a> Parser<'a> {
    pub fn new(
        source: &'a SourceStatement,
        dialect: Dialect,
        scope: &'a mut Scope,
        warnings: &'a mut Vec<Diagnostic>,
    ) -> Self {
        Self {
            source,
            text: &source.text,
            at: 0,
            rules: dialect.syntax(),
            scope,
            warnings,
            height: 0,
            in_angles: false,
            dialect,
            nesting: 0,
        }
    }

    /// The byte at a position, or 0 past the end.
    pub fn byte(&self, position: usize) -> u8 {
        self.text.get(position).copied().unwrap_or(0)
    }

    pub fn peek(&self) -> u8 {
        self.byte(self.at)
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    pub fn at_end(&self) -> bool {
        self.at >= self.text.len()
    }

    pub fn sees(&self, word: &str) -> bool {
        word.bytes().next() == Some(self.peek()) && self.rest().starts_with(word.as_bytes())
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let seen = self.sees(word);
        if seen {
            self.at += word.len();
        }
        seen
    }

    pub fn expect(&mut self, word: &str) -> Parse<()> {
        if self.eat(word) {
            Ok(())
        } else {
            self.expected(&format!("`{word}`"))
        }
    }

    pub fn expect_end(&self) -> Parse<()> {
        if self.at_end() {
            Ok(())
        } else {
            self.expected("the end of the statement")
        }
    }

    /// Takes the longest run of bytes that pass a test.
    pub fn take_while(&mut self, test: fn(&u8) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.iter().take_while(|byte| test(byte)).count();
        self.at += length;
        str::from_utf8(&rest[..length]).unwrap_or_default()
    }

    /// The span from a position to here.
    pub fn since(&self, start: usize) -> Span {
        self.source.span(start..self.at)
    }

    /// The span of the next character.
    pub fn here(&self) -> Span {
        self.source.span(self.at..self.at + 1)
    }

    pub fn fail<T>(&self, span: Span, message: impl Into<String>) -> Parse<T> {
        Err(Box::new(Diagnostic::error(span, message)))
    }

    pub fn expected<T>(&self, what: &str) -> Parse<T> {
        let found = match self.peek() {
            0 => "the end of the statement".to_owned(),
            LITERAL => "a character constant".to_owned(),
            FOREIGN => format!(
                "the character U+{:04X}",
                u32::from(self.source.written(self.at))
            ),
            _ => format!("`{}`", self.source.written(self.at)),
        };
        self.fail(self.here(), format!("expected {what}, found {found}"))
    }

    /// Refuses syntax, from `start` to here, unless the dialect has it.
    pub fn require(&self, extension: Extension, start: usize) -> Parse<()> {
        if self.rules.has(extension) {
            return Ok(());
        }
        let message = format!(
            "{} is not in the `{}` dialect",
            extension.description(),
            self.dialect.name()
        );
        let options: Vec<_> = extension
            .dialects()
            .map(|dialect| format!("`--dialect {}`", dialect.name()))
            .collect();
        let error = Diagnostic::error(self.source.span(start..self.at.max(start + 1)), message);
        Err(Box::new(
            error
                .code("other-dialect")
                .help(format!("try {}", options.join(" or "))),
        ))
    }

    /// Refuses Fortran 90, from `start` to here.
    pub fn fortran_90<T>(&self, what: &str, start: usize) -> Parse<T> {
        let span = self.source.span(start..self.at.max(start + 1));
        let error = Diagnostic::error(
            span,
            format!("{what} is Fortran 90 or later, which is not translated"),
        );
        Err(Box::new(error.code(FORTRAN_90)))
    }

    /// Applies a rule that may come to be applied within itself.
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        if self.nesting == limits::NESTING {
            return self.fail(
                self.here(),
                format!(
                    "this is nested past the limit of {} levels",
                    limits::NESTING
                ),
            );
        }
        self.nesting += 1;
        let result = rule(self);
        self.nesting -= 1;
        result
    }

    /// One or more items, with commas between.
    pub fn separated<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// One or more groups up to the end of the statement, with or without commas between.
    pub fn groups<T>(&mut self, mut group: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut groups = vec![group(self)?];
        while !self.at_end() {
            self.eat(",");
            groups.push(group(self)?);
        }
        Ok(groups)
    }

    /// The members of a `/name/` group, which end at the next group.
    pub fn members<T>(&mut self, mut member: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut members = vec![member(self)?];
        while !self.sees(",/") && self.eat(",") {
            members.push(member(self)?);
        }
        Ok(members)
    }

    pub fn between<T>(
        &mut self,
        open: &str,
        close: &str,
        rule: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Parse<T> {
        self.expect(open)?;
        let inside = rule(self)?;
        self.expect(close)?;
        Ok(inside)
    }

    pub fn parenthesized<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.between("(", ")", rule)
    }

    /// What a rule reads, unless the statement ends here.
    pub fn optional<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<Option<T>> {
        if self.at_end() {
            Ok(None)
        } else {
            rule(self).map(Some)
        }
    }

    /// The first of these bytes from a position on that is outside any inner parentheses.
    pub fn find_outside(&self, from: usize, wanted: &[u8]) -> Option<usize> {
        let mut depth = 0usize;
        for (position, byte) in self.text.iter().enumerate().skip(from) {
            match byte {
                _ if depth == 0 && wanted.contains(byte) => return Some(position),
                b'(' => depth += 1,
                b')' => depth = depth.checked_sub(1)?,
                _ => {}
            }
        }
        None
    }

    /// The position after the `)` that matches the `(` at a position.
    pub fn after_group(&self, open: usize) -> Option<usize> {
        self.find_outside(open + 1, b")").map(|close| close + 1)
    }

    /// The position after the name that starts at a position, or that position if none does.
    pub fn after_name(&self, start: usize) -> usize {
        let first = self.byte(start);
        if !(first.is_ascii_alphabetic() || first == b'$' && self.rules.dollar_is_letter) {
            return start;
        }
        start
            + self.text[start..]
                .iter()
                .take_while(|byte| is_name_character(byte))
                .count()
    }

    pub fn sees_name(&self) -> bool {
        self.after_name(self.at) > self.at
    }

    /// Whether the author left a blank here, which settles what the language leaves open.
    pub fn after_blank(&self) -> bool {
        self.source.blanks_before(self.at) > 0
    }

    pub fn name(&mut self) -> Parse<Name> {
        let start = self.at;
        if !self.sees_name() {
            return self.expected("a name");
        }
        let mut text = self.take_while(is_name_character).to_owned();
        if self.rules.lower_case_keywords {
            text = text
                .bytes()
                .map(|byte| char::from(self.in_name_case(byte)))
                .collect();
        }
        let span = self.since(start);
        if text.len() > limits::NAME_LENGTH {
            return self.fail(
                span,
                format!(
                    "this name is over the limit of {} characters",
                    limits::NAME_LENGTH
                ),
            );
        }
        if let Some(length) = self
            .rules
            .significant_length
            .filter(|&length| text.len() > length)
        {
            if self.scope.long_names.insert(text.clone()) {
                let message = format!("the name `{text}` is cut to `{}`", &text[..length]);
                self.warnings
                    .push(Diagnostic::warning(span, message).code("long-name"));
            }
            text.truncate(length);
        }
        Ok(Name { text, span })
    }

    /// A letter of the statement's text in the case that names have.
    pub fn in_name_case(&self, byte: u8) -> u8 {
        let swapped = self.rules.lower_case_keywords && byte.is_ascii_alphabetic();
        if swapped { byte ^ 0x20 } else { byte }
    }

    pub fn label(&mut self) -> Parse<Label> {
        let start = self.at;
        match self.take_while(u8::is_ascii_digit) {
            "" => self.expected("a label"),
            digits => match digits.parse() {
                Ok(value @ 1..=99_999) => Ok(Label {
                    value,
                    span: self.since(start),
                }),
                _ => self.fail(self.since(start), "a label must be from 1 to 99999"),
            },
        }
    }
}

pub fn is_name_character(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$')
}
