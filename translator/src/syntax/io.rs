//! Input and output statements, all brought to the one form of a control list and items.

use super::ast::{
    FileDefinition, FileForm, IoStatement, IoVerb, KeySpec, Specifier, SpecifierValue,
    StatementKind,
};
use super::list::ListOf;
use super::parser::{Parse, Parser, is_name_character};
use crate::dialect::syntax_rules::Extension;
use crate::source::LITERAL;

/// The keywords of OPEN that take no value (VAX FORTRAN, 9.1).
const VALUELESS: [&str; 3] = ["READONLY", "SHARED", "NOSPANBLOCKS"];

/// More than any statement has different keywords.
const MOST_SPECIFIERS: usize = 100;

impl Parser<'_> {
    pub fn read(&mut self) -> Parse<StatementKind> {
        // The parenthesis of `READ ('(A)'), X` or `READ (F)//G, X` belongs to the format.
        let in_format = self.rest().starts_with(&[b'(', LITERAL, b')'])
            || self
                .after_group(self.at)
                .is_some_and(|end| self.byte(end) == b'/');
        if self.sees("(") && !in_format {
            self.transfer(IoVerb::Read)
        } else {
            self.transfer_without_unit(IoVerb::Read)
        }
    }

    /// `(control list) [,] items`
    pub fn transfer(&mut self, verb: IoVerb) -> Parse<StatementKind> {
        let positional: &[&str] = match verb {
            IoVerb::Encode | IoVerb::Decode if self.rules.encode_has_count => {
                &["COUNT", "FMT", "UNIT"]
            }
            _ => &["UNIT", "FMT"],
        };
        let specifiers = self.control_list(verb, positional)?;
        self.items(verb, specifiers)
    }

    /// `format [, items]`
    pub fn transfer_without_unit(&mut self, verb: IoVerb) -> Parse<StatementKind> {
        let format = self.specifier(verb, "FMT".into(), self.at)?;
        if !self.at_end() && !self.sees(",") {
            return self.expected("`,`");
        }
        self.items(verb, vec![format])
    }

    fn items(&mut self, verb: IoVerb, specifiers: Vec<Specifier>) -> Parse<StatementKind> {
        self.eat(",");
        let items = self
            .optional(|parser| parser.list(ListOf::Expressions))?
            .unwrap_or_default();
        Ok(StatementKind::Io(IoStatement {
            verb,
            specifiers,
            items,
        }))
    }

    /// A statement with no items, whose control list may be a bare unit.
    pub fn auxiliary(&mut self, verb: IoVerb) -> Parse<StatementKind> {
        let needs_list = matches!(
            verb,
            IoVerb::Open | IoVerb::Close | IoVerb::Inquire | IoVerb::Find | IoVerb::Delete
        );
        let is_list = self.sees("(")
            && self
                .after_group(self.at)
                .is_none_or(|end| end == self.text.len());
        let specifiers = match needs_list || is_list {
            true => self.control_list(verb, &["UNIT"])?,
            false => vec![self.specifier(verb, "UNIT".into(), self.at)?],
        };
        Ok(StatementKind::Io(IoStatement {
            verb,
            specifiers,
            items: Vec::new(),
        }))
    }

    fn control_list(&mut self, verb: IoVerb, positional: &[&str]) -> Parse<Vec<Specifier>> {
        let mut specifiers: Vec<Specifier> = Vec::new();
        self.expect("(")?;
        loop {
            let start = self.at;
            let given = |keyword: &str| specifiers.iter().any(|other| other.keyword == keyword);
            let keyword = match self.keyword(verb) {
                Some(keyword) => keyword,
                None => match positional.iter().find(|keyword| !given(keyword)) {
                    Some(&keyword) => keyword.to_owned(),
                    None => return self.expected("a specifier with a keyword"),
                },
            };
            if given(&keyword) {
                return self.fail(self.since(start), format!("{keyword} is given twice"));
            } else if specifiers.len() > MOST_SPECIFIERS {
                return self.fail(self.since(start), "no statement has this many specifiers");
            }
            specifiers.push(self.specifier(verb, keyword, start)?);
            let start = self.at;
            if self.eat("'") {
                self.require(Extension::RecordApostrophe, start)?;
                specifiers.push(self.specifier(verb, "REC".into(), start)?);
            }
            if self.eat(")") {
                return Ok(specifiers);
            } else if !self.eat(",") {
                return self.expected("`,` or `)`");
            }
        }
    }

    /// Takes `KEYWORD=`, or a keyword that stands alone, if one is here.
    fn keyword(&mut self, verb: IoVerb) -> Option<String> {
        let (start, has_value) = (self.at, self.sees_range(self.at));
        let word = self.take_while(is_name_character).to_ascii_uppercase();
        if has_value {
            self.at += 1;
            Some(if word == "EOF" { "END".into() } else { word })
        } else if verb == IoVerb::Open && VALUELESS.contains(&word.as_str()) {
            Some(word)
        } else {
            self.at = start;
            None
        }
    }

    /// The value of a specifier that began at `start`.
    fn specifier(&mut self, verb: IoVerb, keyword: String, start: usize) -> Parse<Specifier> {
        let ends = |position| matches!(self.byte(position), 0 | b',' | b')');
        let digits = self
            .rest()
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        let value = match keyword.as_str() {
            "ERR" | "END" => SpecifierValue::Label(self.label()?),
            "FMT" if digits > 0 && ends(self.at + digits) => SpecifierValue::Label(self.label()?),
            "FMT" if matches!(self.peek(), b',' | b')') => {
                self.require(Extension::EmptyFormat, start)?;
                SpecifierValue::Star
            }
            "KEY" if verb == IoVerb::Open => {
                self.require(Extension::KeyedFiles, start)?;
                SpecifierValue::Keys(self.parenthesized(|parser| parser.separated(Self::key))?)
            }
            word if VALUELESS.contains(&word) && ends(self.at) => SpecifierValue::Absent,
            _ if self.eat("*") => SpecifierValue::Star,
            _ => SpecifierValue::Expr(self.expr()?),
        };
        Ok(Specifier {
            keyword,
            value,
            span: self.since(start),
        })
    }

    /// `first:last[:type[:direction]]` (VAX FORTRAN, 9.1.15)
    fn key(&mut self) -> Parse<KeySpec> {
        let first = self.expr()?;
        self.expect(":")?;
        let last = self.expr()?;
        let integer = !self.eat(":CHARACTER") && self.eat(":INTEGER");
        let descending = !self.eat(":ASCENDING") && self.eat(":DESCENDING");
        Ok(KeySpec {
            first,
            last,
            integer,
            descending,
        })
    }

    pub fn define_file(&mut self) -> Parse<StatementKind> {
        self.separated(Self::file_definition)
            .map(StatementKind::DefineFile)
    }

    fn file_definition(&mut self) -> Parse<FileDefinition> {
        let start = self.at;
        let unit = if self.sees_name() {
            self.name()?.into()
        } else {
            self.unsigned_integer()?
        };
        let records = self.between("(", ",", Self::expr)?;
        let size = self.expr()?;
        self.expect(",")?;
        let form = match self.peek() {
            b'E' => FileForm::Formatted,
            b'U' => FileForm::Unformatted,
            b'L' => FileForm::Either,
            _ => return self.expected("E, U or L"),
        };
        self.at += 1;
        let associated = self.between(",", ")", Self::expr)?;
        Ok(FileDefinition {
            unit,
            records,
            size,
            form,
            associated,
            span: self.since(start),
        })
    }
}
