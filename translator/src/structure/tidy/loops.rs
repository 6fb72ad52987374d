//! The forms of loops: `while` for one that starts with its test, and none for an empty count.

use super::Outcome;
use crate::structure::condition::negate;
use crate::structure::effects::{has_effect, is_constant};
use crate::structure::sequence::{has_code, only};
use crate::structure::{Node, NodeKind};

pub(super) fn shape(mut node: Node) -> Outcome {
    match &mut node.kind {
        NodeKind::Loop { label, body } => {
            let Some(first) = body.iter().position(|node| !node.is_comment()) else {
                return Outcome::kept(node);
            };
            let NodeKind::If {
                condition,
                then,
                otherwise,
            } = &mut body[first].kind
            else {
                return Outcome::kept(node);
            };
            let leaves = |node: &Node| matches!(&node.kind, NodeKind::Break(own) if own == label);
            if !otherwise.is_empty() || !only(then).is_some_and(leaves) {
                return Outcome::kept(node);
            }
            let condition = negate(condition.clone());
            let after: Vec<Node> = then.drain(..).filter(Node::is_comment).collect();
            let repeat = NodeKind::While {
                label: label.take(),
                condition,
                body: body.split_off(first + 1),
            };
            let span = body[first].span;
            let before = body.drain(..first);
            Outcome::replaced(
                before
                    .chain([Node::new(repeat, span)])
                    .chain(after)
                    .collect(),
            )
        }
        NodeKind::For { range, body, .. } if !has_code(body) => {
            // A step of zero is a fault.
            let is_safe = |step| is_constant(step) && step.as_integer() != Some(0);
            let is_quiet = !has_effect(&range.first) && !has_effect(&range.last);
            match is_quiet && range.step.as_ref().is_none_or(is_safe) {
                true => Outcome::replaced(std::mem::take(body)),
                false => Outcome::kept(node),
            }
        }
        _ => Outcome::kept(node),
    }
}
