//! Arrays of CHARACTER, which are one run of characters cut into elements.

use std::cell::Cell;
use std::ops::{Deref, DerefMut, Index, IndexMut, Range, RangeFrom, RangeFull, RangeInclusive};

use super::backing::{Backing, BackingMut};
use super::element::{Load, cells};
use super::shape::{Bounds, Shape, Subscripts, index, leading, outside, run};
use super::text::Text;

/// An array of CHARACTER over the characters of `S`. It dereferences to all of them.
///
/// It is indexed as a [`View`](super::View) is, but every index gives characters.
///
/// ```
/// use fortran_rt::prelude::*;
///
/// let days = Texts::new(b"MONTUEWED", 3);
/// assert!(days[2].equals("TUE"));
/// assert!(days[2..].equals("TUEWED"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Texts<S, const RANK: usize = 1> {
    storage: S,
    length: usize,
    shape: Bounds<RANK>,
}

impl<S> Texts<S> {
    /// Cuts the characters into elements of `length`, numbered from 1.
    #[inline]
    pub const fn new(storage: S, length: usize) -> Self {
        Self::shaped(storage, length, [(1, 1)])
    }
}

impl<S, const RANK: usize> Texts<S, RANK> {
    /// Takes the lower and upper bound of each dimension. The last upper bound is not used.
    #[inline]
    pub const fn shaped(storage: S, length: usize, bounds: [(i32, i32); RANK]) -> Self {
        let shape = Bounds::new(bounds);
        Self {
            storage,
            length,
            shape,
        }
    }

    /// The length of each element.
    #[inline]
    pub const fn element_length(&self) -> usize {
        self.length
    }

    /// Moves the characters out without copying them, and leaves none until they are assigned
    /// back.
    #[inline]
    #[must_use]
    pub fn lend(&mut self) -> Self
    where
        S: Default,
    {
        Self {
            storage: std::mem::take(&mut self.storage),
            length: self.length,
            shape: self.shape,
        }
    }
}

impl<S: Backing, const RANK: usize> Texts<S, RANK> {
    /// The characters of the first `count` elements. Panics if there are fewer.
    #[inline]
    #[track_caller]
    pub fn leading(&self, count: i32) -> &[S::Element] {
        &self.storage.as_elements()[..leading(count, self.size()) * self.length]
    }

    /// The number of whole elements.
    fn size(&self) -> usize {
        let characters = self.storage.as_elements().len();
        characters.checked_div(self.length).unwrap_or(usize::MAX)
    }

    #[inline]
    fn start<I>(&self, subscripts: I) -> usize
    where
        Bounds<RANK>: Shape<I>,
    {
        index(self.shape.position(subscripts)).saturating_mul(self.length)
    }

    #[inline]
    #[track_caller]
    fn element<I: Subscripts>(&self, subscripts: I) -> Range<usize>
    where
        Bounds<RANK>: Shape<I>,
    {
        let start = self.start(subscripts);
        match start.checked_add(self.length) {
            Some(end) if end <= self.storage.as_elements().len() => start..end,
            _ => outside(subscripts, self.size()),
        }
    }

    #[inline]
    fn tail<I>(&self, tail: RangeFrom<I>) -> RangeFrom<usize>
    where
        Bounds<RANK>: Shape<I>,
    {
        self.start(tail.start).min(self.storage.as_elements().len())..
    }

    #[inline]
    #[track_caller]
    fn run<I: Subscripts>(&self, range: RangeInclusive<I>) -> Range<usize>
    where
        Bounds<RANK>: Shape<I>,
    {
        let elements = run(&self.shape, range.into_inner(), self.size());
        elements.start * self.length..elements.end * self.length
    }
}

impl<S: BackingMut, const RANK: usize> Texts<S, RANK> {
    /// The characters of the first `count` elements. Panics if there are fewer.
    #[inline]
    #[track_caller]
    pub fn leading_mut(&mut self, count: i32) -> &mut [S::Element] {
        let end = leading(count, self.size()) * self.length;
        &mut self.storage.as_elements_mut()[..end]
    }

    /// The same array as cells, which can be passed as several arguments that overlap.
    #[inline]
    pub fn cells(&mut self) -> Texts<&[Cell<S::Element>], RANK> {
        Texts {
            storage: cells(self.storage.as_elements_mut()),
            length: self.length,
            shape: self.shape,
        }
    }
}

macro_rules! indices {
    ($($index:ty => $characters:ident),*) => {$(
        impl<S: Backing, I: Subscripts, const RANK: usize> Index<$index> for Texts<S, RANK>
        where
            Bounds<RANK>: Shape<I>,
        {
            type Output = [S::Element];

            #[inline]
            #[track_caller]
            fn index(&self, index: $index) -> &[S::Element] {
                &self.storage.as_elements()[self.$characters(index)]
            }
        }

        impl<S: BackingMut, I: Subscripts, const RANK: usize> IndexMut<$index> for Texts<S, RANK>
        where
            Bounds<RANK>: Shape<I>,
        {
            #[inline]
            #[track_caller]
            fn index_mut(&mut self, index: $index) -> &mut [S::Element] {
                let characters = self.$characters(index);
                &mut self.storage.as_elements_mut()[characters]
            }
        }
    )*};
}

indices!(I => element, RangeFrom<I> => tail, RangeInclusive<I> => run);

impl<S: Backing, const RANK: usize> Index<RangeFull> for Texts<S, RANK> {
    type Output = [S::Element];

    #[inline]
    fn index(&self, _: RangeFull) -> &[S::Element] {
        self
    }
}

impl<S: BackingMut, const RANK: usize> IndexMut<RangeFull> for Texts<S, RANK> {
    #[inline]
    fn index_mut(&mut self, _: RangeFull) -> &mut [S::Element] {
        self
    }
}

impl<S: Backing, const RANK: usize> Deref for Texts<S, RANK> {
    type Target = [S::Element];

    #[inline]
    fn deref(&self) -> &[S::Element] {
        self.storage.as_elements()
    }
}

impl<S: BackingMut, const RANK: usize> DerefMut for Texts<S, RANK> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [S::Element] {
        self.storage.as_elements_mut()
    }
}

impl<S: Backing<Element: Load<u8>>, const RANK: usize> Text for Texts<S, RANK> {
    type Character = S::Element;

    #[inline]
    fn characters(&self) -> &[S::Element] {
        self
    }
}
