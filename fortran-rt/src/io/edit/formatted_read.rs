//! Input under a format.

use std::ops::Range;

use super::mismatch::{as_integer, as_real, mismatch, reinterpret, specific};
use super::{Buffers, Medium};
use crate::error::Result;
use crate::format::{Code, Control, Field, Specification, Step, read};
use crate::io::Condition;
use crate::io::list::{Input, InputList, ItemType, Source, from_bits};
use crate::number::{Kind, Parts};

pub(super) fn read(
    mut medium: Medium<'_>,
    format: &Specification,
    items: &mut dyn Input,
    changed: Option<&mut [u8]>,
) -> Result<()> {
    medium.read_record()?;
    let mut reader = Reader {
        control: Control::new(format, medium.attributes.blank_zero),
        medium,
        position: 0,
        changed,
    };
    InputList::receive(items, &mut reader)?;
    reader.advance(false).map(drop)
}

struct Reader<'m, 'f, 'c> {
    medium: Medium<'m>,
    control: Control<'f>,
    position: usize,
    changed: Option<&'c mut [u8]>,
}

impl Reader<'_, '_, '_> {
    #[inline(always)]
    fn next_field(&mut self) -> Result<Option<Field>> {
        match self.control.next_field() {
            None => self.advance(true),
            field => Ok(field),
        }
    }

    /// Obeys the format as far as the next descriptor that takes an item.
    fn advance(&mut self, has_item: bool) -> Result<Option<Field>> {
        loop {
            match self.control.advance(has_item)? {
                Step::Edit(field) => return Ok(Some(field)),
                Step::Done => return Ok(None),
                Step::Literal(literal) => {
                    let (width, end) = (literal.text.len(), literal.source.end);
                    let field = self.take(width)?;
                    if let Some(format) = self.changed.as_mut().filter(|_| literal.counted) {
                        let field = &self.medium.buffers.record[field];
                        read::text(field, width, &mut format[end - width..end]);
                    }
                }
                Step::Skip(count) | Step::Right(count) => self.position += count,
                Step::Left(count) => self.position = self.position.saturating_sub(count),
                Step::Tab(position) => self.position = position,
                Step::Dollar => {}
                Step::NextRecord => {
                    self.medium.read_record()?;
                    self.position = 0;
                }
            }
        }
    }

    /// Passes a field, and gives as much of it as the record holds.
    #[inline]
    fn take(&mut self, width: usize) -> Result<Range<usize>> {
        let length = self.medium.buffers.record.len();
        let start = self.position.min(length);
        self.position += width;
        if self.position > length && !self.medium.attributes.pad {
            return Err(Condition::RecordOverflow.because("it is short, and PAD is NO"));
        }
        Ok(start..self.position.min(length))
    }

    fn take_text(&mut self, width: usize, item: &mut [u8]) -> Result<()> {
        let field = self.take(width)?;
        read::text(&self.medium.buffers.record[field], width, item);
        Ok(())
    }

    /// Passes a field that a comma may end, and converts it.
    #[inline]
    fn convert<T: Default>(
        &mut self,
        width: usize,
        wanted: &str,
        convert: impl Fn(&[u8], &mut Vec<u8>) -> Result<T, Condition>,
    ) -> Result<T> {
        let range = self.take(width)?;
        let context = self.medium.context;
        let rules = &context.rules.records;
        let Buffers {
            record,
            field: copy,
            digits,
            repairs,
        } = self.medium.buffers;
        let mut field = &record[range.clone()];
        if self.medium.attributes.filled
            && !self.control.modes.blank_zero
            && field.last() == Some(&b' ')
            && record[range.end..]
                .iter()
                .all(|&character| character == b' ')
        {
            field = field.trim_ascii_end();
        }
        if rules.padding_is_significant && field.len() < width {
            field.clone_into(copy);
            copy.resize(width, b' ');
            field = copy;
        }
        if rules.comma_ends_field
            && let Some(comma) = field.iter().position(|&character| character == b',')
        {
            field = &field[..comma];
            self.position = range.start + comma + 1;
        }
        match convert(field, digits) {
            Ok(value) => Ok(value),
            Err(condition) if context.repairs(condition) => {
                repairs.push(condition);
                Ok(repair(field, |field| convert(field, digits).ok()).unwrap_or_default())
            }
            Err(Condition::BadValue) => {
                Err(Condition::BadValue.quoting(field, &format!("is not {wanted}")))
            }
            Err(condition) => Err(condition.quoting(field, "is too large for its item")),
        }
    }

    fn bits(&mut self, field: Field, size: usize) -> Result<u128> {
        let context = self.medium.context;
        let (step, count) = (
            field.code.digit_bits(),
            context.machine.byte_bits() * size as u32,
        );
        let (blank_zero, editing) = (self.control.modes.blank_zero, &context.rules.editing);
        self.convert(
            field.integer_width(size),
            "a number in this base",
            |text, _| read::bits(text, step, count, blank_zero, editing),
        )
    }

    /// Reads an item that is not complex.
    fn scalar(&mut self, ty: ItemType, parts: &mut Parts) -> Result<()> {
        let Some(field) = self.next_field()? else {
            return Ok(());
        };
        let (context, modes) = (self.medium.context, self.control.modes);
        let (machine, editing) = (context.machine, &context.rules.editing);
        let kind = ty.stored_kind(machine);
        let size = kind.size();
        let stored = match specific(field.code, ty) {
            Code::I => {
                let format = as_integer(context, kind)?;
                let bits = self.convert(field.integer_width(size), "an integer", |text, _| {
                    read::integer(text, format, modes.blank_zero, editing)
                })?;
                reinterpret(machine, Kind::Integer(format), [bits, 0], kind)
            }
            code @ (Code::F | Code::E | Code::Es | Code::En | Code::D | Code::G) => {
                let format = as_real(context, kind, code)?;
                let field = field.for_real(size);
                let (width, places) = (field.width.unwrap_or(0), field.digits.unwrap_or(0));
                let bits = self.convert(width, "a real number", |text, digits| {
                    read::real(text, format, places, modes, editing, digits)
                })?;
                reinterpret(machine, Kind::Real(format), [bits, 0], kind)
            }
            Code::B | Code::O | Code::Z => from_bits(machine, kind, self.bits(field, size)?),
            Code::L => {
                let value = self.convert(field.width.unwrap_or(2), "T or F", |text, _| {
                    read::logical(text, editing.logical_input)
                })?;
                ty.stored(machine, ty.truth_value(context, value))
            }
            Code::A => {
                let text = &mut [0; 16][..size];
                self.take_text(field.width.unwrap_or(size), text)?;
                machine.text_parts(kind, text)
            }
            Code::R => {
                let width = field.width.unwrap_or(size);
                let text = &mut [0; 16][..size.min(width)];
                self.take_text(width, text)?;
                let codes = text.iter().map(|&c| u128::from(machine.code_of(c)));
                let bits = codes.fold(0, |bits, code| bits << machine.byte_bits() | code);
                from_bits(machine, kind, bits)
            }
            Code::Q => {
                let Kind::Integer(format) = kind else {
                    return Err(mismatch(Code::Q, "a real"));
                };
                let left = self
                    .medium
                    .buffers
                    .record
                    .len()
                    .saturating_sub(self.position);
                [format.bits_of(left as i64), 0]
            }
        };
        *parts = ty.loaded(machine, stored);
        Ok(())
    }
}

