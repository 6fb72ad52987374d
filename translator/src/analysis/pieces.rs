//! Finds the calls that cut one work array into pieces which do not overlap.
//!
//! The proof is that each piece starts where the declared extent of the one before it has ended.
//! The pieces are separate slices, so a callee that lied about an extent faults; it never
//! computes something else.

use std::collections::{HashMap, HashSet};

use super::overrun::Overruns;
use super::plan::{Form, Plan};
use super::polynomial::{self, Polynomial};
use super::program::{Program, RoutineId, Site};
use super::solver::Flow;
use crate::ir::{
    self, Argument, BinaryOp, Call, Expr, ExprKind, Place, Routine, StatementKind, VarId,
};

/// For each array that a call cuts up, the positions of the arguments, in storage order.
pub fn pieces(program: &Program, plan: &Plan, caller: RoutineId, call: &Call) -> Vec<Vec<usize>> {
    let callee = program.callee(caller, &call.callee);
    let (routine, called) = (program.routine(caller), program.routine(callee));
    let dummy = |position: usize| plan.object_of(callee, called.dummies[position]);
    let mut arrays: Vec<(usize, &Place)> = Vec::new();
    for (position, argument) in call.arguments.iter().enumerate() {
        if let Argument::Place(place, _) = argument
            && dummy(position).sequence
        {
            arrays.push((position, place));
        }
    }
    let object = |place: &Place| {
        plan.find_member(caller, place.var)
            .map(|member| member.object)
    };
    arrays.sort_by_key(|(_, place)| object(place));

    let definitions = &plan.routine(caller).definitions;
    let meaning = |var| {
        Some(
            definitions
                .get(&var)
                .cloned()
                .unwrap_or_else(|| Polynomial::variable(var)),
        )
    };
    let passed =
        |var| match &call.arguments[called.dummies.iter().position(|dummy| *dummy == var)?] {
            Argument::Value(value) => Polynomial::substituted(routine, value, &meaning),
            Argument::Place(place, _) if place.is_whole() => meaning(place.var),
            _ => None,
        };
    let fits = |(position, place): &(usize, &Place)| {
        let (variable, dummy) = (routine.variable(place.var), dummy(*position));
        variable.is_array()
            && place.record.is_none()
            && variable.ty == dummy.ty
            && !dummy.ty.is_character()
            && dummy.form != Form::Raw
    };
    let stretch = |argument @ (position, place): &(usize, &Place)| {
        let dummy = dummy(*position);
        let start = polynomial::position(routine, place, &meaning).filter(|_| fits(argument))?;
        let count = polynomial::declared_count(called, called.dummies[*position], &passed);
        Some((
            *position,
            start.clone(),
            count
                .filter(|_| dummy.keeps_bounds)
                .and_then(|count| start.plus(&count)),
        ))
    };
    // Variables that share an object are as far apart as their layout puts them.
    let whole_variable = |argument: &(usize, &Place)| {
        let member = plan
            .find_member(caller, argument.1.var)
            .filter(|_| fits(argument))?;
        let byte = |byte: u64| i64::try_from(byte).ok().map(Polynomial::constant);
        Some((argument.0, byte(member.reach.0)?, byte(member.reach.1)))
    };
    let groups = arrays.chunk_by(|one, other| object(one.1) == object(other.1));
    groups
        .filter(|group| {
            group.len() > 1 && group.iter().any(|(position, _)| dummy(*position).written)
        })
        .filter_map(
            |group| match group.iter().all(|(_, place)| place.var == group[0].1.var) {
                true => in_order(group.iter().map(stretch).collect::<Option<_>>()?),
                false => in_order(group.iter().map(whole_variable).collect::<Option<_>>()?),
            },
        )
        .collect()
}

/// Orders stretches, each a position, a start and perhaps an end, so that none reaches the next.
fn in_order(mut stretches: Vec<(usize, Polynomial, Option<Polynomial>)>) -> Option<Vec<usize>> {
    let mut order = Vec::new();
    while !stretches.is_empty() {
        let precedes_the_rest = |(position, _, end): &(usize, Polynomial, Option<Polynomial>)| {
            stretches
                .iter()
                .filter(|other| other.0 != *position)
                .all(|other| {
                    end.as_ref()
                        .and_then(|end| other.1.clone().minus(end))
                        .is_some_and(|gap| gap.is_non_negative())
                })
        };
        order.push(
            stretches
                .remove(stretches.iter().position(precedes_the_rest)?)
                .0,
        );
    }
    Some(order)
}

