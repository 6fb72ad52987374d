//! Raw storage: bytes that the program uses as more than one type.
//!
//! The bytes are the machine's own, in its order, and nothing in them needs to be aligned. Each
//! prelude has aliases of these types for its machine.

use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;

use super::byte::{Packed, RawByte};
use super::element::{Load, Store};
use super::overlay::Overlay;
use super::shape::{Bounds, Columns, Line, index, leading};
use super::text::{Text, TextStore};
use crate::number::Integer;

/// A constant takes at least this many bytes, so that it can be read as the widest real.
const CONSTANT_SIZE: usize = 16;

/// A number of bytes, of any integer type.
pub trait Distance: Copy {
    /// Its value.
    fn to_bytes(self) -> i64;
}

impl<T: Integer> Distance for T {
    #[inline(always)]
    fn to_bytes(self) -> i64 {
        self.to_i64()
    }
}

impl Distance for usize {
    #[inline(always)]
    fn to_bytes(self) -> i64 {
        self as i64
    }
}

impl Distance for isize {
    #[inline(always)]
    fn to_bytes(self) -> i64 {
        self as i64
    }
}

/// Raw storage on the heap. A clone refers to the same bytes.
pub struct Storage<B>(Rc<[B]>);

impl<B: RawByte> Storage<B> {
    /// Makes `size` bytes with all their bits zero.
    pub fn new(size: usize) -> Self {
        Self((0..size).map(|_| B::default()).collect())
    }

    /// Holds a Hollerith constant, padded with blanks to a multiple of 16 characters.
    pub fn text(text: impl Text) -> Self {
        let length = text.characters().len().max(1);
        let storage = Self::new(length.next_multiple_of(CONSTANT_SIZE));
        storage.0.store(text);
        storage
    }

    /// Holds one value, followed by zeros to make 16 bytes.
    pub fn holding<T: Packed>(value: T) -> Self {
        let storage = Self::new(T::KIND.size().max(CONSTANT_SIZE));
        storage.at(0).scalar().set(value);
        storage
    }

    /// A copy of the bytes from `raw` on, in which they start at `address`.
    #[doc(hidden)]
    pub fn displaced(raw: Raw<'_, B>, address: usize) -> Self {
        let storage = Self::new(address + raw.bytes().len());
        copy(raw.bytes(), &storage.0[address..]);
        storage
    }

    /// The place `offset` bytes from the start.
    #[inline]
    pub fn at(&self, offset: usize) -> Raw<'_, B> {
        self.pointee(offset)
    }

    /// The place whose [`Raw::address`] is `address`.
    #[inline]
    pub fn pointee(&self, address: impl Distance) -> Raw<'_, B> {
        Raw {
            storage: &self.0,
            offset: address.to_bytes(),
        }
    }
}

impl<B> Clone for Storage<B> {
    #[inline]
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<B> fmt::Debug for Storage<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Storage({} bytes)", self.0.len())
    }
}

fn copy<B: RawByte>(from: &[B], to: &[B]) {
    for (from, to) in from.iter().zip(to) {
        to.bits().set(from.bits().get());
    }
}

/// A place in raw storage, which has no type yet. What comes before it can still be reached.
pub struct Raw<'a, B> {
    storage: &'a [B],
    offset: i64,
}

impl<'a, B: RawByte> Raw<'a, B> {
    /// The place `bytes` further on, or back if that is negative.
    #[inline]
    #[must_use]
    pub fn offset(self, bytes: impl Distance) -> Self {
        Self {
            storage: self.storage,
            offset: self.offset.wrapping_add(bytes.to_bytes()),
        }
    }

    /// What LOC gives: the number of bytes from the start of the storage.
    #[inline]
    pub fn address(self) -> i32 {
        self.offset as i32
    }

