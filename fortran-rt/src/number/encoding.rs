//! Taking apart and putting together the bits of every real format.

use super::{Family, RealFormat, Wide};

/// What a pattern of bits stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// A number, perhaps zero.
    Finite,
    /// An IEEE infinity.
    Infinite,
    /// An IEEE NaN.
    NotANumber,
    /// A VAX reserved operand.
    Reserved,
}

/// Whether a value fitted a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    /// It did.
    Within,
    /// It was too large, and became infinity or the largest number.
    Overflow,
    /// It was too small, and became zero.
    Underflow,
}

/// Where a value halfway between two results goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    /// To the result whose last digit is even.
    Even,
    /// Away from zero.
    Away,
}

/// The lowest `count` bits, of at most 127.
#[inline]
pub(crate) const fn low_bits(count: u32) -> u128 {
    (1 << count) - 1
}

/// The leading `kept` bits of `significand`, rounded; the result may be 2 to the `kept`.
#[inline]
const fn round(significand: u128, kept: i32, ties: Ties) -> u128 {
    let (whole, rest) = match kept {
        ..0 => return 0,
        0 => (0, significand),
        _ => (significand >> (128 - kept), significand << kept),
    };
    let to_even = matches!(ties, Ties::Even) && whole & 1 == 0;
    whole + (rest >= (1 << 127) + to_even as u128) as u128
}

impl RealFormat {
    /// The bits of an infinity, if the format has them.
    #[inline]
    pub const fn infinity(self, negative: bool) -> Option<u128> {
        match self.family() {
            Family::Ieee => Some(self.sign(negative) | self.exponent_field()),
            _ => None,
        }
    }

    /// The bits of a quiet NaN, if the format has one.
    #[inline]
    pub const fn not_a_number(self) -> Option<u128> {
        match self.family() {
            Family::Ieee => Some(self.exponent_field() | 1 << (self.precision() - 2)),
            _ => None,
        }
    }

    /// The bits of the finite number of greatest magnitude.
    #[inline]
    pub(crate) const fn largest(self, negative: bool) -> u128 {
        match self.family() {
            Family::Ieee => self.sign(negative) | (self.exponent_field() - 1),
            Family::Ibm | Family::Vax => self.sign(negative) | low_bits(self.width() - 1),
            Family::Honeywell if negative => 0xFF << self.precision() | 1,
            Family::Honeywell => 0xFE << self.precision() | low_bits(self.precision()),
        }
    }

    /// The bits of the zero that arithmetic gives.
    #[inline]
    pub(crate) const fn zero(self, negative: bool) -> u128 {
        match self.family() {
            Family::Ieee => self.sign(negative),
            Family::Ibm | Family::Vax => 0,
            Family::Honeywell => 1 << (self.width() - 1),
        }
    }

    #[inline]
    const fn sign(self, negative: bool) -> u128 {
        (negative as u128) << (self.width() - 1)
    }

    /// The mask of the exponent in a format with a hidden bit.
    #[inline]
    const fn exponent_field(self) -> u128 {
        low_bits(self.width() - 1) & !low_bits(self.precision() - 1)
    }

    /// Half the number of exponents in a format with a hidden bit.
    #[inline]
    pub(crate) const fn excess(self) -> i32 {
        1 << (self.width() - self.precision() - 1)
    }

    /// The exact value of `bits`. Only the sign means anything unless it is finite.
    #[inline(always)]
    pub(crate) const fn decode(self, bits: u128) -> (Class, Wide) {
        let precision = self.precision();
        let negative = bits & self.sign(true) != 0;
        let (significand, exponent) = match self.family() {
            Family::Ibm => {
                let characteristic = (bits >> precision) as i32 & 0x7F;
                (bits & low_bits(precision), 4 * (characteristic - 64))
            }
            Family::Honeywell => {
                let mantissa = (bits as i128) << (127 - precision) >> (127 - precision);
                let exponent = (bits >> (precision + 1)) as i8 as i32 - precision as i32;
                let magnitude = (mantissa as i64).unsigned_abs() as u128;
                let value = Wide::new(mantissa < 0, magnitude, exponent);
                return (Class::Finite, value);
            }
            family => {
                let field = ((bits & self.exponent_field()) >> (precision - 1)) as i32;
                let hidden = 1 << (precision - 1);
                let fraction = bits & (hidden - 1);
                let zero = Wide::new(negative, 0, 0);
                match family {
                    Family::Vax if field == 0 && negative => return (Class::Reserved, zero),
                    Family::Vax if field == 0 => (0, 0),
                    Family::Vax => (hidden | fraction, field - self.excess()),
                    _ if field == 0 => (fraction, 3 - self.excess()),
                    _ if field < 2 * self.excess() - 1 => {
                        (hidden | fraction, field + 2 - self.excess())
                    }
                    _ if fraction == 0 => return (Class::Infinite, zero),
                    _ => return (Class::NotANumber, zero),
                }
            }
        };
        let value = Wide::new(negative, significand, exponent - precision as i32);
        (Class::Finite, value)
    }

