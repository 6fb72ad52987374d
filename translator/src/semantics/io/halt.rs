//! STOP and PAUSE.

use super::super::context::{Context, Lowered};
use super::unit;
use crate::ir::{Exit, Expr, Operand, RuntimeCall, StatementKind, Type};
use crate::syntax::ast;

pub(in crate::semantics) fn stop(cx: &mut Context, code: Option<&ast::Expr>) -> Lowered<()> {
    let call = match code.map(|code| operand(cx, code)).transpose()? {
        None => RuntimeCall::function("stop", Vec::new()),
        Some(code) if code.ty.is_integer() => {
            let code = code.as_integer().map_or(code, unit::plain);
            RuntimeCall::function("stop_code", vec![Operand::Value(code)])
        }
        Some(text) => RuntimeCall::function("stop_message", vec![Operand::Value(text)]),
    };
    cx.end_block(Exit::Halt(call));
    Ok(())
}

pub(in crate::semantics) fn pause(cx: &mut Context, code: Option<&ast::Expr>) -> Lowered<()> {
    let message = match code.map(|code| operand(cx, code)).transpose()? {
        None => None,
        Some(text) if text.ty.is_character() => Some(Operand::Value(text)),
        Some(code) => match cx.integer_value(&code) {
            Some(code) => Some(Operand::Text(code.to_string())),
            None => return cx.fail("the number of a PAUSE must be a constant"),
        },
    };
    let call = match message {
        Some(message) => RuntimeCall::statement("pause_message", vec![message]),
        None => RuntimeCall::statement("pause", Vec::new()),
    };
    cx.emit(StatementKind::Eval(call.giving(Type::Void)));
    Ok(())
}

fn operand(cx: &mut Context, code: &ast::Expr) -> Lowered<Expr> {
    match cx.expr(code)? {
        code if code.ty.is_integer() || code.ty.is_character() => Ok(code),
        _ => cx.at(code.span, |cx| cx.fail("expected an integer or text")),
    }
}
