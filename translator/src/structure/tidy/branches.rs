//! The forms of `if`: no empty arms, no `if` alone in an `if`, and no two arms alike.

use std::mem::take;

use super::Outcome;
use crate::diagnostic::Span;
use crate::ir::{BinaryOp, Expr, ExprKind, Relation};
use crate::structure::condition::{
    MAX_TERMS, join, literal, negate, negation_cost, simplify, terms,
};
use crate::structure::effects::has_effect;
use crate::structure::sequence::{code, has_code, keep_comments, last_position, only, same_code};
use crate::structure::{Node, NodeKind};

/// An `if`, taken apart.
struct Test {
    condition: Expr,
    then: Vec<Node>,
    otherwise: Vec<Node>,
    span: Span,
}

impl Test {
    /// Takes a node apart if it is an `if`, and leaves any other as it is.
    fn of(node: &mut Node) -> Option<Self> {
        match std::mem::replace(&mut node.kind, NodeKind::Return(None)) {
            NodeKind::If {
                condition,
                then,
                otherwise,
            } => Some(Self {
                condition,
                then,
                otherwise,
                span: node.span,
            }),
            kind => {
                node.kind = kind;
                None
            }
        }
    }

    /// Takes the `if` out of a sequence that has no other statement, and leaves the comments.
    fn take_from(nodes: &mut Vec<Node>) -> Option<Self> {
        Self::of(&mut nodes.remove(last_position(nodes)?))
    }

    fn node(self) -> Node {
        Node::conditional(self.condition, self.then, self.otherwise, self.span)
    }

    fn reversed(self) -> Self {
        Self {
            condition: negate(self.condition),
            then: self.otherwise,
            otherwise: self.then,
            span: self.span,
        }
    }
}

/// The parts of the `if` that is the only statement of a sequence.
fn only_if(nodes: &[Node]) -> Option<(&Expr, &[Node], &[Node])> {
    match &only(nodes)?.kind {
        NodeKind::If {
            condition,
            then,
            otherwise,
        } => Some((condition, then, otherwise)),
        _ => None,
    }
}

/// `in_chain` tells that the node is written `else if`.
pub(super) fn shape(mut node: Node, in_chain: bool) -> Outcome {
    let Some(mut test) = Test::of(&mut node) else {
        return Outcome::kept(node);
    };
    if same_code(&test.then, &test.otherwise) {
        let mut nodes = evaluation(test.condition, test.span);
        keep_comments(test.otherwise, &mut nodes);
        nodes.extend(test.then);
        return Outcome::replaced(nodes);
    }
    if !has_code(&test.then) {
        let mut nodes = take(&mut test.then);
        nodes.push(test.reversed().node());
        return Outcome::replaced(nodes);
    }
    if !has_code(&test.otherwise) && !test.otherwise.is_empty() {
        let comments = take(&mut test.otherwise);
        return Outcome::replaced([test.node()].into_iter().chain(comments).collect());
    }
    if let Some(node) = truth_value(&test) {
        let mut nodes = Vec::new();
        keep_comments(test.then, &mut nodes);
        keep_comments(test.otherwise, &mut nodes);
        nodes.push(node);
        return Outcome::replaced(nodes);
    }
    let mut comments = Vec::new();
    if fuse_inner(&mut test, &mut comments) || fuse_next(&mut test) {
        comments.push(test.node());
        return Outcome::replaced(comments);
    }
    // `else { break }` reads better as a guard.
    let is_exit = |nodes: &[Node]| only(nodes).is_some_and(Node::is_jump);
    if is_exit(&test.otherwise) && !is_exit(&test.then) && !in_chain {
        test = test.reversed();
    }
    if is_exit(&test.then) && !test.otherwise.is_empty() && !in_chain {
        let rest = take(&mut test.otherwise);
        return Outcome::replaced([test.node()].into_iter().chain(rest).collect());
    }
    if is_better_reversed(&test) {
        return Outcome::replaced(vec![test.reversed().node()]);
    }
    if join_chain(&mut test.otherwise) {
        return Outcome::replaced(vec![test.node()]);
    }
    Outcome::kept(test.node())
}

