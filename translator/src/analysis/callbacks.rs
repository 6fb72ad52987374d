//! Gives dummy procedures their signatures.
//!
//! Dummy procedures that are passed to one another must have one Rust type. Each such set becomes
//! a routine that calls every procedure passed to it, so that no later analysis knows of them.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use petgraph::unionfind::UnionFind;

use super::absent::signature_from_calls;
use super::program::{Origin, Program, RoutineId};
use crate::diagnostic::Diagnostic;
use crate::ir::{
    self, Argument, Block, BlockId, Call, Exit, Expr, ExprKind, Home, IntegerFormat, Intent,
    Passing, Place, Procedure, Routine, Statement, StatementKind, SwitchKind, Type, VarId,
};

type Dummy = (RoutineId, VarId);

/// The sets of dummy procedures, as they grow.
struct Sets {
    numbers: HashMap<Dummy, usize>,
    union: UnionFind<usize>,
    /// The routines passed to each set, by the number of any member.
    passed: BTreeSet<(usize, String)>,
    /// For a set and an argument position, the set of the procedures passed there.
    parameters: BTreeMap<(usize, usize), usize>,
}

pub(super) fn describe(program: &mut Program, diagnostics: &mut Vec<Diagnostic>) {
    while recognise_undeclared_procedures(program) {}
    let dummies: Vec<Dummy> = program
        .ids()
        .flat_map(|id| {
            program
                .routine(id)
                .dummies
                .iter()
                .map(move |var| (id, *var))
        })
        .filter(|(id, var)| program.routine(*id).variable(*var).is_procedure())
        .collect();
    let mut sets = Sets {
        numbers: dummies
            .iter()
            .enumerate()
            .map(|(number, dummy)| (*dummy, number))
            .collect(),
        union: UnionFind::new(dummies.len()),
        passed: BTreeSet::new(),
        parameters: BTreeMap::new(),
    };
    let involved = |call: &&Call| {
        matches!(call.callee, Procedure::Dummy(_))
            || call
                .arguments
                .iter()
                .any(|argument| matches!(argument, Argument::Procedure(_)))
    };
    let calls: Vec<(RoutineId, Call)> = program
        .ids()
        .flat_map(|id| {
            program
                .calls_in(id)
                .into_iter()
                .filter(involved)
                .map(move |c| (id, c.clone()))
        })
        .collect();
    while calls.iter().fold(false, |grew, (caller, call)| {
        sets.learn(program, *caller, call) | grew
    }) {}

    let mut by_set: BTreeMap<usize, Vec<&(RoutineId, Call)>> = (0..sets.union.len())
        .map(|number| (sets.union.find(number), Vec::new()))
        .collect();
    let mut repeated = BTreeSet::new();
    for site in &calls {
        if let Procedure::Dummy(var) = site.1.callee {
            by_set.entry(sets.of((site.0, var))).or_default().push(site);
        }
        repeated.extend(repeated_dummies(&site.1).map(|var| sets.of((site.0, var))));
    }
    let first = program.routines.len();
    let ids: HashMap<usize, RoutineId> = by_set
        .keys()
        .enumerate()
        .map(|(at, set)| (*set, RoutineId((first + at) as u32)))
        .collect();
    for (set, sites) in &by_set {
        let member = dummies.iter().find(|dummy| sets.of(**dummy) == *set);
        let sites: Vec<(RoutineId, &Call)> = sites.iter().map(|site| (site.0, &site.1)).collect();
        let (name, span) = member.map_or(("PROCEDURE".into(), Default::default()), |(id, var)| {
            let routine = program.routine(*id);
            let variable = routine.variable(*var);
            (format!("{}_{}", routine.unit, variable.name), variable.span)
        });
        let mut routine = signature_from_calls(program, name, span, &sites);
        let passed = sets
            .passed
            .iter()
            .filter(|(number, _)| sets.union.find(*number) == *set);
        let passed: BTreeSet<&String> = passed.map(|(_, name)| name).collect();
        let open = passed.is_empty() || program.is_library();
        if !sites.is_empty() {
            call_each(&mut routine, &passed);
        }
        for (position, var) in routine.dummies.iter().enumerate() {
            if let Some(inner) = sets.parameter(*set, position) {
                program
                    .callbacks
                    .insert((ids[set], *var), ids[&sets.union.find(inner)]);
                if sets.union.find(inner) == *set {
                    let message = "a procedure that is passed to itself has no Rust type";
                    diagnostics.push(Diagnostic::error(span, message));
                }
            }
        }
        program.add(
            routine,
            Origin::Callback {
                open,
                repeated: repeated.contains(set),
            },
        );
    }
    for dummy in &dummies {
        program.callbacks.insert(*dummy, ids[&sets.of(*dummy)]);
    }
}

impl Sets {
    fn of(&self, dummy: Dummy) -> usize {
        self.union.find(self.numbers[&dummy])
    }

    fn parameter(&self, set: usize, position: usize) -> Option<usize> {
        let known = |key: &(usize, usize)| key.1 == position && self.union.find(key.0) == set;
        self.parameters
            .iter()
            .find(|(key, _)| known(key))
            .map(|(_, inner)| *inner)
    }

