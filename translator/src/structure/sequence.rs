//! Questions that the passes ask of nodes and of sequences of nodes.

use std::mem::take;

use super::rewrite::Rewriter;
use super::{Label, Node, NodeKind};
use crate::diagnostic::Span;
use crate::ir::{Access, Call, Expr, Intent, Visitor};

/// Lists the sequences directly inside a node, borrowed as `$kind` is.
macro_rules! bodies {
    ($kind:expr, $inner:ident, $iter:ident, $($borrow:tt)+) => {
        match $kind {
            NodeKind::If { then, otherwise, .. } => vec![then, otherwise],
            NodeKind::Sign { negative, zero, positive, .. } => vec![negative, zero, positive],
            NodeKind::Match { arms, default, .. } => {
                arms.$iter().map(|arm| $($borrow)+ arm.body).chain(default).collect()
            }
            NodeKind::Loop { body, .. }
            | NodeKind::While { body, .. }
            | NodeKind::For { body, .. }
            | NodeKind::Block { body, .. } => vec![body],
            NodeKind::LetChoice { choice, .. } => choice.$inner(),
            _ => Vec::new(),
        }
    };
}

impl Node {
    pub(super) fn new(kind: NodeKind, span: Span) -> Self {
        Self { kind, span }
    }

    pub(super) fn conditional(
        condition: Expr,
        then: Vec<Self>,
        otherwise: Vec<Self>,
        span: Span,
    ) -> Self {
        let kind = NodeKind::If {
            condition,
            then,
            otherwise,
        };
        Self { kind, span }
    }

    /// The arms of a choice, or the body of a loop or block.
    pub(super) fn bodies(&self) -> Vec<&Vec<Self>> {
        bodies!(&self.kind, bodies, iter, &)
    }

    pub(super) fn bodies_mut(&mut self) -> Vec<&mut Vec<Self>> {
        bodies!(&mut self.kind, bodies_mut, iter_mut, &mut)
    }

    pub fn is_comment(&self) -> bool {
        matches!(self.kind, NodeKind::Comment(_))
    }

    pub(super) fn is_if(&self) -> bool {
        matches!(self.kind, NodeKind::If { .. })
    }

    /// Whether it runs exactly one of several arms.
    pub(super) fn is_choice(&self) -> bool {
        use NodeKind::{If, Match, Sign};
        matches!(self.kind, If { .. } | Sign { .. } | Match { .. })
    }

    pub(super) fn is_loop(&self) -> bool {
        use NodeKind::{For, Loop, While};
        matches!(self.kind, Loop { .. } | While { .. } | For { .. })
    }

    /// Whether it does nothing but send control elsewhere in the routine, or to its end.
    pub(super) fn is_jump(&self) -> bool {
        use NodeKind::{Break, Continue, Return};
        matches!(self.kind, Break(_) | Continue(_) | Return(None))
    }

    pub(super) fn label(&self) -> Option<&Label> {
        match &self.kind {
            NodeKind::Loop { label, .. }
            | NodeKind::While { label, .. }
            | NodeKind::For { label, .. } => label.as_ref(),
            NodeKind::Block { label, .. } => Some(label),
            _ => None,
        }
    }

    /// Whether it is or holds a `break` of the loop or block with this label.
    pub(super) fn breaks(&self, label: &Label) -> bool {
        self.any(&mut |node| matches!(&node.kind, NodeKind::Break(Some(own)) if own == label))
    }

    /// Whether the test holds of the node, or of any inside it.
    pub(super) fn any(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        test(self) || (self.bodies().into_iter().flatten()).any(|node| node.any(test))
    }

    /// Whether control can go on to the next node. A block is taken to have a `break`.
    pub(super) fn falls_through(&self) -> bool {
        match &self.kind {
            NodeKind::Break(_) | NodeKind::Continue(_) => false,
            NodeKind::Return(_) | NodeKind::Halt(_) => false,
            NodeKind::Loop { label, .. } => label.as_ref().is_some_and(|label| self.breaks(label)),
            _ if self.is_choice() => self.bodies().iter().rev().any(|arm| falls_through(arm)),
            _ => true,
        }
    }

    /// The number of statements, itself and those inside it.
    pub(super) fn weight(&self) -> usize {
        let inner: usize = self.bodies().into_iter().map(|body| weight(body)).sum();
        inner + usize::from(!self.is_comment())
    }

