//! Gives a cycle with several entries a single one: by copying if that is cheap, else by a loop
//! round a `match` on a state variable.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::loops::Region;
use super::{Graph, Predecessors, assignment};
use crate::ir::{BlockId, Exit, IntegerFormat, Place, SwitchKind, Type};
use crate::structure::variables::{Variables, integer};

/// The most statements that are copied for one region.
const MAX_COPIED: usize = 32;
const STATE: Type = Type::Integer(IntegerFormat::Bits32);

/// The most statements that are copied in a routine of this many blocks.
pub(super) fn copy_budget(blocks: usize) -> usize {
    2 * MAX_COPIED + blocks / 4
}

pub(super) fn untangle(graph: &mut Graph, regions: &[Region], variables: &mut Variables) {
    let mut predecessors = graph.predecessors();
    for region in regions {
        let first_new = graph.blocks.len();
        if region.too_deep {
            flatten(graph, &predecessors, region, variables);
        } else if let Some((cost, blocks)) = cheapest_copy(graph, region) {
            graph.copy_budget -= cost;
            let copy_of = graph.copy(&blocks);
            for entry in &region.entries {
                for &before in &predecessors[entry.index()] {
                    if !region.contains(before) {
                        graph[before].redirect(&copy_of);
                    }
                }
            }
        } else {
            let owners = owners(graph, region);
            let leaves = |from, to| owners.get(&from) != Some(&Some(to));
            dispatch(graph, &predecessors, &region.entries, leaves, variables);
        }
        // New blocks may lead into the regions that are still to come.
        predecessors.resize(graph.blocks.len(), Vec::new());
        for id in graph.ids().skip(first_new) {
            for next in graph[id].exit.successors() {
                predecessors[next.index()].push(id);
            }
        }
    }
}

impl Region {
    fn contains(&self, block: BlockId) -> bool {
        self.blocks.binary_search(&block).is_ok()
    }
}

/// Chooses a header, and gives the blocks that run on the way to it from the other entries.
fn cheapest_copy(graph: &Graph, region: &Region) -> Option<(usize, Vec<BlockId>)> {
    let limit = MAX_COPIED.min(graph.copy_budget);
    let path_to = |header: &BlockId| {
        let (mut cost, mut blocks) = (0, BTreeSet::new());
        let mut pending = region.entries.clone();
        while let Some(id) = pending.pop() {
            if id != *header && region.contains(id) && blocks.insert(id) {
                cost += graph[id].weight().max(1);
                if cost > limit {
                    return None;
                }
                pending.extend(graph[id].exit.successors());
            }
        }
        Some((cost, blocks.into_iter().collect()))
    };
    if region.entries.len() > limit + 1 {
        return None;
    }
    (region.entries.iter().filter_map(path_to)).min_by_key(|copy| copy.0)
}

/// For each block of a region, the entry that it is reached from, if there is only one.
/// A jump back to that entry is an ordinary loop, and needs no dispatch.
fn owners(graph: &Graph, region: &Region) -> HashMap<BlockId, Option<BlockId>> {
    let mut pending = region.entries.clone();
    let mut owners: HashMap<_, _> = pending.iter().map(|id| (*id, Some(*id))).collect();
    while let Some(id) = pending.pop() {
        let owner = owners[&id];
        for next in graph[id].exit.successors() {
            if !region.contains(next) || region.entries.binary_search(&next).is_ok() {
                continue;
            }
            let before = owners.get(&next).copied();
            let after = before.map_or(owner, |other| other.filter(|_| other == owner));
            if before != Some(after) {
                owners.insert(next, after);
                pending.push(next);
            }
        }
    }
    owners
}

/// Replaces all the loops of a region by one, which dispatches to every block where paths meet.
fn flatten(
    graph: &mut Graph,
    predecessors: &Predecessors,
    region: &Region,
    variables: &mut Variables,
) {
    let is_do_head = |id: BlockId| matches!(graph[id].exit, Exit::Loop { .. });
    let mut targets = region.blocks.clone();
    targets.retain(|id| predecessors[id.index()].len() > 1);
    // A DO loop is entered at its start, which is not in the region if the loop is the region.
    let starts = |id: &BlockId| graph[*id].starts_loop().is_some();
    let direct: HashSet<BlockId> = (targets.iter().filter(|id| is_do_head(**id)))
        .flat_map(|id| predecessors[id.index()].iter().copied().filter(starts))
        .collect();
    let crosses = |from, _| !direct.contains(&from);
    dispatch(graph, predecessors, &targets, crosses, variables);
}

/// Sends the chosen edges to `targets` through a new block that switches on a new variable.
///
/// Its values are statement numbers, where the targets have them.
pub(super) fn dispatch(
    graph: &mut Graph,
    predecessors: &Predecessors,
    targets: &[BlockId],
    is_chosen: impl Fn(BlockId, BlockId) -> bool,
    variables: &mut Variables,
) {
    let mut targets = targets.to_vec();
    targets.sort_by_key(|id| graph[*id].position);
    let Some(&last) = targets.last() else {
        return;
    };
    let state = variables.add("STATE", STATE);
    let switch = graph.add_beside(targets[0], Vec::new(), Exit::Return(None));
    let labels: HashSet<u32> = targets.iter().filter_map(|id| graph[*id].label).collect();
    let mut spare = (1..).filter(|number| !labels.contains(number));
    let mut used = HashSet::new();
    let mut cases = Vec::new();
    for target in targets {
        let label = graph[target].label.filter(|label| used.insert(*label));
        let value = i64::from(label.or_else(|| spare.next()).unwrap_or_default());
        cases.push((value, target));
        for &before in &predecessors[target.index()] {
            if is_chosen(before, target) {
                let span = graph[before].exit_span;
                let set = assignment(Place::whole(state), integer(value, STATE), span);
                let setter = graph.add_beside(before, vec![set], Exit::Goto(switch));
                graph[before].redirect(|next| if next == target { setter } else { next });
            }
        }
    }
    cases.pop();
    cases.sort();
    graph[switch].exit = Exit::Switch {
        selector: variables.read(state),
        kind: SwitchKind::Computed,
        cases,
        default: last,
    };
    graph.dispatch_loops += 1;
}
