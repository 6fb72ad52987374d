//! Keeps an expression clear of the borrows around it, by evaluating it first.

use super::rust::{self, Operators};
use super::scope::{Scope, StandIn};
use crate::analysis::Form;
use crate::ir::{
    self, Argument, Call, Expr, Intent, Place, Procedure, RuntimeCall, VarId, Visitor,
};
use crate::structure::Binding;

/// Finds calls that borrow more than their arguments' values.
pub struct Disturbance<'s, 'p> {
    scope: &'s Scope<'p>,
    pub found: bool,
    pub fallible: bool,
    /// Whether one of them may change a variable.
    pub changes: bool,
    /// Whether one of them does I/O.
    pub io: bool,
    /// Whether one of them takes the whole state, which holds the program's `Io`.
    pub state: bool,
    /// Whether one of them may change static storage, and which arguments they may change.
    changes_statics: bool,
    changed: Vec<VarId>,
}

impl<'s, 'p> Disturbance<'s, 'p> {
    pub fn new(scope: &'s Scope<'p>) -> Self {
        Self {
            scope,
            found: false,
            fallible: false,
            changes: false,
            io: false,
            state: false,
            changes_statics: false,
            changed: Vec::new(),
        }
    }
}

impl Visitor<'_> for Disturbance<'_, '_> {
    fn call(&mut self, call: &Call) {
        let plan = self.scope.plan;
        let callee = plan.routine(
            self.scope
                .context
                .program
                .callee(self.scope.id, &call.callee),
        );
        let changes = |argument: &Argument| matches!(argument, Argument::Place(_, intent) if *intent != Intent::In);
        self.found |= !callee.resources.is_empty() || call.arguments.iter().any(changes);
        self.changes |= callee.resources.iter().any(|resource| resource.1)
            || call.arguments.iter().any(changes);
        self.changes_statics |=
            callee.takes_state() || callee.resources.iter().any(|resource| resource.1);
        for argument in &call.arguments {
            match argument {
                Argument::Place(place, _) if changes(argument) => self.changed.push(place.var),
                _ => {}
            }
        }
        self.fallible |= callee.fallible;
        self.io |= callee
            .resources
            .iter()
            .any(|resource| resource.0 == plan.io());
        self.state |= callee.takes_state();
    }

    fn runtime(&mut self, call: &RuntimeCall) {
        (self.found, self.changes) = (true, true);
        self.changes_statics = true;
        call.walk(&mut ir::places(|place, _| self.changed.push(place.var)));
        self.fallible |= call.fallible;
        self.io |= call.on_io;
    }

    fn procedure(&mut self, procedure: &Procedure) {
        let borrowed = matches!(procedure, Procedure::Dummy(_));
        self.found |= borrowed;
        self.changes |= borrowed;
        self.changes_statics |= borrowed;
    }
}

impl Scope<'_> {
    /// Whether evaluating it may need something that the code around it has borrowed.
    pub fn disturbs(&self, value: &Expr) -> bool {
        let mut disturbance = Disturbance::new(self);
        value.walk(&mut disturbance);
        disturbance.found
    }

    /// Whether a call in it may change the variable.
    pub fn may_change(&self, value: &Expr, var: VarId) -> bool {
        let mut disturbance = Disturbance::new(self);
        value.walk(&mut disturbance);
        let is_shared = |var| self.binding(var) == Binding::Shared;
        let reaches =
            |other: &VarId| self.same_object(*other, var) || is_shared(*other) && is_shared(var);
        disturbance.changes_statics && is_shared(var) || disturbance.changed.iter().any(reaches)
    }

    pub fn same_object(&self, one: VarId, other: VarId) -> bool {
        let object = |var| self.member(var).map(|(member, _)| member.object);
        one == other || (object(one).is_some() && object(one) == object(other))
    }

    pub fn mentions(&self, value: &Expr, var: VarId) -> bool {
        let mut found = false;
        value.walk(&mut ir::places(|place, _| {
            found |= self.same_object(place.var, var)
        }));
        found
    }

    /// The operands, with any that would disturb the others evaluated first.
    pub fn settled(&mut self, operands: &[Expr], wanted: &str) -> Vec<Expr> {
        let settle = |operand: &Expr| {
            if self.disturbs(operand) {
                self.evaluate_first(operand, wanted)
            } else {
                operand.clone()
            }
        };
        operands.iter().map(settle).collect()
    }

    /// The place, with any index that disturbs or that mentions a `borrowed` variable evaluated first.
    pub fn settled_place(&mut self, place: &Place, borrowed: &[VarId]) -> Place {
        self.with_indices_evaluated(place, |scope, index| {
            let conflicts =
                |var: &VarId| scope.form(*var) == Form::Plain && scope.mentions(index, *var);
            scope.disturbs(index) || borrowed.iter().any(conflicts)
        })
    }

    /// The place, such that it is the same place after a call that may set the `changed` variables.
    pub fn fixed_place(&mut self, place: &Place, changed: &[VarId]) -> Place {
        self.with_indices_evaluated(place, |scope, index| {
            let mut varies = index.has_call();
            index.walk(&mut ir::places(|part, _| {
                varies |= scope.binding(part.var) == Binding::Shared
                    || changed.iter().any(|var| scope.same_object(*var, part.var));
            }));
            varies
        })
    }

    fn with_indices_evaluated(
        &mut self,
        place: &Place,
        chosen: impl Fn(&Self, &Expr) -> bool,
    ) -> Place {
        let mut place = place.clone();
        let wanted = format!("{}_index", self.name(place.var));
        for index in place.indices_mut() {
            if chosen(self, index) {
                *index = self.evaluate_first(index, &wanted);
            }
        }
        place
    }

    /// Views a plain variable's object as cells, until its stand-in is removed.
    pub fn share(&mut self, var: VarId) {
        let Some((member, object)) = self.member(var) else {
            return;
        };
        let whole = self.object(var, true);
        let view = match object.is_scalar() {
            true => self.prelude_call("Cell::from_mut", [whole.argument(true)]),
            false if self.is_shaped(var) => whole.receiver().method("cells", []),
            false => self.prelude_call("cells", [whole.argument(true)]),
        };
        let name = self.temporary_name(&format!("{}_shared", self.name(var)));
        self.before.push(rust::bind(&name, false, None, Some(view)));
        self.stand_ins
            .insert(member.object, StandIn { name, cells: true });
    }
}
