//! Decides whether two arguments of one call, taken from one object, can overlap.

use std::cmp::Ordering;

use super::plan::{Form, Plan};
use super::polynomial::{self, Polynomial};
use super::program::{Program, RoutineId};
use super::records;
use crate::ir::{Argument, Call, Home, Passing, Place, Routine};

/// The pairs of positions at which a call passes storage of one object that may overlap, where
/// the callee could tell.
pub fn overlapping_arguments(
    program: &Program,
    plan: &Plan,
    caller: RoutineId,
    call: &Call,
) -> Vec<(usize, usize)> {
    let callee = program.callee(caller, &call.callee);
    let (routine, called) = (program.routine(caller), program.routine(callee));
    let mut passed = Vec::new();
    for (position, (argument, var)) in call.arguments.iter().zip(&called.dummies).enumerate() {
        let Argument::Place(place, _) = argument else {
            continue;
        };
        // Structuring may add variables, which overlap nothing.
        let Some(member) = plan.find_member(caller, place.var) else {
            continue;
        };
        let dummy = plan.object_of(callee, *var);
        if is_copied(called, *var) && dummy.is_scalar() {
            continue;
        }
        let single = (dummy.is_scalar() || dummy.ty.is_record() && !dummy.sequence)
            && dummy.ty == routine.variable(place.var).ty;
        let reach = match dummy.form {
            Form::Raw => Reach::Anywhere,
            _ if single => Reach::Element,
            _ => Reach::Onward,
        };
        passed.push((
            position,
            member,
            Stretch {
                place,
                offset: member.offset,
                within: member.reach,
                reach,
            },
            dummy,
        ));
    }
    let pieces = super::pieces(program, plan, caller, call).concat();
    let mut pairs = Vec::new();
    for (index, one) in passed.iter().enumerate() {
        for other in &passed[index + 1..] {
            let cut_apart = pieces.contains(&one.0) && pieces.contains(&other.0);
            if !cut_apart
                && one.1.object == other.1.object
                && (one.3.written || other.3.written)
                && !match one.2.place.record.is_some() || other.2.place.record.is_some() {
                    true => records::are_apart(
                        routine,
                        plan.object(one.1.object),
                        (one.2.place, one.3),
                        (other.2.place, other.3),
                    ),
                    false => one.2.is_apart(&other.2, routine),
                }
            {
                pairs.push((one.0, other.0));
            }
        }
    }
    pairs
}

/// Whether a dummy is a copy of its actual argument, by the rules of its dialect.
pub(super) fn is_copied(routine: &Routine, dummy: crate::ir::VarId) -> bool {
    matches!(
        routine.variable(dummy).home,
        Home::Dummy(Passing::ValueResult | Passing::ValueResultAlways)
    )
}

/// How much of its object a callee can reach through an argument.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Element,
    Onward,
    Anywhere,
}

struct Stretch<'a> {
    place: &'a Place,
    offset: u64,
    /// The bytes of the object that its variable may touch.
    within: (u64, u64),
    reach: Reach,
}

impl Stretch<'_> {
    fn is_apart(&self, other: &Self, routine: &Routine) -> bool {
        if self.reach == Reach::Anywhere || other.reach == Reach::Anywhere {
            return false;
        }
        let one_is_single = self.reach == Reach::Element || other.reach == Reach::Element;
        if one_is_single && (self.within.1 <= other.within.0 || other.within.1 <= self.within.0) {
            return true;
        }
        match self.compare_start(other, routine) {
            Some(Ordering::Less) => self.reach == Reach::Element,
            Some(Ordering::Greater) => other.reach == Reach::Element,
            _ => false,
        }
    }

    /// Which starts first, if the first element of one ends before the other starts.
    fn compare_start(&self, other: &Self, routine: &Routine) -> Option<Ordering> {
        if self.place.var != other.place.var {
            let (one, other) = (self.first_bytes(routine)?, other.first_bytes(routine)?);
            return match (one.end <= other.start, other.end <= one.start) {
                (true, _) => Some(Ordering::Less),
                (_, true) => Some(Ordering::Greater),
                _ => None,
            };
        }
        let mut order = Ordering::Equal;
        for (index, dimension) in routine
            .variable(self.place.var)
            .dimensions
            .iter()
            .enumerate()
        {
            let one = self.place.subscripts.get(index).unwrap_or(&dimension.lower);
            let other = other
                .place
                .subscripts
                .get(index)
                .unwrap_or(&dimension.lower);
            if one == other && !one.has_call() {
                continue;
            }
            let difference =
                Polynomial::of(routine, one)?.minus(&Polynomial::of(routine, other)?)?;
            match difference.as_constant()?.cmp(&0) {
                Ordering::Equal => {}
                next if order == next.reverse() => return None,
                next => order = next,
            }
        }
        Some(order)
    }

    fn first_bytes(&self, routine: &Routine) -> Option<std::ops::Range<i64>> {
        let size = routine.variable(self.place.var).ty.size()? as i64;
        let position = polynomial::position(routine, self.place, &|_| None)?.as_constant()?;
        let start = position.checked_mul(size)? + self.offset as i64;
        Some(start..start + size)
    }
}
