//! The assignment of a scanned constant to an item.

use super::scanner::{Constant, Scanner};
use crate::error::Result;
use crate::format::{LogicalInput, Modes, read};
use crate::io::list::ItemType;
use crate::io::rules::Context;
use crate::number::{IntegerFormat, Kind, Parts, RealFormat};

impl Scanner<'_> {
    pub fn assign_number(
        &mut self,
        constant: Constant,
        ty: ItemType,
        parts: &mut Parts,
    ) -> Result<()> {
        let context = self.medium.context;
        let lists = &context.rules.lists;
        let buffers = &mut *self.medium.buffers;
        let (text, digits) = (&buffers.field[..], &mut buffers.digits);
        let value = match (constant, ty.kind) {
            (Constant::Null, _) if !lists.null_stores_zero => return Ok(()),
            (Constant::Null, Kind::Real(format) | Kind::Complex(format)) => {
                real(context, b"0", format, digits).map(|zero| [zero, zero])
            }
            (Constant::Null, _) => Some([0, 0]),
            (Constant::Text, _) if lists.text_in_numbers => Some(ty.holding(context.machine, text)),
            (Constant::Word, _) if ty.is_logical() => {
                let value = read::logical(text, LogicalInput::Standard).ok();
                value.map(|value| ty.truth_value(context, value))
            }
            (Constant::Word, Kind::Integer(format)) => {
                integer(context, text, format, digits).map(|bits| [bits, 0])
            }
            (Constant::Word, Kind::Real(format)) => {
                real(context, text, format, digits).map(|bits| [bits, 0])
            }
            (Constant::Word, Kind::Complex(format)) if lists.real_for_integer.is_some() => {
                complex(context, (text, b"0"), format, digits)
            }
            (Constant::Complex(split), Kind::Complex(format)) => {
                complex(context, text.split_at(split), format, digits)
            }
            _ => None,
        };
        let Some(value) = value else {
            let complaint = match ty.kind {
                _ if ty.is_logical() => "is not T or F",
                Kind::Integer(_) => "is not an integer that fits its item",
                Kind::Real(_) => "is not a real number",
                _ => "is not a complex number",
            };
            return Err(self.syntax_error(&self.medium.buffers.field, complaint));
        };
        *parts = value;
        Ok(())
    }

    pub fn assign_text(&mut self, constant: Constant, item: &mut [u8]) -> Result<()> {
        let text = &self.medium.buffers.field;
        match constant {
            Constant::Null if !self.medium.context.rules.lists.null_stores_zero => {}
            Constant::Complex(_) => return Err(self.syntax_error(text, "is not text")),
            _ => read::text(&text[..text.len().min(item.len())], 0, item),
        }
        Ok(())
    }
}

fn integer(
    context: Context,
    text: &[u8],
    format: IntegerFormat,
    digits: &mut Vec<u8>,
) -> Option<u128> {
    if let Ok(bits) = read::integer(text, format, false, &context.rules.editing) {
        return text.last()?.is_ascii_digit().then_some(bits);
    }
    let convert = context.rules.lists.real_for_integer?;
    let bits = real(context, text, RealFormat::Ieee64, digits)?;
    let value = convert(f64::from_bits(bits as u64));
    let fits = (format.min_value() as f64..-(format.min_value() as f64)).contains(&value);
    fits.then(|| format.bits_of(value as i64))
}

fn real(context: Context, text: &[u8], format: RealFormat, digits: &mut Vec<u8>) -> Option<u128> {
    // A field may be a bare sign, point or exponent, but a constant may not.
    let unsigned = text
        .strip_prefix(b"+")
        .or(text.strip_prefix(b"-"))
        .unwrap_or(text);
    if !matches!(
        unsigned,
        [b'0'..=b'9' | b'I' | b'i' | b'N' | b'n', ..] | [b'.', b'0'..=b'9', ..]
    ) {
        return None;
    }
    let editing = &context.rules.editing;
    read::real(text, format, 0, Modes::default(), editing, digits).ok()
}

fn complex(
    context: Context,
    (re, im): (&[u8], &[u8]),
    format: RealFormat,
    digits: &mut Vec<u8>,
) -> Option<Parts> {
    Some([
        real(context, re, format, digits)?,
        real(context, im, format, digits)?,
    ])
}
