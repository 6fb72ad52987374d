//! Arrays laid over raw storage.
//!
//! An overlay sees the whole storage as elements of its type, so a subscript below the lower
//! bound reaches what comes before the array, and still needs only one comparison.

use std::fmt;

use super::byte::{Packed, RawByte};
use super::element::{Load, Store};
use super::raw::{Raw, Slot};
use super::shape::{Shape, Subscripts, index, outside};

/// An array of `T`, in the shape `H`, that starts at a place in raw storage.
pub struct Overlay<'a, T: Packed, B: RawByte, H> {
    start: Raw<'a, B>,
    elements: &'a [T::Group<B>],
    /// The position in `elements` of the array's first.
    origin: i64,
    shape: H,
}

impl<'a, T: Packed, B: RawByte, H> Overlay<'a, T, B, H> {
    #[inline]
    pub(super) fn new(start: Raw<'a, B>, shape: H) -> Self {
        let (elements, origin) = start.groups::<T>();
        Self {
            start,
            elements,
            origin,
            shape,
        }
    }

    /// The value of an element. Panics if it is outside the storage.
    #[inline]
    #[track_caller]
    pub fn get<I: Subscripts>(&self, subscripts: I) -> T
    where
        H: Shape<I>,
    {
        self.element(subscripts).get()
    }

    /// Assigns an element. Panics if it is outside the storage.
    #[inline]
    #[track_caller]
    pub fn set<I: Subscripts>(&self, subscripts: I, value: T)
    where
        H: Shape<I>,
    {
        self.element(subscripts).set(value);
    }

    /// An element, which is not checked until it is used.
    #[inline]
    pub fn at<I: Subscripts>(&self, subscripts: I) -> Slot<'a, T, B>
    where
        H: Shape<I>,
    {
        let position = self.shape.position(subscripts);
        let bytes = position.wrapping_mul(T::KIND.size() as i64);
        self.start.offset(bytes).scalar()
    }

    /// The first element.
    #[inline]
    pub fn first(&self) -> Slot<'a, T, B> {
        self.start.scalar()
    }

    /// Where the array starts.
    #[inline]
    pub fn raw(&self) -> Raw<'a, B> {
        self.start
    }

    /// The elements from the first to the end of the storage.
    #[inline]
    pub fn tail(&self) -> &'a [impl Store<T> + use<T, B, H>] {
        self.first().tail()
    }

    #[inline]
    #[track_caller]
    fn element<I: Subscripts>(&self, subscripts: I) -> &'a T::Group<B>
    where
        H: Shape<I>,
    {
        let index = index(self.origin.wrapping_add(self.shape.position(subscripts)));
        if index >= self.elements.len() {
            outside(subscripts, self.elements.len());
        }
        &self.elements[index]
    }
}

impl<T: Packed, B: RawByte, H: Copy> Clone for Overlay<'_, T, B, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Packed, B: RawByte, H: Copy> Copy for Overlay<'_, T, B, H> {}

impl<T: Packed, B: RawByte, H> fmt::Debug for Overlay<'_, T, B, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Overlay").field(&self.start).finish()
    }
}
