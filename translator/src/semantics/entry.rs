//! Turns a unit with ENTRY statements into routines that each have one entry point.
//!
//! An entry that shares no code becomes a separate routine. Each of the others is a small routine that
//! calls one body, so that no code is copied.

use std::collections::{BTreeSet, HashSet};

use super::graph::retarget;
use super::prune::prune;
use super::symbols::{is_kept, unused_name};
use crate::diagnostic::Span;
use crate::ir::{
    Access, Argument, Block, BlockId, Call, Exit, Expr, ExprKind, Home, IntegerFormat, Intent,
    Passing, Place, Procedure, Routine, RoutineKind, Statement, StatementKind, SwitchKind, Type,
    VarId, Variable, Visibility, places,
};

/// The header statement or an ENTRY statement.
#[derive(Clone)]
pub(super) struct EntryPoint {
    pub name: String,
    pub span: Span,
    pub description: Vec<String>,
    pub dummies: Vec<VarId>,
    pub result: Option<VarId>,
    pub alternate_returns: u32,
    pub block: BlockId,
}

/// A lowered unit whose first entry point is its header.
pub(super) struct Entries {
    pub unit: Routine,
    pub points: Vec<EntryPoint>,
    /// The name of the routine for code that the entries share.
    pub body_name: String,
    pub integer: IntegerFormat,
    pub keeps_arguments: bool,
}

impl Entries {
    pub fn into_routines(self) -> Vec<Routine> {
        let mut routines = if let [header] = &self.points[..] {
            vec![entered_at(self.unit, header)]
        } else {
            self.separate_or_share()
        };
        let mut described = HashSet::new();
        for routine in &mut routines {
            prune(routine, is_kept);
            let variables = routine.variables.iter_mut();
            let constants = routine.constants.iter_mut();
            let variables = variables.map(|variable| (&variable.name, &mut variable.comments));
            let constants = constants.map(|constant| (&constant.name, &mut constant.comments));
            for (name, comments) in variables.chain(constants) {
                if !comments.is_empty() && !described.insert(name.clone()) {
                    comments.clear();
                }
            }
        }
        routines
    }

    fn separate_or_share(&self) -> Vec<Routine> {
        let reach = |point: &EntryPoint| reachable(&self.unit.blocks, point.block);
        let reached: Vec<_> = self.points.iter().map(reach).collect();
        let mut borrowed = BTreeSet::new();
        for (point, blocks) in self.points.iter().zip(&reached) {
            let used = self.dummies_used(blocks).into_iter();
            borrowed.extend(used.filter(|dummy| !point.dummies.contains(dummy)));
        }
        if !borrowed.is_empty() {
            borrowed.retain(|_| self.keeps_arguments);
            return self.share(&borrowed);
        }
        let mut claimed = HashSet::new();
        let is_shared = |block: &&BlockId| {
            !claimed.insert(**block) && !is_bare_return(&self.unit.blocks[block.index()])
        };
        let shared: BTreeSet<BlockId> = reached
            .iter()
            .flatten()
            .filter(is_shared)
            .copied()
            .collect();
        let mut unit = self.unit.clone();
        let mut routines = self.separate(&reached, &shared, &mut unit.blocks);
        let sharing = self
            .points
            .iter()
            .zip(&reached)
            .filter(|(_, blocks)| !blocks.is_disjoint(&shared));
        let (points, kept): (Vec<EntryPoint>, Vec<_>) = sharing
            .map(|(point, blocks)| (point.clone(), blocks))
            .unzip();
        if points.is_empty() {
            return routines;
        }
        for (id, block) in (0..).map(BlockId).zip(&mut unit.blocks) {
            if !kept.iter().any(|blocks| blocks.contains(&id)) {
                block.statements.retain(is_comment);
                block.exit = Exit::Return(None);
            }
        }
        drop_other_dummies(&mut unit, |var| {
            points.iter().any(|point| point.dummies.contains(&var))
        });
        let rest = Self {
            unit,
            points,
            body_name: self.body_name.clone(),
            ..*self
        };
        routines.extend(rest.share(&BTreeSet::new()));
        routines
    }

