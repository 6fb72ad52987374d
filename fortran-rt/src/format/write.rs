//! Output editing. Each function appends one field; a width of 0 means the least that fits.

use super::descriptor::{Code, Field, Modes};
use super::editing::{Editing, Letter};
use crate::error::Result;
use crate::io::Condition;
use crate::number::RealFormat;
use crate::number::decimal::{self, Class, Decimal};

#[inline]
pub(crate) fn fill(out: &mut Vec<u8>, character: u8, count: usize) {
    // Most runs are a few blanks, for which a copy of fixed length is quicker than a call.
    let end = out.len() + count;
    match count {
        0 => {}
        1..=16 => out.extend_from_slice(&[character; 16]),
        _ => out.resize(end, character),
    }
    out.truncate(end);
}

/// Writes the blanks before `length` characters, or else asterisks, and tells if they fit.
#[inline]
fn justify(out: &mut Vec<u8>, width: usize, length: usize) -> bool {
    let fits = width == 0 || length <= width;
    match fits {
        true => fill(out, b' ', width.saturating_sub(length)),
        false => fill(out, b'*', width),
    }
    fits
}

/// `Aw`.
pub(crate) fn text(out: &mut Vec<u8>, text: &[u8], width: usize) {
    fill(out, b' ', width.saturating_sub(text.len()));
    out.extend_from_slice(&text[..width.min(text.len())]);
}

/// `Lw`.
pub(crate) fn logical(out: &mut Vec<u8>, value: bool, width: usize) {
    text(out, if value { b"T" } else { b"F" }, width.max(1));
}

/// The digits of `value`, with none for zero.
#[inline]
fn digits_of(mut value: u64, buffer: &mut [u8; 20]) -> &[u8] {
    let mut start = buffer.len();
    while value > 0 {
        start -= 1;
        buffer[start] = b'0' + (value % 10) as u8;
        value /= 10;
    }
    &buffer[start..]
}

fn sign(negative: bool, plus: bool) -> Option<u8> {
    (negative || plus).then_some(if negative { b'-' } else { b'+' })
}

/// `Iw.m`.
pub(crate) fn integer(out: &mut Vec<u8>, value: i64, width: usize, least: usize, plus: bool) {
    let mut buffer = [0; 20];
    let digits = digits_of(value.unsigned_abs(), &mut buffer);
    let count = digits.len().max(least);
    if count == 0 {
        return fill(out, b' ', width.max(1));
    }
    let sign = sign(value < 0, plus);
    if justify(out, width, count + usize::from(sign.is_some())) {
        out.extend(sign);
        fill(out, b'0', count - digits.len());
        out.extend_from_slice(digits);
    }
}

/// `Bw.m`, `Ow.m` and `Zw.m`, for a value of `bit_count` bits.
pub(crate) fn bits(out: &mut Vec<u8>, value: u128, bit_count: u32, field: Field, all: bool) {
    let step = field.code.digit_bits();
    let width = field.integer_width(bit_count as usize / 8);
    let needed = |bits: u32| bits.div_ceil(step) as usize;
    let count = match width {
        1.. if all => needed(bit_count).min(width),
        _ => needed(128 - value.leading_zeros()).max(field.digits.unwrap_or(1)),
    };
    if justify(out, width, count) {
        out.extend((0..count as u32).rev().map(|place| {
            let digit = value.unbounded_shr(place * step) as usize & ((1 << step) - 1);
            b"0123456789ABCDEF"[digit]
        }));
    }
}

/// A real number and all that decides how it is written.
#[derive(Clone, Copy)]
pub(crate) struct Real<'a> {
    pub format: RealFormat,
    pub bits: u128,
    pub modes: Modes,
    pub editing: &'a Editing,
}

/// A rounded number, laid out but not yet fitted to a width.
struct Numeral<'a> {
    decimal: &'a Decimal,
    /// How many of the digits stand before the point. If negative, zeros follow the point.
    point: i32,
    places: usize,
    /// How many spare columns it takes to get a zero before the point.
    room_for_zero: usize,
    exponent: Option<Exponent>,
}

struct Exponent {
    letter: Option<u8>,
    value: i32,
    digits: usize,
}

