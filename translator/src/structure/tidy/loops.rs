//! The forms of loops: `while` for one that starts with its test, and none for an empty count.

use std::mem::take;

use super::Outcome;
use crate::ir::{Expr, places};
use crate::structure::condition::negate;
use crate::structure::effects::{has_effect, is_constant};
use crate::structure::sequence::{falls_through, has_code, only};
use crate::structure::{Node, NodeKind};

pub(super) fn shape(mut node: Node) -> Outcome {
    if let Some(nodes) = as_while(&mut node) {
        return Outcome::replaced(nodes);
    }
    match &mut node.kind {
        NodeKind::For { range, body, .. } if !has_code(body) => {
            // A step of zero is a fault.
            let is_safe = |step| is_constant(step) && step.as_integer() != Some(0);
            let is_quiet = !has_effect(&range.first) && !has_effect(&range.last);
            match is_quiet && range.step.as_ref().is_none_or(is_safe) {
                true => Outcome::replaced(take(body)),
                false => Outcome::kept(node),
            }
        }
        _ => Outcome::kept(node),
    }
}

/// The first statement must be a test that leaves: by a plain `break`, or in any way if the loop
/// has no `break` at all.
fn as_while(node: &mut Node) -> Option<Vec<Node>> {
    let NodeKind::Loop {
        label: Some(label),
        body,
    } = &mut node.kind
    else {
        return None;
    };
    let first = body.iter().position(|node| !node.is_comment())?;
    let NodeKind::If {
        condition,
        then,
        otherwise,
    } = &body[first].kind
    else {
        return None;
    };
    let is_break = only(then).is_some_and(|node| node.is_jump() && node.breaks(label));
    let mut repeats =
        |node: &Node| matches!(&node.kind, NodeKind::Continue(Some(own)) if own == label);
    let mut is_sequel = || {
        !falls_through(then)
            && !then.iter().any(|node| node.any(&mut repeats))
            && !body.iter().any(|node| node.breaks(label))
    };
    if !otherwise.is_empty() || !(is_break || is_sequel()) {
        return None;
    }
    if cannot_change(condition, &body[first + 1..]) {
        return None;
    }

    let repeat = NodeKind::While {
        label: Some(take(label)),
        condition: negate(condition.clone()),
        body: body.split_off(first + 1),
    };
    let mut test = body.pop()?;
    let mut nodes = take(body);
    nodes.push(Node::new(repeat, test.span));
    let after = test.bodies_mut().into_iter().flat_map(take);
    nodes.extend(after.filter(|node| !is_break || node.is_comment()));
    Some(nodes)
}

/// Whether the body only assigns to variables that the test does not name. Clippy takes such a
/// `while` for a mistake.
fn cannot_change(test: &Expr, body: &[Node]) -> bool {
    let mut named = Vec::new();
    test.walk(&mut places(|place, _| named.push(place.var)));
    let is_apart = |node: &Node| match &node.kind {
        NodeKind::Assign(place, value) => !named.contains(&place.var) && !value.has_call(),
        _ => node.is_comment(),
    };
    !test.has_call() && body.iter().all(is_apart)
}
