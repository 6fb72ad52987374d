//! CHARACTER values: substrings, assignment, comparison and searching.
//!
//! A value is a slice of characters in the host's code, whatever the machine. The machine's own
//! code shows only in the collating sequence and in ICHAR and CHAR.

use std::cmp::Ordering;
use std::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeToInclusive};

use super::array::View;
use super::backing::{Backing, Shared};
use super::element::{Load, Store};
use super::shape::Subscript;
use crate::machine::Machine;

pub(super) const BLANK: u8 = b' ';

/// A CHARACTER value: a string, or any sequence of elements that hold characters.
pub trait Text {
    /// What holds one character.
    type Character: Load<u8>;

    /// All the characters.
    fn characters(&self) -> &[Self::Character];

    /// The substring `(i:j)`, written `i..=j`, `i..` or `..=j`. Positions count from 1.
    ///
    /// Panics if it is not empty and not within the text.
    #[inline]
    #[track_caller]
    fn sub(&self, positions: impl Positions) -> &[Self::Character] {
        let characters = self.characters();
        &characters[positions.within(characters.len())]
    }

    /// Whether both are the same once the shorter is padded with blanks.
    #[inline]
    fn equals(&self, other: impl Text) -> bool {
        compare(Machine::Native, self.characters(), other.characters()).is_eq()
    }

    /// A copy of the characters.
    fn to_text(&self) -> Vec<u8> {
        self.characters().iter().map(Load::get).collect()
    }
}

macro_rules! texts {
    ($([$($parameter:tt)*] $type:ty => $character:ty, |$text:ident| $characters:expr;)*) => {$(
        impl<$($parameter)*> Text for $type {
            type Character = $character;

            #[inline(always)]
            fn characters(&self) -> &[$character] {
                let $text = self;
                $characters
            }
        }
    )*};
}

texts! {
    [] str => u8, |text| text.as_bytes();
    [] String => u8, |text| text.as_bytes();
    [] Shared<u8> => std::cell::Cell<u8>, |text| text;
    [E: Load<u8>] [E] => E, |text| text;
    [E: Load<u8>, const N: usize] [E; N] => E, |text| text;
    [E: Load<u8>] Vec<E> => E, |text| text;
    [S: Backing<Element: Load<u8>>, H] View<S, H> => S::Element, |text| text;
    [T: Text + ?Sized] &T => T::Character, |text| T::characters(text);
    [T: Text + ?Sized] &mut T => T::Character, |text| T::characters(text);
}

/// The positions of a substring.
pub trait Positions {
    /// The indices of those characters in a text of `length`. Panics if they are not all in it.
    #[track_caller]
    fn within(self, length: usize) -> Range<usize>;
}

impl<I: Subscript> Positions for RangeInclusive<I> {
    #[inline]
    fn within(self, length: usize) -> Range<usize> {
        substring(self.start().widen(), self.end().widen(), length)
    }
}

impl<I: Subscript> Positions for RangeFrom<I> {
    #[inline]
    fn within(self, length: usize) -> Range<usize> {
        substring(self.start.widen(), length as i64, length)
    }
}

impl<I: Subscript> Positions for RangeToInclusive<I> {
    #[inline]
    fn within(self, length: usize) -> Range<usize> {
        substring(1, self.end.widen(), length)
    }
}

impl Positions for RangeFull {
    #[inline]
    fn within(self, length: usize) -> Range<usize> {
        0..length
    }
}

#[inline]
#[track_caller]
fn substring(first: i64, last: i64, length: usize) -> Range<usize> {
    if last < first {
        return 0..0;
    }
    if first < 1 || last > length as i64 {
        outside(first, last, length);
    }
    (first - 1) as usize..last as usize
}

#[cold]
#[inline(never)]
#[track_caller]
fn outside(first: i64, last: i64, length: usize) -> ! {
    panic!("substring ({first}:{last}) is outside a string of length {length}")
}

/// A CHARACTER variable that nothing else refers to.
pub trait TextMut {
    /// The substring `(i:j)`, as for [`Text::sub`].
    #[track_caller]
    fn sub_mut(&mut self, positions: impl Positions) -> &mut [u8];

    /// Assigns `text`, cut or padded with blanks to fit.
    fn assign(&mut self, text: impl Text);
}

impl TextMut for [u8] {
    #[inline]
    fn sub_mut(&mut self, positions: impl Positions) -> &mut [u8] {
        let range = positions.within(self.len());
        &mut self[range]
    }

    #[inline]
    fn assign(&mut self, text: impl Text) {
        assign(self, text.characters());
    }
}

#[inline]
fn assign(target: &mut [u8], source: &[impl Load<u8>]) {
    let (head, padding) = target.split_at_mut(source.len().min(target.len()));
    for (to, from) in head.iter_mut().zip(source) {
        *to = from.get();
    }
    if !padding.is_empty() {
        padding.fill(BLANK);
    }
}

