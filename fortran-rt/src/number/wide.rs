//! A real number wider than any format, through which all of them convert and compute.

use std::cmp::Ordering;
use std::hint::select_unpredictable;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::RealFormat;
use super::encoding::Class;
use super::math::HUGE;

/// The number 0.`significand` (binary) times 2 to the `exponent`.
///
/// The significand is zero or has its top bit set. An inexact result is cut and has its last bit
/// set, so that rounding it to any format gives what rounding the exact result would.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    pub(crate) negative: bool,
    pub(crate) significand: u128,
    pub(crate) exponent: i32,
}

/// The high and low halves of a full product.
#[inline]
pub(crate) const fn full_product(a: u128, b: u128) -> (u128, u128) {
    const LOW: u128 = u64::MAX as u128;
    let low = (a & LOW) * (b & LOW);
    let cross = (a >> 64) * (b & LOW) + (low >> 64);
    let middle = (a & LOW) * (b >> 64) + (cross & LOW);
    let high = (a >> 64) * (b >> 64) + (cross >> 64) + (middle >> 64);
    (high, middle << 64 | low & LOW)
}

/// The next 64 bits of a quotient, and the remainder (Knuth's algorithm D).
///
/// The divisor has its top bit set and exceeds `remainder`.
#[inline]
const fn divide_step(remainder: u128, divisor: u128) -> (u128, u128) {
    const LOW: u128 = u64::MAX as u128;
    let (high, low) = (divisor >> 64, divisor & LOW);
    let mut digit = if remainder >> 64 == high {
        LOW
    } else {
        remainder / high
    };
    let mut rest = remainder - digit * high;
    while rest <= LOW && digit * low > rest << 64 {
        digit -= 1;
        rest += high;
    }
    (digit, (rest << 64).wrapping_sub(digit * low))
}

impl Wide {
    pub(crate) const ZERO: Self = Self::integer(0);
    pub(crate) const ONE: Self = Self::integer(1);

    /// `magnitude` times 2 to the `scale`, with a sign.
    #[inline(always)]
    pub(crate) const fn new(negative: bool, magnitude: u128, scale: i32) -> Self {
        // Where the magnitude is known to be short, only this arm is left.
        let (high, low) = ((magnitude >> 64) as u64, magnitude as u64);
        let (zeros, significand) = match (high, low) {
            (0, 0) => {
                return Self {
                    negative,
                    significand: 0,
                    exponent: i32::MIN / 4,
                };
            }
            (0, _) => (
                64 + low.leading_zeros(),
                ((low << low.leading_zeros()) as u128) << 64,
            ),
            _ => (high.leading_zeros(), magnitude << high.leading_zeros()),
        };
        Self {
            negative,
            significand,
            exponent: scale + 128 - zeros as i32,
        }
    }

    #[inline]
    pub(crate) const fn integer(value: i64) -> Self {
        Self::new(value < 0, value.unsigned_abs() as u128, 0)
    }

    #[inline]
    pub(crate) const fn is_zero(self) -> bool {
        self.significand == 0
    }

    #[inline]
    pub(crate) const fn with_sign(self, negative: bool) -> Self {
        Self { negative, ..self }
    }

    #[inline]
    pub(crate) const fn abs(self) -> Self {
        self.with_sign(false)
    }

    /// This times 2 to the `power`.
    #[inline]
    pub(crate) const fn scaled(mut self, power: i32) -> Self {
        if !self.is_zero() {
            self.exponent += power;
        }
        self
    }

    /// Records that non-zero bits were dropped.
    #[inline]
    pub(crate) const fn sticky(mut self, inexact: bool) -> Self {
        self.significand |= inexact as u128;
        self
    }

    /// The magnitude times 2 to the `places`, cut to an integer and then to its low 128 bits.
    #[inline]
    pub(crate) const fn fixed(self, places: i32) -> u128 {
        match self.exponent + places {
            bits @ 1..=64 => ((self.significand >> 64) as u64 >> (64 - bits)) as u128,
            bits @ 65..=128 => self.significand >> (128 - bits),
            bits @ 129..256 => self.significand << (bits - 128),
            _ => 0,
        }
    }

    /// The low 64 bits of the integer part.
    #[inline]
    pub(crate) const fn wrapped(self) -> i64 {
        let magnitude = self.fixed(0) as i64;
        if self.negative {
            magnitude.wrapping_neg()
        } else {
            magnitude
        }
    }

    /// The integer part, if it fits.
    #[cfg(any(feature = "vax", feature = "multics"))]
    #[inline]
    pub(crate) const fn to_integer(self) -> Option<i64> {
        let is_least = self.negative && self.exponent == 64 && self.fixed(0) == 1 << 63;
        if self.exponent < 64 || is_least {
            Some(self.wrapped())
        } else {
            None
        }
    }

    #[inline]
    pub(crate) const fn trunc(self) -> Self {
        match self.exponent {
            128.. => self,
            _ => Self::new(self.negative, self.fixed(0), 0),
        }
    }

    /// The nearest integer, ties going away from zero.
    #[inline]
    pub(crate) const fn round(self) -> Self {
        match self.exponent {
            127.. => self,
            _ => Self::new(self.negative, (self.fixed(1) + 1) >> 1, 0),
        }
    }

