//! Turns the bytes of a file, as tapes and transfers left them, into lines of Unicode text.

use fortran_rt::machine::Machine;

use super::limits;

const CARD_COLUMNS: usize = 80;
const CTRL_Z: char = '\x1a';
/// How much of a file is looked at to guess its encoding.
const SAMPLE_BYTES: usize = 4096;
/// What follows Ctrl-Z is the rest of a disk sector, unless there is more of it than this.
const SECTOR_BYTES: usize = 512;

pub struct Decoded {
    /// Its lines end in `\n`.
    pub text: String,
    /// More than leftovers followed the Ctrl-Z that ended the text.
    pub cut_short: bool,
}

/// Decodes a file, or says why it is not source text.
pub fn decode(bytes: Vec<u8>) -> Result<Decoded, String> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(format!(
            "it is over the limit of {} MiB for a source file",
            limits::FILE_BYTES >> 20
        ));
    }
    let mut text = characters(bytes);
    let mut cut_short = false;
    if let Some(end) = end_of_file_mark(&text) {
        cut_short = text[end..].chars().filter(|&c| c > ' ').count() > SECTOR_BYTES;
        text.truncate(end);
    }
    if is_binary(&text) {
        return Err("it is not a text file".into());
    }
    let mut text = with_line_feeds(text);
    // A fold, unlike `any`, is vectorized.
    if text
        .bytes()
        .fold(false, |odd, byte| odd | matches!(byte, 0 | 0x0c | 0xef))
    {
        text = text.split_inclusive('\n').map(without_padding).collect();
    }
    if text.len() > limits::FILE_LINES && text.lines().count() > limits::FILE_LINES {
        return Err(format!(
            "it is over the limit of {} lines for a source file",
            limits::FILE_LINES
        ));
    }
    Ok(Decoded { text, cut_short })
}

fn characters(bytes: Vec<u8>) -> String {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let mostly = |pair: fn(&[u8]) -> bool| {
        sample.chunks_exact(2).filter(|two| pair(two)).count() * 4 > sample.len()
    };
    match sample {
        [0xff, 0xfe, ..] => utf16(&bytes[2..], u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(&bytes[2..], u16::from_be_bytes),
        _ if mostly(|two| two[0] != 0 && two[1] == 0) => utf16(&bytes, u16::from_le_bytes),
        _ if mostly(|two| two[0] == 0 && two[1] != 0) => utf16(&bytes, u16::from_be_bytes),
        _ if is_ebcdic(sample) => bytes.iter().map(|&byte| from_ebcdic(byte)).collect(),
        [0xef, 0xbb, 0xbf, ..] => utf8_or_latin1(&bytes[3..]),
        _ => String::from_utf8(bytes).unwrap_or_else(|error| utf8_or_latin1(error.as_bytes())),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks_exact(2).map(|two| unit([two[0], two[1]]));
    char::decode_utf16(units)
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// Each line is judged alone, because one file may have been through editors of both kinds.
fn utf8_or_latin1(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r' | 0x1a)) {
        match str::from_utf8(line) {
            Ok(line) => text.push_str(line),
            Err(_) => text.extend(line.iter().map(|&byte| char::from(byte))),
        }
    }
    text
}

/// EBCDIC's blank is 0x40, its letters and digits are above 0x80, and 0x20 is no character.
fn is_ebcdic(sample: &[u8]) -> bool {
    let count = |test: fn(u8) -> bool| sample.iter().filter(|&&byte| test(byte)).count();
    count(|byte| byte == 0x40) > 4 * count(|byte| matches!(byte, b' ' | b'\t'))
        && count(|byte| byte > 0x80) > 0
}

fn from_ebcdic(byte: u8) -> char {
    match byte {
        0x15 => '\n',
        // A PC adds its own Ctrl-Z to a file that it has not converted.
        0x1a => CTRL_Z,
        _ => char::from(Machine::Ibm360.character_of(byte)),
    }
}

/// The first Ctrl-Z that is not inside a quoted constant.
fn end_of_file_mark(text: &str) -> Option<usize> {
    text.match_indices(CTRL_Z)
        .map(|(at, _)| at)
        .find(|&at| !is_quoted(text, at))
}

/// Whether an apostrophe before this offset, on its line, is closed by one after it.
fn is_quoted(text: &str, at: usize) -> bool {
    const REACH: usize = 132;
    let in_line = |byte: &&u8| !matches!(byte, b'\n' | b'\r');
    let (before, after) = text.as_bytes().split_at(at);
    let before = before.iter().rev().take(REACH).take_while(in_line);
    let mut after = after.iter().take(REACH).take_while(in_line);
    before.filter(|&&byte| byte == b'\'').count() % 2 == 1 && after.any(|&byte| byte == b'\'')
}

fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let odd = sample
        .iter()
        .filter(|byte| matches!(byte, 1..=6 | 14..=25 | 28..=31));
    odd.count() > 8.max(sample.len() / 25)
}

fn with_line_feeds(mut text: String) -> String {
    if text.contains('\r') {
        // A second transfer in text mode doubles the CR of CRLF.
        text = with_returns_as_ends(&text.replace("\r\r\n", "\n").replace("\r\n", "\n"));
    }
    let body = text.trim_end_matches('\0').trim_end_matches('\n');
    if body.contains('\n') {
        text
    } else if body.contains('\u{85}') {
        text.replace('\u{85}', "\n")
    } else if is_one_long_line(body) {
        text
    } else {
        records(body)
    }
}

/// Where most lines end in LF, a CR ends one only if what follows it starts like a line.
fn with_returns_as_ends(text: &str) -> String {
    let mostly_returns = text.matches('\r').count() >= text.matches('\n').count();
    let starts_line = |rest: &str| {
        let mut label = rest
            .bytes()
            .take(5)
            .take_while(|byte| !b"\t\n".contains(byte));
        rest.starts_with(['C', 'c', '*', '!'])
            || label.all(|byte| byte == b' ' || byte.is_ascii_digit())
    };
    let mut pieces = text.split('\r');
    let mut lines = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        lines.push(if mostly_returns || starts_line(piece) {
            '\n'
        } else {
            '\r'
        });
        lines.push_str(piece);
    }
    lines
}

/// Cuts text with no line ends into card images.
fn records(text: &str) -> String {
    let in_bytes = !text.chars().count().is_multiple_of(CARD_COLUMNS)
        && text.len().is_multiple_of(CARD_COLUMNS);
    let mut lines = String::with_capacity(text.len() + text.len() / CARD_COLUMNS);
    let mut column = 0;
    for c in text.chars() {
        if column >= CARD_COLUMNS {
            lines.push('\n');
            column = 0;
        }
        lines.push(c);
        column += if in_bytes { c.len_utf8() } else { 1 };
    }
    lines
}

/// An included file may be a single line of up to 132 columns.
fn is_one_long_line(text: &str) -> bool {
    text.len() <= 132 && !text.trim_end().ends_with("END")
}

/// A line without NULs, and without the page breaks and byte-order marks before its first column.
fn without_padding(line: &str) -> String {
    let line = line.trim_start_matches(['\0', '\x0c', '\u{feff}']);
    let kept = |&(at, c): &(usize, char)| c != '\0' || is_quoted(line, at);
    line.char_indices().filter(kept).map(|(_, c)| c).collect()
}