    /// The dummies that some blocks use, with those that give their bounds.
    fn dummies_used(&self, blocks: &BTreeSet<BlockId>) -> Vec<VarId> {
        let mut part = self.without_code();
        part.blocks = blocks
            .iter()
            .map(|block| self.unit.blocks[block.index()].clone())
            .collect();
        let mut used = prune(&mut part, |_| false);
        used.retain(|var| matches!(self.unit.variable(*var).home, Home::Dummy(_)));
        used
    }

    fn without_code(&self) -> Routine {
        Routine {
            name: self.unit.name.clone(),
            unit: self.unit.unit.clone(),
            description: Vec::new(),
            variables: self.unit.variables.clone(),
            constants: self.unit.constants.clone(),
            formats: self.unit.formats.clone(),
            dummies: Vec::new(),
            result: None,
            loops: self.unit.loops.clone(),
            blocks: Vec::new(),
            ..self.unit
        }
    }

    /// A routine for each entry that reaches none of the `shared` blocks. It takes their statements.
    fn separate(
        &self,
        reached: &[BTreeSet<BlockId>],
        shared: &BTreeSet<BlockId>,
        blocks: &mut [Block],
    ) -> Vec<Routine> {
        let live: HashSet<BlockId> = reached.iter().flatten().copied().collect();
        let mut routines = Vec::new();
        for (number, (point, own)) in self.points.iter().zip(reached).enumerate() {
            if !own.is_disjoint(shared) {
                continue;
            }
            let mut own = own.clone();
            // Code that nothing reaches stays, for its comments, with the entry before it.
            let next = self.points.get(number + 1);
            let end = next.map_or(blocks.len() as u32, |next| next.block.0);
            for id in (point.block.0..end).map(BlockId) {
                if !live.contains(&id) {
                    let block = &mut blocks[id.index()];
                    block.statements.retain(is_comment);
                    block.exit = Exit::Return(None);
                    own.extend((!block.statements.is_empty()).then_some(id));
                }
            }
            own.remove(&point.block);
            let own: Vec<_> = own.into_iter().collect();
            let mut routine = self.without_code();
            for id in [&point.block].into_iter().chain(&own) {
                let original = &mut blocks[id.index()];
                let statements = std::mem::take(&mut original.statements);
                let mut block = Block {
                    statements,
                    ..original.clone()
                };
                retarget(&mut block.exit, |target| {
                    BlockId(own.binary_search(&target).map_or(0, |at| at as u32 + 1))
                });
                routine.blocks.push(block);
            }
            routines.push(entered_at(routine, point));
        }
        routines
    }

    /// `retained` are the dummies that keep their actual arguments from one call to the next.
    fn share(&self, retained: &BTreeSet<VarId>) -> Vec<Routine> {
        let mut body = self.unit.clone();
        body.name = self.body_name.clone();
        body.visibility = Visibility::Unit;
        let counts = self.points.iter().map(|point| point.alternate_returns);
        body.alternate_returns = counts.max().unwrap_or(0);
        let mut listed = HashSet::new();
        let dummies = self.points.iter().flat_map(|point| &point.dummies);
        body.dummies = dummies.copied().filter(|var| listed.insert(*var)).collect();
        let results: BTreeSet<_> = self.points.iter().flat_map(|point| point.result).collect();
        match results.first() {
            Some(only) if results.len() == 1 && body.variable(*only).ty.size().is_some() => {
                body.result = Some(*only);
            }
            _ => {
                body.kind = RoutineKind::Subroutine;
                body.dummies.extend(&results);
            }
        }

        let written = written_variables(&body);
        let callers: Vec<_> = (0..self.points.len())
            .map(|number| self.caller(number, &body, retained, &written))
            .collect();

        // The callers do the copying that the dialect asks for.
        for dummy in &body.dummies {
            let home = &mut body.variables[dummy.index()].home;
            if *home != Home::Dummy(Passing::Procedure) {
                *home = Home::Dummy(Passing::Reference);
            }
        }
        let ty = Type::Integer(self.integer);
        let selector = add_scalar(&mut body, "ENTRY", ty, Home::Dummy(Passing::Reference));
        body.dummies.insert(0, selector);
        let shifted = |block: BlockId| BlockId(block.0 + 1);
        for block in &mut body.blocks {
            retarget(&mut block.exit, shifted);
        }
        let entries = self.points.iter().map(|point| shifted(point.block));
        let exit = Exit::Switch {
            selector: Expr::variable(selector, ty),
            kind: SwitchKind::Entry,
            cases: (0..).zip(entries).skip(1).collect(),
            default: shifted(self.points[0].block),
        };
        body.blocks.insert(0, block(Vec::new(), exit, body.span));
        [body].into_iter().chain(callers).collect()
    }

