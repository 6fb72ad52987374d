//! Where FORTRAN's data lives: arrays, character strings, and storage seen as several types.
//!
//! Every array is a slice of elements. An element is a plain value, a `Cell` where arguments may
//! overlap, or a group of bytes where one storage holds several types.

mod array;
mod backing;
mod byte;
mod dependent;
mod element;
mod hollerith;
mod overlay;
mod raw;
mod shape;
mod text;
mod texts;

pub use array::{Array, Array2, Array3, Grid, Matrix, Vector, View, repeated};
pub use backing::{Backing, BackingMut, Shared};
pub use byte::{MachineByte, Packed, RawByte};
pub use element::{Load, Store, cells};
pub use hollerith::Literal;
pub use overlay::Overlay;
pub use raw::{Raw, Slot, Storage};
pub use shape::in_bounds;
pub use text::{
    Text, TextMut, TextStore, concat, lge, lgt, lle, llt, padded, padded_bytes, sized, sized_mut,
};
pub use texts::Texts;

pub(crate) use byte::packed;
pub(crate) use dependent::machine_dependent;
pub(crate) use hollerith::{characters_in, words};
pub(crate) use text::{compare, position, trimmed_length};
