//! The arithmetic traps that a unit turns on or off for itself, with the VAX's /CHECK.

use super::context::Context;
use super::convert::literal;
use crate::ir::{BinaryOp, Expr, Operand, Place, RuntimeCall, StatementKind, Value};

impl Context<'_> {
    /// Whether an integer operation must say that it wraps, in a program whose others trap.
    pub(super) fn must_wrap(&self, operands: &[&Expr]) -> bool {
        let checks = self.unit.options.check_overflow;
        self.program.traps_overflow()
            && !checks.unwrap_or(self.rules.checks_overflow)
            && operands[0].ty.is_integer()
            && operands.iter().any(|it| self.evaluate(it).is_none())
    }

    pub(super) fn wrapping_method(&self, op: BinaryOp, operands: &[&Expr]) -> Option<&'static str> {
        let method = match op {
            BinaryOp::Add => "wrapping_add",
            BinaryOp::Subtract => "wrapping_sub",
            BinaryOp::Multiply => "wrapping_mul",
            _ => return None,
        };
        self.must_wrap(operands).then_some(method)
    }

    fn trap_underflow(&self, traps: Expr) -> Expr {
        RuntimeCall::function("trap_underflow", vec![Operand::Value(traps)])
            .giving(self.logical_type())
    }

    /// At an entry point, makes underflow a fault if the unit asks for that.
    pub(super) fn set_traps(&mut self) {
        if !self.unit.options.check_underflow || !self.machine.traps_overflow {
            return;
        }
        let ty = self.logical_type();
        let known = self.callers_trap;
        let var = known.unwrap_or_else(|| self.temporary("CALLER_TRAPS", ty));
        self.callers_trap = Some(var);
        let before = self.trap_underflow(literal(Value::Logical(true), ty));
        self.emit(StatementKind::Assign(Place::whole(var), before));
    }

    /// At a return, gives the caller its own setting back.
    pub(super) fn restore_traps(&mut self) {
        if let Some(var) = self.callers_trap {
            let restored = self.trap_underflow(Expr::variable(var, self.logical_type()));
            self.emit(StatementKind::Eval(restored));
        }
    }
}
