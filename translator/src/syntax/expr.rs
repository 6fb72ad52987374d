//! Expressions, by precedence climbing, and references to names.

use super::ast::{
    Argument, BinaryOp, Expr, ExprKind, Mechanism, Reference, Substring, Suffix, UnaryOp,
};
use super::parser::{Parse, Parser};
use crate::dialect::syntax_rules::Extension;
use crate::source::{LITERAL, limits};

/// How tightly an operator binds (ANSI X3.9-1978, 6.5).
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Equivalence,
    Or,
    And,
    Not,
    Relation,
    Concatenation,
    Sum,
    Product,
    Power,
}

const DOTTED: [(&str, BinaryOp); 11] = [
    (".EQ.", BinaryOp::Eq),
    (".NE.", BinaryOp::Ne),
    (".LT.", BinaryOp::Lt),
    (".LE.", BinaryOp::Le),
    (".GT.", BinaryOp::Gt),
    (".GE.", BinaryOp::Ge),
    (".AND.", BinaryOp::And),
    (".OR.", BinaryOp::Or),
    (".EQV.", BinaryOp::Eqv),
    (".NEQV.", BinaryOp::Neqv),
    (".XOR.", BinaryOp::Neqv),
];

const MECHANISMS: [(&str, Mechanism); 3] = [
    ("%VAL", Mechanism::Value),
    ("%REF", Mechanism::Reference),
    ("%DESCR", Mechanism::Descriptor),
];

/// An operator's precedence, and the least that an operator in its right operand may have.
fn precedences(op: BinaryOp) -> (Precedence, Precedence) {
    use Precedence::*;
    match op {
        BinaryOp::Eqv | BinaryOp::Neqv => (Equivalence, Or),
        BinaryOp::Or => (Or, And),
        BinaryOp::And => (And, Not),
        BinaryOp::Eq | BinaryOp::Ne | BinaryOp::Lt | BinaryOp::Le | BinaryOp::Gt | BinaryOp::Ge => {
            (Relation, Concatenation)
        }
        BinaryOp::Concatenate => (Concatenation, Sum),
        BinaryOp::Add | BinaryOp::Subtract => (Sum, Product),
        BinaryOp::Multiply | BinaryOp::Divide => (Product, Power),
        BinaryOp::Power => (Power, Power),
    }
}

