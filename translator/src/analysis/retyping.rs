//! Finds the storage that must be kept as the target's bytes, because it is seen as several types.

use super::dummies::same_elements;
use super::forms::Demands;
use super::overrun::Overruns;
use super::plan::{Form, Owner, Plan};
use super::program::{Program, Site};
use super::solver::Flow;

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
            }
        }
    }
    let raw = Flow::new(plan.objects.len(), edges).spread(seeds);
    for (index, object) in plan.objects.iter_mut().enumerate() {
        object.form = if raw[index] { Form::Raw } else { Form::Plain };
    }
}
