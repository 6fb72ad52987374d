//! A file whose records are reached by number.

use std::ops::RangeInclusive;

use super::{SparseFile, Stream};
use crate::error::{Error, Result};
use crate::io::Condition;
use crate::io::condition::{cannot_read, cannot_write};

enum Store {
    /// Records of this length, end to end.
    Plain(Stream, usize),
    Sparse(SparseFile),
}

pub(crate) struct DirectFile {
    store: Store,
    numbers: RangeInclusive<i64>,
    /// The record that the next transfer is to.
    pub next: i64,
    /// The record just read, which REWRITE and DELETE apply to.
    pub current: Option<i64>,
}

impl DirectFile {
    pub fn plain(stream: Stream, length: usize, numbers: RangeInclusive<i64>) -> Self {
        Self::new(Store::Plain(stream, length), numbers)
    }

    pub fn sparse(stream: Stream, numbers: RangeInclusive<i64>) -> Result<Self> {
        Ok(Self::new(Store::Sparse(SparseFile::open(stream)?), numbers))
    }

    fn new(store: Store, numbers: RangeInclusive<i64>) -> Self {
        Self {
            store,
            next: *numbers.start(),
            numbers,
            current: None,
        }
    }

    pub fn is_sparse(&self) -> bool {
        matches!(self.store, Store::Sparse(_))
    }

    pub fn stream(&mut self) -> &mut Stream {
        match &mut self.store {
            Store::Plain(stream, _) => stream,
            Store::Sparse(file) => &mut file.stream,
        }
    }

    pub fn seek(&mut self, number: i64) -> Result<()> {
        if !self.numbers.contains(&number) {
            return Err(out_of_range(number));
        }
        (self.next, self.current) = (number, None);
        Ok(())
    }

    pub fn rewind(&mut self) {
        (self.next, self.current) = (*self.numbers.start(), None);
    }

    pub fn backspace(&mut self) {
        (self.next, self.current) = ((self.next - 1).max(*self.numbers.start()), None);
    }

    pub fn seek_end(&mut self) -> Result<()> {
        let first = *self.numbers.start();
        self.next = match &mut self.store {
            Store::Plain(stream, length) => {
                first
                    + stream
                        .length()
                        .map_err(cannot_read)?
                        .div_ceil(*length as u64) as i64
            }
            Store::Sparse(file) => file.last().map_or(first, |last| last.saturating_add(1)),
        };
        Ok(())
    }

    /// Moves past any absent records, for a sequential READ.
    pub fn skip_absent(&mut self) {
        if let Store::Sparse(file) = &self.store {
            self.next = file.first_from(self.next).unwrap_or(self.next);
        }
    }

    /// Checks that `next` is in range, and goes to it if records are of one length.
    fn locate(&mut self) -> Result<()> {
        self.seek(self.next)?;
        if let Store::Plain(stream, length) = &mut self.store {
            let offset = (self.next - self.numbers.start()).checked_mul(*length as i64);
            let offset = offset.ok_or_else(|| out_of_range(self.next))?;
            stream.seek(offset as u64).map_err(cannot_write)?;
        }
        Ok(())
    }

    /// Reads the next record if it exists. What the file lacks of it is left out of `record`.
    pub fn read(&mut self, record: &mut Vec<u8>) -> Result<bool> {
        record.clear();
        self.locate()?;
        let exists = match &mut self.store {
            Store::Plain(stream, length) => {
                stream.append_to(record, *length).map_err(cannot_read)? > 0
            }
            Store::Sparse(file) => file.read(self.next, record)?,
        };
        if exists {
            self.current = Some(self.next);
            self.next += 1;
        }
        Ok(exists)
    }

    pub fn write(&mut self, record: &[u8]) -> Result<()> {
        self.locate()?;
        match &mut self.store {
            Store::Plain(stream, _) => stream.write(record).map_err(cannot_write)?,
            Store::Sparse(file) => file.write(self.next, record)?,
        }
        self.next += 1;
        Ok(())
    }

    pub fn delete(&mut self, number: i64) -> Result<()> {
        self.seek(number)?;
        let Store::Sparse(file) = &mut self.store else {
            return Err(Condition::Organization.because("DELETE needs a relative or indexed file"));
        };
        if !file.delete(number)? {
            return Err(Condition::NoRecord.because(format!("record {number}")));
        }
        self.next += 1;
        Ok(())
    }
}

fn out_of_range(number: i64) -> Error {
    Condition::RecordNumber.because(format!("record {number}"))
}
