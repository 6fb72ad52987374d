//! Numbered records that may be absent and may differ in length: VAX relative files and Multics
//! direct-access files.
//!
//! After the signature come entries, each a little-endian record number of 8 bytes, a length of 4
//! and the data. A later entry replaces an earlier one, and a length of all ones deletes it.

use std::collections::BTreeMap;
use std::io::{self, BufRead};

use super::Stream;
use super::framing::body;
use crate::error::Result;
use crate::io::Condition;
use crate::io::condition::{cannot_read, cannot_write};

const SIGNATURE: &[u8] = b"Ferrotran numbered records, version ";
const VERSION: &[u8] = b"1\n";
const DELETED: u32 = u32::MAX;

pub(crate) struct SparseFile {
    pub stream: Stream,
    /// The position and length of each record's data.
    index: BTreeMap<i64, (u64, u32)>,
    /// The end of the last whole entry, or 0 if not even the signature has been written.
    end: u64,
    /// Whether a run that was killed left part of an entry after `end`.
    torn: bool,
}

impl SparseFile {
    pub fn recognises(stream: &mut Stream) -> bool {
        stream.length().is_ok_and(|length| length > 0)
            && stream
                .fill_buf()
                .is_ok_and(|start| start.starts_with(SIGNATURE))
    }

    /// Opens a stream that is empty or that [`Self::recognises`].
    pub fn open(mut stream: Stream) -> Result<Self> {
        let length = stream.length().map_err(cannot_read)?;
        let mut file = Self {
            stream,
            index: BTreeMap::new(),
            end: 0,
            torn: false,
        };
        if length > 0 {
            let mut start = Vec::new();
            body(
                &mut file.stream,
                &mut start,
                SIGNATURE.len() + VERSION.len(),
            )?;
            if !start.ends_with(VERSION) {
                return Err(Condition::Organization.because("it has a later format version"));
            }
            file.load_index(length).map_err(cannot_read)?;
        }
        Ok(file)
    }

    fn load_index(&mut self, file_length: u64) -> io::Result<()> {
        loop {
            self.end = self.stream.position();
            self.torn = self.end < file_length;
            let (Some(number), Some(length)) =
                (self.stream.read_array()?, self.stream.read_array()?)
            else {
                return Ok(());
            };
            let (number, length) = (i64::from_le_bytes(number), u32::from_le_bytes(length));
            let start = self.stream.position();
            if length == DELETED {
                self.index.remove(&number);
            } else if start + u64::from(length) <= file_length {
                self.index.insert(number, (start, length));
                self.stream.seek(start + u64::from(length))?;
            } else {
                return Ok(());
            }
        }
    }

    /// The number of the first record that exists at or after `number`.
    pub fn first_from(&self, number: i64) -> Option<i64> {
        self.index.range(number..).next().map(|(&found, _)| found)
    }

    pub fn last(&self) -> Option<i64> {
        self.index.last_key_value().map(|(&found, _)| found)
    }

    /// Appends a record to `record`, and tells whether it exists.
    pub fn read(&mut self, number: i64, record: &mut Vec<u8>) -> Result<bool> {
        let Some(&(start, length)) = self.index.get(&number) else {
            return Ok(false);
        };
        self.stream.seek(start).map_err(cannot_read)?;
        body(&mut self.stream, record, length as usize).map(|()| true)
    }

    pub fn write(&mut self, number: i64, record: &[u8]) -> Result<()> {
        let length = i32::try_from(record.len()).map_err(|_| Condition::RecordTooLong)? as u32;
        let start = match self.index.get(&number) {
            Some(&(start, old)) if old == length => start,
            _ => self.append_entry(number, length).map_err(cannot_write)?,
        };
        self.index.insert(number, (start, length));
        self.end = self.end.max(start + u64::from(length));
        self.stream.seek(start).map_err(cannot_write)?;
        self.stream.write(record).map_err(cannot_write)
    }

    /// Deletes a record, and tells whether it existed.
    pub fn delete(&mut self, number: i64) -> Result<bool> {
        let existed = self.index.remove(&number).is_some();
        if existed {
            self.append_entry(number, DELETED).map_err(cannot_write)?;
        }
        Ok(existed)
    }

    /// Writes the head of an entry, and tells where its data goes.
    fn append_entry(&mut self, number: i64, length: u32) -> io::Result<u64> {
        self.stream.seek(self.end)?;
        if std::mem::take(&mut self.torn) {
            self.stream.truncate()?;
        }
        if self.end == 0 {
            self.stream.write(&[SIGNATURE, VERSION].concat())?;
        }
        self.stream.write(&number.to_le_bytes())?;
        self.stream.write(&length.to_le_bytes())?;
        self.end = self.stream.position();
        Ok(self.end)
    }
}
