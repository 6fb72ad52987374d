//! Fits the actual arguments of a call to the parameters of a system routine.

use super::super::context::Context;
use super::super::convert::text_literal;
use super::super::io;
use super::table::{Parameter, Service};
use crate::ir::{
    Dimension, Expr, ExprKind, Home, IntegerFormat, Item, Operand, Place, RuntimeCall, Type,
};
use crate::syntax::ast;

const INTEGER: IntegerFormat = IntegerFormat::Bits32;

/// The COMMON block whose bytes LIB$GET_VM hands out, and its size.
const HEAP: (&str, i64) = ("VIRTUAL_MEMORY", 16 << 20);

pub(super) enum Actual {
    Omitted,
    /// A variable, an element or a substring.
    Scalar(Place, Type),
    Array(Place, Type),
    Value(Expr),
    /// A name in an EXTERNAL statement.
    Procedure,
}

/// The operands of a call, and the variable that is assigned what it gives.
#[derive(Default)]
pub(super) struct Bound {
    pub operands: Vec<Operand>,
    pub result: Option<(Place, Type)>,
}

impl Actual {
    /// `None` for what no system routine takes. An error is left for the ordinary call to report.
    pub fn new(cx: &mut Context, argument: &ast::Argument) -> Option<Self> {
        let expr = match argument {
            ast::Argument::Omitted(_) => return Some(Self::Omitted),
            ast::Argument::Label(_) => return None,
            ast::Argument::Expr(expr) | ast::Argument::Passed(_, expr) => expr,
        };
        if expr
            .as_name()
            .is_some_and(|name| cx.is_external(&name.text))
        {
            return Some(Self::Procedure);
        }
        Some(match cx.as_place(expr).ok()? {
            Some((place, ty)) if cx.is_whole_array(&place) => Self::Array(place, ty),
            Some((place, ty)) => Self::Scalar(place, ty),
            None => Self::Value(cx.expr(expr).ok()?),
        })
    }

    pub fn value(&self) -> Option<Expr> {
        match self {
            Self::Scalar(place, ty) => Some(Expr::new(ExprKind::Place(place.clone()), *ty)),
            Self::Value(value) => Some(value.clone()),
            Self::Omitted | Self::Array(..) | Self::Procedure => None,
        }
    }

    pub fn value_if(&self, fits: impl Fn(Type) -> bool) -> Option<Expr> {
        self.value().filter(|value| fits(value.ty))
    }

    pub fn place(&self) -> Option<(Place, Type)> {
        match self {
            Self::Scalar(place, ty) | Self::Array(place, ty) => Some((place.clone(), *ty)),
            Self::Omitted | Self::Value(_) | Self::Procedure => None,
        }
    }

    /// The variable or element, if it is one that can be assigned as `fits` asks.
    pub fn target(&self, cx: &mut Context, fits: impl Fn(Type) -> bool) -> Option<(Place, Type)> {
        match self {
            Self::Scalar(place, ty) if fits(*ty) => {
                cx.note_store(place);
                Some((place.clone(), *ty))
            }
            _ => None,
        }
    }
}

fn is_number(ty: Type) -> bool {
    matches!(ty, Type::Integer(_) | Type::Real(_))
}

pub(super) fn bind(cx: &mut Context, service: &Service, actuals: &[Actual]) -> Option<Bound> {
    let mut bound = Bound::default();
    let mut rest = actuals;
    for (position, parameter) in service.parameters.iter().enumerate() {
        let operand = match parameter {
            Parameter::Heap => heap(cx),
            Parameter::Joined => joined(std::mem::take(&mut rest))?,
            Parameter::Described => described(std::mem::take(&mut rest))?,
            Parameter::Rest => return Some(bound),
            _ => {
                let actual = rest.split_off_first().unwrap_or(&Actual::Omitted);
                let is_omitted = matches!(actual, Actual::Omitted);
                match parameter {
                    _ if is_omitted && position < service.required => return None,
                    Parameter::Absent if !is_omitted => return None,
                    Parameter::Ignored | Parameter::Absent => continue,
                    Parameter::Result => {
                        let gives = service.gives?;
                        bound.result = Some(actual.target(cx, |ty| gives.suits(ty))?);
                        continue;
                    }
                    _ if is_omitted => default(*parameter)?,
                    _ => operand(cx, *parameter, actual)?,
                }
            }
        };
        bound.operands.push(operand);
    }
    rest.is_empty().then_some(bound)
}

