//! The system subroutines that FORTRAN programs expect: clocks, the command line, random numbers,
//! and each vendor's service routines.
//!
//! They belong to the run's [`Io`], so what they remember is not shared with any other run. An
//! argument that receives a result is an input item, and so may have any fitting type.

mod calendar;
mod clock;
mod dump;
mod environment;
mod indicators;
mod multics;
mod random;
mod vms;
mod vms_strings;
mod zone;

pub use indicators::{dvchk, overfl};
pub use multics::Described;
pub use random::{ran, randu};

use std::fmt::Display;

use crate::error::Result;
use crate::io::{Input, Io, List, Output, characters_of};

/// What the system routines remember from one call to the next.
#[derive(Debug, Default)]
pub(crate) struct Memory {
    generator: random::Generator,
    /// The processor time at the last call of DTIME.
    lap: f64,
    sense_lights: [bool; 4],
    resources: vms::Resources,
}

/// The system routines of one run, from [`Io::system`].
pub struct System<'a> {
    io: &'a mut Io,
}

impl Io {
    /// The system routines: `io.system().second()`.
    #[inline]
    pub fn system(&mut self) -> System<'_> {
        System { io: self }
    }
}

impl System<'_> {
    /// The machine's bytes for `items`: all of them, or at least `wanted`.
    fn bytes_of(&self, mut items: impl Output, wanted: usize) -> Result<Vec<u8>> {
        let (machine, mut text) = (self.io.machine(), Vec::new());
        characters_of(&mut items, machine, wanted, &mut text)?;
        Ok(text.into_iter().map(|it| machine.code_of(it)).collect())
    }

    /// Stores numbers in as many of `items` as there are numbers for.
    #[track_caller]
    fn give(&mut self, numbers: &[impl Display], items: impl Input) -> Result<()> {
        let record: String = numbers.iter().map(|n| format!("{n},")).collect();
        let record = format!("{}/", record.trim_end_matches(','));
        self.io.read_internal(record.as_str(), List, items)
    }

    /// Assigns `text` to a CHARACTER item, if there is one.
    #[track_caller]
    fn give_text(&mut self, text: &[u8], item: impl Input) -> Result<()> {
        // An empty file would be at its end.
        let record = [text, b" "].concat();
        self.io.read_internal(&record, "(A)", item)
    }
}
