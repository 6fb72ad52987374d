//! A connection as one data transfer statement sees it.

use super::{Access, Carriage, Connection, Console, Device, RecordType, Standard};
use crate::error::Result;
use crate::io::Condition;
use crate::io::condition::cannot_read;
use crate::io::edit::{Attributes, Ending, Records};
use crate::io::rules::Context;
use crate::io::specifier::Selection;
use crate::machine::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Read,
    Write,
    Rewrite,
}

pub(crate) struct Channel<'a> {
    pub connection: &'a mut Connection,
    pub console: &'a mut Console,
    pub context: Context,
    pub direction: Direction,
    pub formatted: bool,
    /// Whether the statement has REC=.
    pub direct: bool,
}

impl Channel<'_> {
    /// Checks that the connection allows the statement, and goes to the record that it selects.
    #[inline]
    pub fn begin(&mut self, selection: &Selection) -> Result<()> {
        let (connection, files) = (&mut *self.connection, &self.context.rules.files);
        match (self.direction, connection.readable, connection.writable) {
            (Direction::Read, false, _) => {
                return Err(Condition::Forbidden.because("it cannot be read"));
            }
            (Direction::Write | Direction::Rewrite, _, false) => {
                return Err(Condition::Forbidden.because("it cannot be written"));
            }
            _ => {}
        }
        if connection.formatted == Some(!self.formatted) {
            let form = if self.formatted {
                "unformatted"
            } else {
                "formatted"
            };
            return Err(Condition::WrongAccess.because(format!("it is {form}")));
        }
        match (selection, &mut connection.device) {
            (_, Device::Null) => Ok(()),
            (Selection::Next, Device::Direct(file)) if self.direction == Direction::Rewrite => {
                let current = file.current.ok_or(Condition::NoCurrentRecord)?;
                file.seek(current)
            }
            (Selection::Next, Device::Direct(_))
                if connection.access == Access::Direct && !files.sequential_on_direct =>
            {
                Err(Condition::MissingSpecifier.because("direct access needs REC="))
            }
            (Selection::Next, Device::Console(_) | Device::Sequential(_))
                if self.direction == Direction::Rewrite =>
            {
                Err(Condition::Organization.because("REWRITE needs a relative or indexed file"))
            }
            (Selection::Next, _) => Ok(()),
            (Selection::Record(number), Device::Direct(file)) => match file.seek(*number) {
                Err(_) if files.outside_file_is_end && self.direction == Direction::Read => {
                    Err(Condition::EndOfFile.into())
                }
                result => result,
            },
            (Selection::Record(_), _) => {
                Err(Condition::WrongAccess.because("REC= needs direct access"))
            }
            #[cfg(feature = "indexed")]
            (Selection::Keyed(keyed), Device::Indexed(file)) => {
                keyed.number.map_or(Ok(()), |number| file.use_key(number))?;
                match &keyed.value {
                    Some((relation, value)) => file.seek(*relation, value, self.context.machine),
                    None => Ok(()),
                }
            }
            (Selection::Keyed(_), _) => Err(Condition::BadKey.because("the file is not indexed")),
        }
    }

    #[inline]
    pub fn attributes(&self) -> Attributes {
        let connection = &*self.connection;
        let printer = connection.manners.carriage == Carriage::Fortran;
        let is_console = matches!(connection.device, Device::Console(_));
        let is_segmented = connection.record_type == RecordType::Segmented
            && self.context.rules.files.original_layout.is_some();
        Attributes {
            length: connection.length.filter(|_| !is_segmented),
            overflow: match connection.access {
                Access::Sequential => Condition::RecordOverflow,
                Access::Direct | Access::Keyed => Condition::DirectOverflow,
            },
            runs_on: connection.runs_on,
            blank_zero: (connection.blank_zero)
                .unwrap_or(self.context.rules.records.blank_zero_unopened),
            pad: connection.pad,
            filled: false,
            printer,
            loses_column_one: printer && is_console && self.console.carriage_control,
            delimiter: connection.delimiter,
        }
    }

    /// Fills out a record of a file whose records are all of one length.
    fn fill(&self, record: &mut Vec<u8>) {
        if self.connection.record_type == RecordType::Fixed
            && let Some(length) = self
                .connection
                .length
                .filter(|&length| record.len() < length)
        {
            record.resize(length, if self.formatted { b' ' } else { 0 });
        }
    }

    fn read_raw(&mut self, record: &mut Vec<u8>) -> Result<()> {
        let files = &self.context.rules.files;
        match &mut self.connection.device {
            Device::Sequential(file) => file.read(self.formatted, record),
            Device::Console(Standard::Reread) => {
                record.clone_from(
                    self.console
                        .last_card
                        .as_ref()
                        .ok_or(Condition::EndOfFile)?,
                );
                Ok(())
            }
            Device::Console(_) => {
                self.console.reader = Some(self.connection.number);
                self.console.read(record, self.connection.manners)
            }
            Device::Null => Err(Condition::EndOfFile.into()),
            Device::Direct(file) => {
                if !self.direct {
                    file.skip_absent();
                }
                if !file.read(record)? {
                    if !self.direct {
                        return Err(Condition::EndOfFile.into());
                    }
                    if !files.unwritten_records_are_blank
                        || file.stream().length().map_err(cannot_read)? == 0
                    {
                        return Err(Condition::NoRecord.because(format!("record {}", file.next)));
                    }
                    file.next += 1;
                }
                // A record that was skipped in writing is a hole in the file.
                if files.unwritten_records_are_blank
                    && record.iter().all(|&byte| byte == 0)
                    && self.formatted
                {
                    record.clear();
                }
                self.fill(record);
                Ok(())
            }
            #[cfg(feature = "indexed")]
            Device::Indexed(file) => file.read(record),
        }
    }

    fn is_end_record(&self, record: &[u8]) -> bool {
        let rules = &self.context.rules.units;
        let applies = match self.connection.device {
            Device::Console(_) => true,
            Device::Sequential(_) => rules.end_records_in_files,
            _ => false,
        };
        applies
            && rules
                .end_records
                .iter()
                .any(|&end| end == record.trim_ascii_end())
    }
}

