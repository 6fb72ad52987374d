//! Changes the parts of a routine in place.

use super::{
    Argument, Call, Exit, Expr, ExprKind, Item, Operand, Place, Range, Routine, RuntimeCall,
    StatementKind,
};

/// A part of a routine that can be changed.
enum Part<'p> {
    Call(&'p mut Call),
    Place(&'p mut Place),
    Expr(&'p mut Expr),
}

type Change<'f> = &'f mut dyn FnMut(Part);

impl Routine {
    /// Hands every call of a FORTRAN routine to `change`, inner ones first.
    pub fn change_calls(&mut self, mut change: impl FnMut(&mut Call)) {
        self.change_parts(&mut |part| {
            if let Part::Call(call) = part {
                change(call);
            }
        });
    }

    /// Hands every place in the routine's statements to `change`.
    pub fn change_places(&mut self, mut change: impl FnMut(&mut Place)) {
        self.change_parts(&mut |part| {
            if let Part::Place(place) = part {
                change(place);
            }
        });
    }

    /// Hands every expression in the routine's statements to `change`, inner ones first.
    pub fn change_exprs(&mut self, mut change: impl FnMut(&mut Expr)) {
        self.change_parts(&mut |part| {
            if let Part::Expr(value) = part {
                change(value);
            }
        });
    }

    fn change_parts(&mut self, change: Change) {
        for do_loop in &mut self.loops {
            place(&mut do_loop.variable, change);
            range(&mut do_loop.range, change);
        }
        for block in &mut self.blocks {
            for statement in &mut block.statements {
                match &mut statement.kind {
                    StatementKind::Assign(target, value) => {
                        place(target, change);
                        expr(value, change);
                    }
                    StatementKind::Eval(value) => expr(value, change),
                    StatementKind::Comment(_) | StatementKind::StartLoop(_) => {}
                }
            }
            match &mut block.exit {
                Exit::Branch {
                    condition: value, ..
                }
                | Exit::Sign { value, .. }
                | Exit::Switch {
                    selector: value, ..
                }
                | Exit::Return(Some(value)) => expr(value, change),
                Exit::Halt(call) => runtime(call, change),
                Exit::Goto(_) | Exit::Loop { .. } | Exit::Return(None) => {}
            }
        }
    }
}

impl Place {
    /// The subscripts and the substring positions.
    pub fn indices_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let positions = self
            .substring
            .iter_mut()
            .flat_map(|part| [&mut part.first, &mut part.last]);
        let steps = self.record.iter_mut().flat_map(|record| &mut record.steps);
        let outer = steps.flat_map(|step| &mut step.subscripts);
        outer.chain(&mut self.subscripts).chain(positions.flatten())
    }
}

fn expr(value: &mut Expr, change: Change) {
    match &mut value.kind {
        ExprKind::Value(_) | ExprKind::Constant(_) => {}
        ExprKind::Place(target) | ExprKind::Address(target) => place(target, change),
        ExprKind::Negate(operand) | ExprKind::Not(operand) | ExprKind::Convert(operand) => {
            expr(operand, change);
        }
        ExprKind::Binary(_, left, right) | ExprKind::Compare(_, left, right) => {
            expr(left, change);
            expr(right, change);
        }
        ExprKind::Concat(operands) | ExprKind::Intrinsic(_, operands) => {
            operands
                .iter_mut()
                .for_each(|operand| expr(operand, change));
        }
        ExprKind::Runtime(call) => runtime(call, change),
        ExprKind::Call(call) => {
            for argument in &mut call.arguments {
                match argument {
                    Argument::Place(target, _) => place(target, change),
                    Argument::Value(value) | Argument::Pointee(value) => expr(value, change),
                    Argument::Hollerith(_) | Argument::Procedure(_) | Argument::Omitted => {}
                }
            }
            change(Part::Call(call));
        }
    }
    change(Part::Expr(value));
}

fn place(target: &mut Place, change: Change) {
    target.indices_mut().for_each(|index| expr(index, change));
    change(Part::Place(target));
}

fn range(range: &mut Range, change: Change) {
    expr(&mut range.first, change);
    expr(&mut range.last, change);
    range.step.iter_mut().for_each(|step| expr(step, change));
}

fn runtime(call: &mut RuntimeCall, change: Change) {
    let chained = call.chain.iter_mut().flat_map(|method| &mut method.1);
    call.operands
        .iter_mut()
        .chain(chained)
        .for_each(|part| operand(part, change));
}

fn operand(whole: &mut Operand, change: Change) {
    match whole {
        Operand::Value(value) => expr(value, change),
        Operand::Update(target) => place(target, change),
        Operand::Outputs(list) | Operand::Inputs(list) => items(list, change),
        Operand::Slice(parts) | Operand::Tuple(parts) => {
            parts.iter_mut().for_each(|part| operand(part, change));
        }
        Operand::Nested(call) => runtime(call, change),
        Operand::Format(_) | Operand::Text(_) | Operand::Path(_) => {}
    }
}

fn items(list: &mut [Item], change: Change) {
    for item in list {
        match item {
            Item::Place(target) | Item::Tail(target) => place(target, change),
            Item::Value(value) => expr(value, change),
            Item::Wrapped(_, inner) => items(inner, change),
            Item::Loop(implied) => {
                place(&mut implied.variable, change);
                range(&mut implied.range, change);
                items(&mut implied.items, change);
            }
        }
    }
}

impl Exit {
    /// Hands each block that may come next to `change`.
    pub fn change_successors(&mut self, change: impl FnMut(&mut super::BlockId)) {
        let successors = match self {
            Self::Goto(next) => vec![next],
            Self::Branch {
                then, otherwise, ..
            } => vec![then, otherwise],
            Self::Sign {
                negative,
                zero,
                positive,
                ..
            } => vec![negative, zero, positive],
            Self::Switch { cases, default, .. } => cases
                .iter_mut()
                .map(|case| &mut case.1)
                .chain([default])
                .collect(),
            Self::Loop { body, done, .. } => vec![body, done],
            Self::Return(_) | Self::Halt(_) => Vec::new(),
        };
        successors.into_iter().for_each(change);
    }
}
