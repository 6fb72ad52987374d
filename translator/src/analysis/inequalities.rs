//! What is known at one point of a routine about the differences between its integers.

use std::collections::BTreeMap;

use super::plan::ObjectId;
use crate::ir::LoopId;

/// Beyond this many, nothing more is learnt.
const MOST_FACTS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Term {
    Zero,
    Variable(ObjectId),
    /// The values that a loop's parameters had when it started.
    First(LoopId),
    Last(LoopId),
}

/// A term plus a constant.
pub(super) type Sum = (Term, i64);

/// For pairs of terms, the least that the first can exceed the second by.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Inequalities(BTreeMap<(Term, Term), i64>);

impl Inequalities {
    pub fn least_excess(&self, (one, plus): Sum, (other, minus): Sum) -> Option<i64> {
        let known = |one, other| match one == other {
            true => Some(0),
            false => self.0.get(&(one, other)).copied(),
        };
        let by_value = known(one, Term::Zero).zip(known(Term::Zero, other));
        let excess = known(one, other).max(by_value.map(|(low, high)| low + high))?;
        Some(excess + plus - minus)
    }

    /// Learns that `one` exceeds `other` by at least `excess`, and what follows from that.
    pub fn learn(&mut self, (one, plus): Sum, (other, minus): Sum, excess: i64) {
        if self.0.len() > MOST_FACTS {
            return;
        }
        // What follows by way of zero is worked out when it is asked for.
        let (mut above, mut below) = (vec![(one, 0)], vec![(other, 0)]);
        for (&(high, low), &by) in &self.0 {
            above.extend((low == one && one != Term::Zero).then_some((high, by)));
            below.extend((high == other && other != Term::Zero).then_some((low, by)));
        }
        for (high, over) in above {
            for &(low, under) in below.iter().filter(|(low, _)| *low != high) {
                let excess = over + excess - plus + minus + under;
                // Only code that cannot be reached leads so far.
                if excess.abs() > 1 << 33 {
                    continue;
                }
                let known = self.0.entry((high, low)).or_insert(excess);
                *known = excess.max(*known);
            }
        }
    }

    pub fn forget(&mut self, is_changed: impl Fn(Term) -> bool) {
        self.0
            .retain(|(one, other), _| !is_changed(*one) && !is_changed(*other));
    }

    pub fn assign(&mut self, target: Term, value: Option<Sum>) {
        match value {
            Some((term, step)) if term == target => {
                for ((one, other), excess) in &mut self.0 {
                    *excess += step * (i64::from(*one == target) - i64::from(*other == target));
                }
            }
            _ => {
                self.forget(|term| term == target);
                if let Some(value) = value {
                    self.learn((target, 0), value, 0);
                    self.learn(value, (target, 0), 0);
                }
            }
        }
    }

    /// Keeps what also holds on another path, and tells whether anything was lost. With `widens`
    /// a bound that would move is dropped, so that going round a loop comes to an end.
    pub fn meet(&mut self, path: &Self, widens: bool) -> bool {
        let mut changed = false;
        self.0.retain(|(one, other), excess| {
            let there = path.least_excess((*one, 0), (*other, 0));
            if there >= Some(*excess) {
                return true;
            }
            changed = true;
            *excess = there.unwrap_or(0);
            there.is_some() && !widens
        });
        changed
    }
}