impl Records for Channel<'_> {
    fn read(&mut self, record: &mut Vec<u8>) -> Result<()> {
        let spare = self
            .console
            .last_card
            .take_if(|_| self.connection.feeds_reread);
        self.read_raw(record)?;
        if self.formatted && self.connection.ebcdic {
            record
                .iter_mut()
                .for_each(|code| *code = Machine::Ibm360.character_of(*code));
        }
        if self.formatted && self.is_end_record(record) {
            return Err(Condition::EndOfFile.into());
        }
        if self.connection.feeds_reread {
            self.console
                .last_card
                .insert(spare.unwrap_or_default())
                .clone_from(record);
        }
        Ok(())
    }

    fn write(&mut self, record: &mut Vec<u8>, ending: Ending) -> Result<()> {
        self.fill(record);
        if self.formatted && self.connection.ebcdic {
            record
                .iter_mut()
                .for_each(|character| *character = Machine::Ibm360.code_of(*character));
        }
        let rewrites = self.direction == Direction::Rewrite;
        match &mut self.connection.device {
            Device::Sequential(file) => file.write(self.formatted, record, ending),
            Device::Console(Standard::Diagnostics) => self.console.report(record, ending),
            Device::Console(_) => {
                let prompt_controls = self.context.rules.units.prompt_controls;
                self.console
                    .write(record, ending, self.connection.manners, prompt_controls)
            }
            Device::Null => Ok(()),
            Device::Direct(_) if rewrites && std::mem::replace(&mut self.direct, true) => {
                Err(Condition::TooManyRecords.into())
            }
            Device::Direct(file) => file.write(record),
            #[cfg(feature = "indexed")]
            Device::Indexed(file) if rewrites => file.replace(Some(record)),
            #[cfg(feature = "indexed")]
            Device::Indexed(file) => file.write(record),
        }
    }

    fn reply(&mut self, line: &[u8]) -> Result<()> {
        match self.connection.device {
            Device::Console(_) => self.console.show(&[line, b"\n"].concat()),
            _ => Ok(()),
        }
    }
}
