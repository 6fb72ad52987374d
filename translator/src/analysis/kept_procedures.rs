//! Dummy procedures that one ENTRY is given and another goes on calling.
//!
//! Nothing can hold a borrowed closure from one call to the next. But a program that only ever
//! passes one routine need not remember which it was.

use std::collections::{BTreeSet, HashMap};

use super::program::{Program, RoutineId};
use crate::diagnostic::Diagnostic;
use crate::dialect::unit_options::UnitOptions;
use crate::ir::{Argument, Procedure, Visibility};
use crate::options::ProgramOptions;

/// A routine, and the position of one of its dummies.
type Dummy = (RoutineId, usize);

pub(super) fn supply(
    program: &mut Program,
    options: &ProgramOptions,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if !options
        .dialect
        .semantic_rules(&UnitOptions::default())
        .entry_keeps_arguments
    {
        return;
    }
    let mut passed: HashMap<Dummy, Vec<(RoutineId, Procedure)>> = HashMap::new();
    for caller in program.ids() {
        for call in program.calls_in(caller) {
            for (position, argument) in call.arguments.iter().enumerate() {
                if let Argument::Procedure(procedure) = argument
                    && let Some(callee) = program.find_callee(caller, &call.callee)
                {
                    passed
                        .entry((callee, position))
                        .or_default()
                        .push((caller, procedure.clone()));
                }
            }
        }
    }
    for caller in program.ids() {
        program.change_calls(caller, |program, call| {
            let callee = program.find_callee(caller, &call.callee);
            let Some(body) = callee.filter(|id| program.routine(*id).visibility == Visibility::Unit) else {
                return;
            };
            for (position, argument) in call.arguments.iter_mut().enumerate() {
                if *argument != Argument::Omitted || !passed.contains_key(&(body, position)) {
                    continue;
                }
                match only_routine(program, &passed, (body, position)) {
                    Some(name) => *argument = Argument::Procedure(Procedure::Named(name)),
                    None => {
                        let body = program.routine(body);
                        let name = &body.variable(body.dummies[position]).name;
                        let message = format!("the procedure {name} is not kept for this entry, so calling it here ends the run");
                        let warning = Diagnostic::warning(call.span, message);
                        diagnostics.push(warning.help("add it to this entry's arguments"));
                    }
                }
            }
        });
    }
}

/// The routine that a dummy stands for, if it can only be one.
fn only_routine(
    program: &Program,
    passed: &HashMap<Dummy, Vec<(RoutineId, Procedure)>>,
    dummy: Dummy,
) -> Option<String> {
    let (mut seen, mut pending) = (vec![dummy], vec![dummy]);
    let mut names = BTreeSet::new();
    while let Some(dummy) = pending.pop() {
        for (caller, procedure) in passed.get(&dummy)? {
            match procedure {
                Procedure::Named(name) => {
                    names.insert(name);
                }
                Procedure::Dummy(var) => {
                    let dummies = &program.routine(*caller).dummies;
                    let outer = (*caller, dummies.iter().position(|it| it == var)?);
                    if !seen.contains(&outer) {
                        seen.push(outer);
                        pending.push(outer);
                    }
                }
            }
        }
    }
    names
        .pop_first()
        .filter(|_| names.is_empty() && !program.is_library())
        .cloned()
}
