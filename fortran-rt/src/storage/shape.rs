//! Subscripts, and the shapes that turn them into positions in a storage sequence.
//!
//! Positions are computed in 64 bits and count from zero. One that is negative becomes a huge
//! `usize`, so a single comparison checks both ends.

use std::fmt;

/// An integer that can be a subscript or a character position.
///
/// Only default integers are, so that the type of a literal subscript is never in doubt.
pub trait Subscript: Copy {
    /// Its value.
    fn widen(self) -> i64;
}

/// A subscript that the compiler was asked to check against its own dimension. Panics outside it.
#[inline]
#[track_caller]
pub fn in_bounds<S: Subscript>(subscript: S, lower: S, upper: S) -> S {
    let (value, lower, upper) = (subscript.widen(), lower.widen(), upper.widen());
    assert!(
        (lower..=upper).contains(&value),
        "subscript {value} is outside the bounds {lower}:{upper} of its dimension"
    );
    subscript
}

impl Subscript for i32 {
    #[inline(always)]
    fn widen(self) -> i64 {
        self as i64
    }
}

#[cfg(feature = "multics")]
impl Subscript for crate::multics::Int36 {
    #[inline(always)]
    fn widen(self) -> i64 {
        self.value()
    }
}

/// The subscripts of one element: a [`Subscript`], or a tuple of up to seven.
pub trait Subscripts: Copy {
    /// Their values, for a message.
    fn values(self) -> Vec<i64>;
}

impl<I: Subscript> Subscripts for I {
    fn values(self) -> Vec<i64> {
        vec![self.widen()]
    }
}

/// The bounds of an array whose elements are named by subscripts of type `I`.
pub trait Shape<I> {
    /// The number of elements, if the type tells.
    const LENGTH: Option<usize> = None;

    /// The position of an element in the storage sequence, which may be outside it.
    fn position(&self, subscripts: I) -> i64;
}

/// One dimension with a given lower bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line {
    pub(super) lower: i32,
}

impl<I: Subscript> Shape<I> for Line {
    #[inline(always)]
    fn position(&self, i: I) -> i64 {
        i.widen().wrapping_sub(self.lower as i64)
    }
}

/// Two dimensions, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Columns {
    pub(super) rows: i32,
}

/// The position of element `subscript`, counted from 1, of a dimension that has `extent` elements
/// and whose later dimensions give the position `outer`.
#[inline(always)]
fn within(subscript: i64, extent: i64, outer: i64) -> i64 {
    outer
        .wrapping_mul(extent)
        .wrapping_add(subscript.wrapping_sub(1))
}

impl<I: Subscript, J: Subscript> Shape<(I, J)> for Columns {
    #[inline(always)]
    fn position(&self, (i, j): (I, J)) -> i64 {
        within(i.widen(), self.rows as i64, j.widen().wrapping_sub(1))
    }
}

/// Any number of dimensions with any bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds<const RANK: usize> {
    strides: [i64; RANK],
    /// The position that subscripts of zero would have.
    origin: i64,
}

impl<const RANK: usize> Bounds<RANK> {
    #[inline]
    pub(super) const fn new(bounds: [(i32, i32); RANK]) -> Self {
        let mut strides = [0; RANK];
        let mut origin: i64 = 0;
        let mut stride: i64 = 1;
        let mut dimension = 0;
        while dimension < RANK {
            let (lower, upper) = bounds[dimension];
            strides[dimension] = stride;
            origin = origin.wrapping_sub(stride.wrapping_mul(lower as i64));
            stride = stride.wrapping_mul(upper as i64 - lower as i64 + 1);
            dimension += 1;
        }
        Self { strides, origin }
    }
}

impl<I: Subscript> Shape<I> for Bounds<1> {
    #[inline(always)]
    fn position(&self, i: I) -> i64 {
        self.origin.wrapping_add(i.widen())
    }
}

