//! Standard input, output and error, which any number of units share.

use std::io::{self, BufReader, IsTerminal, Read, Write};

use super::{Carriage, Manners};
use crate::error::Result;
use crate::io::Condition;
use crate::io::condition::cannot_write;
use crate::io::edit::Ending;
use crate::io::file::read_line;

/// The number of the unit that is standard error in every dialect. No program can name it.
pub(crate) const DIAGNOSTIC_UNIT: i32 = -9;

/// How much output is gathered before it is written.
const CAPACITY: usize = 1 << 15;

/// How much input is kept, so that even a pipe can be backspaced and rewound as a deck on disk was.
const LONGEST_HISTORY: usize = 1 << 24;
const FORGOTTEN: &str = "only the last 16 MB of it are kept";

/// What a unit is connected to without any OPEN.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standard {
    Input,
    Output,
    /// Both of those.
    Terminal,
    Diagnostics,
    /// The last record of standard input, again.
    Reread,
}

impl Standard {
    pub fn name(self) -> &'static str {
        match self {
            Self::Input => "standard input",
            Self::Output => "standard output",
            Self::Terminal => "the terminal",
            Self::Diagnostics => "standard error",
            Self::Reread => "reread",
        }
    }
}

/// What the last line of output still lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Line {
    Nothing,
    /// Its end, which waits to see whether the next record overprints it.
    End,
    /// Its end, which waits even for input.
    DeferredEnd,
    /// An answer: the next record may go on from where it stops.
    Answer,
}

pub(crate) struct Console {
    input: BufReader<Box<dyn Read + Send>>,
    output: Box<dyn Write + Send>,
    pub diagnostics: Box<dyn Write + Send>,
    pub input_is_terminal: bool,
    output_is_terminal: bool,
    /// Whether column 1 of printer units is acted on.
    pub carriage_control: bool,
    pending: Vec<u8>,
    line: Line,
    /// The lines read so far, each with its end, while they are few enough to keep.
    history: Vec<u8>,
    /// Where the next line is in `history`, after a BACKSPACE or REWIND.
    replay: usize,
    history_is_whole: bool,
    /// The unit that last read, which alone can go back: the same terminal may take output too.
    pub reader: Option<i32>,
    /// Whether the last read met the end, which BACKSPACE counts as a record.
    after_end: bool,
    /// Whether a Ctrl-Z has ended the input, so that what follows it is never read.
    ended: bool,
    /// The last record read, where a dialect can reread it and it was not an end of file.
    pub last_card: Option<Vec<u8>>,
}

impl Default for Console {
    fn default() -> Self {
        Self {
            input: BufReader::new(Box::new(io::stdin())),
            output: Box::new(io::stdout()),
            diagnostics: Box::new(io::stderr()),
            input_is_terminal: io::stdin().is_terminal(),
            output_is_terminal: io::stdout().is_terminal(),
            carriage_control: false,
            pending: Vec::new(),
            line: Line::Nothing,
            history: Vec::new(),
            replay: 0,
            history_is_whole: true,
            reader: None,
            after_end: false,
            ended: false,
            last_card: None,
        }
    }
}

impl Console {
    pub fn set_input(&mut self, input: Box<dyn Read + Send>) {
        self.input = BufReader::new(input);
        (self.input_is_terminal, self.ended) = (false, false);
    }

    pub fn set_output(&mut self, output: Box<dyn Write + Send>) {
        (self.output, self.output_is_terminal) = (output, false);
    }

    pub fn read(&mut self, record: &mut Vec<u8>, manners: Manners) -> Result<()> {
        if self.replay < self.history.len() {
            let line = self.history[self.replay..]
                .iter()
                .take_while(|&&c| c != b'\n');
            record.clear();
            record.extend(line);
            self.replay += record.len() + 1;
            return Ok(());
        }
        if manners.prompt {
            self.show(b"? ")?;
        }
        // Whoever supplies the input may be waiting to see the output first.
        if !self.input.buffer().contains(&b'\n') {
            if self.input_is_terminal {
                self.end_line();
            }
            self.flush()?;
        }
        if self.input_is_terminal && self.output_is_terminal {
            self.line = Line::Nothing;
        }
        let is_first = self.history.is_empty();
        self.after_end = self.ended || !read_line(&mut self.input, b'\n', is_first, record)?;
        if self.after_end {
            self.ended = !self.input_is_terminal;
            return Err(Condition::EndOfFile.into());
        }
        if self.history.len() > LONGEST_HISTORY {
            let forgotten = self.line_start(self.history.len() - CAPACITY);
            self.history.drain(..forgotten);
            self.history_is_whole = false;
        }
        self.history.extend_from_slice(record);
        self.history.push(b'\n');
        self.replay = self.history.len();
        Ok(())
    }