    /// The bits of the number nearest to `value`. Ties go to even in IEEE formats, else away.
    #[inline(always)]
    pub(crate) const fn encode(self, value: Wide) -> (u128, Range) {
        let negative = value.negative;
        if value.is_zero() {
            return (self.zero(negative), Range::Within);
        }
        let encoded = match self.family() {
            Family::Ieee => self.encode_ieee(value),
            Family::Ibm => self.encode_ibm(value),
            Family::Vax => self.encode_vax(value),
            Family::Honeywell => self.encode_honeywell(value),
        };
        match (encoded, self.infinity(negative)) {
            (Some(bits), _) => (bits, Range::Within),
            (None, _) if value.exponent < 0 => (self.zero(negative), Range::Underflow),
            (None, Some(infinity)) => (infinity, Range::Overflow),
            (None, None) => (self.largest(negative), Range::Overflow),
        }
    }

    #[inline(always)]
    const fn encode_ieee(self, value: Wide) -> Option<u128> {
        let precision = self.precision() as i32;
        let field = value.exponent + self.excess() - 2;
        // The leading bit, and any carry out of it, add themselves to the exponent.
        let magnitude = if field < 1 {
            round(value.significand, precision + field - 1, Ties::Even)
        } else if field < 2 * self.excess() {
            (((field - 1) as u128) << (precision - 1))
                + round(value.significand, precision, Ties::Even)
        } else {
            return None;
        };
        if magnitude == 0 || magnitude >= self.exponent_field() {
            return None;
        }
        Some(self.sign(value.negative) | magnitude)
    }

    #[inline(always)]
    const fn encode_vax(self, value: Wide) -> Option<u128> {
        let precision = self.precision();
        let rounded = round(value.significand, precision as i32, Ties::Away);
        let field = value.exponent + self.excess() + (rounded >> precision) as i32;
        if field < 1 || field >= 2 * self.excess() {
            return None;
        }
        let fraction = rounded & low_bits(precision - 1);
        Some(self.sign(value.negative) | (field as u128) << (precision - 1) | fraction)
    }

    #[inline(always)]
    const fn encode_ibm(self, value: Wide) -> Option<u128> {
        let precision = self.precision();
        let leading_zeros = -value.exponent & 3;
        let kept = precision as i32 - leading_zeros;
        let mut fraction = round(value.significand, kept, Ties::Away);
        let mut characteristic = (value.exponent + leading_zeros) / 4 + 64;
        if fraction >> precision != 0 {
            fraction >>= 4;
            characteristic += 1;
        }
        if characteristic < 0 || characteristic > 127 {
            return None;
        }
        Some(self.sign(value.negative) | (characteristic as u128) << precision | fraction)
    }

    #[inline(always)]
    const fn encode_honeywell(self, value: Wide) -> Option<u128> {
        let precision = self.precision();
        let mut magnitude = round(value.significand, precision as i32, Ties::Away);
        let mut exponent = value.exponent;
        // A normalised mantissa lies in [1/2, 1) or in [-1, -1/2).
        if value.negative && magnitude == 1 << (precision - 1) {
            magnitude <<= 1;
            exponent -= 1;
        } else if !value.negative && magnitude == 1 << precision {
            magnitude >>= 1;
            exponent += 1;
        }
        if exponent < -128 || exponent > 127 {
            return None;
        }
        let mantissa = if value.negative {
            magnitude.wrapping_neg() & low_bits(precision + 1)
        } else {
            magnitude
        };
        Some((exponent as u8 as u128) << (precision + 1) | mantissa)
    }
}