    /// The bytes from here to the end, as characters. There are none if this is outside.
    #[inline]
    pub fn bytes(self) -> &'a [B] {
        &self.storage[index(self.offset).min(self.storage.len())..]
    }

    /// Repeats the `size` bytes that start here, to make `count` records that are alike.
    #[doc(hidden)]
    pub fn replicate(self, size: usize, count: usize) {
        for record in self.bytes().chunks(size).take(count).skip(1) {
            copy(self.bytes(), record);
        }
    }

    /// The variable that starts here.
    #[inline]
    pub fn scalar<T: Packed>(self) -> Slot<'a, T, B> {
        Slot {
            raw: self,
            holds: PhantomData,
        }
    }

    /// The array that starts here, as [`Vector::new`](super::Vector::new) would number it.
    #[inline]
    pub fn vector<T: Packed>(self) -> Overlay<'a, T, B, Line> {
        self.vector_starting_at(1)
    }

    /// The array that starts here with the element numbered `lower`.
    #[inline]
    pub fn vector_starting_at<T: Packed>(self, lower: i32) -> Overlay<'a, T, B, Line> {
        Overlay::new(self, Line { lower })
    }

    /// The array that starts here, in columns of `rows` elements.
    #[inline]
    pub fn matrix<T: Packed>(self, rows: i32) -> Overlay<'a, T, B, Columns> {
        Overlay::new(self, Columns { rows })
    }

    /// The array that starts here, with these lower and upper bounds.
    #[inline]
    pub fn grid<T: Packed, const RANK: usize>(
        self,
        bounds: [(i32, i32); RANK],
    ) -> Overlay<'a, T, B, Bounds<RANK>> {
        Overlay::new(self, Bounds::new(bounds))
    }

    /// The whole storage cut into values of `T` so that one starts here, and the position of that
    /// one.
    #[inline]
    pub(super) fn groups<T: Packed>(self) -> (&'a [T::Group<B>], i64) {
        const { assert!(T::KIND.size().is_power_of_two()) };
        let size = T::KIND.size() as i64;
        let skipped = ((self.offset & (size - 1)) as usize).min(self.storage.len());
        let groups = T::groups(&self.storage[skipped..]);
        (groups, self.offset >> size.ilog2())
    }
}

impl<B> Clone for Raw<'_, B> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<B> Copy for Raw<'_, B> {}

impl<B> fmt::Debug for Raw<'_, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Raw(byte {} of {})", self.offset, self.storage.len())
    }
}

impl<'a, B: RawByte> From<&'a [B]> for Raw<'a, B> {
    /// The start of `storage`.
    #[inline]
    fn from(storage: &'a [B]) -> Self {
        Self { storage, offset: 0 }
    }
}

// The host's order of bytes has to be the native machine's.
#[cfg(all(feature = "cast", target_endian = "little"))]
impl<'a, T: bytemuck::Pod> From<&'a mut [T]> for Raw<'a, std::cell::Cell<u8>> {
    /// The start of an ordinary slice of numbers.
    #[inline]
    fn from(numbers: &'a mut [T]) -> Self {
        super::cells::<u8>(bytemuck::cast_slice_mut(numbers)).into()
    }
}

/// A variable of type `T` in raw storage. Its place is checked only when it is used.
pub struct Slot<'a, T, B> {
    raw: Raw<'a, B>,
    holds: PhantomData<T>,
}

impl<'a, T: Packed, B: RawByte> Slot<'a, T, B> {
    /// The value. Panics if the variable is outside the storage.
    #[inline]
    #[track_caller]
    pub fn get(&self) -> T {
        self.group().get()
    }

    /// Assigns a value. Panics if the variable is outside the storage.
    #[inline]
    #[track_caller]
    pub fn set(&self, value: T) {
        self.group().set(value);
    }

    /// Its place.
    #[inline]
    pub fn raw(self) -> Raw<'a, B> {
        self.raw
    }

    /// The elements from this one to the end of the storage.
    #[inline]
    pub fn tail(self) -> &'a [impl Store<T> + use<T, B>] {
        T::groups(self.raw.bytes())
    }

    /// `count` elements, starting with this one. Panics if there are fewer.
    #[inline]
    #[track_caller]
    pub fn elements(self, count: i32) -> &'a [impl Store<T> + use<T, B>] {
        let tail = self.tail();
        &tail[..leading(count, tail.len())]
    }

    /// Assigns `values` to this element and those after it. Panics if there are too few.
    #[track_caller]
    pub fn fill(self, values: &[T]) {
        let count = i32::try_from(values.len()).unwrap_or(i32::MAX);
        for (element, value) in self.elements(count).iter().zip(values) {
            element.set(*value);
        }
    }

    #[inline]
    #[track_caller]
    fn group(&self) -> &'a T::Group<B> {
        let Raw { storage, offset } = self.raw;
        match storage.get(index(offset)..).and_then(T::first_group) {
            Some(group) => group,
            None => outside(offset, T::KIND.size(), storage.len()),
        }
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn outside(offset: i64, size: usize, storage: usize) -> ! {
    panic!("a value of {size} bytes at offset {offset} is outside its storage of {storage} bytes")
}

impl<T, B> Clone for Slot<'_, T, B> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, B> Copy for Slot<'_, T, B> {}

impl<T, B> fmt::Debug for Slot<'_, T, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Slot").field(&self.raw).finish()
    }
}

impl<T: Packed, B: RawByte> Load<T> for Slot<'_, T, B> {
    #[inline]
    #[track_caller]
    fn get(&self) -> T {
        Slot::get(self)
    }
}

impl<T: Packed, B: RawByte> Store<T> for Slot<'_, T, B> {
    #[inline]
    #[track_caller]
    fn set(&self, value: T) {
        Slot::set(self, value);
    }
}
