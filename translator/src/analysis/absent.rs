//! Routines that are called but are not in the sources get a signature from their calls.

use std::collections::{BTreeMap, HashSet};

use super::program::{Origin, Program, RoutineId};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{
    self, Argument, Block, Call, Dimension, Exit, Expr, Home, IntegerFormat, Passing, Procedure,
    Routine, RoutineKind, Type, VarId, Variable,
};

/// How many calls a diagnostic points at.
const CALLERS_SHOWN: usize = 4;

pub(super) fn describe(program: &mut Program, diagnostics: &mut Vec<Diagnostic>) {
    let mut absent: BTreeMap<&str, Vec<(RoutineId, &Call)>> = BTreeMap::new();
    for caller in program.ids() {
        for call in program.calls_in(caller) {
            match &call.callee {
                Procedure::Named(name) if !program.by_name.contains_key(name) => {
                    absent.entry(name).or_default().push((caller, call));
                }
                _ => {}
            }
        }
    }
    let mut described = Vec::new();
    for (name, sites) in &absent {
        diagnostics.push(report(program, name, sites));
        let mut routine = signature_from_calls(program, name.to_string(), sites[0].1.span, sites);
        // Nothing is known of what it would do with a procedure, so it is given none.
        for variable in routine
            .variables
            .iter_mut()
            .filter(|variable| variable.is_procedure())
        {
            variable.home = Home::Dummy(Passing::Reference);
            variable.ty = Type::Integer(IntegerFormat::Bits32);
        }
        routine.description = vec![format!("Called by {}.", callers(program, sites).join(", "))];
        described.push(routine);
    }
    for routine in described {
        program.add(routine, Origin::Absent);
    }
}

fn callers<'p>(program: &'p Program, sites: &[(RoutineId, &Call)]) -> Vec<&'p str> {
    let mut names: Vec<&str> = sites
        .iter()
        .map(|site| &*program.routine(site.0).unit)
        .collect();
    names.sort_unstable();
    names.dedup();
    names
}

fn report(program: &Program, name: &str, sites: &[(RoutineId, &Call)]) -> Diagnostic {
    let callers = callers(program, sites).join(", ");
    let message = format!("{name} is called by {callers}, but is not in the sources");
    let diagnostic = Diagnostic::warning(sites[0].1.span, message)
        .code("missing-routine")
        .help("add its source, or write it in Rust in the module `missing`; until then a call of it ends the run");
    let others = sites.iter().skip(1).take(CALLERS_SHOWN - 1);
    others.fold(diagnostic, |diagnostic, site| {
        diagnostic.related(site.1.span, "also called here")
    })
}

/// A routine that does nothing, with dummies to suit these calls.
pub(super) fn signature_from_calls(
    program: &Program,
    name: String,
    span: Span,
    sites: &[(RoutineId, &Call)],
) -> Routine {
    let result = sites
        .iter()
        .map(|site| site.1.result)
        .find(|ty| *ty != Type::Void);
    let kind = if result.is_some() {
        RoutineKind::Function
    } else {
        RoutineKind::Subroutine
    };
    let mut routine = Routine::empty(name, kind, span);
    routine.alternate_returns = sites
        .iter()
        .map(|site| site.1.alternate_returns)
        .max()
        .unwrap_or(0);
    let mut names = HashSet::new();
    for position in 0..sites
        .iter()
        .map(|site| site.1.arguments.len())
        .max()
        .unwrap_or(0)
    {
        let actuals = sites.iter().filter_map(|(caller, call)| {
            Some((program.routine(*caller), call.arguments.get(position)?))
        });
        let mut dummy = dummy_for(actuals, span);
        if dummy.name.is_empty() || !names.insert(dummy.name.clone()) {
            dummy.name = format!("ARG{}", position + 1);
        }
        let var = routine.add_variable(dummy);
        routine.dummies.push(var);
    }
    routine.result = result.map(|ty| {
        routine.add_variable(Variable::scalar("RESULT".into(), ty, Home::Automatic, span))
    });
    let exit = Exit::Return(None);
    routine.blocks.push(Block {
        label: None,
        statements: Vec::new(),
        exit,
        exit_span: span,
    });
    routine
}

/// The first variable passed gives a dummy its name and type; failing that, the first value.
fn dummy_for<'a>(
    actuals: impl Iterator<Item = (&'a Routine, &'a Argument)>,
    span: Span,
) -> Variable {
    let (mut name, mut variable_type, mut value_type) = (None, None, None);
    let (mut array, mut element, mut procedure) = (false, false, false);
    for (caller, argument) in actuals {
        match argument {
            Argument::Place(place, _) => {
                let variable = caller.variable(place.var);
                name.get_or_insert(variable.name.replace('.', "_"));
                variable_type.get_or_insert(variable.ty);
                // An element may be the start of an array; a piece of text is just text.
                array |= variable.is_array() && place.subscripts.is_empty();
                element |= !place.subscripts.is_empty() && !variable.ty.is_character();
            }
            Argument::Value(value) => _ = value_type.get_or_insert(value.ty),
            Argument::Hollerith(_) => _ = value_type.get_or_insert(Type::Character(None)),
            Argument::Pointee(_) => array = true,
            Argument::Procedure(_) => procedure = true,
            Argument::Omitted => {}
        }
    }
    let name = name.unwrap_or_default();
    if procedure {
        return Variable::scalar(name, Type::Void, Home::Dummy(Passing::Procedure), span);
    }
    let ty = match variable_type.or(value_type) {
        Some(Type::Character(_)) => Type::Character(None),
        known => known.unwrap_or(Type::Integer(IntegerFormat::Bits32)),
    };
    let mut dummy = Variable::scalar(name, ty, Home::Dummy(Passing::Reference), span);
    if array || (element && value_type.is_none_or(Type::is_character)) {
        let lower = Expr::integer(1, IntegerFormat::Bits32);
        dummy.dimensions.push(Dimension { lower, upper: None });
    }
    dummy
}

/// Whether a routine whose body is unknown is taken to set this argument.
///
/// The guess shows in its Rust signature. A value, a loop's variable or limit, an array bound
/// and whatever a callback function is given are taken to be inputs.
pub(super) fn is_presumed_output(
    program: &Program,
    callee: RoutineId,
    caller: RoutineId,
    argument: &Argument,
) -> bool {
    let Argument::Place(place, _) = argument else {
        return false;
    };
    let is_callback = matches!(program.origin(callee), Origin::Callback { .. });
    if is_callback && program.routine(callee).kind == RoutineKind::Function {
        return false;
    }
    !is_callback || !controls_shape(program.routine(caller), place.var)
}

fn controls_shape(routine: &Routine, var: VarId) -> bool {
    let mut found = routine.loops.iter().any(|do_loop| {
        do_loop.variable.var == var || do_loop.range.last.as_variable() == Some(var)
    });
    routine.walk_bounds(&mut ir::places(|place, _| found |= place.var == var));
    found
}
