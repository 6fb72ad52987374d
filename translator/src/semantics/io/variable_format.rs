//! Variable format expressions, whose values travel in the list (VAX 8.3.2).
//!
//! The VAX evaluated one only when its scan reached it. Here all of a FORMAT's are evaluated
//! whenever any may have changed, so one whose subscript is an implied DO's variable may be
//! evaluated outside that loop. There the subscript is kept within its bounds.

use super::super::convert::intrinsic;
use super::list::{Direction, variables};
use crate::ir::{Expr, ExprKind, Intrinsic, Item, Routine, VarId, places};

/// The variable format expressions of a FORMAT.
pub(super) struct FormatValues {
    exact: Item,
    /// The same, with no subscript outside its bounds.
    bounded: Item,
    uses: Vec<VarId>,
    has_call: bool,
}

impl FormatValues {
    pub fn new(routine: &Routine, mut values: Vec<Expr>) -> Self {
        let mut uses = Vec::new();
        for value in &values {
            value.walk(&mut places(|place, _| uses.push(place.var)));
        }
        let item = |values: &[Expr]| {
            let values = values.iter().cloned().map(Item::Value);
            Item::Wrapped("Format::values", values.collect())
        };
        let exact = item(&values);
        values.iter_mut().for_each(|value| bound(routine, value));
        Self {
            exact,
            bounded: item(&values),
            uses,
            has_call: values.iter().any(Expr::has_call),
        }
    }

    /// Puts the values first in a list, and again wherever the list may have changed them.
    pub fn interleave(&self, items: Vec<Item>, direction: Direction) -> Vec<Item> {
        let mut unset = Vec::new();
        counters(&items, &mut unset);
        if direction == Direction::Input {
            variables(&items, &mut unset);
        }
        unset.retain(|var| self.uses.contains(var));
        self.refresh(items, direction, true, &unset)
    }

    fn depends_on(&self, var: VarId) -> bool {
        self.has_call || self.uses.contains(&var)
    }

    /// `unset` are the variables that may be no safe subscript in this part of the list.
    fn refresh(
        &self,
        items: Vec<Item>,
        direction: Direction,
        mut is_stale: bool,
        unset: &[VarId],
    ) -> Vec<Item> {
        let values = match unset {
            [] => &self.exact,
            _ => &self.bounded,
        };
        let mut list = Vec::new();
        for mut item in items {
            let mut read = Vec::new();
            if direction == Direction::Input {
                variables(std::slice::from_ref(&item), &mut read);
            }
            let mut changes = read.iter().any(|var| self.depends_on(*var));
            if let Item::Loop(implied) = &mut item {
                let counter = implied.variable.var;
                changes |= self.depends_on(counter);
                let unset: Vec<_> = unset.iter().copied().filter(|it| *it != counter).collect();
                let inner = std::mem::take(&mut implied.items);
                implied.items = self.refresh(inner, direction, changes, &unset);
            }
            if is_stale {
                list.push(values.clone());
            }
            list.push(item);
            is_stale = changes;
        }
        if is_stale && (list.is_empty() || direction == Direction::Input) {
            list.push(values.clone());
        }
        list
    }
}

/// Keeps each subscript in an expression between the bounds of its dimension.
fn bound(routine: &Routine, value: &mut Expr) {
    match &mut value.kind {
        ExprKind::Place(place) => {
            let dimensions = &routine.variable(place.var).dimensions;
            for (subscript, dimension) in place.subscripts.iter_mut().zip(dimensions) {
                if routine.constant_integer(subscript).is_some() {
                    continue;
                }
                bound(routine, subscript);
                // A last bound of 1 often stands for any length.
                let upper = dimension.upper.iter();
                let upper = upper.filter(|upper| routine.constant_integer(upper) != Some(1));
                let limits = upper.map(|upper| ("min", upper));
                for (method, limit) in limits.chain([("max", &dimension.lower)]) {
                    let operands = vec![subscript.clone(), limit.clone()];
                    *subscript = intrinsic(Intrinsic::Method(method), operands, limit.ty);
                }
            }
        }
        ExprKind::Negate(operand) | ExprKind::Convert(operand) => bound(routine, operand),
        ExprKind::Binary(_, left, right) => {
            bound(routine, left);
            bound(routine, right);
        }
        ExprKind::Intrinsic(_, operands) => operands.iter_mut().for_each(|it| bound(routine, it)),
        _ => {}
    }
}

/// The variables of a list's implied DOs.
fn counters(items: &[Item], found: &mut Vec<VarId>) {
    for item in items {
        if let Item::Loop(implied) = item {
            found.push(implied.variable.var);
            counters(&implied.items, found);
        }
    }
}
