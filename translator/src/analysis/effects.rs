//! What each routine reads and writes, with all that it calls.

use std::borrow::Cow;
use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::absent::is_presumed_output;
use super::forms::Demands;
use super::plan::{ObjectId, Plan, ResourceId};
use super::program::{Origin, Program, RoutineId, Site};
use super::segments::starts_afresh;
use super::solver::Flow;
use crate::ir::{self, Access, Argument, Call, Exit, Place, RuntimeCall};

/// Marks the objects that anything may write.
pub(super) fn find_writes(program: &Program, sites: &[Site], demands: &Demands, plan: &mut Plan) {
    let mut seeds: Vec<usize> = demands
        .written
        .iter()
        .map(|object| object.index())
        .collect();
    for id in program.ids() {
        let mut writes = DirectWrites(vec![0; program.routine(id).variables.len()]);
        program.routine(id).walk(&mut writes);
        let written = program
            .routine(id)
            .var_ids()
            .filter(|var| writes.0[var.index()] > 0);
        seeds.extend(written.map(|var| plan.object_id(id, var).index()));
    }
    let mut edges = Vec::new();
    // An unknown routine that is ever given a value for a dummy is taken not to set that dummy.
    let mut given_a_value = FixedBitSet::with_capacity(plan.objects.len());
    let mut presumed = Vec::new();
    for site in sites {
        let unknown = matches!(
            program.origin(site.callee),
            Origin::Absent | Origin::Callback { open: true, .. }
        );
        for (argument, var) in site
            .call
            .arguments
            .iter()
            .zip(&program.routine(site.callee).dummies)
        {
            let dummy = plan.object_id(site.callee, *var).index();
            match argument {
                Argument::Place(place, _) => {
                    edges.push((dummy, plan.object_id(site.caller, place.var).index()))
                }
                Argument::Value(_) | Argument::Hollerith(_) => given_a_value.insert(dummy),
                _ => {}
            }
            if unknown && is_presumed_output(program, site.callee, site.caller, argument) {
                presumed.push(dummy);
            }
        }
    }
    seeds.extend(
        presumed
            .into_iter()
            .filter(|dummy| plan.objects[*dummy].sequence || !given_a_value[*dummy]),
    );
    let written = Flow::new(plan.objects.len(), edges).spread(seeds);
    for (index, object) in plan.objects.iter_mut().enumerate() {
        object.written = written[index];
    }
}

/// Counts the writes of each variable, other than by passing it to a FORTRAN routine.
struct DirectWrites(Vec<i32>);

impl ir::Visitor<'_> for DirectWrites {
    fn place(&mut self, place: &Place, access: Access) {
        self.0[place.var.index()] += i32::from(access.may_write());
    }

    fn call(&mut self, call: &Call) {
        for argument in &call.arguments {
            if let Argument::Place(place, intent) = argument {
                self.0[place.var.index()] -= i32::from(Access::Lend(*intent).may_write());
            }
        }
    }
}

/// Static storage, cut into numbered parts wherever the reach of a variable starts or ends.
struct Parts(Vec<(ObjectId, u64)>);

impl Parts {
    fn new(plan: &Plan) -> Self {
        let members = plan
            .routines
            .iter()
            .flat_map(|routine| routine.members.iter().flatten());
        let statics = members.filter(|member| plan.object(member.object).is_static());
        let mut cuts: Vec<_> = statics
            .flat_map(|member| {
                [
                    (member.object, member.reach.0),
                    (member.object, member.reach.1),
                ]
            })
            .collect();
        cuts.sort_unstable();
        cuts.dedup();
        Self(cuts)
    }

    fn of(&self, object: ObjectId, reach: (u64, u64)) -> Range<usize> {
        let number = |byte| self.0.partition_point(|cut| *cut < (object, byte));
        number(reach.0)..number(reach.1)
    }
}

/// The static storage that each routine may touch.
pub(super) struct Effects {
    parts: Parts,
    summaries: Vec<Summary>,
}

#[derive(Clone, Default)]
struct Summary {
    named: FixedBitSet,
    written: FixedBitSet,
    io: bool,
    memory: bool,
    fallible: bool,
}

