//! References to intrinsic functions, and their use as actual arguments.

mod numeric;
mod table;
mod words;

pub(super) use table::{Builtin, Operation, builtin};

use std::ops::RangeInclusive;

use super::context::{Context, LIST_LIMIT, Lowered};
use super::convert::{Term, intrinsic};
use crate::ir::{Expr, Home, Intrinsic, Passing, Procedure, Type};
use crate::syntax::ast;
use table::Class;

impl Operation {
    fn arity(self) -> RangeInclusive<usize> {
        match self {
            Self::Workers => 0..=0,
            Self::MakeComplex(_) => 1..=2,
            Self::Extreme(..) | Self::Typeless(_) => 2..=usize::MAX,
            Self::Measure(_, count) => count..=count,
            Self::Bits("ishftc", 2) => 2..=3,
            Self::Bits(_, counts) => counts + 1..=counts + 1,
            Self::Field => 3..=3,
            Self::Math2(_)
            | Self::Pair(_)
            | Self::Remainder
            | Self::DoubleProduct
            | Self::Lexical(_)
            | Self::Bitwise(_)
            | Self::TestBit => 2..=2,
            _ => 1..=1,
        }
    }
}

impl Context<'_> {
    pub(super) fn intrinsic_reference(
        &mut self,
        name: &str,
        builtin: Builtin,
        arguments: &[ast::Argument],
    ) -> Lowered<Term> {
        let actuals = self.plain_arguments(name, builtin.operation, arguments)?;
        match builtin.operation {
            Operation::Location => self.location(actuals[0]).map(Term::Typed),
            Operation::SizeOf => self.size_in_bytes(actuals[0]).map(Term::Typed),
            _ => {
                let terms = actuals.into_iter().map(|actual| self.term(actual));
                let terms = terms.collect::<Lowered<_>>()?;
                self.apply_builtin(builtin, terms).map_err(|mut error| {
                    error.message = format!("in the arguments of {name}: {}", error.message);
                    error
                })
            }
        }
    }

    fn plain_arguments<'e>(
        &self,
        name: &str,
        operation: Operation,
        arguments: &'e [ast::Argument],
    ) -> Lowered<Vec<&'e ast::Expr>> {
        let (arity, given) = (operation.arity(), arguments.len());
        if given > LIST_LIMIT {
            return self.fail(format!("{name} has more than {LIST_LIMIT} arguments"));
        } else if !arity.contains(&given) {
            let wanted = match arity.into_inner() {
                (1, 1) => "1 argument".into(),
                (least, usize::MAX) => format!("at least {least} arguments"),
                (least, most) if least == most => format!("{least} arguments"),
                (least, most) => format!("{least} or {most} arguments"),
            };
            return self.fail(format!("{name} takes {wanted}, not {given}"));
        }
        let plain = |argument: &'e ast::Argument| match argument {
            ast::Argument::Expr(expr) => Ok(expr),
            _ => self.fail(format!("the arguments of {name} must be expressions")),
        };
        arguments.iter().map(plain).collect()
    }

    fn apply_builtin(&mut self, builtin: Builtin, terms: Vec<Term>) -> Lowered<Term> {
        let integer = self.integer_type();
        let (function, ty) = match builtin.operation {
            Operation::Length => (Intrinsic::Length, integer),
            Operation::Measure(name, _) => (Intrinsic::Function(name), integer),
            Operation::Lexical(name) => (Intrinsic::Function(name), self.logical_type()),
            Operation::Workers => return Ok(Term::Typed(self.integer_literal(1))),
            Operation::Typeless(_) | Operation::Word { .. } | Operation::Field => {
                return self.typeless(builtin.operation, terms).map(Term::Word);
            }
            Operation::Character
            | Operation::Bitwise(_)
            | Operation::Complement
            | Operation::Bits(..)
            | Operation::TestBit
            | Operation::ZeroExtend(_) => return self.bit_function(builtin, terms),
            _ => return self.numeric_function(builtin, terms).map(Term::Typed),
        };
        let texts = terms.into_iter().map(|term| self.character(term));
        let texts = texts.collect::<Lowered<_>>()?;
        Ok(Term::Typed(intrinsic(function, texts, ty)))
    }

    fn class_type(&self, class: Class) -> Lowered<Option<Type>> {
        Ok(Some(match class {
            Class::Any => return Ok(None),
            Class::Integer => self.unsized_integer(),
            Class::Short => self.sized_integer(2),
            Class::Long => self.integer_type(),
            Class::Real => self.real_type(),
            Class::Double => self.double_type(),
            Class::Quadruple => Type::Real(self.real_format(16)?),
            Class::Complex => Type::Complex(self.machine.single),
            Class::DoubleComplex => Type::Complex(self.double_format()),
        }))
    }

    fn size_in_bytes(&mut self, operand: &ast::Expr) -> Lowered<Expr> {
        let size = match self.as_place(operand)? {
            Some((place, _)) if self.is_whole_array(&place) => self.size_of(place.var),
            Some((_, ty)) => ty.size(),
            None => self.expr(operand)?.ty.size(),
        };
        match size {
            Some(size) => Ok(self.integer_literal(size as i64)),
            None => self.fail("the size of this is not known until run time"),
        }
    }

    /// A routine of the unit that applies an intrinsic function to its specific type.
    pub(super) fn intrinsic_procedure(
        &mut self,
        name: &str,
        builtin: Builtin,
    ) -> Lowered<Procedure> {
        let full_name = format!("{}.{name}", self.routine.unit);
        if self.functions.iter().any(|it| it.routine.name == full_name) {
            return Ok(Procedure::Named(full_name));
        }
        let (usual, names) = match builtin.operation {
            Operation::Length | Operation::Measure(..) | Operation::Lexical(_) => {
                (Type::Character(None), ["TEXT", "OTHER", ""])
            }
            Operation::Remainder
            | Operation::Bitwise(_)
            | Operation::Complement
            | Operation::Bits(..)
            | Operation::TestBit => (self.unsized_integer(), ["I", "J", "K"]),
            Operation::Math(..)
            | Operation::Math2(_)
            | Operation::Whole(_)
            | Operation::Pair(_)
            | Operation::Absolute
            | Operation::Nearest(_)
            | Operation::ImaginaryPart
            | Operation::Conjugate
            | Operation::DoubleProduct => (self.real_type(), ["X", "Y", ""]),
            _ => return self.fail(format!("`{name}` cannot be an actual argument")),
        };
        let ty = self.class_type(builtin.argument)?.unwrap_or(usual);
        let dummy = |name: &&str| self.scalar(name, ty, Home::Dummy(Passing::Reference));
        let count = *builtin.operation.arity().end();
        let parameters: Vec<_> = names.iter().take(count).map(dummy).collect();
        let term = |var: &_| Term::Typed(Expr::variable(*var, ty));
        let term = self.apply_builtin(builtin, parameters.iter().map(term).collect())?;
        let result = term.own_type().unwrap_or(ty);
        let function = self.unit_function(name, parameters, |_| (Some(term), result));
        self.functions.push(function);
        Ok(Procedure::Named(full_name))
    }
}
