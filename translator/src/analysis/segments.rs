//! Locals that last only while a call from another source file lasts.
//!
//! On Multics the units of one file make a segment with one stack frame. A call within the
//! segment finds the automatic locals as they were left; a call into it gets new ones.

use std::collections::{HashMap, HashSet};

use super::plan::{Object, Owner, Plan, ResourceId};
use super::program::{Origin, Program, RoutineId, Site};

/// How long the locals of each unit last, where its dialect has segments.
pub(super) struct Lifetimes<'p> {
    program: &'p Program,
    /// The units that can be entered twice with one frame.
    reentered: HashSet<&'p str>,
}

/// How long a local keeps its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lifetime {
    Call,
    /// Until the call into this segment returns.
    Segment(usize),
    Run,
}

impl<'p> Lifetimes<'p> {
    pub fn new(program: &'p Program, sites: &[Site]) -> Self {
        let inner = sites
            .iter()
            .filter(|site| program.segment_entered(site.caller, site.callee).is_none());
        let mut reentered: HashSet<_> = inner
            .map(|site| program.routine(site.callee).unit.as_str())
            .collect();
        // The routines of one unit share its locals through the state.
        let mut routines: HashMap<&str, usize> = HashMap::new();
        for routine in &program.routines {
            *routines.entry(&routine.unit).or_default() += 1;
        }
        reentered.extend(routines.iter().filter(|it| *it.1 > 1).map(|it| *it.0));
        Self { program, reentered }
    }

    pub fn of(&self, object: &Object) -> Lifetime {
        let Owner::Unit {
            name, saved: false, ..
        } = &object.owner
        else {
            return Lifetime::Run;
        };
        match self.program.conventions(name).segment {
            None => Lifetime::Run,
            Some(segment) if self.reentered.contains(name.as_str()) => Lifetime::Segment(segment),
            Some(_) => Lifetime::Call,
        }
    }
}

impl Program {
    fn segment(&self, id: RoutineId) -> Option<usize> {
        let segment = self.conventions(&self.routine(id).unit).segment;
        segment.filter(|_| self.origin(id) == Origin::Source)
    }

    /// The segment that a call enters from another. A call of a dummy procedure enters none.
    fn segment_entered(&self, caller: RoutineId, callee: RoutineId) -> Option<usize> {
        let (from, into) = (self.segment(caller)?, self.segment(callee)?);
        (from != into).then_some(into)
    }
}

/// Whether a call makes this resource afresh for its callee.
pub fn starts_afresh(
    program: &Program,
    plan: &Plan,
    (caller, callee): (RoutineId, RoutineId),
    resource: ResourceId,
) -> bool {
    let segment = plan.resource(resource).segment;
    segment.is_some() && segment == program.segment_entered(caller, callee)
}
