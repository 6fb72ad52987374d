//! Keeps labelled blocks short, and leaves only the labels that Rust needs.

use super::Outcome;
use crate::structure::{Label, Node, NodeKind};

/// Moves out of a block the nodes that come before its first `break`.
pub(super) fn narrow(mut node: Node) -> Outcome {
    let NodeKind::Block { label, body } = &mut node.kind else {
        return Outcome::kept(node);
    };
    let Some(first) = body.iter().position(|inner| inner.breaks(label)) else {
        return Outcome::replaced(std::mem::take(body));
    };
    // Comments stay with the statement that they describe.
    let start = body[..first].iter().rposition(|inner| !inner.is_comment());
    let Some(start) = start else {
        return Outcome::kept(node);
    };
    let mut nodes: Vec<Node> = body.drain(..=start).collect();
    node.span = body[0].span;
    nodes.push(node);
    Outcome::replaced(nodes)
}

/// Drops the labels that are not needed, gives the others their final names, and counts the jumps
/// that name one.
pub(in crate::structure) fn settle_labels(body: &mut [Node]) -> usize {
    let mut labels = Labels::default();
    labels.sequence(body);
    labels.jumps
}

#[derive(Default)]
struct Labels {
    scopes: Vec<Scope>,
    jumps: usize,
}

struct Scope {
    label: Label,
    name: Label,
    is_loop: bool,
    is_named: bool,
}

impl Labels {
    fn sequence(&mut self, nodes: &mut [Node]) {
        for node in nodes {
            if let NodeKind::Break(label) | NodeKind::Continue(label) = &mut node.kind {
                *label = label.as_ref().and_then(|label| self.jump(label));
                continue;
            }
            let Some(label) = node.label() else {
                node.bodies_mut()
                    .into_iter()
                    .for_each(|body| self.sequence(body));
                continue;
            };
            self.scopes.push(Scope {
                label: label.clone(),
                name: self.free_name(label),
                is_loop: node.is_loop(),
                is_named: false,
            });
            node.bodies_mut()
                .into_iter()
                .for_each(|body| self.sequence(body));
            let scope = self.scopes.pop().filter(|scope| scope.is_named);
            let name = scope.map(|scope| scope.name);
            match &mut node.kind {
                NodeKind::Loop { label, .. }
                | NodeKind::While { label, .. }
                | NodeKind::For { label, .. } => *label = name,
                NodeKind::Block { label, .. } => *label = name.unwrap_or_else(|| "skip".into()),
                _ => {}
            }
        }
    }

    /// A jump needs a label to leave a block, and even to pass through one.
    fn jump(&mut self, label: &Label) -> Option<Label> {
        let position = self
            .scopes
            .iter()
            .rposition(|scope| scope.label == *label)?;
        let is_innermost = position + 1 == self.scopes.len();
        let scope = &mut self.scopes[position];
        if is_innermost && scope.is_loop {
            return None;
        }
        self.jumps += 1;
        scope.is_named = true;
        Some(scope.name.clone())
    }

    /// The name that a label was made from, with a number if that would shadow another.
    fn free_name(&self, label: &str) -> Label {
        let stem = label.split('#').next().unwrap_or(label);
        let mut name = stem.to_owned();
        let mut number = 1;
        while self.scopes.iter().any(|scope| scope.name == name) {
            number += 1;
            name = format!("{stem}_{number}");
        }
        name
    }
}
