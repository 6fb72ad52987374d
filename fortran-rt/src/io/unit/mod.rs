//! Units, and their connections to files and to the terminal.

mod binding;
mod channel;
mod connect;
mod connection;
mod console;
mod host_file;
mod naming;
mod request;

use std::collections::BTreeMap;
use std::path::PathBuf;

pub(crate) use binding::Binding;
pub(crate) use channel::{Channel, Direction};
pub(crate) use connection::{Access, Carriage, Connection, Device, Manners};
pub(crate) use console::{Console, DIAGNOSTIC_UNIT, Standard};
pub(crate) use naming::{Located, same_file};
pub(crate) use request::{Organization, RecordType, Request, Status};

use super::Condition;
use super::rules::{AfterEnd, Context};
use crate::error::Result;

#[derive(Default)]
pub(crate) struct Units {
    pub connections: Vec<Connection>,
    pub console: Console,
    /// What relative file names start from.
    pub directory: PathBuf,
    pub bindings: BTreeMap<i32, Binding>,
    /// What DEFINE FILE has said about units that are not yet connected.
    pub definitions: BTreeMap<i32, Request>,
    /// Values that associated variables have yet to be given, by their tags.
    pub associated: Vec<(&'static str, i64)>,
    /// The terminal attributes of units that have been closed, which outlast that.
    closed: BTreeMap<i32, Manners>,
}

/// What a statement that finds its unit unconnected implies about the file.
#[derive(Clone, Copy)]
pub(crate) struct Usage {
    pub direction: Direction,
    pub formatted: Option<bool>,
    pub direct: bool,
}

impl Units {
    /// The connection of a unit, if it has one.
    #[inline]
    pub fn find(&self, number: i32) -> Option<usize> {
        self.connections
            .iter()
            .position(|connection| connection.number == number)
    }

    /// The number of the unit that stands in for this one.
    pub fn resolve(&self, number: i32) -> Result<i32> {
        if self.find(number).is_some() {
            return Ok(number);
        }
        Ok(self.binding(number)?.alias.unwrap_or(number))
    }

    fn standard(&self, number: i32, context: Context) -> Option<Standard> {
        let rules = &context.rules.units;
        if number == DIAGNOSTIC_UNIT {
            return Some(Standard::Diagnostics);
        }
        let (_, standard) = rules.standard.iter().find(|(unit, _)| *unit == number)?;
        (rules.reconnects || !self.closed.contains_key(&number)).then_some(*standard)
    }

    /// The connection of a unit that has one or is preconnected.
    pub fn existing(&mut self, number: i32, context: Context) -> Result<Option<usize>> {
        if self.find(number).is_none() && self.standard(number, context).is_some() {
            self.connect(Request::implied(number), context)?;
        }
        Ok(self.find(number))
    }

    /// The connection of a unit, which is made now if it must be.
    #[inline]
    pub fn connected(&mut self, number: i32, usage: Usage, context: Context) -> Result<usize> {
        match self.find(number) {
            Some(index) if !self.connections[index].is_after_end() => Ok(index),
            Some(index) => self.pass_end(index, usage, context),
            None => self.connect_on_demand(number, usage, context),
        }
    }

    fn connect_on_demand(&mut self, number: i32, usage: Usage, context: Context) -> Result<usize> {
        let files = &context.rules.files;
        let mut request = match self.definitions.get(&number) {
            Some(definition) => definition.clone(),
            None if usage.direct && !files.sparse_direct => {
                return Err(Condition::NotDefined.into());
            }
            None => Request {
                access: if usage.direct {
                    Access::Direct
                } else {
                    Access::Sequential
                },
                formatted: usage.formatted.filter(|_| !files.mixed_forms),
                ..Request::implied(number)
            },
        };
        if usage.direction == Direction::Read && !files.read_creates {
            request.status = Status::Old;
        }
        let index = self.connect(request, context)?;
        self.definitions.remove(&number);
        Ok(index)
    }

    fn pass_end(&mut self, index: usize, usage: Usage, context: Context) -> Result<usize> {
        let reads = usage.direction == Direction::Read;
        match context.rules.files.after_end {
            AfterEnd::ReadFails if reads => {
                Err(Condition::PastEnd.because("use REWIND or BACKSPACE first"))
            }
            AfterEnd::NextDataSet => {
                let next = self.connections[index].data_set + 1;
                let number = self.connections[index].number;
                if reads && !self.default_path(number, next, context)?.exists() {
                    return Err(Condition::EndOfFile.into());
                }
                self.change_data_set(index, next, context)
            }
            _ => Ok(index),
        }
    }

    /// Connects a unit to another of its data sets.
    pub fn change_data_set(
        &mut self,
        index: usize,
        data_set: u32,
        context: Context,
    ) -> Result<usize> {
        let connection = self.connections.swap_remove(index);
        let request = Request {
            data_set,
            ..Request::implied(connection.number)
        };
        connection.close()?;
        self.connect(request, context)
    }

    pub fn close(&mut self, index: usize) -> Result<()> {
        let connection = self.connections.swap_remove(index);
        self.closed.insert(connection.number, connection.manners);
        connection.close()
    }

    /// Names a unit and its file for a message.
    pub fn describe(&self, number: i32, context: Context) -> String {
        let connection = self.find(number).map(|index| &self.connections[index]);
        let file = match connection {
            Some(Connection {
                name: Some(name), ..
            }) => format!("file {name:?}"),
            Some(Connection {
                device: Device::Console(standard),
                ..
            }) => standard.name().to_owned(),
            Some(_) => "a scratch file".to_owned(),
            None => match self.standard(number, context) {
                Some(standard) if number < 0 => standard.name().to_owned(),
                _ => return format!("unit {number}"),
            },
        };
        match number {
            0.. => format!("unit {number} ({file})"),
            _ => file,
        }
    }
}