/// Works out what `pieces` needs of the routines' bodies.
pub(super) fn prepare(program: &Program, sites: &[Site], overruns: &Overruns, plan: &mut Plan) {
    let mut suspects = Vec::new();
    for id in program.ids() {
        let routine = program.routine(id);
        plan.routines[id.index()].definitions = definitions(routine);
        suspects.extend(
            strided_arrays(routine)
                .into_iter()
                .map(|var| plan.object_id(id, var).index()),
        );
    }
    let mut edges = Vec::new();
    for site in sites {
        for (position, place) in site.places() {
            let dummy = plan.object_id(site.callee, program.routine(site.callee).dummies[position]);
            edges.push((
                dummy.index(),
                plan.object_id(site.caller, place.var).index(),
            ));
        }
    }
    let strided = Flow::new(plan.objects.len(), edges).spread(suspects);
    for id in program.ids() {
        let routine = program.routine(id);
        for var in &routine.dummies {
            // `A(1)` and `A(2)` were ways to say "any length".
            let last = routine
                .variable(*var)
                .dimensions
                .last()
                .and_then(|last| last.upper.as_ref());
            let declared = last.is_some_and(|upper| {
                routine
                    .constant_integer(upper)
                    .is_none_or(|upper| upper > 2)
            });
            let object = plan.object_id(id, *var).index();
            plan.objects[object].keeps_bounds =
                declared && !strided[object] && !overruns.forward.contains(&(id, *var));
        }
    }
}

fn assignments(routine: &Routine) -> impl Iterator<Item = (VarId, &Expr)> {
    routine
        .blocks
        .iter()
        .flat_map(|block| &block.statements)
        .filter_map(|statement| match &statement.kind {
            StatementKind::Assign(place, value) if place.is_whole() && value.ty.is_integer() => {
                Some((place.var, value))
            }
            _ => None,
        })
}

fn definitions(routine: &Routine) -> HashMap<VarId, Polynomial> {
    let mut writes = vec![0; routine.variables.len()];
    routine.walk(&mut ir::places(|place, access| {
        writes[place.var.index()] += usize::from(access.may_write())
    }));
    let mut definitions: HashMap<VarId, Polynomial> = HashMap::new();
    for (var, value) in assignments(routine)
        .filter(|(var, _)| writes[var.index()] == 1 && !routine.variable(*var).is_dummy())
    {
        let meaning = |part: VarId| {
            let steady =
                || (part != var && writes[part.index()] <= 1).then(|| Polynomial::variable(part));
            definitions.get(&part).cloned().or_else(steady)
        };
        if let Some(definition) = Polynomial::substituted(routine, value, &meaning) {
            definitions.insert(var, definition);
        }
    }
    definitions
}

/// The dummy arrays that are stepped through by an increment that the caller chose. Those are
/// often declared with their number of steps, not their extent.
fn strided_arrays(routine: &Routine) -> HashSet<VarId> {
    let is_given = |value: &Expr| {
        value
            .as_variable()
            .is_some_and(|var| routine.variable(var).is_dummy())
    };
    let stepped = assignments(routine).filter(|(var, value)| match &value.kind {
        ExprKind::Binary(BinaryOp::Add, left, right) => {
            left.as_variable() == Some(*var) && is_given(right)
        }
        _ => false,
    });
    let looped = routine
        .loops
        .iter()
        .filter(|do_loop| do_loop.range.step.as_ref().is_some_and(is_given));
    let counters: HashSet<VarId> = stepped
        .map(|step| step.0)
        .chain(looped.map(|do_loop| do_loop.variable.var))
        .collect();
    let mut arrays = HashSet::new();
    routine.walk(&mut ir::places(|place: &Place, _| {
        let [subscript] = place.subscripts.as_slice() else {
            return;
        };
        let mut strides =
            Polynomial::of(routine, subscript).is_some_and(|subscript| !subscript.is_linear());
        subscript.walk(&mut ir::places(|part, _| {
            strides |= counters.contains(&part.var)
        }));
        if strides && routine.variable(place.var).is_dummy() {
            arrays.insert(place.var);
        }
    }));
    arrays
}
