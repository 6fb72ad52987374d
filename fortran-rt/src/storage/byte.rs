//! The bytes of raw storage, and the groups of them that hold numbers.
//!
//! The type of a byte says which machine it belongs to. A slice of groups is therefore an array
//! like any other, which knows its byte order without carrying it at run time.

use std::cell::Cell;

use super::element::{Load, Store};
use crate::machine::{Architecture, Native};
use crate::number::Scalar;

/// One byte of raw storage. As an element it holds a character.
pub trait RawByte: Store<u8> + Default + 'static {
    /// The machine it belongs to.
    type Machine: Architecture;

    /// Its bits.
    fn bits(&self) -> &Cell<<Self::Machine as Architecture>::Byte>;
}

// Plain cells, so that raw storage can also be laid over a slice that Rust owns.
impl RawByte for Cell<u8> {
    type Machine = Native;

    #[inline(always)]
    fn bits(&self) -> &Cell<u8> {
        self
    }
}

/// One byte of the raw storage of an emulated machine.
#[derive(Debug, Default)]
pub struct MachineByte<M: Architecture>(Cell<M::Byte>);

impl<M: Architecture> RawByte for MachineByte<M> {
    type Machine = M;

    #[inline(always)]
    fn bits(&self) -> &Cell<M::Byte> {
        &self.0
    }
}

impl<M: Architecture> Load<u8> for MachineByte<M> {
    #[inline]
    fn get(&self) -> u8 {
        let code: u16 = self.0.get().into();
        M::MACHINE.character_of(code as u8)
    }
}

impl<M: Architecture> Store<u8> for MachineByte<M> {
    #[inline]
    fn set(&self, character: u8) {
        self.0.set(M::MACHINE.code_of(character).into());
    }
}

impl<T: Scalar, B: RawByte, const SIZE: usize> Load<T> for [B; SIZE] {
    #[inline]
    fn get(&self) -> T {
        const { assert!(SIZE == T::KIND.size()) };
        B::Machine::load(|offset| self[offset].bits().get())
    }
}

impl<T: Scalar, B: RawByte, const SIZE: usize> Store<T> for [B; SIZE] {
    #[inline]
    fn set(&self, value: T) {
        const { assert!(SIZE == T::KIND.size()) };
        // A plain copy becomes one store. Bytes stored as they are computed stay separate.
        let mut bytes = [Default::default(); SIZE];
        B::Machine::store(value, |offset, byte| bytes[offset] = byte);
        for offset in 0..SIZE {
            self[offset].bits().set(bytes[offset]);
        }
    }
}

/// A scalar type that raw storage can hold, as every one can.
pub trait Packed: Scalar {
    /// The bytes of one value.
    type Group<B: RawByte>: Store<Self> + 'static;

    /// Cuts `bytes` into as many whole groups as there are.
    fn groups<B: RawByte>(bytes: &[B]) -> &[Self::Group<B>];

    /// The group that `bytes` starts with, if it is long enough.
    fn first_group<B: RawByte>(bytes: &[B]) -> Option<&Self::Group<B>>;
}

/// Implements [`Packed`], which takes a concrete type to give the length of an array.
macro_rules! packed {
    ($type:ty) => {
        impl $crate::storage::Packed for $type {
            type Group<B: $crate::storage::RawByte> =
                [B; <$type as $crate::number::Scalar>::KIND.size()];

            #[inline]
            fn groups<B: $crate::storage::RawByte>(bytes: &[B]) -> &[Self::Group<B>] {
                bytes.as_chunks().0
            }

            #[inline]
            fn first_group<B: $crate::storage::RawByte>(bytes: &[B]) -> Option<&Self::Group<B>> {
                bytes.first_chunk()
            }
        }
    };
}

pub(crate) use packed;