macro_rules! ranks {
    ($($rank:literal: $($type:ident $index:tt),*;)*) => {$(
        impl<I: Subscript, $($type: Subscript),*> Subscripts for (I, $($type),*) {
            fn values(self) -> Vec<i64> {
                vec![self.0.widen(), $(self.$index.widen()),*]
            }
        }

        impl<I: Subscript, $($type: Subscript),*> Shape<(I, $($type),*)> for Bounds<$rank> {
            #[inline(always)]
            fn position(&self, subscripts: (I, $($type),*)) -> i64 {
                self.origin
                    $(.wrapping_add(self.strides[$index].wrapping_mul(subscripts.$index.widen())))*
                    .wrapping_add(subscripts.0.widen())
            }
        }
    )*};
}

ranks! {
    2: J 1;
    3: J 1, K 2;
    4: J 1, K 2, L 3;
    5: J 1, K 2, L 3, M 4;
    6: J 1, K 2, L 3, M 4, N 5;
    7: J 1, K 2, L 3, M 4, N 5, O 6;
}

/// A shape that is known at compile time.
pub trait Constant: Default {
    /// The number of elements.
    const SIZE: usize;
}

/// The shape `(N)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fixed<const N: usize>;

impl<const N: usize> Constant for Fixed<N> {
    const SIZE: usize = N;
}

impl<I: Subscript, const N: usize> Shape<I> for Fixed<N> {
    const LENGTH: Option<usize> = Some(Self::SIZE);

    #[inline(always)]
    fn position(&self, i: I) -> i64 {
        i.widen().wrapping_sub(1)
    }
}

/// The shape `(A, B)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fixed2<const A: usize, const B: usize>;

impl<const A: usize, const B: usize> Constant for Fixed2<A, B> {
    const SIZE: usize = A * B;
}

impl<I: Subscript, J: Subscript, const A: usize, const B: usize> Shape<(I, J)> for Fixed2<A, B> {
    const LENGTH: Option<usize> = Some(Self::SIZE);

    #[inline(always)]
    fn position(&self, (i, j): (I, J)) -> i64 {
        within(i.widen(), A as i64, j.widen().wrapping_sub(1))
    }
}

/// The shape `(A, B, C)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fixed3<const A: usize, const B: usize, const C: usize>;

impl<const A: usize, const B: usize, const C: usize> Constant for Fixed3<A, B, C> {
    const SIZE: usize = A * B * C;
}

impl<I: Subscript, J: Subscript, K: Subscript, const A: usize, const B: usize, const C: usize>
    Shape<(I, J, K)> for Fixed3<A, B, C>
{
    const LENGTH: Option<usize> = Some(Self::SIZE);

    #[inline(always)]
    fn position(&self, (i, j, k): (I, J, K)) -> i64 {
        let column = within(j.widen(), B as i64, k.widen().wrapping_sub(1));
        within(i.widen(), A as i64, column)
    }
}

/// Subscripts as FORTRAN writes them.
struct Written(Vec<i64>);

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<String> = self.0.iter().map(i64::to_string).collect();
        write!(f, "({})", values.join(", "))
    }
}

/// Faults on an element that is not among the `size` in an array's storage.
#[cold]
#[inline(never)]
#[track_caller]
pub(super) fn outside<I: Subscripts>(subscripts: I, size: usize) -> ! {
    let element = Written(subscripts.values());
    panic!("array element {element} is outside the array's storage of {size} elements")
}

/// How many of `size` elements the first `count` are.
#[inline]
#[track_caller]
pub(super) fn leading(count: i32, size: usize) -> usize {
    match count {
        ..1 => 0,
        _ if count as usize <= size => count as usize,
        _ => outside(count, size),
    }
}

/// The positions from element `first` to element `last`, among `size`.
#[inline]
#[track_caller]
pub(super) fn run<I: Subscripts>(
    shape: &impl Shape<I>,
    (first, last): (I, I),
    size: usize,
) -> std::ops::Range<usize> {
    let (start, end) = (shape.position(first), shape.position(last));
    if end < start {
        0..0
    } else if start < 0 {
        outside(first, size)
    } else if end as u64 >= size as u64 {
        outside(last, size)
    } else {
        start as usize..end as usize + 1
    }
}

/// The index for `position`, which is beyond any slice if the position is negative.
#[inline(always)]
pub(super) fn index(position: i64) -> usize {
    if usize::BITS < i64::BITS {
        usize::try_from(position).unwrap_or(usize::MAX)
    } else {
        position as usize
    }
}
