//! Cuts a routine's tables down to what its blocks use.
//!
//! Statement functions and ENTRY points start as copies of their unit, and keep only their share.

use crate::ir::{
    Argument, ConstantId, Exit, Expr, ExprKind, FormatId, Item, LoopId, Operand, Place, Procedure,
    Range, Routine, RuntimeCall, StatementKind, VarId, Variable,
};

/// The tables of a routine that ids point into.
#[derive(Clone, Copy)]
enum Table {
    Variables,
    Constants,
    Formats,
    Loops,
}

/// Drops the variables, constants, formats and loops that nothing uses, except the variables that
/// `keep` asks for and the constants with comments. Gives the former id of each variable left.
pub(super) fn prune(routine: &mut Routine, keep: impl Fn(&Variable) -> bool) -> Vec<VarId> {
    let sizes = [
        routine.variables.len(),
        routine.constants.len(),
        routine.formats.len(),
        routine.loops.len(),
    ];
    let mut pending = Vec::new();
    for (id, variable) in (0..).zip(&routine.variables) {
        pending.extend(keep(variable).then_some((Table::Variables, id)));
    }
    for (id, constant) in (0..).zip(&routine.constants) {
        pending.extend((!constant.comments.is_empty()).then_some((Table::Constants, id)));
    }
    Ids(&mut |table, id| pending.push((table, *id))).body(routine);
    let mut used = sizes.map(|size| vec![false; size]);
    while let Some((table, id)) = pending.pop() {
        if !std::mem::replace(&mut used[table as usize][id as usize], true) {
            Ids(&mut |table, id| pending.push((table, *id))).row(routine, table, id as usize);
        }
    }

    retain(&mut routine.variables, &used[Table::Variables as usize]);
    retain(&mut routine.constants, &used[Table::Constants as usize]);
    retain(&mut routine.formats, &used[Table::Formats as usize]);
    retain(&mut routine.loops, &used[Table::Loops as usize]);
    let former = used.map(|used| {
        let ids = (0..).zip(used).filter(|row| row.1);
        ids.map(|row| row.0).collect::<Vec<u32>>()
    });
    let mut ids = Ids(&mut |table, id: &mut u32| {
        *id = former[table as usize].partition_point(|earlier| earlier < id) as u32;
    });
    ids.body(routine);
    for table in [Table::Variables, Table::Constants, Table::Loops] {
        (0..former[table as usize].len()).for_each(|row| ids.row(routine, table, row));
    }
    let variables = &former[Table::Variables as usize];
    variables.iter().copied().map(VarId).collect()
}

fn retain<T>(rows: &mut Vec<T>, used: &[bool]) {
    let mut used = used.iter();
    rows.retain(|_| used.next() == Some(&true));
}

/// Hands every id in a part of a routine to a closure, which may change it.
struct Ids<'f>(&'f mut dyn FnMut(Table, &mut u32));

impl Ids<'_> {
    fn body(&mut self, routine: &mut Routine) {
        for VarId(id) in routine.dummies.iter_mut().chain(&mut routine.result) {
            self.0(Table::Variables, id);
        }
        for block in &mut routine.blocks {
            for statement in &mut block.statements {
                match &mut statement.kind {
                    StatementKind::Comment(_) => {}
                    StatementKind::Assign(place, value) => {
                        self.place(place);
                        self.expr(value);
                    }
                    StatementKind::Eval(value) => self.expr(value),
                    StatementKind::StartLoop(LoopId(id)) => self.0(Table::Loops, id),
                }
            }
            self.exit(&mut block.exit);
        }
    }

    fn row(&mut self, routine: &mut Routine, table: Table, row: usize) {
        match table {
            Table::Variables => {
                for dimension in &mut routine.variables[row].dimensions {
                    self.expr(&mut dimension.lower);
                    self.exprs(&mut dimension.upper);
                }
            }
            Table::Constants => self.expr(&mut routine.constants[row].definition),
            Table::Formats => {}
            Table::Loops => {
                self.place(&mut routine.loops[row].variable);
                self.range(&mut routine.loops[row].range);
            }
        }
    }

    fn exit(&mut self, exit: &mut Exit) {
        match exit {
            Exit::Goto(_) => {}
            Exit::Branch { condition, .. } => self.expr(condition),
            Exit::Sign { value, .. } => self.expr(value),
            Exit::Switch { selector, .. } => self.expr(selector),
            Exit::Loop { id, .. } => self.0(Table::Loops, &mut id.0),
            Exit::Return(value) => self.exprs(value),
            Exit::Halt(call) => self.runtime(call),
        }
    }

    fn exprs<'e>(&mut self, exprs: impl IntoIterator<Item = &'e mut Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Value(_) => {}
            ExprKind::Constant(ConstantId(id)) => self.0(Table::Constants, id),
            ExprKind::Place(place) | ExprKind::Address(place) => self.place(place),
            ExprKind::Negate(operand) | ExprKind::Not(operand) | ExprKind::Convert(operand) => {
                self.expr(operand);
            }
            ExprKind::Binary(_, left, right) | ExprKind::Compare(_, left, right) => {
                self.expr(left);
                self.expr(right);
            }
            ExprKind::Concat(operands) | ExprKind::Intrinsic(_, operands) => self.exprs(operands),
            ExprKind::Call(call) => {
                self.procedure(&mut call.callee);
                for argument in &mut call.arguments {
                    match argument {
                        Argument::Place(place, _) => self.place(place),
                        Argument::Value(value) | Argument::Pointee(value) => self.expr(value),
                        Argument::Procedure(procedure) => self.procedure(procedure),
                        Argument::Hollerith(_) | Argument::Omitted => {}
                    }
                }
            }
            ExprKind::Runtime(call) => self.runtime(call),
        }
    }

    fn procedure(&mut self, procedure: &mut Procedure) {
        if let Procedure::Dummy(VarId(id)) = procedure {
            self.0(Table::Variables, id);
        }
    }

    fn place(&mut self, place: &mut Place) {
        self.0(Table::Variables, &mut place.var.0);
        if let Some(record) = &mut place.record {
            self.0(Table::Variables, &mut record.var.0);
        }
        self.exprs(place.indices_mut());
    }

    fn range(&mut self, range: &mut Range) {
        self.exprs([&mut range.first, &mut range.last]);
        self.exprs(&mut range.step);
    }

    fn runtime(&mut self, call: &mut RuntimeCall) {
        self.operands(&mut call.operands);
        for (_, operands) in &mut call.chain {
            self.operands(operands);
        }
    }

    fn operands(&mut self, operands: &mut [Operand]) {
        for operand in operands {
            match operand {
                Operand::Value(value) => self.expr(value),
                Operand::Update(place) => self.place(place),
                Operand::Outputs(items) | Operand::Inputs(items) => self.items(items),
                Operand::Format(FormatId(id)) => self.0(Table::Formats, id),
                Operand::Text(_) | Operand::Path(_) => {}
                Operand::Slice(parts) | Operand::Tuple(parts) => self.operands(parts),
                Operand::Nested(call) => self.runtime(call),
            }
        }
    }

    fn items(&mut self, items: &mut [Item]) {
        for item in items {
            match item {
                Item::Place(place) | Item::Tail(place) => self.place(place),
                Item::Value(value) => self.expr(value),
                Item::Loop(implied) => {
                    self.place(&mut implied.variable);
                    self.range(&mut implied.range);
                    self.items(&mut implied.items);
                }
                Item::Wrapped(_, items) => self.items(items),
            }
        }
    }
}
