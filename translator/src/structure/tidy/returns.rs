//! Returns a value where it is computed, instead of by way of the result variable.

use crate::ir::VarId;
use crate::structure::condition::literal;
use crate::structure::sequence::{falls_through, last_position, only};
use crate::structure::variables::Variables;
use crate::structure::{Node, NodeKind};

/// Looks at the last two statements of a sequence, and tells if it changed them.
pub(super) fn forward_value(nodes: &mut Vec<Node>, variables: &Variables) -> bool {
    let Some(last) = last_position(nodes) else {
        return false;
    };
    let NodeKind::Return(Some(value)) = &nodes[last].kind else {
        return false;
    };
    let before = &nodes[..last];
    let local = value.as_variable().filter(|var| variables.is_local(*var));
    if let Some(var) = local.filter(|var| ends_by_setting(before, *var)) {
        nodes.remove(last);
        return_instead(nodes, var);
        return true;
    }

    // `if c { return true; } false` becomes one `if`, which `branches` makes `c`.
    let is_truth = |node: &Node| matches!(&node.kind, NodeKind::Return(Some(value)) if literal(value).is_some());
    if let Some(test) = last_position(before)
        && is_truth(&nodes[last])
        && let NodeKind::If {
            then, otherwise, ..
        } = &nodes[test].kind
        && otherwise.is_empty()
        && only(then).is_some_and(is_truth)
    {
        let result = nodes.remove(last);
        if let NodeKind::If { otherwise, .. } = &mut nodes[test].kind {
            otherwise.push(result);
        }
        return true;
    }
    false
}

/// Whether every path that reaches the end of a sequence has just assigned the variable.
fn ends_by_setting(nodes: &[Node], var: VarId) -> bool {
    last_position(nodes).is_some_and(|last| match &nodes[last].kind {
        NodeKind::Assign(place, _) => place.var == var,
        _ if nodes[last].is_choice() => (nodes[last].bodies().into_iter())
            .all(|arm| ends_by_setting(arm, var) || !falls_through(arm)),
        _ => false,
    })
}

fn return_instead(nodes: &mut Vec<Node>, var: VarId) {
    let Some(last) = last_position(nodes) else {
        return;
    };
    let mut node = nodes.remove(last);
    match node.kind {
        NodeKind::Assign(place, value) if place.var == var => {
            node.kind = NodeKind::Return(Some(value));
        }
        _ if node.is_choice() => {
            let open = node
                .bodies_mut()
                .into_iter()
                .filter(|arm| falls_through(arm));
            open.for_each(|arm| return_instead(arm, var));
        }
        _ => {}
    }
    // Comments that stood before the RETURN stay before it.
    match node.is_choice() {
        true => nodes.insert(last, node),
        false => nodes.push(node),
    }
}