    /// The routine that enters `body` at the entry point of this number.
    fn caller(
        &self,
        number: usize,
        body: &Routine,
        retained: &BTreeSet<VarId>,
        written: &HashSet<VarId>,
    ) -> Routine {
        let point = &self.points[number];
        let mut routine = self.without_code();
        let (mut before, mut after) = (Vec::new(), Vec::new());
        let selector = Expr::integer(number as i64, self.integer);
        let mut arguments = vec![Argument::Value(selector)];
        for &dummy in &body.dummies {
            let variable = self.unit.variable(dummy);
            let is_listed = point.dummies.contains(&dummy) || variable.home == Home::Automatic;
            let by_reference = |var| Argument::Place(Place::whole(var), Intent::InOut);
            let saved = Home::Local { saved: true };
            arguments.push(match variable.home {
                Home::Dummy(Passing::Procedure) if is_listed => {
                    Argument::Procedure(Procedure::Dummy(dummy))
                }
                Home::Dummy(Passing::ValueResult | Passing::ValueResultAlways)
                    if retained.contains(&dummy) =>
                {
                    let name = format!("{}_KEPT", variable.name);
                    let copy = add_scalar(&mut routine, &name, variable.ty, saved);
                    if is_listed {
                        before.push(assign(copy, Expr::variable(dummy, variable.ty)));
                        if written.contains(&dummy) {
                            after.push(assign(dummy, Expr::variable(copy, variable.ty)));
                        }
                    }
                    by_reference(copy)
                }
                Home::Dummy(Passing::Reference) if retained.contains(&dummy) => {
                    let (name, ty) = (format!("{}_ADDRESS", variable.name), self.integer);
                    let ty = Type::Integer(ty);
                    let address = add_scalar(&mut routine, &name, ty, saved);
                    if is_listed {
                        let value = Expr::new(ExprKind::Address(Place::whole(dummy)), ty);
                        before.push(assign(address, value));
                        by_reference(dummy)
                    } else {
                        Argument::Pointee(Expr::variable(address, ty))
                    }
                }
                _ if is_listed => by_reference(dummy),
                _ => Argument::Omitted,
            });
        }

        let result = body.result.map_or(Type::Void, |var| body.variable(var).ty);
        let call = ExprKind::Call(Box::new(Call {
            callee: Procedure::Named(body.name.clone()),
            arguments,
            result,
            alternate_returns: body.alternate_returns,
            span: point.span,
        }));
        let leave = |mut statements: Vec<StatementKind>, taken: Option<i64>| {
            statements.extend(after.iter().cloned());
            let taken = taken.map(|taken| Expr::integer(taken, self.integer));
            block(statements, Exit::Return(taken), point.span)
        };
        routine.blocks = if body.alternate_returns == 0 {
            before.push(match body.result {
                Some(var) => assign(var, Expr::new(call, result)),
                None => StatementKind::Eval(Expr::new(call, result)),
            });
            vec![leave(before, None)]
        } else {
            let returns = 1..=point.alternate_returns;
            let exit = Exit::Switch {
                selector: Expr::new(call, Type::Integer(self.integer)),
                kind: SwitchKind::AlternateReturn,
                cases: returns
                    .clone()
                    .map(|n| (n.into(), BlockId(n + 1)))
                    .collect(),
                default: BlockId(1),
            };
            let mut blocks = vec![block(before, exit, point.span), leave(Vec::new(), None)];
            blocks.extend(returns.map(|n| leave(Vec::new(), Some(n.into()))));
            blocks
        };
        // The body holds the unit's storage and comments.
        for (id, variable) in (0..).map(VarId).zip(&mut routine.variables) {
            variable.comments.clear();
            if matches!(variable.home, Home::Equivalenced { .. }) {
                variable.home = Home::Automatic;
            }
            if point.dummies.contains(&id) && !point.can_bound(&self.unit, variable) {
                variable.dimensions.truncate(1);
                variable.dimensions[0].lower = Expr::integer(1, self.integer);
                variable.dimensions[0].upper = None;
            }
        }
        for constant in &mut routine.constants {
            constant.comments.clear();
        }
        entered_at(routine, point)
    }
}

