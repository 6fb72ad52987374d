//! The linked program: its routines, and the calls between them.

use std::collections::HashMap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::link::Conventions;
use crate::ir::{self, Argument, Call, Place, Procedure, Routine, RoutineKind, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RoutineId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Source,
    /// Stands for a set of dummy procedures that are passed to one another. Its body has one
    /// block for each routine that may be passed, which calls it.
    Callback {
        /// Rust callers may pass closures of their own.
        open: bool,
        /// One dummy is used twice in some call, so it cannot be borrowed mutably.
        repeated: bool,
    },
    /// Called, but not in the sources.
    Absent,
}

#[derive(Debug, Default)]
pub struct Program {
    pub routines: Vec<Routine>,
    pub origins: Vec<Origin>,
    /// The most labels that any call passes.
    pub(super) most_labels: u32,
    pub(super) by_name: HashMap<String, RoutineId>,
    pub(super) units: HashMap<String, Conventions>,
    /// The callback that stands for each dummy procedure.
    pub(super) callbacks: HashMap<(RoutineId, VarId), RoutineId>,
}

/// One call, with as many arguments as the callee has dummies.
pub(super) struct Site {
    pub caller: RoutineId,
    pub callee: RoutineId,
    pub call: Call,
}

impl RoutineId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Site {
    /// The variables passed by reference, each with its position.
    pub fn places(&self) -> impl Iterator<Item = (usize, &Place)> {
        self.call
            .arguments
            .iter()
            .enumerate()
            .filter_map(|(position, argument)| match argument {
                Argument::Place(place, _) => Some((position, place)),
                _ => None,
            })
    }
}

impl Program {
    pub fn routine(&self, id: RoutineId) -> &Routine {
        &self.routines[id.index()]
    }

    pub fn origin(&self, id: RoutineId) -> Origin {
        self.origins[id.index()]
    }

    pub(super) fn conventions(&self, unit: &str) -> Conventions {
        self.units.get(unit).copied().unwrap_or_default()
    }

    pub fn ids(&self) -> impl Iterator<Item = RoutineId> + use<> {
        (0..self.routines.len() as u32).map(RoutineId)
    }

    pub fn is_library(&self) -> bool {
        self.routines
            .iter()
            .all(|routine| routine.kind != RoutineKind::Main)
    }

    /// The most alternate returns of any routine or call.
    pub fn most_alternate_returns(&self) -> u32 {
        self.routines
            .iter()
            .map(|routine| routine.alternate_returns)
            .fold(self.most_labels, u32::max)
    }

    /// The routine that `caller` reaches through `procedure`.
    pub fn callee(&self, caller: RoutineId, procedure: &Procedure) -> RoutineId {
        self.find_callee(caller, procedure)
            .expect("linking defines every routine that is called")
    }

    pub(super) fn find_callee(&self, caller: RoutineId, callee: &Procedure) -> Option<RoutineId> {
        match callee {
            Procedure::Named(name) => self.by_name.get(name).copied(),
            Procedure::Dummy(var) => self.callbacks.get(&(caller, *var)).copied(),
        }
    }

    pub(super) fn add(&mut self, routine: Routine, origin: Origin) -> RoutineId {
        let id = RoutineId(self.routines.len() as u32);
        let callable = matches!(
            routine.kind,
            RoutineKind::Subroutine | RoutineKind::Function
        );
        if callable && !matches!(origin, Origin::Callback { .. }) {
            self.by_name.insert(routine.name.clone(), id);
        }
        routine.walk(&mut ir::calls(|call| {
            self.most_labels = self.most_labels.max(call.alternate_returns)
        }));
        self.routines.push(routine);
        self.origins.push(origin);
        id
    }

    pub(super) fn calls_in(&self, caller: RoutineId) -> Vec<&Call> {
        let mut found = Vec::new();
        self.routine(caller)
            .walk(&mut ir::calls(|call| found.push(call)));
        found
    }

    /// Changes each call of `caller`, in sight of the rest of the program.
    pub(super) fn change_calls(
        &mut self,
        caller: RoutineId,
        mut change: impl FnMut(&Program, &mut Call),
    ) {
        self.change_code(caller, |program, code| {
            code.change_calls(|call| change(program, call))
        });
    }

    /// Changes the blocks and loops of a routine, in sight of its variables and of other routines.
    pub(super) fn change_code(
        &mut self,
        caller: RoutineId,
        change: impl FnOnce(&Program, &mut Routine),
    ) {
        let routine = &mut self.routines[caller.index()];
        let mut code = Routine::empty(String::new(), routine.kind, routine.span);
        std::mem::swap(&mut code.blocks, &mut routine.blocks);
        std::mem::swap(&mut code.loops, &mut routine.loops);
        change(self, &mut code);
        let routine = &mut self.routines[caller.index()];
        (routine.blocks, routine.loops) = (code.blocks, code.loops);
    }

    pub(super) fn sites(&self) -> Vec<Site> {
        let of = |caller| {
            self.calls_in(caller).into_iter().map(move |call| Site {
                caller,
                callee: self.callee(caller, &call.callee),
                call: call.clone(),
            })
        };
        self.ids().flat_map(of).collect()
    }

    /// Sets of routines that call one another, each after all the routines that it calls.
    pub(super) fn bottom_up(&self) -> Vec<Vec<RoutineId>> {
        let mut graph = DiGraph::<(), ()>::new();
        self.routines.iter().for_each(|_| _ = graph.add_node(()));
        for caller in self.ids() {
            for call in self.calls_in(caller) {
                let callee = self.callee(caller, &call.callee);
                graph.add_edge(caller.0.into(), callee.0.into(), ());
            }
        }
        let id = |node: NodeIndex| RoutineId(node.index() as u32);
        kosaraju_scc(&graph)
            .into_iter()
            .map(|cycle| cycle.into_iter().map(id).collect())
            .collect()
    }
}
