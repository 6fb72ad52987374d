//! What an OPEN statement, a DEFINE FILE or a first transfer asks of a connection.

use super::{Access, Carriage};
use crate::io::file::Key;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Status {
    #[default]
    Unknown,
    Old,
    New,
    Replace,
    Scratch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Organization {
    Sequential,
    Relative,
    Indexed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RecordType {
    Fixed,
    Variable,
    Segmented,
    Stream,
    StreamCr,
    StreamLf,
}

impl RecordType {
    pub const NAMES: &[(&str, Self)] = &[
        ("FIXED", Self::Fixed),
        ("VARIABLE", Self::Variable),
        ("SEGMENTED", Self::Segmented),
        ("STREAM", Self::Stream),
        ("STREAM_CR", Self::StreamCr),
        ("STREAM_LF", Self::StreamLf),
    ];
}

/// Whatever is `None` was left unsaid.
#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    pub number: i32,
    /// Whether there was no OPEN.
    pub implied: bool,
    pub file: Option<String>,
    pub default_file: Option<String>,
    /// Counted from 1.
    pub data_set: u32,
    pub status: Status,
    pub access: Access,
    pub append: bool,
    pub rewind: bool,
    pub formatted: Option<bool>,
    /// The record length, in the machine's bytes.
    pub length: Option<usize>,
    pub max_records: Option<i64>,
    pub organization: Option<Organization>,
    pub record_type: Option<RecordType>,
    pub keys: Vec<Key>,
    pub binary_stream: bool,
    /// Whether the unit may be read, and whether it may be written.
    pub action: Option<(bool, bool)>,
    pub blank_zero: Option<bool>,
    pub pad: Option<bool>,
    pub delimiter: Option<u8>,
    pub carriage: Option<Carriage>,
    pub prompt: Option<bool>,
    pub defer: Option<bool>,
    pub delete_on_close: bool,
    pub associate: Option<&'static str>,
}

impl Request {
    pub fn implied(number: i32) -> Self {
        Self {
            number,
            implied: true,
            data_set: 1,
            ..Self::default()
        }
    }
}
