//! Walks that change expressions in place.

use crate::ir::{
    Argument, Call, Expr, ExprKind, ImpliedDo, Item, Operand, Place, Range, RuntimeCall,
};

/// Meets the parts of an expression, each after its own parts.
pub(super) trait Rewriter: Sized {
    fn on_place(&mut self, _place: &mut Place) {}
    fn on_expr(&mut self, _expr: &mut Expr) {}
    fn on_call(&mut self, _call: &mut Call) {}
    fn on_implied_do(&mut self, _implied: &mut ImpliedDo) {}

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Value(_) | ExprKind::Constant(_) => {}
            ExprKind::Place(place) | ExprKind::Address(place) => self.place(place),
            ExprKind::Negate(operand) | ExprKind::Not(operand) | ExprKind::Convert(operand) => {
                self.expr(operand);
            }
            ExprKind::Binary(_, left, right) | ExprKind::Compare(_, left, right) => {
                self.expr(left);
                self.expr(right);
            }
            ExprKind::Concat(operands) | ExprKind::Intrinsic(_, operands) => {
                operands.iter_mut().for_each(|operand| self.expr(operand));
            }
            ExprKind::Call(call) => {
                for argument in &mut call.arguments {
                    match argument {
                        Argument::Place(place, _) => self.place(place),
                        Argument::Value(value) | Argument::Pointee(value) => self.expr(value),
                        Argument::Hollerith(_) | Argument::Procedure(_) | Argument::Omitted => {}
                    }
                }
                self.on_call(call);
            }
            ExprKind::Runtime(call) => self.runtime(call),
        }
        self.on_expr(expr);
    }

    fn place(&mut self, place: &mut Place) {
        self.indices(place);
        self.on_place(place);
    }

    fn indices(&mut self, place: &mut Place) {
        for index in place.indices_mut() {
            self.expr(index);
        }
    }

    fn range(&mut self, range: &mut Range) {
        self.expr(&mut range.first);
        self.expr(&mut range.last);
        range.step.iter_mut().for_each(|step| self.expr(step));
    }

    fn runtime(&mut self, call: &mut RuntimeCall) {
        let chained = call.chain.iter_mut().flat_map(|method| &mut method.1);
        for operand in call.operands.iter_mut().chain(chained) {
            self.operand(operand);
        }
    }

    fn operand(&mut self, operand: &mut Operand) {
        match operand {
            Operand::Value(value) => self.expr(value),
            Operand::Update(place) => self.place(place),
            Operand::Outputs(items) | Operand::Inputs(items) => self.items(items),
            Operand::Slice(parts) | Operand::Tuple(parts) => {
                parts.iter_mut().for_each(|part| self.operand(part));
            }
            Operand::Nested(call) => self.runtime(call),
            Operand::Format(_) | Operand::Text(_) | Operand::Path(_) => {}
        }
    }

    fn items(&mut self, items: &mut [Item]) {
        for item in items {
            match item {
                Item::Place(place) | Item::Tail(place) => self.place(place),
                Item::Value(value) => self.expr(value),
                Item::Wrapped(_, items) => self.items(items),
                Item::Loop(implied) => {
                    self.range(&mut implied.range);
                    self.place(&mut implied.variable);
                    self.items(&mut implied.items);
                    self.on_implied_do(implied);
                }
            }
        }
    }
}
