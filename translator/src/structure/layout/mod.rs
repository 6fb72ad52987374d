//! Decides where in the tree each block goes.
//!
//! This is the dominator tree of Ramsey's "Beyond Relooper", with one change. Each loop is a site
//! of its own, above its header, and a block that has left the loop is moved up to follow that
//! site unless it is a short way out or the author wrote it inside.

mod exits;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::{Graph, Loops};
use super::variables::Variables;
use crate::ir::{BlockId, Exit};
use exits::Exits;

/// Labelled blocks that would nest more deeply than this give way to a dispatch loop.
const MAX_OPEN_BLOCKS: usize = 240;
const MAX_FLATTENINGS: usize = 3;

/// A place in the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Site {
    Block(BlockId),
    /// The whole loop that has this header.
    Loop(BlockId),
}

impl Site {
    pub fn block(self) -> BlockId {
        let (Self::Block(block) | Self::Loop(block)) = self;
        block
    }

    fn index(self) -> usize {
        2 * self.block().index() + usize::from(matches!(self, Self::Loop(_)))
    }
}

/// What is known of a site once it has been placed.
#[derive(Clone, Debug)]
struct Placement {
    parent: Site,
    /// An ancestor that makes searches upwards take logarithmic time (Myers, 1983).
    skip: Site,
    depth: usize,
    /// The innermost loop that it is written inside.
    within: Option<BlockId>,
    /// How many loops it is written inside.
    loop_depth: usize,
    /// Whether it is written where its one predecessor goes to it.
    inline: bool,
    /// The other children, which are written after it in this order and reached by `break`.
    followers: Vec<Site>,
    /// The statements in it and in its descendants.
    weight: usize,
}

struct Tree {
    placements: Vec<Placement>,
    /// Parents come before their children.
    order: Vec<Site>,
}

pub(super) struct Layout {
    pub loops: Loops,
    tree: Tree,
}

/// Makes the graph reducible, and places its blocks.
pub(super) fn lay_out(graph: &mut Graph, variables: &mut Variables) -> Layout {
    let mut flattenings = 0;
    loop {
        let layout = Layout::new(graph.reduce(variables), graph, variables);
        let buried = layout.buried_blocks();
        if buried.is_empty() || flattenings == MAX_FLATTENINGS {
            return layout;
        }
        graph.dispatch(&buried, variables);
        flattenings += 1;
    }
}

impl Layout {
    fn new(loops: Loops, graph: &Graph, variables: &Variables) -> Self {
        let mut forward = graph.predecessors();
        for (id, before) in graph.ids().zip(&mut forward) {
            before.retain(|from| !loops.is_back_edge(*from, id));
        }
        let order = source_order(graph, &loops, &forward);
        let dominators = Tree::grow(graph, &loops, &order, &forward, |_, _, _| true);
        if !order.iter().any(|id| loops.is_header(*id)) {
            let tree = dominators;
            return Self { loops, tree };
        }
        let exits = Exits::new(graph, &loops, &dominators);
        let tree = Tree::grow(graph, &loops, &order, &forward, |tree, block, header| {
            let around = std::iter::successors(Some(header), |id| tree[Site::Loop(*id)].within);
            exits.belongs_inside(block, header, &forward[block.index()])
                && !exits.sets_index(block, around, variables)
        });
        Self { loops, tree }
    }

    /// The site that a forward edge to this block leads to.
    pub fn site(&self, block: BlockId) -> Site {
        site(&self.loops, block)
    }

    pub fn is_inline(&self, site: Site) -> bool {
        self.tree[site].inline
    }

    pub fn followers(&self, site: Site) -> &[Site] {
        &self.tree[site].followers
    }

    pub fn weight(&self, site: Site) -> usize {
        self.tree[site].weight
    }

    pub fn loop_depth(&self, site: Site) -> usize {
        self.tree[site].loop_depth
    }

    /// The innermost followers, if the labelled blocks that lead to them would nest too deeply.
    fn buried_blocks(&self) -> Vec<BlockId> {
        let mut open = vec![0; self.tree.placements.len()];
        let mut buried = Vec::new();
        for &site in &self.tree.order {
            let placement = &self.tree[site];
            if placement.inline {
                let parent = placement.parent;
                open[site.index()] = open[parent.index()] + self.followers(parent).len();
            }
            for (later, follower) in placement.followers.iter().rev().enumerate() {
                open[follower.index()] = open[site.index()] + later;
                if open[follower.index()] > MAX_OPEN_BLOCKS / 8 {
                    buried.push(follower.block());
                }
            }
        }
        if open.iter().all(|count| *count <= MAX_OPEN_BLOCKS) {
            buried.clear();
        }
        buried
    }
}

