//! The EAQ register of the Honeywell 6180, and its floating-point instructions.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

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
    /// The exponent, followed by the mantissa's last 8 bits. Two fields travel in two registers.
    rest: i32,
}

/// The register after an instruction. An exponent out of range has wrapped.
pub type Outcome = (Register, Condition);

impl Register {
    /// The normalised zero.
    pub const ZERO: Self = Self::new(-128, 0);

    #[inline(always)]
    const fn of(high: i64, low: u32, exponent: i32) -> Self {
        Self {
            high,
            rest: exponent << 8 | low as i32,
        }
    }

    #[inline(always)]
    const fn low(self) -> u32 {
        self.rest as u32 & 0xFF
    }

    /// The exponent, which within an instruction may be 128.
    #[inline(always)]
    const fn scale(self) -> i32 {
        self.rest >> 8
    }

    /// The register with the low 72 bits of `mantissa`.
    #[inline(always)]
    pub const fn new(exponent: i8, mantissa: i128) -> Self {
        Self::of(
            (mantissa >> 8) as i64,
            mantissa as u8 as u32,
            exponent as i32,
        )
    }

    #[inline(always)]
    pub const fn exponent(self) -> i8 {
        self.scale() as i8
    }

    /// The mantissa, with 71 bits after its point.
    #[inline(always)]
    pub const fn mantissa(self) -> i128 {
        (self.high as i128) << 8 | self.low() as i128
    }

    /// FLD and DFLD.
    #[inline(always)]
    pub const fn load(bits: u128, length: Length) -> Self {
        let high = (bits as i64) << (64 - length as u32);
        Self::of(high, 0, (bits >> length as u32) as i8 as i32)
    }

    /// FST and DFST.
    #[inline(always)]
    pub const fn store(self, length: Length) -> u128 {
        let mantissa = self.high as u64 >> (64 - length as u32);
        (self.scale() as u8 as u128) << length as u32 | mantissa as u128
    }

    /// Drops what memory has no room for.
    #[inline(always)]
    pub const fn cut(self, length: Length) -> Self {
        let spare = 64 - length as u32;
        Self::of(self.high >> spare << spare, 0, self.scale())
    }

    /// Storage starts as a zero with exponent 0, which would shift a small operand's bits away.
    #[inline(always)]
    pub(super) fn normal_if_zero(self) -> Self {
        let is_zero = self.high | i64::from(self.low()) == 0;
        select_unpredictable(is_zero, Self::ZERO, self)
    }

    /// Whether memory has room for all of it.
    #[inline(always)]
    pub(super) fn fits(self, length: Length) -> bool {
        (self.cut(length).high ^ self.high) | i64::from(self.low()) == 0
    }

    #[inline(always)]
    fn checked(high: i64, low: u32, exponent: i32) -> Outcome {
        if i8::try_from(exponent).is_ok() {
            return (Self::of(high, low, exponent), Condition::Ok);
        }
        let condition = if exponent > 0 {
            Condition::Overflow
        } else {
            Condition::Underflow
        };
        (Self::of(high, low, (exponent as i8).into()), condition)
    }

    /// Normalises a mantissa of 73 bits, 2 of them before its point: `top` and 9 more.
    #[inline(always)]
    fn normalise_halves(exponent: i32, top: i64, bottom: u64) -> Outcome {
        let differing = top ^ top << 1;
        if differing >> 1 == 0 {
            return Self::normalise_tiny(exponent, top << 9 | bottom as i64);
        }
        let places = differing.leading_zeros();
        let shifted = (i128::from(top) << 64 | i128::from(bottom << 55)) << (places & 63);
        let low = (shifted as u64 >> 56) as u32;
        Self::checked((shifted >> 64) as i64, low, exponent + 1 - places as i32)
    }

    /// Normalises a mantissa with 71 bits after its point and up to 2 before it.
    #[inline(always)]
    fn normalise(exponent: i32, mantissa: i128) -> Outcome {
        Self::normalise_halves(exponent, (mantissa >> 9) as i64, mantissa as u64 & 0x1FF)
    }

    #[cold]
    #[inline(always)]
    fn normalise_tiny(exponent: i32, mantissa: i64) -> Outcome {
        if mantissa == 0 {
            return (Self::ZERO, Condition::Ok);
        }
        let places = (mantissa ^ mantissa << 1).leading_zeros();
        Self::checked(mantissa << places, 0, exponent - 8 - places as i32)
    }

    /// The mantissa shifted right, toward minus infinity, as its first 64 of 73 bits and the rest.
    /// Nothing is left of it once the register's width has gone by.
    #[inline(always)]
    fn shifted(self, places: i32) -> (i64, u64) {
        if places < 63 {
            let bottom = (self.high as u64) << 8 | u64::from(self.low());
            let bottom = select_unpredictable(
                places < 8,
                bottom >> (places & 63),
                (self.high >> ((places - 8) & 63)) as u64,
            );
            (self.high >> (places + 1), bottom & 0x1FF)
        } else if places < 72 {
            (self.high >> 63, (self.high >> (places - 8)) as u64 & 0x1FF)
        } else {
            (0, 0)
        }
    }

