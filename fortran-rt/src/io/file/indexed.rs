//! VAX indexed files, kept in a redb database.
//!
//! Each record has a serial number. One table maps that to the record, and another holds, for each
//! key of each record, the key's number, its value in an order-preserving form, and the serial
//! number, so that equal keys stay in order of arrival. Each change is one transaction.

use std::fs::File;
use std::io;
use std::ops::Bound;

use redb::backends::FileBackend;
use redb::{Database, ReadableTable, StorageBackend, TableDefinition};

use super::{Key, Relation};
use crate::error::{Error, Result};
use crate::io::Condition;
use crate::io::list::{Entry, Items, characters_of};
use crate::machine::Machine;
use crate::number::Kind;

const HEADER: TableDefinition<'_, &str, &[u8]> = TableDefinition::new("ferrotran indexed file");
const RECORDS: TableDefinition<'_, u64, &[u8]> = TableDefinition::new("records");
const INDEX: TableDefinition<'_, &[u8], ()> = TableDefinition::new("index");
const VERSION: &[u8] = b"1";

/// The bytes that describe one key in the header.
const KEY_SIZE: usize = 7;

pub(crate) struct IndexedFile {
    database: Database,
    /// The same file, to be synchronised when it is closed.
    file: File,
    keys: Vec<Key>,
    pub length: usize,
    /// The key that orders sequential reads.
    key_number: u8,
    /// Where the next read starts in the index.
    cursor: Bound<Vec<u8>>,
    /// The serial number of the record just read.
    current: Option<u64>,
}

/// A file that is not synchronised at each change. What has been written outlives the process
/// all the same, and a WRITE does not have to wait for the disk.
#[derive(Debug)]
struct Unsynchronised(FileBackend);

impl StorageBackend for Unsynchronised {
    fn len(&self) -> io::Result<u64> {
        self.0.len()
    }

    fn read(&self, offset: u64, length: usize) -> io::Result<Vec<u8>> {
        self.0.read(offset, length)
    }

    fn set_len(&self, length: u64) -> io::Result<()> {
        self.0.set_len(length)
    }

    fn sync_data(&self, _: bool) -> io::Result<()> {
        Ok(())
    }

    fn write(&self, offset: u64, data: &[u8]) -> io::Result<()> {
        self.0.write(offset, data)
    }
}

fn failed(error: impl std::error::Error) -> Error {
    Condition::Corrupt.because(error.to_string())
}

fn not_written(error: impl std::error::Error) -> Error {
    Condition::CannotWrite.because(error.to_string())
}

impl Key {
    fn to_bytes(self) -> [u8; KEY_SIZE] {
        let [a, b, c, d] = self.offset.to_le_bytes();
        [
            a,
            b,
            c,
            d,
            self.length,
            self.integer.into(),
            self.descending.into(),
        ]
    }

    fn from_bytes(bytes: &[u8]) -> Self {
        Self {
            offset: u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]),
            length: bytes[4],
            integer: bytes[5] != 0,
            descending: bytes[6] != 0,
        }
    }

    /// The start of the index entries for this `value` of the key with this `number`.
    fn prefix(self, number: u8, value: &[u8]) -> Vec<u8> {
        let mut bytes = value.to_vec();
        if self.integer {
            bytes.reverse();
            bytes.iter_mut().take(1).for_each(|top| *top ^= 0x80);
        }
        let ordered = bytes
            .into_iter()
            .map(|byte| if self.descending { !byte } else { byte });
        [number].into_iter().chain(ordered).collect()
    }

    fn value_in(self, record: &[u8]) -> Option<&[u8]> {
        record
            .get(self.offset as usize..)?
            .get(..self.length.into())
    }
}

