//! The statements that act on a file without a list: REWIND, BACKSPACE, ENDFILE and their kin.

use super::list::{Input, InputList};
use super::specifier::{Number, Selection};
use super::unit::{Access, Connection, Device, Direction, Usage};
use super::{Condition, Io, Unit, inquire::Answer};
use crate::error::Result;
use crate::number::Integer;

fn given(unit: impl Integer) -> Number {
    Number::Given(unit.to_i64())
}

const DIRECT: &str = "it is connected for direct access";

impl Io {
    /// `REWIND unit`
    #[track_caller]
    pub fn rewind(&mut self, unit: impl Integer) -> Result<()> {
        self.rewind_unit(given(unit))
    }

    /// `BACKSPACE unit`
    #[track_caller]
    pub fn backspace(&mut self, unit: impl Integer) -> Result<()> {
        self.backspace_unit(given(unit))
    }

    /// `ENDFILE unit`
    #[track_caller]
    pub fn end_file(&mut self, unit: impl Integer) -> Result<()> {
        self.end_unit(given(unit))
    }

    #[track_caller]
    fn rewind_unit(&mut self, unit: Number) -> Result<()> {
        self.statement(unit, |io, number, context| {
            let Some(index) = io.units.find(number) else {
                return Ok(());
            };
            let connection = &mut io.units.connections[index];
            if connection.data_set > 1 {
                return io.units.change_data_set(index, 1, context).map(drop);
            }
            let allowed =
                connection.access != Access::Direct || context.rules.files.sequential_on_direct;
            match &mut connection.device {
                Device::Sequential(file) => file.rewind()?,
                Device::Direct(file) if allowed => file.rewind(),
                Device::Direct(_) => return Err(Condition::CannotRewind.because(DIRECT)),
                Device::Console(_) => io.units.console.rewind(number)?,
                Device::Null => {}
                #[cfg(feature = "indexed")]
                Device::Indexed(file) => file.rewind(),
            }
            Ok(())
        })
    }

    #[track_caller]
    fn backspace_unit(&mut self, unit: Number) -> Result<()> {
        self.statement(unit, |io, number, context| {
            let files = &context.rules.files;
            let Some(index) = io.units.existing(number, context)? else {
                return match files.backspace_needs_unit {
                    true => Err(Condition::BadUnit.because("BACKSPACE needs it to be connected")),
                    false => Ok(()),
                };
            };
            let connection = &mut io.units.connections[index];
            let allowed = connection.access != Access::Direct || files.sequential_on_direct;
            match &mut connection.device {
                Device::Sequential(file) => file.backspace()?,
                Device::Direct(file) if allowed => file.backspace(),
                Device::Console(_) => io.units.console.backspace(number)?,
                Device::Null => {}
                _ => return Err(Condition::CannotBackspace.because("it is not sequential")),
            }
            Ok(())
        })
    }

    #[track_caller]
    fn end_unit(&mut self, unit: Number) -> Result<()> {
        self.statement(unit, |io, number, context| {
            let usage = Usage {
                direction: Direction::Write,
                formatted: None,
                direct: false,
            };
            let index = io.units.connected(number, usage, context)?;
            let Connection {
                device, writable, ..
            } = &mut io.units.connections[index];
            match device {
                Device::Console(_) | Device::Null => Ok(()),
                Device::Sequential(file) if *writable => file.end_file(),
                Device::Sequential(_) => Err(Condition::Forbidden.because("it cannot be written")),
                _ => Err(Condition::CannotEndFile.because("it is not sequential")),
            }
        })
    }

    /// Hands what has been written on a unit to the operating system.
    #[track_caller]
    pub fn flush(&mut self, unit: impl Integer) -> Result<()> {
        self.statement(given(unit), |io, number, _| {
            io.units.console.flush()?;
            io.units
                .find(number)
                .map_or(Ok(()), |index| io.units.connections[index].flush())
        })
    }

    /// The same for every unit.
    #[track_caller]
    pub fn flush_all(&mut self) -> Result<()> {
        let context = self.context();
        let flushed = self.units.console.flush();
        self.conclude(flushed, None, "standard output".to_owned(), context)?;
        for index in 0..self.units.connections.len() {
            let number = Number::Reserved(self.units.connections[index].number);
            self.statement(number, |io, _, _| io.units.connections[index].flush())?;
        }
        Ok(())
    }

    /// `UNLOCK unit`: gives up the record just read.
    #[track_caller]
    pub fn unlock(&mut self, unit: impl Integer) -> Result<()> {
        self.statement(given(unit), |io, number, _| {
            if let Some(index) = io.units.find(number) {
                io.units.connections[index].release();
            }
            Ok(())
        })
    }

    /// `FIND (unit'record)`
    #[track_caller]
    pub fn find(&mut self, unit: Unit) -> Result<()> {
        self.statement(unit.number, |io, number, context| {
            let usage = Usage {
                direction: Direction::Read,
                formatted: None,
                direct: true,
            };
            let index = io.units.connected(number, usage, context)?;
            match (&mut io.units.connections[index].device, unit.selection) {
                (Device::Direct(file), Selection::Record(record)) => file.seek(record)?,
                _ => return Err(Condition::WrongAccess.because("FIND needs direct access")),
            }
            io.note_position(index);
            Ok(())
        })
    }

    /// `DELETE (unit)` for the record just read, or `DELETE (unit'record)`.
    #[track_caller]
    pub fn delete(&mut self, unit: impl Into<Unit>) -> Result<()> {
        let Unit { number, selection } = unit.into();
        self.statement(number, |io, number, context| {
            let usage = Usage {
                direction: Direction::Read,
                formatted: None,
                direct: true,
            };
            let index = io.units.connected(number, usage, context)?;
            let Connection {
                device, writable, ..
            } = &mut io.units.connections[index];
            match (device, selection) {
                _ if !*writable => return Err(Condition::Forbidden.because("it cannot be written")),
                (Device::Direct(file), Selection::Record(record)) => file.delete(record)?,
                (Device::Direct(file), _) => {
                    file.delete(file.current.ok_or(Condition::NoCurrentRecord)?)?;
                }
                #[cfg(feature = "indexed")]
                (Device::Indexed(file), Selection::Next) => file.replace(None)?,
                _ => {
                    return Err(
                        Condition::Organization.because("DELETE needs a relative or indexed file")
                    );
                }
            }
            io.note_position(index);
            Ok(())
        })
    }

    /// Brings the associated variable with this `tag` up to date.
    ///
    /// It is given the number of its file's next record if a statement has moved the file since the
    /// last call, and otherwise keeps its value.
    pub fn associated(&mut self, tag: &str, mut variable: impl Input) {
        let pending = &mut self.units.associated;
        if let Some(index) = pending.iter().position(|&(other, _)| other == tag) {
            let value = pending.swap_remove(index).1;
            let mut answer = (Answer::Number(value), self.context());
            // An answer never fails, so only an item that is not a variable could.
            let _ = InputList::receive(&mut variable, &mut answer);
        }
    }
}
