//! Writes the tree that a layout describes. Every edge that is not inline becomes a labelled jump.
//!
//! The largest arm of each choice is left empty, and its code goes after the choice. So the depth
//! of the tree, and of this recursion, does not grow with the length of the routine.

use std::collections::BTreeMap;

use super::condition::{is_equality, negate, negation_cost};
use super::graph::{Graph, Liveness};
use super::layout::{Layout, Site};
use super::rewrite::Rewriter;
use super::variables::Variables;
use super::{Arm, Label, Node, NodeKind};
use crate::diagnostic::Span;
use crate::ir::{BlockId, Exit, Expr, LoopId, Place, StatementKind, VarId};

/// Beyond this depth the author's own nesting is no longer kept.
const MAX_KEPT_DEPTH: usize = 32;

pub(super) fn build(graph: Graph, layout: &Layout, variables: &mut Variables) -> Vec<Node> {
    // Only a jump out of the body can take the value of a `for` loop's variable along.
    let escapable = graph.ids().filter_map(|head| {
        let Exit::Loop { id, .. } = graph[head].exit else {
            return None;
        };
        let body = layout.loops.members(head).iter().filter(|id| **id != head);
        let mut targets = body.flat_map(|id| graph[*id].exit.successors());
        let has_exit = targets.any(|target| !layout.loops.contains(head, target));
        has_exit.then(|| variables.do_loop(id).variable.var)
    });
    let entry = Site::Block(graph.entry);
    Builder {
        liveness: Liveness::of(&graph, escapable.collect(), variables),
        first_jumps: vec![None; graph.blocks.len()],
        labels: vec![Label::new(); graph.blocks.len()],
        graph,
        layout,
        variables,
        jumps: 0,
        open_loops: Vec::new(),
        depth: 0,
    }
    .sequence(entry)
}

struct Builder<'a, 'r> {
    graph: Graph,
    layout: &'a Layout,
    variables: &'a mut Variables<'r>,
    liveness: Liveness,
    /// How many forward jumps have been written.
    jumps: usize,
    /// For each block, how many had been written before the first to it.
    first_jumps: Vec<Option<usize>>,
    /// For each header, the label of its loop.
    labels: Vec<Label>,
    open_loops: Vec<OpenLoop>,
    depth: usize,
}

struct OpenLoop {
    /// The variable of a `for`.
    index: Option<VarId>,
    /// Whether a jump out of it has taken the value of `index` along.
    escapes: bool,
}

/// The nodes of a sequence so far.
#[derive(Default)]
struct Sequence {
    nodes: Vec<Node>,
    /// For each node, how many forward jumps had been written by its end.
    jumps: Vec<usize>,
}

impl Builder<'_, '_> {
    fn sequence(&mut self, first: Site) -> Vec<Node> {
        self.depth += 1;
        let mut sequence = Sequence::default();
        let mut pending = vec![first];
        while let Some(site) = pending.pop() {
            if let Some(jump) = self.first_jumps[site.block().index()].take() {
                let start = sequence.jumps.partition_point(|count| *count <= jump);
                sequence.jumps.truncate(start);
                let body = sequence.nodes.split_off(start);
                let span = body.first().map_or_else(Span::default, |node| node.span);
                let label = self.block_label(site.block());
                self.push(
                    &mut sequence,
                    Node::new(NodeKind::Block { label, body }, span),
                );
            }
            pending.extend(self.layout.followers(site).iter().rev());
            match site {
                Site::Block(block) => pending.extend(self.block(block, &mut sequence)),
                Site::Loop(header) => self.repeat(header, &mut sequence),
            }
        }
        self.depth -= 1;
        sequence.nodes
    }

    fn push(&self, sequence: &mut Sequence, node: Node) {
        sequence.nodes.push(node);
        sequence.jumps.push(self.jumps);
    }

    /// What follows `#` only makes a label unique until `settle_labels` has run.
    fn block_label(&self, target: BlockId) -> Label {
        match self.graph[target].label {
            Some(number) => format!("to_{number}#{}", target.0),
            None => format!("skip#{}", target.0),
        }
    }

