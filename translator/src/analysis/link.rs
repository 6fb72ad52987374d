//! Puts the routines of all files together: one definition of each name, and only those wanted.

use std::collections::{HashMap, HashSet};

use super::program::{Origin, Program};
use super::solver::Flow;
use crate::diagnostic::{Diagnostic, Severity};
use crate::ir::{Call, Procedure, Routine, RoutineKind, Visibility, Visitor};
use crate::options::ProgramOptions;

/// The routines of one program unit.
pub struct Definition {
    pub routines: Vec<Routine>,
    /// Among units that define one name, the highest wins.
    pub preference: usize,
    pub conventions: Conventions,
}

/// What the compiler of a unit did with its storage that only the whole program shows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Conventions {
    /// The number of its source file, if a call from another file starts its locals afresh.
    pub segment: Option<usize>,
    /// The size of a word, if each element of a character array started one.
    pub text_alignment: Option<u64>,
}

pub(super) fn link(
    mut definitions: Vec<Definition>,
    options: &ProgramOptions,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Program> {
    name_main_programs_apart(&mut definitions);
    let (winners, clashes) = choose_definitions(&definitions);
    let wanted = wanted_units(&definitions, &winners, &options.only, diagnostics);
    diagnostics.extend(
        clashes
            .into_iter()
            .filter(|clash| wanted[clash.0])
            .map(|clash| clash.1),
    );

    let mut program = Program::default();
    let mut units = HashSet::new();
    for (index, definition) in definitions
        .into_iter()
        .enumerate()
        .filter(|unit| wanted[unit.0])
    {
        let mut routines = definition.routines;
        routines.retain(|routine| !is_callable(routine) || winners[&routine.name] == index);
        drop_uncalled_private_routines(&mut routines);
        // A unit that lost its own name to another may keep an ENTRY, and with it its locals.
        let renamed = routines
            .first()
            .is_some_and(|first| !units.insert(first.unit.clone()));
        for mut routine in routines {
            if renamed {
                routine.unit = format!("{}_{index}", routine.unit);
            }
            (program.units).insert(routine.unit.clone(), definition.conventions);
            program.add(routine, Origin::Source);
        }
    }
    (!diagnostics.iter().any(Diagnostic::is_error)).then_some(program)
}

fn is_callable(routine: &Routine) -> bool {
    matches!(
        routine.kind,
        RoutineKind::Subroutine | RoutineKind::Function
    )
}

/// Main programs may share a name, or have none; their statement functions must not collide.
fn name_main_programs_apart(definitions: &mut [Definition]) {
    for (index, definition) in definitions.iter_mut().enumerate() {
        let routines = &mut definition.routines;
        if !routines
            .iter()
            .any(|routine| routine.kind == RoutineKind::Main)
        {
            continue;
        }
        let private = routines
            .iter()
            .filter(|routine| routine.visibility == Visibility::Unit);
        let private: HashSet<String> = private.map(|routine| routine.name.clone()).collect();
        let rename = |name: &mut String| {
            if private.contains(name) {
                *name = format!("{index}.{name}");
            }
        };
        for routine in routines {
            rename(&mut routine.name);
            routine.change_calls(|call| {
                let passed = call
                    .arguments
                    .iter_mut()
                    .filter_map(|argument| match argument {
                        crate::ir::Argument::Procedure(procedure) => Some(procedure),
                        _ => None,
                    });
                for procedure in passed.chain([&mut call.callee]) {
                    if let Procedure::Named(name) = procedure {
                        rename(name);
                    }
                }
            });
        }
    }
}

/// The unit that defines each name, and an error for each tie, with the unit that it concerns.
fn choose_definitions(
    definitions: &[Definition],
) -> (HashMap<String, usize>, Vec<(usize, Diagnostic)>) {
    let mut order: Vec<usize> = (0..definitions.len()).collect();
    order.sort_by_key(|index| std::cmp::Reverse(definitions[*index].preference));
    let mut winners: HashMap<&str, (usize, &Routine)> = HashMap::new();
    let mut clashes = Vec::new();
    for index in order {
        for routine in definitions[index]
            .routines
            .iter()
            .filter(|routine| is_callable(routine))
        {
            let (winner, first) = *winners.entry(&routine.name).or_insert((index, routine));
            let tied = definitions[winner].preference == definitions[index].preference;
            if winner != index && tied && routine.visibility == Visibility::Global {
                let clash =
                    Diagnostic::error(routine.span, format!("{} is defined twice", routine.name))
                        .code("duplicate-routine")
                        .related(first.span, "first defined here")
                        .help("leave one file out, or name the one that wins with `--prefer FILE`");
                clashes.push((winner, clash));
            }
        }
    }
    (
        winners
            .into_iter()
            .map(|(name, winner)| (name.to_owned(), winner.0))
            .collect(),
        clashes,
    )
}

/// The names of the routines that a routine calls or passes.
pub(super) fn named_procedures(routine: &Routine) -> Vec<&str> {
    struct Names<'a>(Vec<&'a str>);
    impl<'a> Visitor<'a> for Names<'a> {
        fn call(&mut self, call: &'a Call) {
            self.procedure(&call.callee);
        }
        fn procedure(&mut self, procedure: &'a Procedure) {
            if let Procedure::Named(name) = procedure {
                self.0.push(name);
            }
        }
    }
    let mut names = Names(Vec::new());
    routine.walk(&mut names);
    names.0
}

