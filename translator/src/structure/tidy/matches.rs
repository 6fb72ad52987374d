//! The forms of `match`: arms that are alike are merged, and a choice of two becomes an `if`.

use std::mem::take;

use super::Outcome;
use super::branches::evaluation;
use crate::ir::{BinaryOp, Expr, Relation};
use crate::structure::condition::sign_test;
use crate::structure::sequence::{has_code, keep_comments, same_code};
use crate::structure::variables::integer;
use crate::structure::{Arm, Node, NodeKind};

/// Each arm is compared with only so many others, which keeps the time linear.
const MAX_COMPARED: usize = 32;

pub(super) fn shape(mut node: Node) -> Outcome {
    let span = node.span;
    match &mut node.kind {
        NodeKind::Sign {
            value,
            negative,
            zero,
            positive,
        } => {
            let (relation, then, otherwise) = if merge(zero, negative) {
                (Relation::LessOrEqual, zero, positive)
            } else if merge(positive, zero) {
                (Relation::Less, negative, positive)
            } else if merge(positive, negative) {
                (Relation::Equal, zero, positive)
            } else {
                return Outcome::kept(node);
            };
            let condition = sign_test(relation, value.clone());
            let test = Node::conditional(condition, take(then), take(otherwise), span);
            Outcome::replaced(vec![test])
        }
        NodeKind::Match {
            selector,
            arms,
            default: Some(default),
            ..
        } => {
            let merged = merge_arms(arms, default);
            match &mut arms[..] {
                [] => {
                    let mut nodes = evaluation(selector.clone(), span);
                    nodes.append(default);
                    Outcome::replaced(nodes)
                }
                [arm] if is_test(selector, arm, default) => {
                    let equals = |value: &i64| {
                        let value = integer(*value, selector.ty);
                        Expr::compare(Relation::Equal, selector.clone(), value)
                    };
                    let either = |first, second| Expr::binary(BinaryOp::Or, first, second);
                    let condition = arm.values[1..].iter().map(equals);
                    let condition = condition.fold(equals(&arm.values[0]), either);
                    let test =
                        Node::conditional(condition, take(&mut arm.body), take(default), span);
                    Outcome::replaced(vec![test])
                }
                _ if merged => Outcome::replaced(vec![node]),
                _ => Outcome::kept(node),
            }
        }
        _ => Outcome::kept(node),
    }
}

/// Whether a `match` with one arm reads better as an `if`.
fn is_test(selector: &Expr, arm: &Arm, default: &[Node]) -> bool {
    let few = arm.values.len() <= 4 && selector.as_variable().is_some() && !has_code(default);
    arm.values.len() == 1 || few
}

/// If two arms are alike, empties the second and gives its comments to the first.
fn merge(kept: &mut Vec<Node>, other: &mut Vec<Node>) -> bool {
    let alike = same_code(kept, other);
    if alike {
        let mut comments = Vec::new();
        keep_comments(take(other), &mut comments);
        kept.splice(0..0, comments);
    }
    alike
}

fn merge_arms(arms: &mut Vec<Arm>, default: &mut Vec<Node>) -> bool {
    let count = arms.len();
    for mut arm in take(arms) {
        if merge(default, &mut arm.body) {
            continue;
        }
        let mut earlier = arms.iter_mut().rev().take(MAX_COMPARED);
        match earlier.find_map(|each| merge(&mut each.body, &mut arm.body).then_some(each)) {
            Some(same) => {
                same.values.extend(arm.values);
                same.values.sort();
            }
            None => arms.push(arm),
        }
    }
    arms.len() < count
}
