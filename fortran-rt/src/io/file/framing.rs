//! How the records of a sequential file are told apart.

use std::io::{self, BufRead, Read};
use std::ops::Range;

use super::Stream;
use crate::error::{Error, Result};
use crate::io::Condition;
use crate::io::condition::cannot_read;
use crate::io::edit::LONGEST_RECORD;

pub(crate) const CONTROL_Z: u8 = 0x1A;
const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The longest piece of a record between two of gfortran's markers.
const LONGEST_SUBRECORD: usize = 2_147_483_639;

/// The data in the largest block of a VS data set.
const LONGEST_IBM_SEGMENT: usize = 32_752;

/// The data in a segment of the default length on a VAX.
const LONGEST_VAX_SEGMENT: usize = 2_042;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// Text, with these characters after each record.
    Lines(&'static [u8]),
    /// Records of this length, with nothing between them.
    Fixed(usize),
    /// gfortran's: a little-endian length before and after.
    Marked,
    /// System/360 VS and VBS: blocks of segments.
    Spanned,
    /// RMS variable records: a 16-bit length, and padding to an even size.
    Variable,
    /// VAX FORTRAN's segments, each in an RMS variable record.
    Segmented,
}

/// Replaces `record` with a line of text, and tells whether there was one.
pub(crate) fn read_line(
    reader: &mut dyn BufRead,
    end: u8,
    is_first: bool,
    record: &mut Vec<u8>,
) -> Result<bool> {
    record.clear();
    let mut limited = reader.take(LONGEST_RECORD as u64 + 2);
    limited.read_until(end, record).map_err(cannot_read)?;
    if limited.limit() == 0 {
        let limit = format!("the limit is {LONGEST_RECORD} characters");
        return Err(Condition::RecordTooLong.because(limit));
    }
    if let Some(cause) = is_first.then(|| foreign_text(record, end)).flatten() {
        return Err(Condition::CannotRead.because(cause));
    }
    if is_first && record.starts_with(BYTE_ORDER_MARK) {
        record.drain(..BYTE_ORDER_MARK.len());
    }
    if matches!(record[..], [] | [CONTROL_Z, ..]) {
        return Ok(false);
    }
    if record.pop_if(|last| *last == end).is_none() {
        let length = record.iter().take_while(|&&c| c != CONTROL_Z).count();
        record.truncate(length);
    }
    record.pop_if(|last| *last == b'\r');
    Ok(true)
}

/// Why a file that starts with this line would be misread.
fn foreign_text(line: &[u8], end: u8) -> Option<&'static str> {
    match line {
        [0xFF, 0xFE, _, 0, ..] | [0xFE, 0xFF, 0, ..] => Some("it is UTF-16; save it as UTF-8"),
        [text @ .., b'\r'] if end == b'\n' && text.contains(&b'\r') => {
            Some("its lines end in CR alone; save it with LF or CRLF")
        }
        _ => None,
    }
}

#[cold]
pub(super) fn corrupt(stream: &Stream, fault: &str) -> Error {
    Condition::Corrupt.because(format!("{fault}, near byte {}", stream.position()))
}

pub(super) fn header<const N: usize>(stream: &mut Stream) -> Result<[u8; N]> {
    let bytes = stream.read_array().map_err(cannot_read)?;
    bytes.ok_or_else(|| corrupt(stream, "the file ends inside a record"))
}

pub(super) fn body(stream: &mut Stream, record: &mut Vec<u8>, length: usize) -> Result<()> {
    match stream.append_to(record, length).map_err(cannot_read)? == length {
        true => Ok(()),
        false => Err(corrupt(stream, "the file ends inside a record")),
    }
}

impl Layout {
    /// Reads a record, and tells whether there was one. `block` is the current block of `Spanned`.
    pub(super) fn read(
        self,
        stream: &mut Stream,
        block: &mut Range<u64>,
        record: &mut Vec<u8>,
    ) -> Result<bool> {
        record.clear();
        if stream.fill_buf().map_err(cannot_read)?.is_empty() {
            return Ok(false);
        }
        match self {
            Self::Lines(end) => {
                let is_first = stream.position() == 0;
                return read_line(stream, end[end.len() - 1], is_first, record);
            }
            Self::Fixed(length) => body(stream, record, length)?,
            Self::Marked => while read_subrecord(stream, record)? {},
            Self::Spanned => read_spanned(stream, block, record)?,
            Self::Variable => read_variable(stream, record)?,
            Self::Segmented => read_segmented(stream, record)?,
        }
        Ok(true)
    }

