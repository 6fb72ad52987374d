//! Clears the locals that are read before they are set only on paths that cannot be taken.
//!
//! Programs often set a variable under a condition and use it under the same one, or under a flag
//! that they set with it. Following only the paths on which the variable is still unset, and what
//! holds on all of them, shows that no use is reached.

use std::collections::{BTreeMap, BTreeSet};

use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use super::plan::{Owner, Plan};
use super::program::{Program, RoutineId};
use crate::ir::{
    self, Access, BinaryOp, BlockId, Exit, Expr, ExprKind, Home, Place, Relation, Routine,
    StatementKind, Value, VarId,
};

/// The most blocks times variables that one routine is searched for.
const BUDGET: usize = 200_000;

/// Tests beyond this many are not followed, since each is compared with all the others.
const MOST_TESTS: usize = 500;

pub(super) fn clear_guarded(program: &Program, plan: &Plan, exposed: &mut FixedBitSet) {
    let ids: Vec<RoutineId> = program.ids().collect();
    let verdicts: Vec<(usize, bool)> = ids
        .into_par_iter()
        .flat_map_iter(|id| examine(program, plan, id, exposed))
        .collect();
    // The ENTRY points of a unit share its locals, and any one of them may need the value.
    verdicts
        .iter()
        .for_each(|(object, _)| exposed.remove(*object));
    exposed.extend(
        verdicts
            .iter()
            .filter(|verdict| verdict.1)
            .map(|verdict| verdict.0),
    );
}

/// For each exposed local of a routine, its object and whether it is exposed after all.
fn examine(
    program: &Program,
    plan: &Plan,
    id: RoutineId,
    exposed: &FixedBitSet,
) -> Vec<(usize, bool)> {
    let routine = program.routine(id);
    let is_candidate = |var: &VarId| {
        plan.find_member(id, *var).is_some_and(|member| {
            let object = plan.object(member.object);
            exposed[member.object.index()]
                && object.written
                && !object.sequence
                && !object.ty.is_record()
                && matches!(object.owner, Owner::Unit { .. })
        }) && matches!(routine.variable(*var).home, Home::Local { .. })
    };
    let candidates: Vec<VarId> = routine.var_ids().filter(is_candidate).collect();
    if candidates.is_empty() {
        return Vec::new();
    }
    let search = (candidates.len() * routine.blocks.len() <= BUDGET).then(|| Search::new(routine));
    let verdict = |var| {
        (
            plan.object_id(id, var).index(),
            search
                .as_ref()
                .is_none_or(|search| search.reaches_a_use(var)),
        )
    };
    candidates.into_iter().map(verdict).collect()
}

/// What holds on every path considered.
#[derive(Clone, Default, PartialEq)]
struct Facts {
    /// The values of integers, and of logicals as 0 and 1.
    values: BTreeMap<VarId, i64>,
    /// The outcomes of tests, by their index.
    tests: BTreeMap<usize, bool>,
    /// Whether the loop whose head comes next has just been started.
    starting: bool,
}