impl EntryPoint {
    /// Whether this entry has every dummy that the bounds of an array need.
    fn can_bound(&self, unit: &Routine, array: &Variable) -> bool {
        let mut known = true;
        let mut visitor = places(|place, _| {
            let is_dummy = matches!(unit.variable(place.var).home, Home::Dummy(_));
            known &= !is_dummy || self.dummies.contains(&place.var);
        });
        for dimension in &array.dimensions {
            dimension.lower.walk(&mut visitor);
            let upper = dimension.upper.iter();
            upper.for_each(|upper| upper.walk(&mut visitor));
        }
        drop(visitor);
        known
    }
}

/// Makes locals of the dummies that a routine does not list.
fn drop_other_dummies(routine: &mut Routine, is_listed: impl Fn(VarId) -> bool) {
    for (id, variable) in (0..).map(VarId).zip(&mut routine.variables) {
        if matches!(variable.home, Home::Dummy(_)) && !is_listed(id) {
            variable.home = Home::Automatic;
            variable.dimensions.clear();
            variable.ty = match variable.ty {
                Type::Character(None) | Type::Void => Type::Character(Some(1)),
                ty => ty,
            };
        }
    }
}

/// Gives a routine the name and arguments of an entry point. It uses no other dummies.
fn entered_at(mut routine: Routine, point: &EntryPoint) -> Routine {
    drop_other_dummies(&mut routine, |var| point.dummies.contains(&var));
    Routine {
        name: point.name.clone(),
        span: point.span,
        description: point.description.clone(),
        dummies: point.dummies.clone(),
        result: point.result,
        alternate_returns: point.alternate_returns,
        ..routine
    }
}

fn reachable(blocks: &[Block], entry: BlockId) -> BTreeSet<BlockId> {
    let mut reached = BTreeSet::new();
    let mut pending = vec![entry];
    while let Some(block) = pending.pop() {
        if reached.insert(block) {
            pending.extend(blocks[block.index()].exit.successors());
        }
    }
    reached
}

fn written_variables(routine: &Routine) -> HashSet<VarId> {
    let mut written = HashSet::new();
    for block in &routine.blocks {
        let mut visitor = places(|place, access: Access| {
            written.extend(access.may_write().then_some(place.var));
        });
        routine.walk_block(block, &mut visitor);
    }
    written
}

fn is_comment(statement: &Statement) -> bool {
    matches!(statement.kind, StatementKind::Comment(_))
}

fn is_bare_return(block: &Block) -> bool {
    block.exit == Exit::Return(None) && block.statements.iter().all(is_comment)
}

fn add_scalar(routine: &mut Routine, name: &str, ty: Type, home: Home) -> VarId {
    let is_taken = |name: &str| routine.variables.iter().any(|other| other.name == name);
    routine.add_variable(Variable {
        name: unused_name(name, is_taken),
        ty,
        dimensions: Vec::new(),
        home,
        initial: Vec::new(),
        comments: Vec::new(),
        span: routine.span,
    })
}

fn assign(var: VarId, value: Expr) -> StatementKind {
    StatementKind::Assign(Place::whole(var), value)
}

fn block(statements: Vec<StatementKind>, exit: Exit, span: Span) -> Block {
    let located = |kind| Statement { kind, span };
    Block {
        label: None,
        statements: statements.into_iter().map(located).collect(),
        exit,
        exit_span: span,
    }
}
