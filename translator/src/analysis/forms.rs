//! Chooses the form of each dummy from the kinds of element that its callers pass.

use std::collections::BTreeSet;

use super::aliasing::Aliases;
use super::plan::{Form, ObjectId, Owner, Plan};
use super::program::{Origin, Program, Site};
use super::solver::Flow;
use crate::ir::Argument;

/// What earlier rounds found that some dummies must be, whatever their routines do with them.
#[derive(Default)]
pub(super) struct Demands {
    pub written: BTreeSet<ObjectId>,
    pub raw: BTreeSet<ObjectId>,
}

/// Tells whether it added to the demands, in which case the analysis must go round again.
pub(super) fn choose(
    program: &Program,
    sites: &[Site],
    aliases: &Aliases,
    demands: &mut Demands,
    plan: &mut Plan,
) -> bool {
    // A scalar that shares nothing is copied in and out, so it passes on no cells.
    let takes_elements = |dummy: usize| {
        let object = &plan.objects[dummy];
        object.form != Form::Raw && (!object.is_scalar() || aliases.shared[dummy])
    };
    let with_form = |form: Form| {
        plan.objects
            .iter()
            .enumerate()
            .filter(move |(_, object)| object.form == form)
            .map(|(index, _)| index)
    };
    let mut raw: Vec<usize> = with_form(Form::Raw).collect();
    let mut edges = Vec::new();
    for site in sites {
        for (argument, var) in site
            .call
            .arguments
            .iter()
            .zip(&program.routine(site.callee).dummies)
        {
            let dummy = plan.object_id(site.callee, *var).index();
            match argument {
                _ if !takes_elements(dummy) => {}
                Argument::Place(place, _) => {
                    edges.push((plan.object_id(site.caller, place.var).index(), dummy))
                }
                Argument::Pointee(_) => raw.push(dummy),
                // One value may fill several elements of a shorter type.
                Argument::Value(value)
                    if !value.ty.is_character()
                        && plan.objects[dummy].sequence
                        && value.ty.size() > plan.objects[dummy].ty.size()
                        && !plan.objects[dummy].ty.is_character() =>
                {
                    raw.push(dummy)
                }
                _ => {}
            }
        }
    }
    let flow = Flow::new(plan.objects.len(), edges);
    let given = aliases
        .given_cells
        .iter()
        .map(|dummy| dummy.index())
        .filter(|dummy| takes_elements(*dummy));
    let cells = flow.spread(aliases.shared.ones().chain(given));
    let raw = flow.spread(raw);
    for (index, object) in plan.objects.iter_mut().enumerate() {
        if object.owner == Owner::Dummy
            && object.form == Form::Plain
            && (raw[index] || cells[index])
        {
            object.form = if object.written && !raw[index] {
                Form::Cell
            } else {
                Form::Generic
            };
        }
    }

    let mut grew = false;
    for dummy in &aliases.stored_back {
        grew |= !plan.object(*dummy).written && demands.written.insert(*dummy);
    }
    for id in program
        .ids()
        .filter(|id| matches!(program.origin(*id), Origin::Callback { .. }))
    {
        for dummy in program
            .routine(id)
            .dummies
            .iter()
            .map(|var| plan.object_id(id, *var))
        {
            if plan.object(dummy).form == Form::Generic {
                let demand = if raw[dummy.index()] {
                    &mut demands.raw
                } else {
                    &mut demands.written
                };
                grew |= demand.insert(dummy);
            }
        }
    }
    grew
}
