//! The statements that open and close a program unit, and ENTRY.

use super::ast::{Dummy, Header, StatementKind, TypeSpec};
use super::parser::{Parse, Parser, is_name_character};
use crate::diagnostic::Diagnostic;
use crate::dialect::syntax_rules::Extension;

impl Parser<'_> {
    /// Whether what follows a type makes a header, where `REAL FUNCTION F(N)` could also declare
    /// an array named FUNCTIONF.
    pub fn sees_function_header(&self) -> bool {
        let name = self.at + "FUNCTION".len();
        let mut end = self.after_name(name);
        if !self.sees("FUNCTION") || end == name {
            return false;
        }
        let set_off = self.source.blanks_before(name) > 0;
        if self.text[end..].starts_with(b"*(") {
            end = self.after_group(end + 1).unwrap_or(end);
        } else if self.byte(end) == b'*' {
            end += 1 + self.text[end + 1..]
                .iter()
                .take_while(|byte| byte.is_ascii_digit())
                .count();
        }
        match &self.text[end..] {
            [] => set_off && !self.scope.started,
            [b'(', b'0'..=b'9', ..] => false,
            [b'(', ..] if set_off => {
                !self.scope.started || self.after_group(end) == Some(self.text.len())
            }
            [b'(', dummies @ .., b')'] => {
                !self.scope.started
                    && dummies
                        .iter()
                        .all(|byte| is_name_character(byte) || b",/".contains(byte))
            }
            _ => false,
        }
    }

    pub fn function(&mut self, mut ty: Option<TypeSpec>) -> Parse<StatementKind> {
        let name = self.name()?;
        let start = self.at;
        if let Some(ty) = &mut ty
            && let Some(length) = self.length()?
        {
            self.require(Extension::LengthAfterFunctionName, start)?;
            ty.length = Some(length);
        }
        let dummies = self.dummies()?;
        if self.sees("RESULT(") {
            return self.fortran_90("a RESULT clause", self.at);
        }
        Ok(StatementKind::Function(Header { name, ty, dummies }))
    }

    /// The rest of a SUBROUTINE or ENTRY statement.
    pub fn header(&mut self) -> Parse<Header> {
        let name = self.name()?;
        Ok(Header {
            name,
            ty: None,
            dummies: self.dummies()?,
        })
    }

    fn dummies(&mut self) -> Parse<Vec<Dummy>> {
        if self.at_end() || self.eat("()") {
            return Ok(Vec::new());
        }
        self.parenthesized(|parser| parser.separated(Self::dummy))
    }

    fn dummy(&mut self) -> Parse<Dummy> {
        let start = self.at;
        if self.sees("/") {
            let name = self.between("/", "/", Self::name)?;
            self.require(Extension::ByLocationDummy, start)?;
            return Ok(Dummy::ByLocation(name));
        }
        if self.eat("&") {
            self.require(Extension::AmpersandLabel, start)?;
        } else if !self.eat("*") {
            return self.name().map(Dummy::Name);
        }
        Ok(Dummy::AlternateReturn(self.since(start)))
    }

    pub fn program(&mut self) -> Parse<StatementKind> {
        let name = self.name()?;
        let start = self.at;
        if let Some(end) = self.after_group(start).filter(|_| self.sees("(")) {
            self.at = end;
            let warning = Diagnostic::warning(
                self.since(start),
                "the files named on a PROGRAM statement are ignored",
            );
            self.warnings.push(warning);
        }
        Ok(StatementKind::Program(name))
    }

    /// The rest of END SUBROUTINE or its like, which may repeat the unit's name.
    pub fn named_end(&mut self) -> Parse<StatementKind> {
        self.optional(Self::name)?;
        Ok(StatementKind::End)
    }
}
