//! A format specification after parsing.

use std::ops::Range;

/// The largest width, digit count, position or scale factor.
pub(crate) const WIDEST: i64 = 1_000_000;

/// How deeply groups may nest.
pub(crate) const DEEPEST: usize = 32;

/// Which descriptors exist beside the usual ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Standard,
    /// Adds `r`, `v`, `^l` and `a*`.
    Multics,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Specification {
    /// The text, up to the closing parenthesis.
    pub source: Vec<u8>,
    pub items: Vec<Item>,
    pub literals: Vec<Literal>,
    /// The item at which control resumes when the list outlasts the format.
    pub reversion: usize,
    pub list_directed: bool,
    pub has_dollar: bool,
    pub drops_line_numbers: bool,
    pub starts_with_s: bool,
}

/// Quoted or Hollerith text.
#[derive(Clone, Debug)]
pub(crate) struct Literal {
    pub text: Vec<u8>,
    /// Where it stands in the source, with its quotes or its count.
    pub source: Range<usize>,
    pub counted: bool,
}

/// A number in a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Count {
    Absent,
    Fixed(i32),
    /// The variable format expression with this index.
    Variable(u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Item {
    /// A descriptor that takes a list item, with its repeat count.
    Data(u32, Field),
    /// The same, where some of the numbers are variable.
    Variable {
        code: Code,
        repeat: Count,
        /// The `w`, `d` and `e` of `Ew.dEe`.
        sizes: [Count; 3],
    },
    Open {
        repeat: Count,
        close: usize,
    },
    Close,
    Literal(usize),
    Skip(Count),
    Right(Count),
    Left(Count),
    Tab(Count),
    Slash(Count),
    Scale(Count),
    Plus(bool),
    BlankZero(bool),
    Colon,
    Dollar,
}

/// The letters of a descriptor that takes a list item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Code {
    I,
    B,
    O,
    Z,
    F,
    E,
    Es,
    En,
    D,
    G,
    L,
    A,
    R,
    Q,
}

impl Code {
    /// The bits in one digit of B, O or Z.
    pub fn digit_bits(self) -> u32 {
        match self {
            Self::B => 1,
            Self::O => 3,
            _ => 4,
        }
    }
}

/// A descriptor that takes a list item, with its numbers known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    pub code: Code,
    pub width: Option<usize>,
    pub digits: Option<usize>,
    pub exponent: Option<usize>,
}

impl Field {
    pub const fn new(code: Code, width: usize, digits: usize, exponent: Option<usize>) -> Self {
        Self {
            code,
            width: Some(width),
            digits: Some(digits),
            exponent,
        }
    }

    /// The width for an integer or for bits of `size` bytes (VAX FORTRAN manual, 8.3.10).
    pub fn integer_width(self, size: usize) -> usize {
        self.width.unwrap_or(match size {
            0..=2 => 7,
            3..=4 => 12,
            5..=8 => 23,
            _ => 44,
        })
    }

    /// The field for a real of `size` bytes (VAX FORTRAN manual, 8.3.10).
    pub fn for_real(self, size: usize) -> Self {
        match (self.width, size) {
            (Some(_), _) => self,
            (None, 4) => Self::new(self.code, 15, 7, None),
            (None, 8) => Self::new(self.code, 25, 16, None),
            (None, _) => Self::new(self.code, 42, 33, Some(3)),
        }
    }
}

/// What P, SP and BZ have set.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Modes {
    pub scale: i32,
    pub plus: bool,
    pub blank_zero: bool,
}
