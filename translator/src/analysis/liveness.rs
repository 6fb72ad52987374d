//! Finds the variables whose value on entry to a routine can be seen.
//!
//! For a dummy that settles its intent. For a local it settles whether the value must be kept
//! between calls, as the old compilers kept it.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::plan::{Form, ObjectId, Owner, Plan};
use super::polynomial;
use super::program::{Origin, Program, RoutineId};
use crate::ir::{
    self, Access, Argument, Block, Exit, Intent, Place, Routine, StatementKind, VarId,
};

/// Arrays of up to this many elements are followed element by element.
const MOST_ELEMENTS: u64 = 32;

/// Returns the objects that some routine may read before it writes them, and sets all intents.
pub(super) fn exposed_on_entry(program: &mut Program, plan: &Plan) -> FixedBitSet {
    let mut exposed = FixedBitSet::with_capacity(plan.objects.len());
    let mut always_set = FixedBitSet::with_capacity(plan.objects.len());
    let mut done = FixedBitSet::with_capacity(program.routines.len());
    for id in program.bottom_up().into_iter().flatten() {
        program.change_calls(id, |program, call| {
            let callee = program.callee(id, &call.callee);
            for (argument, var) in call
                .arguments
                .iter_mut()
                .zip(&program.routine(callee).dummies)
            {
                let Argument::Place(place, intent) = argument else {
                    continue;
                };
                let dummy = plan.object_id(callee, *var);
                let (taken, given) = (plan.object(dummy), program.routine(id).variable(place.var));
                let covers = !taken.sequence
                    && (taken.ty == given.ty || taken.ty == ir::Type::Character(None));
                *intent = match () {
                    () if !taken.written => Intent::In,
                    () if !done[callee.index()] || exposed[dummy.index()] => Intent::InOut,
                    () if covers && always_set[dummy.index()] => Intent::Out,
                    () => Intent::MaybeOut,
                };
            }
        });
        done.insert(id.index());
        let routine = program.routine(id);
        if matches!(
            program.origin(id),
            Origin::Absent | Origin::Callback { open: true, .. }
        ) {
            exposed.extend(
                routine
                    .dummies
                    .iter()
                    .map(|var| plan.object_id(id, *var).index()),
            );
            continue;
        }
        let bits = Bits::new(id, routine, plan);
        let live = bits.live_on_entry();
        for (object, own) in &bits.objects {
            if live.contains_any_in_range(own.first..own.first + own.count) {
                exposed.insert(object.index());
            }
            if own.unset.is_some_and(|unset| !live[unset]) {
                always_set.insert(object.index());
            }
        }
    }
    exposed
}

/// The bits that stand for one object.
#[derive(Clone, Copy)]
struct Own {
    first: usize,
    count: usize,
    /// For a dummy: live where a return can be reached without setting it.
    unset: Option<usize>,
}

struct Bits<'a> {
    id: RoutineId,
    routine: &'a Routine,
    plan: &'a Plan,
    objects: HashMap<ObjectId, Own>,
    total: usize,
}

impl<'a> Bits<'a> {
    fn new(id: RoutineId, routine: &'a Routine, plan: &'a Plan) -> Self {
        let mut bits = Self {
            id,
            routine,
            plan,
            objects: HashMap::new(),
            total: 0,
        };
        for member in plan.routine(id).members.iter().flatten() {
            let object = plan.object(member.object);
            if matches!(object.owner, Owner::Common(_)) || bits.objects.contains_key(&member.object)
            {
                continue;
            }
            let elements = object.size / object.ty.size().unwrap_or(1).max(1);
            let by_element = object.form != Form::Raw && (1..=MOST_ELEMENTS).contains(&elements);
            let count = if by_element { elements as usize } else { 1 };
            let unset = (object.owner == Owner::Dummy).then_some(bits.total + count);
            bits.objects.insert(
                member.object,
                Own {
                    first: bits.total,
                    count,
                    unset,
                },
            );
            bits.total += count + usize::from(unset.is_some());
        }
        bits
    }

    /// The bits that a place may touch, and whether writing it sets all that they stand for.
    fn span(&self, place: &Place, lent: bool) -> Option<(Own, bool)> {
        let member = self.plan.find_member(self.id, place.var)?;
        let (own, object) = (
            *self.objects.get(&member.object)?,
            self.plan.object(member.object),
        );
        if place.record.is_some() {
            return Some((own, false));
        }
        let variable = self.routine.variable(place.var);
        if !variable.is_array() {
            let fills = if object.owner == Owner::Dummy {
                !object.sequence
            } else {
                variable.ty.size().unwrap_or(0) >= object.size
            };
            return Some((own, fills && place.substring.is_none()));
        }
        let position =
            polynomial::position(self.routine, place, &|_| None).and_then(|at| at.as_constant());
        let by_element = member.exact
            && !place.subscripts.is_empty()
            && !lent
            && object.size == own.count as u64 * variable.ty.size().unwrap_or(0)
            && object.size > 0;
        Some(match position {
            Some(at) if by_element && (0..own.count as i64).contains(&at) => (
                Own {
                    first: own.first + at as usize,
                    count: 1,
                    unset: None,
                },
                place.substring.is_none(),
            ),
            _ => (own, false),
        })
    }

