//! Arrays, indexed by FORTRAN's subscripts and stored by columns.
//!
//! Only the position in storage is checked, not each subscript against its bounds: programs
//! declare dummies as `A(1)` and run off the end of one column into the next.

use std::cell::Cell;
use std::fmt;
use std::ops::{Deref, DerefMut, Index, IndexMut, RangeFrom, RangeFull, RangeInclusive};

use super::backing::{Backing, BackingMut};
use super::element::cells;
use super::shape::{
    Bounds, Columns, Constant, Fixed, Fixed2, Fixed3, Line, Shape, Subscripts, index, leading,
    outside, run,
};

/// The elements of `S`, arranged in the shape `H`. It dereferences to a slice of them.
///
/// Use it through [`Vector`], [`Matrix`], [`Grid`], [`Array`], [`Array2`] and [`Array3`].
///
/// | Index | Gives |
/// |---|---|
/// | `x[i]`, `a[(i, j)]` | An element. Panics if it is outside the storage |
/// | `a[(i, j)..]` | The elements from that one on, or none if it is outside the storage |
/// | `a[(1, j)..=(m, j)]` | A run of elements, which is empty if the last precedes the first |
/// | `a[..]` | All the elements |
///
/// ```
/// use fortran_rt::prelude::*;
///
/// let a = Matrix::new([11, 21, 12, 22], 2);
/// assert_eq!(a[(1, 2)], 12);
/// assert_eq!(a[(2, 1)..], [21, 12, 22]);
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct View<S, H> {
    storage: S,
    shape: H,
}

/// An array of one dimension over the storage `S`.
pub type Vector<S> = View<S, Line>;

/// An array of two dimensions, both counted from 1, over the storage `S`.
pub type Matrix<S> = View<S, Columns>;

/// An array of any rank and bounds over the storage `S`.
pub type Grid<S, const RANK: usize> = View<S, Bounds<RANK>>;

/// An array `X(N)` on the heap.
pub type Array<T, const N: usize> = View<Box<[T]>, Fixed<N>>;

/// An array `X(ROWS, COLUMNS)` on the heap.
pub type Array2<T, const ROWS: usize, const COLUMNS: usize> = View<Box<[T]>, Fixed2<ROWS, COLUMNS>>;

/// An array `X(A, B, C)` on the heap.
pub type Array3<T, const A: usize, const B: usize, const C: usize> =
    View<Box<[T]>, Fixed3<A, B, C>>;

impl<S> Vector<S> {
    /// Numbers the elements from 1.
    #[inline]
    pub const fn new(storage: S) -> Self {
        Self::starting_at(storage, 1)
    }

    /// Numbers the elements from `lower`.
    #[inline]
    pub const fn starting_at(storage: S, lower: i32) -> Self {
        let shape = Line { lower };
        Self { storage, shape }
    }
}

impl<S> Matrix<S> {
    /// Cuts the elements into columns of `rows` each.
    #[inline]
    pub const fn new(storage: S, rows: i32) -> Self {
        let shape = Columns { rows };
        Self { storage, shape }
    }
}

impl<S, const RANK: usize> Grid<S, RANK> {
    /// Takes the lower and upper bound of each dimension. The last upper bound is not used.
    #[inline]
    pub const fn new(storage: S, bounds: [(i32, i32); RANK]) -> Self {
        let shape = Bounds::new(bounds);
        Self { storage, shape }
    }
}

impl<T: Clone + Default, H: Constant> Default for View<Box<[T]>, H> {
    /// An array of zeros.
    fn default() -> Self {
        Self {
            storage: filled(Vec::new(), H::SIZE),
            shape: H::default(),
        }
    }
}

impl<T: Clone + Default, H: Constant> From<Vec<T>> for View<Box<[T]>, H> {
    /// An array that starts with `values` and goes on with zeros. Panics if there are too many.
    #[track_caller]
    fn from(values: Vec<T>) -> Self {
        Self {
            storage: filled(values, H::SIZE),
            shape: H::default(),
        }
    }
}

