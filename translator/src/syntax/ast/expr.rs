//! Expressions, constants and the lists that DATA and I/O statements share.

use super::{Label, Name};
use crate::diagnostic::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// Never negative. It saturates, so the range is still to be checked. The PDP-11's `"177`
    /// is one of these.
    Integer(u64),
    Real(RealLiteral),
    /// `(re, im)`. Each part is any expression, for semantics to check.
    Complex(Box<Expr>, Box<Expr>),
    Logical(bool),
    /// A quoted constant. Text outside ASCII is in UTF-8.
    Character(Vec<u8>),
    /// `nH...`. Text outside ASCII is in UTF-8, so there may be more than n bytes.
    Hollerith(Vec<u8>),
    /// A typeless bit pattern: `'FF'X`, `Z'FF'`, `'17'O`, `B'1'`, and in DATA `ZFF` and `o17`.
    Bits(BitsLiteral),
    /// `nR...`: the characters, in upper case and all in the Radix-50 set.
    Radix50(Vec<u8>),
    Reference(Reference),
    /// `'TEXT'(I:J)`
    ConstantSubstring(Vec<u8>, Box<Substring>),
    /// `%LOC(x)`
    Location(Box<Expr>),
    Parenthesized(Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
}

/// An unsigned real constant, with its digits as written. `whole` or `fraction` may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RealLiteral {
    pub whole: String,
    pub fraction: String,
    /// The power of ten saturates.
    pub exponent: Option<(ExponentLetter, i32)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExponentLetter {
    E,
    D,
    Q,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitsLiteral {
    pub value: u128,
    /// 2, 8 or 16.
    pub radix: u32,
    /// How many digits were written, leading zeros included.
    pub digits: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Concatenate,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    And,
    Or,
    Eqv,
    /// `.NEQV.` or `.XOR.`
    Neqv,
}

/// A name and what follows it: `X`, `F(A, B)`, `C(I)(1:2)`, `R.F(I).G`.
#[derive(Clone, Debug, PartialEq)]
pub struct Reference {
    pub name: Name,
    pub suffixes: Vec<Suffix>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Suffix {
    /// Subscripts or actual arguments; none for `F()`.
    Arguments(Vec<Argument>),
    Substring(Box<Substring>),
    Field(Name),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Substring {
    pub first: Option<Expr>,
    pub last: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Expr(Expr),
    /// An alternate return: `*10`, `&10` or `$10`.
    Label(Label),
    /// Nothing between two commas.
    Omitted(Span),
    /// `%VAL(x)`, `%REF(x)` or `%DESCR(x)`.
    Passed(Mechanism, Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mechanism {
    Value,
    Reference,
    Descriptor,
}

/// An item of an I/O list or of the names in DATA. Redundant parentheses around several are gone.
#[derive(Clone, Debug, PartialEq)]
pub enum ListItem {
    Expr(Expr),
    ImpliedDo(Box<ImpliedDo>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ImpliedDo {
    pub items: Vec<ListItem>,
    pub range: DoRange,
    pub span: Span,
}

/// `variable = first, last [, step]`
#[derive(Clone, Debug, PartialEq)]
pub struct DoRange {
    pub variable: Name,
    pub first: Expr,
    pub last: Expr,
    pub step: Option<Expr>,
}

impl Expr {
    /// The name, if the expression is nothing more than one.
    pub fn as_name(&self) -> Option<&Name> {
        match &self.kind {
            ExprKind::Reference(reference) if reference.suffixes.is_empty() => {
                Some(&reference.name)
            }
            _ => None,
        }
    }
}

impl Argument {
    pub fn span(&self) -> Span {
        match self {
            Self::Expr(expr) | Self::Passed(_, expr) => expr.span,
            Self::Label(label) => label.span,
            Self::Omitted(span) => *span,
        }
    }
}

impl From<Name> for Expr {
    fn from(name: Name) -> Self {
        let span = name.span;
        let kind = ExprKind::Reference(Reference {
            name,
            suffixes: Vec::new(),
            span,
        });
        Self { kind, span }
    }
}
