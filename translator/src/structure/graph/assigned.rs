//! Expands the local subroutines that old programs made from ASSIGN and GO TO.
//!
//! `ASSIGN 20 TO K; GO TO 100` is a call, and `GO TO K` the return. A computed GO TO on a variable
//! that each caller sets is the same thing. Each caller of a small one gets its own copy, which
//! ends in a plain jump, and then nothing reads the variable.

use std::collections::BTreeMap;

use super::{Block, Graph, Predecessors, simplify};
use crate::ir::{BlockId, Exit, StatementKind, VarId, places};
use crate::structure::Binding;
use crate::structure::variables::Variables;

/// The most statements that a subroutine may have, and that all its copies may add.
const MAX_WEIGHT: usize = 24;
const MAX_GROWTH: usize = 96;
/// How deeply such subroutines may call each other.
const MAX_NESTING: usize = 5;

/// The stretch that leads to a switch, from the assignments of its selector.
struct Subroutine {
    /// The switch comes first.
    blocks: Vec<BlockId>,
    /// The blocks that call it, by the value that they assign.
    callers: BTreeMap<i64, Vec<BlockId>>,
}

/// What a block leaves in a variable.
enum Setting {
    Untouched,
    Constant(i64),
    Unknown,
}

pub(super) fn inline_subroutines(graph: &mut Graph, variables: &Variables) {
    for _ in 0..MAX_NESTING {
        let is_switch = |id: &BlockId| matches!(graph[*id].exit, Exit::Switch { .. });
        let switches: Vec<BlockId> = graph.ids().filter(is_switch).collect();
        if switches.is_empty() {
            return;
        }
        let predecessors = graph.predecessors();
        // Blocks whose edges have changed, so that `predecessors` is stale there until next round.
        let mut stale = vec![false; graph.blocks.len()];
        for switch in switches {
            let Some(found) = Subroutine::find(graph, &predecessors, switch, variables) else {
                continue;
            };
            if found.blocks.iter().any(|id| stale[id.index()]) {
                continue;
            }
            stale.resize(graph.blocks.len(), false);
            for &id in &found.blocks {
                stale[id.index()] = true;
                for next in graph[id].exit.successors() {
                    stale[next.index()] = true;
                }
            }
            found.inline(graph);
        }
        if !stale.contains(&true) {
            return;
        }
        simplify::clean(graph);
    }
}

impl Subroutine {
    fn find(
        graph: &Graph,
        predecessors: &Predecessors,
        switch: BlockId,
        variables: &Variables,
    ) -> Option<Self> {
        let Exit::Switch { selector, .. } = &graph[switch].exit else {
            return None;
        };
        let var = selector.as_variable()?;
        let private = matches!(variables.binding(var), Binding::Local | Binding::Exclusive);
        if !private || !matches!(setting(&graph[switch], var, variables), Setting::Untouched) {
            return None;
        }
        let mut blocks = vec![switch];
        let mut callers: BTreeMap<i64, Vec<BlockId>> = BTreeMap::new();
        let mut weight = graph[switch].weight() - 1;
        let mut pending = predecessors[switch.index()].clone();
        while let Some(id) = pending.pop() {
            // A value that outlives one switch is a mode, not a return address.
            if id == switch || id == graph.entry {
                return None;
            }
            match setting(&graph[id], var, variables) {
                Setting::Unknown => return None,
                Setting::Constant(value) => callers.entry(value).or_default().push(id),
                Setting::Untouched if blocks.contains(&id) => {}
                Setting::Untouched => {
                    blocks.push(id);
                    weight += graph[id].weight();
                    if weight > MAX_WEIGHT || blocks.len() > 2 * MAX_WEIGHT {
                        return None;
                    }
                    pending.extend(&predecessors[id.index()]);
                }
            }
        }
        let growth = weight * callers.len().checked_sub(1)?;
        let small = weight <= MAX_WEIGHT && growth <= MAX_GROWTH || weight <= 2;
        small.then_some(Self { blocks, callers })
    }

    /// The first caller keeps the original, and with it the comments.
    fn inline(&self, graph: &mut Graph) {
        let switch = self.blocks[0];
        let Exit::Switch { cases, default, .. } = graph[switch].exit.clone() else {
            return;
        };
        for (number, (value, callers)) in self.callers.iter().enumerate().rev() {
            let mut end = switch;
            if number > 0 {
                let copy_of = graph.copy(&self.blocks);
                for &caller in callers {
                    graph[caller].redirect(&copy_of);
                }
                end = copy_of(switch);
            }
            let case = cases.iter().find(|case| case.0 == *value);
            graph[end].exit = Exit::Goto(case.map_or(default, |case| case.1));
        }
    }
}

fn setting(block: &Block, var: VarId, variables: &Variables) -> Setting {
    let routine = &variables.routine;
    let written = std::cell::Cell::new(false);
    let mut visitor = places(|place, access| {
        written.set(written.get() || place.var == var && access.may_write());
    });
    routine.walk_exit(&block.exit, &mut visitor);
    for statement in block.statements.iter().rev() {
        if let StatementKind::Assign(place, value) = &statement.kind
            && place.var == var
            && !written.get()
            && let Some(value) = routine.constant_integer(value)
        {
            return Setting::Constant(value);
        }
        routine.walk_statement(&statement.kind, &mut visitor);
    }
    match written.get() {
        true => Setting::Unknown,
        false => Setting::Untouched,
    }
}
