//! Expressions. Every conversion is explicit, so both operands of an operator have one type.

use super::{ConstantId, IntegerFormat, RuntimeCall, Type, Value, VarId};
use crate::diagnostic::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Value(Value),
    /// A PARAMETER.
    Constant(ConstantId),
    /// A scalar variable, an array element or a substring; never a whole array.
    Place(Place),
    Negate(Box<Expr>),
    /// Logical negation, or the complement of an integer.
    Not(Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// Character operands may differ in length.
    Compare(Relation, Box<Expr>, Box<Expr>),
    /// Conversion between numeric types, as assignment does it.
    Convert(Box<Expr>),
    Concat(Vec<Expr>),
    /// A function of its arguments alone.
    Intrinsic(Intrinsic, Vec<Expr>),
    /// A call of a FORTRAN routine. With alternate returns it gives the one taken, or 0.
    Call(Box<Call>),
    Runtime(Box<RuntimeCall>),
    /// The address of a variable, an element or an array, as an integer.
    Address(Place),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// The remainder with the sign of the dividend: MOD.
    Remainder,
    /// Short-circuit on logicals, bitwise on integers.
    And,
    /// Short-circuit on logicals, bitwise on integers.
    Or,
    /// `And` of logicals that evaluates its right operand whatever its left one is.
    Both,
    /// `Or` of logicals that evaluates its right operand whatever its left one is.
    Either,
    /// On integers only; .EQV. and .NEQV. of logicals are comparisons.
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    GreaterOrEqual,
    Greater,
}

/// A pure function that Rust or the runtime's prelude provides, by its Rust name.
///
/// Character arguments are passed as text, all others by value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intrinsic {
    /// `first.name(rest)`.
    Method(&'static str),
    /// `name(arguments)`, whose result type follows from its name or its arguments.
    Function(&'static str),
    /// `name::<Result>(arguments)`.
    Typed(&'static str),
    /// `only.name`.
    Field(&'static str),
    /// The length of a character value.
    Length,
}

/// A variable, or a part of one.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub var: VarId,
    /// One default integer for each dimension; none for a scalar or a whole array.
    pub subscripts: Vec<Expr>,
    pub substring: Option<Box<Substring>>,
    /// The way to `var`, if that is a field.
    pub record: Option<Box<super::Selection>>,
}

/// Character positions, counted from 1. A missing one is the end of the string on that side.
#[derive(Clone, Debug, PartialEq)]
pub struct Substring {
    pub first: Option<Expr>,
    pub last: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub callee: Procedure,
    pub arguments: Vec<Argument>,
    /// The type that the caller expects of a function; `Void` for a subroutine.
    pub result: Type,
    /// How many alternate-return labels the caller gave. They are not among `arguments`.
    pub alternate_returns: u32,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Procedure {
    /// A routine, by its `Routine::name`. It may be defined in any file, or in none.
    Named(String),
    Dummy(VarId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// A variable, element, substring or whole array, passed by reference.
    Place(Place, Intent),
    /// A constant or an expression. Whatever the callee stores in it is dropped.
    Value(Expr),
    /// Text with no type of its own, in the host's code. It takes the type of the dummy.
    Hollerith(Vec<u8>),
    Procedure(Procedure),
    /// The storage at this integer address.
    Pointee(Expr),
    Omitted,
}

/// What a callee does with an argument. Analysis narrows it from `InOut`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intent {
    /// Never written.
    In,
    /// Always written, and never read before that.
    Out,
    /// Perhaps written, and never read before that.
    MaybeOut,
    InOut,
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type) -> Self {
        Self { kind, ty }
    }

    pub fn integer(value: i64, format: IntegerFormat) -> Self {
        Self::new(
            ExprKind::Value(Value::Integer(value)),
            Type::Integer(format),
        )
    }

    pub fn variable(var: VarId, ty: Type) -> Self {
        Self::new(ExprKind::Place(Place::whole(var)), ty)
    }

    pub fn binary(op: BinaryOp, left: Self, right: Self) -> Self {
        let ty = left.ty;
        Self::new(ExprKind::Binary(op, Box::new(left), Box::new(right)), ty)
    }

    pub fn compare(relation: Relation, left: Self, right: Self) -> Self {
        Self::new(
            ExprKind::Compare(relation, Box::new(left), Box::new(right)),
            Type::Logical(4),
        )
    }

    /// The value of an integer literal.
    pub fn as_integer(&self) -> Option<i64> {
        match self.kind {
            ExprKind::Value(Value::Integer(value)) => Some(value),
            _ => None,
        }
    }

    /// The variable, if the expression is nothing but one.
    pub fn as_variable(&self) -> Option<VarId> {
        match &self.kind {
            ExprKind::Place(place) if place.is_whole() => Some(place.var),
            _ => None,
        }
    }
}

impl Place {
    pub fn whole(var: VarId) -> Self {
        Self {
            var,
            subscripts: Vec::new(),
            substring: None,
            record: None,
        }
    }

    pub fn element(var: VarId, subscripts: Vec<Expr>) -> Self {
        Self {
            var,
            subscripts,
            substring: None,
            record: None,
        }
    }

    pub fn is_whole(&self) -> bool {
        self.subscripts.is_empty() && self.substring.is_none() && self.record.is_none()
    }
}

impl Relation {
    /// Whether it holds of two values in this order.
    pub fn holds(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::GreaterOrEqual => order.is_ge(),
            Self::Greater => order.is_gt(),
        }
    }
}
