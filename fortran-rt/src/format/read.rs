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
    if editing.dangling_fails && is_dangling(field) {
        return Err(BadValue);
    }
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
    let (mut mantissa, mut count, mut point) = (0_u64, 0, None);
    let mut rest = text;
    while let [character, tail @ ..] = rest {
        match *character {
            b'.' if point.is_none() => point = Some(count),
            b' ' | b'\t' if !modes.blank_zero => {}
            b'0'..=b'9' | b' ' | b'\t' => {
                let digit = u64::from(character.saturating_sub(b'0'));
                mantissa = mantissa.wrapping_mul(10).wrapping_add(digit);
                count += 1;
            }
            _ => break,
        }
        rest = tail;
    }
    let exponent = match rest {
        [] => -modes.scale,
        _ if editing.dangling_fails && is_dangling(rest) => return Err(BadValue),
        [b'+' | b'-', ..] => power(rest, modes.blank_zero)?,
        [b'E' | b'e' | b'D' | b'd' | b'Q' | b'q', rest @ ..] => power(rest, modes.blank_zero)?,
        _ => return not_finite(text, format, negative).ok_or(BadValue),
    };
    let exponent = exponent - point.map_or(implied_places, |point| count - point) as i32;
    if count < 20
        && let Some(bits) = by_hardware(format, negative, mantissa, exponent)
    {
        return Ok(bits);
    }
    digits.clear();
    let mantissa = &text[..text.len() - rest.len()];
    digits.extend(significant(mantissa, modes.blank_zero).filter(u8::is_ascii_digit));
    let (bits, range) = decimal::from_digits(format, negative, digits, exponent);
    match (range, editing.out_of_range) {
        (Range::Overflow, OutOfRange::Fails) => Err(ValueTooLarge),
        (Range::Overflow, OutOfRange::Zero) => Ok(decimal::from_digits(format, false, b"", 0).0),
        _ => Ok(bits),
    }
}

/// Whether a field stops just after a sign or an exponent's letter.
fn is_dangling(field: &[u8]) -> bool {
    matches!(
        field,
        [.., b'+' | b'-' | b'E' | b'e' | b'D' | b'd' | b'Q' | b'q']
    )
}

#[inline]
fn power(text: &[u8], blank_zero: bool) -> Result<i32, Condition> {
    let (negative, digits) = split_sign(text);
    let mut power = 0;
    for character in significant(digits, blank_zero) {
        if !character.is_ascii_digit() {
            return Err(BadValue);
        }
        power = (10 * power + i32::from(character - b'0')).min(HUGE_EXPONENT);
    }
    Ok(if negative { -power } else { power })
}

/// The nearest IEEE number, where one operation on exact operands gives it (Clinger, 1990).
#[inline]
fn by_hardware(format: RealFormat, negative: bool, mantissa: u64, exponent: i32) -> Option<u128> {
    const POWERS: [f64; 23] = [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
        1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];
    let power = *POWERS
        .get(exponent.unsigned_abs() as usize)
        .filter(|_| mantissa < 1 << 53)?;
    let exact = if negative {
        -(mantissa as f64)
    } else {
        mantissa as f64
    };
    let value = if exponent < 0 {
        exact / power
    } else {
        exact * power
    };
    match format {
        RealFormat::Ieee64 => Some(value.to_bits().into()),
        // To round twice goes wrong only if the first lands halfway between two singles.
        RealFormat::Ieee32 if value.to_bits() % (1 << 29) != 1 << 28 => {
            Some((value as f32).to_bits().into())
        }
        _ => None,
    }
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