/// A CHARACTER variable that is shared.
pub trait TextStore {
    /// Assigns `text`, cut or padded with blanks to fit. The two may overlap.
    fn store(&self, text: impl Text);
}

impl<E: Store<u8>> TextStore for [E] {
    #[inline]
    fn store(&self, text: impl Text) {
        store(self, text.characters());
    }
}

#[inline]
fn store(target: &[impl Store<u8>], source: &[impl Load<u8>]) {
    let (head, padding) = target.split_at(source.len().min(target.len()));
    let pairs = head.iter().zip(source);
    // Each character must be read before it is overwritten.
    if source.as_ptr().addr() < target.as_ptr().addr() {
        pairs.rev().for_each(|(to, from)| to.set(from.get()));
    } else {
        pairs.for_each(|(to, from)| to.set(from.get()));
    }
    padding.iter().for_each(|to| to.set(BLANK));
}

/// Compares in the collating sequence of `machine`, padding the shorter with blanks.
#[inline]
pub(crate) fn compare(machine: Machine, a: &[impl Load<u8>], b: &[impl Load<u8>]) -> Ordering {
    let order = |a: u8, b: u8| machine.code_of(a).cmp(&machine.code_of(b));
    for (a, b) in a.iter().zip(b) {
        if a.get() != b.get() {
            return order(a.get(), b.get());
        }
    }
    let common = a.len().min(b.len());
    if let Some(extra) = a[common..].iter().find(|a| a.get() != BLANK) {
        return order(extra.get(), BLANK);
    }
    match b[common..].iter().find(|b| b.get() != BLANK) {
        Some(extra) => order(BLANK, extra.get()),
        None => Ordering::Equal,
    }
}

macro_rules! lexical {
    ($($name:ident $test:ident $doc:literal;)*) => {$(
        #[doc = $doc]
        #[inline]
        pub fn $name(a: impl Text, b: impl Text) -> bool {
            compare(Machine::Native, a.characters(), b.characters()).$test()
        }
    )*};
}

lexical! {
    lge is_ge "Whether `a` equals or follows `b` in ASCII.";
    lgt is_gt "Whether `a` follows `b` in ASCII.";
    lle is_le "Whether `a` equals or precedes `b` in ASCII.";
    llt is_lt "Whether `a` precedes `b` in ASCII.";
}

/// The position of the first occurrence of `part` in `whole`, counting from 1, or zero.
#[inline]
pub(crate) fn position(whole: &[impl Load<u8>], part: &[impl Load<u8>]) -> usize {
    if part.is_empty() {
        return 1;
    }
    whole
        .windows(part.len())
        .position(|window| window.iter().zip(part).all(|(a, b)| a.get() == b.get()))
        .map_or(0, |index| index + 1)
}

/// The length without trailing blanks.
#[inline]
pub(crate) fn trimmed_length(text: &[impl Load<u8>]) -> usize {
    text.iter()
        .rposition(|character| character.get() != BLANK)
        .map_or(0, |index| index + 1)
}

/// An operand of [`concat`]: any [`Text`].
pub trait Piece {
    /// Adds the characters to the end of `whole`.
    fn append_to(&self, whole: &mut Vec<u8>);
}

impl<T: Text> Piece for T {
    fn append_to(&self, whole: &mut Vec<u8>) {
        whole.extend(self.characters().iter().map(Load::get));
    }
}

/// `A // B // ...`
pub fn concat(pieces: &[&dyn Piece]) -> Vec<u8> {
    // Room for a line of print, so that most concatenations allocate once.
    let mut whole = Vec::with_capacity(136);
    pieces.iter().for_each(|piece| piece.append_to(&mut whole));
    whole
}

/// A `CHARACTER*N` value: `text`, cut or padded with blanks.
pub const fn padded<const N: usize>(text: &str) -> [u8; N] {
    padded_bytes(text.as_bytes())
}

/// As [`padded`], for characters that are not all ASCII.
pub const fn padded_bytes<const N: usize>(text: &[u8]) -> [u8; N] {
    let mut characters = [BLANK; N];
    let mut i = 0;
    while i < N && i < text.len() {
        characters[i] = text[i];
        i += 1;
    }
    characters
}

/// A dummy argument cut to its declared length, or all of it if it is shorter.
#[inline]
pub fn sized<T: Text + ?Sized>(text: &T, length: usize) -> &[T::Character] {
    let characters = text.characters();
    &characters[..length.min(characters.len())]
}

/// As [`sized`], for a dummy argument that is assigned.
#[inline]
pub fn sized_mut(text: &mut [u8], length: usize) -> &mut [u8] {
    let length = length.min(text.len());
    &mut text[..length]
}