    /// Walks what the node itself evaluates: not its bodies, and not the target of an assignment.
    pub(super) fn walk_operands<'a>(&'a self, visitor: &mut impl Visitor<'a>) {
        match &self.kind {
            NodeKind::Assign(place, value) => {
                value.walk(visitor);
                place.indices().for_each(|index| index.walk(visitor));
            }
            NodeKind::Swap(first, second) => {
                first.walk(Access::Lend(Intent::InOut), visitor);
                second.walk(Access::Lend(Intent::InOut), visitor);
            }
            NodeKind::Eval(value)
            | NodeKind::Return(Some(value))
            | NodeKind::If {
                condition: value, ..
            }
            | NodeKind::While {
                condition: value, ..
            }
            | NodeKind::Sign { value, .. }
            | NodeKind::Match {
                selector: value, ..
            } => value.walk(visitor),
            NodeKind::For { range, .. } => range.walk(visitor),
            NodeKind::Halt(call) => call.walk(visitor),
            _ => {}
        }
    }

    /// Walks all that it and the nodes inside it evaluate or assign to.
    pub fn walk<'a>(&'a self, visitor: &mut impl Visitor<'a>) {
        match &self.kind {
            NodeKind::Let {
                value: Some(value), ..
            }
            | NodeKind::Yield(value) => value.walk(visitor),
            NodeKind::LetChoice { choice, .. } => choice.walk_operands(visitor),
            NodeKind::Assign(place, value) => {
                value.walk(visitor);
                place.walk(Access::Write, visitor);
            }
            _ => self.walk_operands(visitor),
        }
        for node in self.bodies().into_iter().flatten() {
            node.walk(visitor);
        }
    }

    /// Rewrites what `walk_operands` walks, here and in every node inside.
    pub(super) fn rewrite_operands(&mut self, rewriter: &mut impl Rewriter) {
        match &mut self.kind {
            NodeKind::Assign(place, value) => {
                rewriter.expr(value);
                rewriter.indices(place);
            }
            NodeKind::Swap(first, second) => {
                rewriter.place(first);
                rewriter.place(second);
            }
            NodeKind::Eval(value)
            | NodeKind::Return(Some(value))
            | NodeKind::If {
                condition: value, ..
            }
            | NodeKind::While {
                condition: value, ..
            }
            | NodeKind::Sign { value, .. }
            | NodeKind::Match {
                selector: value, ..
            } => rewriter.expr(value),
            NodeKind::For { range, .. } => rewriter.range(range),
            NodeKind::Halt(call) => rewriter.runtime(call),
            _ => {}
        }
        for node in self.bodies_mut().into_iter().flatten() {
            node.rewrite_operands(rewriter);
        }
    }
}

/// The nodes that are not comments.
pub(super) fn code(nodes: &[Node]) -> impl DoubleEndedIterator<Item = &Node> {
    nodes.iter().filter(|node| !node.is_comment())
}

pub(super) fn has_code(nodes: &[Node]) -> bool {
    code(nodes).next().is_some()
}

/// The one statement of a sequence that has no other.
pub(super) fn only(nodes: &[Node]) -> Option<&Node> {
    let mut code = code(nodes);
    code.next().filter(|_| code.next().is_none())
}

/// The position of the last statement.
pub(super) fn last_position(nodes: &[Node]) -> Option<usize> {
    nodes.iter().rposition(|node| !node.is_comment())
}

pub(super) fn falls_through(nodes: &[Node]) -> bool {
    code(nodes).next_back().is_none_or(Node::falls_through)
}

pub(super) fn weight(nodes: &[Node]) -> usize {
    nodes.iter().map(Node::weight).sum()
}

/// Drops the statements of a sequence, and adds its comments at any depth to `kept`.
pub(super) fn keep_comments(nodes: Vec<Node>, kept: &mut Vec<Node>) {
    for mut node in nodes {
        for body in node.bodies_mut() {
            keep_comments(take(body), kept);
        }
        if node.is_comment() {
            kept.push(node);
        }
    }
}

/// Whether two short sequences are the same statements, wherever they came from.
pub(super) fn same_code(first: &[Node], second: &[Node]) -> bool {
    const MAX_WEIGHT: usize = 12;
    struct Unplace;
    impl Rewriter for Unplace {
        fn on_call(&mut self, call: &mut Call) {
            call.span = Span::default();
        }
    }
    fn unplace(nodes: &mut Vec<Node>) {
        nodes.retain(|node| !node.is_comment());
        for node in nodes {
            node.span = Span::default();
            node.bodies_mut().into_iter().for_each(unplace);
        }
    }
    let bare = |nodes: &[Node]| {
        let mut nodes = nodes.to_vec();
        unplace(&mut nodes);
        for node in &mut nodes {
            node.rewrite_operands(&mut Unplace);
        }
        nodes
    };
    let target = |node: &Node| match &node.kind {
        NodeKind::Assign(place, _) => Some(place.var),
        _ => None,
    };
    let outline = |node: &Node| (std::mem::discriminant(&node.kind), target(node));
    code(first).map(outline).eq(code(second).map(outline))
        && weight(first) <= MAX_WEIGHT
        && weight(second) <= MAX_WEIGHT
        && bare(first) == bare(second)
}
