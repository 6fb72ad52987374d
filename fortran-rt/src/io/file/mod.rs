//! Records on disk, in each organization. Nothing here knows about units or lists.

mod direct;
mod framing;
#[cfg(feature = "indexed")]
mod indexed;
mod key;
mod sequential;
mod sparse;
mod stream;

pub(crate) use direct::DirectFile;
pub(crate) use framing::{Layout, read_line};
#[cfg(feature = "indexed")]
pub(crate) use indexed::IndexedFile;
pub(crate) use key::{Key, Relation};
pub(crate) use sequential::SequentialFile;
pub(crate) use sparse::SparseFile;
pub(crate) use stream::Stream;