    /// The start of the line in `history` that holds `offset`.
    fn line_start(&self, offset: usize) -> usize {
        let end = self.history[..offset].iter().rposition(|&c| c == b'\n');
        end.map_or(0, |end| end + 1)
    }

    pub fn backspace(&mut self, unit: i32) -> Result<()> {
        if self.reader != Some(unit) || std::mem::take(&mut self.after_end) {
            return Ok(());
        }
        if self.replay == 0 && !self.history_is_whole {
            return Err(Condition::CannotBackspace.because(FORGOTTEN));
        }
        self.replay = self.line_start(self.replay.saturating_sub(1));
        Ok(())
    }

    /// Goes back to the first line, unless a person is typing them.
    pub fn rewind(&mut self, unit: i32) -> Result<()> {
        if self.reader != Some(unit) || self.input_is_terminal {
            return Ok(());
        }
        if !self.history_is_whole {
            return Err(Condition::CannotRewind.because(FORGOTTEN));
        }
        (self.replay, self.after_end) = (0, false);
        Ok(())
    }

    pub fn write(
        &mut self,
        record: &[u8],
        ending: Ending,
        manners: Manners,
        prompt_controls: bool,
    ) -> Result<()> {
        if self.carriage_control && manners.carriage == Carriage::Fortran {
            self.print(record, ending, prompt_controls);
        } else {
            self.end_any_line();
            self.pending.extend_from_slice(record);
            if ending == Ending::Closed && manners.carriage != Carriage::None {
                self.line = Line::End;
                if !manners.defer {
                    self.end_line();
                }
            }
        }
        if manners.defer && self.line == Line::End {
            self.line = Line::DeferredEnd;
        }
        self.flush_if_due()
    }

    /// Acts on column 1 as a printer would, and writes the rest.
    fn print(&mut self, record: &[u8], mut ending: Ending, prompt_controls: bool) {
        let (&control, text) = record.split_first().unwrap_or((&b' ', &[]));
        let (advances, more): (bool, &[u8]) = match (control, self.line) {
            (b'+', Line::End | Line::DeferredEnd) => (false, b"\r"),
            (b'+', _) => (false, b""),
            (b'\0', _) if prompt_controls => (false, b""),
            (b'0', _) => (true, b"\n"),
            (b'-', _) if !prompt_controls => (true, b"\n\n"),
            (b'1', _) => (true, b"\x0C"),
            _ => (true, b""),
        };
        if advances && self.line != Line::Nothing {
            self.pending.push(b'\n');
        }
        self.pending.extend_from_slice(more);
        self.pending.extend_from_slice(text);
        match control {
            b'$' | b'\0' if prompt_controls => ending = Ending::Open,
            b'0' | b'1' if prompt_controls => ending = Ending::Closed,
            _ => {}
        }
        self.line = match ending {
            Ending::Closed => Line::End,
            Ending::Open => Line::Answer,
        };
    }

    /// Writes bytes as they are.
    pub fn show(&mut self, bytes: &[u8]) -> Result<()> {
        self.end_line();
        self.pending.extend_from_slice(bytes);
        self.flush_if_due()
    }

    /// Writes to standard error, after all the output so far.
    pub fn report(&mut self, text: &[u8], ending: Ending) -> Result<()> {
        if self.output_is_terminal {
            self.end_line();
        }
        let flushed = self.flush();
        let end: &[u8] = if ending == Ending::Closed { b"\n" } else { b"" };
        let written = self.diagnostics.write_all(&[text, end].concat());
        written
            .and_then(|()| self.diagnostics.flush())
            .map_err(cannot_write)
            .and(flushed)
    }

    fn end_line(&mut self) {
        if self.line == Line::End {
            self.end_any_line();
        }
    }

    pub fn end_any_line(&mut self) {
        if let Line::End | Line::DeferredEnd = std::mem::replace(&mut self.line, Line::Nothing) {
            self.pending.push(b'\n');
        }
    }

    #[inline]
    fn flush_if_due(&mut self) -> Result<()> {
        match self.output_is_terminal || self.pending.len() >= CAPACITY {
            true => self.flush(),
            false => Ok(()),
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let written = self.output.write_all(&self.pending);
        self.pending.clear();
        written
            .and_then(|()| self.output.flush())
            .map_err(cannot_write)
    }
}
