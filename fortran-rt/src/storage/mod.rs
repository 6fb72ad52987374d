//! Where FORTRAN's data lives: arrays, character strings, and storage seen as several types.

mod element;

pub use element::{Load, Store, cells};
