//! The flow of control through a tree, as rustc sees it, and what each step does to the locals.

use crate::ir::{Access, VarId};
use crate::structure::effects::{Accesses, has_effect};
use crate::structure::variables::Variables;
use crate::structure::{Label, Node, NodeKind};

/// A step of the routine. Points are numbered in the order of the text: 0 is the entry, each node
/// has one where it starts, and a `while` or a `for` has a second where each trip starts.
pub(super) type PointId = usize;

#[derive(Default)]
pub(super) struct Point {
    pub predecessors: Vec<PointId>,
    /// At most one for each variable.
    pub mentions: Vec<Mention>,
    /// The first point of its node.
    pub node: PointId,
    /// The first point of the node that holds its node.
    pub parent: Option<PointId>,
    /// The first point after the sequence that holds its node.
    pub scope_end: PointId,
    pub is_loop: bool,
    /// Whether it is an assignment to a local that does nothing else.
    pub is_plain_store: bool,
    /// Whether it is a `for` whose body mentions its variable.
    pub uses_index: bool,
}

/// What one step does to one local.
#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub var: VarId,
    /// The value from before may be seen.
    pub reads: bool,
    /// The value from before is gone afterwards.
    pub kills: bool,
    /// It is borrowed mutably, for which Rust wants it to have a value.
    pub lends: bool,
    /// It is the target of `=`.
    pub assigns: bool,
}

pub(in crate::structure) struct Flow {
    pub(super) points: Vec<Point>,
}

impl Point {
    pub fn mention(&self, var: VarId) -> Option<&Mention> {
        self.mentions.iter().find(|mention| mention.var == var)
    }
}

/// How many points a node has before those of its bodies.
pub(super) fn own_points(node: &Node) -> usize {
    match node.kind {
        NodeKind::Comment(_) => 0,
        NodeKind::While { .. } | NodeKind::For { .. } => 2,
        _ => 1,
    }
}

impl Flow {
    pub fn new(body: &[Node], variables: &Variables) -> Self {
        let mut tracer = Tracer {
            variables,
            points: vec![Point::default()],
            open: vec![0],
            scopes: Vec::new(),
        };
        tracer.sequence(body, None);
        Self {
            points: tracer.points,
        }
    }
}

struct Tracer<'a> {
    variables: &'a Variables<'a>,
    points: Vec<Point>,
    /// The points that lead to the next one.
    open: Vec<PointId>,
    scopes: Vec<Scope<'a>>,
}

/// A loop or a block round the point being traced.
struct Scope<'a> {
    label: Option<&'a Label>,
    node: PointId,
    again: PointId,
    breaks: Vec<PointId>,
    /// The variable that a `for` binds, which is not the local of that name.
    index: Option<VarId>,
}

impl<'a> Tracer<'a> {
    fn sequence(&mut self, nodes: &'a [Node], parent: Option<PointId>) {
        let mut own = Vec::new();
        for node in nodes.iter().filter(|node| !node.is_comment()) {
            let first = self.points.len();
            for id in first..first + own_points(node) {
                self.points.push(Point {
                    predecessors: std::mem::replace(&mut self.open, vec![id]),
                    node: first,
                    parent,
                    is_loop: node.is_loop(),
                    ..Point::default()
                });
                own.push(id);
            }
            self.node(node, first);
        }
        let end = self.points.len();
        own.into_iter()
            .for_each(|id| self.points[id].scope_end = end);
    }

    fn node(&mut self, node: &'a Node, first: PointId) {
        let last = self.points.len() - 1;
        let is_for = matches!(node.kind, NodeKind::For { .. });
        let evaluated = if is_for { first } else { last };
        node.walk_operands(&mut Accesses::new(|var, access| {
            // The only `Write` here is by an implied DO, which borrows its variable.
            if let Some(mention) = self.mention(evaluated, var) {
                mention.reads |= !mention.kills && (access.reads() || access == Access::Write);
                mention.kills |= access.must_write();
                mention.lends |= access.may_write();
            }
        }));
        match &node.kind {
            NodeKind::Assign(place, value) => {
                if let Some(mention) = self.mention(first, place.var) {
                    (mention.assigns, mention.kills) = (true, true);
                    self.points[first].is_plain_store = !has_effect(value);
                }
            }
            NodeKind::Return(_) | NodeKind::Halt(_) => self.open.clear(),
            NodeKind::Break(label) | NodeKind::Continue(label) => {
                self.open.clear();
                let mut scopes = self.scopes.iter_mut();
                if let Some(scope) = scopes.rfind(|scope| scope.label == label.as_ref()) {
                    match node.kind {
                        NodeKind::Break(_) => scope.breaks.push(first),
                        _ => self.points[scope.again].predecessors.push(first),
                    }
                }
            }
            _ if node.is_choice() => {
                let mut ends = Vec::new();
                for arm in node.bodies() {
                    self.open = vec![first];
                    self.sequence(arm, Some(first));
                    ends.append(&mut self.open);
                }
                self.open = ends;
            }
            NodeKind::Loop { body, .. }
            | NodeKind::While { body, .. }
            | NodeKind::For { body, .. }
            | NodeKind::Block { body, .. } => {
                self.scopes.push(Scope {
                    label: node.label(),
                    node: first,
                    again: last,
                    breaks: Vec::from_iter((last != first).then_some(last)),
                    index: match node.kind {
                        NodeKind::For { var, .. } => var,
                        _ => None,
                    },
                });
                self.sequence(body, Some(first));
                if node.is_loop() {
                    self.points[last].predecessors.append(&mut self.open);
                }
                let scope = self.scopes.pop();
                self.open
                    .extend(scope.into_iter().flat_map(|scope| scope.breaks));
            }
            _ => {}
        }
    }

    /// The mention of a variable at a point, if it is a local.
    fn mention(&mut self, point: PointId, var: VarId) -> Option<&mut Mention> {
        if !self.variables.is_local(var) {
            return None;
        }
        if let Some(scope) = self.scopes.iter().rfind(|scope| scope.index == Some(var)) {
            self.points[scope.node].uses_index = true;
            return None;
        }
        let mentions = &mut self.points[point].mentions;
        let position = mentions.iter().position(|mention| mention.var == var);
        let position = position.unwrap_or_else(|| {
            mentions.push(Mention {
                var,
                reads: false,
                kills: false,
                lends: false,
                assigns: false,
            });
            mentions.len() - 1
        });
        Some(&mut mentions[position])
    }
}
