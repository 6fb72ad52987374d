//! Gives a one-trip DO loop its own limit back where that is never below its start.
//!
//! Semantics writes every such limit as `last.max(first)`. Assignments, tests, enclosing loops
//! and, in a whole program, the callers' arguments often show that to be needless. The reasoning
//! takes it that no DO parameter is the result of an overflow.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::inequalities::{Inequalities, Sum, Term};
use super::link::named_procedures;
use super::plan::{Form, Owner, Plan};
use super::program::{Origin, Program, RoutineId};
use crate::ir::{
    self, Access, Argument, BinaryOp, BlockId, Call, Exit, Expr, ExprKind, Intrinsic, Item,
    Operand, Procedure, Range, Relation, Routine, StatementKind, Value, VarId, Visitor,
};

/// The most blocks of a routine that is searched.
const MOST_BLOCKS: usize = 5_000;

/// Adding more than this may be meant to overflow.
const LARGEST_STEP: i64 = 1 << 16;

/// How often a block is reached before the bounds that keep moving are dropped.
const PATIENCE: u32 = 6;

const ZERO: Sum = (Term::Zero, 0);

/// For each dummy, the least value that any call so far gives it.
type Floors = Vec<Option<i64>>;

pub(super) fn restore_limits(program: &mut Program, plan: &Plan) {
    let mut loops = program.routines.iter().flat_map(|routine| &routine.loops);
    if loops.all(|it| own_limit(&it.range).is_none()) {
        return;
    }
    let mut floors: HashMap<RoutineId, Floors> = HashMap::new();
    let (order, has_known_callers) = callers_first(program);
    for id in order {
        let routine = program.routine(id);
        let survey = Survey { id, routine, plan };
        let mut entry = Inequalities::default();
        let own = floors
            .remove(&id)
            .filter(|_| has_known_callers.contains(&id));
        for (dummy, floor) in routine.dummies.iter().zip(own.unwrap_or_default()) {
            let is_word = routine.variable(*dummy).ty.size() == Some(4);
            if let Some((term, floor)) = survey.term(*dummy).zip(floor.filter(|_| is_word)) {
                entry.learn((term, 0), ZERO, floor);
            }
        }
        let mut note_call = |call: &Call, known: &Inequalities| {
            let given = call
                .arguments
                .iter()
                .map(|argument| survey.floor(argument, known));
            let given: Floors = given.collect();
            let callee = program.callee(id, &call.callee);
            let so_far = floors.entry(callee).or_insert_with(|| given.clone());
            so_far
                .iter_mut()
                .zip(given)
                .for_each(|(floor, given)| *floor = given.min(*floor));
        };
        let (mut blocks, mut loops) = (routine.blocks.clone(), routine.loops.clone());
        for (block, mut known) in blocks.iter_mut().zip(survey.solve(entry)) {
            for statement in &mut block.statements {
                let mut during = known.clone();
                survey.disturb(&mut during, |it| {
                    routine.walk_statement(&statement.kind, it)
                });
                survey.step(&statement.kind, &mut known);
                routine.walk_statement(
                    &statement.kind,
                    &mut ir::calls(|call| note_call(call, &during)),
                );
                match &mut statement.kind {
                    StatementKind::StartLoop(id) => {
                        survey.restore(&mut loops[id.0 as usize].range, &during)
                    }
                    StatementKind::Eval(value) | StatementKind::Assign(_, value) => {
                        survey.restore_in(value, &during)
                    }
                    StatementKind::Comment(_) => {}
                }
            }
            survey.disturb(&mut known, |it| routine.walk_exit(&block.exit, it));
            routine.walk_exit(&block.exit, &mut ir::calls(|call| note_call(call, &known)));
            if let Exit::Branch {
                condition: value, ..
            }
            | Exit::Sign { value, .. } = &mut block.exit
            {
                survey.restore_in(value, &known);
            }
        }
        let routine = &mut program.routines[id.index()];
        (routine.blocks, routine.loops) = (blocks, loops);
    }
}