/// What is left of a choice whose arms are all alike.
pub(super) fn evaluation(value: Expr, span: Span) -> Vec<Node> {
    let effect = has_effect(&value).then(|| Node::new(NodeKind::Eval(value), span));
    effect.into_iter().collect()
}

/// `if c { x = true } else { x = false }` is `x = c`, and likewise with `return`.
fn truth_value(test: &Test) -> Option<Node> {
    let (then, otherwise) = (&only(&test.then)?.kind, &only(&test.otherwise)?.kind);
    let (place, first, second) = match (then, otherwise) {
        (NodeKind::Assign(place, first), NodeKind::Assign(same, second)) if place == same => {
            (Some(place), first, second)
        }
        (NodeKind::Return(Some(first)), NodeKind::Return(Some(second))) => (None, first, second),
        _ => return None,
    };
    let mut value = match (literal(first)?, literal(second)?) {
        (true, false) => test.condition.clone(),
        (false, true) => negate(test.condition.clone()),
        _ => return None,
    };
    if !matches!(
        value.kind,
        ExprKind::Place(_) | ExprKind::Call(_) | ExprKind::Constant(_)
    ) {
        value.ty = first.ty;
    }
    let kind = match place {
        Some(place) => NodeKind::Assign(place.clone(), value),
        None => NodeKind::Return(Some(value)),
    };
    Some(Node::new(kind, test.span))
}

/// `if a { if b { x } }` is `if a && b { x }`, also when both have the same `else`.
fn fuse_inner(test: &mut Test, comments: &mut Vec<Node>) -> bool {
    let fusable = only_if(&test.then).is_some_and(|(condition, _, otherwise)| {
        terms(&test.condition) + terms(condition) <= 8 * MAX_TERMS
            && same_code(otherwise, &test.otherwise)
    });
    let Some(inner) = fusable.then(|| Test::take_from(&mut test.then)).flatten() else {
        return false;
    };
    comments.append(&mut test.then);
    keep_comments(inner.otherwise, comments);
    test.condition = simplify(join(BinaryOp::And, test.condition.clone(), inner.condition));
    test.then = inner.then;
    true
}

/// `if a { x } else if b { x }` is `if a || b { x }`.
fn fuse_next(test: &mut Test) -> bool {
    let Some((condition, then, otherwise)) = only_if(&test.otherwise) else {
        return false;
    };
    let alike = [then, otherwise].map(|arm| same_code(arm, &test.then));
    if !alike.contains(&true) || terms(&test.condition) + terms(condition) > 8 * MAX_TERMS {
        return false;
    }
    let Some(mut next) = Test::take_from(&mut test.otherwise) else {
        return false;
    };
    if !alike[0] {
        next = next.reversed();
    }
    let mut then = take(&mut test.otherwise);
    keep_comments(next.then, &mut then);
    then.append(&mut test.then);
    test.condition = simplify(join(BinaryOp::Or, test.condition.clone(), next.condition));
    (test.then, test.otherwise) = (then, next.otherwise);
    true
}

/// Arms are reversed to be rid of a `!` round a comparison, or to put them in source order.
fn is_better_reversed(test: &Test) -> bool {
    let start = |nodes| code(nodes).next().map(|node: &Node| node.span);
    let (Some(then), Some(otherwise)) = (start(&test.then), start(&test.otherwise)) else {
        return false;
    };
    if only_if(&test.otherwise).is_some() {
        return false;
    }
    let cost = negation_cost(&test.condition);
    match &test.condition.kind {
        ExprKind::Not(operand) if cost < 0 => operand.as_variable().is_none() || otherwise < then,
        ExprKind::Compare(Relation::Equal, ..) => false,
        _ => cost <= 0 && otherwise < then && only_if(&test.then).is_none(),
    }
}

/// Moves the comments that stand between `else` and `if` into the first arm.
fn join_chain(otherwise: &mut Vec<Node>) -> bool {
    if otherwise.len() < 2 || only_if(otherwise).is_none() {
        return false;
    }
    let before = last_position(otherwise).unwrap_or(0);
    let Some(mut next) = Test::take_from(otherwise) else {
        return false;
    };
    next.then.splice(0..0, otherwise.drain(..before));
    match next.otherwise.is_empty() {
        true => next.then.append(otherwise),
        false => next.otherwise.append(otherwise),
    }
    otherwise.push(next.node());
    true
}
