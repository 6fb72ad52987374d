//! Rolls up a loop that its author unrolled, as in the BLAS: shorter, and LLVM can vectorise it.
//!
//! The same statements run in the same order.

use crate::ir::{BinaryOp, Expr, IntegerFormat, Type, VarId};
use crate::structure::rewrite::Rewriter;
use crate::structure::{Node, NodeKind};

/// Replaces a variable by its sum with a constant.
struct Shift(VarId, i64);

impl Rewriter for Shift {
    fn on_expr(&mut self, expr: &mut Expr) {
        if expr.as_variable() == Some(self.0) {
            let distance = Expr::integer(self.1, IntegerFormat::Bits32);
            *expr = Expr::binary(BinaryOp::Add, expr.clone(), distance);
        }
    }
}

/// Tells if it changed the node.
pub(super) fn recognise(node: &mut Node) -> bool {
    let NodeKind::For {
        var: Some(var),
        range,
        rerolled: rerolled @ false,
        body,
        ..
    } = &mut node.kind
    else {
        return false;
    };
    let Some(copies @ 2..) = range.step.as_ref().and_then(Expr::as_integer) else {
        return false;
    };
    let code: Vec<&Node> = body.iter().filter(|node| !node.is_comment()).collect();
    let length = code.len() / copies as usize;
    if range.first.ty != Type::Integer(IntegerFormat::Bits32)
        || length == 0
        || code.len() != length * copies as usize
        || !code.iter().all(|node| is_plain(node))
        || !code[..length].iter().any(|node| stores_at(node, *var))
    {
        return false;
    }
    *rerolled = (1..)
        .zip(code.chunks(length).skip(1))
        .all(|(distance, copy)| {
            code.iter().zip(copy).all(|(first, later)| {
                let mut shifted = (*first).clone();
                shifted.rewrite_operands(&mut Shift(*var, distance));
                shifted.kind == later.kind
            })
        });
    if *rerolled {
        let mut seen = 0;
        body.retain(|node| {
            seen += usize::from(!node.is_comment());
            node.is_comment() || seen <= length
        });
    }
    *rerolled
}

fn is_plain(node: &Node) -> bool {
    match &node.kind {
        NodeKind::Assign(place, value) => !value.has_call() && !place.indices().any(Expr::has_call),
        kind => matches!(kind, NodeKind::Swap(..)),
    }
}

/// Whether the variable is a subscript of the target, and so stays far from overflow.
fn stores_at(node: &Node, var: VarId) -> bool {
    let (NodeKind::Assign(place, _) | NodeKind::Swap(place, _)) = &node.kind else {
        return false;
    };
    place
        .subscripts
        .iter()
        .any(|subscript| subscript.as_variable() == Some(var))
}