    /// Both mantissas, aligned to the larger exponent, whose own comes first; and that exponent.
    #[inline(always)]
    fn aligned(self, other: Self) -> ((i64, u64), (i64, u64), i32) {
        let swap = self.scale() < other.scale();
        let pick = |a: Self, b: Self| Self {
            high: select_unpredictable(swap, b.high, a.high),
            rest: select_unpredictable(swap, b.rest, a.rest),
        };
        let (large, small) = (pick(self, other), pick(other, self));
        (
            large.shifted(0),
            small.shifted(large.scale() - small.scale()),
            large.scale(),
        )
    }

    /// The negative, in which 1 has become a half. Its exponent may be 128.
    #[inline(always)]
    fn complement(self) -> Self {
        if self.high == i64::MIN && self.low() == 0 {
            return Self::of(1 << 62, 0, self.scale() + 1);
        }
        let high = (!self.high).wrapping_add((self.low() == 0).into());
        Self::of(high, self.low().wrapping_neg() & 0xFF, self.scale())
    }

    /// The exponent and the magnitude of the mantissa, in which 1 has become a half.
    #[inline(always)]
    fn absolute_parts(self) -> (i32, u128) {
        let magnitude = self.mantissa().unsigned_abs();
        if magnitude >> 71 == 0 {
            (self.scale(), magnitude)
        } else {
            (self.scale() + 1, 1 << 70)
        }
    }

    /// FAD and DFAD.
    #[inline(always)]
    pub fn plus(self, other: Self) -> Outcome {
        let (large, small, exponent) = self.aligned(other);
        let bottom = large.1 + small.1;
        Self::normalise_halves(
            exponent,
            large.0 + small.0 + (bottom >> 9) as i64,
            bottom & 0x1FF,
        )
    }

    /// FSB and DFSB.
    #[inline(always)]
    pub fn minus(self, other: Self) -> Outcome {
        self.plus(other.complement())
    }

    /// FMP and DFMP. The multiplier has at most 64 bits.
    #[inline(always)]
    pub fn times(self, multiplier: Self) -> Outcome {
        let by = i128::from(multiplier.high);
        let mut product = i128::from(self.high) * by;
        if self.low() != 0 {
            product += (i128::from(self.low()) * by) >> 8;
        }
        let exponent = self.scale() + multiplier.scale();
        Self::normalise_halves(exponent, (product >> 64) as i64, product as u64 >> 55)
    }

    /// FDV and DFDV. The divisor has at most 64 bits, and the quotient is not normalised.
    #[inline]
    pub fn over(self, divisor: Self, length: Length) -> Outcome {
        let (mut exponent, mut dividend) = self.absolute_parts();
        let (scale, by) = divisor.absolute_parts();
        if by == 0 {
            return (
                Self::new(self.exponent(), dividend as i128),
                Condition::Divide,
            );
        }
        let once = i32::from(dividend >= by);
        (dividend, exponent) = (dividend >> once, exponent + once);
        while dividend >= by {
            (dividend, exponent) = (dividend >> 1, exponent + 1);
        }
        let quotient = match length {
            Length::Single => ((dividend >> 9) as u64 / (by >> 44) as u64) << 28,
            Length::Double => ((dividend << 55) / u128::from((by >> 8) as u64)) as u64,
        } as i64;
        if quotient == 0 {
            return (Self::ZERO, Condition::Ok);
        }
        let sign = (self.high ^ divisor.high) >> 63;
        Self::checked((quotient ^ sign) - sign, 0, exponent - scale)
    }

    /// FNEG.
    #[inline(always)]
    pub fn negate(self) -> Outcome {
        Self::normalise(self.scale(), -self.mantissa())
    }

    #[inline(always)]
    pub(super) fn is_negative(self) -> bool {
        self.high < 0
    }

    /// FCMP and DFCMP.
    #[inline(always)]
    pub fn compare(self, other: Self, length: Length) -> Ordering {
        let (large, small, _) = self.cut(length).aligned(other.cut(length));
        let order =
            (i128::from(large.0 - small.0) << 9) + i128::from(large.1 as i64 - small.1 as i64);
        select_unpredictable(self.scale() < other.scale(), -order, order).cmp(&0)
    }

    /// What FSTR and DFSTR store.
    #[inline(always)]
    pub fn round(self, length: Length) -> Outcome {
        let dropped = 72 - length as u32;
        // Ties go away from zero, so a negative number gets just less than a half.
        let half = (1 << (dropped - 1)) + (self.high >> 63);
        let high = self.high.wrapping_add((i64::from(self.low()) + half) >> 8);
        let kept_sign = !(self.high ^ high);
        if kept_sign & (high ^ high << 1) < 0 {
            return (Self { high, ..self }.cut(length), Condition::Ok);
        }
        let sum = self.mantissa() + i128::from(half);
        Self::normalise(self.scale(), sum >> dropped << dropped)
    }

    #[inline(always)]
    pub(super) fn value(self) -> Wide {
        Wide::new(
            self.high < 0,
            self.mantissa().unsigned_abs(),
            self.scale() - 71,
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
