//! VAX numbers as exact values: every conversion, and H_floating arithmetic.

use super::fault::{check_zero, division_by_zero, out_of_range};
use crate::number::decimal::{Class, Range};
use crate::number::{RealFormat, Wide};

#[inline(always)]
#[track_caller]
pub(super) fn value(format: RealFormat, bits: u128) -> Wide {
    let (class, value) = format.decode(bits);
    check_zero(class == Class::Reserved);
    value
}

#[inline(always)]
#[track_caller]
pub(super) fn round(format: RealFormat, value: Wide) -> u128 {
    match format.encode(value) {
        (bits, Range::Within) => bits,
        (_, range) => out_of_range(range == Range::Overflow),
    }
}

const H: RealFormat = RealFormat::VaxH;

#[track_caller]
pub(super) fn add(a: u128, b: u128) -> u128 {
    round(H, value(H, a) + value(H, b))
}

#[track_caller]
pub(super) fn subtract(a: u128, b: u128) -> u128 {
    round(H, value(H, a) - value(H, b))
}

#[track_caller]
pub(super) fn multiply(a: u128, b: u128) -> u128 {
    round(H, value(H, a) * value(H, b))
}

#[track_caller]
pub(super) fn divide(a: u128, b: u128) -> u128 {
    let (a, b) = (value(H, a), value(H, b));
    if b.is_zero() {
        division_by_zero()
    } else {
        round(H, a / b)
    }
}
