//! The intrinsic functions of bits: MIL-STD-1753's, and Multics' typeless ones.

use super::table::{Builtin, Operation};
use crate::ir::{BinaryOp, Expr, IntegerFormat, Intrinsic, Type, Value};
use crate::semantics::context::{Context, Lowered};
use crate::semantics::convert::{Term, intrinsic, literal, not};
use crate::semantics::operators::Connective;
use crate::semantics::types::{integer_format, type_name};
use crate::syntax::ast;

impl Context<'_> {
    pub(super) fn bit_function(&mut self, builtin: Builtin, mut terms: Vec<Term>) -> Lowered<Term> {
        if let (Operation::Bitwise(op), true) =
            (builtin.operation, terms.iter().all(Term::is_logical))
            && let (Some(right), Some(left)) = (terms.pop(), terms.pop())
        {
            let connective = match op {
                BinaryOp::And => Connective::And,
                BinaryOp::Or => Connective::Or,
                _ => Connective::Different,
            };
            return self.connect(connective, left, right);
        }
        let specific = self.class_type(builtin.argument)?;
        let context = terms
            .iter()
            .find_map(Term::own_type)
            .filter(|ty| ty.is_integer());
        let context = specific.or(context).unwrap_or(self.integer_type());
        let mut operands = Vec::new();
        for term in terms {
            let operand = self.number_beside(term, context)?;
            if !operand.ty.is_integer() {
                return self.fail(format!("expected INTEGER, found {}", type_name(operand.ty)));
            }
            operands.push(operand);
        }
        let ty = specific.unwrap_or_else(|| self.bit_width(builtin.operation, &operands));
        let first = operands.remove(0);
        let with_counts = |name, result| {
            let counts = operands
                .iter()
                .map(|it| self.convert(it.clone(), self.integer_type()));
            let mut all = vec![self.convert(first.clone(), ty)];
            all.extend(counts);
            if name == "ishftc" && all.len() == 2 {
                all.push(self.integer_literal(width(ty).into()));
            }
            intrinsic(Intrinsic::Function(name), all, result)
        };
        Ok(Term::Typed(match builtin.operation {
            Operation::Bits(name, _) => with_counts(name, ty),
            Operation::TestBit => with_counts("btest", self.logical_type()),
            Operation::Bitwise(op) => {
                let second = self.convert(operands.remove(0), ty);
                Expr::binary(op, self.convert(first, ty), second)
            }
            Operation::Character => {
                let code = vec![self.convert(first, self.integer_type())];
                intrinsic(
                    Intrinsic::Function("char_of"),
                    code,
                    Type::Character(Some(1)),
                )
            }
            Operation::ZeroExtend(class) => {
                let (own, wide) = (first.ty, self.class_type(class)?.unwrap_or(ty));
                let extended = self.convert(first, wide);
                match width(own) < width(wide) {
                    true => {
                        let mask = literal(Value::Bits((1 << width(own)) - 1), wide);
                        Expr::binary(BinaryOp::And, extended, mask)
                    }
                    false => extended,
                }
            }
            _ => not(self.convert(first, ty)),
        }))
    }

    /// The integer type in which a generic bit function works.
    fn bit_width(&self, operation: Operation, operands: &[Expr]) -> Type {
        let counted = match operation {
            // On the VAX even a count can choose the wider form (D.5.2).
            _ if self.rules.short_constants => operands,
            Operation::Bitwise(_) => operands,
            _ => &operands[..1],
        };
        let is_short_constant = |operand: &&Expr| {
            let value = self.integer_value(operand);
            self.rules.short_constants && value.is_some_and(|value| i16::try_from(value).is_ok())
        };
        let formats = counted.iter().filter(|it| !is_short_constant(it));
        let widest = formats
            .filter_map(|operand| integer_format(operand.ty))
            .max();
        match widest {
            Some(IntegerFormat::Bits8) if self.rules.short_constants => self.sized_integer(2),
            _ if is_short_constant(&&operands[0])
                && !matches!(operation, Operation::Bitwise(_)) =>
            {
                self.integer_type()
            }
            Some(format) => Type::Integer(format),
            None => self.integer_type(),
        }
    }

    /// The bits of any one-word value.
    fn word(&mut self, term: Term) -> Lowered<Expr> {
        let integer = self.integer_type();
        let value = match term {
            Term::Typed(truth) if truth.ty.is_logical() => {
                let pattern = self
                    .machine
                    .machine
                    .logical_bits(true, self.machine.integer.size());
                let bit = self.logical_word(truth, self.machine.integer);
                Expr::binary(
                    BinaryOp::Multiply,
                    bit,
                    literal(Value::Bits(pattern), integer),
                )
            }
            Term::Typed(text) if text.ty.is_character() && self.evaluate(&text).is_none() => {
                if text
                    .ty
                    .size()
                    .is_none_or(|size| Some(size) > integer.size())
                {
                    return self.fail("this character value may be more than one word");
                }
                self.note_representation("a typeless function reads the bits of text");
                intrinsic(Intrinsic::Function("text_as_word"), vec![text], integer)
            }
            term => self.number_beside(term, integer)?,
        };
        match value.ty {
            Type::Integer(_) => {}
            ty if ty.size() == integer.size() => {
                self.note_representation("a typeless function reads the bits of a real");
            }
            ty => return self.fail(format!("{} is more than one word", type_name(ty))),
        }
        Ok(self.bits_of_word(value))
    }

    pub(super) fn typeless(&mut self, operation: Operation, terms: Vec<Term>) -> Lowered<Expr> {
        let words = terms.into_iter().map(|term| self.word(term));
        let mut words = words.collect::<Lowered<Vec<_>>>()?;
        let first = words.remove(0);
        Ok(match operation {
            Operation::Typeless(op) => {
                let combine = |left, right| Expr::binary(op, left, right);
                words.into_iter().fold(first, combine)
            }
            Operation::Word { complement: true } => not(first),
            Operation::Field if self.machine.has_field_functions => {
                words.insert(0, first);
                intrinsic(Intrinsic::Function("fld"), words, self.integer_type())
            }
            Operation::Field => {
                let (length, word) = (words.remove(0), words.remove(0));
                let position = self.field_position(first, length.clone())?;
                let ty = word.ty;
                intrinsic(
                    Intrinsic::Function("ibits"),
                    vec![word, position, length],
                    ty,
                )
            }
            _ => first,
        })
    }

    /// The lowest bit of a field, counted from the right, where FLD counts from the left.
    fn field_position(&mut self, first: Expr, length: Expr) -> Lowered<Expr> {
        if length.has_call() {
            return self.fail("the length of a field cannot call a function");
        }
        if self.noted.insert("FLD's bit numbers".into()) {
            self.note_representation("FLD counts bits from the left of the word");
        }
        let less = |left, right| Expr::binary(BinaryOp::Subtract, left, right);
        let bits = self.integer_literal(self.machine.integer.bits().into());
        let position = less(less(bits, first), length);
        Ok(match self.integer_value(&position) {
            Some(position) => self.integer_literal(position),
            None => position,
        })
    }

    pub(in crate::semantics) fn is_field_function(&self, name: &str) -> bool {
        let builtin = self.intrinsic_named(name);
        builtin.is_some_and(|builtin| builtin.operation == Operation::Field)
    }

    /// `FLD(first, length, word) = value`.
    pub(in crate::semantics) fn assign_field(
        &mut self,
        arguments: &[ast::Argument],
        value: &ast::Expr,
    ) -> Lowered<()> {
        let actuals = self.plain_arguments("FLD", Operation::Field, arguments)?;
        let (first, length) = (self.integer(actuals[0])?, self.integer(actuals[1])?);
        let (place, ty) = self.target(actuals[2])?;
        let old = self.term(actuals[2]).and_then(|term| self.word(term))?;
        if old.has_call() {
            return self.fail("the subscripts of a field's word cannot call a function");
        }
        let new = self.term(value).and_then(|term| self.word(term))?;
        let (name, operands) = if self.machine.has_field_functions {
            ("with_fld", vec![first, length, old, new])
        } else {
            let position = self.field_position(first, length.clone())?;
            (
                "mvbits",
                vec![new, self.integer_literal(0), length, old, position],
            )
        };
        let word = intrinsic(Intrinsic::Function(name), operands, self.integer_type());
        self.store(place, ty, Term::Word(word))
    }
}

fn width(ty: Type) -> u32 {
    integer_format(ty).map_or(0, IntegerFormat::bits)
}
