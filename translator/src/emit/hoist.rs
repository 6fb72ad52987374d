//! Borrows the state's arrays once, ahead of a loop that computes with them.
//!
//! Once a routine has lent its state to another, LLVM must assume that a store to an array changes
//! the state's pointers and lengths. It then loads them on every trip, and vectorises nothing.

use std::collections::BTreeMap;

use super::borrows::Disturbance;
use super::names::snake_case;
use super::rust::{self, Operators};
use super::scope::{Scope, StandIn};
use crate::analysis::{Form, ObjectId, Residence};
use crate::ir::{self, Type, VarId};
use crate::structure::Node;

impl Scope<'_> {
    /// Gives each such array of the loop a stand-in, which the caller removes afterwards.
    pub fn borrow_ahead(&mut self, node: &Node) {
        let takes_state = |callee| !self.plan.routine(callee).resources.is_empty();
        if !self.stand_ins.is_empty() || !self.survey.callees.iter().copied().any(takes_state) {
            return;
        }
        let mut disturbance = Disturbance::new(self);
        node.walk(&mut disturbance);
        if disturbance.found {
            return;
        }
        for (id, (var, written)) in self.arrays_worth_borrowing(node) {
            let method = if written { "view_mut" } else { "view" };
            let view = self.object(var, written).receiver().method(method, []);
            let name = self.field_alias(id, &snake_case(&self.plan.object(id).name));
            self.before
                .push(rust::bind(&name, written, None, Some(view)));
            self.stand_ins.insert(id, StandIn { name, cells: false });
        }
    }

    /// The state's arrays in a loop, and whether each is written; none unless it stores reals.
    fn arrays_worth_borrowing(&self, node: &Node) -> BTreeMap<ObjectId, (VarId, bool)> {
        let (mut arrays, mut stores_reals) = (BTreeMap::new(), false);
        node.walk(&mut ir::places(|place, access| {
            let Some((member, object)) = self.member(place.var).filter(|it| it.1.sequence) else {
                return;
            };
            let is_real = matches!(object.ty, Type::Real(_) | Type::Complex(_));
            stores_reals |= is_real && access.may_write();
            if matches!(object.residence, Residence::Field(_))
                && object.form == Form::Plain
                && (is_real || object.ty.is_integer())
            {
                arrays.entry(member.object).or_insert((place.var, false)).1 |= access.may_write();
            }
        }));
        arrays.retain(|_, _| stores_reals);
        arrays
    }
}
