//! Integer expressions as polynomials in their variables, so that they can be subtracted.

use std::collections::BTreeMap;

use crate::ir::{BinaryOp, Expr, ExprKind, Routine, VarId};

/// More terms than a subscript has; products of sums grow quickly.
const MOST_TERMS: usize = 32;

/// A sum of terms, each a coefficient and a product of variables in rising order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Polynomial(BTreeMap<Vec<VarId>, i64>);

impl Polynomial {
    pub fn constant(value: i64) -> Self {
        Self(
            (value != 0)
                .then_some((Vec::new(), value))
                .into_iter()
                .collect(),
        )
    }

    pub fn variable(var: VarId) -> Self {
        Self([(vec![var], 1)].into())
    }

    pub fn of(routine: &Routine, expr: &Expr) -> Option<Self> {
        Self::substituted(routine, expr, &|var| Some(Self::variable(var)))
    }

    /// The expression, with each variable replaced by what `meaning` gives for it.
    pub fn substituted(
        routine: &Routine,
        expr: &Expr,
        meaning: &dyn Fn(VarId) -> Option<Self>,
    ) -> Option<Self> {
        let of = |expr: &Expr| Self::substituted(routine, expr, meaning);
        match &expr.kind {
            _ if !expr.ty.is_integer() => None,
            ExprKind::Place(place) if place.is_whole() => meaning(place.var),
            ExprKind::Negate(operand) => Self::default().minus(&of(operand)?),
            ExprKind::Binary(BinaryOp::Add, left, right) => of(left)?.plus(&of(right)?),
            ExprKind::Binary(BinaryOp::Subtract, left, right) => of(left)?.minus(&of(right)?),
            ExprKind::Binary(BinaryOp::Multiply, left, right) => of(left)?.times(&of(right)?),
            _ => routine.constant_integer(expr).map(Self::constant),
        }
    }

    pub fn as_constant(&self) -> Option<i64> {
        self.0
            .keys()
            .all(Vec::is_empty)
            .then(|| self.0.values().sum())
    }

    /// Whether it is at least zero whenever its variables are.
    pub fn is_non_negative(&self) -> bool {
        self.0.values().all(|coefficient| *coefficient >= 0)
    }

    pub fn is_linear(&self) -> bool {
        self.0.keys().all(|product| product.len() <= 1)
    }

    pub fn plus(mut self, other: &Self) -> Option<Self> {
        for (product, coefficient) in &other.0 {
            self.add_term(product.clone(), *coefficient)?;
        }
        Some(self)
    }

    pub fn minus(self, other: &Self) -> Option<Self> {
        self.plus(&other.times(&Self::constant(-1))?)
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        let mut result = Self::default();
        for (left, factor) in &self.0 {
            for (right, coefficient) in &other.0 {
                let mut product = [left.as_slice(), right].concat();
                product.sort_unstable();
                result.add_term(product, factor.checked_mul(*coefficient)?)?;
            }
        }
        Some(result)
    }

    fn add_term(&mut self, product: Vec<VarId>, coefficient: i64) -> Option<()> {
        let sum = self
            .0
            .remove(&product)
            .unwrap_or(0)
            .checked_add(coefficient)?;
        if sum != 0 {
            self.0.insert(product, sum);
        }
        (self.0.len() <= MOST_TERMS).then_some(())
    }
}

/// The number of elements that an array is declared with, in terms of `meaning`.
pub(super) fn declared_count(
    routine: &Routine,
    var: VarId,
    meaning: &dyn Fn(VarId) -> Option<Polynomial>,
) -> Option<Polynomial> {
    let of = |expr: &Expr| Polynomial::substituted(routine, expr, meaning);
    let one = Polynomial::constant(1);
    routine
        .variable(var)
        .dimensions
        .iter()
        .try_fold(one.clone(), |count, dimension| {
            count.times(
                &of(dimension.upper.as_ref()?)?
                    .minus(&of(&dimension.lower)?)?
                    .plus(&one)?,
            )
        })
}

/// The 0-based position of an element in storage order, in terms of `meaning`.
pub(super) fn position(
    routine: &Routine,
    place: &crate::ir::Place,
    meaning: &dyn Fn(VarId) -> Option<Polynomial>,
) -> Option<Polynomial> {
    let of = |expr: &Expr| Polynomial::substituted(routine, expr, meaning);
    let dimensions = &routine.variable(place.var).dimensions;
    let (mut position, mut stride) = (Polynomial::default(), Some(Polynomial::constant(1)));
    for (subscript, dimension) in place.subscripts.iter().zip(dimensions) {
        let lower = of(&dimension.lower)?;
        position = position.plus(&of(subscript)?.minus(&lower)?.times(stride.as_ref()?)?)?;
        stride = dimension.upper.as_ref().and_then(|upper| {
            of(upper)?
                .minus(&lower)?
                .plus(&Polynomial::constant(1))?
                .times(stride.as_ref()?)
        });
    }
    Some(position)
}
