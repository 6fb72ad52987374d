//! Matches actual arguments with dummies, and finds which dummies are used, and as what.

use fixedbitset::FixedBitSet;

use super::program::{Origin, Program, RoutineId};
use super::solver::Flow;
use crate::diagnostic::Diagnostic;
use crate::ir::{self, Argument, Call, Expr, ExprKind, Type, Value, VarId, Variable};

/// Facts about every variable of the program.
pub(super) struct Usage {
    numbers: Numbering,
    used: FixedBitSet,
    sequence: FixedBitSet,
    addressed: FixedBitSet,
}

/// Numbers the variables of all routines in one series.
struct Numbering(Vec<usize>);

impl Numbering {
    fn new(program: &Program) -> Self {
        let mut starts = vec![0];
        for routine in &program.routines {
            starts.push(starts[starts.len() - 1] + routine.variables.len());
        }
        Self(starts)
    }

    fn of(&self, routine: RoutineId, var: VarId) -> usize {
        self.0[routine.index()] + var.index()
    }

    fn count(&self) -> usize {
        self.0[self.0.len() - 1]
    }
}

impl Usage {
    /// Whether the variable is read or written, here or in a routine that it is passed to.
    pub fn is_used(&self, routine: RoutineId, var: VarId) -> bool {
        self.used[self.numbers.of(routine, var)]
    }

    /// Whether it is an array, or a scalar that some callee takes for the start of one.
    pub fn is_sequence(&self, routine: RoutineId, var: VarId) -> bool {
        self.sequence[self.numbers.of(routine, var)]
    }

    /// Whether its address is taken, here or in a routine that it is passed to.
    pub fn is_addressed(&self, routine: RoutineId, var: VarId) -> bool {
        self.addressed[self.numbers.of(routine, var)]
    }
}

/// Gives every call as many arguments as its callee has dummies, each of a kind that it can take.
pub(super) fn match_arguments(program: &mut Program, diagnostics: &mut Vec<Diagnostic>) {
    // On Multics one `*` serves as many labels as a caller gives.
    let mut labels = vec![0; program.routines.len()];
    for caller in program.ids() {
        for call in program.calls_in(caller) {
            let most = &mut labels[program.callee(caller, &call.callee).index()];
            *most = call.alternate_returns.max(*most);
        }
    }
    for (routine, labels) in program
        .routines
        .iter_mut()
        .zip(labels)
        .filter(|(routine, _)| routine.alternate_returns > 0)
    {
        routine.alternate_returns = labels.max(routine.alternate_returns);
    }
    for caller in program.ids() {
        // A callback may well be given a routine that ignores some of its arguments.
        let quiet = program.origin(caller) != Origin::Source;
        program.change_calls(caller, |program, call| {
            let id = program.callee(caller, &call.callee);
            let callee = program.routine(id);
            let (given, taken) = (call.arguments.len(), callee.dummies.len());
            let known = program.origin(id) == Origin::Source;
            let mut warn = |message: String, help: &str| {
                let warning = Diagnostic::warning(call.span, message).code("argument-mismatch");
                diagnostics.push(warning.related(callee.span, "defined here").help(help));
            };
            if given != taken && known && !quiet {
                let message = format!("{} takes {taken} arguments, but is given {given}", callee.name);
                warn(message, "extra arguments are dropped, and missing ones are zero");
            }
            let result = callee.result.map_or(Type::Void, |var| callee.variable(var).ty);
            if known && !quiet && call.result != Type::Void && !same_elements(call.result, result) {
                let message = format!("the result of {} has another type here than where it is defined", callee.name);
                warn(message, "a number is converted, and anything else is zero; the old machine gave whatever was in a register");
            }
            call.arguments.resize(taken, Argument::Omitted);
            for (argument, dummy) in call.arguments.iter_mut().zip(&callee.dummies) {
                let dummy = callee.variable(*dummy);
                if matches!(argument, Argument::Procedure(_)) != dummy.is_procedure() {
                    if !dummy.is_procedure() && known {
                        let message = format!("a procedure is passed for {}, which is data", dummy.name);
                        warn(message, "the dummy is zero");
                    }
                    *argument = Argument::Omitted;
                }
                retype_value(argument, dummy);
            }
        });
    }
}

/// Whether storage of the two types is made of the same elements.
pub fn same_elements(one: Type, other: Type) -> bool {
    one == other || (one.is_character() && other.is_character())
}

