//! Evaluates constant expressions with the runtime's own arithmetic, so each rule exists once.

use std::cmp::Ordering;

use fortran_rt::multics::Int36;
use fortran_rt::number::fold::{self, Operator};
use fortran_rt::number::{self, Integer, Kind, Parts};

use super::context::Context;
use super::types::integer_format;
use crate::ir::{
    BinaryOp, Expr, ExprKind, IntegerFormat, Intrinsic, Real, Relation, Type, Value, VarId,
};

/// The values of the implied-DO variables of a DATA statement.
pub(super) type Bindings = [(VarId, i64)];

impl Context<'_> {
    /// The value of an expression, if it is constant and computing it is no fault.
    pub fn evaluate(&self, expr: &Expr) -> Option<Value> {
        self.evaluate_with(expr, &[])
    }

    pub fn integer_value(&self, expr: &Expr) -> Option<i64> {
        self.integer_value_with(expr, &[])
    }

    pub(super) fn integer_value_with(&self, expr: &Expr, bindings: &Bindings) -> Option<i64> {
        let format = integer_format(expr.ty)?;
        Some(format.value(self.parts(expr, bindings)?[0]))
    }

    pub(super) fn evaluate_with(&self, expr: &Expr, bindings: &Bindings) -> Option<Value> {
        let parts = |operand| self.parts(operand, bindings);
        let result = match &expr.kind {
            ExprKind::Value(value) => return Some(value.clone()),
            ExprKind::Constant(id) => {
                return Some(self.routine.constants[id.0 as usize].value.clone());
            }
            ExprKind::Place(_) => {
                let var = expr.as_variable()?;
                let binding = bindings.iter().rfind(|binding| binding.0 == var)?;
                return Some(Value::Integer(binding.1));
            }
            ExprKind::Negate(operand) => fold::negate(kind(expr.ty)?, parts(operand)?)?,
            ExprKind::Not(operand) => [!parts(operand)?[0], 0],
            ExprKind::Binary(op, left, right) => {
                let (right, left) = (parts(right)?, parts(left)?);
                binary(*op, kind(expr.ty)?, left, right)?
            }
            ExprKind::Compare(relation, left, right) => {
                let order = match kind(left.ty) {
                    None => {
                        let code = |byte| self.machine.machine.code_of(byte);
                        self.collate(left, right, bindings, code)?
                    }
                    Some(Kind::Logical) => parts(left)?.cmp(&parts(right)?),
                    Some(kind) => fold::compare(kind, parts(left)?, parts(right)?)?,
                };
                [holds(*relation, order).into(), 0]
            }
            ExprKind::Convert(operand) if operand.ty.is_logical() => parts(operand)?,
            ExprKind::Convert(operand) => {
                fold::convert(kind(operand.ty)?, parts(operand)?, kind(expr.ty)?)?
            }
            ExprKind::Concat(operands) => {
                let texts = operands.iter().map(|part| self.text(part, bindings));
                return Some(Value::Text(texts.collect::<Option<Vec<_>>>()?.concat()));
            }
            ExprKind::Intrinsic(Intrinsic::Function("char_of"), operands) => {
                let code = self.integer_value_with(&operands[0], bindings)? as u8;
                return Some(Value::Text(vec![self.machine.machine.character_of(code)]));
            }
            ExprKind::Intrinsic(function, operands) => {
                self.intrinsic_parts(*function, operands, expr.ty, bindings)?
            }
            ExprKind::Call(_) | ExprKind::Runtime(_) | ExprKind::Address(_) => return None,
        };
        value_of(result, expr.ty)
    }

    fn intrinsic_parts(
        &self,
        function: Intrinsic,
        operands: &[Expr],
        ty: Type,
        bindings: &Bindings,
    ) -> Option<Parts> {
        let first = operands.first()?;
        let name = match function {
            Intrinsic::Length => return Some([first.ty.size()?.into(), 0]),
            Intrinsic::Method(name)
            | Intrinsic::Function(name)
            | Intrinsic::Typed(name)
            | Intrinsic::Field(name) => name,
        };
        let Some(own) = kind(first.ty) else {
            return Some([self.text_function(name, operands, bindings)? as u128, 0]);
        };
        let value = self.parts(first, bindings)?;
        let count = || self.integer_value_with(&operands[1], bindings);
        let with_second =
            |op| fold::arithmetic(own, op, value, self.parts(&operands[1], bindings)?);
        match name {
            "bof_add" => with_second(Operator::Add),
            "bof_sub" => with_second(Operator::Subtract),
            "re" => Some([value[0], 0]),
            "im" => Some([value[1], 0]),
            "rounded" | "truncated" => Some(value),
            "cmplx" => Some([value[0], self.parts(&operands[1], bindings)?[0]]),
            "pow" | "ipow" => fold::power(own, value, count()?),
            "btest" => Some([value[0].checked_shr(count()?.try_into().ok()?)? & 1, 0]),
            "nint" => fold::convert(own, fold::function(own, "round", &[value])?, kind(ty)?),
            "ishft" | "ishftc" | "ibits" | "ibset" | "ibclr" | "shiftl" | "shiftr" | "shifta" => {
                let count = |operand| self.integer_value_with(operand, bindings);
                let counts: Vec<_> = operands[1..].iter().map(count).collect::<Option<_>>()?;
                let function = match integer_format(ty)? {
                    IntegerFormat::Bits8 => bit_function::<i8>,
                    IntegerFormat::Bits16 => bit_function::<i16>,
                    IntegerFormat::Bits32 => bit_function::<i32>,
                    IntegerFormat::Bits36 => bit_function::<Int36>,
                    _ => bit_function::<i64>,
                };
                function(name, value, &counts)
            }
            _ => {
                let alike = |operand: &Expr| {
                    fold::convert(kind(operand.ty)?, self.parts(operand, bindings)?, own)
                };
                let others = operands[1..].iter().map(alike);
                let arguments: Option<Vec<_>> = [Some(value)].into_iter().chain(others).collect();
                fold::function(own, name, &arguments?)
            }
        }
    }

    fn text_function(&self, name: &str, operands: &[Expr], bindings: &Bindings) -> Option<usize> {
        let text = self.text(&operands[0], bindings)?;
        let relation = match name {
            "ichar" => return Some(self.machine.machine.code_of(*text.first()?).into()),
            "len_trim" => return Some(without_trailing_blanks(&text).len()),
            "index" => {
                let wanted = self.text(&operands[1], bindings)?;
                let found = (0..=text.len()).find(|at| text[*at..].starts_with(&wanted));
                return Some(found.map_or(0, |at| at + 1));
            }
            "lge" => Relation::GreaterOrEqual,
            "lgt" => Relation::Greater,
            "lle" => Relation::LessOrEqual,
            "llt" => Relation::Less,
            _ => return None,
        };
        let order = self.collate(&operands[0], &operands[1], bindings, |ascii| ascii)?;
        Some(holds(relation, order).into())
    }

    fn collate(
        &self,
        left: &Expr,
        right: &Expr,
        bindings: &Bindings,
        code: impl Fn(u8) -> u8,
    ) -> Option<Ordering> {
        let (mut left, mut right) = (self.text(left, bindings)?, self.text(right, bindings)?);
        let length = left.len().max(right.len());
        left.resize(length, b' ');
        right.resize(length, b' ');
        Some((left.into_iter().map(&code)).cmp(right.into_iter().map(&code)))
    }

    fn text(&self, expr: &Expr, bindings: &Bindings) -> Option<Vec<u8>> {
        match self.evaluate_with(expr, bindings)? {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    fn parts(&self, expr: &Expr, bindings: &Bindings) -> Option<Parts> {
        self.parts_of(&self.evaluate_with(expr, bindings)?, expr.ty)
    }

    /// A value in the runtime's representation of its type.
    pub(super) fn parts_of(&self, value: &Value, ty: Type) -> Option<Parts> {
        Some(match value {
            Value::Integer(value) => [integer_format(ty)?.bits_of(*value), 0],
            Value::Real(real) => [real.bits, 0],
            Value::Complex(parts) => [parts.0.bits, parts.1.bits],
            Value::Logical(value) => [(*value).into(), 0],
            Value::Hollerith(text) => self.machine.machine.text_parts(kind(ty)?, text),
            Value::Bits(bits) => [*bits, 0],
            Value::Text(_) | Value::Record => return None,
        })
    }
}

pub(super) fn kind(ty: Type) -> Option<Kind> {
    match ty {
        Type::Integer(format) => Some(Kind::Integer(format)),
        Type::Real(format) => Some(Kind::Real(format)),
        Type::Complex(format) => Some(Kind::Complex(format)),
        Type::Logical(_) => Some(Kind::Logical),
        Type::Character(_) | Type::Record(_) | Type::Void => None,
    }
}

pub(super) fn value_of(parts: Parts, ty: Type) -> Option<Value> {
    let [first, second] = parts.map(|bits| Real {
        bits,
        spelling: None,
    });
    Some(match ty {
        Type::Integer(format) => Value::Integer(format.value(format.bits_of(parts[0] as i64))),
        Type::Real(_) => Value::Real(first),
        Type::Complex(_) => Value::Complex(Box::new((first, second))),
        Type::Logical(_) => Value::Logical(parts[0] & 1 != 0),
        Type::Character(_) | Type::Record(_) | Type::Void => return None,
    })
}

pub(super) fn without_trailing_blanks(text: &[u8]) -> &[u8] {
    let last = text.iter().rposition(|byte| *byte != b' ');
    &text[..last.map_or(0, |last| last + 1)]
}

fn binary(op: BinaryOp, kind: Kind, left: Parts, right: Parts) -> Option<Parts> {
    let operator = match op {
        BinaryOp::And | BinaryOp::Both => return Some([left[0] & right[0], 0]),
        BinaryOp::Or | BinaryOp::Either => return Some([left[0] | right[0], 0]),
        BinaryOp::Xor => return Some([left[0] ^ right[0], 0]),
        BinaryOp::Add => Operator::Add,
        BinaryOp::Subtract => Operator::Subtract,
        BinaryOp::Multiply => Operator::Multiply,
        BinaryOp::Divide => Operator::Divide,
        BinaryOp::Remainder => Operator::Remainder,
    };
    fold::arithmetic(kind, operator, left, right)
}

fn bit_function<T: Integer>(name: &str, word: Parts, counts: &[i64]) -> Option<Parts> {
    let word = T::from_parts(word);
    let result = match (name, counts) {
        ("ishft", &[count]) => number::ishft(word, count),
        ("shiftl", &[count]) => number::shiftl(word, count),
        ("shiftr", &[count]) => number::shiftr(word, count),
        ("shifta", &[count]) => number::shifta(word, count),
        ("ibset", &[position]) => number::ibset(word, position),
        ("ibclr", &[position]) => number::ibclr(word, position),
        ("ibits", &[position, length]) => number::ibits(word, position, length),
        ("ishftc", &[count, size]) => number::ishftc(word, count, size),
        _ => return None,
    };
    Some(result.to_parts())
}

fn holds(relation: Relation, order: Ordering) -> bool {
    match relation {
        Relation::Less => order.is_lt(),
        Relation::LessOrEqual => order.is_le(),
        Relation::Equal => order.is_eq(),
        Relation::NotEqual => order.is_ne(),
        Relation::GreaterOrEqual => order.is_ge(),
        Relation::Greater => order.is_gt(),
    }
}
