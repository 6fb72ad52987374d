//! Input editing: from the characters of one field to a value.

use super::descriptor::Modes;
use super::editing::{BitSign, Editing, LogicalInput, OutOfRange};
use crate::io::Condition::{self, BadValue, ValueTooLarge};
use crate::number::decimal::{self, Range};
use crate::number::{IntegerFormat, RealFormat};

/// An exponent beyond every format, which longer ones are cut to.
const HUGE_EXPONENT: i32 = 100_000_000;

#[inline]
fn split_sign(field: &[u8]) -> (bool, &[u8]) {
    match field.trim_ascii_start() {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        rest => (false, rest),
    }
}

/// The characters that count, with blanks dropped or turned into zeros.
#[inline]
fn significant(text: &[u8], blank_zero: bool) -> impl Iterator<Item = u8> {
    text.iter().filter_map(move |&character| match character {
        b' ' | b'\t' => blank_zero.then_some(b'0'),
        _ => Some(character),
    })
}

/// `Iw`, giving the bits of the integer.
pub(crate) fn integer(
    field: &[u8],
    format: IntegerFormat,
    blank_zero: bool,
    editing: &Editing,
) -> Result<u128, Condition> {
    let (negative, digits) = split_sign(field);
    let (mut magnitude, mut huge) = (0_u64, false);
    for character in significant(digits, blank_zero) {
        if !character.is_ascii_digit() {
            return Err(BadValue);
        }
        huge |= magnitude > 1 << 60;
        let digit = u64::from(character - b'0');
        magnitude = magnitude.wrapping_mul(10).wrapping_add(digit);
    }
    let largest = format.max_value() as u64 + u64::from(negative);
    if (huge || magnitude > largest) && !editing.integers_wrap {
        return Err(ValueTooLarge);
    }
    let value = magnitude as i64;
    Ok(format.bits_of(if negative {
        value.wrapping_neg()
    } else {
        value
    }))
}

/// `Bw`, `Ow` or `Zw` with `step` bits to a digit, for an item of `bit_count` bits.
pub(crate) fn bits(
    field: &[u8],
    step: u32,
    bit_count: u32,
    blank_zero: bool,
    editing: &Editing,
) -> Result<u128, Condition> {
    let (negative, digits) = split_sign(field);
    let mask = u128::MAX.unbounded_shr(128 - bit_count);
    let mut value = 0_u128;
    for character in significant(digits, blank_zero || editing.all_bits) {
        let digit = char::from(character).to_digit(1 << step).ok_or(BadValue)?;
        if value > mask >> step && !editing.all_bits {
            return Err(ValueTooLarge);
        }
        value = value << step | u128::from(digit);
    }
    let value = match editing.bit_sign {
        _ if !negative => value,
        BitSign::Negates => value.wrapping_neg(),
        BitSign::SetsTopBit => value | (mask ^ mask >> 1),
        BitSign::Refused => return Err(BadValue),
    };
    Ok(value & mask)
}

/// `Fw.d`, and E, D and G likewise, giving the bits of the real. `digits` is work space.
pub(crate) fn real(
    field: &[u8],
    format: RealFormat,
    implied_places: usize,
    modes: Modes,
    editing: &Editing,
    digits: &mut Vec<u8>,
) -> Result<u128, Condition> {
    let (negative, text) = split_sign(field);
    let mut characters = significant(text, modes.blank_zero);
    let (mut point, mut exponent) = (None, -modes.scale);
    digits.clear();
    while let Some(character) = characters.next() {
        match character {
            b'0'..=b'9' => digits.push(character),
            b'.' if point.is_none() => point = Some(digits.len()),
            b'+' | b'-' => exponent = power(Some(character), &mut characters)?,
            b'E' | b'e' | b'D' | b'd' | b'Q' | b'q' => {
                exponent = power(characters.next(), &mut characters)?;
            }
            _ => return not_finite(text, format, negative).ok_or(BadValue),
        }
    }
    let places = point.map_or(implied_places, |point| digits.len() - point);
    let (bits, range) = decimal::from_digits(format, negative, digits, exponent - places as i32);
    match (range, editing.out_of_range) {
        (Range::Overflow, OutOfRange::Fails) => Err(ValueTooLarge),
        (Range::Overflow, OutOfRange::Zero) => Ok(decimal::from_digits(format, false, b"", 0).0),
        _ => Ok(bits),
    }
}

/// The exponent that is `first`, a sign or a digit, and all of `rest`.
fn power(first: Option<u8>, rest: impl Iterator<Item = u8>) -> Result<i32, Condition> {
    let mut power = 0;
    let first_digit = first.filter(|character| !matches!(character, b'+' | b'-'));
    for character in first_digit.into_iter().chain(rest) {
        if !character.is_ascii_digit() {
            return Err(BadValue);
        }
        power = (10 * power + i32::from(character - b'0')).min(HUGE_EXPONENT);
    }
    Ok(if first == Some(b'-') { -power } else { power })
}

#[cold]
fn not_finite(text: &[u8], format: RealFormat, negative: bool) -> Option<u128> {
    match text.trim_ascii().to_ascii_uppercase().as_slice() {
        b"INF" | b"INFINITY" => format.infinity(negative),
        b"NAN" | [b'N', b'A', b'N', b'(', .., b')'] => format.not_a_number(),
        _ => None,
    }
}

/// `Lw`.
pub(crate) fn logical(field: &[u8], rule: LogicalInput) -> Result<bool, Condition> {
    let truth = |letter: &u8| match letter {
        b'T' | b't' => Some(true),
        b'F' | b'f' => Some(false),
        _ => None,
    };
    let field = field.trim_ascii_start();
    let leading = field.strip_prefix(b".").unwrap_or(field).first();
    match (rule, leading.and_then(truth)) {
        (_, Some(value)) => Ok(value),
        (LogicalInput::FirstLetter, None) => Ok(field.iter().find_map(truth).unwrap_or(false)),
        (LogicalInput::OtherIsFalse, None) => Ok(false),
        (LogicalInput::BlankIsFalse, None) if field.is_empty() => Ok(false),
        _ => Err(BadValue),
    }
}

/// `Aw`, from a field of `width` of which the record may hold only the start.
pub(crate) fn text(field: &[u8], width: usize, item: &mut [u8]) {
    let kept = field.get(width.saturating_sub(item.len())..);
    let kept = kept.unwrap_or_default();
    item[..kept.len()].copy_from_slice(kept);
    item[kept.len()..].fill(b' ');
}
