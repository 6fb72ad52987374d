//! The field and shift functions of Multics FORTRAN, which number bits from the left.

use super::Int36;
use crate::number::{Integer, ibits, ishftc, mvbits, shifta, shiftl, shiftr};

/// The position, counted from the right, of the last bit of a field.
#[inline]
fn last_bit(first: impl Integer, count: impl Integer) -> i64 {
    36_i64
        .saturating_sub(first.to_i64())
        .saturating_sub(count.to_i64())
}

/// FLD: the `count` bits of `word` from bit `first`, right-justified.
#[inline]
pub fn fld(first: impl Integer, count: impl Integer, word: Int36) -> Int36 {
    ibits(word, last_bit(first, count), count)
}

/// What assigning `value` to FLD leaves in `word`.
#[inline]
#[must_use]
pub fn with_fld(first: impl Integer, count: impl Integer, word: Int36, value: Int36) -> Int36 {
    mvbits(value, 0, count, word, last_bit(first, count))
}

/// ILS: shifts left.
#[inline]
pub fn ils(word: Int36, count: impl Integer) -> Int36 {
    shiftl(word, count)
}

/// IRS: shifts right, keeping the sign.
#[inline]
pub fn irs(word: Int36, count: impl Integer) -> Int36 {
    shifta(word, count)
}

/// IRL: shifts right, bringing in zeros.
#[inline]
pub fn irl(word: Int36, count: impl Integer) -> Int36 {
    shiftr(word, count)
}

/// ILR: rotates left.
#[inline]
pub fn ilr(word: Int36, count: impl Integer) -> Int36 {
    ishftc(word, count, 36)
}
