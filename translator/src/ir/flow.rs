//! The flow graph of a routine.

use super::{Expr, Intrinsic, Place, RuntimeCall, Type};
use crate::diagnostic::Span;

/// An index into `Routine::blocks`. Block 0 is the entry, and blocks are in source order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BlockId(pub u32);

/// An index into `Routine::loops`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LoopId(pub u32);

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    /// The statement number that it starts at.
    pub label: Option<u32>,
    pub statements: Vec<Statement>,
    pub exit: Exit,
    /// The statement that `exit` comes from.
    pub exit_span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StatementKind {
    /// One line of comment, without its marker, just before the statement that it preceded.
    Comment(String),
    /// The value has the type of the place; character values may differ in length.
    Assign(Place, Expr),
    /// Evaluates a call and drops any value.
    Eval(Expr),
    /// Evaluates a loop's range. It is the last statement of a block that goes to the loop's head.
    StartLoop(LoopId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Exit {
    Goto(BlockId),
    Branch {
        condition: Expr,
        then: BlockId,
        otherwise: BlockId,
    },
    /// An arithmetic IF. NaN goes to `positive`.
    Sign {
        value: Expr,
        negative: BlockId,
        zero: BlockId,
        positive: BlockId,
    },
    Switch {
        selector: Expr,
        kind: SwitchKind,
        cases: Vec<(i64, BlockId)>,
        default: BlockId,
    },
    /// The head of a DO loop, in a block of its own that the end of the body goes back to.
    ///
    /// Gives the variable its next value, then goes to `body`, or to `done` if no trips remain.
    Loop {
        id: LoopId,
        body: BlockId,
        done: BlockId,
    },
    /// RETURN or the END of any unit, with the number of an alternate return.
    Return(Option<Expr>),
    /// Ends the run with the runtime's `Error` that this call gives: STOP, or a fault.
    Halt(RuntimeCall),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SwitchKind {
    /// A computed GO TO, or a choice by an I/O status.
    Computed,
    /// An assigned GO TO or format: the selector is a variable holding a statement number.
    Assigned,
    /// The selector is a call with alternate returns.
    AlternateReturn,
    /// The selector is the dummy that tells which ENTRY was called.
    Entry,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DoLoop {
    /// A scalar.
    pub variable: Place,
    pub ty: Type,
    pub range: Range,
    /// What shortens the sum of the variable and the step, where sums are wider than variables.
    pub store: Option<Intrinsic>,
    /// The statement number of the terminal statement.
    pub label: Option<u32>,
}

/// The parameters of a DO loop, in the type of its variable. They are evaluated once.
#[derive(Clone, Debug, PartialEq)]
pub struct Range {
    pub first: Expr,
    pub last: Expr,
    pub step: Option<Expr>,
}

impl BlockId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Exit {
    /// The blocks that may come next, with repeats.
    pub fn successors(&self) -> Vec<BlockId> {
        match self {
            Self::Goto(next) => vec![*next],
            Self::Branch {
                then, otherwise, ..
            } => vec![*then, *otherwise],
            Self::Sign {
                negative,
                zero,
                positive,
                ..
            } => vec![*negative, *zero, *positive],
            Self::Switch { cases, default, .. } => {
                cases.iter().map(|case| case.1).chain([*default]).collect()
            }
            Self::Loop { body, done, .. } => vec![*body, *done],
            Self::Return(_) | Self::Halt(_) => Vec::new(),
        }
    }
}
