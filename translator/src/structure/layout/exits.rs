//! Judges the blocks that a loop leaves to: which follows it, and which are written inside it.

use std::ops::Range;

use super::{Site, Tree, site};
use crate::ir::{BlockId, Exit, places};
use crate::structure::graph::{Graph, Loops};
use crate::structure::variables::Variables;

/// The most statements that a way out of a loop may have, to be written inside it.
const MAX_EXIT_WEIGHT: usize = 8;
/// The most long ways out that are written after a loop, where each needs a labelled block.
const MAX_LONG_EXITS: usize = 3;

pub(super) struct Exits<'a> {
    graph: &'a Graph,
    loops: &'a Loops,
    dominators: &'a Tree,
    /// For each header, the block that is to follow the loop, where a plain `break` goes.
    sequels: Vec<Option<BlockId>>,
    /// For each header, the positions that its loop covers in the source. `None` if the loop has
    /// so many long ways out that all are written inside it.
    extents: Vec<Option<Range<u32>>>,
}

impl<'a> Exits<'a> {
    pub fn new(graph: &'a Graph, loops: &'a Loops, dominators: &'a Tree) -> Self {
        let mut exits = Self {
            graph,
            loops,
            dominators,
            sequels: vec![None; graph.blocks.len()],
            extents: vec![None; graph.blocks.len()],
        };
        let reach = exits.reach();
        for header in graph.ids().filter(|id| loops.is_header(*id)) {
            let (sequel, end) = match graph[header].exit {
                Exit::Loop { id, done, .. } => (Some(done), graph.loop_ends[id.0 as usize] + 1),
                _ => {
                    let positions = loops.members(header).iter().map(|id| graph[*id].position);
                    (exits.sequel(header, &reach), positions.max().unwrap_or(0))
                }
            };
            let targets = exits.targets(header).into_iter();
            let long = targets.filter(|id| exits.weight(*id) > MAX_EXIT_WEIGHT);
            exits.extents[header.index()] =
                (long.count() <= MAX_LONG_EXITS).then_some(graph[header].position..end);
            exits.sequels[header.index()] = sequel;
        }
        exits
    }

    /// For each site, the least depth of any that it or its descendants jump to. A jump to a bare
    /// RETURN does not count, as it will be written as one.
    fn reach(&self) -> Vec<usize> {
        let mut reach = vec![usize::MAX; self.dominators.placements.len()];
        for &from in self.dominators.order.iter().rev() {
            if let Site::Block(block) = from {
                for next in self.graph[block].exit.successors() {
                    let target = &self.graph[next];
                    if target.has_code() || !matches!(target.exit, Exit::Return(_)) {
                        let depth = self.dominators[site(self.loops, next)].depth;
                        reach[from.index()] = reach[from.index()].min(depth);
                    }
                }
            }
            let parent = self.dominators[from].parent.index();
            reach[parent] = reach[parent].min(reach[from.index()]);
        }
        reach
    }

    fn weight(&self, block: BlockId) -> usize {
        self.dominators[site(self.loops, block)].weight
    }

    /// The blocks that a loop leaves to, in source order.
    fn targets(&self, header: BlockId) -> Vec<BlockId> {
        let leaves = |id: &BlockId| !self.loops.contains(header, *id);
        let members = self.loops.members(header).iter();
        let successors = members.flat_map(|id| self.graph[*id].exit.successors());
        let mut targets: Vec<BlockId> = successors.filter(leaves).collect();
        targets.sort_by_key(|id| (self.graph[*id].position, *id));
        targets.dedup();
        targets
    }

    /// Chooses what follows a loop that is not a `for`. If there are several short ways out that
    /// go on elsewhere, all are better inside, where each ends in `break`.
    fn sequel(&self, header: BlockId, reach: &[usize]) -> Option<BlockId> {
        let leaves = |id: &BlockId| !self.loops.contains(header, *id);
        let targets = self.targets(header);
        let is_short = |id: BlockId| self.weight(id) <= MAX_EXIT_WEIGHT;
        let goes_on = |id: &BlockId| {
            let site = site(self.loops, *id);
            !is_short(*id) || reach[site.index()] <= self.dominators[site].depth
        };
        let open: Vec<BlockId> = targets.iter().copied().filter(goes_on).collect();
        let test = &self.graph[header];
        let is_while = !test.has_code() && matches!(test.exit, Exit::Branch { .. });
        match open[..] {
            [] => (test.exit.successors().into_iter())
                .find(|id| is_while && leaves(id))
                .or(targets.last().copied()),
            [only] => Some(only),
            _ => (open.into_iter().max_by_key(|id| self.weight(*id))).filter(|id| !is_short(*id)),
        }
    }

    pub fn belongs_inside(&self, block: BlockId, header: BlockId, before: &[BlockId]) -> bool {
        if self.sequels[header.index()] == Some(block) {
            return false;
        }
        let Some(extent) = &self.extents[header.index()] else {
            return true;
        };
        let is_arm = |id: &BlockId| {
            let test = &self.graph[*id];
            test.encloses && matches!(test.exit, Exit::Branch { then, .. } if then == block)
        };
        // Paths that meet after leaving separately are better after the loop.
        let dominator = self.dominators[site(self.loops, block)].parent.block();
        let one_way = before.len() == 1 || !self.loops.contains(header, dominator);
        let written_inside = extent.contains(&self.graph[block].position);
        one_way
            && (written_inside
                || self.weight(block) <= MAX_EXIT_WEIGHT
                || before.iter().all(is_arm))
    }

    /// Whether a block, with any loop that it starts, writes the variable of one of these loops.
    /// Inside a `for` it could not.
    pub fn sets_index(
        &self,
        block: BlockId,
        headers: impl Iterator<Item = BlockId>,
        variables: &Variables,
    ) -> bool {
        let indices: Vec<_> = (headers.filter_map(|id| match self.graph[id].exit {
            Exit::Loop { id, .. } => Some(variables.do_loop(id).variable.var),
            _ => None,
        }))
        .collect();
        let started = match self.graph[block].exit {
            Exit::Goto(head) if self.graph[block].starts_loop().is_some() => head,
            _ => block,
        };
        let mut sets = false;
        let members = [block, started].map(|header| self.loops.members(header));
        for id in members.into_iter().flatten().chain([&block]) {
            let mut visitor = places(|place, access| {
                sets |= access.may_write() && indices.contains(&place.var);
            });
            self.graph[*id].walk(variables, &mut visitor);
        }
        sets
    }
}
