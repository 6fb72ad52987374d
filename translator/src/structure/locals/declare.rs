//! Puts the planned `let` statements into the tree.

use std::iter::Peekable;

use super::flow::{Flow, PointId, own_points};
use super::webs::{self, Declaration, Start};
use crate::ir::{VarId, places};
use crate::structure::sequence::{falls_through, last_position};
use crate::structure::variables::{Variables, zero};
use crate::structure::{Node, NodeKind};

pub(in crate::structure) fn declare(body: &mut Vec<Node>, flow: &Flow, variables: &Variables) {
    let mut declarer = Declarer {
        variables,
        waiting: webs::plan(flow, variables.count()).into_iter().peekable(),
        flow,
        next: 1,
    };
    declarer.sequence(body);
}

struct Declarer<'a> {
    variables: &'a Variables<'a>,
    flow: &'a Flow,
    waiting: Peekable<std::vec::IntoIter<Declaration>>,
    next: PointId,
}

impl Declarer<'_> {
    fn sequence(&mut self, nodes: &mut Vec<Node>) {
        let undeclared = std::mem::replace(nodes, Vec::with_capacity(nodes.len()));
        for mut node in undeclared {
            if node.is_comment() {
                nodes.push(node);
                continue;
            }
            let id = self.next;
            self.next += own_points(&node);
            let mut here = Vec::new();
            while let Some(declaration) = self.waiting.next_if(|next| next.point == id) {
                here.push(declaration);
            }
            if let NodeKind::For { var, .. } = &mut node.kind {
                *var = var.filter(|_| self.flow.points[id].uses_index);
            }
            let own = here.iter().position(|each| match each.start {
                Start::Assigned => true,
                Start::Zero => false,
                Start::Later => node.is_choice() && yields(&node, each.var),
            });
            let own = own.map(|position| here.remove(position));
            node.bodies_mut()
                .into_iter()
                .for_each(|body| self.sequence(body));

            let span = node.span;
            for Declaration {
                var,
                mutable,
                start,
                ..
            } in here
            {
                let ty = self.variables.routine.variable(var).ty;
                let value = (start == Start::Zero).then(|| zero(ty));
                let kind = NodeKind::Let {
                    var,
                    mutable,
                    value,
                };
                nodes.push(Node::new(kind, span));
            }
            if let Some(Declaration { var, mutable, .. }) = own {
                node.kind = match node.kind {
                    NodeKind::Assign(_, value) => NodeKind::Let {
                        var,
                        mutable,
                        value: Some(value),
                    },
                    kind => {
                        let mut choice = Box::new(Node::new(kind, span));
                        yield_instead(&mut choice);
                        NodeKind::LetChoice {
                            var,
                            mutable,
                            choice,
                        }
                    }
                };
            }
            nodes.push(node);
        }
    }
}

/// Whether the variable is mentioned in a node only by an assignment at the end of each path.
fn yields(node: &Node, var: VarId) -> bool {
    let arm_yields = |arm: &Vec<Node>| match last_position(arm) {
        Some(last) if falls_through(arm) => {
            yields(&arm[last], var) && !arm[..last].iter().any(|node| mentions(node, var))
        }
        last => last.is_some() && !arm.iter().any(|node| mentions(node, var)),
    };
    !reads(node, var)
        && match &node.kind {
            NodeKind::Assign(place, _) => place.var == var,
            _ => node.is_choice() && node.bodies().into_iter().all(arm_yields),
        }
}

fn reads(node: &Node, var: VarId) -> bool {
    let mut found = false;
    node.walk_operands(&mut places(|place, _| found |= place.var == var));
    found
}

fn mentions(node: &Node, var: VarId) -> bool {
    node.any(&mut |node| {
        reads(node, var) || matches!(&node.kind, NodeKind::Assign(place, _) if place.var == var)
    })
}

fn yield_instead(node: &mut Node) {
    if let NodeKind::Assign(_, value) = &node.kind {
        node.kind = NodeKind::Yield(value.clone());
    }
    for arm in node.bodies_mut() {
        if let Some(last) = last_position(arm).filter(|_| falls_through(arm)) {
            // The value comes last, after any comments.
            arm[last..].rotate_left(1);
            arm.last_mut().into_iter().for_each(yield_instead);
        }
    }
}