    #[inline]
    pub(crate) const fn product(self, other: Self) -> Self {
        let negative = self.negative != other.negative;
        let (high, low) = full_product(self.significand, other.significand);
        if high == 0 {
            return Self::ZERO.with_sign(negative);
        }
        let short = (high >> 127 == 0) as u32;
        Self {
            negative,
            significand: high << short | (low >> 127 & short as u128) | (low << short != 0) as u128,
            exponent: self.exponent + other.exponent - short as i32,
        }
    }

    /// The product as the sum of its first 112 bits and the rest.
    pub(crate) fn long_product(self, other: Self) -> (Self, Self) {
        if self.is_zero() || other.is_zero() {
            return (Self::ZERO, Self::ZERO);
        }
        let negative = self.negative != other.negative;
        let scale = self.exponent + other.exponent - 112;
        let (high, low) = full_product(self.significand, other.significand);
        (
            Self::new(negative, high >> 16, scale),
            Self::new(negative, high << 112 | low >> 16, scale - 128),
        )
    }

    /// The nearest `f64`.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        f64::from_bits(RealFormat::Ieee64.encode(self).0 as u64)
    }

    /// The same value, infinity becoming [`HUGE`] and NaN zero.
    #[inline]
    pub(crate) fn from_f64(value: f64) -> Self {
        Self::from_bits(RealFormat::Ieee64, value.to_bits().into())
    }

    /// The value of `bits`, infinity becoming [`HUGE`] and any other non-number zero.
    #[inline(always)]
    pub(crate) fn from_bits(format: RealFormat, bits: u128) -> Self {
        match format.decode(bits) {
            (Class::Infinite, value) => HUGE.with_sign(value.negative),
            (_, value) => value,
        }
    }

    #[inline]
    pub(crate) fn is_below_zero(self) -> bool {
        self.negative && !self.is_zero()
    }

    #[inline]
    pub(crate) fn is_whole(self) -> bool {
        self.trunc() == self
    }

    /// The quotient by a divisor that is not zero.
    #[inline]
    pub(crate) const fn quotient(self, divisor: Self) -> Self {
        let negative = self.negative != divisor.negative;
        if self.is_zero() {
            return self.with_sign(negative);
        }
        let whole = self.significand >= divisor.significand;
        let rest = self.significand - whole as u128 * divisor.significand;
        let (high, rest) = divide_step(rest, divisor.significand);
        let (low, rest) = divide_step(rest, divisor.significand);
        let fraction = high << 64 | low | (rest != 0) as u128;
        Self {
            negative,
            significand: (whole as u128) << 127 | fraction >> whole as u32 | fraction & 1,
            exponent: self.exponent - divisor.exponent + whole as i32,
        }
    }

    #[inline]
    pub(crate) const fn reciprocal(self) -> Self {
        Self::ONE.quotient(self)
    }

    /// The exact remainder, with the sign of the dividend, by a divisor that is not zero.
    pub(crate) fn remainder(self, divisor: Self) -> Self {
        let mut places = self.exponent - divisor.exponent;
        if places < 0 {
            return self;
        }
        let modulus = divisor.significand;
        let mut rest = self.significand % modulus;
        while places >= 64 {
            rest = divide_step(rest, modulus).1;
            places -= 64;
        }
        for _ in 0..places {
            let (doubled, carry) = rest.overflowing_add(rest);
            rest = if carry || doubled >= modulus {
                doubled.wrapping_sub(modulus)
            } else {
                doubled
            };
        }
        Self::new(self.negative, rest, divisor.exponent - 128)
    }

    #[inline]
    fn magnitude(self) -> (i32, u128) {
        (self.exponent, self.significand)
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.with_sign(!self.negative)
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let swap = (self.exponent < other.exponent)
            | (self.exponent == other.exponent) & (self.significand < other.significand);
        let pick = |a: Self, b: Self| Self {
            negative: select_unpredictable(swap, b.negative, a.negative),
            significand: select_unpredictable(swap, b.significand, a.significand),
            exponent: select_unpredictable(swap, b.exponent, a.exponent),
        };
        let (large, small) = (pick(self, other), pick(other, self));
        let gap = (large.exponent - small.exponent).min(127) as u32;
        let aligned = small.significand >> gap;
        let aligned = aligned | u128::from(aligned << gap != small.significand);
        if large.negative != small.negative {
            let difference = large.significand - aligned;
            return Self::new(
                large.negative && difference != 0,
                difference,
                large.exponent - 128,
            );
        }
        let (sum, carry) = large.significand.overflowing_add(aligned);
        Self {
            negative: large.negative,
            significand: select_unpredictable(carry, 1 << 127 | sum >> 1 | sum & 1, sum),
            exponent: large.exponent + i32::from(carry),
        }
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        self.product(other)
    }
}

impl Div for Wide {
    type Output = Self;

    #[inline]
    fn div(self, divisor: Self) -> Self {
        self.quotient(divisor)
    }
}

impl PartialEq for Wide {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Wide {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(match (self.is_below_zero(), other.is_below_zero()) {
            (false, false) => self.magnitude().cmp(&other.magnitude()),
            (true, true) => other.magnitude().cmp(&self.magnitude()),
            (left, right) => right.cmp(&left),
        })
    }
}