impl Real<'_> {
    /// `Fw.d`, `Ew.dEe`, `Dw.d` or `Gw.dEe`.
    pub fn write(self, out: &mut Vec<u8>, field: Field) -> Result<()> {
        let field = field.for_real(self.format.size());
        let (width, digits) = (field.width.unwrap_or(0), field.digits.unwrap_or(0));
        match field.code {
            Code::F => self.fixed(out, width, digits),
            Code::G if width == 0 && field.digits.is_none() => {
                let digits = full_digits(self.format);
                self.general(out, Field::new(Code::G, 0, digits, None), digits)
            }
            Code::G => self.general(out, field, digits),
            _ => self.exponential(out, field),
        }
    }

    pub fn significant(self, count: usize) -> Decimal {
        decimal::significant(self.format, self.bits, count, self.editing.ties)
    }

    fn fixed(self, out: &mut Vec<u8>, width: usize, places: usize) -> Result<()> {
        let scale = self.modes.scale;
        let last = places as i32 + scale;
        let decimal = decimal::fixed(self.format, self.bits, last, self.editing.ties);
        let numeral = Numeral {
            decimal: &decimal,
            point: if decimal.is_zero() {
                0
            } else {
                decimal.exponent + scale
            },
            places,
            room_for_zero: 1,
            exponent: None,
        };
        if !self.numeral(out, &numeral, width) && self.editing.fixed_falls_back {
            out.truncate(out.len() - width);
            return self.exponential(out, Field::new(Code::E, width, places, None));
        }
        Ok(())
    }

    /// `Gw.dEe`, with `places` digits after the point if it takes the form of E.
    pub fn general(self, out: &mut Vec<u8>, field: Field, places: usize) -> Result<()> {
        let (width, digits) = (field.width.unwrap_or(0), field.digits.unwrap_or(0));
        let decimal = self.significant(digits.max(1));
        let point = if decimal.is_zero() {
            1
        } else {
            decimal.exponent
        };
        let fixed = decimal.class == Class::Finite
            && digits > 0
            && (0..=digits as i32).contains(&point)
            && (self.editing.general_zero_is_fixed || !decimal.is_zero());
        if !fixed {
            let digits = Some(places);
            return self.exponential(out, Field { digits, ..field });
        }
        let numeral = Numeral {
            decimal: &decimal,
            // Zero has the places of 1, but the digit before its point is optional.
            point: if decimal.is_zero() { 0 } else { point },
            places: digits - point as usize,
            room_for_zero: match self.editing.general_leading_zero || decimal.is_zero() {
                true => usize::from(width > 0),
                false => usize::MAX,
            },
            exponent: None,
        };
        let blanks = field.exponent.map_or(4, |digits| digits + 2);
        if width == 0 {
            self.numeral(out, &numeral, 0);
        } else if width <= blanks {
            fill(out, b'*', width);
        } else {
            let fits = self.numeral(out, &numeral, width - blanks);
            fill(out, if fits { b' ' } else { b'*' }, blanks);
        }
        Ok(())
    }

    fn exponential(self, out: &mut Vec<u8>, field: Field) -> Result<()> {
        let (width, digits) = (field.width.unwrap_or(0), field.digits.unwrap_or(0) as i32);
        let (point, places) = match field.code {
            Code::Es => (1, digits),
            Code::En => (
                engineering_point(&self.significant(digits as usize + 40)),
                digits,
            ),
            _ => match self.modes.scale {
                scale if scale <= -digits || scale > digits + 1 => {
                    return self.bad_scale(out, width);
                }
                scale @ 1.. => (scale, digits + 1 - scale),
                scale => (scale, digits),
            },
        };
        let decimal = self.significant((point + places) as usize);
        let point = match field.code {
            // Rounding may have carried into another place.
            Code::En => engineering_point(&decimal),
            _ => point,
        };
        let value = if decimal.is_zero() {
            0
        } else {
            decimal.exponent - point
        };
        let needed = value.unsigned_abs().checked_ilog10().unwrap_or(0) as usize + 1;
        let (letter, digits) = match field.exponent {
            Some(0) => (true, needed),
            Some(digits) => (true, digits),
            None if width == 0 => (true, needed),
            None if needed > 2 => (false, 3),
            None => (true, 2),
        };
        if needed > digits {
            fill(out, b'*', width.max(1));
            return Ok(());
        }
        let numeral = Numeral {
            decimal: &decimal,
            point,
            places: places as usize,
            room_for_zero: usize::from(width > 0)
                + usize::from(self.editing.sign_column && !decimal.negative),
            exponent: Some(Exponent {
                letter: letter.then(|| self.letter(field.code)),
                value,
                digits,
            }),
        };
        self.numeral(out, &numeral, width);
        Ok(())
    }

    #[cold]
    fn bad_scale(self, out: &mut Vec<u8>, width: usize) -> Result<()> {
        let decimal = self.significant(1);
        if decimal.class != Class::Finite {
            not_finite(out, &decimal, width, self.modes.plus);
            return Ok(());
        }
        if self.editing.bad_scale_fails {
            let scale = self.modes.scale;
            return Err(Condition::FormatValue.because(format!(
                "this E or D field cannot use a scale factor of {scale}"
            )));
        }
        fill(out, b'*', width);
        Ok(())
    }

    fn letter(self, code: Code) -> u8 {
        let double = match (self.editing.letter, code) {
            (Letter::Size, _) | (Letter::SizeUnderG, Code::G) => self.format.size() > 4,
            _ => code == Code::D,
        };
        if double { b'D' } else { b'E' }
    }

    /// Writes a field of `width`, and tells whether the number fitted it.
    fn numeral(self, out: &mut Vec<u8>, numeral: &Numeral<'_>, width: usize) -> bool {
        let Numeral {
            decimal,
            point,
            places,
            ..
        } = *numeral;
        if decimal.class != Class::Finite {
            not_finite(out, decimal, width, self.modes.plus);
            return true;
        }
        let is_zero = || self.significant(1).is_zero();
        let negative =
            decimal.negative && (!decimal.is_zero() || self.editing.minus_zero && !is_zero());
        let sign = sign(negative, self.modes.plus);
        let whole = point.max(0) as usize;
        let tail = numeral.exponent.as_ref().map_or(0, |exponent| {
            usize::from(exponent.letter.is_some()) + 1 + exponent.digits
        });
        let length = usize::from(sign.is_some()) + whole + 1 + places + tail;
        let zero =
            whole == 0 && (places == 0 || width.saturating_sub(length) >= numeral.room_for_zero);
        if !justify(out, width, length + usize::from(zero)) {
            return false;
        }
        out.extend(sign);
        out.extend(zero.then_some(b'0'));
        copy_digits(out, decimal, 0, whole);
        let dot = out.len();
        out.push(b'.');
        copy_digits(out, decimal, point, places);
        if let Some(exponent) = &numeral.exponent {
            out.extend(exponent.letter);
            let plus = self.editing.exponent_plus;
            out.push(if exponent.value < 0 { b'-' } else { plus });
            integer(out, exponent.value.abs().into(), 0, exponent.digits, false);
        }
        if self.editing.bare_zero && decimal.is_zero() && is_zero() {
            out[dot - whole..dot - whole.min(1)].fill(b' ');
            out[dot + 1 + places.min(1)..].fill(b' ');
        }
        true
    }
}

