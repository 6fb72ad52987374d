//! Lets .AND. and .OR. skip a function that changes nothing, so that they can be `&&` and `||`.

use super::plan::Plan;
use super::program::{Origin, Program, RoutineId};
use crate::ir::{Access, BinaryOp, Call, ExprKind, Place, RuntimeCall, Visitor};

pub(super) fn skip_idle_calls(program: &mut Program, plan: &Plan) {
    for caller in program.ids() {
        program.change_code(caller, |program, code| {
            code.change_exprs(|value| {
                let ExprKind::Binary(op @ (BinaryOp::Both | BinaryOp::Either), _, right) =
                    &mut value.kind
                else {
                    return;
                };
                let mut changes = Changes {
                    program,
                    plan,
                    caller,
                    found: false,
                };
                right.walk(&mut changes);
                if !changes.found {
                    *op = if *op == BinaryOp::Both {
                        BinaryOp::And
                    } else {
                        BinaryOp::Or
                    };
                }
            });
        });
    }
}

struct Changes<'a> {
    program: &'a Program,
    plan: &'a Plan,
    caller: RoutineId,
    found: bool,
}

impl Visitor<'_> for Changes<'_> {
    fn place(&mut self, _: &Place, access: Access) {
        self.found |= access.may_write();
    }

    fn call(&mut self, call: &Call) {
        let callee = self.program.callee(self.caller, &call.callee);
        self.found |= self
            .plan
            .routine(callee)
            .resources
            .iter()
            .any(|resource| resource.1)
            || matches!(
                self.program.origin(callee),
                Origin::Callback { open: true, .. }
            );
    }

    fn runtime(&mut self, _: &RuntimeCall) {
        self.found = true;
    }
}
