//! The EAQ register of the Honeywell 6180, and its floating-point instructions.

use std::cmp::Ordering;

use crate::number::Wide;
pub use crate::number::emulated::Condition;

/// How many bits of mantissa a number in memory has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    Single = 28,
    Double = 64,
}

/// A mantissa of 72 bits in [-1, 1) and an exponent of 8, both two's complement.
#[derive(Clone, Copy, Debug, Default)]
pub struct Register {
    /// The first 64 bits of the mantissa.
    high: i64,
    /// Its last 8.
    low: u8,
    exponent: i8,
}

/// The register after an instruction. An exponent out of range has wrapped.
pub type Outcome = (Register, Condition);

impl Register {
    /// The normalised zero.
    pub const ZERO: Self = Self::new(-128, 0);

    /// The register with the low 72 bits of `mantissa`.
    #[inline(always)]
    pub const fn new(exponent: i8, mantissa: i128) -> Self {
        Self {
            high: (mantissa >> 8) as i64,
            low: mantissa as u8,
            exponent,
        }
    }

    #[inline(always)]
    pub const fn exponent(self) -> i8 {
        self.exponent
    }

    /// The mantissa, with 71 bits after its point.
    #[inline(always)]
    pub const fn mantissa(self) -> i128 {
        (self.high as i128) << 8 | self.low as i128
    }

    /// FLD and DFLD.
    #[inline(always)]
    pub const fn load(bits: u128, length: Length) -> Self {
        let high = (bits as i64) << (64 - length as u32);
        Self {
            high,
            low: 0,
            exponent: (bits >> length as u32) as i8,
        }
    }

    /// FST and DFST.
    #[inline(always)]
    pub const fn store(self, length: Length) -> u128 {
        let mantissa = self.high as u64 >> (64 - length as u32);
        (self.exponent as u8 as u128) << length as u32 | mantissa as u128
    }

    /// Drops what memory has no room for.
    #[inline(always)]
    pub const fn cut(self, length: Length) -> Self {
        Self::load(self.store(length), length)
    }

    /// Whether memory has room for all of it.
    #[inline(always)]
    pub(super) fn fits(self, length: Length) -> bool {
        self.low == 0 && self.cut(length).high == self.high
    }

    #[inline(always)]
    fn checked(high: i64, low: u8, exponent: i32) -> Outcome {
        let condition = match exponent {
            -128..=127 => Condition::Ok,
            128.. => Condition::Overflow,
            _ => Condition::Underflow,
        };
        (
            Self {
                high,
                low,
                exponent: exponent as i8,
            },
            condition,
        )
    }

    /// Normalises a mantissa with 71 bits after its point and up to 2 before it.
    #[inline(always)]
    fn normalise(exponent: i32, mantissa: i128) -> Outcome {
        let top = (mantissa >> 9) as i64;
        let differing = top ^ top << 1;
        if differing >> 1 == 0 {
            return Self::normalise_tiny(exponent, mantissa as i64);
        }
        let places = differing.leading_zeros();
        let shifted = mantissa << 55 << (places & 63);
        Self::checked(
            (shifted >> 64) as i64,
            (shifted >> 56) as u8,
            exponent + 1 - places as i32,
        )
    }

    #[inline]
    fn normalise_tiny(exponent: i32, mantissa: i64) -> Outcome {
        if mantissa == 0 {
            return (Self::ZERO, Condition::Ok);
        }
        let places = (mantissa ^ mantissa << 1).leading_zeros();
        Self::checked(mantissa << places, 0, exponent - 8 - places as i32)
    }

    /// Shifts a mantissa right, toward minus infinity, until the register's width has gone by.
    #[inline(always)]
    fn shifted(mantissa: i128, places: i32) -> i128 {
        if places < 64 {
            mantissa >> (places & 63)
        } else if places < 72 {
            mantissa >> places
        } else {
            0
        }
    }

    #[inline(always)]
    fn add_parts(a: (i32, i128), b: (i32, i128)) -> Outcome {
        let (large, small) = if a.0 < b.0 { (b, a) } else { (a, b) };
        Self::normalise(large.0, large.1 + Self::shifted(small.1, large.0 - small.0))
    }

    #[inline(always)]
    fn parts(self) -> (i32, i128) {
        (self.exponent.into(), self.mantissa())
    }