impl IndexedFile {
    /// Opens a file, or sets up an empty one with `keys` and records of `length`.
    pub fn open(file: File, keys: &[Key], length: Option<usize>) -> Result<Self> {
        let cannot_open = |error| Condition::CannotOpen.caused_by(error);
        let is_new = file.metadata().map_err(cannot_open)?.len() == 0;
        let fits = |key: &Key| Some(key.offset as usize + usize::from(key.length)) <= length;
        if is_new && (keys.is_empty() || keys.len() > 255 || !keys.iter().all(fits)) {
            return Err(Condition::BadKey.because("a new file needs RECL, and a KEY within it"));
        }
        let database = FileBackend::new(file.try_clone().map_err(cannot_open)?)
            .and_then(|backend| Database::builder().create_with_backend(Unsynchronised(backend)))
            .map_err(|error| Condition::CannotOpen.because(error.to_string()))?;
        if is_new {
            Self::write_header(&database, keys, length.unwrap_or(0))?;
        }
        let transaction = database.begin_read().map_err(failed)?;
        let header = transaction.open_table(HEADER).map_err(failed)?;
        let field = |name| -> Result<Vec<u8>> {
            let value = header.get(name).map_err(failed)?;
            Ok(value
                .map(|value| value.value().to_vec())
                .unwrap_or_default())
        };
        if field("version")? != VERSION {
            return Err(Condition::Organization.because("it has a later format version"));
        }
        let stored: Vec<_> = field("keys")?
            .chunks_exact(KEY_SIZE)
            .map(Key::from_bytes)
            .collect();
        if stored.is_empty() || !stored.starts_with(keys) {
            return Err(Condition::BadKey.because("the file has other keys"));
        }
        let stored_length = field("length")?.try_into().map_or(0, u32::from_le_bytes) as usize;
        if length.is_some_and(|length| length != stored_length) {
            return Err(Condition::RecordLength.because(format!("it is {stored_length} bytes")));
        }
        Ok(Self {
            database,
            file,
            keys: stored,
            length: stored_length,
            key_number: 0,
            cursor: Bound::Included(vec![0]),
            current: None,
        })
    }

    fn write_header(database: &Database, keys: &[Key], length: usize) -> Result<()> {
        let transaction = database.begin_write().map_err(not_written)?;
        {
            let keys: Vec<u8> = keys.iter().flat_map(|key| key.to_bytes()).collect();
            let length = (length as u32).to_le_bytes();
            let mut header = transaction.open_table(HEADER).map_err(not_written)?;
            for (name, value) in [("version", VERSION), ("keys", &keys), ("length", &length)] {
                header.insert(name, value).map_err(not_written)?;
            }
            transaction.open_table(RECORDS).map_err(not_written)?;
            transaction.open_table(INDEX).map_err(not_written)?;
        }
        transaction.commit().map_err(not_written)
    }

    pub fn close(self) -> io::Result<()> {
        drop(self.database);
        self.file.sync_data()
    }

    pub fn release(&mut self) {
        self.current = None;
    }

    /// Makes reads follow the key with this `number`, from its first record if it is another key.
    pub fn use_key(&mut self, number: i64) -> Result<()> {
        if !(0..self.keys.len() as i64).contains(&number) {
            return Err(Condition::BadKey.because(format!("the file has no key {number}")));
        }
        if self.key_number != number as u8 {
            self.key_number = number as u8;
            self.rewind();
        }
        Ok(())
    }

    pub fn rewind(&mut self) {
        (self.cursor, self.current) = (Bound::Included(vec![self.key_number]), None);
    }

    /// The bytes that `value` would be in a record.
    fn key_bytes(key: Key, value: &Items, machine: Machine) -> Result<Vec<u8>> {
        let length = usize::from(key.length);
        let mut bytes = Vec::new();
        if !key.integer {
            characters_of(&mut &*value, machine, usize::MAX, &mut bytes)?;
        } else if let [Entry::Number(ty, [bits, _])] = value.entries[..]
            && let Kind::Integer(format) = ty.kind
            && matches!(format.value(bits) >> (8 * length - 1), 0 | -1)
        {
            bytes.extend(&format.value(bits).to_le_bytes()[..length]);
        }
        match (1..=length).contains(&bytes.len()) {
            true => Ok(bytes),
            false => Err(Condition::BadKey.because("the value does not suit the key")),
        }
    }

    /// Makes the next read give the first record whose key has this `relation` to `value`.
    pub fn seek(&mut self, relation: Relation, value: &Items, machine: Machine) -> Result<()> {
        let key = self.keys[usize::from(self.key_number)];
        let strict = match (relation, key.descending) {
            (Relation::Equal | Relation::Next, _) => false,
            (Relation::AtLeast, false) | (Relation::AtMost, true) => false,
            (Relation::NextUnequal, _) | (Relation::Greater, false) | (Relation::Less, true) => {
                true
            }
            _ => return Err(Condition::BadKey.because("the key is in the opposite order")),
        };
        let prefix = key.prefix(self.key_number, &Self::key_bytes(key, value, machine)?);
        let start = match strict {
            true => Bound::Excluded([&prefix[..], &[u8::MAX; 264]].concat()),
            false => Bound::Included(prefix.clone()),
        };
        self.current = None;
        match self.entry_from(&start)? {
            Some(entry) if relation != Relation::Equal || entry.starts_with(&prefix) => {
                self.cursor = Bound::Included(entry);
                Ok(())
            }
            _ => Err(Condition::NoRecord.because("none has that key")),
        }
    }

