//! Input and output, through the statements that translated programs use.
//!
//! Expected results for FORTRAN 77 are gfortran's, and for the other dialects their manuals'.

mod dialects;
mod editing;
mod failures;
mod files;
#[cfg(feature = "indexed")]
mod indexed;
mod originals;
mod properties;

use std::io::{self, Cursor, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use fortran_rt::io::Output;
use fortran_rt::prelude::*;

#[derive(Clone, Default)]
struct Captured(Arc<Mutex<Vec<u8>>>);

impl Write for Captured {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Captured {
    fn take(&self) -> String {
        String::from_utf8(std::mem::take(&mut self.0.lock().unwrap())).unwrap()
    }
}

/// A program's units, with a directory and standard streams of their own.
struct Run {
    io: Io,
    output: Captured,
    diagnostics: Captured,
    directory: tempfile::TempDir,
}

impl Run {
    fn new(dialect: Dialect, input: impl AsRef<[u8]>) -> Self {
        Self::with(Io::new(dialect, Machine::Native), input)
    }

    fn with(io: Io, input: impl AsRef<[u8]>) -> Self {
        let (output, diagnostics) = (Captured::default(), Captured::default());
        let directory = tempfile::tempdir().unwrap();
        let io = io
            .with_input(Cursor::new(input.as_ref().to_vec()))
            .with_output(output.clone())
            .with_diagnostics(diagnostics.clone())
            .with_directory(directory.path());
        Self {
            io,
            output,
            diagnostics,
            directory,
        }
    }

    /// What has been printed since this was last asked.
    fn printed(&mut self) -> String {
        self.io.flush_all().unwrap();
        self.output.take()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.directory.path().join(name)
    }

    fn contents(&mut self, name: &str) -> Vec<u8> {
        self.io.flush_all().unwrap();
        std::fs::read(self.path(name)).unwrap()
    }

    fn supply(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }
}

/// What one PRINT gives, without its last line end.
#[track_caller]
fn printed<'f>(dialect: Dialect, format: impl Into<Format<'f>>, items: impl Output) -> String {
    let mut run = Run::new(dialect, "");
    run.io.print(format, items).unwrap();
    let mut text = run.printed();
    assert_eq!(text.pop(), Some('\n'));
    text
}

/// Every record left on a unit, without trailing blanks.
fn records(io: &mut Io, unit: i32) -> Vec<String> {
    let (mut all, mut line) = (Vec::new(), [0_u8; 80]);
    while !io.read(unit, "(A)", &mut line).at_end().unwrap() {
        all.push(String::from_utf8_lossy(line.trim_ascii_end()).into_owned());
    }
    all
}
