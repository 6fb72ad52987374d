//! The system subroutines that are more than one call of the runtime with their own arguments.

use super::super::context::{Context, Lowered};
use super::super::convert::intrinsic;
use super::arguments::Actual;
use crate::ir::{Intrinsic, Operand, RuntimeCall, StatementKind, Type};

/// `MVBITS(FROM, FROMPOS, LEN, TO, TOPOS)`, as an assignment to `TO`.
pub(super) fn mvbits(cx: &mut Context, actuals: &[Actual]) -> Option<Lowered<()>> {
    let (place, ty) = actuals.get(3)?.target(cx, Type::is_integer)?;
    let values = actuals.iter().map(Actual::value);
    let mut values = values.collect::<Option<Vec<_>>>()?;
    values[0] = cx.convert(values[0].clone(), ty);
    let moved = intrinsic(Intrinsic::Function("mvbits"), values, ty);
    Some(cx.assign(place, ty, moved))
}

/// `ERRSET(NUMBER, ALLOWED, PRINTED, TRACE, EXIT, LAST)`, whose operands lack `TRACE` and `EXIT`.
pub(super) fn errset(cx: &mut Context, actuals: &[Actual], operands: Vec<Operand>) {
    if let Some(Actual::Procedure) = actuals.get(4) {
        cx.warn("the exit routine of ERRSET is never called: the standard fix-up is taken");
    }
    let call = RuntimeCall {
        fallible: false,
        ..RuntimeCall::statement("system", Vec::new()).then("errset", operands)
    };
    cx.emit(StatementKind::Eval(call.giving(Type::Void)));
}
