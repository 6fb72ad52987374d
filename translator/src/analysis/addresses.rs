//! Gives storage of its own to a constant whose address a callee takes.
//!
//! The callee may compare that address with 0, which means an omitted argument, or follow it.

use super::dummies::Usage;
use super::program::Program;
use crate::ir::{Argument, ExprKind, Home, Intent, Place, Run, Type, Value, VarId, Variable};

/// Tells whether there were any such constants, whose variables `usage` does not know of.
pub(super) fn house_constants(program: &mut Program, usage: &Usage) -> bool {
    let mut found = false;
    for caller in program.ids() {
        let mut housed: Vec<Variable> = Vec::new();
        program.change_calls(caller, |program, call| {
            let (routine, callee) = (
                program.routine(caller),
                program.callee(caller, &call.callee),
            );
            let dummies = &program.routine(callee).dummies;
            for (argument, dummy) in call.arguments.iter_mut().zip(dummies) {
                let (value, ty) = match &*argument {
                    _ if !usage.is_addressed(callee, *dummy) => continue,
                    Argument::Hollerith(text) => {
                        let mut text = text.clone();
                        text.resize(text.len().next_multiple_of(16), b' ');
                        let ty = Type::Character(Some(text.len() as u32));
                        (Value::Text(text), ty)
                    }
                    Argument::Value(given) => match &given.kind {
                        ExprKind::Value(value) => (value.clone(), given.ty),
                        ExprKind::Constant(id) => {
                            (routine.constants[id.0 as usize].value.clone(), given.ty)
                        }
                        _ => continue,
                    },
                    _ => continue,
                };
                let var = VarId((routine.variables.len() + housed.len()) as u32);
                // The routines of one unit share their locals by name.
                let name = format!("CONSTANT.{}.{}", caller.0, housed.len() + 1);
                let mut variable =
                    Variable::scalar(name, ty, Home::Local { saved: true }, call.span);
                variable.initial.push(Run {
                    first: 0,
                    count: 1,
                    value,
                });
                housed.push(variable);
                *argument = Argument::Place(Place::whole(var), Intent::InOut);
            }
        });
        found |= !housed.is_empty();
        program.routines[caller.index()].variables.extend(housed);
    }
    found
}
