//! The floating-point instructions of System/360, on the bits of registers.
//!
//! A short operand is the high half of a register whose low half is zero.

use std::cmp::Ordering;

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

/// The larger characteristic, and both signed fractions aligned to it with one guard digit.
#[inline(always)]
fn align(a: u64, b: u64, length: Length) -> (i32, i64, i64) {
    let larger = characteristic(a).max(characteristic(b));
    let aligned = |x: u64| {
        let digits = (larger - characteristic(x)).min(15);
        let magnitude = length.cut((x & FRACTION) << 4 >> (4 * digits)) as i64;
        let sign = x as i64 >> 63;
        (magnitude ^ sign) - sign
    };
    (larger, aligned(a), aligned(b))
}

/// AE and AD. Subtraction is the same with the sign of `b` inverted.
#[inline(always)]
pub fn add(a: u64, b: u64, length: Length, mask: Mask) -> (u64, Condition) {
    let (larger, a, b) = align(a, b, length);
    let sum = a + b;
    let magnitude = sum.unsigned_abs();
    if magnitude == 0 {
        return match mask.significance {
            true => ((larger as u64) << 56, Condition::Significance),
            false => (0, Condition::Ok),
        };
    }
    let zeros = magnitude.leading_zeros() / 4;
    let fraction = length.cut(magnitude << (4 * zeros) >> 8);
    finish(sum as u64, larger + 1 - zeros as i32, fraction, mask)
}

/// CE and CD.
#[inline(always)]
pub fn compare(a: u64, b: u64, length: Length) -> Ordering {
    let (_, a, b) = align(a, b, length);
    a.cmp(&b)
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
    let (Some((ca, fa)), Some((cb, fb))) = (normalise(a), normalise(b)) else {
        return (0, Condition::Ok);
    };
    let product = match length {
        Length::Short => (fa >> 32) * (fb >> 32),
        Length::Long => ((u128::from(fa) * u128::from(fb)) >> 64) as u64,
    };
    let zeros = i32::from(product >> 60 == 0);
    finish(
        a ^ b,
        ca + cb - 64 - zeros,
        product >> (8 - 4 * zeros),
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
