//! From a real number to correctly rounded decimal digits.

use std::fmt::{self, Display, Write};

use super::natural::Natural;
use super::{Class, POWERS_OF_FIVE, Range, Ties, from_digits};
use crate::number::{RealFormat, Wide};

/// How many digits a `u64` always holds.
const GROUP: usize = 19;
const TEN_TO_GROUP: u64 = 10_u64.pow(GROUP as u32);

/// The number 0.`digits` times 10 to the `exponent`.
#[derive(Clone, Debug)]
pub struct Decimal {
    /// Whether it is a number at all.
    pub class: Class,
    /// The sign before rounding.
    pub negative: bool,
    /// How many digits stand before the point; 0 for zero.
    pub exponent: i32,
    /// Holds the digits unless `long` does.
    short: [u8; 40],
    long: Vec<u8>,
    start: usize,
    end: usize,
}

/// Rounds a real to `count` significant digits.
pub fn significant(format: RealFormat, bits: u128, count: usize, ties: Ties) -> Decimal {
    let (class, value) = format.decode(bits);
    let mut decimal = Decimal::zero(class, value.negative);
    if !value.is_zero() {
        let count = count.min(1 << 20) as i64;
        // The fraction is log10(2). The value has this many integer digits, or one more.
        let whole = ((i64::from(value.exponent - 1) * 1_292_913_986) >> 32) + 1;
        let inexact = decimal.expand(value, count + 1 - whole);
        decimal.round(count, inexact, ties);
    }
    decimal
}

/// Rounds a real to `places` digits after the point.
pub fn fixed(format: RealFormat, bits: u128, places: i32, ties: Ties) -> Decimal {
    let (class, value) = format.decode(bits);
    let mut decimal = Decimal::zero(class, value.negative);
    if !value.is_zero() {
        let places = i64::from(places);
        let inexact = decimal.expand(value, places + 1);
        decimal.round(i64::from(decimal.exponent) + places, inexact, ties);
    }
    decimal
}

/// Rounds a real to the fewest digits that read back as the same number.
pub fn shortest(format: RealFormat, bits: u128) -> Decimal {
    let value = format.decode(bits).1;
    let enough = format.precision() as usize * 31 / 100 + 2;
    let reads_back = |decimal: &Decimal| {
        let digits = decimal.digits();
        let exponent = decimal.exponent - digits.len() as i32;
        let (read, range) = from_digits(format, decimal.negative, digits, exponent);
        range == Range::Within && format.decode(read).1 == value
    };
    (1..enough)
        .map(|count| significant(format, bits, count, Ties::Even))
        .find(reads_back)
        .unwrap_or_else(|| significant(format, bits, enough, Ties::Even))
}

impl Decimal {
    /// The digits in ASCII, without leading or trailing zeros.
    #[inline]
    pub fn digits(&self) -> &[u8] {
        let buffer: &[u8] = if self.long.is_empty() {
            &self.short
        } else {
            &self.long
        };
        &buffer[self.start..self.end]
    }

    /// The digit at `index`, counted from 0, with zeros on both sides of the significant ones.
    #[inline]
    pub fn digit(&self, index: i32) -> u8 {
        self.digits().get(index as usize).copied().unwrap_or(b'0')
    }

