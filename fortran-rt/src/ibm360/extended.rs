//! The extended-precision instructions, on pairs of registers that hold 28 digits.

use super::instruction::{
    Condition, FRACTION, Length, Mask, SIGN, characteristic, finish, round_by,
};
use crate::number::wide::full_product;

/// The high register, and all 28 digits.
fn split(bits: u128) -> (u64, u128) {
    let high = (bits >> 64) as u64;
    (
        high,
        u128::from(high & FRACTION) << 56 | bits & u128::from(FRACTION),
    )
}

/// Adds the low register, which repeats the sign and has a characteristic 14 less.
fn join((high, condition): (u64, Condition), low_digits: u64) -> (u128, Condition) {
    if high == 0 && condition == Condition::Ok {
        return (0, condition);
    }
    let low = high & SIGN | ((characteristic(high) - 14) as u64 & 0x7F) << 56 | low_digits;
    (u128::from(high) << 64 | u128::from(low), condition)
}

/// Normalises and cuts a result whose point stands before the top of `digits`.
fn normalise(sign: u64, characteristic: i32, digits: u128, mask: Mask) -> (u128, Condition) {
    let zeros = digits.leading_zeros() / 4;
    let fraction = digits << (4 * zeros) >> 16;
    let high = finish(
        sign,
        characteristic - zeros as i32,
        (fraction >> 56) as u64,
        mask,
    );
    join(high, fraction as u64 & FRACTION)
}

/// AXR. Subtraction is the same with the sign of `b` inverted.
pub fn add_extended(a: u128, b: u128, mask: Mask) -> (u128, Condition) {
    let (a, b) = (split(a), split(b));
    let larger = characteristic(a.0).max(characteristic(b.0));
    let aligned = |(high, fraction): (u64, u128)| {
        let digits = (larger - characteristic(high)).min(31);
        let magnitude = (fraction << 4 >> (4 * digits)) as i128;
        if high & SIGN == 0 {
            magnitude
        } else {
            -magnitude
        }
    };
    match aligned(a) + aligned(b) {
        0 if mask.significance => join(((larger as u64) << 56, Condition::Significance), 0),
        0 => (0, Condition::Ok),
        sum => normalise((sum >> 64) as u64, larger + 3, sum.unsigned_abs(), mask),
    }
}

/// MXR.
pub fn multiply_extended(a: u128, b: u128, mask: Mask) -> (u128, Condition) {
    let (a, b) = (split(a), split(b));
    if a.1 == 0 || b.1 == 0 {
        return (0, Condition::Ok);
    }
    let [(ca, fa), (cb, fb)] = [a, b].map(|(high, fraction)| {
        let zeros = fraction.leading_zeros() / 4;
        (
            characteristic(high) + 4 - zeros as i32,
            fraction << (4 * zeros),
        )
    });
    normalise(a.0 ^ b.0, ca + cb - 64, full_product(fa, fb).0, mask)
}

/// LRDR.
pub fn round_extended(bits: u128) -> (u64, Condition) {
    round_by((bits >> 64) as u64, (bits >> 55) as u64 & 1, Length::Long)
}