    /// The exponent and mantissa of the negative, in which 1 has become a half.
    #[inline(always)]
    fn negated_parts(self) -> (i32, i128) {
        let (exponent, mantissa) = self.parts();
        if self.high == i64::MIN && self.low == 0 {
            (exponent + 1, 1 << 70)
        } else {
            (exponent, -mantissa)
        }
    }

    #[inline(always)]
    fn absolute_parts(self) -> (i32, i128) {
        if self.high < 0 {
            self.negated_parts()
        } else {
            self.parts()
        }
    }

    /// FAD and DFAD.
    #[inline(always)]
    pub fn plus(self, other: Self) -> Outcome {
        Self::add_parts(self.parts(), other.parts())
    }

    /// FSB and DFSB.
    #[inline(always)]
    pub fn minus(self, other: Self) -> Outcome {
        Self::add_parts(self.parts(), other.negated_parts())
    }

    /// FMP and DFMP. The multiplier has at most 64 bits.
    #[inline(always)]
    pub fn times(self, multiplier: Self) -> Outcome {
        let by = i128::from(multiplier.high);
        let product = i128::from(self.high) * by + ((i128::from(self.low) * by) >> 8);
        Self::normalise(
            i32::from(self.exponent) + i32::from(multiplier.exponent),
            product >> 55,
        )
    }

    /// FDV and DFDV. The divisor has at most 64 bits, and the quotient is not normalised.
    #[inline]
    pub fn over(self, divisor: Self, length: Length) -> Outcome {
        let (mut exponent, mut dividend) = self.absolute_parts();
        let (scale, by) = divisor.absolute_parts();
        if by == 0 {
            return (Self::new(self.exponent, dividend), Condition::Divide);
        }
        let once = i32::from(dividend >= by);
        (dividend, exponent) = (dividend >> once, exponent + once);
        while dividend >= by {
            (dividend, exponent) = (dividend >> 1, exponent + 1);
        }
        let quotient = (((dividend as u128) << 55) / u128::from((by >> 8) as u64)) as i64;
        let quotient = match length {
            Length::Single => quotient >> 28 << 28,
            Length::Double => quotient,
        };
        if quotient == 0 {
            return (Self::ZERO, Condition::Ok);
        }
        let sign = (self.high ^ divisor.high) >> 63;
        Self::checked((quotient ^ sign) - sign, 0, exponent - scale)
    }

    /// FNEG.
    #[inline(always)]
    pub fn negate(self) -> Outcome {
        Self::normalise(self.exponent.into(), -self.mantissa())
    }

    #[inline(always)]
    pub(super) fn is_negative(self) -> bool {
        self.high < 0
    }

    /// FCMP and DFCMP.
    #[inline(always)]
    pub fn compare(self, other: Self, length: Length) -> Ordering {
        let (a, b) = (self.cut(length).parts(), other.cut(length).parts());
        if a.0 < b.0 {
            Self::shifted(a.1, b.0 - a.0).cmp(&b.1)
        } else {
            a.1.cmp(&Self::shifted(b.1, a.0 - b.0))
        }
    }

    /// What FSTR and DFSTR store.
    #[inline(always)]
    pub fn round(self, length: Length) -> Outcome {
        let dropped = 72 - length as u32;
        // Ties go away from zero, so a negative number gets just less than a half.
        let sum = self.mantissa() + (1 << (dropped - 1)) + i128::from(self.high >> 63);
        let rounded = Self::new(self.exponent, sum).cut(length);
        let kept_sign = !(self.high ^ rounded.high);
        if kept_sign & (rounded.high ^ rounded.high << 1) < 0 {
            return (rounded, Condition::Ok);
        }
        Self::normalise(self.exponent.into(), sum >> dropped << dropped)
    }

    #[inline(always)]
    pub(super) fn value(self) -> Wide {
        Wide::new(
            self.high < 0,
            self.mantissa().unsigned_abs(),
            i32::from(self.exponent) - 71,
        )
    }

    /// The first 71 bits of `value`.
    #[inline]
    pub(super) fn holding(value: Wide) -> Outcome {
        let magnitude = (value.significand >> 57) as i128;
        Self::normalise(
            value.exponent,
            if value.negative {
                -magnitude
            } else {
                magnitude
            },
        )
    }
}