    /// Joins what one call shows to belong together. Tells whether anything was new.
    fn learn(&mut self, program: &Program, caller: RoutineId, call: &Call) -> bool {
        let mut grew = false;
        for (position, argument) in call.arguments.iter().enumerate() {
            let Argument::Procedure(procedure) = argument else {
                continue;
            };
            let (mut receivers, callees) = match &call.callee {
                Procedure::Named(name) => (Vec::new(), vec![name.clone()]),
                Procedure::Dummy(var) => {
                    let set = self.of((caller, *var));
                    let inner = self
                        .parameter(set, position)
                        .unwrap_or_else(|| self.union.new_set());
                    let earlier = self
                        .parameters
                        .insert((self.numbers[&(caller, *var)], position), inner);
                    let passed = self
                        .passed
                        .iter()
                        .filter(|entry| self.union.find(entry.0) == set);
                    (
                        [inner].into_iter().chain(earlier).collect(),
                        passed.map(|entry| entry.1.clone()).collect(),
                    )
                }
            };
            for callee in callees.iter().filter_map(|name| program.by_name.get(name)) {
                let dummy = program.routine(*callee).dummies.get(position);
                receivers.extend(dummy.and_then(|var| self.numbers.get(&(*callee, *var))));
            }
            for receiver in &receivers {
                grew |= self.union.union(receivers[0], *receiver);
                grew |= match procedure {
                    Procedure::Dummy(var) => {
                        self.union.union(self.numbers[&(caller, *var)], *receiver)
                    }
                    Procedure::Named(name) => self.passed.insert((*receiver, name.clone())),
                };
            }
        }
        grew
    }
}

/// The dummy procedures that one call uses more than once.
fn repeated_dummies(call: &Call) -> impl Iterator<Item = VarId> {
    let passed = call.arguments.iter().filter_map(|argument| match argument {
        Argument::Procedure(procedure) => Some(procedure),
        _ => None,
    });
    let mut seen = BTreeSet::new();
    passed
        .chain([&call.callee])
        .filter_map(move |procedure| match procedure {
            Procedure::Dummy(var) if !seen.insert(*var) => Some(*var),
            _ => None,
        })
}

/// Gives a callback its body: a choice among calls of the routines passed to it.
fn call_each(routine: &mut Routine, passed: &BTreeSet<&String>) {
    let span = routine.span;
    let result = routine
        .result
        .map_or(Type::Void, |var| routine.variable(var).ty);
    let forward = |var: &VarId| match routine.variable(*var).is_procedure() {
        true => Argument::Procedure(Procedure::Dummy(*var)),
        false => Argument::Place(Place::whole(*var), Intent::InOut),
    };
    let arguments: Vec<Argument> = routine.dummies.iter().map(forward).collect();
    let calls = passed.iter().map(|name| {
        let call = Call {
            callee: Procedure::Named(name.to_string()),
            arguments: arguments.clone(),
            result,
            alternate_returns: routine.alternate_returns,
            span,
        };
        let kind = StatementKind::Eval(Expr::new(ExprKind::Call(Box::new(call)), result));
        let statements = vec![Statement { kind, span }];
        Block {
            label: None,
            statements,
            exit: Exit::Return(None),
            exit_span: span,
        }
    });
    routine.blocks.extend(calls);
    if !passed.is_empty() {
        routine.blocks[0].exit = Exit::Switch {
            selector: Expr::integer(0, IntegerFormat::Bits32),
            kind: SwitchKind::Computed,
            cases: (2..=passed.len() as u32)
                .map(|block| (block.into(), BlockId(block)))
                .collect(),
            default: BlockId(1),
        };
    }
}

/// A dummy that only passes a procedure along often lacks its EXTERNAL. Tells whether any did.
fn recognise_undeclared_procedures(program: &mut Program) -> bool {
    let mut found = BTreeSet::new();
    for caller in program.ids() {
        for call in program.calls_in(caller) {
            let Some(callee) = program.find_callee(caller, &call.callee) else {
                continue;
            };
            let routine = program.routine(callee);
            for (argument, dummy) in call.arguments.iter().zip(&routine.dummies) {
                match (argument, routine.variable(*dummy).is_procedure()) {
                    (Argument::Procedure(_), false) => _ = found.insert((callee, *dummy)),
                    (Argument::Place(place, _), true) => _ = found.insert((caller, place.var)),
                    _ => {}
                }
            }
        }
    }
    found.retain(|(id, var)| is_only_passed_on(program.routine(*id), *var));
    for (id, var) in &found {
        let routine = &mut program.routines[id.index()];
        let variable = &mut routine.variables[var.index()];
        (variable.home, variable.ty) = (Home::Dummy(Passing::Procedure), Type::Void);
        routine.change_calls(|call| {
            for argument in &mut call.arguments {
                if matches!(argument, Argument::Place(place, _) if place.var == *var) {
                    *argument = Argument::Procedure(Procedure::Dummy(*var));
                }
            }
        });
    }
    !found.is_empty()
}

fn is_only_passed_on(routine: &Routine, var: VarId) -> bool {
    let (mut mentions, mut passes) = (0, 0);
    routine.walk(&mut ir::places(|place, _| {
        mentions += usize::from(place.var == var)
    }));
    routine.walk(&mut ir::calls(|call| {
        let passed = |argument: &&Argument| matches!(argument, Argument::Place(place, _) if place.var == var);
        passes += call.arguments.iter().filter(passed).count();
    }));
    let variable = routine.variable(var);
    variable.is_dummy() && !variable.is_array() && mentions == passes
}
