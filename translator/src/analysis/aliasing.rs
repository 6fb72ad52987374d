//! Finds the dummies that may share storage with one another or with the program's state.
//!
//! Sharing matters only where one of the two names is written. Pairs start at calls and are
//! handed down the call graph, as in Banning's analysis.

use std::collections::{BTreeSet, HashSet};

use fixedbitset::FixedBitSet;

use super::effects::Effects;
use super::overlap::{is_copied, overlapping_arguments};
use super::plan::{Form, ObjectId, Plan, Residence};
use super::program::{Program, Site};
use crate::ir::{Argument, Home, Passing};

pub(super) struct Aliases {
    /// The dummies and the static objects that are one of a pair.
    pub shared: FixedBitSet,
    /// The dummies that are passed cells because of another argument of the same call.
    pub given_cells: Vec<ObjectId>,
    /// The calls, by their index, at which a pair starts, each with the position of an argument.
    pub origins: BTreeSet<(usize, usize)>,
    /// Dummies that their dialect always stores back, where that could be seen.
    pub stored_back: Vec<ObjectId>,
}

/// For each dummy, what it may share storage with: other dummies, and bytes of static objects.
type Partners = Vec<BTreeSet<(ObjectId, (u64, u64))>>;

/// The reach of a whole object.
const ALL: (u64, u64) = (0, u64::MAX);

/// Also turns the static objects that are one of a pair into cells.
pub(super) fn find(
    program: &Program,
    sites: &[Site],
    effects: &Effects,
    plan: &mut Plan,
) -> Aliases {
    let mut aliases = Aliases {
        shared: FixedBitSet::with_capacity(plan.objects.len()),
        given_cells: Vec::new(),
        origins: BTreeSet::new(),
        stored_back: Vec::new(),
    };
    let mut partners: Partners = vec![BTreeSet::new(); plan.objects.len()];
    let mut sites_of = vec![Vec::new(); program.routines.len()];
    for (index, site) in sites.iter().enumerate() {
        sites_of[site.caller.index()].push(site);
        aliases.start_pairs(program, plan, effects, index, site, &mut partners);
    }
    let mut pending: BTreeSet<usize> = (0..program.routines.len()).collect();
    while let Some(caller) = pending.pop_first() {
        for site in &sites_of[caller] {
            if hand_down(program, plan, effects, site, &mut partners) {
                pending.insert(site.callee.index());
            }
        }
    }
    for (dummy, others) in partners
        .iter()
        .enumerate()
        .filter(|(_, others)| !others.is_empty())
    {
        aliases
            .shared
            .extend(others.iter().map(|other| other.0.index()).chain([dummy]));
    }
    for index in aliases.shared.ones() {
        let object = &mut plan.objects[index];
        if object.is_static() && object.form == Form::Plain {
            object.form = Form::Cell;
        }
    }
    aliases
}

impl Aliases {
    fn start_pairs(
        &mut self,
        program: &Program,
        plan: &Plan,
        effects: &Effects,
        index: usize,
        site: &Site,
        partners: &mut Partners,
    ) {
        let callee = program.routine(site.callee);
        let dummy_at = |position: usize| plan.object_id(site.callee, callee.dummies[position]);
        let pairs = overlapping_arguments(program, plan, site.caller, &site.call);
        for (one, other) in &pairs {
            partners[dummy_at(*one).index()].insert((dummy_at(*other), ALL));
            partners[dummy_at(*other).index()].insert((dummy_at(*one), ALL));
            self.origins.insert((index, *other));
        }
        let actuals: Vec<(usize, ObjectId)> = site
            .places()
            .map(|(position, place)| (position, plan.object_id(site.caller, place.var)))
            .collect();
        let in_pairs = actuals
            .iter()
            .filter(|actual| pairs.iter().any(|pair| pair.0 == actual.0));
        let in_cells: HashSet<ObjectId> = in_pairs.map(|actual| actual.1).collect();
        for (position, actual) in &actuals {
            let (var, object) = (callee.dummies[*position], plan.object(*actual));
            let dummy = plan.object(dummy_at(*position));
            if in_cells.contains(actual) {
                self.given_cells.push(dummy_at(*position));
            }
            let reach = match &site.call.arguments[*position] {
                Argument::Place(place, _) if dummy.form != Form::Raw => plan
                    .find_member(site.caller, place.var)
                    .filter(|_| {
                        dummy.sequence
                            || dummy.ty == program.routine(site.caller).variable(place.var).ty
                    })
                    .map_or(ALL, |member| member.reach),
                _ => ALL,
            };
            let touches = |reach| {
                object
                    .is_static()
                    .then(|| effects.touches(site.callee, *actual, reach))
                    .flatten()
            };
            let touched = touches(reach);
            if is_copied(callee, var) && dummy.is_scalar() {
                let twice = actuals.iter().any(|other| {
                    other.1 == *actual
                        && other.0 != *position
                        && plan.object(dummy_at(other.0)).written
                });
                if callee.variable(var).home == Home::Dummy(Passing::ValueResultAlways)
                    && (twice || touched == Some(true))
                {
                    self.stored_back.push(dummy_at(*position));
                }
                continue;
            }
            if touched.is_some_and(|written| written || dummy.written) {
                partners[dummy_at(*position).index()].insert((*actual, reach));
                self.origins.insert((index, *position));
            } else if let Residence::Field(container) = object.residence
                && dummy.sequence
                && touches(ALL).is_some()
                && plan
                    .routine(site.callee)
                    .borrows(container)
                    .is_some_and(|mutable| mutable || dummy.written)
            {
                // Nothing could tell, but the object can be neither lent nor borrowed twice.
                self.shared.insert(actual.index());
            }
        }
    }
}

/// Gives a callee the pairs that its caller has. Tells whether any was new.
fn hand_down(
    program: &Program,
    plan: &Plan,
    effects: &Effects,
    site: &Site,
    partners: &mut Partners,
) -> bool {
    let callee = program.routine(site.callee);
    let passed: Vec<(ObjectId, ObjectId)> = site
        .places()
        .map(|(position, place)| (callee.dummies[position], place))
        .filter(|(var, _)| {
            !is_copied(callee, *var) || !plan.object_of(site.callee, *var).is_scalar()
        })
        .map(|(var, place)| {
            (
                plan.object_id(site.caller, place.var),
                plan.object_id(site.callee, var),
            )
        })
        .collect();
    let mut found = Vec::new();
    for (actual, dummy) in &passed {
        let written = plan.object(*dummy).written;
        for partner in &partners[actual.index()] {
            for (_, other) in passed.iter().filter(|other| other.0 == partner.0) {
                if written || plan.object(*other).written {
                    found.extend([(*dummy, (*other, ALL)), (*other, (*dummy, ALL))]);
                }
            }
            if plan.object(partner.0).is_static()
                && effects
                    .touches(site.callee, partner.0, partner.1)
                    .is_some_and(|changed| changed || written)
            {
                found.push((*dummy, *partner));
            }
        }
    }
    found.into_iter().fold(false, |grew, (dummy, other)| {
        partners[dummy.index()].insert(other) | grew
    })
}
