//! Exponentials, logarithms, powers and the hyperbolic functions.

use super::constants::{HALF, HUGE, LN_2, LN_2_BITS, LN_10_PARTS, LOG2_E, SQRT_HALF, TWO};
use super::series::{self, ARCTANGENT, EXPONENTIAL, SINE};
use crate::number::Wide;

const ONE: Wide = Wide::ONE;

/// e to the sum of two parts, of which only the first may be large.
pub(super) fn exp_of_sum((high, low): (Wide, Wide), bits: u32) -> Wide {
    if high.exponent > 15 {
        return if high.negative { ONE / HUGE } else { HUGE };
    }
    // The whole parts cancel, so only the bits after the point are kept, modulo 1.
    let signed =
        |x: Wide, places| (x.fixed(places) as i128).wrapping_mul(1 - 2 * i128::from(x.negative));
    let x = |places| signed(high, places).wrapping_add(signed(low, places));
    let twos = (x(20) as i64 * LOG2_E.fixed(24) as i64 + (1 << 43)) >> 44;
    let multiple = i128::from(twos).wrapping_mul(LN_2_BITS.0 as i128);
    let rest = x(128).wrapping_sub(multiple) - ((i128::from(twos) * i128::from(LN_2_BITS.1)) >> 64);
    series::sum_at_fraction(&EXPONENTIAL, rest < 0, rest.unsigned_abs(), bits).scaled(twos as i32)
}

pub(crate) fn exp(x: Wide, bits: u32) -> Wide {
    exp_of_sum((x, Wide::ZERO), bits)
}

pub(super) fn exp10(x: Wide, bits: u32) -> Wide {
    let (high, low) = x.long_product(LN_10_PARTS.0);
    exp_of_sum((high, low + x * LN_10_PARTS.1), bits)
}

/// Splits `x` into a power of two and a factor between the roots of 1/2 and 2.
#[inline]
pub(super) fn near_one(x: Wide) -> (i64, Wide) {
    let twos = x.exponent - i32::from(x.significand < SQRT_HALF.significand);
    (twos.into(), x.scaled(-twos))
}

/// The logarithm of (1 + `s`)/(1 - `s`), for `s` up to 0.172 in magnitude.
fn ln_of_ratio(s: Wide, bits: u32) -> Wide {
    (s * series::sum(&ARCTANGENT, s * s, bits)).scaled(1)
}

/// The logarithm of a positive number.
pub(crate) fn ln(x: Wide, bits: u32) -> Wide {
    let (twos, m) = near_one(x);
    let (m, one) = (m.fixed(126), 1 << 126);
    let s = Wide::new(m < one, m.abs_diff(one), 0) / Wide::new(false, m + one, 0);
    Wide::integer(twos) * LN_2 + ln_of_ratio(s, bits)
}

/// The logarithm of 1 + `x`.
pub(crate) fn ln_1p(x: Wide, bits: u32) -> Wide {
    if x.exponent < -1 {
        ln_of_ratio(x / (x + TWO), bits)
    } else {
        ln(x + ONE, bits)
    }
}

/// A positive number to any power.
pub(crate) fn power(x: Wide, y: Wide, bits: u32) -> Wide {
    // Each bit before the point of the exponent costs one of the result.
    let wanted = bits + 15;
    let exponent = y * ln(x, wanted);
    if wanted < 120 || !(5..=15).contains(&exponent.exponent) {
        return exp(exponent, bits);
    }
    let (twos, m) = near_one(x);
    let s = (m - ONE) / (m + ONE);
    let (product, product_rest) = s.long_product(m + ONE);
    let s_error = ((m - ONE) - product - product_rest) / (m + ONE);
    let tail = s * s * s * series::sum(&ARCTANGENT[1..], s * s, wanted);
    let (high, low) = y.scaled(1).long_product(s);
    let scale = y * Wide::integer(twos);
    let whole = scale.round();
    let low = low + y.scaled(1) * (s_error + tail) + (scale - whole) * LN_2;
    exp_of_sum((high, low), bits).scaled(whole.wrapped() as i32)
}

pub(super) fn cbrt(x: Wide, bits: u32) -> Wide {
    if x.is_zero() {
        return x;
    }
    let thirds = x.exponent / 3;
    let root = exp(
        ln(x.abs().scaled(-3 * thirds), bits) / Wide::integer(3),
        bits,
    );
    root.scaled(thirds).with_sign(x.negative)
}

pub(crate) fn sinh(x: Wide, bits: u32) -> Wide {
    if x.exponent < 0 {
        return x * series::sum(&SINE, x * x, bits);
    }
    let e = exp(x, bits);
    (e - ONE / e) * HALF
}

pub(crate) fn cosh(x: Wide, bits: u32) -> Wide {
    let e = exp(x, bits);
    (e + ONE / e) * HALF
}

pub(super) fn tanh(x: Wide, bits: u32) -> Wide {
    if x.exponent < 0 {
        let s = sinh(x, bits);
        return s / (ONE + s * s).sqrt();
    }
    let e = exp(x.scaled(1), bits);
    (e - ONE) / (e + ONE)
}

pub(super) fn asinh(x: Wide, bits: u32) -> Wide {
    let square = x * x;
    ln_1p(x.abs() + square / (ONE + (ONE + square).sqrt()), bits).with_sign(x.negative)
}

pub(super) fn acosh(x: Wide, bits: u32) -> Wide {
    ln_1p(x - ONE + ((x - ONE) * (x + ONE)).sqrt(), bits)
}

pub(super) fn atanh(x: Wide, bits: u32) -> Wide {
    let a = x.abs();
    (ln_1p(a.scaled(1) / (ONE - a), bits) * HALF).with_sign(x.negative)
}
