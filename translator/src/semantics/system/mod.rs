//! The subroutines and impure functions that a dialect's library supplies.
//!
//! They stand in only for routines that the program does not define. A call that fits no entry of
//! the table is left to be that of an absent routine, which the user can supply.

mod arguments;
mod dump;
mod special;
mod table;

use super::context::{Context, Lowered};
use super::types::is_numeric;
use crate::ir::{
    Exit, Expr, IntegerFormat, RealFormat, RoutineKind, RuntimeCall, StatementKind, Type,
};
use crate::syntax::ast;
use arguments::{Actual, Bound};
use table::{Action, Gives, Parameter, SERVICES, Service};

pub(super) fn subroutine(
    cx: &mut Context,
    name: &str,
    arguments: &[ast::Argument],
) -> Option<Lowered<()>> {
    let (service, actuals, bound) = choose(cx, name, arguments, |_| true)?;
    match service.action {
        Action::Nothing => {}
        Action::Fault(cause) => cx.halt_with_fault(cause),
        Action::Halt(_) if arguments.is_empty() && cx.routine.kind == RoutineKind::Main => {
            cx.end_block(Exit::Return(None));
        }
        Action::Halt(name) => cx.end_block(Exit::Halt(RuntimeCall::function(name, bound.operands))),
        Action::Mvbits => return special::mvbits(cx, &actuals),
        Action::Errset => special::errset(cx, &actuals, bound.operands),
        Action::Dump { stops } => return Some(dump::lower(cx, &actuals, stops)),
        Action::System(_) | Action::Io(_) | Action::Function(_) => {
            if service.tests_arithmetic {
                cx.note_representation(&format!("`{name}` tests a flag that only arithmetic sets"));
            }
            let value = call(service, bound.operands)?;
            match bound.result {
                Some((place, ty)) => return Some(cx.assign(place, ty, value)),
                None => cx.emit(StatementKind::Eval(value)),
            }
        }
    }
    Some(Ok(()))
}

pub(super) fn function(
    cx: &mut Context,
    name: &str,
    arguments: &[ast::Argument],
) -> Option<Lowered<Expr>> {
    let declared = cx.declared_type(name);
    let is_function = |service: &Service| {
        let fits = |gives: Gives| declared.is_none_or(|ty| gives.suits(ty));
        service.gives.is_some_and(fits) && !service.parameters.contains(&Parameter::Result)
    };
    let (service, _, bound) = choose(cx, name, arguments, is_function)?;
    let value = call(service, bound.operands)?;
    let usual = match service.gives? {
        Gives::String => return Some(Ok(value)),
        Gives::Status | Gives::Long => cx.integer_type(),
        Gives::Single | Gives::Time => cx.real_type(),
        Gives::Double => cx.double_type(),
    };
    let ty = declared.filter(|ty| is_numeric(*ty)).unwrap_or(usual);
    Some(Ok(cx.convert(value, ty)))
}

/// The first service of this name that is `wanted` and that the arguments fit.
fn choose(
    cx: &mut Context,
    name: &str,
    arguments: &[ast::Argument],
    wanted: impl Fn(&Service) -> bool,
) -> Option<(&'static Service, Vec<Actual>, Bound)> {
    let library = cx.rules.library;
    let is_named = |service: &Service| service.names.iter().any(|it| it.eq_ignore_ascii_case(name));
    let mut services = SERVICES
        .iter()
        .filter(|service| service.libraries.contains(&library) && is_named(service))
        .filter(|service| wanted(service))
        .peekable();
    services.peek()?;
    let actuals = arguments.iter().map(|argument| Actual::new(cx, argument));
    let actuals = actuals.collect::<Option<Vec<_>>>()?;
    let (service, bound) =
        services.find_map(|service| Some((service, arguments::bind(cx, service, &actuals)?)))?;
    Some((service, actuals, bound))
}

/// The call of the runtime, for a service that is nothing more than one.
fn call(service: &Service, operands: Vec<crate::ir::Operand>) -> Option<Expr> {
    let mut call = match service.action {
        Action::System(name) => RuntimeCall::statement("system", Vec::new()).then(name, operands),
        Action::Io(name) => RuntimeCall::statement(name, operands),
        Action::Function(name) => RuntimeCall::function(name, operands),
        _ => return None,
    };
    call.fallible = service.fallible;
    Some(call.giving(service.gives.map_or(Type::Void, Gives::runtime_type)))
}

impl Gives {
    fn runtime_type(self) -> Type {
        match self {
            Self::Status => Type::Integer(IntegerFormat::Bits32),
            Self::Long => Type::Integer(IntegerFormat::Bits64),
            Self::Single => Type::Real(RealFormat::Ieee32),
            Self::Time | Self::Double => Type::Real(RealFormat::Ieee64),
            Self::String => Type::Character(None),
        }
    }

    /// Whether a function or variable of type `ty` can stand for it.
    fn suits(self, ty: Type) -> bool {
        match self {
            Self::Status | Self::Long => ty.is_integer() || ty.is_logical(),
            Self::Single | Self::Time | Self::Double => matches!(ty, Type::Real(_)),
            Self::String => ty.is_character(),
        }
    }
}
