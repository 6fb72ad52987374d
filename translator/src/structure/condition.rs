//! Building and negating conditions, with as few `!` as exactness allows.

use super::effects::{is_constant, is_ieee};
use super::variables::zero;
use crate::ir::{BinaryOp, Expr, ExprKind, Relation, Type, Value};

/// The most tests that are fused into one condition.
pub(super) const MAX_TERMS: usize = 8;

pub(super) fn literal(expr: &Expr) -> Option<bool> {
    match &expr.kind {
        ExprKind::Value(Value::Logical(value)) => Some(*value),
        ExprKind::Not(operand) => literal(operand).map(|value| !value),
        _ => None,
    }
}

/// `left && right` or `left || right`, grouped to the left so that it needs no parentheses.
pub(super) fn join(op: BinaryOp, left: Expr, right: Expr) -> Expr {
    match right.kind {
        ExprKind::Binary(inner, first, second) if inner == op => {
            Expr::binary(op, join(op, left, *first), *second)
        }
        _ if !right.has_call() && is_term(op, &right, &left) => left,
        _ => Expr::binary(op, left, right),
    }
}

/// Whether a test is among those that `op` joins, with no call after it that could change its value.
fn is_term(op: BinaryOp, test: &Expr, joined: &Expr) -> bool {
    match &joined.kind {
        ExprKind::Binary(inner, earlier, last) if *inner == op => {
            **last == *test || !last.has_call() && is_term(op, test, earlier)
        }
        _ => joined == test,
    }
}

/// The number of tests that `&&` and `||` join.
pub(super) fn terms(expr: &Expr) -> usize {
    match &expr.kind {
        ExprKind::Binary(_, left, right) => terms(left) + terms(right),
        ExprKind::Not(operand) => terms(operand),
        _ => 1,
    }
}

/// The condition that holds when this one does not.
pub(super) fn negate(expr: Expr) -> Expr {
    spell(expr, true)
}

/// The same condition, with its negations moved to where there are fewest.
pub fn simplify(expr: Expr) -> Expr {
    spell(expr, false)
}

/// How many more `!` the negated condition has.
pub(super) fn negation_cost(expr: &Expr) -> isize {
    let [plain, negated] = costs(expr);
    negated - plain
}

pub(super) fn is_equality(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Compare(Relation::Equal, ..))
}

/// The fewest `!` that spell the condition, and its negation.
fn costs(expr: &Expr) -> [isize; 2] {
    match &expr.kind {
        ExprKind::Not(operand) => {
            let [plain, negated] = costs(operand);
            [negated, plain]
        }
        ExprKind::Binary(_, left, right) => {
            let [plain, negated] = distributed_costs(left, right);
            [plain.min(negated + 1), negated.min(plain + 1)]
        }
        ExprKind::Compare(relation, left, _) if opposite(*relation, left.ty).is_some() => [0, 0],
        ExprKind::Value(Value::Logical(_)) => [0, 0],
        _ => [0, 1],
    }
}

fn distributed_costs(left: &Expr, right: &Expr) -> [isize; 2] {
    let (left, right) = (costs(left), costs(right));
    [left[0] + right[0], left[1] + right[1]]
}

fn spell(expr: Expr, negated: bool) -> Expr {
    let ty = expr.ty;
    let not = |operand| Expr::new(ExprKind::Not(Box::new(operand)), ty);
    match expr.kind {
        ExprKind::Not(operand) => spell(*operand, !negated),
        ExprKind::Binary(op, left, right) => {
            let costs = distributed_costs(&left, &right);
            let outside = costs[usize::from(!negated)] + 1 < costs[usize::from(negated)];
            let inside = negated != outside;
            let op = match (op, inside) {
                (BinaryOp::And, true) => BinaryOp::Or,
                (BinaryOp::Or, true) => BinaryOp::And,
                (BinaryOp::Both, true) => BinaryOp::Either,
                (BinaryOp::Either, true) => BinaryOp::Both,
                _ => op,
            };
            let joined = Expr::binary(op, spell(*left, inside), spell(*right, inside));
            let joined = strictly(joined);
            if outside { not(joined) } else { joined }
        }
        _ if !negated => expr,
        ExprKind::Value(Value::Logical(value)) => {
            Expr::new(ExprKind::Value(Value::Logical(!value)), ty)
        }
        ExprKind::Compare(relation, left, right) => match opposite(relation, left.ty) {
            Some(opposite) => Expr::new(ExprKind::Compare(opposite, left, right), ty),
            None => not(Expr::new(ExprKind::Compare(relation, left, right), ty)),
        },
        _ => not(expr),
    }
}

/// Two comparisons of the same operands as one: `m <= n && m != n` is `m < n`.
fn strictly(expr: Expr) -> Expr {
    use Relation::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
    let ExprKind::Binary(op, first, second) = &expr.kind else {
        return expr;
    };
    let (ExprKind::Compare(one, a, b), ExprKind::Compare(other, c, d)) =
        (&first.kind, &second.kind)
    else {
        return expr;
    };
    let either_way = |x, y| (*one, *other) == (x, y) || (*one, *other) == (y, x);
    let relation = match op {
        _ if a != c || b != d || first.has_call() => return expr,
        BinaryOp::And if either_way(LessOrEqual, GreaterOrEqual) => Equal,
        BinaryOp::And if either_way(LessOrEqual, NotEqual) => Less,
        BinaryOp::And if either_way(GreaterOrEqual, NotEqual) => Greater,
        BinaryOp::Or if either_way(Less, Equal) => LessOrEqual,
        BinaryOp::Or if either_way(Greater, Equal) => GreaterOrEqual,
        _ => return expr,
    };
    Expr::compare(relation, (**a).clone(), (**b).clone())
}

/// An ordering of IEEE reals has no opposite, since every one is false of NaN.
fn opposite(relation: Relation, operands: Type) -> Option<Relation> {
    Some(match relation {
        Relation::Equal => Relation::NotEqual,
        Relation::NotEqual => Relation::Equal,
        _ if is_ieee(operands) => return None,
        Relation::Less => Relation::GreaterOrEqual,
        Relation::LessOrEqual => Relation::Greater,
        Relation::GreaterOrEqual => Relation::Less,
        Relation::Greater => Relation::LessOrEqual,
    })
}

/// Compares the value of an arithmetic IF with zero, by `<`, `<=` or `==`.
///
/// A difference becomes a comparison of its operands only where that is exact. Integers may wrap,
/// which only equality survives. IEEE differences keep their sign, since underflow is gradual, but
/// that of two equal infinities is NaN.
pub(super) fn sign_test(relation: Relation, value: Expr) -> Expr {
    if let ExprKind::Binary(BinaryOp::Subtract, left, right) = &value.kind {
        let finite = |operand: &Expr| match &operand.kind {
            ExprKind::Value(Value::Real(real)) => real.spelling.is_some(),
            _ => false,
        };
        let exact = match value.ty {
            Type::Integer(_) => relation == Relation::Equal,
            ty => is_ieee(ty) && (relation == Relation::Less || finite(left) || finite(right)),
        };
        if exact {
            let (left, right) = ((**left).clone(), (**right).clone());
            return match relation {
                Relation::Equal if is_constant(&left) => Expr::compare(relation, right, left),
                _ => Expr::compare(relation, left, right),
            };
        }
    }
    let zero = zero(value.ty);
    Expr::compare(relation, value, zero)
}
