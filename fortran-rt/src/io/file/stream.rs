//! A file with one buffer for both reading and writing.
//!
//! It seeks only when it must, so a pipe or a device can be read or written from start to end.

use std::fs::File;
use std::io::{self, BufRead, Read, Seek, SeekFrom, Write};
use std::ops::Range;

const CAPACITY: usize = 1 << 16;

/// How much is read just after a seek, when what follows may not be wanted.
const FIRST_READ: usize = 1 << 12;

pub(crate) struct Stream {
    file: File,
    /// The contents of the file from `start`, including changes not yet written.
    buffer: Vec<u8>,
    start: u64,
    cursor: usize,
    changed: Range<usize>,
    /// Where the operating system's own position is, if that is known.
    file_position: Option<u64>,
    next_read: usize,
}

impl Stream {
    pub fn new(file: File) -> Self {
        Self {
            file,
            buffer: Vec::new(),
            start: 0,
            cursor: 0,
            changed: 0..0,
            file_position: Some(0),
            next_read: FIRST_READ,
        }
    }

    #[inline]
    pub fn position(&self) -> u64 {
        self.start + self.cursor as u64
    }

    pub fn length(&mut self) -> io::Result<u64> {
        self.flush()?;
        Ok(self.file.metadata()?.len())
    }

    pub fn seek(&mut self, position: u64) -> io::Result<()> {
        match position.checked_sub(self.start) {
            Some(offset) if offset <= self.buffer.len() as u64 => self.cursor = offset as usize,
            _ => {
                self.restart(position)?;
                self.next_read = FIRST_READ;
            }
        }
        Ok(())
    }

    /// Seeks to `position` having buffered some of what comes before it, for going backwards.
    pub fn seek_back(&mut self, position: u64) -> io::Result<()> {
        if position < self.start {
            self.seek(position.saturating_sub(FIRST_READ as u64 / 2))?;
            self.fill_buf()?;
        }
        self.seek(position)
    }

    fn restart(&mut self, position: u64) -> io::Result<()> {
        let result = self.flush();
        self.buffer.clear();
        (self.start, self.cursor) = (position, 0);
        result
    }

    /// Moves the operating system's position, which is then unknown until the caller sets it.
    fn move_to(&mut self, position: u64) -> io::Result<()> {
        if self.file_position.take() != Some(position) {
            self.file.seek(SeekFrom::Start(position))?;
        }
        Ok(())
    }

    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        for piece in bytes.chunks(CAPACITY) {
            let end = self.cursor + piece.len();
            let (over, beyond) = piece.split_at(end.min(self.buffer.len()) - self.cursor);
            self.buffer[self.cursor..][..over.len()].copy_from_slice(over);
            self.buffer.extend_from_slice(beyond);
            self.changed = match self.changed.is_empty() {
                true => self.cursor..end,
                false => self.changed.start.min(self.cursor)..self.changed.end.max(end),
            };
            self.cursor = end;
            if end >= CAPACITY {
                self.restart(self.position())?;
            }
        }
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        let changed = std::mem::take(&mut self.changed);
        if !changed.is_empty() {
            self.move_to(self.start + changed.start as u64)?;
            self.file.write_all(&self.buffer[changed.clone()])?;
            self.file_position = Some(self.start + changed.end as u64);
        }
        Ok(())
    }

    /// Ends the file at the current position.
    pub fn truncate(&mut self) -> io::Result<()> {
        self.flush()?;
        self.buffer.truncate(self.cursor);
        let metadata = self.file.metadata()?;
        match metadata.is_file() && metadata.len() > self.position() {
            true => self.file.set_len(self.position()),
            false => Ok(()),
        }
    }

    /// Appends `count` bytes to `record`, or as many as are left, and tells how many.
    pub fn append_to(&mut self, record: &mut Vec<u8>, count: usize) -> io::Result<usize> {
        let mut done = 0;
        while done < count {
            let available = self.fill_buf()?;
            let length = available.len().min(count - done);
            if length == 0 {
                break;
            }
            record.extend_from_slice(&available[..length]);
            self.cursor += length;
            done += length;
        }
        Ok(done)
    }

    /// The next `N` bytes, if there are so many.
    pub fn read_array<const N: usize>(&mut self) -> io::Result<Option<[u8; N]>> {
        let mut bytes = [0; N];
        match self.read_exact(&mut bytes) {
            Ok(()) => Ok(Some(bytes)),
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(None),
            Err(error) => Err(error),
        }
    }

    fn refill(&mut self) -> io::Result<()> {
        self.restart(self.position())?;
        self.move_to(self.start)?;
        self.buffer.resize(self.next_read, 0);
        self.next_read = CAPACITY.min(2 * self.next_read);
        let result = self.file.read(&mut self.buffer);
        self.buffer.truncate(*result.as_ref().unwrap_or(&0));
        self.file_position = Some(self.start + result? as u64);
        Ok(())
    }
}

impl Read for Stream {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(bytes)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Stream {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.cursor == self.buffer.len() {
            self.refill()?;
        }
        Ok(&self.buffer[self.cursor..])
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        self.cursor += count;
    }
}
