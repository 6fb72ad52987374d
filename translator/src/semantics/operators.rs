//! The operators: which operands each takes, and the type in which it works.

use super::context::{Context, Lowered};
use super::convert::{Term, intrinsic, is_computed, literal, not};
use super::types::{integer_format, is_numeric, type_name};
use crate::ir::{BinaryOp, Expr, ExprKind, IntegerFormat, Intrinsic, Relation, Type, Value};

/// An operator on truth values, or on the bits of integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Connective {
    And,
    Or,
    Equivalent,
    Different,
}

impl Context<'_> {
    /// Two terms as numbers. One without a type takes that of the other.
    fn numbers(&mut self, left: Term, right: Term) -> Lowered<(Expr, Expr)> {
        let numeric = |term: &Term| term.own_type().filter(|ty| is_numeric(*ty));
        let context = numeric(&left).or(numeric(&right));
        let context = context.unwrap_or(self.integer_type());
        for term in [&left, &right] {
            self.note_bits_in_real(term, context);
        }
        let left = self.number_beside(left, context)?;
        Ok((left, self.number_beside(right, context)?))
    }

    /// Converts two numbers to their common type, or to `least` if that is a wider integer.
    fn balance(&self, left: Expr, right: Expr, least: IntegerFormat, narrow: bool) -> (Expr, Expr) {
        let rank = |expr: &Expr, other: &Expr| match (other.ty, narrow) {
            (Type::Integer(format), true) if format < self.machine.integer => {
                let format = format.max(least);
                let range = format.min_value()..=format.max_value();
                let fits = self.integer_value(expr).is_some_and(|n| range.contains(&n));
                if fits { Type::Integer(format) } else { expr.ty }
            }
            _ => expr.ty,
        };
        let ty = self.common_type(rank(&left, &right), rank(&right, &left));
        let ty = self.common_type(ty, Type::Integer(least));
        (self.convert(left, ty), self.convert(right, ty))
    }

    /// The narrowest integer in which arithmetic is done.
    fn least_integer(&self) -> IntegerFormat {
        if self.rules.widens_short_integers {
            self.machine.integer
        } else if self.rules.logicals_are_integers {
            IntegerFormat::Bits16
        } else {
            IntegerFormat::Bits8
        }
    }

    pub(super) fn arithmetic(&mut self, op: BinaryOp, left: Term, right: Term) -> Lowered<Term> {
        let is_typeless = matches!(left, Term::Word(_)) || matches!(right, Term::Word(_));
        self.note_character_codes(&left, "arithmetic");
        self.note_character_codes(&right, "arithmetic");
        let (left, right) = self.numbers(left, right)?;
        let narrow = self.rules.short_constants;
        let (mut left, right) = self.balance(left, right, self.least_integer(), narrow);
        if is_computed(&right) {
            // There is one register, so the first of two computed operands is spilled.
            left = self.stored(left);
        }
        let result = match left.ty {
            Type::Integer(format) => self.integer_arithmetic(op, left, right, format),
            Type::Complex(_) => self.rounded_once(Expr::binary(op, left, right)),
            _ => Expr::binary(op, left, right),
        };
        Ok(if is_typeless && result.ty.is_integer() {
            Term::Word(result)
        } else {
            Term::Typed(result)
        })
    }

    fn integer_arithmetic(
        &mut self,
        op: BinaryOp,
        left: Expr,
        right: Expr,
        format: IntegerFormat,
    ) -> Expr {
        let ty = left.ty;
        let second = self.integer_value(&right);
        if let Some(name) = self.flagging_function(op)
            && format == self.machine.integer
            && (second.is_none_or(|it| it == 0) || self.integer_value(&left).is_none())
        {
            return intrinsic(Intrinsic::Function(name), vec![left, right], ty);
        }
        if matches!(op, BinaryOp::Divide | BinaryOp::Remainder) {
            if self.machine.survives_divide_check && second.is_none_or(|divisor| divisor == 0) {
                let is_quotient = op == BinaryOp::Divide;
                let name = if is_quotient { "quotient" } else { "remainder" };
                return intrinsic(Intrinsic::Function(name), vec![left, right], ty);
            }
            if second == Some(0) {
                self.report(self.error("division by zero"));
            }
        }
        if let Some(second) = second.map(i128::from)
            && let Some(first) = self.integer_value(&left).map(i128::from)
        {
            let exact = match op {
                BinaryOp::Add => first + second,
                BinaryOp::Subtract => first - second,
                BinaryOp::Multiply => first * second,
                _ => first.checked_div(second).unwrap_or(0),
            };
            // Rust refuses constant arithmetic that overflows.
            let wrapped = format.value(format.bits_of(exact as i64));
            if i128::from(wrapped) != exact {
                self.warn(format!("this overflows {}", type_name(ty)));
                let is_remainder = op == BinaryOp::Remainder;
                return Expr::integer(if is_remainder { 0 } else { wrapped }, format);
            }
        }
        if let Some(method) = self.wrapping_method(op, &[&left, &right]) {
            return intrinsic(Intrinsic::Method(method), vec![left, right], ty);
        }
        let is_unchecked = self.unit.options.check_overflow == Some(false);
        if op == BinaryOp::Multiply && self.machine.checks_multiply && is_unchecked {
            return intrinsic(Intrinsic::Method("wrapping_mul"), vec![left, right], ty);
        }
        Expr::binary(op, left, right)
    }

    /// The function that does an integer operation and sets the indicators, under OS/3's `bof`.
    fn flagging_function(&self, op: BinaryOp) -> Option<&'static str> {
        let is_at_home = self.rules.home == Some(self.program.target);
        match op {
            _ if !(self.unit.options.binary_overflow && is_at_home) => None,
            BinaryOp::Add => Some("bof_add"),
            BinaryOp::Subtract => Some("bof_sub"),
            BinaryOp::Divide => Some("bof_div"),
            BinaryOp::Remainder => Some("bof_rem"),
            // The machine's product is a double word, which cannot overflow.
            _ => None,
        }
    }

    pub(super) fn negate(&mut self, operand: Term) -> Lowered<Expr> {
        let operand = self.number(operand)?;
        let ty = self.common_type(operand.ty, Type::Integer(self.least_integer()));
        let operand = self.convert(operand, ty);
        if let ExprKind::Value(value) = &operand.kind
            && let Some(negative) = self.negate_literal(value, ty)
        {
            return Ok(literal(negative, ty));
        }
        if self.must_wrap(&[&operand]) {
            return Ok(intrinsic(
                Intrinsic::Method("wrapping_neg"),
                vec![operand],
                ty,
            ));
        }
        Ok(Expr::new(ExprKind::Negate(Box::new(operand)), ty))
    }

    pub(super) fn power(&mut self, base: Term, exponent: Term) -> Lowered<Expr> {
        let (base, exponent) = self.numbers(base, exponent)?;
        let ty = self.common_type(base.ty, exponent.ty);
        let ty = self.common_type(ty, Type::Integer(self.least_integer()));
        let base = self.stored(self.convert(base, ty));
        let (function, exponent) = match (ty, exponent.ty) {
            (Type::Integer(format), _) => {
                let is_plain = format.bits().is_power_of_two()
                    && exponent.as_integer().is_some_and(|count| count >= 1)
                    && !matches!(base.kind, ExprKind::Value(_));
                let function = match is_plain {
                    true if self.must_wrap(&[&base]) => Intrinsic::Method("wrapping_pow"),
                    true => Intrinsic::Method("pow"),
                    false => Intrinsic::Function("ipow"),
                };
                (function, exponent)
            }
            (_, Type::Integer(_)) => (Intrinsic::Method("pow"), exponent),
            (Type::Real(_), _) => (Intrinsic::Method("powf"), self.convert(exponent, ty)),
            _ => (Intrinsic::Method("powc"), self.convert(exponent, ty)),
        };
        let operands = vec![base, self.stored(exponent)];
        Ok(self.rounded_once(intrinsic(function, operands, ty)))
    }

    pub(super) fn comparison(
        &mut self,
        relation: Relation,
        left: Term,
        right: Term,
    ) -> Lowered<Expr> {
        let orders = !matches!(relation, Relation::Equal | Relation::NotEqual);
        let is_textual = |term: &Term| term.is_character() || term.as_text().is_some();
        if is_textual(&left) && is_textual(&right) {
            let left = self.character(left)?;
            return Ok(Expr::compare(relation, left, self.character(right)?));
        }
        let mismatch = self.error(format!(
            "cannot compare {} with {}",
            left.type_name(),
            right.type_name()
        ));
        if self.rules.keeps_logicals_apart && (left.is_logical() || right.is_logical()) {
            return self.fail("this dialect cannot compare logical values");
        }
        let is_plain_logical = |term: &Term| term.own_type().is_some_and(Type::is_logical);
        if is_plain_logical(&left) || is_plain_logical(&right) {
            let both = left.is_logical() && right.is_logical();
            if both && !orders {
                let left = self.truth(left)?;
                return self.compare_truths(relation, left, right);
            }
            for (term, other) in [(&left, &right), (&right, &left)] {
                if let (Term::Typed(logical), Some(_)) = (term, other.as_text()) {
                    self.widen_logical(logical);
                }
            }
        }
        if orders {
            self.note_character_codes(&left, "an ordering");
            self.note_character_codes(&right, "an ordering");
        }
        let by_bits = self.rules.orders_text_by_bits && (is_textual(&left) || is_textual(&right));
        let (left, right) = self.numbers(left, right).or(Err(mismatch))?;
        let (left, right) = self.balance(left, right, IntegerFormat::Bits8, true);
        if matches!(left.ty, Type::Complex(_)) && (orders || !self.rules.compares_complex) {
            return self.fail(match orders {
                true => "complex values have no order",
                false => "this dialect cannot compare complex values",
            });
        }
        // Storing a value changes neither its sign nor whether it is zero.
        let (left, right) = match self.is_zero(&left) || self.is_zero(&right) {
            true => (left, right),
            false => (self.stored(left), self.stored(right)),
        };
        Ok(
            if by_bits && orders && left.ty.size() == self.integer_type().size() {
                Expr::compare(relation, self.unsigned(left), self.unsigned(right))
            } else {
                Expr::compare(relation, left, right)
            },
        )
    }

    fn is_zero(&self, number: &Expr) -> bool {
        let zero = self.convert(self.integer_literal(0), number.ty);
        matches!(
            (&number.kind, &zero.kind),
            (ExprKind::Value(Value::Real(number)), ExprKind::Value(Value::Real(zero)))
                if number.bits == zero.bits
        )
    }

    fn compare_truths(&mut self, relation: Relation, left: Expr, right: Term) -> Lowered<Expr> {
        let right = self.truth(right)?;
        let ty = left.ty;
        Ok(Expr::compare(relation, left, Expr { ty, ..right }))
    }

    /// An integer that orders as the bits of a word do.
    fn unsigned(&self, word: Expr) -> Expr {
        let sign = Value::Bits(1 << (self.machine.integer.bits() - 1));
        let sign = literal(sign, self.integer_type());
        Expr::binary(BinaryOp::Xor, self.bits_of_word(word), sign)
    }

    /// The bits of a one-word number, as an integer.
    pub(super) fn bits_of_word(&self, word: Expr) -> Expr {
        let ty = self.integer_type();
        match word.kind {
            _ if word.ty.is_integer() => self.convert(word, ty),
            ExprKind::Value(Value::Hollerith(_)) => Expr { ty, ..word },
            _ => intrinsic(Intrinsic::Typed("transfer"), vec![self.stored(word)], ty),
        }
    }

    pub(super) fn complement(&mut self, operand: Term) -> Lowered<Term> {
        Ok(match operand {
            Term::Truth(word) if self.rules.logicals_are_integers => Term::Truth(not(word)),
            _ if operand.is_logical() => Term::Typed(not(self.truth(operand)?)),
            _ => {
                let word = self.number(operand)?;
                Term::Typed(not(self.bitwise_operand(word)?))
            }
        })
    }

    pub(super) fn connect(&mut self, op: Connective, left: Term, right: Term) -> Lowered<Term> {
        let both_words = matches!((&left, &right), (Term::Truth(_), Term::Truth(_)));
        let on_truths = match self.rules.logicals_are_integers {
            true => left.is_logical() && right.is_logical() && !both_words,
            false => left.is_logical() || right.is_logical(),
        };
        if on_truths {
            let left = self.truth(left)?;
            return self.connect_truths(op, left, right).map(Term::Typed);
        }
        let (left, right) = self.numbers(left, right)?;
        let (left, right) = (self.bitwise_operand(left)?, self.bitwise_operand(right)?);
        let narrow = self.rules.short_constants;
        let (left, right) = self.balance(left, right, IntegerFormat::Bits8, narrow);
        let word = match op {
            Connective::And => Expr::binary(BinaryOp::And, left, right),
            Connective::Or => Expr::binary(BinaryOp::Or, left, right),
            Connective::Different => Expr::binary(BinaryOp::Xor, left, right),
            Connective::Equivalent => not(Expr::binary(BinaryOp::Xor, left, right)),
        };
        Ok(if both_words {
            Term::Truth(word)
        } else {
            Term::Typed(word)
        })
    }

    pub(super) fn connect_truths(
        &mut self,
        op: Connective,
        left: Expr,
        right: Term,
    ) -> Lowered<Expr> {
        let op = match op {
            Connective::And => BinaryOp::And,
            Connective::Or => BinaryOp::Or,
            Connective::Equivalent => return self.compare_truths(Relation::Equal, left, right),
            Connective::Different => return self.compare_truths(Relation::NotEqual, left, right),
        };
        let (right, ty) = (self.truth(right)?, left.ty);
        let op = match op {
            _ if !(self.rules.calls_both_sides && right.has_call()) => op,
            BinaryOp::And => BinaryOp::Both,
            _ => BinaryOp::Either,
        };
        Ok(Expr::binary(op, left, Expr { ty, ..right }))
    }

    fn bitwise_operand(&self, operand: Expr) -> Lowered<Expr> {
        match integer_format(operand.ty) {
            Some(_) => Ok(operand),
            None => self.fail(format!("expected LOGICAL, found {}", type_name(operand.ty))),
        }
    }

    pub(super) fn concatenate(&mut self, left: Term, right: Term) -> Lowered<Expr> {
        self.require_strings("concatenation")?;
        let (left, right) = (self.character(left)?, self.character(right)?);
        let length = left.ty.size().zip(right.ty.size()).map(|(a, b)| a + b);
        let length = length.map(|length| self.character_length(length as i64));
        let ty = Type::Character(length.transpose()?);
        let parts = |operand: Expr| match operand.kind {
            ExprKind::Concat(parts) => parts,
            _ => vec![operand],
        };
        let mut operands = parts(left);
        operands.extend(parts(right));
        Ok(Expr::new(ExprKind::Concat(operands), ty))
    }
}
