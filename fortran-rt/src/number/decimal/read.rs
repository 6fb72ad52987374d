//! From decimal digits to the nearest real number, at run time or in a constant.

use super::natural::Natural;
use super::{POWERS_OF_FIVE, Range};
use crate::number::{RealFormat, Wide};

/// No number halfway between two reals has more digits, so later ones only break ties.
const MOST_DIGITS: i64 = 11_600;

/// Ten to this is beyond every format, and so is its reciprocal.
const BEYOND_RANGE: i64 = 5_000;

/// The number nearest to `digits` (ASCII, read as an integer) times 10 to the `exponent`.
#[inline]
pub const fn from_digits(
    format: RealFormat,
    negative: bool,
    digits: &[u8],
    exponent: i32,
) -> (u128, Range) {
    format.encode(value(digits, exponent as i64).with_sign(negative))
}

/// The number nearest to a constant such as `-1.5`, `.5D-3` or `1e10`, if `text` is one.
pub const fn parse(format: RealFormat, text: &[u8]) -> Option<(u128, Range)> {
    match Wide::parse(text) {
        Some(value) => Some(format.encode(value)),
        None => None,
    }
}

/// The bits for a literal macro. In a constant, its panics are compile errors.
pub const fn literal(format: RealFormat, text: &str) -> u128 {
    match parse(format, text.as_bytes()) {
        Some((bits, Range::Within)) => bits,
        Some(_) => panic!("the literal is outside the range of its type"),
        None => panic!("the literal is not a decimal number"),
    }
}

impl Wide {
    pub(crate) const fn parse(text: &[u8]) -> Option<Self> {
        let (negative, text) = split_sign(text);
        let (mut end, mut digits, mut places, mut point) = (0, 0, 0, false);
        while end < text.len() {
            match text[end] {
                b'0'..=b'9' => {
                    digits += 1;
                    places += point as i64;
                }
                b'.' if !point => point = true,
                b'_' if digits > 0 => {}
                _ => break,
            }
            end += 1;
        }
        let (mantissa, rest) = text.split_at(end);
        match exponent(rest) {
            Some(power) if digits > 0 => Some(value(mantissa, power - places).with_sign(negative)),
            _ => None,
        }
    }
}

const fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

const fn exponent(text: &[u8]) -> Option<i64> {
    let (negative, mut digits) = match text {
        [] => return Some(0),
        [b'e' | b'E' | b'd' | b'D' | b'q' | b'Q', rest @ ..] => split_sign(rest),
        _ => return None,
    };
    let mut power = 0;
    while let [digit @ b'0'..=b'9', rest @ ..] = digits {
        if power < i32::MAX as i64 {
            power = 10 * power + (*digit - b'0') as i64;
        }
        if rest.is_empty() {
            return Some(if negative { -power } else { power });
        }
        digits = rest;
    }
    None
}

/// The integer spelt by the digits in `text`, times 10 to the `exponent`.
#[inline]
const fn value(text: &[u8], exponent: i64) -> Wide {
    if text.len() > 38 || exponent.unsigned_abs() >= POWERS_OF_FIVE.len() as u64 {
        return long_value(text, exponent);
    }
    let mut integer = 0;
    let mut rest = text;
    while let [character, tail @ ..] = rest {
        if let b'0'..=b'9' = *character {
            integer = 10 * integer + (*character - b'0') as u128;
        }
        rest = tail;
    }
    let scaled = Wide::new(false, integer, exponent as i32);
    let power = Wide::new(false, POWERS_OF_FIVE[exponent.unsigned_abs() as usize], 0);
    if exponent < 0 {
        scaled.quotient(power)
    } else {
        scaled.product(power)
    }
}

const fn long_value(mut text: &[u8], mut exponent: i64) -> Wide {
    let mut number = Natural::new(0);
    let mut count = 0;
    let mut inexact = false;
    while let [character, tail @ ..] = text {
        match *character {
            b'0' if count == 0 => {}
            b'0'..=b'9' if count < MOST_DIGITS => {
                number.multiply_add(10, (*character - b'0') as u64);
                count += 1;
            }
            b'0'..=b'9' => {
                inexact |= *character != b'0';
                exponent += 1;
            }
            _ => {}
        }
        text = tail;
    }
    if count == 0 {
        return Wide::ZERO;
    }
    if (count + exponent).abs() > BEYOND_RANGE {
        return Wide::ONE.scaled((4 * BEYOND_RANGE * (count + exponent).signum()) as i32);
    }
    // Leave from 125 to 128 bits. The fraction is log2(5), a little too large.
    let bits_of_power = (exponent * 2_321_929).div_euclid(1_000_000) as i32;
    let twos = 126 - number.bit_length() as i32 - bits_of_power;
    inexact |= number.scale(exponent as i32, twos);
    Wide::new(false, number.low_bits(), exponent as i32 - twos).sticky(inexact)
}
