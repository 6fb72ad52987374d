//! Calls of the run-time library: I/O statements, STOP and PAUSE, and system routines.
//!
//! Semantics spells these out in the runtime's own terms, so that a new statement or keyword
//! needs nothing from the later stages but what they know of operands.

use super::{Expr, FormatId, Place, Range, Type};

/// `name(operands)` or `io.name(operands)`, followed by `.method(operands)` for each of `chain`.
#[derive(Clone, Debug, PartialEq)]
pub struct RuntimeCall {
    /// Whether it is a method of the program's `Io`.
    pub on_io: bool,
    /// A method name, or a path from the runtime's prelude such as `Open::unit`.
    pub name: &'static str,
    pub operands: Vec<Operand>,
    pub chain: Vec<(&'static str, Vec<Operand>)>,
    /// Whether the whole gives a `Result`, whose error ends the run.
    pub fallible: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Operand {
    /// A number or truth value by value; a character value as text.
    Value(Expr),
    /// `&mut` of a scalar that is not of character type. It may keep its value.
    Update(Place),
    /// Items that the runtime reads.
    Outputs(Vec<Item>),
    /// Items that the runtime may store into.
    Inputs(Vec<Item>),
    /// The text of a FORMAT statement.
    Format(FormatId),
    /// A `&str` literal.
    Text(String),
    /// A path from the runtime's prelude, such as `List`.
    Path(&'static str),
    /// `&[a, b]`.
    Slice(Vec<Operand>),
    /// `(a, b)`.
    Tuple(Vec<Operand>),
    /// A description built in place, such as the specifiers of OPEN. Never fallible or on `Io`.
    Nested(RuntimeCall),
}

/// An item of an input or output list.
#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// A variable, element, substring or whole array.
    Place(Place),
    /// An array from this element, or from its start, to the end of its storage.
    Tail(Place),
    /// An expression; for output only.
    Value(Expr),
    /// An implied DO. Its variable is a scalar.
    Loop(Box<ImpliedDo>),
    /// `name(items)`: items that the runtime treats in a special way.
    Wrapped(&'static str, Vec<Item>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ImpliedDo {
    pub variable: Place,
    pub ty: Type,
    pub range: Range,
    pub items: Vec<Item>,
    /// Whether anything outside the loop can see the variable. Structuring clears it.
    pub escapes: bool,
}
