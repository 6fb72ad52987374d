//! A quicker way to the commonest functions, for formats of up to 56 bits.
//!
//! A table gives the value at a nearby point. The first term of the step from there is worked out
//! in fixed point, and the rest are small enough for `f64`. `None` leaves a case to the series.

use std::array;
use std::sync::LazyLock;

use super::constants::{HALF_PI, LN_2};
use super::{Angle, exponential};
use crate::number::Wide;

/// The most bits that these functions are good for.
pub(super) const BITS: u32 = 68;

/// How many entries there are to a doubling, a unit or a right angle.
const STEPS: i32 = 128;

/// How many bits a fixed-point number has after its point.
const POINT: i32 = 116;

/// 2^(i/128), with 63 bits after the point.
static POWERS_OF_TWO: LazyLock<[u64; STEPS as usize]> = LazyLock::new(|| {
    array::from_fn(|i| exponential::exp(steps(i as i32) * LN_2, 80).fixed(63) as u64)
});

/// The logarithm of i/128, from i = 64 up.
static LOGARITHMS: LazyLock<[i128; STEPS as usize]> = LazyLock::new(|| {
    array::from_fn(|i| to_fixed(exponential::ln(steps(i as i32 + STEPS / 2), 80)))
});

/// The sine of i/128 right angles, and the nearest `f64` to it.
static SINES: LazyLock<Vec<(Wide, f64)>> = LazyLock::new(|| {
    let sines = (0..4 * STEPS).map(|i| Angle::in_units(steps(i), Wide::ONE).sin(80));
    sines.map(|sine| (sine, sine.to_f64())).collect()
});

const fn steps(count: i32) -> Wide {
    Wide::integer(count as i64).scaled(-(STEPS.ilog2() as i32))
}

#[inline(always)]
const fn to_fixed(x: Wide) -> i128 {
    let sign = -(x.negative as i128);
    (x.fixed(POINT) as i128 ^ sign) - sign
}

#[inline(always)]
fn from_fixed(x: i128) -> Wide {
    Wide::new(x < 0, x.unsigned_abs(), -POINT)
}

#[inline(always)]
fn polynomial<const N: usize>(x: f64, coefficients: [f64; N]) -> f64 {
    coefficients
        .into_iter()
        .rev()
        .reduce(|sum, coefficient| sum * x + coefficient)
        .unwrap_or(0.0)
}

pub(super) fn exp(x: Wide) -> Option<Wide> {
    if x.exponent > 10 {
        return None;
    }
    let x = to_fixed(x);
    let per_unit = const { (steps(1).product(LN_2).reciprocal()).fixed(20) as i64 };
    let count = ((x >> (POINT - 20)) as i64 * per_unit + (1 << 39)) >> 40;
    // The rest is under 2^-8, so an integer holds it to 70 places.
    let rest = x - i128::from(count) * const { to_fixed(steps(1).product(LN_2)) };
    let rest = (rest >> (POINT - 70)) as i64;
    let r = rest as f64 * 2_f64.powi(-70);
    let curve = r
        * r
        * polynomial(
            r,
            [1.0 / 2.0, 1.0 / 6.0, 1.0 / 24.0, 1.0 / 120.0, 1.0 / 720.0],
        );
    let growth = rest + (curve * 2_f64.powi(70)) as i64;
    let near = i128::from(POWERS_OF_TWO[count.rem_euclid(STEPS.into()) as usize]);
    let value = (near << 62) + ((near * i128::from(growth)) >> 8);
    Some(Wide::new(
        false,
        value as u128,
        count.div_euclid(STEPS.into()) as i32 - 125,
    ))
}

/// The logarithm of a positive number.
pub(super) fn ln(x: Wide) -> Option<Wide> {
    let (twos, m) = exponential::near_one(x);
    if twos.abs() > 2000 {
        return None;
    }
    // Multiplying by a short reciprocal is exact, and leaves 1 + u.
    let reciprocal = ((1 << 24) / m.fixed(16) as u32).div_ceil(2);
    let u = (m.fixed(63) * u128::from(reciprocal)) as i128 - (1 << 70);
    let v = u as i64 as f64 * 2_f64.powi(-70);
    let terms = [
        -1.0 / 2.0,
        1.0 / 3.0,
        -1.0 / 4.0,
        1.0 / 5.0,
        -1.0 / 6.0,
        1.0 / 7.0,
        -1.0 / 8.0,
        1.0 / 9.0,
    ];
    let step = (u << (POINT - 70)) + to_fixed(Wide::from_f64(v * v * polynomial(v, terms)));
    let near = i128::from(twos) * const { to_fixed(LN_2) }
        - LOGARITHMS[reciprocal as usize - STEPS as usize / 2];
    Some(from_fixed(near + step))
}

/// The sine of `x` radians and some `right_angles`.
pub(super) fn sin(x: Wide, right_angles: i32) -> Option<Wide> {
    const STEP: Wide = steps(1).product(HALF_PI);
    if x.exponent > 19 {
        return None;
    }
    let position = to_fixed((x * const { STEP.reciprocal() }).scaled(-16));
    let count = (position + (1 << (POINT - 17))) >> (POINT - 16);
    let rest = from_fixed(position - (count << (POINT - 16))).scaled(16) * STEP;
    if rest.exponent < -36 {
        return None;
    }
    let entry = |turned: i32| SINES[(count as i32 + turned * STEPS).rem_euclid(4 * STEPS) as usize];
    let (sine, cosine) = (entry(right_angles), entry(right_angles + 1));
    let r = rest.to_f64();
    let even = polynomial(r * r, [-1.0 / 2.0, 1.0 / 24.0, -1.0 / 720.0]);
    let odd = polynomial(r * r, [-1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0]);
    let curve = Wide::from_f64(r * r * (sine.1 * even + cosine.1 * r * odd));
    Some(from_fixed(
        to_fixed(sine.0) + to_fixed(cosine.0 * rest) + to_fixed(curve),
    ))
}
