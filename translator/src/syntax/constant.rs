//! Constants. Their digits are kept, for the target to round.

use super::ast::{BitsLiteral, ExponentLetter, Expr, ExprKind, RealLiteral};
use super::parser::{Parse, Parser, is_name_character};
use crate::dialect::syntax_rules::Extension;
use crate::source::{LITERAL, Literal, LiteralKind};

/// The most characters of a Radix-50 constant (VAX FORTRAN, B.3).
const RADIX_50_LENGTH: usize = 12;

fn radix_of(letter: u8) -> Option<u32> {
    match letter.to_ascii_uppercase() {
        b'B' => Some(2),
        b'O' => Some(8),
        b'X' | b'Z' => Some(16),
        _ => None,
    }
}

impl<'a> Parser<'a> {
    pub fn constant(&mut self) -> Parse<Expr> {
        let start = self.at;
        let kind = match *self.rest() {
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.number()?,
            [LITERAL, ..] => return self.literal_constant(),
            [letter, LITERAL, ..] if letter.is_ascii_alphabetic() => {
                self.at += 1;
                let (Some(radix), Some(literal)) = (radix_of(letter), self.quoted()) else {
                    return self.fail(
                        self.source.span(start + 1..start + 2),
                        "expected an operator before this constant",
                    );
                };
                self.bits(&literal.text, radix, start)?
            }
            [b'"', ..] => {
                self.at += 1;
                let digits = self.take_while(u8::is_ascii_digit);
                let value = self.bit_pattern(digits, 8, start)?.value;
                ExprKind::Integer(value.try_into().unwrap_or(u64::MAX))
            }
            _ if self.eat(".TRUE.") => ExprKind::Logical(true),
            _ if self.eat(".FALSE.") => ExprKind::Logical(false),
            _ => return self.expected("an expression"),
        };
        Ok(self.leaf(kind, start))
    }

    /// Digits alone, where a letter after them starts a name: `REAL*8 D1`.
    pub fn unsigned_integer(&mut self) -> Parse<Expr> {
        let start = self.at;
        match self.take_while(u8::is_ascii_digit) {
            "" => self.expected("an integer"),
            digits => Ok(self.leaf(integer(digits), start)),
        }
    }

    /// Takes the quoted constant here, if there is one.
    pub fn quoted(&mut self) -> Option<&'a Literal> {
        let literal = self.source.literal(self.at);
        let literal = literal.filter(|literal| matches!(literal.kind, LiteralKind::Quoted(_)))?;
        self.at += 1;
        Some(literal)
    }

    fn number(&mut self) -> Parse<ExprKind> {
        let start = self.at;
        let whole = self.take_while(u8::is_ascii_digit);
        // The point of `1.EQ.N` is the operator's.
        let point = self.dotted_operator().is_none() && self.eat(".");
        let fraction = self.take_while(u8::is_ascii_digit);
        let exponent = self.exponent();
        if self.eat("_") {
            self.take_while(is_name_character);
            return self.fortran_90("a constant with a kind", start);
        } else if point || exponent.is_some() {
            return Ok(ExprKind::Real(RealLiteral {
                whole: whole.into(),
                fraction: fraction.into(),
                exponent,
            }));
        } else if self.sees("R") && self.text.starts_with(b"DATA") {
            self.require(Extension::Radix50, start)?;
        }
        Ok(integer(whole))
    }

    fn exponent(&mut self) -> Option<(ExponentLetter, i32)> {
        let letter = match self.peek().to_ascii_uppercase() {
            b'E' => ExponentLetter::E,
            b'D' => ExponentLetter::D,
            b'Q' => ExponentLetter::Q,
            _ => return None,
        };
        let sign = self.byte(self.at + 1);
        let digits = self.at + 1 + usize::from(matches!(sign, b'+' | b'-'));
        if !self.byte(digits).is_ascii_digit() {
            return None;
        }
        self.at = digits;
        let power = self
            .take_while(u8::is_ascii_digit)
            .parse()
            .unwrap_or(i32::MAX);
        Some((letter, if sign == b'-' { -power } else { power }))
    }

    fn literal_constant(&mut self) -> Parse<Expr> {
        let start = self.at;
        let Some(Literal { kind, text, .. }) = self.source.literal(start) else {
            return self.expected("a constant");
        };
        self.at += 1;
        let radix = radix_of(self.peek()).filter(|_| self.after_name(self.at) == self.at + 1);
        let kind = match (kind, radix) {
            (LiteralKind::Hollerith, _) => ExprKind::Hollerith(text.clone().into_bytes()),
            (LiteralKind::Radix50, _) => self.radix_50(text, start)?,
            (LiteralKind::Quoted(_), Some(radix)) => {
                self.at += 1;
                self.bits(text, radix, start)?
            }
            (LiteralKind::Quoted(_), None) if self.sees("(") => {
                let range = self.substring()?;
                return self.branch(
                    ExprKind::ConstantSubstring(text.clone().into_bytes(), range),
                    start,
                );
            }
            (LiteralKind::Quoted(_), None) => ExprKind::Character(text.clone().into_bytes()),
        };
        Ok(self.leaf(kind, start))
    }

    fn radix_50(&self, text: &str, start: usize) -> Parse<ExprKind> {
        let in_set = |byte: u8| byte.is_ascii_alphanumeric() || b" $.".contains(&byte);
        if text.len() > RADIX_50_LENGTH || !text.bytes().all(in_set) {
            let message = format!(
                "a Radix-50 constant holds at most {RADIX_50_LENGTH} letters, digits, blanks, `$` and `.`"
            );
            return self.fail(self.since(start), message);
        }
        Ok(ExprKind::Radix50(text.to_ascii_uppercase().into_bytes()))
    }

    /// The typeless constant, written from `start` to here, that has these digits.
    pub fn bits(&self, digits: &str, radix: u32, start: usize) -> Parse<ExprKind> {
        self.bit_pattern(digits, radix, start).map(ExprKind::Bits)
    }

    fn bit_pattern(&self, digits: &str, radix: u32, start: usize) -> Parse<BitsLiteral> {
        let digits = digits.replace(' ', "");
        if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
            return self.fail(
                self.since(start),
                format!("this constant must be digits in base {radix}"),
            );
        }
        match u128::from_str_radix(&digits, radix) {
            Ok(value) => Ok(BitsLiteral {
                value,
                radix,
                digits: digits.len() as u32,
            }),
            Err(_) => self.fail(self.since(start), "this constant has more than 128 bits"),
        }
    }
}

fn integer(digits: &str) -> ExprKind {
    ExprKind::Integer(digits.parse().unwrap_or(u64::MAX))
}
