//! F_floating arithmetic, on the host's `f64`.
//!
//! A product of two 24-bit numbers is exact in 53 bits. A sum or quotient that is not exact lies
//! too far from any 25-bit tie for the host's rounding to reach one, so rounding again is right.

use super::fault::{check_zero, division_by_zero, out_of_range};

const SIGN: u32 = 1 << 31;
const EXPONENT: u32 = 0xFF << 23;

/// The difference between the exponent fields of one number in the two formats.
const REBIAS: u64 = 1022 - 128;

#[inline(always)]
#[track_caller]
fn widen(bits: u32) -> f64 {
    if bits & EXPONENT == 0 {
        check_zero(bits & SIGN != 0);
        return 0.0;
    }
    let spread = (i64::from(bits as i32) << 29) as u64 & !(7 << 60);
    f64::from_bits(spread + (REBIAS << 52))
}

#[inline(always)]
#[track_caller]
fn narrow(value: f64) -> u32 {
    let bits = value.to_bits();
    let rounded = (bits << 1).wrapping_sub((REBIAS << 53) - (1 << 29)) >> 30;
    if ((1 << 23)..u64::from(SIGN)).contains(&rounded) {
        (bits >> 32) as u32 & SIGN | rounded as u32
    } else if value == 0.0 {
        0
    } else {
        out_of_range(value.abs() > 1.0)
    }
}

#[inline(always)]
#[track_caller]
pub(super) fn add(a: u32, b: u32) -> u32 {
    narrow(widen(a) + widen(b))
}

#[inline(always)]
#[track_caller]
pub(super) fn subtract(a: u32, b: u32) -> u32 {
    narrow(widen(a) - widen(b))
}

#[inline(always)]
#[track_caller]
pub(super) fn multiply(a: u32, b: u32) -> u32 {
    narrow(widen(a) * widen(b))
}

#[inline]
#[track_caller]
pub(super) fn divide(a: u32, b: u32) -> u32 {
    let (a, b) = (widen(a), widen(b));
    if b == 0.0 {
        division_by_zero()
    } else {
        narrow(a / b)
    }
}