    pub(super) fn write(self, stream: &mut Stream, record: &[u8]) -> io::Result<()> {
        match self {
            Self::Lines(end) => stream.write(record).and_then(|()| stream.write(end)),
            Self::Fixed(_) => stream.write(record),
            Self::Marked => in_pieces(record, LONGEST_SUBRECORD, |piece, first, last| {
                let marker =
                    |whole| (if whole { 1 } else { -1 } * piece.len() as i32).to_le_bytes();
                stream.write(&marker(last))?;
                stream.write(piece)?;
                stream.write(&marker(first))
            }),
            Self::Spanned => in_pieces(record, LONGEST_IBM_SEGMENT, |piece, first, last| {
                let [block, segment] = [8, 4].map(|more| (piece.len() as u16 + more).to_be_bytes());
                let code = u8::from(!last) | u8::from(!first) << 1;
                stream.write(&[block[0], block[1], 0, 0, segment[0], segment[1], code, 0])?;
                stream.write(piece)
            }),
            Self::Variable => write_variable(stream, &[], record),
            Self::Segmented => in_pieces(record, LONGEST_VAX_SEGMENT, |piece, first, last| {
                write_variable(stream, &[u8::from(first) | u8::from(last) << 1, 0], piece)
            }),
        }
    }
}

/// Gives `write` each piece of `record`, and whether it is the first and the last.
fn in_pieces(
    record: &[u8],
    longest: usize,
    mut write: impl FnMut(&[u8], bool, bool) -> io::Result<()>,
) -> io::Result<()> {
    let last = record.len().saturating_sub(1) / longest;
    (0..=last).try_for_each(|index| {
        let rest = &record[index * longest..];
        write(&rest[..longest.min(rest.len())], index == 0, index == last)
    })
}

/// Reads up to the next pair of markers, and tells whether the record goes on.
fn read_subrecord(stream: &mut Stream, record: &mut Vec<u8>) -> Result<bool> {
    let before = i32::from_le_bytes(header(stream)?);
    body(stream, record, before.unsigned_abs() as usize)?;
    match i32::from_le_bytes(header(stream)?).unsigned_abs() == before.unsigned_abs() {
        true => Ok(before < 0),
        false => Err(corrupt(stream, "the lengths around a record differ")),
    }
}

fn read_spanned(stream: &mut Stream, block: &mut Range<u64>, record: &mut Vec<u8>) -> Result<()> {
    let mut is_first = true;
    loop {
        let start = stream.position();
        if start >= block.end {
            let [high, low, 0, 0] = header(stream)? else {
                return Err(corrupt(stream, "a block descriptor is invalid"));
            };
            *block = start..start + u64::from(u16::from_be_bytes([high, low]));
        }
        let [high, low, code, _] = header(stream)?;
        let length = u16::from_be_bytes([high, low]).checked_sub(4);
        let length = length.filter(|&length| stream.position() + u64::from(length) <= block.end);
        match length {
            Some(length) if (code & 2 == 0) == is_first => body(stream, record, length.into())?,
            _ => return Err(corrupt(stream, "a segment descriptor is invalid")),
        }
        if code & 1 == 0 {
            return Ok(());
        }
        is_first = false;
    }
}

fn read_variable(stream: &mut Stream, record: &mut Vec<u8>) -> Result<()> {
    let mut length = u16::from_le_bytes(header(stream)?);
    // RMS fills out a disk block with this count where a record may not cross into the next.
    while length == u16::MAX {
        let next_block = stream.position().next_multiple_of(512);
        stream.seek(next_block).map_err(cannot_read)?;
        length = u16::from_le_bytes(header(stream)?);
    }
    body(stream, record, length.into())?;
    if length % 2 == 1 {
        stream.read_array::<1>().map_err(cannot_read)?;
    }
    Ok(())
}

fn read_segmented(stream: &mut Stream, record: &mut Vec<u8>) -> Result<()> {
    let mut is_first = true;
    loop {
        let start = record.len();
        read_variable(stream, record)?;
        let code = match record[start..] {
            [CONTROL_Z] if is_first => return Ok(()),
            [code @ 0..=3, 0, ..] if (code & 1 == 1) == is_first => code,
            _ => return Err(corrupt(stream, "a segment has an invalid control word")),
        };
        record.drain(start..start + 2);
        if code & 2 != 0 {
            return Ok(());
        }
        is_first = false;
    }
}

fn write_variable(stream: &mut Stream, prefix: &[u8], data: &[u8]) -> io::Result<()> {
    let length = i16::try_from(prefix.len() + data.len())
        .map_err(|_| io::Error::other("a variable record holds at most 32767 bytes"))?;
    stream.write(&length.to_le_bytes())?;
    stream.write(prefix)?;
    stream.write(data)?;
    stream.write(&[0][..length as usize % 2])
}
