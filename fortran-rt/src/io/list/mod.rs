//! Input and output lists.
//!
//! An item hands its scalars, one at a time, to a sink or a source behind `dyn`, so that each of
//! a program's many statements compiles to a few calls.

mod bytes;
mod collected;
mod elements;
mod input;
mod item_type;
mod output;
mod wrappers;

pub use collected::Items;
pub use elements::{array, item, text, texts, texts_mut};
pub use input::{Input, InputList, inputs};
pub use output::{Output, OutputList, each, outputs};
pub use wrappers::Logical;

pub(crate) use bytes::{Extent, characters_of, measure, store_characters};
pub(crate) use collected::Entry;
pub(crate) use input::Source;
pub(crate) use item_type::{ItemType, Style, bits_of, from_bits};
pub(crate) use output::Sink;
pub(crate) use wrappers::FormatValues;
