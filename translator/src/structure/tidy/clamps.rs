//! Recognises two tests that hold a variable between constants, which is `clamp`, NaN included.

use crate::ir::{
    Expr, ExprKind, IntegerFormat, Intrinsic, Place, RealFormat, Relation, Type, Value,
};
use crate::structure::variables::Variables;
use crate::structure::{Node, NodeKind};

/// `IF (X .LT. LIMIT) X = LIMIT`, or the same with `.GT.`.
struct Limit<'n> {
    place: &'n Place,
    limit: &'n Expr,
    value: f64,
    is_lower: bool,
    otherwise: &'n [Node],
}

/// Looks at the last nodes of a sequence, and tells if it changed them.
pub(super) fn recognise(nodes: &mut Vec<Node>, variables: &Variables) -> bool {
    let Some(last) = nodes.last().and_then(|node| limit(node, variables)) else {
        return false;
    };
    let (other, count) = match (last.otherwise, &nodes[..]) {
        ([chained], _) => (chained, 1),
        ([], [.., earlier, _]) => (earlier, 2),
        _ => return false,
    };
    let Some(other) = limit(other, variables).filter(|other| other.otherwise.is_empty()) else {
        return false;
    };
    let (lower, upper) = if last.is_lower {
        (&last, &other)
    } else {
        (&other, &last)
    };
    if lower.place != upper.place || !lower.is_lower || upper.is_lower || lower.value > upper.value
    {
        return false;
    }
    let ty = lower.limit.ty;
    let operands = vec![
        Expr::new(ExprKind::Place(lower.place.clone()), ty),
        lower.limit.clone(),
        upper.limit.clone(),
    ];
    let clamped = Expr::new(
        ExprKind::Intrinsic(Intrinsic::Method("clamp"), operands),
        ty,
    );
    let node = Node::new(
        NodeKind::Assign(lower.place.clone(), clamped),
        nodes[nodes.len() - count].span,
    );
    nodes.truncate(nodes.len() - count);
    nodes.push(node);
    true
}

fn limit<'n>(node: &'n Node, variables: &Variables) -> Option<Limit<'n>> {
    let NodeKind::If {
        condition,
        then,
        otherwise,
    } = &node.kind
    else {
        return None;
    };
    let (
        ExprKind::Compare(relation, tested, limit),
        [
            Node {
                kind: NodeKind::Assign(place, stored),
                ..
            },
        ],
    ) = (&condition.kind, &then[..])
    else {
        return None;
    };
    let value = match (variables.constant(limit)?, limit.ty) {
        (Value::Integer(value), Type::Integer(IntegerFormat::Bits32)) => *value as f64,
        (Value::Real(real), Type::Real(RealFormat::Ieee32)) => {
            f32::from_bits(real.bits as u32).into()
        }
        (Value::Real(real), Type::Real(RealFormat::Ieee64)) => f64::from_bits(real.bits as u64),
        _ => return None,
    };
    // Storing a limit in a variable that equals it can change only the sign of a zero.
    let is_strict = matches!(relation, Relation::Less | Relation::Greater);
    let is_lower = matches!(relation, Relation::Less | Relation::LessOrEqual);
    let fits = matches!(&tested.kind, ExprKind::Place(same) if same == place && same.is_whole())
        && **limit == *stored
        && !matches!(relation, Relation::Equal | Relation::NotEqual)
        && (is_strict || value != 0.0 || limit.ty.is_integer());
    fits.then_some(Limit {
        place,
        limit,
        value,
        is_lower,
        otherwise,
    })
}
