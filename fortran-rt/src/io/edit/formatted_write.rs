//! Output under a format.

use super::mismatch::{as_integer, as_real, mismatch, reinterpret, specific};
use super::{Ending, Medium};
use crate::error::Result;
use crate::format::write::{self, Real};
use crate::format::{Code, Control, Field, Specification, Step};
use crate::io::list::{ItemType, Output, OutputList, Sink, bits_of};
use crate::number::{Kind, Parts};

pub(super) fn write(
    medium: Medium<'_>,
    format: &Specification,
    items: &mut dyn Output,
) -> Result<()> {
    let mut writer = Writer {
        medium,
        control: Control::new(format, false),
        position: 0,
        ending: Ending::Closed,
    };
    OutputList::send(items, &mut writer)?;
    writer.advance(false)?;
    writer.medium.write_record(writer.ending)
}

struct Writer<'m, 'f> {
    medium: Medium<'m>,
    control: Control<'f>,
    position: usize,
    ending: Ending,
}

impl Writer<'_, '_> {
    #[inline(always)]
    fn next_field(&mut self) -> Result<Option<Field>> {
        match self.control.next_field() {
            None => self.advance(true),
            field => Ok(field),
        }
    }

    /// Obeys the format as far as the next descriptor that takes an item.
    fn advance(&mut self, has_item: bool) -> Result<Option<Field>> {
        let rules = &self.medium.context.rules.records;
        loop {
            match self.control.advance(has_item)? {
                Step::Edit(field) => return Ok(Some(field)),
                Step::Done => return Ok(None),
                Step::Literal(literal) => self.put_text(&literal.text, literal.text.len())?,
                Step::Skip(count) if rules.skip_erases => self.put_text(b"", count)?,
                Step::Skip(count) | Step::Right(count) => self.position += count,
                Step::Left(count) => self.position = self.position.saturating_sub(count),
                Step::Tab(position) => self.position = position,
                Step::Dollar => self.ending = Ending::Open,
                Step::NextRecord => {
                    let ending = match rules.dollar_per_record {
                        true => std::mem::replace(&mut self.ending, Ending::Closed),
                        false => Ending::Closed,
                    };
                    self.medium.write_record(ending)?;
                    self.position = 0;
                }
            }
        }
    }

    /// Gets the record ready for a field to be appended, and tells where that will start.
    #[inline]
    fn begin_field(&mut self) -> Result<usize> {
        if self.position > self.medium.buffers.record.len() {
            self.medium.check_length(self.position)?;
            self.medium.buffers.record.resize(self.position, b' ');
        }
        Ok(self.medium.buffers.record.len())
    }

    /// Moves the field appended at `start` to the current position, if T had gone back.
    #[inline]
    fn end_field(&mut self, start: usize) -> Result<()> {
        let record = &mut self.medium.buffers.record;
        let end = self.position + record.len() - start;
        if self.position < start {
            record.copy_within(start.., self.position);
            record.truncate(end.max(start));
        }
        self.position = end;
        self.medium.check_length(end)
    }

    fn put_text(&mut self, text: &[u8], width: usize) -> Result<()> {
        let start = self.begin_field()?;
        write::text(&mut self.medium.buffers.record, text, width);
        self.end_field(start)
    }

    /// Writes an item that is not complex.
    fn scalar(&mut self, ty: ItemType, parts: Parts) -> Result<()> {
        let Some(field) = self.next_field()? else {
            return Ok(());
        };
        let start = self.begin_field()?;
        let (context, modes) = (self.medium.context, self.control.modes);
        let (machine, editing) = (context.machine, &context.rules.editing);
        let (kind, stored) = (ty.stored_kind(machine), ty.stored(machine, parts));
        let size = kind.size();
        let out = &mut self.medium.buffers.record;
        match specific(field.code, ty) {
            Code::I => {
                let format = as_integer(context, kind)?;
                let [bits, _] = reinterpret(machine, kind, stored, Kind::Integer(format));
                let least = field.digits.filter(|_| field.code == Code::I).unwrap_or(1);
                let width = field.integer_width(size);
                write::integer(out, format.value(bits), width, least, modes.plus);
            }
            code @ (Code::F | Code::E | Code::Es | Code::En | Code::D | Code::G) => {
                let format = as_real(context, kind, code)?;
                let [bits, _] = reinterpret(machine, kind, stored, Kind::Real(format));
                Real {
                    format,
                    bits,
                    modes,
                    editing,
                }
                .write(out, field)?;
            }
            Code::B | Code::O | Code::Z => {
                let (bits, count) = (bits_of(machine, kind, stored), machine.byte_bits());
                write::bits(out, bits, count * size as u32, field, editing.all_bits);
            }
            Code::L => write::logical(out, ty.is_true(context, parts), field.width.unwrap_or(2)),
            Code::A => {
                let text = &ty.characters(machine, parts)[..size];
                write::text(out, text, field.width.unwrap_or(size));
            }
            Code::R => {
                let (bits, width) = (bits_of(machine, kind, stored), field.width.unwrap_or(size));
                write::fill(out, b' ', width.saturating_sub(size));
                out.extend((0..width.min(size) as u32).rev().map(|rank| {
                    machine.character_of((bits >> (rank * machine.byte_bits())) as u8)
                }));
            }
            Code::Q => {}
        }
        self.end_field(start)
    }

    /// Writes the codes of `text` under B, O or Z.
    fn codes(&mut self, text: &[u8], field: Field) -> Result<()> {
        let context = self.medium.context;
        let (machine, step) = (context.machine, context.machine.byte_bits());
        if text.len() > 128 / step as usize {
            return Err(mismatch(field.code, "so long a character"));
        }
        let append = |bits, &character| bits << step | u128::from(machine.code_of(character));
        let bits = match machine.is_big_endian() {
            true => text.iter().fold(0, append),
            false => text.iter().rfold(0, append),
        };
        let start = self.begin_field()?;
        let (out, all) = (
            &mut self.medium.buffers.record,
            context.rules.editing.all_bits,
        );
        write::bits(out, bits, step * text.len() as u32, field, all);
        self.end_field(start)
    }
}

impl Sink for Writer<'_, '_> {
    fn number(&mut self, ty: ItemType, parts: Parts) -> Result<()> {
        let Kind::Complex(format) = ty.kind else {
            return self.scalar(ty, parts);
        };
        let kind = Kind::Real(format);
        self.scalar(ItemType { kind, ..ty }, [parts[0], 0])?;
        self.scalar(ItemType { kind, ..ty }, [parts[1], 0])
    }

    fn text(&mut self, text: &[u8]) -> Result<()> {
        let Some(field) = self.next_field()? else {
            return Ok(());
        };
        let width = field.width.filter(|&width| width > 0).unwrap_or(text.len());
        match field.code {
            Code::A | Code::G => self.put_text(text, width),
            Code::R => self.put_text(&text[text.len().saturating_sub(width)..], width),
            Code::B | Code::O | Code::Z => self.codes(text, field),
            Code::Q => Ok(()),
            code => Err(mismatch(code, "a character")),
        }
    }

    fn format_values(&mut self, values: Vec<i64>) {
        self.control.values = values;
    }
}