/// The units that `--only` asks for, with all that they call. BLOCK DATA is always wanted.
fn wanted_units(
    definitions: &[Definition],
    winners: &HashMap<String, usize>,
    only: &[String],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<bool> {
    if only.is_empty() {
        return vec![true; definitions.len()];
    }
    let routines = || {
        let units = definitions.iter().enumerate();
        units.flat_map(|(index, unit)| unit.routines.iter().map(move |routine| (index, routine)))
    };
    let edges = routines().flat_map(|(index, routine)| {
        let callees = named_procedures(routine)
            .into_iter()
            .filter_map(|name| winners.get(name));
        callees.map(move |callee| (index, *callee))
    });
    let flow = Flow::new(definitions.len(), edges);
    let block_data = routines().filter(|(_, routine)| routine.kind == RoutineKind::BlockData);
    let mut seeds: Vec<usize> = block_data.map(|(index, _)| index).collect();
    for name in only {
        let matches = routines().filter(|(_, routine)| routine.name.eq_ignore_ascii_case(name));
        let count = seeds.len();
        seeds.extend(matches.map(|(index, routine)| *winners.get(&routine.name).unwrap_or(&index)));
        if seeds.len() == count {
            let message = format!("`--only {name}` names no routine in the sources");
            diagnostics.push(Diagnostic::new(Severity::Error, None, message));
        }
    }
    let wanted = flow.spread(seeds);
    (0..definitions.len()).map(|index| wanted[index]).collect()
}

/// A statement function that nothing calls would be dead code. Its comments stay with the unit.
fn drop_uncalled_private_routines(routines: &mut Vec<Routine>) {
    if routines
        .iter()
        .all(|routine| routine.visibility == Visibility::Global)
    {
        return;
    }
    let position = |name: &str| routines.iter().position(|routine| routine.name == name);
    let edges = routines.iter().enumerate().flat_map(|(caller, routine)| {
        named_procedures(routine)
            .into_iter()
            .filter_map(position)
            .map(move |to| (caller, to))
    });
    let global = (0..routines.len()).filter(|at| routines[*at].visibility == Visibility::Global);
    let called = Flow::new(routines.len(), edges).spread(global);
    let mut orphaned = Vec::new();
    let mut index = 0;
    routines.retain_mut(|routine| {
        index += 1;
        if !called[index - 1] {
            orphaned.append(&mut routine.description);
        }
        called[index - 1]
    });
    if let Some(first) = routines.first_mut() {
        first.description.append(&mut orphaned);
    }
}
