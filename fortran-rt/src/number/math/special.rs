//! The error and gamma functions.

use super::circular::Angle;
use super::constants::{HALF, HUGE, ONE_OVER_SQRT_PI, PI, SQRT_TWO_PI, STIRLING, TWO};
use super::exponential::{exp, exp_of_sum, ln, ln_1p, power, sinh};
use crate::number::Wide;

const ONE: Wide = Wide::ONE;

pub(super) fn erf(x: Wide, bits: u32) -> Wide {
    if x.abs() < TWO {
        erf_near_zero(x, bits)
    } else {
        (ONE - erfc_far_out(x.abs(), bits)).with_sign(x.negative)
    }
}

pub(super) fn erfc(x: Wide, bits: u32) -> Wide {
    if x < TWO {
        ONE - erf(x, bits + 8)
    } else {
        erfc_far_out(x, bits)
    }
}

/// The slope of erf, halved.
fn bell(x: Wide, bits: u32) -> Wide {
    exp_of_sum((-x).long_product(x), bits) * ONE_OVER_SQRT_PI
}

/// Abramowitz and Stegun 7.1.6, whose terms do not cancel.
fn erf_near_zero(x: Wide, bits: u32) -> Wide {
    let ratio = (x * x).scaled(1);
    // Both share the denominator, so that there is only one division.
    let (mut term, mut total, mut denominator) = (ONE, ONE, ONE);
    let mut odd = 1;
    while term.exponent > total.exponent - bits as i32 {
        odd += 2;
        term = term * ratio;
        total = total * Wide::integer(odd) + term;
        denominator = denominator * Wide::integer(odd);
    }
    x.scaled(1) * bell(x, bits) * total / denominator
}

/// The continued fraction of Abramowitz and Stegun 7.1.14, for `x` from 2 up.
fn erfc_far_out(x: Wide, bits: u32) -> Wide {
    // The error after n levels is about exp(-2x sqrt(2n)).
    let levels = (f64::from(bits) / (4.0 * x.to_f64()) + 3.0).powi(2) as u128;
    let (mut numerator, mut denominator) = (ONE, x);
    if x.exponent < 16 {
        for level in (1..=levels).rev() {
            let next = x * denominator + Wide::new(false, level, -1) * numerator;
            (numerator, denominator) = (denominator, next);
        }
    }
    bell(x, bits) * numerator / denominator
}

/// What Stirling's series adds to the logarithm of his formula.
fn stirling(z: Wide) -> Wide {
    let step = ONE / (z * z);
    STIRLING
        .iter()
        .rfold(Wide::ZERO, |total, &term| total * step + term)
        / z
}

/// The gamma function, except at zero and the negative integers.
pub(super) fn gamma(x: Wide, bits: u32) -> Wide {
    if x.negative {
        return reflection(x, bits) / gamma(-x, bits);
    }
    let far_enough = Wide::integer(if bits < 76 {
        10
    } else if bits < 94 {
        16
    } else {
        32
    });
    let (mut z, mut product) = (x, ONE);
    while z < far_enough {
        product = product * z;
        z = z + ONE;
    }
    if z.exponent > 11 {
        return HUGE;
    }
    power(z, z - HALF, bits) * exp_of_sum((-z, stirling(z)), bits) * SQRT_TWO_PI / product
}

/// The product of the gamma function at `x` and at `-x`.
fn reflection(x: Wide, bits: u32) -> Wide {
    -PI / (x * Angle::in_units(x, HALF).sin(bits))
}

/// The logarithm of the gamma function's magnitude, except at zero and the negative integers.
pub(super) fn log_gamma(x: Wide, bits: u32) -> Wide {
    // The logarithm cancels near its zeros, which are 1, 2 and two between most negative integers.
    let bits = if x.negative { 128 } else { bits + 16 };
    let too_close = if bits < 100 { -12 } else { -2 };
    if let Some(zero) = [ONE, TWO]
        .into_iter()
        .find(|&zero| (x - zero).exponent < too_close)
    {
        log_gamma_near(zero, x - zero, bits)
    } else if x.exponent <= 5 {
        ln(gamma(x, bits).abs(), bits)
    } else if x.negative {
        ln(reflection(x, bits).abs(), bits) - log_gamma(-x, bits)
    } else {
        (x - HALF) * ln(x, bits) - x + ln(SQRT_TWO_PI, bits) + stirling(x)
    }
}

/// The change in log gamma from `zero` to `zero + step`, as a sum of multiples of `step`.
fn log_gamma_near(zero: Wide, step: Wide, bits: u32) -> Wide {
    let far = Wide::integer(32);
    let growth = ln_1p(step / far, bits);
    let mut total = (far - HALF + step) * growth + step * (ln(far, bits) - ONE);
    for (k, &coefficient) in (0..).zip(&STIRLING) {
        let half = growth * Wide::integer(-2 * k - 1) * HALF;
        let change = (sinh(half, bits) * exp(half, bits)).scaled(1);
        total = total + (coefficient * change).scaled(-5 * (2 * k as i32 + 1));
    }
    (zero.wrapped()..far.wrapped()).fold(total, |total, k| {
        total - ln_1p(step / Wide::integer(k), bits)
    })
}
