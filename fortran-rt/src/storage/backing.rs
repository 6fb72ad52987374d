//! What an array can keep its elements in: borrowed slices, owned arrays, or a shared allocation.

use std::cell::Cell;
use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

/// A storage sequence that an array can be laid over.
pub trait Backing {
    /// One element.
    type Element;

    /// All the elements.
    fn as_elements(&self) -> &[Self::Element];
}

/// A [`Backing`] whose elements can be assigned.
pub trait BackingMut: Backing {
    /// All the elements.
    fn as_elements_mut(&mut self) -> &mut [Self::Element];
}

macro_rules! backings {
    ($([$($parameter:tt)*] $type:ty),*) => {$(
        impl<$($parameter)*> Backing for $type {
            type Element = E;

            #[inline(always)]
            fn as_elements(&self) -> &[E] {
                self
            }
        }

        impl<$($parameter)*> BackingMut for $type {
            #[inline(always)]
            fn as_elements_mut(&mut self) -> &mut [E] {
                self
            }
        }
    )*};
}

backings!([E] [E], [E, const N: usize] [E; N], [E] Vec<E>, [E] Box<[E]>);

impl<S: Backing + ?Sized> Backing for &S {
    type Element = S::Element;

    #[inline(always)]
    fn as_elements(&self) -> &[S::Element] {
        S::as_elements(self)
    }
}

impl<S: Backing + ?Sized> Backing for &mut S {
    type Element = S::Element;

    #[inline(always)]
    fn as_elements(&self) -> &[S::Element] {
        S::as_elements(self)
    }
}

impl<S: BackingMut + ?Sized> BackingMut for &mut S {
    #[inline(always)]
    fn as_elements_mut(&mut self) -> &mut [S::Element] {
        S::as_elements_mut(self)
    }
}

/// Cells on the heap. A clone refers to the same cells.
///
/// It holds storage that a routine reaches both as an argument and through COMMON.
pub struct Shared<T>(Rc<[Cell<T>]>);

impl<T: Default> Shared<T> {
    /// Makes `len` cells that hold zero.
    pub fn new(len: usize) -> Self {
        Self((0..len).map(|_| Cell::default()).collect())
    }
}

impl<T> From<Vec<T>> for Shared<T> {
    fn from(values: Vec<T>) -> Self {
        Self(values.into_iter().map(Cell::new).collect())
    }
}

impl<T, const N: usize> From<[T; N]> for Shared<T> {
    fn from(values: [T; N]) -> Self {
        Vec::from(values).into()
    }
}

impl<T> Clone for Shared<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<T> Deref for Shared<T> {
    type Target = [Cell<T>];

    #[inline(always)]
    fn deref(&self) -> &[Cell<T>] {
        &self.0
    }
}

impl<T> Backing for Shared<T> {
    type Element = Cell<T>;

    #[inline(always)]
    fn as_elements(&self) -> &[Cell<T>] {
        &self.0
    }
}

impl<T: Copy + fmt::Debug> fmt::Debug for Shared<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(Cell::get)).finish()
    }
}