impl<T: Clone + Default, H: Constant, const N: usize> From<[T; N]> for View<Box<[T]>, H> {
    /// An array that starts with `values` and goes on with zeros. Panics if there are too many.
    #[track_caller]
    fn from(values: [T; N]) -> Self {
        Vec::from(values).into()
    }
}

// `vec!` asks the system for zeroed pages, so a huge array costs nothing until it is used.
#[track_caller]
fn filled<T: Clone + Default>(values: Vec<T>, size: usize) -> Box<[T]> {
    let count = values.len();
    assert!(count <= size, "{count} values for an array of {size}");
    let mut elements = vec![T::default(); size];
    elements[..count].clone_from_slice(&values);
    elements.into_boxed_slice()
}

impl<S: Backing, H> View<S, H> {
    /// The first `count` elements. Panics if there are fewer.
    #[inline]
    #[track_caller]
    pub fn leading(&self, count: i32) -> &[S::Element] {
        let elements = self.storage.as_elements();
        &elements[..leading(count, elements.len())]
    }
}

impl<S: BackingMut, H> View<S, H> {
    /// The first `count` elements. Panics if there are fewer.
    #[inline]
    #[track_caller]
    pub fn leading_mut(&mut self, count: i32) -> &mut [S::Element] {
        let elements = self.storage.as_elements_mut();
        let count = leading(count, elements.len());
        &mut elements[..count]
    }

    /// Swaps two elements.
    #[inline]
    #[track_caller]
    pub fn exchange<I: Subscripts, J: Subscripts>(&mut self, i: I, j: J)
    where
        H: Shape<I> + Shape<J>,
    {
        let elements = self.storage.as_elements_mut();
        let (a, b) = (index(self.shape.position(i)), index(self.shape.position(j)));
        if a >= elements.len() {
            outside(i, elements.len());
        }
        if b >= elements.len() {
            outside(j, elements.len());
        }
        elements.swap(a, b);
    }

    /// Cuts the array at these elements, in rising order. Each piece runs up to the next cut.
    #[inline]
    pub fn pieces<I, const N: usize>(&mut self, starts: [I; N]) -> [&mut [S::Element]; N]
    where
        H: Shape<I>,
    {
        let starts = starts.map(|start| index(self.shape.position(start)));
        let mut pieces = [(); N].map(|()| Default::default());
        let mut rest = self.storage.as_elements_mut();
        for (piece, start) in pieces.iter_mut().zip(starts).rev() {
            (rest, *piece) = rest.split_at_mut(start.min(rest.len()));
        }
        pieces
    }

    /// The same array as cells, which can be passed as several arguments that overlap.
    #[inline]
    pub fn cells(&mut self) -> View<&[Cell<S::Element>], H>
    where
        H: Copy,
    {
        View {
            storage: cells(self.storage.as_elements_mut()),
            shape: self.shape,
        }
    }
}

impl<S: Backing, H: Copy> View<S, H> {
    /// The same array, borrowed. In a loop it is quicker than one reached through a struct.
    #[inline]
    pub fn view(&self) -> View<&[S::Element], H> {
        View {
            storage: self.storage.as_elements(),
            shape: self.shape,
        }
    }

    /// As [`view`](Self::view), for a loop that changes it.
    #[inline]
    pub fn view_mut(&mut self) -> View<&mut [S::Element], H>
    where
        S: BackingMut,
    {
        View {
            storage: self.storage.as_elements_mut(),
            shape: self.shape,
        }
    }
}

impl<S: Default, H: Copy> View<S, H> {
    /// Moves the elements out without copying them, and leaves none until they are assigned back.
    ///
    /// This lets an array be passed along with the rest of the structure that it belongs to.
    #[inline]
    #[must_use]
    pub fn lend(&mut self) -> Self {
        Self {
            storage: std::mem::take(&mut self.storage),
            shape: self.shape,
        }
    }
}

impl<S: Backing, H> Backing for View<S, H> {
    type Element = S::Element;

    #[inline(always)]
    fn as_elements(&self) -> &[S::Element] {
        self.storage.as_elements()
    }
}