    /// What a block reads before it writes it, and what it certainly writes.
    fn summarise(&self, block: &Block) -> (FixedBitSet, FixedBitSet) {
        let mut reads = FixedBitSet::with_capacity(self.total);
        let mut writes = reads.clone();
        let mut note = |place: &Place, access: Access| {
            // An element lent for reading may be the start of a longer stretch.
            let lent = matches!(access, Access::Lend(_)) && access.reads();
            let Some((own, whole)) = self.span(place, lent) else {
                return;
            };
            let bits = own.first..own.first + own.count;
            if access.reads() {
                reads.extend(bits.filter(|bit| !writes[*bit]));
            } else if access.must_write() && whole {
                writes.extend(bits.chain(own.unset));
            }
        };
        self.routine.walk_block(block, &mut ir::places(&mut note));
        if let Some((do_loop, body)) = self.certain_loop(block) {
            note(&do_loop.variable, Access::Write);
            for array in self.filled_arrays(do_loop, body) {
                let own = self.objects.get(&self.plan.object_id(self.id, array));
                writes.extend(own.iter().flat_map(|own| own.first..own.first + own.count));
            }
        }
        if let Exit::Return(_) = block.exit {
            reads.extend(
                self.objects
                    .values()
                    .filter_map(|own| own.unset)
                    .filter(|bit| !writes[*bit]),
            );
        }
        (reads, writes)
    }

    /// The loop that a block starts, with its body, if constants show that it makes a trip.
    fn certain_loop(&self, block: &Block) -> Option<(&'a ir::DoLoop, usize)> {
        let (StatementKind::StartLoop(id), Exit::Goto(head)) =
            (&block.statements.last()?.kind, &block.exit)
        else {
            return None;
        };
        let Exit::Loop { body, .. } = self.routine.blocks[head.index()].exit else {
            return None;
        };
        let do_loop = &self.routine.loops[id.0 as usize];
        let constant = |expr| self.routine.constant_integer(expr);
        let step = do_loop.range.step.as_ref().map_or(Some(1), constant)?;
        let span = constant(&do_loop.range.last)? - constant(&do_loop.range.first)?;
        (span.signum() * step.signum() >= 0).then_some((do_loop, body.index()))
    }

    /// The arrays that a loop of one block sets from end to end without reading them.
    fn filled_arrays(&self, do_loop: &ir::DoLoop, body: usize) -> Vec<VarId> {
        let block = &self.routine.blocks[body];
        let repeats = matches!(block.exit, Exit::Goto(next) if matches!(self.routine.blocks[next.index()].exit, Exit::Loop { body: first, .. } if first.index() == body));
        let constant = |expr| self.routine.constant_integer(expr);
        let range = constant(&do_loop.range.first).zip(constant(&do_loop.range.last));
        let (mut filled, mut read) = (Vec::new(), Vec::new());
        let mut note = |place: &Place, access: Access| {
            let counted = matches!(place.subscripts.as_slice(), [only] if only.as_variable() == Some(do_loop.variable.var));
            if access == Access::Write
                && counted
                && place.substring.is_none()
                && place.record.is_none()
            {
                filled.push(place.var);
            } else if access.reads() {
                read.push(self.plan.object_id(self.id, place.var));
            }
        };
        if repeats && do_loop.range.step.is_none() {
            self.routine.walk_block(block, &mut ir::places(&mut note));
        }
        filled.retain(|array| {
            let id = self.plan.object_id(self.id, *array);
            let object = self.plan.object(id);
            let bounds = self.routine.constant_bounds(*array).unwrap_or_default();
            object.form != Form::Raw
                && bounds == object.bounds
                && bounds.first() == range.as_ref()
                && !read.contains(&id)
        });
        filled
    }

    fn live_on_entry(&self) -> FixedBitSet {
        let blocks = &self.routine.blocks;
        let summaries: Vec<_> = blocks.iter().map(|block| self.summarise(block)).collect();
        let successors = |block: &Block| match self.certain_loop(block) {
            Some((_, body)) => vec![body],
            None => block
                .exit
                .successors()
                .into_iter()
                .map(ir::BlockId::index)
                .collect(),
        };
        let mut predecessors = vec![Vec::new(); blocks.len()];
        for (index, block) in blocks.iter().enumerate() {
            successors(block)
                .into_iter()
                .for_each(|next| predecessors[next].push(index));
        }
        let mut live: Vec<FixedBitSet> =
            summaries.iter().map(|summary| summary.0.clone()).collect();
        let mut pending: std::collections::BTreeSet<usize> = (0..blocks.len()).collect();
        while let Some(index) = pending.pop_last() {
            for earlier in &predecessors[index] {
                let mut passed = live[index].clone();
                passed.difference_with(&summaries[*earlier].1);
                if !passed.is_subset(&live[*earlier]) {
                    live[*earlier].union_with(&passed);
                    pending.insert(*earlier);
                }
            }
        }
        let mut on_entry = live
            .into_iter()
            .next()
            .unwrap_or_else(|| FixedBitSet::with_capacity(self.total));
        self.routine.walk_bounds(&mut ir::places(|place, _| {
            on_entry.extend(self.span(place, false).map(|(own, _)| own.first));
        }));
        on_entry
    }
}
