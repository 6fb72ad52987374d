//! Brings the main path back to the margin, once it is known which labels stay.
//!
//! A choice with one long arm becomes a guard followed by that arm, if its other arms end in a jump
//! already, or can be given one that needs no new label.

use std::mem::take;

use super::BlockIfs;
use crate::structure::condition::negate;
use crate::structure::sequence::{falls_through, last_position, only, weight};
use crate::structure::{Node, NodeKind};

/// The fewest statements in an arm that is worth a new jump, and in one that needs none.
const LONG: usize = 20;
const LONG_AFTER_JUMP: usize = 5;

/// Whether an arm so outweighs the others that it is the main path.
pub(super) fn is_main_path(weight: usize, others: usize) -> bool {
    weight >= LONG && weight >= 4 * others
}

/// `exit` is the jump that does the same as running off the end of the sequence, if there is one.
pub(super) fn unnest(nodes: &mut Vec<Node>, exit: Option<&NodeKind>, block_ifs: &BlockIfs) {
    let mut pending = take(nodes);
    pending.reverse();
    while let Some(mut node) = pending.pop() {
        let is_last = || last_position(&pending).is_none();
        let exit = exit.filter(|_| node.is_choice() && is_last());
        if node.is_choice() {
            let new_jump = exit.filter(|_| !block_ifs.contains(&node.span));
            if let Some(main) = take_main_path(&mut node, new_jump) {
                pending.extend(main.into_iter().rev());
                pending.push(node);
                continue;
            }
        }
        let own = node.label().cloned().map(|label| match node.is_loop() {
            true => NodeKind::Continue(Some(label)),
            false => NodeKind::Break(Some(label)),
        });
        for body in node.bodies_mut() {
            unnest(body, own.as_ref().or(exit), block_ifs);
        }
        nodes.push(node);
    }
}

fn take_main_path(node: &mut Node, exit: Option<&NodeKind>) -> Option<Vec<Node>> {
    let arms = node.bodies();
    let weights: Vec<usize> = arms.iter().map(|arm| weight(arm)).collect();
    let main = (0..arms.len()).max_by_key(|at| weights[*at])?;
    let others = weights.iter().sum::<usize>() - weights[main];
    let all_leave = (0..arms.len()).all(|at| at == main || !falls_through(arms[at]));
    let is_chain = node.is_if() && only(arms[1]).is_some_and(Node::is_if);
    let worthwhile = if all_leave && node.is_if() && !is_chain {
        weights[main] >= LONG_AFTER_JUMP && weights[main] > others
    } else {
        is_main_path(weights[main], others) && (all_leave || exit.is_some())
    };
    // Several empty arms would each need a jump.
    if !worthwhile || others == 0 && !node.is_if() {
        return None;
    }

    let span = node.span;
    let mut arms = node.bodies_mut();
    let path = take(arms.remove(main));
    for arm in arms.into_iter().filter(|arm| falls_through(arm)) {
        arm.extend(exit.map(|jump| Node::new(jump.clone(), span)));
    }
    if let NodeKind::If {
        condition,
        then,
        otherwise,
    } = &mut node.kind
        && main == 0
    {
        *condition = negate(condition.clone());
        std::mem::swap(then, otherwise);
    }
    Some(path)
}
