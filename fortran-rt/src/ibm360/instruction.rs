//! The floating-point instructions of System/360, on the bits of registers.
//!
//! A short operand is the high half of a register whose low half is zero.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

pub use super::extended::{add_extended, multiply_extended, round_extended};
pub use crate::number::emulated::Condition;

pub const SIGN: u64 = 1 << 63;
pub(super) const FRACTION: u64 = (1 << 56) - 1;

/// The number of hexadecimal digits in a fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    Short = 6,
    Long = 14,
}

impl Length {
    /// Clears the digits that a fraction of this length lacks.
    #[inline(always)]
    pub(super) fn cut(self, bits: u64) -> u64 {
        bits & u64::MAX << (56 - 4 * self as u32)
    }
}

/// The interruptions that the program mask enables. Without its own, each case gives a true zero.
#[derive(Clone, Copy, Debug)]
pub struct Mask {
    pub underflow: bool,
    pub significance: bool,
}

#[inline(always)]
pub(super) fn characteristic(bits: u64) -> i32 {
    (bits >> 56) as i32 & 0x7F
}

/// Puts a result together. A characteristic out of range wraps.
#[inline(always)]
pub(super) fn finish(
    sign: u64,
    characteristic: i32,
    fraction: u64,
    mask: Mask,
) -> (u64, Condition) {
    let bits = |characteristic: i32| sign & SIGN | (characteristic as u64) << 56 | fraction;
    match characteristic {
        0..128 => (bits(characteristic), Condition::Ok),
        128.. => (bits(characteristic & 0x7F), Condition::Overflow),
        _ if mask.underflow => (bits(characteristic & 0x7F), Condition::Underflow),
        _ => (0, Condition::Ok),
    }
}

/// The operand with the larger characteristic, and the sum of the fractions with one guard digit,
/// taking that operand's sign for plus.
#[inline(always)]
fn intermediate_sum(a: u64, b: u64, length: Length) -> (u64, i64) {
    let large = select_unpredictable(a << 1 < b << 1, b, a);
    let small = a ^ b ^ large;
    let gap = ((large >> 54 & 0x1FC) - (small >> 54 & 0x1FC)).min(60);
    let aligned = length.cut(small << 8 >> 4 >> gap) as i64;
    let opposite = (a ^ b) as i64 >> 63;
    (
        large,
        (large << 8 >> 4) as i64 - opposite + (aligned ^ opposite),
    )
}

/// AE and AD. Subtraction is the same with the sign of `b` inverted.
#[inline(always)]
pub fn add(a: u64, b: u64, length: Length, mask: Mask) -> (u64, Condition) {
    let (large, sum) = intermediate_sum(a, b, length);
    if sum <= 0 {
        return add_unusual(large, sum, length, mask);
    }
    let zeros = sum.leading_zeros() & !3;
    let fraction = length.cut((sum as u64) << zeros >> 8);
    // A characteristic that leaves its range changes the sign.
    let bits = (large & !FRACTION).wrapping_add(((4 - i64::from(zeros)) << 54) as u64) | fraction;
    if (bits ^ large) & SIGN == 0 {
        (bits, Condition::Ok)
    } else {
        add_unusual(large, sum, length, mask)
    }
}

/// Finishes a sum that is zero, is out of range, or has the sign of the smaller characteristic.
#[cold]
#[inline]
fn add_unusual(large: u64, sum: i64, length: Length, mask: Mask) -> (u64, Condition) {
    let magnitude = sum.unsigned_abs();
    match magnitude {
        0 if mask.significance => (large & !(SIGN | FRACTION), Condition::Significance),
        0 => (0, Condition::Ok),
        _ => {
            let zeros = magnitude.leading_zeros() / 4;
            let fraction = length.cut(magnitude << (4 * zeros) >> 8);
            finish(
                large ^ sum as u64,
                characteristic(large) + 1 - zeros as i32,
                fraction,
                mask,
            )
        }
    }
}

/// CE and CD.
#[inline(always)]
pub fn compare(a: u64, b: u64, length: Length) -> Ordering {
    let (large, difference) = intermediate_sum(a, b ^ SIGN, length);
    let sign = large as i64 >> 63;
    (difference ^ sign).cmp(&sign)
}

/// The characteristic and the fraction, its first non-zero digit at the top of 64 bits.
#[inline(always)]
fn normalise(bits: u64) -> Option<(i32, u64)> {
    let fraction = bits << 8;
    if fraction >> 60 != 0 {
        return Some((characteristic(bits), fraction));
    }
    let zeros = std::num::NonZero::new(fraction)?.leading_zeros() / 4;
    Some((characteristic(bits) - zeros as i32, fraction << (4 * zeros)))
}

/// ME and MD. Both give a long result.
#[inline(always)]
pub fn multiply(a: u64, b: u64, length: Length, mask: Mask) -> (u64, Condition) {
    let product = match length {
        Length::Short => (a << 8 >> 32) * (b << 8 >> 32),
        Length::Long => high_product(a << 8, b << 8),
    };
    if product >> 56 == 0 {
        return multiply_unnormalised(a, b, mask);
    }
    finish_product(a ^ b, characteristic(a) + characteristic(b), product, mask)
}

#[cold]
#[inline]
fn multiply_unnormalised(a: u64, b: u64, mask: Mask) -> (u64, Condition) {
    match normalise(a).zip(normalise(b)) {
        Some(((ca, fa), (cb, fb))) => finish_product(a ^ b, ca + cb, high_product(fa, fb), mask),
        None => (0, Condition::Ok),
    }
}

#[inline(always)]
fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// Normalises a product that has at most one leading zero digit.
#[inline(always)]
fn finish_product(sign: u64, characteristics: i32, product: u64, mask: Mask) -> (u64, Condition) {
    let short = product >> 60 == 0;
    let fraction = select_unpredictable(short, product >> 4, product >> 8);
    finish(
        sign,
        characteristics - 64 - i32::from(short),
        fraction,
        mask,
    )
}

/// DE and DD.
#[inline(always)]
pub fn divide(a: u64, b: u64, length: Length, mask: Mask) -> (u64, Condition) {
    let Some((cb, fb)) = normalise(b) else {
        return (a, Condition::Divide);
    };
    let Some((ca, fa)) = normalise(a) else {
        return (0, Condition::Ok);
    };
    let carry = i32::from(fa >= fb);
    let fraction = match length {
        Length::Short => ((fa >> (16 + 4 * carry)) / (fb >> 40)) << 32,
        Length::Long => ((u128::from(fa >> (4 * carry)) << 56) / u128::from(fb)) as u64,
    };
    finish(a ^ b, ca - cb + 64 + carry, fraction, mask)
}

/// Adds `increment` to a fraction and cuts it to `length`, without normalising.
pub(super) fn round_by(bits: u64, increment: u64, length: Length) -> (u64, Condition) {
    let sum = (bits & FRACTION) + increment;
    let carry = (sum >> 56) as i32;
    let mask = Mask {
        underflow: false,
        significance: false,
    };
    finish(
        bits,
        characteristic(bits) + carry,
        length.cut(sum >> (4 * carry)),
        mask,
    )
}

/// LRER.
pub fn round_long(bits: u64) -> (u64, Condition) {
    round_by(bits, 1 << 31, Length::Short)
}
