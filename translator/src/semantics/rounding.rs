//! Constant operations that gfortran rounds once, where run time would round several times.
//!
//! Only these are folded in executable code, and only when the bits would differ, so that the
//! author's expression survives wherever it can.

use super::context::Context;
use super::convert::literal;
use super::types::part_format;
use crate::ir::{Expr, ExprKind, Intrinsic, RealFormat, Type, Value};

/// Applies a method of `f32` or `f64` by its name, as the translated program would.
macro_rules! at_run_time {
    ($name:expr, $operands:expr, [$($unary:ident)*], [$($binary:ident)*]) => {
        match ($name, $operands) {
            $((stringify!($unary), &[x]) => Some(u128::from(x.$unary().to_bits())),)*
            $((stringify!($binary), &[x, y]) => Some(u128::from(x.$binary(y).to_bits())),)*
            _ => None,
        }
    };
    ($name:expr, $operands:expr) => {
        at_run_time!(
            $name,
            $operands,
            [exp ln log10 sin cos tan asin acos atan sinh cosh tanh],
            [atan2 powf]
        )
    };
}

impl Context<'_> {
    pub(super) fn rounded_once(&self, expr: Expr) -> Expr {
        let follows_gfortran = self.rules.home.is_none()
            && matches!(
                part_format(expr.ty),
                Some(RealFormat::Ieee32 | RealFormat::Ieee64)
            );
        match follows_gfortran.then(|| self.precisely(&expr)).flatten() {
            Some(value) if self.late_value(&expr).is_some_and(|late| late != value) => {
                literal(value, expr.ty)
            }
            _ => expr,
        }
    }

    /// The value of an operation on constants, worked out in quadruple precision.
    fn precisely(&self, expr: &Expr) -> Option<Value> {
        let precise = |ty| match ty {
            Type::Real(_) => Type::Real(RealFormat::Ieee128),
            Type::Complex(_) => Type::Complex(RealFormat::Ieee128),
            _ => ty,
        };
        let converted = |operand, ty| Expr::new(ExprKind::Convert(Box::new(operand)), ty);
        let widened = |operand: &Expr| {
            let value = literal(self.evaluate(operand)?, operand.ty);
            Some(converted(value, precise(operand.ty)))
        };
        let kind = match &expr.kind {
            ExprKind::Intrinsic(function, operands) => {
                let operands = operands.iter().rev().map(widened);
                let mut operands: Vec<_> = operands.collect::<Option<_>>()?;
                operands.reverse();
                ExprKind::Intrinsic(*function, operands)
            }
            ExprKind::Binary(op, left, right) => {
                let right = Box::new(widened(right)?);
                ExprKind::Binary(*op, Box::new(widened(left)?), right)
            }
            _ => return None,
        };
        self.evaluate(&converted(Expr::new(kind, precise(expr.ty)), expr.ty))
    }

    /// The value that the translated program would compute.
    fn late_value(&self, expr: &Expr) -> Option<Value> {
        let from_library = || {
            let ExprKind::Intrinsic(Intrinsic::Method(name), operands) = &expr.kind else {
                return None;
            };
            let bits = |operand: &Expr| match self.evaluate(operand)? {
                Value::Real(real) => Some(real.bits),
                _ => None,
            };
            let bits: Vec<_> = operands.iter().map(bits).collect::<Option<_>>()?;
            let result = if expr.ty == Type::Real(RealFormat::Ieee32) {
                let reals: Vec<_> = bits.iter().map(|it| f32::from_bits(*it as u32)).collect();
                at_run_time!(*name, &reals[..])
            } else {
                let reals: Vec<_> = bits.iter().map(|it| f64::from_bits(*it as u64)).collect();
                at_run_time!(*name, &reals[..])
            };
            super::fold::value_of([result?, 0], expr.ty)
        };
        from_library().or_else(|| self.evaluate(expr))
    }
}
