//! Types and constant values.

pub use fortran_rt::number::{IntegerFormat, RealFormat};

/// The type of a scalar, or of the elements of an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    Integer(IntegerFormat),
    Real(RealFormat),
    Complex(RealFormat),
    /// A truth value of this many bytes. A LOGICAL whose other bits matter is an `Integer`.
    Logical(u8),
    /// `None` is a length known only at run time.
    Character(Option<u32>),
    Record(super::Record),
    /// The type of a subroutine call, and of a dummy procedure.
    Void,
}

impl Type {
    /// The size of one value, if it is known at translation time.
    pub fn size(self) -> Option<u64> {
        match self {
            Self::Integer(format) => Some(format.size() as u64),
            Self::Real(format) => Some(format.size() as u64),
            Self::Complex(format) => Some(2 * format.size() as u64),
            Self::Logical(size) => Some(size.into()),
            Self::Character(length) => length.map(u64::from),
            Self::Record(record) => Some(record.size),
            Self::Void => None,
        }
    }

    pub fn is_character(self) -> bool {
        matches!(self, Self::Character(_))
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Self::Integer(_))
    }

    pub fn is_logical(self) -> bool {
        matches!(self, Self::Logical(_))
    }
}

/// A real number, already rounded to its format.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Real {
    /// The representation that `fortran-rt` gives the value.
    pub bits: u128,
    /// The author's digits as a Rust literal (`0.5`, `-1.0e-3`), if they round to `bits`.
    pub spelling: Option<Box<str>>,
}

/// A value known at translation time. Its type is that of the expression or variable holding it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Integer(i64),
    Real(Real),
    Complex(Box<(Real, Real)>),
    Logical(bool),
    /// A character value, in the host's code on every target.
    Text(Vec<u8>),
    /// Text held in a number: in the host's code, no longer than the type, not yet blank-padded.
    Hollerith(Vec<u8>),
    /// A number that the author wrote as a bit pattern, in `fortran-rt`'s representation.
    Bits(u128),
    /// A record whose fields have the initial values of its structure.
    Record,
}
