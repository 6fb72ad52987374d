//! Input and output statements.
//!
//! An [`Io`] holds all of one program's units, so two programs can share a process.
//!
//! ```
//! use fortran_rt::prelude::*;
//!
//! let mut io = Io::default();
//! let mut line = [b' '; 12];
//! io.write_internal(&mut line, "(I3, F9.3)", (7, 2.5_f32))?;
//! assert_eq!(&line, b"  7    2.500");
//! # Ok::<(), Error>(())
//! ```

mod condition;
mod dialect;
mod edit;
mod ending;
mod file;
mod inquire;
mod internal;
mod keyword;
mod list;
mod namelist;
mod open;
mod position;
mod rules;
mod specifier;
mod statement;
mod transfer;
mod unit;

use std::io::{Read, Write};
use std::path::PathBuf;

pub use dialect::Dialect;
pub use inquire::Inquire;
pub use list::{
    Input, InputList, Items, Logical, Output, OutputList, array, each, inputs, item, outputs, text,
    texts, texts_mut,
};
pub use namelist::Namelist;
pub use open::{Close, Open};
pub use specifier::{Format, List, Terminal, Unformatted, Unit};

pub(crate) use condition::Condition;
pub(crate) use list::{characters_of, store_characters};

use crate::error::Result;
use crate::machine::Machine;
use unit::Binding;

/// The units of one run of a program. Dropping it closes them.
pub struct Io {
    dialect: Dialect,
    machine: Machine,
    units: unit::Units,
    formats: transfer::Formats,
    buffers: edit::Buffers,
    /// A copy of the internal file in use.
    variable: Vec<u8>,
    ansi77: bool,
    budgets: statement::Budgets,
    last_error: Option<statement::LastError>,
    pub(crate) memory: crate::system::Memory,
}

/// FORTRAN 77 on the native machine.
impl Default for Io {
    fn default() -> Self {
        Self::new(Dialect::default(), Machine::default())
    }
}

impl std::fmt::Debug for Io {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("Io");
        fields
            .field("dialect", &self.dialect)
            .field("machine", &self.machine);
        fields.finish_non_exhaustive()
    }
}

impl Io {
    /// The library of `dialect`, for numbers and storage as `machine` has them.
    pub fn new(dialect: Dialect, machine: Machine) -> Self {
        Self {
            dialect,
            machine,
            units: Default::default(),
            formats: Default::default(),
            buffers: Default::default(),
            variable: Vec::new(),
            ansi77: false,
            budgets: Default::default(),
            last_error: None,
            memory: Default::default(),
        }
    }

    /// Whether to act on column 1 of standard output as a printer would, rather than write it.
    #[must_use]
    pub fn carriage_control(mut self, on: bool) -> Self {
        self.units.console.carriage_control = on;
        self
    }

    /// Reads from `input` instead of standard input.
    #[must_use]
    pub fn with_input(mut self, input: impl Read + Send + 'static) -> Self {
        self.units.console.set_input(Box::new(input));
        self
    }

    /// Writes to `output` instead of standard output.
    #[must_use]
    pub fn with_output(mut self, output: impl Write + Send + 'static) -> Self {
        self.units.console.set_output(Box::new(output));
        self
    }

    /// Writes to `diagnostics` instead of standard error.
    #[must_use]
    pub fn with_diagnostics(mut self, diagnostics: impl Write + Send + 'static) -> Self {
        self.units.console.diagnostics = Box::new(diagnostics);
        self
    }

    /// Looks for files in `directory` instead of the working directory.
    #[must_use]
    pub fn with_directory(mut self, directory: impl Into<PathBuf>) -> Self {
        self.units.directory = directory.into();
        self
    }

    /// Makes `path` the file of `unit`, for whenever the program connects it without naming one.
    pub fn bind(&mut self, unit: i32, path: impl Into<PathBuf>) {
        let path = Some(path.into());
        self.units.bindings.insert(
            unit,
            Binding {
                path,
                ..Binding::default()
            },
        );
    }

    /// Binds `unit` as the environment variable `FERROTRAN_UNIT_n` would: `"deck,ebcdic"`.
    pub fn bind_as(&mut self, unit: i32, binding: &str) -> Result<()> {
        self.units.bindings.insert(unit, Binding::parse(binding)?);
        Ok(())
    }

    /// The dialect whose library this is.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// The machine whose storage this reads and writes.
    pub fn machine(&self) -> Machine {
        self.machine
    }

    /// Writes bytes to standard output as they are, in order with the records written there.
    #[track_caller]
    pub(crate) fn show(&mut self, bytes: &[u8]) -> Result<()> {
        let (context, shown) = (self.context(), self.units.console.show(bytes));
        self.conclude(shown, None, "standard output".to_owned(), context)
    }
}
