//! Transfers to and from variables: internal files, ENCODE and DECODE.

use super::edit::{Attributes, Ending, Medium, Records};
use super::list::{Extent, Input, Output, characters_of, measure, store_characters};
use super::rules::Context;
use super::transfer::Transfer;
use super::{Condition, Format, Io, Namelist};
use crate::error::Result;
use crate::number::Integer;

/// How a variable is divided into records.
#[derive(Clone, Copy)]
enum Shape {
    /// A record for each character element.
    Elements,
    /// The same, but what is not written keeps its value.
    ElementsKeepingTails,
    /// One record of this length.
    Counted(i64),
}

impl Io {
    /// `WRITE (file, format) items`, where each element of the character item `file` is a record.
    #[track_caller]
    pub fn write_internal<'f>(
        &mut self,
        mut file: impl Input,
        format: impl Into<Format<'f>>,
        mut items: impl Output,
    ) -> Result<()> {
        self.fill(
            &mut file,
            Shape::Elements,
            Transfer::Write(format.into(), &mut items),
        )
    }

    /// `READ (file, format) items`. Numbers that hold text make one record.
    #[track_caller]
    pub fn read_internal<'f>(
        &mut self,
        mut file: impl Output,
        format: impl Into<Format<'f>>,
        mut items: impl Input,
    ) -> Result<()> {
        self.scan(
            &mut file,
            Shape::Elements,
            Transfer::Read(format.into(), &mut items),
        )
    }

    /// `WRITE (file, group)`
    #[track_caller]
    pub fn write_namelist_internal(
        &mut self,
        mut file: impl Input,
        group: Namelist<dyn Output + '_>,
    ) -> Result<()> {
        self.fill(&mut file, Shape::Elements, Transfer::WriteGroup(group))
    }

    /// `READ (file, group)`
    #[track_caller]
    pub fn read_namelist_internal(
        &mut self,
        mut file: impl Output,
        group: Namelist<dyn Input + '_>,
    ) -> Result<()> {
        self.scan(&mut file, Shape::Elements, Transfer::ReadGroup(group))
    }

    /// `ENCODE (count, format, buffer) items`, where `buffer` is of any type.
    #[track_caller]
    pub fn encode<'f>(
        &mut self,
        count: impl Integer,
        format: impl Into<Format<'f>>,
        mut buffer: impl Input,
        mut items: impl Output,
    ) -> Result<()> {
        let shape = Shape::Counted(count.to_i64());
        self.fill(
            &mut buffer,
            shape,
            Transfer::Write(format.into(), &mut items),
        )
    }

    /// `DECODE (count, format, buffer) items`, where `buffer` is of any type.
    #[track_caller]
    pub fn decode<'f>(
        &mut self,
        count: impl Integer,
        format: impl Into<Format<'f>>,
        mut buffer: impl Output,
        mut items: impl Input,
    ) -> Result<()> {
        let shape = Shape::Counted(count.to_i64());
        self.scan(
            &mut buffer,
            shape,
            Transfer::Read(format.into(), &mut items),
        )
    }

    /// Multics' `encode (buffer, format) items`, which leaves the rest of each record as it was.
    #[track_caller]
    pub fn encode_into<'f>(
        &mut self,
        mut buffer: impl Input,
        format: impl Into<Format<'f>>,
        mut items: impl Output,
    ) -> Result<()> {
        let shape = Shape::ElementsKeepingTails;
        self.fill(
            &mut buffer,
            shape,
            Transfer::Write(format.into(), &mut items),
        )
    }

    #[track_caller]
    fn fill(
        &mut self,
        file: &mut dyn Input,
        shape: Shape,
        transfer: Transfer<'_, '_, '_>,
    ) -> Result<()> {
        self.internal_statement(|io, context| {
            io.variable.clear();
            let keeps_tails = matches!(shape, Shape::ElementsKeepingTails);
            let copy = keeps_tails.then_some(&mut io.variable);
            let extent = measure(file, context.machine, shape.wanted(), copy)?;
            let result = io.on_variable(shape, extent, transfer, context);
            store_characters(file, context.machine, &io.variable).and(result)
        })
    }

    #[track_caller]
    fn scan(
        &mut self,
        file: &mut dyn Output,
        shape: Shape,
        transfer: Transfer<'_, '_, '_>,
    ) -> Result<()> {
        self.internal_statement(|io, context| {
            let extent = characters_of(file, context.machine, shape.wanted(), &mut io.variable)?;
            io.on_variable(shape, extent, transfer, context)
        })
    }

    fn on_variable(
        &mut self,
        shape: Shape,
        extent: Extent,
        transfer: Transfer<'_, '_, '_>,
        context: Context,
    ) -> Result<()> {
        let (length, count) = match shape {
            Shape::Counted(_) => (shape.wanted().min(extent.total), 1),
            _ => {
                let length = extent.record_length();
                (length, extent.total.checked_div(length).unwrap_or(0))
            }
        };
        if !transfer.is_formatted() {
            return Err(Condition::WrongAccess.because("it is formatted"));
        }
        let medium = Medium {
            records: &mut Variable {
                characters: &mut self.variable,
                length,
                count,
                next: 0,
            },
            buffers: &mut self.buffers,
            attributes: Attributes {
                length: Some(length),
                overflow: Condition::RecordOverflow,
                runs_on: false,
                blank_zero: context.rules.records.blank_zero_unopened,
                pad: true,
                filled: true,
                printer: false,
                loses_column_one: false,
                delimiter: None,
            },
            context,
        };
        transfer.run(medium, &mut self.formats)
    }
}

impl Shape {
    fn wanted(self) -> usize {
        match self {
            Self::Counted(count) => usize::try_from(count).unwrap_or(0),
            _ => usize::MAX,
        }
    }
}

/// A copy of a variable's characters, or of as many as have been written.
struct Variable<'a> {
    characters: &'a mut Vec<u8>,
    length: usize,
    count: usize,
    next: usize,
}

impl Variable<'_> {
    fn advance(&mut self, at_end: Condition) -> Result<&mut [u8]> {
        if self.next == self.count {
            return Err(at_end.into());
        }
        self.next += 1;
        let end = self.next * self.length;
        if self.characters.len() < end {
            self.characters.resize(end, b' ');
        }
        Ok(&mut self.characters[end - self.length..end])
    }
}

impl Records for Variable<'_> {
    fn read(&mut self, record: &mut Vec<u8>) -> Result<()> {
        self.advance(Condition::EndOfFile)?.clone_into(record);
        Ok(())
    }

    fn write(&mut self, record: &mut Vec<u8>, _: Ending) -> Result<()> {
        self.advance(Condition::TooManyRecords)?[..record.len()].copy_from_slice(record);
        Ok(())
    }
}
