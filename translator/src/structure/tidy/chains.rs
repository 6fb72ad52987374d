//! Turns `if k == 1 .. else if k == 2 .. else if k == 3` into a `match`.

use std::mem::take;

use crate::ir::{BinaryOp, Expr, ExprKind, Relation, SwitchKind};
use crate::structure::effects::has_effect;
use crate::structure::{Arm, Node, NodeKind};

/// A shorter chain is as plain as a `match`, unless it has many values.
const MIN_ARMS: usize = 3;
const MIN_VALUES: usize = 4;

/// Replaces an `if` that starts such a chain, and tells if it did.
pub(super) fn recognise(node: &mut Node) -> bool {
    let NodeKind::If { condition, .. } = &node.kind else {
        return false;
    };
    let Some(selector) = selector(condition).filter(|selector| !has_effect(selector)) else {
        return false;
    };
    let mut seen = Vec::new();
    let mut cases = Vec::new();
    let mut rest = std::slice::from_ref(&*node);
    while let [link] = rest {
        let (values, next) = match &link.kind {
            NodeKind::If {
                condition,
                otherwise,
                ..
            } => match values(condition, selector) {
                Some(values) => (vec![values], otherwise),
                None => break,
            },
            // The end of a longer chain has been turned already.
            NodeKind::Match {
                selector: same,
                kind: SwitchKind::Computed,
                arms,
                default: Some(default),
            } if same == selector => (arms.iter().map(|arm| arm.values.clone()).collect(), default),
            _ => break,
        };
        seen.extend(values.iter().flatten().copied());
        cases.extend(values);
        rest = next;
    }
    seen.sort();
    let is_long = cases.len() >= MIN_ARMS || cases.len() > 1 && seen.len() >= MIN_VALUES;
    if !is_long || seen.windows(2).any(|pair| pair[0] == pair[1]) {
        return false;
    }

    let selector = selector.clone();
    let mut bodies: Vec<Vec<Node>> = node.bodies_mut().into_iter().map(take).collect();
    while bodies.len() <= cases.len() {
        for mut link in bodies.pop().unwrap_or_default() {
            bodies.extend(link.bodies_mut().into_iter().map(take));
        }
    }
    let default = bodies.pop();
    let arms = cases.into_iter().zip(bodies);
    node.kind = NodeKind::Match {
        selector,
        kind: SwitchKind::Computed,
        arms: arms.map(|(values, body)| Arm { values, body }).collect(),
        default,
    };
    true
}

fn selector(condition: &Expr) -> Option<&Expr> {
    match &condition.kind {
        ExprKind::Compare(Relation::Equal, left, _) => Some(left),
        ExprKind::Binary(BinaryOp::Or, left, _) => selector(left),
        _ => None,
    }
}

/// The literals that a condition compares the selector with, if it does nothing else.
fn values(condition: &Expr, selector: &Expr) -> Option<Vec<i64>> {
    match &condition.kind {
        ExprKind::Compare(Relation::Equal, left, right) if **left == *selector => {
            Some(vec![right.as_integer()?])
        }
        ExprKind::Binary(BinaryOp::Or, left, right) => {
            let mut both = [values(left, selector)?, values(right, selector)?].concat();
            both.sort();
            Some(both)
        }
        _ => None,
    }
}
