//! DUMP and PDUMP, whose arguments are triples of two limits and a format code.

use super::super::context::{Context, Lowered};
use super::super::io;
use super::arguments::Actual;
use crate::ir::{
    BinaryOp, Exit, Expr, Home, IntegerFormat, Operand, Place, RuntimeCall, StatementKind, Type,
    VarId,
};

const INTEGER: Type = Type::Integer(IntegerFormat::Bits32);

pub(super) fn lower(cx: &mut Context, actuals: &[Actual], stops: bool) -> Lowered<()> {
    if actuals.is_empty() {
        cx.warn("a translated program has no one storage to dump, so this shows nothing");
    }
    for triple in actuals.chunks(3) {
        let limit = |at: usize| Some(triple.get(at)?.place()?.0);
        let code = triple.get(2).map(|code| code.value_if(Type::is_integer));
        let code = code.unwrap_or_else(|| Some(cx.integer_literal(0)));
        let (Some(one), Some(other), Some(code)) = (limit(0), limit(1), code) else {
            return cx.fail("a dump needs two variables and an integer format code");
        };
        if let Some(sequence) = storage_between(cx, one.var, other.var) {
            let start = offset_of(cx, sequence[0]);
            let limits = [one, other].map(|limit| byte_of(cx, &limit, start));
            show(cx, &sequence, limits, code);
        } else {
            cx.warn("these limits share no storage, so the dump shows only the variables named");
            for limit in [one, other] {
                let limits = [0, i32::MAX.into()].map(|limit| cx.integer_literal(limit));
                show(cx, &[limit.var], limits, code.clone());
            }
        }
    }
    if stops {
        cx.end_block(Exit::Halt(RuntimeCall::function("stop", Vec::new())));
    }
    Ok(())
}

/// The variables that lie end to end from one to the other, if the language says that any do.
fn storage_between(cx: &Context, one: VarId, other: VarId) -> Option<Vec<VarId>> {
    if one == other {
        return Some(vec![one]);
    }
    let is_beside = |var| match (
        &cx.routine.variable(var).home,
        &cx.routine.variable(one).home,
    ) {
        (Home::Common { block, .. }, Home::Common { block: own, .. }) => block == own,
        (Home::Equivalenced { group, .. }, Home::Equivalenced { group: own, .. }) => group == own,
        _ => false,
    };
    let end_of = |var| Some(offset_of(cx, var) + cx.size_of(var)?);
    let end = end_of(one)?.max(end_of(other)?);
    let mut at = offset_of(cx, one).min(offset_of(cx, other));
    let mut sequence = Vec::new();
    while at < end && is_beside(other) {
        let starts_here = |var: &VarId| is_beside(*var) && offset_of(cx, *var) == at;
        let candidates = cx.routine.var_ids().filter(starts_here);
        let next = candidates.max_by_key(|var| cx.size_of(*var))?;
        at = end_of(next).filter(|end| *end > at)?;
        sequence.push(next);
    }
    (!sequence.is_empty()).then_some(sequence)
}

fn offset_of(cx: &Context, var: VarId) -> u64 {
    match cx.routine.variable(var).home {
        Home::Common { offset, .. } | Home::Equivalenced { offset, .. } => offset,
        _ => 0,
    }
}

/// How many bytes a place is from the offset `start` of its storage.
fn byte_of(cx: &Context, place: &Place, start: u64) -> Expr {
    let size = cx.routine.variable(place.var).ty.size().unwrap_or(1);
    let [one, size, base] =
        [1, size, offset_of(cx, place.var) - start].map(|it| cx.integer_literal(it as i64));
    let before = cx.folded(BinaryOp::Subtract, cx.element_number(place), one);
    cx.folded(
        BinaryOp::Add,
        cx.folded(BinaryOp::Multiply, before, size),
        base,
    )
}

fn show(cx: &mut Context, sequence: &[VarId], limits: [Expr; 2], code: Expr) {
    let name = cx.routine.variable(sequence[0]).name.clone();
    let items = sequence.iter().map(|var| {
        let ty = cx.routine.variable(*var).ty;
        io::buffer(cx, Place::whole(*var), ty)
    });
    let operands = vec![
        Operand::Text(name),
        Operand::Outputs(items.collect()),
        Operand::Tuple(
            limits
                .map(|it| Operand::Value(cx.convert(it, INTEGER)))
                .into(),
        ),
        Operand::Value(cx.convert(code, INTEGER)),
    ];
    let call = RuntimeCall::statement("system", Vec::new()).then("dump", operands);
    cx.emit(StatementKind::Eval(call.giving(Type::Void)));
}
