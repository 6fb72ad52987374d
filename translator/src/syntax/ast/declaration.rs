//! The parts of headers and specification statements.

use super::{Expr, ListItem, Name, Reference};
use crate::diagnostic::Span;

/// A FUNCTION, SUBROUTINE or ENTRY statement.
#[derive(Clone, Debug, PartialEq)]
pub struct Header {
    pub name: Name,
    /// A function's type. The length of `REAL FUNCTION F*8(X)` has been moved here.
    pub ty: Option<TypeSpec>,
    pub dummies: Vec<Dummy>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dummy {
    Name(Name),
    /// `/X/`
    ByLocation(Name),
    /// `*`
    AlternateReturn(Span),
}

#[derive(Clone, Debug, PartialEq)]
pub struct TypeSpec {
    pub base: BaseType,
    pub length: Option<Length>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BaseType {
    Integer,
    Real,
    DoublePrecision,
    Complex,
    DoubleComplex,
    Logical,
    Character,
    Byte,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Length {
    /// `*8`, `*(N)` or `CHARACTER(LEN=N)`.
    Given(Expr),
    /// `*(*)`
    Assumed,
    /// `REAL(8)` or `REAL(KIND=8)`: the size in bytes, of one part for COMPLEX.
    Kind(Expr),
}

/// A type statement. A DIMENSION attribute has been copied to each name without bounds.
#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub ty: TypeSpec,
    pub attributes: Vec<Attribute>,
    pub entities: Vec<Entity>,
}

/// What stands before `::`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    /// Every entity has an `Initial::Expr`.
    Parameter,
    Save,
    External,
    Intrinsic,
}

/// A name being declared. Only a type statement gives a length or initial values.
#[derive(Clone, Debug, PartialEq)]
pub struct Entity {
    /// `%FILL` for an unnamed field.
    pub name: Name,
    /// Empty for a scalar.
    pub bounds: Vec<Bounds>,
    pub length: Option<Length>,
    pub initial: Option<Initial>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bounds {
    pub lower: Option<Expr>,
    /// `None` is `*`.
    pub upper: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Initial {
    /// `/1, 3*0/`, or `= (/ 1, 2 /)`. On Multics it also covers the names since the last list.
    Values(Vec<DataValue>),
    /// `= 1` after `::`, which fills a whole array.
    Expr(Expr),
}

/// `objects / values /`
#[derive(Clone, Debug, PartialEq)]
pub struct DataSet {
    pub objects: Vec<ListItem>,
    pub values: Vec<DataValue>,
    pub span: Span,
}

/// `[repeat *] value`. The repeat is an integer or a name; the value is a constant or a name,
/// perhaps signed. `T` and `F` have become logical constants in the dialects that allow them.
#[derive(Clone, Debug, PartialEq)]
pub struct DataValue {
    pub repeat: Option<Expr>,
    pub value: Expr,
}

/// `type (A-H, O-Z)`
#[derive(Clone, Debug, PartialEq)]
pub struct ImplicitRule {
    pub ty: TypeSpec,
    /// Every letter of the ranges, in the case that names have; `$` can be one.
    pub letters: Vec<u8>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct CommonGroup {
    /// `None` is blank COMMON.
    pub block: Option<Name>,
    pub members: Vec<Entity>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct EquivalenceSet {
    pub members: Vec<Reference>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NamelistGroup {
    pub name: Name,
    pub members: Vec<Name>,
}

/// An item of SAVE or VOLATILE.
#[derive(Clone, Debug, PartialEq)]
pub enum StorageName {
    Variable(Name),
    Common(Name),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ExternalName {
    pub name: Name,
    /// `*name`: the user's routine, even where EXTERNAL would select the library's.
    pub starred: bool,
    /// `name(descriptors)`: a Multics routine that takes any arguments.
    pub descriptors: bool,
}

/// `/structure/ a, b(n)` in a RECORD statement.
#[derive(Clone, Debug, PartialEq)]
pub struct RecordGroup {
    pub structure: Name,
    pub records: Vec<Entity>,
}
