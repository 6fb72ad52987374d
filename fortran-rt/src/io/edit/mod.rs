//! The transfer of a list to or from records: by a format, list-directed, by NAMELIST or as it is.
//!
//! Nothing here knows whether the records are in a file, on a terminal or in a variable.

mod constant;
mod formatted_read;
mod formatted_write;
mod list_read;
mod list_write;
mod mismatch;
mod namelist_read;
mod namelist_write;
mod scanner;
mod unformatted;

pub(crate) use namelist_read::read as read_namelist;
pub(crate) use namelist_write::write as write_namelist;

use super::Condition;
use super::list::{Input, Output};
use super::rules::Context;
use crate::error::Result;
use crate::format::Specification;

/// The most characters in a formatted record.
pub(crate) const LONGEST_RECORD: usize = 1 << 26;

/// Whether the next record written starts a new line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Closed,
    /// The format held `$`.
    Open,
}

/// The records that one statement reads or writes.
pub(crate) trait Records {
    /// Replaces `record` with the next one.
    fn read(&mut self, record: &mut Vec<u8>) -> Result<()>;

    /// Writes `record`, which may be changed on the way.
    fn write(&mut self, record: &mut Vec<u8>, ending: Ending) -> Result<()>;

    /// Answers a question that the person typing the input has asked.
    fn reply(&mut self, _line: &[u8]) -> Result<()> {
        Ok(())
    }
}

/// What editing needs to know about a connection.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Attributes {
    /// The most that a record holds, in bytes of the file.
    pub length: Option<usize>,
    /// What it is to write more than that.
    pub overflow: Condition,
    /// Whether an unformatted list goes on into the next record instead.
    pub runs_on: bool,
    pub blank_zero: bool,
    pub pad: bool,
    /// Whether the blanks that end a record only fill out a variable.
    pub filled: bool,
    /// Whether column 1 is meant for carriage control.
    pub printer: bool,
    /// Whether column 1 will be taken off the output.
    pub loses_column_one: bool,
    /// DELIM=, where 0 stands for NONE.
    pub delimiter: Option<u8>,
}

/// Work space that outlives a statement, so that the next allocates nothing.
#[derive(Default)]
pub(crate) struct Buffers {
    record: Vec<u8>,
    field: Vec<u8>,
    digits: Vec<u8>,
    /// The conditions that were repaired, for the error monitor.
    pub repairs: Vec<Condition>,
}

/// How a list is edited.
#[derive(Clone, Copy)]
pub(crate) enum Editor<'a> {
    Formatted(&'a Specification),
    List,
    Unformatted,
}

/// One statement's records and everything that governs their editing.
pub(crate) struct Medium<'a> {
    pub records: &'a mut dyn Records,
    pub buffers: &'a mut Buffers,
    pub attributes: Attributes,
    pub context: Context,
}

impl Medium<'_> {
    pub fn write(self, editor: Editor<'_>, items: &mut dyn Output) -> Result<()> {
        self.buffers.record.clear();
        match editor {
            Editor::Formatted(format) if !format.list_directed => {
                formatted_write::write(self, format, items)
            }
            Editor::Formatted(format) if format.has_dollar => {
                list_write::write(self, items, Ending::Open)
            }
            Editor::Formatted(_) | Editor::List => list_write::write(self, items, Ending::Closed),
            Editor::Unformatted => unformatted::write(self, items),
        }
    }

    /// Reads `items`. Input to the format's own text goes into `changed`, a copy of that text.
    pub fn read(
        self,
        editor: Editor<'_>,
        items: &mut dyn Input,
        changed: Option<&mut [u8]>,
    ) -> Result<()> {
        let format = match editor {
            Editor::Formatted(format) => format,
            Editor::List => return list_read::read(self, items),
            Editor::Unformatted => return unformatted::read(self, items),
        };
        let numbered = format.drops_line_numbers
            || format.starts_with_s && self.context.rules.records.s_drops_line_numbers;
        let mut unnumbered;
        let records: &mut dyn Records = match numbered {
            true => {
                unnumbered = Unnumbered(self.records);
                &mut unnumbered
            }
            false => self.records,
        };
        let medium = Medium { records, ..self };
        match format.list_directed {
            true => list_read::read(medium, items),
            false => formatted_read::read(medium, format, items, changed),
        }
    }

    fn read_record(&mut self) -> Result<()> {
        self.records.read(&mut self.buffers.record)
    }

    /// Fails if a formatted record cannot be `length` long, unless the library cuts it.
    #[inline]
    fn check_length(&self, length: usize) -> Result<()> {
        match length <= self.attributes.length.unwrap_or(LONGEST_RECORD) {
            true => Ok(()),
            false => self.overflow(length),
        }
    }

    #[cold]
    fn overflow(&self, length: usize) -> Result<()> {
        let Attributes { overflow, .. } = self.attributes;
        match self.attributes.length {
            Some(_) if length <= LONGEST_RECORD && self.context.repairs(overflow) => Ok(()),
            Some(limit) => Err(overflow.because(format!("it holds {limit} characters"))),
            None => Err(Condition::RecordTooLong
                .because(format!("the limit is {LONGEST_RECORD} characters"))),
        }
    }

    fn write_record(&mut self, ending: Ending) -> Result<()> {
        self.check_length(self.buffers.record.len())?;
        let Buffers {
            record, repairs, ..
        } = self.buffers;
        if let Some(limit) = self.attributes.length.filter(|&limit| record.len() > limit) {
            record.truncate(limit);
            repairs.push(self.attributes.overflow);
        }
        self.records.write(record, ending)?;
        record.clear();
        Ok(())
    }
}

/// Records with their line numbers, and the character after each, taken off.
struct Unnumbered<'a>(&'a mut dyn Records);

impl Records for Unnumbered<'_> {
    fn read(&mut self, record: &mut Vec<u8>) -> Result<()> {
        self.0.read(record)?;
        let digits = record.iter().take_while(|c| c.is_ascii_digit()).count();
        if digits == 0 {
            return Err(Condition::BadValue.quoting(record, "has no line number"));
        }
        record.drain(..record.len().min(digits + 1));
        Ok(())
    }

    fn write(&mut self, record: &mut Vec<u8>, ending: Ending) -> Result<()> {
        self.0.write(record, ending)
    }
}
