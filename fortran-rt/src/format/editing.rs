//! The ways in which libraries differ in editing one field.

use crate::number::decimal::Ties;

#[derive(Clone, Copy)]
pub(crate) struct Editing {
    pub ties: Ties,
    /// The sign of an exponent that is not negative.
    pub exponent_plus: u8,
    pub letter: Letter,
    /// Whether a negative number that rounds to zero keeps its sign.
    pub minus_zero: bool,
    /// Whether an exact zero is `0.0` and blanks.
    pub bare_zero: bool,
    /// Whether a column for the sign comes before the zero in front of an E field's point.
    pub sign_column: bool,
    /// Whether a number too large for F is written as by E.
    pub fixed_falls_back: bool,
    pub general_zero_is_fixed: bool,
    /// Whether G writes a zero before the point in its F form.
    pub general_leading_zero: bool,
    /// Whether a scale factor that E cannot use is an error, rather than asterisks.
    pub bad_scale_fails: bool,
    /// Whether Z and O show leading zeros, and drop digits that do not fit.
    pub all_bits: bool,
    pub bit_sign: BitSign,
    /// Whether an integer too large for its item keeps its low bits.
    pub integers_wrap: bool,
    /// Whether a number may not end with a sign or an exponent's letter.
    pub dangling_fails: bool,
    pub out_of_range: OutOfRange,
    pub logical_input: LogicalInput,
}

/// What chooses between E and D before an exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Letter {
    Descriptor,
    SizeUnderG,
    Size,
}

/// What a minus sign does in a Z or O field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BitSign {
    Negates,
    SetsTopBit,
    Refused,
}

/// What becomes of a real that is too large for its item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OutOfRange {
    /// Infinity, or the largest number.
    Nearest,
    Zero,
    Fails,
}

/// How an L field is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LogicalInput {
    Standard,
    BlankIsFalse,
    OtherIsFalse,
    /// The first T or F anywhere decides, and neither means false.
    FirstLetter,
}
