//! Where an element lies in its array, as an expression for the program to evaluate.

use super::context::Context;
use crate::ir::{BinaryOp, Dimension, Expr, Place, VarId};

impl Context<'_> {
    /// An element's place in storage order, counted from 1. A whole array stands for its first.
    pub(super) fn element_number(&self, place: &Place) -> Expr {
        let dimensions = &self.routine.variable(place.var).dimensions;
        let mut later: Option<Expr> = None;
        for (subscript, dimension) in place.subscripts.iter().zip(dimensions).rev() {
            let own = self.counted_from(subscript.clone(), &dimension.lower);
            later = Some(match later.zip(self.extent(dimension)) {
                Some((later, extent)) => {
                    let before = self.folded(BinaryOp::Subtract, later, self.integer_literal(1));
                    let passed = self.folded(BinaryOp::Multiply, extent, before);
                    self.folded(BinaryOp::Add, own, passed)
                }
                None => own,
            });
        }
        later.unwrap_or_else(|| self.integer_literal(1))
    }

    /// The number of elements that an array is declared with, unless its size is assumed.
    pub(super) fn declared_elements(&self, var: VarId) -> Option<Expr> {
        let mut dimensions = self.routine.variable(var).dimensions.iter();
        let first = self.extent(dimensions.next()?)?;
        dimensions.try_fold(first, |count, dimension| {
            Some(self.folded(BinaryOp::Multiply, count, self.extent(dimension)?))
        })
    }

    fn extent(&self, dimension: &Dimension) -> Option<Expr> {
        Some(self.counted_from(dimension.upper.clone()?, &dimension.lower))
    }

    fn counted_from(&self, subscript: Expr, lower: &Expr) -> Expr {
        let skipped = self.folded(BinaryOp::Subtract, lower.clone(), self.integer_literal(1));
        self.folded(BinaryOp::Subtract, subscript, skipped)
    }

    /// An integer operation, left out if it does nothing or if its value is known.
    pub(super) fn folded(&self, op: BinaryOp, left: Expr, right: Expr) -> Expr {
        let neutral = i64::from(op == BinaryOp::Multiply);
        if self.integer_value(&right) == Some(neutral) {
            return left;
        }
        let whole = Expr::binary(op, left, right);
        let value = self.integer_value(&whole);
        value.map_or(whole, |value| self.integer_literal(value))
    }
}
