//! Associated variables, which hold the number of a direct-access file's next record.
//!
//! The old libraries kept the variable's address, and set it after a transfer in any program unit.
//! Safe Rust cannot, so the runtime keeps the number under a tag, and the program asks for it
//! wherever it may have changed. That takes the whole program, so lowering only leaves a marker.

use crate::diagnostic::Span;
use crate::ir::{
    Exit, Expr, ExprKind, Home, Item, Operand, Place, Routine, RuntimeCall, Statement,
    StatementKind, Type, Variable, Visitor,
};

const MARKER: &str = "associates";

/// Says that the file on `unit` has `variable` associated with it, under `tag`.
pub(super) fn marker(unit: Expr, tag: String, variable: Place) -> StatementKind {
    let operands = vec![
        Operand::Value(unit),
        Operand::Text(tag),
        Operand::Update(variable),
    ];
    StatementKind::Eval(RuntimeCall::statement(MARKER, operands).giving(Type::Void))
}

#[derive(Clone, PartialEq)]
struct Association {
    /// `None` if it is not constant.
    unit: Option<i64>,
    tag: String,
    place: Place,
}

/// Replaces the markers with statements that keep the associated variables up to date.
pub fn update_associated_variables<'r>(routines: impl Iterator<Item = &'r mut Routine>) {
    let (routines, mut own): (Vec<_>, Vec<_>) = routines
        .map(|routine| {
            let own = take_markers(routine);
            (routine, own)
        })
        .unzip();
    if own.iter().all(Vec::is_empty) {
        return;
    }
    let mut in_common: Vec<(Association, Variable)> = Vec::new();
    for (routine, associations) in routines.iter().zip(&mut own) {
        let variable = |association: &Association| routine.variable(association.place.var);
        let shared = associations.extract_if(.., |association| {
            association.place.is_whole()
                && matches!(variable(association).home, Home::Common { .. })
        });
        in_common.extend(shared.map(|shared| (shared.clone(), variable(&shared).clone())));
    }
    let transfers: Vec<_> = routines.iter().map(|it| units_transferred(it)).collect();
    for (index, (routine, own)) in routines.into_iter().zip(own).enumerate() {
        for (association, variable) in &in_common {
            if transfers[index]
                .iter()
                .any(|unit| association.may_be_on(*unit))
            {
                let place = common_place(routine, variable);
                let association = Association {
                    place,
                    ..association.clone()
                };
                update(routine, &association, false);
            }
        }
        for association in own {
            let others = transfers
                .iter()
                .enumerate()
                .filter(|other| other.0 != index);
            let mut units = others.flat_map(|other| other.1);
            let elsewhere = units.any(|unit| association.may_be_on(*unit));
            update(routine, &association, elsewhere);
        }
    }
}

impl Association {
    fn may_be_on(&self, unit: Option<i64>) -> bool {
        self.unit.zip(unit).is_none_or(|(own, other)| own == other)
    }

    fn statement(&self, span: Span) -> Statement {
        let variable = Operand::Inputs(vec![Item::Place(self.place.clone())]);
        let operands = vec![Operand::Text(self.tag.clone()), variable];
        let call = RuntimeCall {
            fallible: false,
            ..RuntimeCall::statement("associated", operands)
        };
        let kind = StatementKind::Eval(call.giving(Type::Void));
        Statement { kind, span }
    }
}

fn marker_operands(statement: &Statement) -> Option<&[Operand]> {
    match &statement.kind {
        StatementKind::Eval(Expr {
            kind: ExprKind::Runtime(call),
            ..
        }) if call.name == MARKER => Some(&call.operands),
        _ => None,
    }
}

fn take_markers(routine: &mut Routine) -> Vec<Association> {
    let mut associations = Vec::new();
    for statement in routine.blocks.iter().flat_map(|block| &block.statements) {
        if let Some(
            [
                Operand::Value(unit),
                Operand::Text(tag),
                Operand::Update(place),
            ],
        ) = marker_operands(statement)
        {
            associations.push(Association {
                unit: routine.constant_integer(unit),
                tag: tag.clone(),
                place: place.clone(),
            });
        }
    }
    if !associations.is_empty() {
        for block in &mut routine.blocks {
            block.statements.retain(|s| marker_operands(s).is_none());
        }
    }
    associations
}

/// What a piece of a routine does that may move a direct-access file.
struct Movements<'a> {
    routine: &'a Routine,
    units: Vec<Option<i64>>,
    calls: bool,
}

impl<'a> Movements<'a> {
    fn of(routine: &'a Routine, walk: impl FnOnce(&mut Self)) -> Self {
        let mut movements = Self {
            routine,
            units: Vec::new(),
            calls: false,
        };
        walk(&mut movements);
        movements
    }
}

impl<'a> Visitor<'a> for Movements<'a> {
    fn call(&mut self, _: &'a crate::ir::Call) {
        self.calls = true;
    }

    fn runtime(&mut self, call: &'a RuntimeCall) {
        for operand in call.all_operands() {
            if let Operand::Nested(description) = operand
                && description.name == super::unit::RECORD
                && let Some(Operand::Value(unit)) = description.operands.first()
            {
                self.units.push(self.routine.constant_integer(unit));
            }
        }
    }
}

fn units_transferred(routine: &Routine) -> Vec<Option<i64>> {
    let movements = Movements::of(routine, |movements| {
        for block in &routine.blocks {
            routine.walk_block(block, movements);
        }
    });
    movements.units
}

/// A routine's own name for a variable in COMMON, which it is given if it has none.
fn common_place(routine: &mut Routine, variable: &Variable) -> Place {
    let is_same =
        |own: &Variable| own.home == variable.home && own.ty == variable.ty && !own.is_array();
    if let Some(var) = routine
        .var_ids()
        .find(|var| is_same(routine.variable(*var)))
    {
        return Place::whole(var);
    }
    let mut name = variable.name.clone();
    while routine.variables.iter().any(|own| own.name == name) {
        name += "_NEXT";
    }
    Place::whole(routine.add_variable(Variable {
        name,
        initial: Vec::new(),
        comments: Vec::new(),
        ..variable.clone()
    }))
}

/// Asks for the next record after each transfer that may be on the file, and perhaps each call.
fn update(routine: &mut Routine, association: &Association, after_calls: bool) {
    let moves = |movements: Movements| {
        (after_calls && movements.calls)
            || (movements.units.iter()).any(|unit| association.may_be_on(*unit))
    };
    let mut insertions = Vec::new();
    for (index, block) in routine.blocks.iter().enumerate() {
        for (position, statement) in block.statements.iter().enumerate() {
            let walk = |m: &mut _| routine.walk_statement(&statement.kind, m);
            // Nothing may come between the start of a loop and its head.
            if !matches!(statement.kind, StatementKind::StartLoop(_))
                && moves(Movements::of(routine, walk))
            {
                insertions.push((index, position + 1, statement.span));
            }
        }
        if moves(Movements::of(routine, |m| {
            routine.walk_exit(&block.exit, m)
        })) {
            for next in block.exit.successors() {
                if !matches!(routine.blocks[next.index()].exit, Exit::Loop { .. }) {
                    insertions.push((next.index(), 0, block.exit_span));
                }
            }
        }
    }
    insertions.sort_by_key(|&(block, position, _)| (block, position));
    insertions.dedup_by_key(|&mut (block, position, _)| (block, position));
    for (block, position, span) in insertions.into_iter().rev() {
        let statements = &mut routine.blocks[block].statements;
        statements.insert(position, association.statement(span));
    }
}
