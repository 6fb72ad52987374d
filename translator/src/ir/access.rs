//! Walks over expressions: which places they read and write, and in what order.

use super::{
    Argument, Call, Exit, Expr, ExprKind, Intent, Item, Operand, Place, Procedure, Range, Routine,
    RuntimeCall, StatementKind,
};

/// What happens to a place. A write to an element or a substring leaves the rest as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Read,
    /// Certainly assigned, by `=`.
    Write,
    /// Lent to a callee or to the runtime, which needs it to have a value already.
    Lend(Intent),
}

impl Access {
    /// Whether the value held before may be seen.
    pub fn reads(self) -> bool {
        matches!(self, Self::Read | Self::Lend(Intent::In | Intent::InOut))
    }

    pub fn may_write(self) -> bool {
        !matches!(self, Self::Read | Self::Lend(Intent::In))
    }

    pub fn must_write(self) -> bool {
        matches!(self, Self::Write | Self::Lend(Intent::Out))
    }
}

/// Receives what a walk meets, in order of evaluation.
pub trait Visitor<'a> {
    fn place(&mut self, _place: &'a Place, _access: Access) {}
    /// Called after the call's arguments.
    fn call(&mut self, _call: &'a Call) {}
    /// Called after the call's operands, and not for nested descriptions.
    fn runtime(&mut self, _call: &'a RuntimeCall) {}
    /// Called before the expression's parts.
    fn expr(&mut self, _expr: &'a Expr) {}
    /// A dummy procedure that is called or passed on, or a routine that is passed.
    fn procedure(&mut self, _procedure: &'a Procedure) {}
}

struct Places<F>(F);

impl<'a, F: FnMut(&'a Place, Access)> Visitor<'a> for Places<F> {
    fn place(&mut self, place: &'a Place, access: Access) {
        self.0(place, access);
    }
}

/// A visitor that hands every place to a closure.
pub fn places<'a>(each: impl FnMut(&'a Place, Access)) -> impl Visitor<'a> {
    Places(each)
}

impl Place {
    pub fn walk<'a>(&'a self, access: Access, visitor: &mut impl Visitor<'a>) {
        self.indices().for_each(|index| index.walk(visitor));
        visitor.place(self, access);
    }

    /// The subscripts and the substring positions.
    pub fn indices(&self) -> impl Iterator<Item = &Expr> {
        let positions = self
            .substring
            .iter()
            .flat_map(|part| [&part.first, &part.last]);
        let outer = self.steps().iter().flat_map(|step| &step.subscripts);
        outer.chain(&self.subscripts).chain(positions.flatten())
    }
}

impl Expr {
    pub fn walk<'a>(&'a self, visitor: &mut impl Visitor<'a>) {
        visitor.expr(self);
        match &self.kind {
            ExprKind::Value(_) | ExprKind::Constant(_) => {}
            ExprKind::Place(place) => place.walk(Access::Read, visitor),
            ExprKind::Address(place) => place.walk(Access::Lend(Intent::InOut), visitor),
            ExprKind::Negate(operand) | ExprKind::Not(operand) | ExprKind::Convert(operand) => {
                operand.walk(visitor);
            }
            ExprKind::Binary(_, left, right) | ExprKind::Compare(_, left, right) => {
                left.walk(visitor);
                right.walk(visitor);
            }
            ExprKind::Concat(operands) | ExprKind::Intrinsic(_, operands) => {
                operands.iter().for_each(|operand| operand.walk(visitor));
            }
            ExprKind::Call(call) => call.walk(visitor),
            ExprKind::Runtime(call) => call.walk(visitor),
        }
    }

    /// Whether evaluating it calls a routine or the runtime.
    pub fn has_call(&self) -> bool {
        struct Finder(bool);
        impl Visitor<'_> for Finder {
            fn expr(&mut self, expr: &Expr) {
                self.0 |= matches!(expr.kind, ExprKind::Call(_) | ExprKind::Runtime(_));
            }
        }
        let mut finder = Finder(false);
        self.walk(&mut finder);
        finder.0
    }
}

impl Call {
    pub fn walk<'a>(&'a self, visitor: &mut impl Visitor<'a>) {
        // The callee may read one argument before it writes another that is the same variable.
        let mut written_only = Vec::new();
        for argument in &self.arguments {
            match argument {
                Argument::Place(place, intent) => {
                    place.indices().for_each(|index| index.walk(visitor));
                    match intent {
                        Intent::Out => written_only.push(place),
                        _ => visitor.place(place, Access::Lend(*intent)),
                    }
                }
                Argument::Value(value) | Argument::Pointee(value) => value.walk(visitor),
                Argument::Procedure(procedure) => visitor.procedure(procedure),
                Argument::Hollerith(_) | Argument::Omitted => {}
            }
        }
        for place in written_only {
            visitor.place(place, Access::Lend(Intent::Out));
        }
        if let Procedure::Dummy(_) = self.callee {
            visitor.procedure(&self.callee);
        }
        visitor.call(self);
    }
}

impl RuntimeCall {
    pub fn walk<'a>(&'a self, visitor: &mut impl Visitor<'a>) {
        self.all_operands()
            .for_each(|operand| operand.walk(visitor));
        visitor.runtime(self);
    }

    /// The operands of the call and of the methods chained to it.
    pub fn all_operands(&self) -> impl Iterator<Item = &Operand> {
        self.operands
            .iter()
            .chain(self.chain.iter().flat_map(|method| &method.1))
    }
}

