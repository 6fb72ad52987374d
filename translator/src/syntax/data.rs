//! DATA statements, and the same lists of values in type statements.

use super::ast::{DataSet, DataValue, Expr, ExprKind, StatementKind, UnaryOp};
use super::list::ListOf;
use super::parser::{Parse, Parser};
use crate::dialect::syntax_rules::Extension;

impl Parser<'_> {
    pub fn data(&mut self) -> Parse<StatementKind> {
        let sets = self.groups(|parser| {
            let start = parser.at;
            let objects = parser.list(ListOf::Objects)?;
            let values = parser.data_values()?;
            Ok(DataSet {
                objects,
                values,
                span: parser.since(start),
            })
        })?;
        Ok(StatementKind::Data(sets))
    }

    /// `/ [repeat *] value, ... /`
    pub fn data_values(&mut self) -> Parse<Vec<DataValue>> {
        self.expect("/")?;
        let values = self.separated(|parser| {
            let first = parser.signed_value()?;
            let is_count = matches!(first.kind, ExprKind::Integer(_)) || first.as_name().is_some();
            Ok(match is_count && parser.eat("*") {
                true => DataValue {
                    repeat: Some(first),
                    value: parser.signed_value()?,
                },
                false => DataValue {
                    repeat: None,
                    value: first,
                },
            })
        })?;
        if self.eat("/") {
            Ok(values)
        } else {
            self.expected("`,` or `/`")
        }
    }

    fn signed_value(&mut self) -> Parse<Expr> {
        let start = self.at;
        let op = if self.eat("-") {
            UnaryOp::Minus
        } else if self.eat("+") {
            UnaryOp::Plus
        } else {
            return self.value();
        };
        let operand = self.value()?;
        self.branch(ExprKind::Unary(op, Box::new(operand)), start)
    }

    /// A constant. Some that only DATA has look like names, and yield to a PARAMETER of that name.
    fn value(&mut self) -> Parse<Expr> {
        let start = self.at;
        let end = self.after_name(start);
        let word = &self.text[start..end];
        let extension = match word {
            _ if !matches!(self.byte(end), b',' | b'/') => return self.primary(),
            [b'T' | b'F'] => Extension::LogicalLetterData,
            [b'Z', digits @ ..]
                if !digits.is_empty() && digits.iter().all(u8::is_ascii_hexdigit) =>
            {
                Extension::HexadecimalData
            }
            [b'O', digits @ ..] if !digits.is_empty() && digits.iter().all(u8::is_ascii_digit) => {
                Extension::OctalData
            }
            _ => return self.primary(),
        };
        let name: String = word
            .iter()
            .map(|&byte| char::from(self.in_name_case(byte)))
            .collect();
        if self.scope.constants.contains(&name) {
            return self.primary();
        }
        self.at = end;
        self.require(extension, start)?;
        let kind = match extension {
            Extension::HexadecimalData => self.bits(&name[1..], 16, start)?,
            Extension::OctalData => self.bits(&name[1..], 8, start)?,
            _ => ExprKind::Logical(word == b"T"),
        };
        Ok(self.leaf(kind, start))
    }
}
