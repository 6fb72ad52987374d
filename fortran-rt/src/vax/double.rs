//! D_floating and G_floating arithmetic, on 64-bit integers.
//!
//! Ties go away from zero, so a result cut short one bit beyond its last rounds correctly.

use std::hint::select_unpredictable;

use super::fault::{check_zero, division_by_zero, out_of_range};

const SIGN: u64 = 1 << 63;

/// The 64-bit format with this many significant bits.
pub(super) struct Double<const PRECISION: u32>;

impl<const PRECISION: u32> Double<PRECISION> {
    const EXCESS: i64 = 1 << (63 - PRECISION);
    const LEAST: u64 = 1 << (PRECISION - 1);

    #[inline(always)]
    fn exponent(bits: u64) -> i64 {
        (bits << 1 >> PRECISION) as i64
    }

    /// The fraction with its hidden bit at the top.
    #[inline(always)]
    fn significand(bits: u64) -> u64 {
        bits << (64 - PRECISION) | SIGN
    }

    /// Faults if either operand is reserved. One of them is known to have a zero exponent.
    #[cold]
    #[inline]
    #[track_caller]
    fn check_zeros(a: u64, b: u64) {
        let reserved = |bits| Self::exponent(bits) == 0 && bits & SIGN != 0;
        check_zero(reserved(a) || reserved(b));
    }

    #[inline(always)]
    #[track_caller]
    fn either_is_zero(a: u64, b: u64) -> bool {
        let zero = Self::exponent(a) == 0 || Self::exponent(b) == 0;
        if zero {
            Self::check_zeros(a, b);
        }
        zero
    }

    /// Rounds a significand that lacks `zeros` of being normalised.
    #[inline(always)]
    #[track_caller]
    fn round(sign: u64, exponent: i64, significand: u64, zeros: u32) -> u64 {
        let rounded = ((significand << zeros >> (63 - PRECISION)) + 1) >> 1;
        // The hidden bit, and any carry out of it, add themselves to the exponent.
        let below = exponent - i64::from(zeros) - 1;
        let magnitude = ((below as u64) << (PRECISION - 1)).wrapping_add(rounded);
        if (Self::LEAST..SIGN).contains(&magnitude) {
            sign & SIGN | magnitude
        } else {
            out_of_range(exponent > Self::EXCESS)
        }
    }

    /// Adds `a` to `b` with its sign changed by `flip`.
    #[inline(always)]
    #[track_caller]
    fn combine(a: u64, b: u64, flip: u64) -> u64 {
        let large = select_unpredictable(a << 1 < b << 1, b ^ flip, a);
        let small = a ^ b ^ flip ^ large;
        if Self::exponent(small) == 0 {
            Self::check_zeros(a, b);
            return if Self::exponent(large) == 0 { 0 } else { large };
        }
        let gap = (Self::exponent(large) - Self::exponent(small)).min(63);
        let opposite = (large ^ small) as i64 >> 63;
        let addend = ((Self::significand(small) >> 1) as i64 ^ opposite) - opposite;
        let sum = (Self::significand(large) >> 1).wrapping_add_signed(addend >> gap);
        if sum == 0 {
            return 0;
        }
        Self::round(large, Self::exponent(large) + 1, sum, sum.leading_zeros())
    }

    #[inline(always)]
    #[track_caller]
    pub(super) fn add(a: u64, b: u64) -> u64 {
        Self::combine(a, b, 0)
    }

    #[inline(always)]
    #[track_caller]
    pub(super) fn subtract(a: u64, b: u64) -> u64 {
        Self::combine(a, b, SIGN)
    }

    #[inline(always)]
    #[track_caller]
    pub(super) fn multiply(a: u64, b: u64) -> u64 {
        if Self::either_is_zero(a, b) {
            return 0;
        }
        let product = u128::from(Self::significand(a)) * u128::from(Self::significand(b));
        let high = (product >> 64) as u64;
        let exponent = Self::exponent(a) + Self::exponent(b) - Self::EXCESS;
        Self::round(a ^ b, exponent, high, (!high >> 63) as u32)
    }

    #[inline]
    #[track_caller]
    pub(super) fn divide(a: u64, b: u64) -> u64 {
        if Self::either_is_zero(a, b) {
            return if Self::exponent(b) == 0 {
                division_by_zero()
            } else {
                0
            };
        }
        let dividend = u128::from(Self::significand(a)) << 63;
        let quotient = (dividend / u128::from(Self::significand(b))) as u64;
        let exponent = Self::exponent(a) - Self::exponent(b) + Self::EXCESS + 1;
        Self::round(a ^ b, exponent, quotient, (!quotient >> 63) as u32)
    }
}
