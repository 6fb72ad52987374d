//! The trigonometric functions and their inverses.

use super::constants::{ARCTANGENTS, HALF_PI, PI};
use super::series::{self, ARCTANGENT, COSINE, SINE};
use super::two_over_pi::TWO_OVER_PI;
use crate::number::Wide;
use crate::number::wide::full_product;

const ONE: Wide = Wide::ONE;

/// Some right angles, and at most half of one more or less.
#[derive(Clone, Copy)]
pub(crate) struct Angle {
    quadrant: u32,
    radians: Wide,
}

impl Angle {
    /// Reduces exactly, by Payne and Hanek's method.
    pub(crate) fn radians(x: Wide) -> Self {
        if x.exponent < 0 {
            return Self {
                quadrant: 0,
                radians: x,
            };
        }
        // Earlier bits of 2/π add only whole turns. The product has two bits before its point.
        let first = x.exponent - 130;
        let [a, b, c] = [0, 128, 256].map(|offset| bits_of_two_over_pi(first + offset));
        let (carried, middle) = full_product(x.significand, b);
        let (low, carry) = middle.overflowing_add(full_product(x.significand, c).0);
        let high = x
            .significand
            .wrapping_mul(a)
            .wrapping_add(carried + u128::from(carry));
        let fraction = high << 2;
        let past_half = fraction >> 127 != 0;
        let (fraction, low) = if past_half {
            (!fraction >> 2, !low)
        } else {
            (fraction >> 2, low)
        };
        let rest = Wide::new(past_half, fraction, -126) + Wide::new(past_half, low, -254);
        let quadrant = (high >> 126) as u32 + u32::from(past_half);
        Self {
            quadrant,
            radians: rest * HALF_PI,
        }
        .negated_if(x.negative)
    }

    /// An angle in units of which `right_angle` make a quadrant. Those multiples are exact.
    pub(super) fn in_units(x: Wide, right_angle: Wide) -> Self {
        let turn = x.abs().remainder(right_angle.scaled(2));
        let quadrant = (turn / right_angle).round();
        let radians = (turn - quadrant * right_angle) * HALF_PI / right_angle;
        Self {
            quadrant: quadrant.wrapped() as u32,
            radians,
        }
        .negated_if(x.negative)
    }

    fn negated_if(self, negative: bool) -> Self {
        if negative {
            Self {
                quadrant: self.quadrant.wrapping_neg(),
                radians: -self.radians,
            }
        } else {
            self
        }
    }

    pub(crate) fn sin(self, bits: u32) -> Wide {
        let x = self.radians;
        let value = if self.quadrant & 1 == 0 {
            x * series::sum(&SINE, -(x * x), bits)
        } else {
            series::sum(&COSINE, -(x * x), bits)
        };
        if self.quadrant & 2 == 0 || value.is_zero() {
            value
        } else {
            -value
        }
    }

    pub(crate) fn cos(self, bits: u32) -> Wide {
        let value = Self {
            quadrant: self.quadrant.wrapping_add(1),
            ..self
        }
        .sin(bits);
        value.with_sign(value.is_below_zero())
    }
}

/// The 128 bits of 2/π that follow the first `skipped` after the point.
fn bits_of_two_over_pi(skipped: i32) -> u128 {
    let limb = |offset: i32| {
        let index = (skipped >> 6) + offset;
        u128::from(TWO_OVER_PI.get(index as usize).copied().unwrap_or(0))
    };
    let shift = skipped & 63;
    (limb(0) << 64 | limb(1)) << shift | limb(2) >> (64 - shift)
}

/// The angle of the point (`x`, `y`), heeding the signs of zeros.
pub(crate) fn atan2(y: Wide, x: Wide, bits: u32) -> Wide {
    let (rise, run) = (y.abs(), x.abs());
    let acute = if rise.is_zero() {
        rise
    } else if rise > run {
        HALF_PI - atan_of_fraction(run, rise, bits)
    } else {
        atan_of_fraction(rise, run, bits)
    };
    if x.negative { PI - acute } else { acute }.with_sign(y.negative)
}

/// The arctangent of `rise`/`run`, which lies between 0 and 1.
fn atan_of_fraction(rise: Wide, run: Wide, bits: u32) -> Wide {
    let leading = |x: Wide| x.fixed(24 - run.exponent) as u32;
    let eighths = (8 * leading(rise) + leading(run) / 2) / leading(run);
    let near = Wide::new(false, eighths.into(), -3);
    let s = (rise - near * run) / (run + near * rise);
    ARCTANGENTS[eighths as usize] + s * series::sum(&ARCTANGENT, -(s * s), bits)
}

pub(super) fn asin(x: Wide, bits: u32) -> Wide {
    atan2(x, ((ONE - x) * (ONE + x)).sqrt().abs(), bits)
}

pub(super) fn acos(x: Wide, bits: u32) -> Wide {
    atan2(((ONE - x) * (ONE + x)).sqrt().abs(), x, bits)
}
