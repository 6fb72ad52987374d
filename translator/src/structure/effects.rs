//! What evaluating an expression costs and changes, which decides if it may be dropped or copied.

use crate::ir::{
    Access, BinaryOp, Expr, ExprKind, Intent, Intrinsic, Place, RealFormat, Type, VarId, Visitor,
    places,
};

struct Parts<F>(F);

impl<F: FnMut(&Expr)> Visitor<'_> for Parts<F> {
    fn expr(&mut self, expr: &Expr) {
        self.0(expr);
    }
}

/// Whether the type is IEEE floating point, which has NaN and never traps.
pub(super) fn is_ieee(ty: Type) -> bool {
    use RealFormat::{Ieee32, Ieee64, Ieee128};
    matches!(
        ty,
        Type::Real(Ieee32 | Ieee64 | Ieee128) | Type::Complex(Ieee32 | Ieee64 | Ieee128)
    )
}

pub(super) fn is_constant(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Value(_) | ExprKind::Constant(_) => true,
        ExprKind::Negate(operand) | ExprKind::Convert(operand) => is_constant(operand),
        _ => false,
    }
}

/// Whether evaluating it can be seen: it calls something, or it may trap or set one of the
/// machine's overflow and divide-check indicators.
pub(super) fn has_effect(expr: &Expr) -> bool {
    let traps = |ty| matches!(ty, Type::Real(_) | Type::Complex(_)) && !is_ieee(ty);
    let mut found = false;
    expr.walk(&mut Parts(|part: &Expr| {
        found |= match &part.kind {
            ExprKind::Call(_) | ExprKind::Runtime(_) => true,
            ExprKind::Binary(BinaryOp::Divide | BinaryOp::Remainder, _, divisor)
                if part.ty.is_integer() =>
            {
                !is_constant(divisor) || divisor.as_integer() == Some(0)
            }
            ExprKind::Intrinsic(Intrinsic::Function("quotient" | "remainder"), _) => true,
            ExprKind::Intrinsic(Intrinsic::Function(name), _) if name.starts_with("bof_") => true,
            ExprKind::Intrinsic(Intrinsic::Method("abs" | "max" | "min" | "truncated"), _) => false,
            ExprKind::Binary(..) | ExprKind::Intrinsic(..) => traps(part.ty),
            ExprKind::Convert(operand) => traps(operand.ty),
            _ => false,
        };
    }));
    found
}

/// The number of operators and operands. Text counts for more, as it takes more room.
pub(super) fn size(expr: &Expr) -> usize {
    let mut size = 0;
    expr.walk(&mut Parts(|part: &Expr| {
        size += match &part.kind {
            ExprKind::Runtime(_) => 8,
            ExprKind::Call(call) => 4 + call.arguments.len(),
            _ if part.ty.is_character() => 4,
            _ => 1,
        };
    }));
    size
}

pub(super) fn mentions(expr: &Expr, var: VarId) -> bool {
    let mut found = false;
    expr.walk(&mut places(|place, _| found |= place.var == var));
    found
}

/// A visitor that reports each variable met in one statement, and how.
///
/// A call in the right operand of `&&` or `||` may be skipped, so once one of those has been met
/// no argument counts as certainly written.
pub(super) struct Accesses<F> {
    each: F,
    conditional: bool,
}

impl<F: FnMut(VarId, Access)> Accesses<F> {
    pub fn new(each: F) -> Self {
        Self {
            each,
            conditional: false,
        }
    }
}

impl<F: FnMut(VarId, Access)> Visitor<'_> for Accesses<F> {
    fn expr(&mut self, expr: &Expr) {
        self.conditional |= expr.ty.is_logical() && matches!(expr.kind, ExprKind::Binary(..));
    }

    fn place(&mut self, place: &Place, access: Access) {
        let access = match access {
            Access::Lend(Intent::Out) if self.conditional => Access::Lend(Intent::MaybeOut),
            _ => access,
        };
        (self.each)(place.var, access);
    }
}