    fn repeat(&mut self, header: BlockId, sequence: &mut Sequence) {
        let span = self.graph[header].exit_span;
        if let Exit::Loop { id, body, done } = self.graph[header].exit {
            self.statements(header, sequence);
            let node = self.do_loop(header, id, body);
            self.push(sequence, Node::new(node, span));
            for node in self.arm(header, done, span) {
                self.push(sequence, node);
            }
            return;
        }
        let label = match self.graph[header].label {
            Some(number) if self.graph[header].tests_do => format!("do_{number}#{}", header.0),
            Some(number) => format!("loop_{number}#{}", header.0),
            None => format!("repeat#{}", header.0),
        };
        self.open(header, &label, None);
        let body = self.sequence(Site::Block(header));
        self.open_loops.pop();
        let span = body.first().map_or(span, |node| node.span);
        let label = Some(label);
        self.push(sequence, Node::new(NodeKind::Loop { label, body }, span));
    }

    fn open(&mut self, header: BlockId, label: &Label, index: Option<VarId>) {
        self.labels[header.index()].clone_from(label);
        self.open_loops.push(OpenLoop {
            index,
            escapes: false,
        });
    }

    fn do_loop(&mut self, header: BlockId, id: LoopId, first: BlockId) -> NodeKind {
        let source = self.variables.do_loop(id).clone();
        let mut var = source.variable.var;
        let label = match source.label {
            Some(number) => format!("do_{number}#{}", header.0),
            None => format!("each_{}#{}", identifier(self.variables.name(var)), header.0),
        };
        self.open(header, &label, Some(var));
        let mut body = self.arm(header, first, self.graph[header].exit_span);
        if self.open_loops.pop().is_some_and(|open| open.escapes) {
            // The body gets a variable of its own, so that it can assign the author's.
            let name = format!("{}_SCAN", self.variables.name(var));
            let mut rename = Rename(var, self.variables.share(&name, source.ty));
            for node in &mut body {
                node.rewrite_operands(&mut rename);
            }
            var = rename.1;
        }
        NodeKind::For {
            label: Some(label),
            var: Some(var),
            range: source.range,
            rerolled: false,
            body,
        }
    }

    fn statements(&mut self, block: BlockId, sequence: &mut Sequence) {
        for statement in std::mem::take(&mut self.graph[block].statements) {
            let kind = match statement.kind {
                StatementKind::Comment(text) => NodeKind::Comment(text),
                StatementKind::Assign(place, value) => NodeKind::Assign(place, value),
                StatementKind::Eval(value) => NodeKind::Eval(value),
                StatementKind::StartLoop(_) => continue,
            };
            self.push(sequence, Node::new(kind, statement.span));
        }
    }

    /// Writes a block, and gives the inline successor that is to come next in the sequence.
    fn block(&mut self, block: BlockId, sequence: &mut Sequence) -> Option<Site> {
        self.statements(block, sequence);
        let span = self.graph[block].exit_span;
        let (kind, next) = match self.graph[block].take().1 {
            Exit::Goto(next) | Exit::Loop { body: next, .. } => (None, Some(next)),
            Exit::Return(value) => (Some(NodeKind::Return(value)), None),
            Exit::Halt(call) => (Some(NodeKind::Halt(call)), None),
            Exit::Branch {
                condition,
                then,
                otherwise,
            } => {
                let (condition, nested, next) =
                    match self.nests_first_arm(block, &condition, then, otherwise) {
                        true => (condition, then, otherwise),
                        false => (negate(condition), otherwise, then),
                    };
                let arm = self.arm(block, nested, span);
                let node = Node::conditional(condition, arm, Vec::new(), span);
                (Some(node.kind), Some(next))
            }
            exit => {
                let next = self.dominant_arm(block, &exit);
                (self.choice(block, exit, next, span), next)
            }
        };
        if let Some(kind) = kind {
            self.push(sequence, Node::new(kind, span));
        }
        let next = next?;
        if self.is_inline(block, next) {
            return Some(self.layout.site(next));
        }
        for node in self.arm(block, next, span) {
            self.push(sequence, node);
        }
        None
    }

    /// Writes a `Sign` or a `Match`, leaving the arm for `next` empty.
    fn choice(
        &mut self,
        block: BlockId,
        exit: Exit,
        next: Option<BlockId>,
        span: Span,
    ) -> Option<NodeKind> {
        let mut arm = |target| match Some(target) == next {
            true => Vec::new(),
            false => self.arm(block, target, span),
        };
        match exit {
            Exit::Sign {
                value,
                negative,
                zero,
                positive,
            } => Some(NodeKind::Sign {
                value,
                negative: arm(negative),
                zero: arm(zero),
                positive: arm(positive),
            }),
            Exit::Switch {
                selector,
                kind,
                cases,
                default,
            } => {
                let mut targets: BTreeMap<BlockId, Vec<i64>> = BTreeMap::new();
                for (value, target) in cases.into_iter().filter(|case| case.1 != default) {
                    targets.entry(target).or_default().push(value);
                }
                let mut arms: Vec<Arm> = (targets.into_iter())
                    .map(|(target, values)| Arm {
                        values,
                        body: arm(target),
                    })
                    .collect();
                arms.sort_by_key(|arm| arm.values[0]);
                Some(NodeKind::Match {
                    selector,
                    kind,
                    arms,
                    default: Some(arm(default)),
                })
            }
            _ => None,
        }
    }