impl Parser<'_> {
    pub fn expr(&mut self) -> Parse<Expr> {
        self.nested(|parser| parser.operations(Precedence::Equivalence))
    }

    /// An expression whose operators all have at least this precedence.
    fn operations(&mut self, least: Precedence) -> Parse<Expr> {
        let start = self.at;
        let mut left = self.operand(least)?;
        while let Some((op, length)) = self.binary_operator() {
            let (precedence, in_right) = precedences(op);
            if precedence < least {
                break;
            }
            if self.peek() == b'^' {
                self.require(Extension::CaretPower, self.at)?;
            }
            self.at += length;
            let left_height = self.height;
            let right = match op {
                BinaryOp::Power => self.nested(|parser| parser.operations(in_right))?,
                _ => self.operations(in_right)?,
            };
            self.height = self.height.max(left_height);
            left = self.branch(ExprKind::Binary(op, Box::new(left), Box::new(right)), start)?;
        }
        Ok(left)
    }

    fn operand(&mut self, least: Precedence) -> Parse<Expr> {
        let start = self.at;
        let signed = match least {
            Precedence::Power if !self.rules.sign_captures_factors => Precedence::Power,
            _ => Precedence::Product,
        };
        let (op, least) = if self.eat("-") {
            (UnaryOp::Minus, signed)
        } else if self.eat("+") {
            (UnaryOp::Plus, signed)
        } else if self.eat(".NOT.") {
            (UnaryOp::Not, Precedence::Not)
        } else {
            return self.primary();
        };
        let operand = self.nested(|parser| parser.operations(least))?;
        self.branch(ExprKind::Unary(op, Box::new(operand)), start)
    }

    /// The operator here, and its length.
    fn binary_operator(&self) -> Option<(BinaryOp, usize)> {
        Some(match self.rest() {
            [b'+', ..] => (BinaryOp::Add, 1),
            [b'-', ..] => (BinaryOp::Subtract, 1),
            [b'*', b'*', ..] => (BinaryOp::Power, 2),
            [b'^', ..] => (BinaryOp::Power, 1),
            [b'*', ..] => (BinaryOp::Multiply, 1),
            [b'/', b'/', ..] => (BinaryOp::Concatenate, 2),
            [b'/', b'=', ..] => (BinaryOp::Ne, 2),
            [b'/', b')', ..] => return None,
            [b'/', ..] => (BinaryOp::Divide, 1),
            [b'=', b'=', ..] => (BinaryOp::Eq, 2),
            [b'<', b'=', ..] => (BinaryOp::Le, 2),
            [b'<', ..] => (BinaryOp::Lt, 1),
            [b'>', ..] if self.in_angles => return None,
            [b'>', b'=', ..] => (BinaryOp::Ge, 2),
            [b'>', ..] => (BinaryOp::Gt, 1),
            [b'.', ..] => return self.dotted_operator(),
            _ => return None,
        })
    }

    pub fn dotted_operator(&self) -> Option<(BinaryOp, usize)> {
        DOTTED
            .iter()
            .find(|(word, _)| self.sees(word))
            .map(|&(word, op)| (op, word.len()))
    }

    /// An expression with no operands.
    pub fn leaf(&mut self, kind: ExprKind, start: usize) -> Expr {
        self.height = 1;
        Expr {
            kind,
            span: self.since(start),
        }
    }

    /// An expression whose tallest operand has the current height.
    pub fn branch(&mut self, kind: ExprKind, start: usize) -> Parse<Expr> {
        self.height += 1;
        if self.height > limits::EXPRESSION_HEIGHT {
            let message = format!(
                "this expression is over the limit of {} operations in a row",
                limits::EXPRESSION_HEIGHT
            );
            return self.fail(self.here(), message);
        }
        Ok(Expr {
            kind,
            span: self.since(start),
        })
    }

    pub fn primary(&mut self) -> Parse<Expr> {
        let start = self.at;
        if self.sees_name() && self.byte(start + 1) != LITERAL {
            let reference = self.reference()?;
            self.branch(ExprKind::Reference(reference), start)
        } else if self.sees("(/") || self.sees("[") {
            self.fortran_90("an array constructor", start)
        } else if self.eat("(") {
            self.group(start)
        } else if self.eat("%LOC") {
            let operand = self.parenthesized(Self::expr)?;
            self.branch(ExprKind::Location(Box::new(operand)), start)
        } else {
            self.constant()
        }
    }

    /// What follows the `(` at `start`: an expression, or the parts of a complex constant.
    fn group(&mut self, start: usize) -> Parse<Expr> {
        let first = Box::new(self.expr()?);
        let first_height = self.height;
        let kind = match self.eat(",") {
            true => ExprKind::Complex(first, Box::new(self.expr()?)),
            false => ExprKind::Parenthesized(first),
        };
        self.expect(")")?;
        self.height = self.height.max(first_height);
        self.branch(kind, start)
    }

    pub fn reference(&mut self) -> Parse<Reference> {
        let start = self.at;
        let name = self.name()?;
        let mut suffixes = Vec::new();
        let mut height = 0;
        while let Some(suffix) = self.suffix()? {
            height = height.max(self.height);
            suffixes.push(suffix);
        }
        self.height = height;
        let reference = Reference {
            name,
            suffixes,
            span: self.since(start),
        };
        self.scope.modules.note_used(&reference)?;
        Ok(reference)
    }

    fn suffix(&mut self) -> Parse<Option<Suffix>> {
        let start = self.at;
        self.height = 0;
        match self.peek() {
            b'(' if self.find_outside(start + 1, b":").is_some() => {
                Ok(Some(Suffix::Substring(self.substring()?)))
            }
            b'(' => Ok(Some(Suffix::Arguments(self.arguments()?))),
            b'.' if self.dotted_operator().is_none() && self.after_name(start + 1) > start + 1 => {
                self.field().map(Some)
            }
            b'%' if self.after_name(start + 1) > start + 1 => {
                self.fortran_90("a `%` component", start)
            }
            _ => Ok(None),
        }
    }

    fn field(&mut self) -> Parse<Suffix> {
        let start = self.at;
        self.expect(".")?;
        let field = self.name()?;
        if !self.rules.has(Extension::Records) && self.dotted_operator().is_none() && self.eat(".")
        {
            return self.fail(
                self.since(start),
                format!("there is no operator `.{}.`", field.text),
            );
        }
        self.require(Extension::Records, start)?;
        Ok(Suffix::Field(field))
    }

    /// `([first]:[last])`
    pub fn substring(&mut self) -> Parse<Box<Substring>> {
        let start = self.at;
        self.expect("(")?;
        self.height = 0;
        let first = if self.sees(":") {
            None
        } else {
            Some(self.expr()?)
        };
        let first_height = self.height;
        let colon = self.eat(":");
        let last = if !colon || b":,)".contains(&self.peek()) {
            None
        } else {
            Some(self.expr()?)
        };
        if self.sees(",") || self.sees(":") {
            self.at = self.after_group(start).unwrap_or(self.at);
            return self.fortran_90("an array section", start);
        }
        self.expect(if colon { ")" } else { ":" })?;
        self.height = self.height.max(first_height);
        Ok(Box::new(Substring { first, last }))
    }

    /// Subscripts or actual arguments, with their parentheses.
    pub fn arguments(&mut self) -> Parse<Vec<Argument>> {
        self.expect("(")?;
        let mut arguments = Vec::new();
        let mut height = 0;
        let mut more = !self.sees(")");
        while more {
            arguments.push(self.argument()?);
            height = height.max(self.height);
            more = self.eat(",");
        }
        if self.sees("=") {
            return self.fortran_90("a keyword argument", self.at);
        } else if !self.eat(")") {
            return self.expected("`,` or `)`");
        }
        self.height = height;
        Ok(arguments)
    }

    fn argument(&mut self) -> Parse<Argument> {
        match self.unusual_argument()? {
            Some(argument) => Ok(argument),
            None => self.expr().map(Argument::Expr),
        }
    }

    fn unusual_argument(&mut self) -> Parse<Option<Argument>> {
        let start = self.at;
        match self.rest() {
            [b',' | b')', ..] => {
                self.require(Extension::OmittedArgument, start)?;
                return Ok(Some(Argument::Omitted(self.here())));
            }
            [b'%', ..] => {
                let Some(&(_, mechanism)) = MECHANISMS.iter().find(|(word, _)| self.eat(word))
                else {
                    return Ok(None);
                };
                return Ok(Some(Argument::Passed(
                    mechanism,
                    self.parenthesized(Self::expr)?,
                )));
            }
            [b'*', ..] => {}
            [b'&', b'0'..=b'9', ..] => self.require(Extension::AmpersandLabel, start)?,
            [b'$', b'0'..=b'9', ..] if self.scope.keypunch_026 => {}
            [b'$', b'0'..=b'9', ..] if !self.rules.dollar_is_letter => {
                self.require(Extension::DollarLabel, start)?
            }
            _ => return Ok(None),
        }
        self.at += 1;
        Ok(Some(Argument::Label(self.label()?)))
    }
}
