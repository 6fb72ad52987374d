//! Input and output statements, STOP and PAUSE, as calls of the run-time library.

use super::context::{Context, Lowered};
use crate::syntax::ast;

/// What the I/O statements of one unit share.
#[derive(Default)]
pub(super) struct State {}

pub(super) fn prepare(_: &mut Context) {}

pub(super) fn lower(cx: &mut Context, _: &ast::IoStatement) -> Lowered<()> {
    cx.fail("input and output are not supported")
}

pub(super) fn define_file(cx: &mut Context, _: &[ast::FileDefinition]) -> Lowered<()> {
    cx.fail("DEFINE FILE is not supported")
}

pub(super) fn stop(cx: &mut Context, _: Option<&ast::Expr>) -> Lowered<()> {
    cx.fail("this STOP is not supported")
}

pub(super) fn pause(cx: &mut Context, _: Option<&ast::Expr>) -> Lowered<()> {
    cx.fail("PAUSE is not supported")
}
