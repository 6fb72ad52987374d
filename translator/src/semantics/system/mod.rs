//! The subroutines and impure functions that a dialect's library supplies.

use super::context::{Context, Lowered};
use crate::ir::Expr;
use crate::syntax::ast;

pub(super) fn subroutine(_: &mut Context, _: &str, _: &[ast::Argument]) -> Option<Lowered<()>> {
    None
}

pub(super) fn function(_: &mut Context, _: &str, _: &[ast::Argument]) -> Option<Lowered<Expr>> {
    None
}