/// The digits before the point that leave an exponent divisible by three.
fn engineering_point(decimal: &Decimal) -> i32 {
    match decimal.is_zero() {
        true => 1,
        false => (decimal.exponent - 1).rem_euclid(3) + 1,
    }
}

/// How many digits gfortran writes to tell a number from its neighbours.
pub(crate) fn full_digits(format: RealFormat) -> usize {
    match format.size() {
        4 => 9,
        8 => 17,
        _ => 36,
    }
}

/// Appends `count` digits from the one at `first`, with zeros on both sides of those that exist.
#[inline]
pub(crate) fn copy_digits(out: &mut Vec<u8>, decimal: &Decimal, first: i32, count: usize) {
    let leading = count.min((-first).max(0) as usize);
    let digits = decimal
        .digits()
        .get(first.max(0) as usize..)
        .unwrap_or_default();
    let digits = &digits[..digits.len().min(count - leading)];
    fill(out, b'0', leading);
    out.extend_from_slice(digits);
    fill(out, b'0', count - leading - digits.len());
}

#[cold]
fn not_finite(out: &mut Vec<u8>, decimal: &Decimal, width: usize, plus: bool) {
    let sign = sign(decimal.negative, plus && width != 3);
    let (sign, word) = match decimal.class {
        Class::Infinite if width >= 8 + usize::from(sign.is_some()) => (sign, "Infinity"),
        Class::Infinite => (sign, "Inf"),
        Class::NotANumber => (None, "NaN"),
        _ => return fill(out, b'*', width.max(1)),
    };
    if justify(out, width, usize::from(sign.is_some()) + word.len()) {
        out.extend(sign);
        out.extend(word.bytes());
    }
}