    /// Whether there are no digits.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.start == self.end
    }

    #[inline]
    fn zero(class: Class, negative: bool) -> Self {
        Self {
            class,
            negative,
            exponent: 0,
            short: [b'0'; 40],
            long: Vec::new(),
            start: 0,
            end: 0,
        }
    }

    #[inline]
    fn buffer(&mut self) -> &mut [u8] {
        if self.long.is_empty() {
            &mut self.short
        } else {
            &mut self.long
        }
    }

    /// Takes the digits of `value` down to `places` after the point, and tells if there are more.
    #[inline]
    fn expand(&mut self, value: Wide, places: i64) -> bool {
        let zeros = value.significand.trailing_zeros();
        let odd = value.significand >> zeros;
        let twos = value.exponent - 128 + zeros as i32;
        // A binary fraction ends after as many decimal places as it has binary ones.
        let places = places.clamp(-6_000, i64::from(-twos).max(0)) as i32;
        let (integer, inexact) = scale(odd, places, twos + places).unwrap_or_else(|| {
            let mut number = Natural::new(odd);
            let inexact = number.scale(places, twos + places);
            (self.take_low_digits(&mut number), inexact)
        });
        if self.long.is_empty() {
            (self.start, self.end) = (self.short.len(), self.short.len());
        }
        self.prepend(integer);
        self.exponent = (self.end - self.start) as i32 - places;
        inexact
    }

    /// Takes digits from the end of `number` until what is left fits the result.
    fn take_low_digits(&mut self, number: &mut Natural) -> u128 {
        if number.bit_length() > 128 {
            self.long = vec![b'0'; number.bit_length() as usize / 3];
            (self.start, self.end) = (self.long.len(), self.long.len());
        }
        while number.bit_length() > 128 {
            self.prepend_group(number.divide(TEN_TO_GROUP));
        }
        number.low_bits()
    }

    #[inline]
    fn prepend(&mut self, mut integer: u128) {
        while integer > u64::MAX.into() {
            self.prepend_group((integer % u128::from(TEN_TO_GROUP)) as u64);
            integer /= u128::from(TEN_TO_GROUP);
        }
        let start = self.start;
        self.start = write_backwards(self.buffer(), start, integer as u64);
    }

    fn prepend_group(&mut self, group: u64) {
        let start = self.start;
        write_backwards(self.buffer(), start, group);
        self.start -= GROUP;
    }

    /// Keeps `count` digits. If the expansion was `inexact`, it went beyond those.
    #[inline]
    fn round(&mut self, count: i64, inexact: bool, ties: Ties) {
        let (start, end) = (self.start, self.end);
        let digits = &mut self.buffer()[start..end];
        let kept = count.clamp(0, digits.len() as i64) as usize;
        let up = match &digits[kept..] {
            _ if count < 0 => false,
            [b'5', rest @ ..] if ties == Ties::Even && !inexact => {
                rest.iter().any(|&digit| digit != b'0') || kept > 0 && digits[kept - 1] % 2 == 1
            }
            [next, ..] => *next >= b'5',
            [] => false,
        };
        let dropped = if up { b'9' } else { b'0' };
        match digits[..kept].iter().rposition(|&digit| digit != dropped) {
            Some(last) => {
                digits[last] += u8::from(up);
                self.end = start + last + 1;
            }
            None if up => {
                digits[0] = b'1';
                self.end = start + 1;
                self.exponent += 1;
            }
            None => (self.end, self.exponent) = (start, 0),
        }
    }
}

/// `integer` times 5 to the `fives` and 2 to the `twos`, and whether a fraction was dropped,
/// if 128 bits are enough to work it out.
#[inline]
fn scale(mut integer: u128, fives: i32, twos: i32) -> Option<(u128, bool)> {
    let power = *POWERS_OF_FIVE.get(fives.unsigned_abs() as usize)?;
    if fives > 0 {
        integer = integer.checked_mul(power)?;
    }
    let mut inexact = false;
    if twos < 0 {
        inexact = integer.trailing_zeros() < twos.unsigned_abs();
        integer = integer.unbounded_shr(twos.unsigned_abs());
    } else if twos.unsigned_abs() <= integer.leading_zeros() {
        integer <<= twos;
    } else {
        return None;
    }
    if fives < 0 {
        let quotient = integer / power;
        return Some((quotient, inexact || quotient * power != integer));
    }
    Some((integer, inexact))
}

/// Writes the digits of `integer` so that they stop before `end`, and tells where they start.
#[inline]
fn write_backwards(buffer: &mut [u8], mut end: usize, mut integer: u64) -> usize {
    while integer >= 10 {
        let pair = (integer % 100) as u8;
        integer /= 100;
        end -= 2;
        buffer[end..end + 2].copy_from_slice(&[b'0' + pair / 10, b'0' + pair % 10]);
    }
    if integer > 0 {
        end -= 1;
        buffer[end] = b'0' + integer as u8;
    }
    end
}

impl Decimal {
    /// The magnitude with `whole` digits before the point and `places` after it.
    pub(crate) fn positional(&self, whole: i32, places: i32) -> String {
        let digit = |index| char::from(self.digit(index));
        let mut text: String = (whole.min(1) - 1..whole).map(digit).collect();
        if places > 0 {
            text.push('.');
            text.extend((whole..whole + places).map(digit));
        }
        text
    }
}

/// A finite number is written as a Rust literal.
impl Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let length = self.digits().len() as i32;
        let text = match self.class {
            Class::NotANumber => return f.pad("NaN"),
            Class::Reserved => return f.pad("reserved"),
            Class::Infinite => "inf".to_owned(),
            Class::Finite if (-3..=16).contains(&self.exponent) => {
                self.positional(self.exponent, (length - self.exponent).max(1))
            }
            Class::Finite => {
                let mut text = self.positional(1, (length - 1).max(1));
                write!(text, "e{}", self.exponent - 1)?;
                text
            }
        };
        f.pad_integral(!self.negative, "", &text)
    }
}