fn site(loops: &Loops, block: BlockId) -> Site {
    match loops.is_header(block) {
        true => Site::Loop(block),
        false => Site::Block(block),
    }
}

/// The topological order that is nearest to that of the source.
fn source_order(graph: &Graph, loops: &Loops, forward: &[Vec<BlockId>]) -> Vec<BlockId> {
    let mut waiting: Vec<usize> = forward.iter().map(Vec::len).collect();
    let mut ready = BinaryHeap::from([Reverse((0, graph.entry))]);
    let mut order = Vec::new();
    while let Some(Reverse((_, id))) = ready.pop() {
        order.push(id);
        let mut successors = graph[id].exit.successors();
        successors.sort();
        successors.dedup();
        for next in successors {
            if !loops.is_back_edge(id, next) {
                waiting[next.index()] -= 1;
                if waiting[next.index()] == 0 {
                    ready.push(Reverse((graph[next].position, next)));
                }
            }
        }
    }
    order
}

impl Tree {
    /// Places each block under the common ancestor of its predecessors, and then outside each loop
    /// that it has left, until `stays` says that it may stay.
    fn grow(
        graph: &Graph,
        loops: &Loops,
        order: &[BlockId],
        forward: &[Vec<BlockId>],
        stays: impl Fn(&Self, BlockId, BlockId) -> bool,
    ) -> Self {
        let root = Site::Block(graph.entry);
        let unplaced = Placement {
            parent: root,
            skip: root,
            depth: 0,
            within: None,
            loop_depth: 0,
            inline: false,
            followers: Vec::new(),
            weight: 0,
        };
        let mut tree = Self {
            placements: vec![unplaced; 2 * graph.blocks.len()],
            order: vec![root],
        };
        for &block in &order[1..] {
            let before = forward[block.index()].iter().map(|id| Site::Block(*id));
            let dominator = before.reduce(|a, b| tree.common_ancestor(a, b));
            let mut parent = dominator.unwrap_or(root);
            // The head of a DO loop goes wherever its start went.
            while let Some(header) = tree[parent].within
                && !loops.contains(header, block)
                && !matches!(graph[block].exit, Exit::Loop { .. })
                && !stays(&tree, block, header)
            {
                parent = Site::Loop(header);
            }
            let inline =
                matches!(forward[block.index()][..], [only] if Site::Block(only) == parent);
            tree.place(site(loops, block), parent, inline);
            if loops.is_header(block) {
                tree.place(Site::Block(block), Site::Loop(block), true);
            }
        }
        for &site in tree.order.iter().rev() {
            let placement = &mut tree.placements[site.index()];
            placement.weight += match site {
                Site::Block(block) => graph[block].weight(),
                Site::Loop(_) => 1,
            };
            let (parent, weight) = (placement.parent, placement.weight);
            tree.placements[parent.index()].weight += weight;
        }
        tree
    }

    fn place(&mut self, site: Site, parent: Site, inline: bool) {
        let above = &self[parent];
        let (once, twice) = (&self[above.skip], &self[self[above.skip].skip]);
        let is_body = parent == Site::Loop(site.block());
        self.placements[site.index()] = Placement {
            parent,
            skip: match above.depth - once.depth == once.depth - twice.depth {
                true => once.skip,
                false => parent,
            },
            depth: above.depth + 1,
            within: is_body.then_some(site.block()).or(above.within),
            loop_depth: above.loop_depth + usize::from(is_body),
            inline,
            followers: Vec::new(),
            weight: 0,
        };
        if !inline {
            self.placements[parent.index()].followers.push(site);
        }
        self.order.push(site);
    }

    fn common_ancestor(&self, mut first: Site, mut second: Site) -> Site {
        while first != second {
            if self[first].depth < self[second].depth {
                (first, second) = (second, first);
            }
            let (deeper, other) = (&self[first], &self[second]);
            (first, second) = if deeper.depth > other.depth {
                match self[deeper.skip].depth >= other.depth {
                    true => (deeper.skip, second),
                    false => (deeper.parent, second),
                }
            } else if deeper.skip != other.skip {
                (deeper.skip, other.skip)
            } else {
                (deeper.parent, other.parent)
            };
        }
        first
    }
}

impl std::ops::Index<Site> for Tree {
    type Output = Placement;

    fn index(&self, site: Site) -> &Placement {
        &self.placements[site.index()]
    }
}
