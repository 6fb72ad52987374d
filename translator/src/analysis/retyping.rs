//! Finds the storage that must be kept as the target's bytes, because it is seen as several types.

use super::dummies::same_elements;
use super::forms::Demands;
use super::overrun::Overruns;
use super::plan::{Form, ObjectId, Owner, Plan};
use super::program::{Program, Site};
use super::solver::Flow;
use crate::ir::VarId;

/// Resets every object to `Plain` or `Raw`.
///
/// Rawness spreads to the callers that own the storage. It does not spread to a callee, which can
/// take raw elements of its own type generically.
pub(super) fn find_raw_storage(
    program: &Program,
    sites: &[Site],
    overruns: &Overruns,
    demands: &Demands,
    plan: &mut Plan,
) {
    let objects = plan.objects.iter().enumerate();
    let mut seeds: Vec<usize> = objects
        .filter(|(_, object)| object.mixed || object.addressed)
        .map(|(index, _)| index)
        .collect();
    seeds.extend(demands.raw.iter().map(|object| object.index()));
    let backward = overruns
        .backward
        .iter()
        .filter_map(|(id, var)| plan.find_member(*id, *var));
    let backward = backward.filter(|member| plan.object(member.object).owner == Owner::Dummy);
    seeds.extend(backward.map(|member| member.object.index()));

    let mut edges = Vec::new();
    for site in sites {
        for (position, place) in site.places() {
            let actual = plan.object_id(site.caller, place.var);
            let dummy = plan.object_id(site.callee, program.routine(site.callee).dummies[position]);
            edges.push((dummy.index(), actual.index()));
            if !same_elements(
                program.routine(site.caller).variable(place.var).ty,
                plan.object(dummy).ty,
            ) {
                seeds.push(actual.index());
                make_room(program, site, place.var, dummy, plan);
            }
        }
    }
    let raw = Flow::new(plan.objects.len(), edges).spread(seeds);
    for (index, object) in plan.objects.iter_mut().enumerate() {
        object.form = if raw[index] { Form::Raw } else { Form::Plain };
    }
}

/// Pads a variable that is passed for a longer dummy, which on the old machines took in whatever
/// came next. A REAL*4 served well enough as a REAL*8 on several of them.
fn make_room(program: &Program, site: &Site, var: VarId, dummy: ObjectId, plan: &mut Plan) {
    let caller = program.routine(site.caller);
    let needed = || {
        let member = plan.find_member(site.caller, var)?;
        let (own, taken) = (
            caller.variable(var).ty.size()?,
            plan.object(dummy).ty.size()?,
        );
        let last = member.offset + own * caller.element_count(var)?.checked_sub(1)?;
        (plan.object(dummy).is_scalar() && taken > own).then_some((member.object, last + taken))
    };
    if let Some((actual, size)) = needed()
        && plan.object(actual).owner != Owner::Dummy
    {
        let actual = &mut plan.objects[actual.index()];
        actual.size = actual.size.max(size);
    }
}
