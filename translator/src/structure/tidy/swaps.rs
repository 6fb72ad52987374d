//! Recognises `T = A; A = B; B = T`.
//!
//! The last two become a `Swap`. The first stays, and goes as a dead store if nothing reads `T`.

use crate::ir::{ExprKind, Place, places};
use crate::structure::variables::Variables;
use crate::structure::{Binding, Node, NodeKind};

/// Looks at the last three nodes of a sequence, and tells if it changed them.
pub(super) fn recognise(nodes: &mut Vec<Node>, variables: &Variables) -> bool {
    let [.., save, first, second] = &nodes[..] else {
        return false;
    };
    let (Some((temporary, a)), Some((same_a, b)), Some((same_b, same_temporary))) =
        (copy(save), copy(first), copy(second))
    else {
        return false;
    };
    let is_exchange = (temporary, a, b) == (same_temporary, same_a, same_b)
        && a != b
        && [a, b]
            .iter()
            .all(|place| !variables.routine.is_packed(place))
        && variables.is_local(temporary.var)
        && ![a.var, b.var].contains(&temporary.var);
    if !is_exchange {
        return false;
    }

    // The stores must not change what the subscripts mean.
    let stored = [temporary.var, a.var, b.var];
    let is_shared = |var| variables.binding(var) == Binding::Shared;
    let mut is_stable = true;
    for index in a.indices().chain(b.indices()) {
        is_stable &= !index.has_call();
        index.walk(&mut places(|place, _| {
            let aliased = is_shared(place.var) && stored.iter().any(|var| is_shared(*var));
            is_stable &= !aliased && !stored.contains(&place.var);
        }));
    }
    if is_stable {
        let swap = Node::new(NodeKind::Swap(a.clone(), b.clone()), first.span);
        nodes.truncate(nodes.len() - 2);
        nodes.push(swap);
    }
    is_stable
}

/// The two sides of an assignment of one place to another.
fn copy(node: &Node) -> Option<(&Place, &Place)> {
    match &node.kind {
        NodeKind::Assign(target, value) if !value.ty.is_character() => match &value.kind {
            ExprKind::Place(source) => Some((target, source)),
            _ => None,
        },
        _ => None,
    }
}