/// A quoted constant and a Hollerith constant are the same bytes to the callee.
fn retype_value(argument: &mut Argument, dummy: &Variable) {
    match argument {
        Argument::Hollerith(text) if dummy.ty.is_character() => {
            let ty = Type::Character(Some(text.len() as u32));
            let value = ExprKind::Value(Value::Text(std::mem::take(text)));
            *argument = Argument::Value(Expr::new(value, ty));
        }
        Argument::Value(Expr {
            kind: ExprKind::Value(Value::Text(text)),
            ..
        }) if !dummy.ty.is_character() => {
            *argument = Argument::Hollerith(std::mem::take(text));
        }
        // Little-endian machines read the low end of a longer integer, and OS/3 passed that end.
        Argument::Value(value)
            if value.ty != dummy.ty && value.ty.is_integer() && dummy.ty.is_integer() =>
        {
            let size = dummy.ty.size().unwrap_or(8);
            let fits = value
                .as_integer()
                .is_some_and(|value| size >= 8 || matches!(value >> (8 * size - 1), 0 | -1));
            if !fits {
                value.kind = ExprKind::Convert(Box::new(value.clone()));
            }
            value.ty = dummy.ty;
        }
        _ => {}
    }
}

/// Finds what is used, and stops passing storage to dummies that are not.
pub(super) fn usage(program: &mut Program) -> Usage {
    let numbers = Numbering::new(program);
    let (mut used, mut arrays, mut addressed) = (Vec::new(), Vec::new(), Vec::new());
    let (mut passes, mut scalar_passes) = (Vec::new(), Vec::new());
    for id in program.ids() {
        let routine = program.routine(id);
        let mut mentions = Mentions {
            direct: vec![0; routine.variables.len()],
            addressed: Vec::new(),
        };
        routine.walk(&mut mentions);
        for call in program.calls_in(id) {
            let callee = program.callee(id, &call.callee);
            for (argument, dummy) in call.arguments.iter().zip(&program.routine(callee).dummies) {
                let Argument::Place(place, _) = argument else {
                    continue;
                };
                mentions.direct[place.root().index()] -= 1;
                let edge = (numbers.of(callee, *dummy), numbers.of(id, place.root()));
                passes.push(edge);
                if !routine.variable(place.var).ty.is_character() && place.record.is_none() {
                    scalar_passes.push(edge);
                }
            }
        }
        let unknown = matches!(
            program.origin(id),
            Origin::Absent | Origin::Callback { open: true, .. }
        );
        for var in routine.var_ids() {
            if unknown || mentions.direct[var.index()] > 0 || routine.result == Some(var) {
                used.push(numbers.of(id, var));
            }
            // What a callback is given is an array only if some routine passed to it says so.
            let guessed = matches!(program.origin(id), Origin::Callback { open: false, .. });
            let variable = routine.variable(var);
            if variable.is_array() && (!guessed || variable.ty.is_character()) {
                arrays.push(numbers.of(id, var));
            }
        }
        addressed.extend(mentions.addressed.iter().map(|var| numbers.of(id, *var)));
    }
    let passes = Flow::new(numbers.count(), passes);
    let used = passes.spread(used);
    scalar_passes.retain(|edge| used[edge.0]);
    let usage = Usage {
        sequence: Flow::new(numbers.count(), scalar_passes).spread(arrays),
        addressed: passes.spread(addressed),
        used,
        numbers,
    };
    for caller in program.ids() {
        program.change_calls(caller, |program, call| {
            omit_unused(program, caller, call, &usage)
        });
    }
    usage
}

/// Counts how often each variable is named.
struct Mentions {
    direct: Vec<u32>,
    addressed: Vec<VarId>,
}

impl ir::Visitor<'_> for Mentions {
    fn place(&mut self, place: &ir::Place, _: ir::Access) {
        self.direct[place.root().index()] += 1;
    }

    fn expr(&mut self, expr: &Expr) {
        if let ExprKind::Address(place) = &expr.kind {
            self.addressed.push(place.root());
        }
    }
}

/// Programs pass anything at all for a dummy that is not used: any type, any subscript.
fn omit_unused(program: &Program, caller: RoutineId, call: &mut Call, usage: &Usage) {
    let id = program.callee(caller, &call.callee);
    let callee = program.routine(id);
    for (argument, var) in call.arguments.iter_mut().zip(&callee.dummies) {
        let dummy = callee.variable(*var);
        if usage.is_used(id, *var) || dummy.is_procedure() {
            continue;
        }
        let plain = |ty: Type| {
            ty == dummy.ty && !ty.is_character() && !ty.is_record() && !usage.is_sequence(id, *var)
        };
        *argument = match std::mem::replace(argument, Argument::Omitted) {
            Argument::Value(value) if value.has_call() || same_elements(value.ty, dummy.ty) => {
                Argument::Value(value)
            }
            Argument::Place(place, _) => {
                let actual = program.routine(caller).variable(place.var);
                let harmless = actual.is_dummy() && !usage.is_sequence(caller, place.var);
                match harmless && plain(actual.ty) {
                    true => Argument::Value(Expr::variable(place.var, actual.ty)),
                    false => Argument::Omitted,
                }
            }
            _ => Argument::Omitted,
        };
    }
}