fn default(parameter: Parameter) -> Option<Operand> {
    match parameter {
        Parameter::Integer => Some(Operand::Value(Expr::integer(0, INTEGER))),
        Parameter::Text => Some(Operand::Text(String::new())),
        Parameter::NumbersOut | Parameter::TextOut => Some(Operand::Inputs(Vec::new())),
        _ => None,
    }
}

fn operand(cx: &mut Context, parameter: Parameter, actual: &Actual) -> Option<Operand> {
    let value = match parameter {
        Parameter::Integer => {
            let value = actual.value_if(Type::is_integer)?;
            cx.convert(value, Type::Integer(INTEGER))
        }
        Parameter::AnyInteger => actual.value_if(Type::is_integer)?,
        Parameter::Number => actual.value_if(is_number)?,
        Parameter::Text => actual.value_if(Type::is_character)?,
        Parameter::Seed => {
            let (seed, _) = actual.target(cx, |ty| ty == Type::Integer(INTEGER))?;
            return Some(Operand::Update(seed));
        }
        Parameter::HalfSeed => {
            return Some(Operand::Update(actual.target(cx, Type::is_integer)?.0));
        }
        Parameter::TextOut => {
            let (text, _) = actual.target(cx, Type::is_character)?;
            return Some(Operand::Inputs(vec![Item::Place(text)]));
        }
        Parameter::Stored => {
            let (place, ty) = actual.place()?;
            return Some(Operand::Outputs(vec![io::buffer(cx, place, ty)]));
        }
        Parameter::NumbersOut | Parameter::Buffer => {
            let fits = |(_, ty): &(_, Type)| parameter == Parameter::Buffer || is_number(*ty);
            let (place, ty) = actual.place().filter(fits)?;
            cx.note_store(&place);
            return Some(Operand::Inputs(vec![io::buffer(cx, place, ty)]));
        }
        _ => return None,
    };
    Some(Operand::Value(value))
}

fn joined(actuals: &[Actual]) -> Option<Operand> {
    let texts = actuals.iter().map(|it| it.value_if(Type::is_character));
    let mut texts = texts.collect::<Option<Vec<_>>>()?;
    Some(Operand::Value(match texts.len() {
        0 => text_literal(Vec::new()),
        1 => texts.remove(0),
        _ => Expr::new(ExprKind::Concat(texts), Type::Character(None)),
    }))
}

fn described(actuals: &[Actual]) -> Option<Operand> {
    let describe = |actual: &Actual| {
        let value = actual.value()?;
        let name = match value.ty {
            Type::Character(_) => "Described::text",
            Type::Integer(_) => "Described::integer",
            Type::Real(_) => "Described::real",
            Type::Logical(_) => "Described::logical",
            _ => return None,
        };
        let operands = vec![Operand::Value(value)];
        Some(Operand::Nested(RuntimeCall::function(name, operands)))
    };
    let described = actuals.iter().map(describe).collect::<Option<_>>();
    described.map(Operand::Slice)
}

/// The address and the size of the heap.
fn heap(cx: &mut Context) -> Operand {
    let (block, size) = HEAP;
    let home = Home::Common {
        block: block.into(),
        offset: 0,
    };
    let known = (cx.routine.var_ids()).find(|var| cx.routine.variable(*var).home == home);
    let var = known.unwrap_or_else(|| {
        let var = cx.add_variable("HEAP", Type::Integer(IntegerFormat::Bits8), home);
        cx.routine.variables[var.index()].dimensions = vec![Dimension {
            lower: cx.integer_literal(1),
            upper: Some(cx.integer_literal(size)),
        }];
        var
    });
    let address = Expr::new(ExprKind::Address(Place::whole(var)), cx.integer_type());
    let parts = [address, Expr::integer(size, INTEGER)];
    Operand::Tuple(parts.map(Operand::Value).into())
}
