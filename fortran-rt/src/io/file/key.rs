//! The keys of indexed files.

/// A field of every record, by which records are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key {
    pub offset: u32,
    pub length: u8,
    pub integer: bool,
    pub descending: bool,
}

/// How a record's key must compare with the value in a keyed READ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    AtLeast,
    Greater,
    AtMost,
    Less,
    /// Equal, or later in the key's own order.
    Next,
    NextUnequal,
}