impl Operand {
    pub fn walk<'a>(&'a self, visitor: &mut impl Visitor<'a>) {
        match self {
            Self::Value(value) => value.walk(visitor),
            Self::Update(place) => place.walk(Access::Lend(Intent::MaybeOut), visitor),
            Self::Outputs(items) => items.iter().for_each(|item| item.walk(false, visitor)),
            Self::Inputs(items) => items.iter().for_each(|item| item.walk(true, visitor)),
            Self::Slice(parts) | Self::Tuple(parts) => {
                parts.iter().for_each(|part| part.walk(visitor));
            }
            Self::Nested(call) => call
                .all_operands()
                .for_each(|operand| operand.walk(visitor)),
            Self::Format(_) | Self::Text(_) | Self::Path(_) => {}
        }
    }
}

impl Item {
    pub fn walk<'a>(&'a self, input: bool, visitor: &mut impl Visitor<'a>) {
        match self {
            // An error, the end of the file or a null value leaves an input item as it was.
            Self::Place(place) | Self::Tail(place) => {
                let access = if input {
                    Access::Lend(Intent::MaybeOut)
                } else {
                    Access::Read
                };
                place.walk(access, visitor);
            }
            Self::Value(value) => value.walk(visitor),
            Self::Wrapped(_, items) => items.iter().for_each(|item| item.walk(input, visitor)),
            Self::Loop(implied) => {
                implied.range.walk(visitor);
                let own = (!implied.escapes).then_some(implied.variable.var);
                if own.is_none() {
                    implied.variable.walk(Access::Write, visitor);
                }
                let mut inner = Hiding { own, visitor };
                implied
                    .items
                    .iter()
                    .for_each(|item| item.walk(input, &mut inner));
            }
        }
    }
}

/// Hides the variable of an implied DO that nothing outside the loop can see.
struct Hiding<'v, 'a> {
    own: Option<super::VarId>,
    visitor: &'v mut dyn Visitor<'a>,
}

impl<'a> Visitor<'a> for Hiding<'_, 'a> {
    fn place(&mut self, place: &'a Place, access: Access) {
        if Some(place.var) != self.own {
            self.visitor.place(place, access);
        }
    }
    fn call(&mut self, call: &'a Call) {
        self.visitor.call(call);
    }
    fn runtime(&mut self, call: &'a RuntimeCall) {
        self.visitor.runtime(call);
    }
    fn expr(&mut self, expr: &'a Expr) {
        self.visitor.expr(expr);
    }
    fn procedure(&mut self, procedure: &'a Procedure) {
        self.visitor.procedure(procedure);
    }
}

impl Range {
    pub fn walk<'a>(&'a self, visitor: &mut impl Visitor<'a>) {
        self.first.walk(visitor);
        self.last.walk(visitor);
        self.step.iter().for_each(|step| step.walk(visitor));
    }
}

impl Routine {
    pub fn walk_statement<'a>(&'a self, kind: &'a StatementKind, visitor: &mut impl Visitor<'a>) {
        match kind {
            StatementKind::Comment(_) => {}
            StatementKind::Assign(place, value) => {
                value.walk(visitor);
                place.walk(Access::Write, visitor);
            }
            StatementKind::Eval(call) => call.walk(visitor),
            StatementKind::StartLoop(id) => self.loops[id.0 as usize].range.walk(visitor),
        }
    }

    /// A return does not count as reading the result or the dummies.
    pub fn walk_exit<'a>(&'a self, exit: &'a Exit, visitor: &mut impl Visitor<'a>) {
        match exit {
            Exit::Goto(_) | Exit::Return(None) => {}
            Exit::Branch {
                condition: value, ..
            }
            | Exit::Sign { value, .. }
            | Exit::Switch {
                selector: value, ..
            }
            | Exit::Return(Some(value)) => value.walk(visitor),
            Exit::Loop { id, .. } => self.loops[id.0 as usize]
                .variable
                .walk(Access::Write, visitor),
            Exit::Halt(call) => call.walk(visitor),
        }
    }

    pub fn walk_block<'a>(&'a self, block: &'a super::Block, visitor: &mut impl Visitor<'a>) {
        for statement in &block.statements {
            self.walk_statement(&statement.kind, visitor);
        }
        self.walk_exit(&block.exit, visitor);
    }
}

struct Calls<F>(F);

impl<'a, F: FnMut(&'a Call)> Visitor<'a> for Calls<F> {
    fn call(&mut self, call: &'a Call) {
        self.0(call);
    }
}

/// A visitor that hands every call of a FORTRAN routine to a closure.
pub fn calls<'a>(each: impl FnMut(&'a Call)) -> impl Visitor<'a> {
    Calls(each)
}

impl Routine {
    /// Walks the bounds of the adjustable arrays, then every block.
    pub fn walk<'a>(&'a self, visitor: &mut impl Visitor<'a>) {
        self.walk_bounds(visitor);
        self.blocks
            .iter()
            .for_each(|block| self.walk_block(block, visitor));
    }

    /// Walks what is evaluated on entry to shape the dummy arrays.
    pub fn walk_bounds<'a>(&'a self, visitor: &mut impl Visitor<'a>) {
        for dimension in self
            .dummies
            .iter()
            .flat_map(|dummy| &self.variable(*dummy).dimensions)
        {
            dimension.lower.walk(visitor);
            dimension.upper.iter().for_each(|upper| upper.walk(visitor));
        }
    }
}
