//! A file whose records are read and written in order.

use std::io::{self, BufRead};
use std::ops::Range;

use super::framing::{CONTROL_Z, corrupt, header};
use super::{Layout, Stream};
use crate::error::Result;
use crate::io::Condition;
use crate::io::condition::{cannot_read, cannot_write};
use crate::io::edit::Ending;
use crate::io::rules::{EndFile, FileRules};

pub(crate) struct SequentialFile {
    pub stream: Stream,
    /// The layouts of unformatted and of formatted records.
    layouts: [Layout; 2],
    /// A second layout to try, until an unformatted record has been read.
    fallback: Option<Layout>,
    end_file: EndFile,
    mixed_forms: bool,
    /// Whether the last record passed was formatted.
    formatted: bool,
    block: Range<u64>,
    /// The start and block of each record passed, where a layout cannot be read backwards.
    passed: Vec<(u64, Range<u64>)>,
    /// Whether the file ends at the current position, because it is being written.
    writing: bool,
    pub after_end: bool,
}

impl SequentialFile {
    pub fn new(
        stream: Stream,
        layouts: [Layout; 2],
        fallback: Option<Layout>,
        formatted: bool,
        rules: &FileRules,
    ) -> Self {
        Self {
            stream,
            layouts,
            fallback,
            end_file: rules.end_file,
            mixed_forms: rules.mixed_forms,
            formatted,
            block: 0..0,
            passed: Vec::new(),
            writing: false,
            after_end: false,
        }
    }

    pub fn layout(&self, formatted: bool) -> Layout {
        self.layouts[usize::from(formatted)]
    }

    fn note_passing(&mut self, start: u64, block: Range<u64>) {
        let layout = self.layout(self.formatted);
        let reversible = matches!(layout, Layout::Lines(_) | Layout::Fixed(_) | Layout::Marked);
        if self.mixed_forms || !reversible {
            self.passed.push((start, block));
        }
    }

    pub fn read(&mut self, formatted: bool, record: &mut Vec<u8>) -> Result<()> {
        let (start, block) = (self.stream.position(), self.block.clone());
        (self.formatted, self.writing) = (formatted, false);
        let mut found = self
            .layout(formatted)
            .read(&mut self.stream, &mut self.block, record);
        if let Some(layout) = self.fallback.take_if(|_| !formatted && start == 0)
            && found.is_err()
        {
            self.stream.seek(0).map_err(cannot_read)?;
            if let Ok(true) = layout.read(&mut self.stream, &mut self.block, record) {
                (self.layouts[0], found) = (layout, Ok(true));
            }
        }
        let embeds = self.end_file == EndFile::Embedded;
        let found = found? && !(embeds && record[..] == [CONTROL_Z]);
        if found || embeds && self.stream.position() > start {
            self.note_passing(start, block);
        } else {
            self.stream.seek(start).map_err(cannot_read)?;
            self.after_end = self.end_file != EndFile::Truncation;
        }
        match found {
            true => Ok(()),
            false => Err(Condition::EndOfFile.into()),
        }
    }

    /// Discards everything from the current position on.
    fn truncate(&mut self) -> io::Result<()> {
        let here = self.stream.position();
        if (self.block.start + 1..self.block.end).contains(&here) {
            self.stream.seek(self.block.start)?;
            let length = (here - self.block.start) as u16;
            self.stream.write(&length.to_be_bytes())?;
            self.stream.seek(here)?;
            for (_, block) in self.passed.iter_mut().filter(|(_, block)| block.end > here) {
                block.end = here;
            }
        }
        self.block = 0..0;
        self.stream.truncate()
    }

    /// Ends a last line that has no line end, so that what is appended starts a record.
    fn end_last_line(&mut self) -> io::Result<()> {
        if let Layout::Lines(end) = self.layout(self.formatted)
            && !self.mixed_forms
            && let Some(previous) = self.stream.position().checked_sub(1)
        {
            self.stream.seek_back(previous)?;
            // A file that may only be written cannot be checked.
            let last = self.stream.read_array().ok().flatten();
            self.stream.seek(previous + 1)?;
            if last.is_some_and(|[last]| Some(&last) != end.last()) {
                self.stream.write(end)?;
            }
        }
        Ok(())
    }

    pub fn write(&mut self, formatted: bool, record: &[u8], ending: Ending) -> Result<()> {
        self.formatted = formatted;
        if !self.writing {
            self.truncate().map_err(cannot_write)?;
            self.end_last_line().map_err(cannot_write)?;
            (self.writing, self.after_end) = (true, false);
        }
        self.note_passing(self.stream.position(), 0..0);
        match self.layout(formatted) {
            Layout::Lines(_) if ending == Ending::Open => self.stream.write(record),
            layout => layout.write(&mut self.stream, record),
        }
        .map_err(cannot_write)
    }

    pub fn end_file(&mut self) -> Result<()> {
        let is_fixed = matches!(self.layout(self.formatted), Layout::Fixed(_));
        if self.end_file == EndFile::Embedded && !is_fixed {
            return self.write(self.formatted, &[CONTROL_Z], Ending::Closed);
        }
        self.truncate().map_err(cannot_write)?;
        self.after_end = self.end_file != EndFile::Truncation;
        Ok(())
    }

    pub fn rewind(&mut self) -> Result<()> {
        self.passed.clear();
        (self.block, self.writing, self.after_end) = (0..0, false, false);
        self.stream.flush().map_err(cannot_write)?;
        self.stream.seek(0).map_err(cannot_read)
    }

    pub fn seek_end(&mut self) -> Result<()> {
        let length = self.stream.length().map_err(cannot_read)?;
        self.stream.seek(length).map_err(cannot_read)
    }

    pub fn backspace(&mut self) -> Result<()> {
        self.writing = false;
        let here = self.stream.position();
        if std::mem::take(&mut self.after_end) || here == 0 {
            return Ok(());
        }
        let start = match (self.passed.pop(), self.layout(self.formatted)) {
            (Some((start, block)), _) => {
                self.block = block;
                start
            }
            (None, Layout::Lines(end)) => self
                .line_start(here - 1, end[end.len() - 1])
                .map_err(cannot_read)?,
            (None, Layout::Fixed(length)) => here.saturating_sub(length as u64),
            (None, Layout::Marked) => self.marked_start(here)?,
            (None, _) => return Err(Condition::CannotBackspace.because("it was opened to append")),
        };
        self.stream.seek_back(start).map_err(cannot_read)
    }

    /// The position after the last `end` that comes before `limit`.
    fn line_start(&mut self, mut limit: u64, end: u8) -> io::Result<u64> {
        while limit > 0 {
            self.stream.seek_back(limit - 1)?;
            if self.stream.fill_buf()?.first() == Some(&end) {
                break;
            }
            limit -= 1;
        }
        Ok(limit)
    }

    fn marked_start(&mut self, mut end: u64) -> Result<u64> {
        loop {
            self.stream
                .seek_back(end.saturating_sub(4))
                .map_err(cannot_read)?;
            let marker = i32::from_le_bytes(header(&mut self.stream)?);
            end = (end.checked_sub(8 + u64::from(marker.unsigned_abs())))
                .ok_or_else(|| corrupt(&self.stream, "a record starts before the file does"))?;
            if marker >= 0 {
                return Ok(end);
            }
        }
    }
}