    fn entry_from(&self, start: &Bound<Vec<u8>>) -> Result<Option<Vec<u8>>> {
        let transaction = self.database.begin_read().map_err(failed)?;
        let index = transaction.open_table(INDEX).map_err(failed)?;
        let range = (start.as_ref().map(Vec::as_slice), Bound::Unbounded);
        let first = index.range::<&[u8]>(range).map_err(failed)?.next();
        let entry = first
            .transpose()
            .map_err(failed)?
            .map(|(entry, _)| entry.value().to_vec());
        Ok(entry.filter(|entry| entry.first() == Some(&self.key_number)))
    }

    pub fn read(&mut self, record: &mut Vec<u8>) -> Result<()> {
        self.current = None;
        let entry = self.entry_from(&self.cursor)?.ok_or(Condition::EndOfFile)?;
        let serial = u64::from_be_bytes(*entry.last_chunk().ok_or(Condition::Corrupt)?);
        let transaction = self.database.begin_read().map_err(failed)?;
        let records = transaction.open_table(RECORDS).map_err(failed)?;
        let found = records
            .get(serial)
            .map_err(failed)?
            .ok_or(Condition::Corrupt)?;
        found.value().clone_into(record);
        (self.cursor, self.current) = (Bound::Excluded(entry), Some(serial));
        Ok(())
    }

    pub fn write(&mut self, record: &[u8]) -> Result<()> {
        self.current = None;
        self.change(None, Some(record))
    }

    /// Replaces or deletes the record just read.
    pub fn replace(&mut self, record: Option<&[u8]>) -> Result<()> {
        let serial = self.current.take().ok_or(Condition::NoCurrentRecord)?;
        self.change(Some(serial), record)
    }

    /// The index entries of a record. One too short for an alternate key is not found by that key.
    fn entries(&self, record: &[u8], serial: u64) -> impl Iterator<Item = Vec<u8>> {
        self.keys.iter().zip(0..).filter_map(move |(key, number)| {
            let prefix = key.prefix(number, key.value_in(record)?);
            Some([&prefix[..], &serial.to_be_bytes()].concat())
        })
    }

    fn change(&self, old: Option<u64>, new: Option<&[u8]>) -> Result<()> {
        let primary = self.keys[0];
        let transaction = self.database.begin_write().map_err(not_written)?;
        {
            let mut records = transaction.open_table(RECORDS).map_err(failed)?;
            let mut index = transaction.open_table(INDEX).map_err(failed)?;
            let last = records
                .last()
                .map_err(failed)?
                .map(|(serial, _)| serial.value());
            let serial = old.unwrap_or(last.map_or(0, |last| last + 1));
            if let Some(old) = records.remove(serial).map_err(not_written)? {
                if new.is_some_and(|new| primary.value_in(new) != primary.value_in(old.value())) {
                    return Err(Condition::DuplicateKey.because("the primary key cannot change"));
                }
                for entry in self.entries(old.value(), serial) {
                    index.remove(&entry[..]).map_err(not_written)?;
                }
            }
            if let Some(new) = new {
                let too_short = || Condition::BadKey.because("the record ends before its key");
                let prefix = primary.prefix(0, primary.value_in(new).ok_or_else(too_short)?);
                let end = [&prefix[..], &[u8::MAX; 8]].concat();
                if index
                    .range(&prefix[..]..=&end[..])
                    .map_err(failed)?
                    .next()
                    .is_some()
                {
                    return Err(Condition::DuplicateKey.because("another record has that key"));
                }
                records.insert(serial, new).map_err(not_written)?;
                for entry in self.entries(new, serial) {
                    index.insert(&entry[..], ()).map_err(not_written)?;
                }
            }
        }
        transaction.commit().map_err(not_written)
    }
}
