//! Tells the restructurer which variables are Rust locals, and what may change the others.

use std::collections::HashMap;

use crate::analysis::{Form, Owner, Plan, Residence, RoutineId};
use crate::ir::Routine;
use crate::structure::Binding;

pub fn bindings(plan: &Plan, id: RoutineId, routine: &Routine) -> Vec<Binding> {
    let members = &plan.routine(id).members;
    let mut names = HashMap::new();
    for member in members.iter().flatten() {
        *names.entry(member.object).or_insert(0) += 1;
    }
    let binding = |var| {
        let Some(member) = plan.find_member(id, var) else {
            return Binding::Shared;
        };
        let object = plan.object(member.object);
        match object.residence {
            Residence::Constant if object.is_scalar() => Binding::Argument,
            _ if object.form != Form::Plain || names[&member.object] > 1 => Binding::Shared,
            Residence::Local if object.is_scalar() => Binding::Local,
            Residence::Parameter if object.is_scalar() && !object.written => Binding::Argument,
            _ if matches!(object.owner, Owner::Common(_)) => Binding::Shared,
            _ => Binding::Exclusive,
        }
    };
    routine.var_ids().map(binding).collect()
}