    fn is_inline(&self, from: BlockId, to: BlockId) -> bool {
        !self.layout.loops.is_back_edge(from, to) && self.layout.is_inline(self.layout.site(to))
    }

    /// The number of statements in the arm for an edge, if it is more than a jump.
    fn arm_weight(&self, from: BlockId, to: BlockId) -> Option<usize> {
        (self.is_inline(from, to)).then(|| self.layout.weight(self.layout.site(to)))
    }

    /// The arm that outweighs all the others together, if one does.
    fn dominant_arm(&self, block: BlockId, exit: &Exit) -> Option<BlockId> {
        let arms = exit.successors().into_iter();
        let mut arms: Vec<_> =
            (arms.filter_map(|to| Some((self.arm_weight(block, to)?, to)))).collect();
        arms.sort();
        arms.dedup();
        let (weight, heaviest) = arms.pop()?;
        let others: usize = arms.iter().map(|arm| arm.0).sum();
        (weight > 2 * others + 4).then_some(heaviest)
    }

    /// Whether `then` goes inside the `if` and `otherwise` after it, rather than the reverse.
    fn nests_first_arm(
        &self,
        block: BlockId,
        condition: &Expr,
        then: BlockId,
        otherwise: BlockId,
    ) -> bool {
        let shallow = self.depth < MAX_KEPT_DEPTH;
        let leaves = |target| {
            let innermost = self.layout.loops.innermost(block);
            innermost.is_some_and(|header| !self.layout.loops.contains(header, target))
        };
        let tests_at_once = |target: BlockId| {
            !self.graph[target].has_code() && matches!(self.graph[target].exit, Exit::Branch { .. })
        };
        match (
            self.arm_weight(block, then),
            self.arm_weight(block, otherwise),
        ) {
            (None, _) => true,
            _ if self.graph[block].encloses && shallow => true,
            (_, None) => false,
            _ if leaves(then) != leaves(otherwise) && shallow => leaves(then),
            (Some(first), Some(second)) => {
                // Each of these makes a better `else if` chain with the arms as they are.
                let reads_better = is_equality(condition)
                    || negation_cost(condition) > 0
                    || tests_at_once(otherwise);
                first <= second || reads_better && first <= 2 * second + 8
            }
        }
    }

    /// The code for an edge: its target if that is inline, or else a jump.
    fn arm(&mut self, from: BlockId, to: BlockId, span: Span) -> Vec<Node> {
        if self.is_inline(from, to) {
            return self.sequence(self.layout.site(to));
        }
        let (jump, site) = if self.layout.loops.is_back_edge(from, to) {
            let label = self.labels[to.index()].clone();
            (NodeKind::Continue(Some(label)), Site::Block(to))
        } else {
            self.first_jumps[to.index()].get_or_insert(self.jumps);
            self.jumps += 1;
            let label = self.block_label(to);
            (NodeKind::Break(Some(label)), self.layout.site(to))
        };
        let mut nodes = Vec::new();
        for left in &mut self.open_loops[self.layout.loop_depth(site)..] {
            if let Some(var) = left.index.filter(|var| self.liveness.is_live(*var, to)) {
                // Renaming the body's variable makes this hand the value out.
                let copy = NodeKind::Assign(Place::whole(var), self.variables.read(var));
                nodes.push(Node::new(copy, span));
                left.escapes = true;
            }
        }
        nodes.push(Node::new(jump, span));
        nodes
    }
}

fn identifier(name: &str) -> String {
    let plain = |c: char| if c.is_ascii_alphanumeric() { c } else { '_' };
    name.to_ascii_lowercase().chars().map(plain).collect()
}

struct Rename(VarId, VarId);

impl Rewriter for Rename {
    fn on_place(&mut self, place: &mut Place) {
        if place.var == self.0 {
            place.var = self.1;
        }
    }
}