struct Search<'r> {
    routine: &'r Routine,
    /// The parts of the routine's conditions, each with the variables that it depends on.
    tests: Vec<(&'r Expr, Vec<VarId>)>,
    tested: BTreeSet<VarId>,
    /// For each statement of each block, and then its exit, the places that it touches.
    accesses: Vec<Vec<Vec<(&'r Place, Access)>>>,
}

impl<'r> Search<'r> {
    fn new(routine: &'r Routine) -> Self {
        let mut search = Self {
            routine,
            tests: Vec::new(),
            tested: BTreeSet::new(),
            accesses: Vec::new(),
        };
        for block in &routine.blocks {
            let mut steps = vec![Vec::new(); block.statements.len() + 1];
            for (statement, step) in block.statements.iter().zip(&mut steps) {
                routine.walk_statement(
                    &statement.kind,
                    &mut ir::places(|place, access| step.push((place, access))),
                );
            }
            routine.walk_exit(
                &block.exit,
                &mut ir::places(|place, access| {
                    steps[block.statements.len()].push((place, access))
                }),
            );
            for (statement, step) in block.statements.iter().zip(&mut steps) {
                if let StatementKind::Eval(call) = &statement.kind {
                    count_inputs_as_set(routine, call, step);
                }
            }
            if let Exit::Branch { condition, .. } = &block.exit {
                count_inputs_as_set(routine, condition, &mut steps[block.statements.len()]);
            }
            search.accesses.push(steps);
            if let Exit::Branch {
                condition: test, ..
            }
            | Exit::Switch { selector: test, .. } = &block.exit
            {
                search.add_test(test);
            }
        }
        search
    }

    fn add_test(&mut self, test: &'r Expr) {
        match &test.kind {
            ExprKind::Not(operand) => return self.add_test(operand),
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, right) => [left, right]
                .into_iter()
                .for_each(|side| self.add_test(side)),
            _ => {}
        }
        let mut variables = Vec::new();
        test.walk(&mut ir::places(|place, _| variables.push(place.var)));
        let is_own = |var: &VarId| {
            !matches!(
                self.routine.variable(*var).home,
                Home::Common { .. } | Home::Equivalenced { .. } | Home::Field
            )
        };
        if self.tests.len() < MOST_TESTS
            && !test.has_call()
            && variables.iter().all(is_own)
            && self.index(test).is_none()
        {
            self.tested.extend(&variables);
            self.tests.push((test, variables));
        }
    }

    /// The index of a test, and whether the expression is that test rather than its opposite.
    ///
    /// `X .GE. 0` and `X .LT. 0` count as opposites: no author kept a value for the sake of a NaN.
    fn index(&self, test: &Expr) -> Option<(usize, bool)> {
        use Relation::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        let opposed = |pair| {
            matches!(
                pair,
                (Equal, NotEqual) | (Less, GreaterOrEqual) | (Greater, LessOrEqual)
            )
        };
        self.tests
            .iter()
            .enumerate()
            .find_map(|(index, (known, _))| match (&known.kind, &test.kind) {
                (ExprKind::Compare(one, a, b), ExprKind::Compare(other, c, d))
                    if opposed((*one, *other)) || opposed((*other, *one)) =>
                {
                    (a == c && b == d).then_some((index, false))
                }
                _ => (*known == test).then_some((index, true)),
            })
    }

    fn value(&self, expr: &Expr, facts: &Facts) -> Option<i64> {
        let truth = |expr| self.value(expr, facts).map(|value| value != 0);
        let known = match &expr.kind {
            ExprKind::Value(Value::Logical(value)) => Some(i64::from(*value)),
            ExprKind::Place(place) => facts.values.get(&place.var).copied(),
            _ if !expr.ty.is_logical() => self.routine.constant_integer(expr),
            ExprKind::Not(operand) => truth(operand).map(|value| i64::from(!value)),
            ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
                let decisive = *op == BinaryOp::Or;
                match (truth(left), truth(right)) {
                    (Some(side), _) | (_, Some(side)) if side == decisive => Some(decisive.into()),
                    (Some(_), Some(_)) => Some((!decisive).into()),
                    _ => None,
                }
            }
            ExprKind::Compare(relation, left, right) => self
                .value(left, facts)
                .zip(self.value(right, facts))
                .map(|(left, right)| relation.holds(left.cmp(&right)).into()),
            _ => None,
        };
        known.or_else(|| {
            let (index, same) = self
                .index(expr)
                .filter(|_| !facts.tests.is_empty() && expr.ty.is_logical())?;
            Some((*facts.tests.get(&index)? == same).into())
        })
    }

    fn assume(&self, test: &Expr, outcome: bool, facts: &mut Facts) {
        match &test.kind {
            ExprKind::Not(operand) => return self.assume(operand, !outcome, facts),
            ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
                for (side, other) in [(left, right), (right, left)] {
                    if outcome == (*op == BinaryOp::And)
                        || self.value(other, facts) == Some((!outcome).into())
                    {
                        self.assume(side, outcome, facts);
                    }
                }
            }
            ExprKind::Compare(relation, left, right)
                if *relation
                    == (if outcome {
                        Relation::Equal
                    } else {
                        Relation::NotEqual
                    }) =>
            {
                let var = left
                    .as_variable()
                    .filter(|var| left.ty.is_integer() && self.tested.contains(var));
                facts
                    .values
                    .extend(var.zip(self.routine.constant_integer(right)));
            }
            _ => {}
        }
        facts.tests.extend(
            self.index(test)
                .map(|(index, same)| (index, outcome == same)),
        );
    }

    fn reaches_a_use(&self, var: VarId) -> bool {
        let mut entering: Vec<Option<Facts>> = vec![None; self.routine.blocks.len()];
        entering[0] = Some(Facts::default());
        let mut pending = BTreeSet::from([0]);
        while let Some(index) = pending.pop_first() {
            let mut facts = entering[index].clone().unwrap_or_default();
            match self.run_block(index, var, &mut facts) {
                Some(access) if access.reads() => return true,
                Some(_) if self.is_read_by_exit(index, var) => {}
                Some(_) => continue,
                None => {}
            }
            let exit = &self.routine.blocks[index].exit;
            let exit = match exit {
                // A READ that takes its END= or ERR= may have set nothing.
                Exit::Branch { then, .. } if self.is_read_by_exit(index, var) => &Exit::Goto(*then),
                _ => exit,
            };
            for (next, mut facts) in self.exits(exit, facts) {
                if let Some(known) = &entering[next.index()] {
                    facts
                        .values
                        .retain(|var, value| known.values.get(var) == Some(value));
                    facts
                        .tests
                        .retain(|test, outcome| known.tests.get(test) == Some(outcome));
                    facts.starting &= known.starting;
                }
                if entering[next.index()].as_ref() != Some(&facts) {
                    entering[next.index()] = Some(facts);
                    pending.insert(next.index());
                }
            }
        }
        false
    }

    /// Whether the first thing that a block does to `var` is to READ it with END= or ERR=.
    fn is_read_by_exit(&self, index: usize, var: VarId) -> bool {
        let (exit, statements) = self.accesses[index]
            .split_last()
            .expect("every block has an exit");
        let sets = |step: &Vec<(&Place, Access)>| {
            step.iter()
                .any(|(place, access)| place.var == var && access.must_write())
        };
        let is_input = matches!(
            &self.routine.blocks[index].exit,
            Exit::Branch {
                condition: Expr {
                    kind: ExprKind::Runtime(_),
                    ..
                },
                ..
            }
        );
        is_input && sets(exit) && !statements.iter().any(sets)
    }

    /// Updates the facts up to the first access that reads `var` or sets it, and gives that.
    fn run_block(&self, index: usize, var: VarId, facts: &mut Facts) -> Option<Access> {
        let statements = self.routine.blocks[index]
            .statements
            .iter()
            .map(|statement| Some(&statement.kind));
        for (statement, accesses) in statements.chain([None]).zip(&self.accesses[index]) {
            let assigned = match statement {
                Some(StatementKind::Assign(place, value))
                    if place.is_whole() && self.tested.contains(&place.var) =>
                {
                    self.value(value, facts).map(|value| (place.var, value))
                }
                _ => None,
            };
            for (place, access) in accesses {
                if place.var == var && (access.reads() || (access.must_write() && place.is_whole()))
                {
                    return Some(*access);
                }
                if access.may_write() && self.tested.contains(&place.var) {
                    facts.values.remove(&place.var);
                    facts
                        .tests
                        .retain(|test, _| !self.tests[*test].1.contains(&place.var));
                }
            }
            facts.values.extend(assigned);
            facts.starting |= matches!(statement, Some(StatementKind::StartLoop(_)));
        }
        None
    }

    /// The blocks that can come next, and what holds on the way to each.
    fn exits(&self, exit: &Exit, mut facts: Facts) -> Vec<(BlockId, Facts)> {
        match exit {
            Exit::Branch {
                condition,
                then,
                otherwise,
            } => {
                let known = self.value(condition, &facts);
                let possible = [(*then, true), (*otherwise, false)]
                    .into_iter()
                    .filter(|edge| known.is_none_or(|value| (value != 0) == edge.1));
                let follow = |(next, outcome)| {
                    let mut facts = facts.clone();
                    self.assume(condition, outcome, &mut facts);
                    (next, facts)
                };
                return possible.map(follow).collect();
            }
            Exit::Switch {
                selector,
                cases,
                default,
                ..
            } => {
                if let Some(value) = self.value(selector, &facts) {
                    return vec![(
                        cases
                            .iter()
                            .find(|case| case.0 == value)
                            .map_or(*default, |case| case.1),
                        facts,
                    )];
                }
            }
            Exit::Loop { id, body, .. } if std::mem::take(&mut facts.starting) => {
                let do_loop = &self.routine.loops[id.0 as usize];
                let constant = |expr| self.routine.constant_integer(expr);
                let first = constant(&do_loop.range.first);
                facts.values.extend(
                    first
                        .filter(|_| self.tested.contains(&do_loop.variable.var))
                        .map(|first| (do_loop.variable.var, first)),
                );
                if do_loop.range.step.is_none()
                    && first
                        .zip(constant(&do_loop.range.last))
                        .is_some_and(|(first, last)| first <= last)
                {
                    return vec![(*body, facts)];
                }
            }
            _ => {}
        }
        exit.successors()
            .into_iter()
            .map(|next| (next, facts.clone()))
            .collect()
    }
}

/// A READ that succeeds sets its items, unless a null value leaves one as it was. A program that
/// counts on that has given the variable a value to keep, with DATA or SAVE.
fn count_inputs_as_set(routine: &Routine, statement: &Expr, accesses: &mut [(&Place, Access)]) {
    let ExprKind::Runtime(call) = &statement.kind else {
        return;
    };
    let lists = call.all_operands().filter_map(|operand| match operand {
        ir::Operand::Inputs(items)
            if call.fallible && (call.chain.is_empty() || statement.ty.is_logical()) =>
        {
            Some(items)
        }
        _ => None,
    });
    for item in lists.flatten() {
        let ir::Item::Place(place) = item else {
            continue;
        };
        let variable = routine.variable(place.var);
        if variable.initial.is_empty() && variable.home == (Home::Local { saved: false }) {
            let own = accesses
                .iter_mut()
                .find(|access| std::ptr::eq(access.0, place));
            own.into_iter().for_each(|access| access.1 = Access::Write);
        }
    }
}