impl Effects {
    /// Whether the routine may touch these bytes of a static object, and if so whether it may
    /// write them.
    pub fn touches(&self, routine: RoutineId, object: ObjectId, reach: (u64, u64)) -> Option<bool> {
        let summary = &self.summaries[routine.index()];
        let any = |set: &FixedBitSet| self.parts.of(object, reach).any(|part| set.contains(part));
        any(&summary.named).then(|| any(&summary.written))
    }
}

impl Summary {
    fn forget(&mut self, part: usize) {
        for set in [&mut self.named, &mut self.written] {
            if set.contains(part) {
                set.remove(part);
            }
        }
    }

    fn include(&mut self, other: &Self) {
        self.named.union_with(&other.named);
        self.written.union_with(&other.written);
        self.io |= other.io;
        self.memory |= other.memory;
        self.fallible |= other.fallible;
    }
}

struct Summariser<'a> {
    routine: RoutineId,
    plan: &'a Plan,
    parts: &'a Parts,
    summary: &'a mut Summary,
}

impl ir::Visitor<'_> for Summariser<'_> {
    fn place(&mut self, place: &Place, access: Access) {
        let Some(member) = self.plan.find_member(self.routine, place.var) else {
            return;
        };
        if self.plan.object(member.object).is_static() {
            let parts = self.parts.of(member.object, member.reach);
            self.summary.named.extend(parts.clone());
            if access.may_write() {
                self.summary.written.extend(parts);
            }
        }
    }

    fn call(&mut self, call: &Call) {
        self.summary.memory |= call
            .arguments
            .iter()
            .any(|argument| matches!(argument, Argument::Pointee(_)));
    }

    fn runtime(&mut self, call: &RuntimeCall) {
        self.summary.io |= call.on_io;
        self.summary.fallible |= call.fallible;
    }
}

/// Works out the effects, and from them the resources that each routine takes.
pub(super) fn summarise(program: &Program, sites: &[Site], plan: &mut Plan) -> Effects {
    let parts = Parts::new(plan);
    let mut callees = vec![Vec::new(); program.routines.len()];
    sites
        .iter()
        .for_each(|site| callees[site.caller.index()].push(site.callee));

    let mut summaries = vec![Summary::default(); program.routines.len()];
    for cycle in program.bottom_up() {
        let mut summary = Summary::default();
        for id in &cycle {
            let routine = program.routine(*id);
            routine.walk(&mut Summariser {
                routine: *id,
                plan,
                parts: &parts,
                summary: &mut summary,
            });
            summary.fallible |= program.origin(*id) == Origin::Absent
                || routine
                    .blocks
                    .iter()
                    .any(|block| matches!(block.exit, Exit::Halt(_)));
            for callee in &callees[id.index()] {
                let mut included = Cow::Borrowed(&summaries[callee.index()]);
                // The caller needs no frame that it makes for the call, unless it is in the state.
                let is_made = |resource| {
                    !plan.routine(*callee).takes_state()
                        && starts_afresh(program, plan, (*id, *callee), resource)
                };
                let frames = plan
                    .routine(*callee)
                    .resources
                    .iter()
                    .filter(|it| is_made(it.0));
                for field in frames.flat_map(|frame| &plan.resource(frame.0).fields) {
                    for number in parts.of(*field, (0, u64::MAX)) {
                        included.to_mut().forget(number);
                    }
                }
                summary.include(&included);
            }
        }
        let mut resources: Vec<(ResourceId, bool)> = Vec::new();
        for number in summary.named.ones() {
            let container = plan.container(plan.object(parts.0[number].0));
            resources
                .extend(container.map(|resource| (resource, summary.written.contains(number))));
        }
        resources.extend(summary.memory.then_some((plan.memory(), true)));
        resources.extend(summary.io.then_some((plan.io(), true)));
        resources.sort_unstable_by_key(|(resource, written)| (*resource, !written));
        resources.dedup_by_key(|used| used.0);
        for id in cycle {
            let routine = &mut plan.routines[id.index()];
            (routine.resources, routine.fallible) = (resources.clone(), summary.fallible);
            summaries[id.index()] = summary.clone();
        }
    }
    Effects { parts, summaries }
}
