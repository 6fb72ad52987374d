//! A unit's connection: what it leads to, and the properties that OPEN gave it.

use std::path::PathBuf;

use super::{RecordType, Standard};
use crate::error::Result;
use crate::io::Condition;
use crate::io::condition::cannot_write;
#[cfg(feature = "indexed")]
use crate::io::file::IndexedFile;
use crate::io::file::{DirectFile, SequentialFile};

pub(crate) enum Device {
    Console(Standard),
    /// Swallows output, and is always at its end.
    Null,
    Sequential(SequentialFile),
    Direct(DirectFile),
    #[cfg(feature = "indexed")]
    Indexed(IndexedFile),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Access {
    #[default]
    Sequential,
    Direct,
    Keyed,
}

/// What column 1 means, as CARRIAGECONTROL= has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Carriage {
    Fortran,
    List,
    None,
}

/// How a unit behaves at the terminal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Manners {
    pub carriage: Carriage,
    /// Whether `? ` comes before each read.
    pub prompt: bool,
    /// Whether the end of a line waits for the next output.
    pub defer: bool,
}

pub(crate) struct Connection {
    pub number: i32,
    pub device: Device,
    /// The name by which the program knows the file.
    pub name: Option<String>,
    pub path: Option<PathBuf>,
    pub scratch: bool,
    pub delete_on_close: bool,
    pub access: Access,
    /// `None` if records of either form may be used.
    pub formatted: Option<bool>,
    /// The most that a record holds, in bytes of the file.
    pub length: Option<usize>,
    pub record_type: RecordType,
    /// Whether an unformatted list may go on into the next record.
    pub runs_on: bool,
    /// `None` if that is for each statement's rules to say.
    pub blank_zero: Option<bool>,
    pub readable: bool,
    pub writable: bool,
    pub pad: bool,
    pub delimiter: Option<u8>,
    pub manners: Manners,
    pub ebcdic: bool,
    /// Whether this is the card reader, whose last record can be reread.
    pub feeds_reread: bool,
    /// The tag of the associated variable.
    pub associate: Option<&'static str>,
    /// Which of the unit's data sets this is, counted from 1.
    pub data_set: u32,
}

impl Connection {
    #[inline]
    pub fn is_after_end(&self) -> bool {
        matches!(&self.device, Device::Sequential(file) if file.after_end)
    }

    /// Forgets the record just read, so that it cannot be rewritten or deleted.
    pub fn release(&mut self) {
        match &mut self.device {
            Device::Direct(file) => file.current = None,
            #[cfg(feature = "indexed")]
            Device::Indexed(file) => file.release(),
            _ => {}
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        match &mut self.device {
            Device::Sequential(file) => file.stream.flush().map_err(cannot_write),
            Device::Direct(file) => file.stream().flush().map_err(cannot_write),
            _ => Ok(()),
        }
    }

    pub fn close(mut self) -> Result<()> {
        let deletes = self.scratch || self.delete_on_close;
        let flushed = if deletes { Ok(()) } else { self.flush() };
        match self.device {
            #[cfg(feature = "indexed")]
            Device::Indexed(file) if !deletes => file.close().map_err(cannot_write)?,
            device => drop(device),
        }
        // A name may lead to a device, which is not the program's to delete.
        if let Some(path) = self.path.filter(|path| deletes && path.is_file()) {
            std::fs::remove_file(path).map_err(|error| Condition::CannotClose.caused_by(error))?;
        }
        flushed
    }
}
