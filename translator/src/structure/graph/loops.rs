//! The loop nesting forest, found by splitting the graph into strongly connected components.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::Graph;
use crate::ir::BlockId;

/// Loops that nest more deeply than this are flattened into one dispatch loop.
const MAX_DEPTH: usize = 64;

/// A loop goes by the name of its header: the one block through which it is entered.
pub(in crate::structure) struct Loops {
    /// For each block, the innermost loop that it is in.
    innermost: Vec<Option<BlockId>>,
    /// For each header, the loop round its own.
    outer: Vec<Option<BlockId>>,
    /// For each header, the blocks of its loop and of those inside it.
    members: Vec<Vec<BlockId>>,
}

/// A cycle that cannot be written as a loop.
pub(in crate::structure) struct Region {
    /// Both lists are in rising order.
    pub blocks: Vec<BlockId>,
    pub entries: Vec<BlockId>,
    /// Whether the trouble is not several entries, but the depth of the loops inside.
    pub too_deep: bool,
}

impl Loops {
    /// Gives the loops of a reducible graph, or else the outermost regions that are not.
    pub fn find(graph: &Graph) -> Result<Self, Vec<Region>> {
        let count = graph.blocks.len();
        let mut loops = Self {
            innermost: vec![None; count],
            outer: vec![None; count],
            members: vec![Vec::new(); count],
        };
        let predecessors = graph.predecessors();
        let mut regions = Vec::new();
        let mut pending = vec![(graph.ids().collect::<Vec<_>>(), None, 0)];
        while let Some((blocks, outer, depth)) = pending.pop() {
            for blocks in cycles(graph, &blocks) {
                let is_inside = |id: &BlockId| blocks.binary_search(id).is_ok();
                let mut entries = blocks.clone();
                entries.retain(|id| !predecessors[id.index()].iter().all(is_inside));
                let too_deep = depth == MAX_DEPTH && entries.len() == 1;
                if too_deep || entries.len() > 1 {
                    regions.push(Region {
                        blocks,
                        entries,
                        too_deep,
                    });
                } else if let [header] = entries[..] {
                    for id in &blocks {
                        loops.innermost[id.index()] = Some(header);
                    }
                    loops.outer[header.index()] = outer;
                    let inside = blocks.iter().copied().filter(|id| *id != header);
                    pending.push((inside.collect(), Some(header), depth + 1));
                    loops.members[header.index()] = blocks;
                }
            }
        }
        // The dispatch loop that replaces a deep nest is itself that deep, so it starts further out.
        for region in regions.iter_mut().filter(|region| region.too_deep) {
            let around = std::iter::successors(loops.innermost[region.entries[0].index()], |id| {
                loops.outer[id.index()]
            });
            if let Some(outermost) = around.last() {
                region.blocks = loops.members(outermost).to_vec();
                region.entries = vec![outermost];
            }
        }
        if let Some(deep) = regions.iter().position(|region| region.too_deep) {
            regions = vec![regions.swap_remove(deep)];
        }
        if regions.is_empty() {
            Ok(loops)
        } else {
            Err(regions)
        }
    }

    pub fn is_header(&self, block: BlockId) -> bool {
        self.innermost(block) == Some(block)
    }

    pub fn innermost(&self, block: BlockId) -> Option<BlockId> {
        self.innermost[block.index()]
    }

    pub fn members(&self, header: BlockId) -> &[BlockId] {
        &self.members[header.index()]
    }

    pub fn contains(&self, header: BlockId, block: BlockId) -> bool {
        self.members(header).binary_search(&block).is_ok()
    }

    pub fn is_back_edge(&self, from: BlockId, to: BlockId) -> bool {
        self.contains(to, from)
    }
}

/// The components with a cycle of the graph that these blocks make. All lists are in rising order.
fn cycles(graph: &Graph, blocks: &[BlockId]) -> Vec<Vec<BlockId>> {
    let mut edges = Vec::new();
    for (from, id) in (0u32..).zip(blocks) {
        let successors = graph[*id].exit.successors().into_iter();
        let inside = successors.filter_map(|next| blocks.binary_search(&next).ok());
        edges.extend(inside.map(|to| (from, to as u32)));
    }
    if edges.iter().all(|(from, to)| from < to) {
        return Vec::new();
    }
    let part = DiGraph::<(), ()>::from_edges(edges);
    let has_cycle =
        |nodes: &Vec<NodeIndex>| nodes.len() > 1 || part.contains_edge(nodes[0], nodes[0]);
    let components = kosaraju_scc(&part).into_iter().filter(has_cycle);
    components
        .map(|mut nodes| {
            nodes.sort();
            nodes.iter().map(|node| blocks[node.index()]).collect()
        })
        .collect()
}