impl<S: BackingMut, H> BackingMut for View<S, H> {
    #[inline(always)]
    fn as_elements_mut(&mut self) -> &mut [S::Element] {
        self.storage.as_elements_mut()
    }
}

impl<S: Backing, H> Deref for View<S, H> {
    type Target = [S::Element];

    #[inline]
    fn deref(&self) -> &[S::Element] {
        self.storage.as_elements()
    }
}

impl<S: BackingMut, H> DerefMut for View<S, H> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [S::Element] {
        self.storage.as_elements_mut()
    }
}

impl<S: fmt::Debug, H> fmt::Debug for View<S, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.storage.fmt(f)
    }
}

impl<S: Backing, H: Shape<I>, I: Subscripts> Index<I> for View<S, H> {
    type Output = S::Element;

    // LLVM takes a loop deep in a long routine for cold, and would leave this as a call.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    fn index(&self, subscripts: I) -> &S::Element {
        let mut elements = self.storage.as_elements();
        // A constant length lets the optimiser drop the check of a subscript whose range it knows.
        if let Some(length) = H::LENGTH {
            elements = &elements[..length];
        }
        let index = index(self.shape.position(subscripts));
        if index >= elements.len() {
            outside(subscripts, elements.len());
        }
        &elements[index]
    }
}

impl<S: BackingMut, H: Shape<I>, I: Subscripts> IndexMut<I> for View<S, H> {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    fn index_mut(&mut self, subscripts: I) -> &mut S::Element {
        let mut elements = self.storage.as_elements_mut();
        if let Some(length) = H::LENGTH {
            elements = &mut elements[..length];
        }
        let index = index(self.shape.position(subscripts));
        if index >= elements.len() {
            outside(subscripts, elements.len());
        }
        &mut elements[index]
    }
}

impl<S: Backing, H: Shape<I>, I> Index<RangeFrom<I>> for View<S, H> {
    type Output = [S::Element];

    #[inline]
    fn index(&self, tail: RangeFrom<I>) -> &[S::Element] {
        let elements = self.storage.as_elements();
        &elements[index(self.shape.position(tail.start)).min(elements.len())..]
    }
}

impl<S: BackingMut, H: Shape<I>, I> IndexMut<RangeFrom<I>> for View<S, H> {
    #[inline]
    fn index_mut(&mut self, tail: RangeFrom<I>) -> &mut [S::Element] {
        let elements = self.storage.as_elements_mut();
        let start = index(self.shape.position(tail.start)).min(elements.len());
        &mut elements[start..]
    }
}

impl<S: Backing, H: Shape<I>, I: Subscripts> Index<RangeInclusive<I>> for View<S, H> {
    type Output = [S::Element];

    #[inline]
    #[track_caller]
    fn index(&self, range: RangeInclusive<I>) -> &[S::Element] {
        let elements = self.storage.as_elements();
        &elements[run(&self.shape, range.into_inner(), elements.len())]
    }
}

impl<S: BackingMut, H: Shape<I>, I: Subscripts> IndexMut<RangeInclusive<I>> for View<S, H> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, range: RangeInclusive<I>) -> &mut [S::Element] {
        let elements = self.storage.as_elements_mut();
        let run = run(&self.shape, range.into_inner(), elements.len());
        &mut elements[run]
    }
}

impl<S: Backing, H> Index<RangeFull> for View<S, H> {
    type Output = [S::Element];

    #[inline]
    fn index(&self, _: RangeFull) -> &[S::Element] {
        self.storage.as_elements()
    }
}

impl<S: BackingMut, H> IndexMut<RangeFull> for View<S, H> {
    #[inline]
    fn index_mut(&mut self, _: RangeFull) -> &mut [S::Element] {
        self.storage.as_elements_mut()
    }
}

/// The elements that DATA gives as `count*value, count*value`.
pub fn repeated<T: Clone>(runs: &[(usize, T)]) -> Vec<T> {
    runs.iter()
        .flat_map(|(count, value)| std::iter::repeat_n(value.clone(), *count))
        .collect()
}