/// The routines, callers first as far as can be, and those that come after every call of them.
fn callers_first(program: &Program) -> (Vec<RoutineId>, HashSet<RoutineId>) {
    let mut waiting = vec![0_usize; program.routines.len()];
    let mut callees = vec![Vec::new(); waiting.len()];
    let mut mentions: HashMap<&str, usize> = HashMap::new();
    for id in program.ids() {
        for name in named_procedures(program.routine(id)) {
            *mentions.entry(name).or_default() += 1;
        }
        for call in program.calls_in(id) {
            if let Procedure::Named(_) = call.callee {
                let callee = program.callee(id, &call.callee);
                waiting[callee.index()] += 1;
                callees[id.index()].push(callee);
            }
        }
    }
    // A routine that is named more often than it is called is passed as an argument.
    let is_only_called = |id: &RoutineId| {
        let mentions = mentions.get(program.routine(*id).name.as_str());
        program.origin(*id) == Origin::Source && mentions == Some(&waiting[id.index()])
    };
    let mut closed: HashSet<_> = program.ids().filter(is_only_called).collect();
    let mut order: Vec<_> = program
        .ids()
        .filter(|id| waiting[id.index()] == 0)
        .collect();
    let mut done = 0;
    while let Some(&id) = order.get(done) {
        done += 1;
        for callee in &callees[id.index()] {
            waiting[callee.index()] -= 1;
            order.extend((waiting[callee.index()] == 0).then_some(*callee));
        }
    }
    order.extend(program.ids().filter(|id| waiting[id.index()] > 0));
    closed.retain(|id| waiting[id.index()] == 0 && !program.is_library());
    (order, closed)
}

/// The limit as it was written, if it has been raised to the start.
fn own_limit(range: &Range) -> Option<&Expr> {
    match &range.last.kind {
        ExprKind::Intrinsic(Intrinsic::Method("max"), operands) => match &operands[..] {
            [last, first] if *first == range.first => Some(last),
            _ => None,
        },
        _ => None,
    }
}

/// What a statement may change.
#[derive(Default)]
struct Changes {
    variables: Vec<VarId>,
    has_call: bool,
}

impl Visitor<'_> for Changes {
    fn place(&mut self, place: &ir::Place, access: Access) {
        self.variables
            .extend(access.may_write().then_some(place.var));
    }

    fn call(&mut self, _: &Call) {
        self.has_call = true;
    }
}

struct Survey<'a> {
    id: RoutineId,
    routine: &'a Routine,
    plan: &'a Plan,
}

