//! Unformatted transfers: items as the machine stores them.
//!
//! A byte of more than 8 bits takes two bytes of the record, the more significant first.

use super::{Ending, Medium};
use crate::error::Result;
use crate::io::Condition;
use crate::io::list::{Input, InputList, ItemType, Output, OutputList, Sink, Source};
use crate::io::rules::Context;
use crate::machine::Machine;
use crate::number::Parts;

pub(super) fn write(medium: Medium<'_>, items: &mut dyn Output) -> Result<()> {
    let Medium {
        records,
        buffers,
        attributes,
        context,
    } = medium;
    let record = &mut buffers.record;
    OutputList::send(items, &mut Writer { record, context })?;
    match attributes.length.filter(|&length| record.len() > length) {
        None => records.write(record, Ending::Closed),
        Some(length) if attributes.runs_on => record.chunks(length).try_for_each(|piece| {
            piece.clone_into(&mut buffers.field);
            records.write(&mut buffers.field, Ending::Closed)
        }),
        Some(length) => {
            let (needed, length) = (record.len() / context.octets(), length / context.octets());
            let detail = format!("the list has {needed} bytes, and a record holds {length}");
            Err(Condition::DirectOverflow.because(detail))
        }
    }
}

pub(super) fn read(mut medium: Medium<'_>, items: &mut dyn Input) -> Result<()> {
    medium.read_record()?;
    InputList::receive(
        items,
        &mut Reader {
            medium,
            position: 0,
        },
    )
}

/// The bytes that a character item of `length` takes.
fn stored_length(context: Context, length: usize) -> usize {
    match context.rules.records.pads_text_to_words {
        true => length.next_multiple_of(4),
        false => length,
    }
}

struct Writer<'a> {
    record: &'a mut Vec<u8>,
    context: Context,
}

impl Sink for Writer<'_> {
    fn number(&mut self, ty: ItemType, parts: Parts) -> Result<()> {
        let machine = self.context.machine;
        let (kind, parts) = (ty.stored_kind(machine), ty.stored(machine, parts));
        let start = self.record.len();
        if machine == Machine::Native && kind.size() == kind.part_size() {
            self.record.extend_from_slice(&parts[0].to_le_bytes());
            self.record.truncate(start + kind.size());
            return Ok(());
        }
        let octets = self.context.octets();
        self.record.resize(start + kind.size() * octets, 0);
        let bytes = &mut self.record[start..];
        machine.store(kind, parts, |i, byte| match octets {
            1 => bytes[i] = byte as u8,
            _ => bytes[2 * i..][..2].copy_from_slice(&byte.to_be_bytes()),
        });
        Ok(())
    }

    fn text(&mut self, text: &[u8]) -> Result<()> {
        let machine = self.context.machine;
        let padded = text.iter().chain(std::iter::repeat(&b' '));
        let padded = padded.take(stored_length(self.context, text.len()));
        let codes = padded.map(|&character| machine.code_of(character));
        match self.context.octets() {
            1 => self.record.extend(codes),
            _ => self.record.extend(codes.flat_map(|code| [0, code])),
        }
        Ok(())
    }
}

struct Reader<'a> {
    medium: Medium<'a>,
    position: usize,
}

impl Reader<'_> {
    /// Passes `count` of the machine's bytes.
    #[inline]
    fn take(&mut self, count: usize) -> Result<&[u8]> {
        let start = self.position;
        self.position += count * self.medium.context.octets();
        while self.position > self.medium.buffers.record.len() {
            self.run_on()?;
        }
        Ok(&self.medium.buffers.record[start..self.position])
    }

    #[cold]
    fn run_on(&mut self) -> Result<()> {
        let Medium {
            records,
            buffers,
            attributes,
            context,
        } = &mut self.medium;
        if !attributes.runs_on {
            let length = buffers.record.len() / context.octets();
            return Err(Condition::ShortRecord.because(format!("it has {length} bytes")));
        }
        records.read(&mut buffers.field)?;
        buffers.record.append(&mut buffers.field);
        Ok(())
    }
}

impl Source for Reader<'_> {
    fn number(&mut self, ty: ItemType, parts: &mut Parts) -> Result<()> {
        let (machine, octets) = (self.medium.context.machine, self.medium.context.octets());
        let kind = ty.stored_kind(machine);
        let bytes = self.take(kind.size())?;
        let stored = match (machine, octets) {
            (Machine::Native, _) => Machine::Native.load(kind, |i| bytes[i].into()),
            (_, 1) => machine.load(kind, |i| bytes[i].into()),
            _ => machine.load(kind, |i| {
                u16::from_be_bytes([bytes[2 * i] & 1, bytes[2 * i + 1]])
            }),
        };
        *parts = ty.loaded(machine, stored);
        Ok(())
    }

    fn text(&mut self, text: &mut [u8]) -> Result<()> {
        let context = self.medium.context;
        let bytes = self.take(stored_length(context, text.len()))?;
        let codes = bytes
            .iter()
            .skip(context.octets() - 1)
            .step_by(context.octets());
        for (character, &code) in text.iter_mut().zip(codes) {
            *character = context.machine.character_of(code);
        }
        Ok(())
    }
}
