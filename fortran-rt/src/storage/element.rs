//! The elements of arrays: plain values, shared cells, or bytes of raw storage.
//!
//! A routine whose argument is sometimes plain and sometimes shared is written once, against
//! [`Load`] or [`Store`].

use std::cell::Cell;

use crate::number::Scalar;

/// What an element can hold: a number, a truth value or a character.
pub trait Datum: Copy {}

impl<T: Scalar> Datum for T {}
impl Datum for u8 {}

/// Something that holds a `T`: a `T` itself, a `Cell<T>`, or a piece of raw storage.
pub trait Load<T> {
    /// The value held.
    fn get(&self) -> T;
}

/// Something that holds a `T` and can be assigned while other references to it exist.
pub trait Store<T>: Load<T> {
    /// Replaces the value held.
    fn set(&self, value: T);
}

impl<T: Datum> Load<T> for T {
    #[inline(always)]
    fn get(&self) -> T {
        *self
    }
}

impl<T: Datum> Load<T> for Cell<T> {
    #[inline(always)]
    fn get(&self) -> T {
        Cell::get(self)
    }
}

impl<T: Datum> Store<T> for Cell<T> {
    #[inline(always)]
    fn set(&self, value: T) {
        Cell::set(self, value);
    }
}

/// Views elements as cells, so that they can be passed as several arguments that overlap.
#[inline]
pub fn cells<T>(elements: &mut [T]) -> &[Cell<T>] {
    Cell::from_mut(elements).as_slice_of_cells()
}
