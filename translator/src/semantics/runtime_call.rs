//! Shorthand for spelling out calls of the run-time library.

use crate::ir::{Expr, ExprKind, Operand, RuntimeCall, Type};

impl RuntimeCall {
    /// `name(operands)`, from the prelude.
    pub(super) fn function(name: &'static str, operands: Vec<Operand>) -> Self {
        Self {
            on_io: false,
            name,
            operands,
            chain: Vec::new(),
            fallible: false,
        }
    }

    /// `io.name(operands)?`
    pub(super) fn statement(name: &'static str, operands: Vec<Operand>) -> Self {
        Self {
            on_io: true,
            fallible: true,
            ..Self::function(name, operands)
        }
    }

    /// Adds `.method(operands)`.
    pub(super) fn then(mut self, method: &'static str, operands: Vec<Operand>) -> Self {
        self.chain.push((method, operands));
        self
    }

    pub(super) fn giving(self, ty: Type) -> Expr {
        Expr::new(ExprKind::Runtime(Box::new(self)), ty)
    }
}
