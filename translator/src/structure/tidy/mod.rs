//! Small passes that turn a correct tree into the one that a person would write.
//!
//! Until `settle_labels`, every loop and block has a label of its own and every jump names one.

mod branches;
mod chains;
mod clamps;
mod guards;
mod jumps;
mod labels;
mod loops;
mod matches;
mod reroll;
mod returns;
mod swaps;

pub(super) use labels::settle_labels;

use std::collections::HashSet;
use std::mem::take;

use super::sequence::{falls_through, keep_comments, only};
use super::variables::Variables;
use super::{Node, NodeKind};
use crate::diagnostic::Span;

/// The IF statements whose first arm the author wrote in line. Their nesting is kept.
pub(super) type BlockIfs = HashSet<Span>;

/// Far more than any routine needs. The tree is correct after every round.
const MAX_ROUNDS: usize = 64;

/// What a rule makes of a node.
struct Outcome {
    nodes: Vec<Node>,
    changed: bool,
}

impl Outcome {
    fn kept(node: Node) -> Self {
        Self {
            nodes: vec![node],
            changed: false,
        }
    }

    fn replaced(nodes: Vec<Node>) -> Self {
        Self {
            nodes,
            changed: true,
        }
    }
}

pub(super) fn tidy(body: &mut Vec<Node>, block_ifs: &BlockIfs, variables: &Variables) {
    // Code is copied only for the jumps that nothing else removes.
    let mut copy_tails = false;
    for _ in 0..MAX_ROUNDS {
        let jumped = jumps::simplify(body, block_ifs, copy_tails);
        let mut shaper = Shaper {
            variables,
            changed: false,
        };
        shaper.sequence(body, false);
        if !jumped && !shaper.changed {
            if copy_tails
                || !body
                    .iter()
                    .any(|node| node.any(&mut jumps::is_labelled_jump))
            {
                return;
            }
            copy_tails = true;
        }
    }
}

/// The last step, since it undoes some of what `tidy` does to be rid of labels.
pub(super) fn unnest(body: &mut Vec<Node>, block_ifs: &BlockIfs) {
    guards::unnest(body, Some(&NodeKind::Return(None)), block_ifs);
}

/// Applies the rules that look at one node, or at a few in a row, from the leaves up.
struct Shaper<'a> {
    variables: &'a Variables<'a>,
    changed: bool,
}

impl Shaper<'_> {
    fn sequence(&mut self, nodes: &mut Vec<Node>, is_else: bool) {
        let in_chain = is_else && only(nodes).is_some();
        let mut shaped = Vec::with_capacity(nodes.len());
        let mut reachable = true;
        for mut node in take(nodes) {
            if !reachable {
                self.changed |= !node.is_comment();
                let mut comments = Vec::new();
                keep_comments(vec![node], &mut comments);
                // They go before the jump, which stays last.
                let end = shaped.len() - 1;
                shaped.splice(end..end, comments);
                continue;
            }
            if !node.is_choice() && node.label().is_none() {
                reachable = node.falls_through();
                shaped.push(node);
                self.changed |= swaps::recognise(&mut shaped, self.variables);
                continue;
            }
            let is_if = node.is_if();
            for (number, body) in node.bodies_mut().into_iter().enumerate() {
                self.sequence(body, is_if && number == 1);
            }
            self.changed |= chains::recognise(&mut node) | reroll::recognise(&mut node);
            let outcome = match node.kind {
                NodeKind::If { .. } => branches::shape(node, in_chain),
                NodeKind::Sign { .. } | NodeKind::Match { .. } => matches::shape(node),
                NodeKind::Loop { .. } | NodeKind::For { .. } => loops::shape(node),
                NodeKind::Block { .. } => labels::narrow(node),
                _ => Outcome::kept(node),
            };
            reachable = falls_through(&outcome.nodes);
            shaped.extend(outcome.nodes);
            self.changed |= outcome.changed | clamps::recognise(&mut shaped, self.variables);
        }
        self.changed |= returns::forward_value(&mut shaped, self.variables);
        *nodes = shaped;
    }
}