/// Converts a field with zeros for its illegal characters, as the System/360 library did.
#[cold]
fn repair<T>(field: &[u8], mut convert: impl FnMut(&[u8]) -> Option<T>) -> Option<T> {
    let legal: [&[u8]; 4] = [b" +-.ABCDEF", b" +-.DE", b" +-", b" "];
    legal.into_iter().find_map(|legal| {
        let keep = |c: &u8| {
            if c.is_ascii_digit() || legal.contains(c) {
                *c
            } else {
                b'0'
            }
        };
        convert(&field.iter().map(keep).collect::<Vec<u8>>())
    })
}

impl Source for Reader<'_, '_, '_> {
    fn number(&mut self, ty: ItemType, parts: &mut Parts) -> Result<()> {
        let Kind::Complex(format) = ty.kind else {
            return self.scalar(ty, parts);
        };
        let kind = Kind::Real(format);
        for part in parts {
            let mut value = [*part, 0];
            self.scalar(ItemType { kind, ..ty }, &mut value)?;
            *part = value[0];
        }
        Ok(())
    }

    fn text(&mut self, text: &mut [u8]) -> Result<()> {
        let Some(field) = self.next_field()? else {
            return Ok(());
        };
        let machine = self.medium.context.machine;
        let (width, step) = (field.width.unwrap_or(text.len()), machine.byte_bits());
        match field.code {
            Code::A | Code::G => self.take_text(width, text),
            Code::R => {
                let (zeros, rest) = text.split_at_mut(text.len().saturating_sub(width));
                zeros.fill(0);
                self.take_text(width, rest)
            }
            Code::B | Code::O | Code::Z if text.len() <= 128 / step as usize => {
                let bits = self.bits(field, text.len())?;
                for (rank, character) in text.iter_mut().enumerate() {
                    *character = machine.character_of((bits >> (step * rank as u32)) as u8);
                }
                if machine.is_big_endian() {
                    text.reverse();
                }
                Ok(())
            }
            code => Err(mismatch(code, "a character")),
        }
    }

    fn format_values(&mut self, values: Vec<i64>) {
        self.control.values = values;
    }
}
