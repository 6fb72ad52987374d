//! Divides all storage into objects.
//!
//! A COMMON block or an EQUIVALENCE group is cut wherever no variable in use spans the cut, so
//! that only variables that really overlap share an object.

use std::collections::{BTreeMap, HashMap};

use super::dummies::Usage;
use super::overrun::Overruns;
use super::plan::{Form, Initial, Member, Object, ObjectId, Owner, Plan, Residence, RoutinePlan};
use super::program::{Program, RoutineId};
use crate::ir::{self, Home, Routine, RoutineKind, Type, VarId};

/// Storage in which variables have offsets.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash, Clone, Copy)]
enum Area<'p> {
    Common(&'p str),
    Group(&'p str, u32),
    /// One local, which the ENTRY points of its unit share.
    Local(&'p str, &'p str),
}

/// One routine's variable in an area, and the bytes that it may touch.
#[derive(Clone, Copy)]
struct Occupant {
    routine: RoutineId,
    var: VarId,
    offset: u64,
    start: u64,
    end: u64,
}

pub(super) fn lay_out(program: &Program, usage: &Usage, overruns: &Overruns) -> Plan {
    let mut plan = Plan::default();
    let mut areas: BTreeMap<Area, Vec<Occupant>> = BTreeMap::new();
    let mut lengths: HashMap<Area, u64> = HashMap::new();
    for id in program.ids() {
        let routine = program.routine(id);
        let mut members = vec![None; routine.variables.len()];
        let mut named = vec![false; routine.variables.len()];
        routine.walk(&mut ir::places(|place, _| {
            named[place.root().index()] = true
        }));
        for var in routine.var_ids() {
            let variable = routine.variable(var);
            let (area, offset) = match &variable.home {
                Home::Common { block, offset } => (Area::Common(block), *offset),
                Home::Equivalenced { group, offset, .. } => {
                    (Area::Group(&routine.unit, *group), *offset)
                }
                Home::Local { .. } => (Area::Local(&routine.unit, &variable.name), 0),
                Home::Field => continue,
                Home::Dummy(_) | Home::Automatic => {
                    let object = add(&mut plan, object_for(program, usage, id, var));
                    members[var.index()] = Some(Member {
                        object,
                        offset: 0,
                        exact: true,
                        reach: (0, u64::MAX),
                    });
                    continue;
                }
            };
            let end = offset + size_of(routine, var);
            let length = lengths.entry(area).or_default();
            *length = end.max(*length);
            if named[var.index()] || !variable.initial.is_empty() {
                areas.entry(area).or_default().push(Occupant {
                    routine: id,
                    var,
                    offset,
                    start: offset,
                    end,
                });
            }
        }
        plan.routines.push(RoutinePlan {
            members,
            ..RoutinePlan::default()
        });
    }
    for (area, mut occupants) in areas {
        for occupant in &mut occupants {
            if overruns.forward.contains(&(occupant.routine, occupant.var)) {
                occupant.end = lengths[&area];
            }
            if overruns.peeked.contains(&(occupant.routine, occupant.var)) {
                let element = program
                    .routine(occupant.routine)
                    .variable(occupant.var)
                    .ty
                    .size();
                occupant.start = occupant.start.saturating_sub(element.unwrap_or(0));
            }
            if overruns
                .backward
                .contains(&(occupant.routine, occupant.var))
            {
                occupant.start = 0;
            }
        }
        occupants.sort_by_key(|occupant| occupant.start);
        let mut rest = occupants.as_slice();
        while let Some(first) = rest.first() {
            let mut end = first.end.max(first.start + 1);
            let overlaps = |next: &&Occupant| {
                next.start < end && {
                    end = end.max(next.end);
                    true
                }
            };
            let (joined, later) = rest.split_at(rest.iter().take_while(overlaps).count());
            join(program, usage, joined, first.start, end, &mut plan);
            rest = later;
        }
    }
    plan
}

/// Lengthens the last dimension of each local array by enough to hold `elements` more.
pub(super) fn add_slack(elements: u16, plan: &mut Plan) {
    for object in plan
        .objects
        .iter_mut()
        .filter(|object| matches!(object.owner, Owner::Unit { .. }))
    {
        let Some((last, leading)) = object.bounds.split_last_mut() else {
            continue;
        };
        let stride: u64 = leading
            .iter()
            .map(|(lower, upper)| (upper - lower + 1).max(1) as u64)
            .product();
        let steps = u64::from(elements).div_ceil(stride);
        last.1 += steps as i64;
        object.size += steps * stride * object.ty.size().unwrap_or(0);
    }
}

fn add(plan: &mut Plan, object: Object) -> ObjectId {
    plan.objects.push(object);
    ObjectId(plan.objects.len() as u32 - 1)
}

fn size_of(routine: &Routine, var: VarId) -> u64 {
    let element = routine.variable(var).ty.size().unwrap_or(0);
    routine
        .element_count(var)
        .unwrap_or(0)
        .saturating_mul(element)
}

/// The object that a variable would be if it overlapped nothing.
fn object_for(program: &Program, usage: &Usage, id: RoutineId, var: VarId) -> Object {
    let routine = program.routine(id);
    let variable = routine.variable(var);
    let unit = |saved| Owner::Unit {
        name: routine.unit.clone(),
        is_main: routine.kind == RoutineKind::Main,
        saved,
    };
    let dummy = variable.is_dummy();
    Object {
        name: variable.name.clone(),
        span: variable.span,
        owner: match &variable.home {
            Home::Dummy(_) => Owner::Dummy,
            Home::Automatic | Home::Field => Owner::Call,
            Home::Local { saved } | Home::Equivalenced { saved, .. } => unit(*saved),
            Home::Common { block, .. } => Owner::Common(block.clone()),
        },
        ty: variable.ty,
        bounds: if dummy {
            Vec::new()
        } else {
            routine.constant_bounds(var).unwrap_or_default()
        },
        size: if dummy { 0 } else { size_of(routine, var) },
        sequence: if dummy {
            usage.is_sequence(id, var)
        } else {
            variable.is_array()
        },
        mixed: false,
        used: usage.is_used(id, var),
        addressed: usage.is_addressed(id, var),
        written: false,
        keeps_bounds: false,
        initial: Vec::new(),
        residence: if dummy {
            Residence::Parameter
        } else {
            Residence::Local
        },
        form: Form::Plain,
    }
}

/// Makes one object of the variables that overlap within `start..end`.
fn join(
    program: &Program,
    usage: &Usage,
    occupants: &[Occupant],
    start: u64,
    end: u64,
    plan: &mut Plan,
) {
    let routine_of = |occupant: &Occupant| program.routine(occupant.routine);
    let size = |occupant: &Occupant| size_of(routine_of(occupant), occupant.var);
    let longest = occupants
        .iter()
        .rev()
        .max_by_key(|occupant| (occupant.offset == start, size(occupant)));
    let longest = longest.unwrap_or(&occupants[0]);
    let mut object = object_for(program, usage, longest.routine, longest.var);
    let fits = |object: &Object, occupant: &Occupant| {
        let routine = routine_of(occupant);
        occupant.offset == start
            && routine.variable(occupant.var).ty == object.ty
            && same_subscripts(
                &routine.constant_bounds(occupant.var).unwrap_or_default(),
                &object.bounds,
            )
    };
    let element = object.ty.size().unwrap_or(1).max(1);
    if object.size < end - start || !occupants.iter().all(|occupant| fits(&object, occupant)) {
        object.size = end - start;
        object.bounds = vec![(1, object.size.div_ceil(element) as i64)];
        object.sequence = true;
        object.mixed = matches!(object.ty, Type::Character(_))
            || occupants.iter().any(|occupant| {
                routine_of(occupant).variable(occupant.var).ty != object.ty
                    || !(occupant.offset - start).is_multiple_of(element)
            });
    }
    let id = ObjectId(plan.objects.len() as u32);
    for occupant in occupants {
        let variable = routine_of(occupant).variable(occupant.var);
        let offset = occupant.offset - start;
        let member = Member {
            object: id,
            offset,
            exact: fits(&object, occupant),
            reach: (
                occupant.start - start,
                occupant.end.max(occupant.start + 1) - start,
            ),
        };
        plan.routines[occupant.routine.index()].members[occupant.var.index()] = Some(member);
        object.used |= usage.is_used(occupant.routine, occupant.var);
        object.addressed |= usage.is_addressed(occupant.routine, occupant.var);
        let element = variable.ty.size().unwrap_or(0);
        object
            .initial
            .extend(variable.initial.iter().map(|run| Initial {
                offset: offset + run.first * element,
                count: run.count,
                ty: variable.ty,
                value: run.value.clone(),
            }));
    }
    // The ENTRY points of a unit each repeat its DATA.
    object.initial.sort_by_key(|initial| initial.offset);
    object.initial.dedup();
    add(plan, object);
}

/// Whether two shapes put each element in the same place. The last upper bound plays no part.
fn same_subscripts(one: &[(i64, i64)], other: &[(i64, i64)]) -> bool {
    match (one.split_last(), other.split_last()) {
        (Some((last, leading)), Some((other_last, other_leading))) => {
            last.0 == other_last.0 && leading == other_leading
        }
        (one, other) => one.is_none() && other.is_none(),
    }
}
