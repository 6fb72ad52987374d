//! The system subroutines that are more than one call of the runtime with their own arguments.

use super::super::context::{Context, Lowered};
use super::super::convert::{intrinsic, text_literal};
use super::arguments::Actual;
use crate::ir::{Exit, Intrinsic, Item, Operand, Place, RuntimeCall, StatementKind, Type};

/// `MVBITS(FROM, FROMPOS, LEN, TO, TOPOS)`, as an assignment to `TO`.
pub(super) fn mvbits(cx: &mut Context, actuals: &[Actual]) -> Option<Lowered<()>> {
    let (place, ty) = actuals.get(3)?.target(cx, Type::is_integer)?;
    let values = actuals.iter().map(Actual::value);
    let mut values = values.collect::<Option<Vec<_>>>()?;
    values[0] = cx.convert(values[0].clone(), ty);
    let moved = intrinsic(Intrinsic::Function("mvbits"), values, ty);
    Some(cx.assign(place, ty, moved))
}

/// `ERRSET(NUMBER, ALLOWED, PRINTED, TRACE, EXIT, LAST)`, whose operands lack `TRACE`.
pub(super) fn errset(cx: &mut Context, mut operands: Vec<Operand>) {
    // An exit that is a routine fits no integer parameter, so this one names none.
    operands.remove(3);
    let call = RuntimeCall {
        fallible: false,
        ..RuntimeCall::statement("system", Vec::new()).then("errset", operands)
    };
    cx.emit(StatementKind::Eval(call.giving(Type::Void)));
}

/// DUMP or PDUMP, whose arguments are triples of two limits and a format code.
///
/// Variables do not lie side by side in Rust, so it shows those that the limits name.
pub(super) fn dump(cx: &mut Context, actuals: &[Actual], stops: bool) {
    cx.warn("a dump shows only the variables that it names, each in the form for its type");
    let limits = actuals.chunks(3).flat_map(|triple| triple.iter().take(2));
    let mut shown = Vec::new();
    for (limit, _) in limits.filter_map(Actual::place) {
        let variable = cx.routine.variable(limit.var);
        let has_size = variable.dimensions.iter().all(|it| it.upper.is_some());
        let place = if has_size {
            Place::whole(limit.var)
        } else {
            limit
        };
        if shown.contains(&place) || !has_size && place.is_whole() {
            continue;
        }
        let name = text_literal(format!("{} =", variable.name).into_bytes());
        let operands = vec![
            Operand::Path("Unit::DIAGNOSTICS"),
            Operand::Path("List"),
            Operand::Outputs(vec![Item::Value(name), Item::Place(place.clone())]),
        ];
        let call = RuntimeCall::statement("write", operands);
        cx.emit(StatementKind::Eval(call.giving(Type::Void)));
        shown.push(place);
    }
    if stops {
        cx.end_block(Exit::Halt(RuntimeCall::function("stop", Vec::new())));
    }
}
