//! The intrinsic functions of numbers.

use fortran_rt::number::fold;

use super::table::{Builtin, Class, Operation, Property};
use crate::ir::{BinaryOp, Expr, ExprKind, Intrinsic, Real, Type, Value};
use crate::semantics::context::{Context, Lowered};
use crate::semantics::convert::{Term, intrinsic, literal};
use crate::semantics::types::{part_format, type_name};

impl Context<'_> {
    pub(super) fn numeric_function(&mut self, builtin: Builtin, terms: Vec<Term>) -> Lowered<Expr> {
        let operands = self.numeric_arguments(builtin, terms)?;
        let ty = operands[0].ty;
        let wrong = |wanted: &str| self.fail(format!("expected {wanted}, found {}", type_name(ty)));
        let (is_real, is_complex) = (matches!(ty, Type::Real(_)), matches!(ty, Type::Complex(_)));
        let part = part_format(ty).map_or(ty, Type::Real);
        let result = |class| self.class_type(class).map(|own| own.unwrap_or(ty));
        let only = || operands[0].clone();
        let value = match builtin.operation {
            Operation::Math(function, takes_complex) if is_real || is_complex && takes_complex => {
                intrinsic(function, operands, ty)
            }
            Operation::Math2(function) if is_real => intrinsic(function, operands, ty),
            Operation::Whole(method) if is_real => {
                intrinsic(Intrinsic::Method(method), operands, ty)
            }
            Operation::Bound(method) if is_real => {
                let whole = intrinsic(Intrinsic::Method(method), operands, ty);
                self.convert(whole, self.unsized_integer())
            }
            Operation::Nearest(class) if is_real => {
                intrinsic(Intrinsic::Typed("nint"), operands, result(class)?)
            }
            Operation::IsNan if is_real => {
                intrinsic(Intrinsic::Method("is_nan"), operands, self.logical_type())
            }
            Operation::DoubleProduct if is_real => {
                let [left, right] = [0, 1].map(|at| operands[at].clone());
                let widened = |factor| self.convert(factor, self.double_type());
                Expr::binary(BinaryOp::Multiply, widened(left), widened(right))
            }
            Operation::Absolute => intrinsic(Intrinsic::Method("abs"), operands, part),
            Operation::Pair(_) | Operation::Remainder | Operation::Extreme(..) if is_complex => {
                return wrong("an integer or a real");
            }
            Operation::Pair(function) => intrinsic(function, operands, ty),
            Operation::Remainder => {
                let [left, right] = [0, 1].map(|at| Term::Typed(operands[at].clone()));
                let remainder = self.arithmetic(BinaryOp::Remainder, left, right)?;
                let remainder = self.number(remainder)?;
                self.convert(remainder, ty)
            }
            Operation::Extreme(method, class) => {
                let choose =
                    |left, right| intrinsic(Intrinsic::Method(method), vec![left, right], ty);
                // `n.max(1)` reads better than `1_i32.max(n)`.
                let mut operands = operands;
                if operands[0].as_integer().is_some() {
                    operands.swap(0, 1);
                }
                let first = operands.remove(0);
                let extreme = operands.into_iter().fold(first, choose);
                self.convert(extreme, result(class)?)
            }
            Operation::Resize(class) if is_complex => {
                let format = part_format(result(class)?);
                self.narrowed(only(), format.map_or(ty, Type::Complex))
            }
            Operation::RealPart if is_complex => self.narrowed(only(), part),
            Operation::RealPart => self.narrowed(only(), self.real_type()),
            Operation::Convert(class) | Operation::Resize(class) => {
                self.narrowed(only(), result(class)?)
            }
            Operation::ImaginaryPart if is_complex => {
                intrinsic(Intrinsic::Field("im"), operands, part)
            }
            Operation::Conjugate if is_complex => {
                intrinsic(Intrinsic::Method("conj"), operands, ty)
            }
            Operation::ImaginaryPart | Operation::Conjugate => return wrong("COMPLEX"),
            Operation::MakeComplex(_) if is_complex && operands.len() > 1 => {
                return wrong("an integer or a real");
            }
            Operation::MakeComplex(class) => {
                let format = part_format(result(class)?).unwrap_or(self.machine.single);
                let to_part = |operand| self.narrowed(operand, Type::Real(format));
                match operands.len() {
                    1 => self.narrowed(only(), Type::Complex(format)),
                    _ => make_complex(operands.into_iter().map(to_part).collect(), format),
                }
            }
            Operation::Model(property) => match (ty, property) {
                (Type::Integer(format), Property::Huge) => {
                    Expr::integer(format.max_value(), format)
                }
                (Type::Real(format), _) => {
                    let model = fold::model(format);
                    let bits = match property {
                        Property::Epsilon => model.epsilon,
                        Property::Huge => model.huge,
                        Property::Tiny => model.tiny,
                    };
                    let spelling = None;
                    literal(Value::Real(Real { bits, spelling }), ty)
                }
                _ => return wrong("a real"),
            },
            _ => return wrong("a real"),
        };
        Ok(self.rounded_once(value))
    }

    /// A conversion that the program asks for, which leaves no extra bits in the register.
    fn narrowed(&self, operand: Expr, ty: Type) -> Expr {
        self.stored(self.convert(operand, ty))
    }

    /// The arguments in their common type, which is at least that of a specific name.
    fn numeric_arguments(&mut self, builtin: Builtin, terms: Vec<Term>) -> Lowered<Vec<Expr>> {
        let specific = self.class_type(builtin.argument)?;
        let context = terms
            .iter()
            .find_map(Term::own_type)
            .filter(|ty| !ty.is_character());
        let context = specific.or(context).unwrap_or(self.integer_type());
        let numbers = terms
            .into_iter()
            .map(|term| self.number_beside(term, context));
        let numbers = numbers.collect::<Lowered<Vec<_>>>()?;
        let is_conversion =
            matches!(builtin.operation, Operation::MakeComplex(class) if class != Class::Any);
        if is_conversion && numbers.iter().all(|it| !matches!(it.ty, Type::Complex(_))) {
            return Ok(numbers);
        }
        let types = numbers.iter().map(|number| number.ty);
        let mut ty = types.fold(numbers[0].ty, |a, b| self.common_type(a, b));
        let wants_real = matches!(
            builtin.operation,
            Operation::Math(..) | Operation::Math2(_) | Operation::Whole(_) | Operation::Nearest(_)
        );
        if wants_real && self.rules.promotes_arguments {
            ty = self.common_type(ty, self.real_type());
        }
        match specific {
            Some(Type::Integer(_)) if builtin.argument == Class::Integer && ty.is_integer() => {}
            Some(specific) if specific.is_integer() && ty.is_integer() => ty = specific,
            Some(specific) if std::mem::discriminant(&specific) == std::mem::discriminant(&ty) => {
                ty = self.common_type(ty, specific);
            }
            Some(specific) => {
                let (wanted, found) = (type_name(specific), type_name(ty));
                return self.fail(format!("expected {wanted}, found {found}"));
            }
            None => {}
        }
        // A conversion takes its operand straight from the register.
        let spills = !matches!(
            builtin.operation,
            Operation::Convert(_) | Operation::Absolute
        );
        let operand = |number| match self.convert(number, ty) {
            number if spills => self.stored(number),
            number => number,
        };
        Ok(numbers.into_iter().map(operand).collect())
    }
}

fn make_complex(parts: Vec<Expr>, format: crate::ir::RealFormat) -> Expr {
    let ty = Type::Complex(format);
    match (&parts[0].kind, &parts[1].kind) {
        (ExprKind::Value(Value::Real(re)), ExprKind::Value(Value::Real(im))) => {
            literal(Value::Complex(Box::new((re.clone(), im.clone()))), ty)
        }
        _ => intrinsic(Intrinsic::Function("cmplx"), parts, ty),
    }
}
