//! The structured form of a routine. Each node is one Rust statement, and means what that does.

use crate::diagnostic::Span;
use crate::ir::{Expr, Place, Range, RuntimeCall, SwitchKind, VarId};

/// The name of a loop or block, without its apostrophe.
pub type Label = String;

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub kind: NodeKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum NodeKind {
    Comment(String),
    Let {
        var: VarId,
        mutable: bool,
        value: Option<Expr>,
    },
    /// `let var = if ..` or `let var = match ..`, whose arms end in `Yield` or jump away.
    LetChoice {
        var: VarId,
        mutable: bool,
        choice: Box<Node>,
    },
    /// The value of an arm of a `LetChoice`.
    Yield(Expr),
    Assign(Place, Expr),
    /// Exchanges two scalars or elements of one type that is not text.
    Swap(Place, Place),
    Eval(Expr),
    /// An `otherwise` that is one `If` is written `else if`.
    If {
        condition: Expr,
        then: Vec<Node>,
        otherwise: Vec<Node>,
    },
    /// A three-way arithmetic IF. Two-way ones are `If`.
    Sign {
        value: Expr,
        negative: Vec<Node>,
        zero: Vec<Node>,
        positive: Vec<Node>,
    },
    /// `default` is `None` only if the arms cover every value that the selector can have.
    Match {
        selector: Expr,
        kind: SwitchKind,
        arms: Vec<Arm>,
        default: Option<Vec<Node>>,
    },
    Loop {
        label: Option<Label>,
        body: Vec<Node>,
    },
    While {
        label: Option<Label>,
        condition: Expr,
        body: Vec<Node>,
    },
    /// Binds `var` afresh for the body, which never writes it. `None` is `_`.
    For {
        label: Option<Label>,
        var: Option<VarId>,
        range: Range,
        /// The variable takes every value that the trips step over, not only the first of each.
        rerolled: bool,
        body: Vec<Node>,
    },
    Block {
        label: Label,
        body: Vec<Node>,
    },
    Break(Option<Label>),
    Continue(Option<Label>),
    /// With the function's value, or the number of an alternate return.
    ///
    /// A function whose result is a `Binding::Local` always gives its value here. Any other
    /// routine also returns by running off the end of its tree.
    Return(Option<Expr>),
    Halt(RuntimeCall),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    /// In rising order.
    pub values: Vec<i64>,
    pub body: Vec<Node>,
}