impl Survey<'_> {
    /// An integer scalar that nothing changes unseen.
    fn term(&self, var: VarId) -> Option<Term> {
        let member = self.plan.find_member(self.id, var)?;
        let (object, ty) = (
            self.plan.object(member.object),
            self.routine.variable(var).ty,
        );
        let is_plain = object.is_scalar() && object.form == Form::Plain && member.exact;
        (is_plain && object.ty == ty && ty.is_integer()).then_some(Term::Variable(member.object))
    }

    fn variable(&self, var: VarId) -> Option<Sum> {
        let term = self.term(var)?;
        let object = self.plan.object_of(self.id, var);
        let is_fixed = !object.written && matches!(object.owner, Owner::Unit { .. });
        Some(match object.initial.first().map(|it| &it.value) {
            Some(Value::Integer(value)) if is_fixed => (Term::Zero, *value),
            _ => (term, 0),
        })
    }

    fn sum(&self, expr: &Expr) -> Option<Sum> {
        if let Some(value) = self.routine.constant_integer(expr) {
            return i32::try_from(value).is_ok().then_some((Term::Zero, value));
        }
        match &expr.kind {
            _ if !expr.ty.is_integer() => None,
            ExprKind::Place(place) if place.is_whole() => self.variable(place.var),
            ExprKind::Convert(shorter) if shorter.ty.size() < expr.ty.size() => self.sum(shorter),
            ExprKind::Binary(op, left, right) if expr.ty.size() >= Some(4) => {
                let (term, step) = match (op, self.sum(left)?, self.sum(right)?) {
                    (BinaryOp::Add, (term, one), (Term::Zero, other))
                    | (BinaryOp::Add, (Term::Zero, one), (term, other)) => (term, one + other),
                    (BinaryOp::Subtract, (term, one), (Term::Zero, other)) => (term, one - other),
                    _ => return None,
                };
                (step.abs() <= LARGEST_STEP).then_some((term, step))
            }
            _ => None,
        }
    }

    fn floor(&self, argument: &Argument, known: &Inequalities) -> Option<i64> {
        let given = match argument {
            Argument::Value(value) if value.ty.size() == Some(4) => self.sum(value),
            Argument::Place(place, _) if self.routine.variable(place.var).ty.size() == Some(4) => {
                self.variable(place.var)
            }
            _ => None,
        };
        known.least_excess(given?, ZERO)
    }

    /// The loop's own limit, if that needs no raising.
    fn sufficient_limit<'r>(&self, range: &'r Range, known: &Inequalities) -> Option<&'r Expr> {
        let last = own_limit(range)?;
        (known.least_excess(self.sum(last)?, self.sum(&range.first)?)? >= 0).then_some(last)
    }

    fn restore(&self, range: &mut Range, known: &Inequalities) {
        if let Some(last) = self.sufficient_limit(range, known) {
            range.last = last.clone();
        }
    }

    /// Restores the limits of the implied DOs of a transfer.
    fn restore_in(&self, transfer: &mut Expr, known: &Inequalities) {
        let ExprKind::Runtime(call) = &mut transfer.kind else {
            return;
        };
        for operand in &mut call.operands {
            if let Operand::Inputs(items) | Operand::Outputs(items) = operand {
                let mut pending: Vec<_> = items.iter_mut().collect();
                while let Some(item) = pending.pop() {
                    if let Item::Loop(implied) = item {
                        self.restore(&mut implied.range, known);
                        pending.extend(&mut implied.items);
                    }
                }
            }
        }
    }

    /// Forgets what is known of the variables that some code may change.
    fn disturb(&self, known: &mut Inequalities, walk: impl FnOnce(&mut Changes)) {
        let mut changes = Changes::default();
        walk(&mut changes);
        let members = changes
            .variables
            .iter()
            .filter_map(|var| self.plan.find_member(self.id, *var));
        let stored: Vec<_> = members.map(|member| member.object).collect();
        known.forget(|term| match term {
            Term::Variable(id) => {
                let object = self.plan.object(id);
                stored.contains(&id) || changes.has_call && object.is_static() && object.written
            }
            _ => false,
        });
    }

    fn step(&self, statement: &StatementKind, known: &mut Inequalities) {
        if let StatementKind::Assign(place, value) = statement
            && let Some((target, value)) = self.term(place.var).zip(self.sum(value))
        {
            return known.assign(target, Some(value));
        }
        self.disturb(known, |it| self.routine.walk_statement(statement, it));
        if let StatementKind::StartLoop(id) = statement {
            let range = &self.routine.loops[id.0 as usize].range;
            let last = self.sufficient_limit(range, known).unwrap_or(&range.last);
            let is_pure = !range.last.has_call() && !range.first.has_call();
            known.assign(Term::First(*id), self.sum(&range.first).filter(|_| is_pure));
            known.assign(Term::Last(*id), self.sum(last).filter(|_| is_pure));
        }
    }

    /// Learns from a condition that has the value `holds`.
    fn assume(&self, condition: &Expr, holds: bool, known: &mut Inequalities) {
        match &condition.kind {
            ExprKind::Not(inner) => self.assume(inner, !holds, known),
            ExprKind::Binary(op, left, right)
                if *op == if holds { BinaryOp::And } else { BinaryOp::Or } =>
            {
                self.assume(left, holds, known);
                self.assume(right, holds, known);
            }
            ExprKind::Compare(relation, left, right) => {
                if let Some((left, right)) = self.sum(left).zip(self.sum(right)) {
                    assume_order(left, *relation, right, holds, known);
                }
            }
            _ => {}
        }
    }

    /// What is known on each way out of a block.
    fn leave(&self, exit: &Exit, mut known: Inequalities) -> Vec<(BlockId, Inequalities)> {
        self.disturb(&mut known, |it| self.routine.walk_exit(exit, it));
        let mut ways: Vec<_> = exit
            .successors()
            .into_iter()
            .map(|next| (next, known.clone()))
            .collect();
        match exit {
            Exit::Branch { condition, .. } if !condition.has_call() => {
                self.assume(condition, true, &mut ways[0].1);
                self.assume(condition, false, &mut ways[1].1);
            }
            Exit::Sign { value, .. } => {
                let sides = match &value.kind {
                    ExprKind::Binary(BinaryOp::Subtract, left, right) => {
                        self.sum(left).zip(self.sum(right))
                    }
                    _ => self.sum(value).zip(Some(ZERO)),
                };
                let relations = [Relation::Less, Relation::Equal, Relation::Greater];
                for ((_, known), relation) in ways.iter_mut().zip(relations) {
                    if let Some((left, right)) = sides {
                        assume_order(left, relation, right, true, known);
                    }
                }
            }
            Exit::Loop { id, .. } => {
                let own = &self.routine.loops[id.0 as usize];
                let step = own.range.step.as_ref();
                let ascends = step.is_none_or(|it| self.routine.constant_integer(it) > Some(0));
                if let Some(index) = self.term(own.variable.var).filter(|_| ascends) {
                    ways[0].1.learn((index, 0), (Term::First(*id), 0), 0);
                    ways[0].1.learn((Term::Last(*id), 0), (index, 0), 0);
                }
                ways[1]
                    .1
                    .forget(|term| term == Term::First(*id) || term == Term::Last(*id));
            }
            _ => {}
        }
        ways
    }

    /// What is known at the start of each block.
    fn solve(&self, entry: Inequalities) -> Vec<Inequalities> {
        let blocks = &self.routine.blocks;
        let mut starts: Vec<Option<(Inequalities, u32)>> = vec![None; blocks.len()];
        let mut pending = BTreeSet::new();
        if (1..=MOST_BLOCKS).contains(&blocks.len()) {
            starts[0] = Some((entry, 0));
            pending.insert(0);
        }
        while let Some(index) = pending.pop_first() {
            let (mut known, _) = starts[index].clone().unwrap_or_default();
            for statement in &blocks[index].statements {
                self.step(&statement.kind, &mut known);
            }
            for (next, path) in self.leave(&blocks[index].exit, known) {
                let changed = match &mut starts[next.index()] {
                    Some((known, changes)) => {
                        let changed = known.meet(&path, *changes > PATIENCE);
                        *changes += u32::from(changed);
                        changed
                    }
                    unreached => unreached.replace((path, 0)).is_none(),
                };
                pending.extend(changed.then_some(next.index()));
            }
        }
        starts
            .into_iter()
            .map(|start| start.unwrap_or_default().0)
            .collect()
    }
}

fn assume_order(left: Sum, relation: Relation, right: Sum, holds: bool, known: &mut Inequalities) {
    use std::cmp::Ordering::{Equal, Greater, Less};
    let may_be = |order| relation.holds(order) == holds;
    let excess = i64::from(!may_be(Equal));
    if !may_be(Less) {
        known.learn(left, right, excess);
    }
    if !may_be(Greater) {
        known.learn(right, left, excess);
    }
}
