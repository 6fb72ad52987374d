//! Machines as types, so that a view of raw storage costs no test at run time.

use std::fmt::Debug;

use super::Machine;
use crate::number::Scalar;

mod sealed {
    pub trait Sealed {}
}

/// What holds one byte of a machine: `u8`, or `u16` for nine bits.
pub trait Byte:
    sealed::Sealed + Copy + Default + Debug + Eq + From<u8> + Into<u16> + 'static
{
    /// Keeps as many low bits as a byte has.
    fn narrow(bits: u16) -> Self;
}

impl sealed::Sealed for u8 {}

impl Byte for u8 {
    #[inline(always)]
    fn narrow(bits: u16) -> Self {
        bits as u8
    }
}

impl sealed::Sealed for u16 {}

impl Byte for u16 {
    #[inline(always)]
    fn narrow(bits: u16) -> Self {
        bits & 0o777
    }
}

/// A [`Machine`] known at compile time.
pub trait Architecture: sealed::Sealed + Copy + Default + Debug + 'static {
    /// The machine's description.
    const MACHINE: Machine;

    /// One byte of its storage.
    type Byte: Byte;

    /// Assembles a value from its bytes, which `byte` gives by their offsets.
    #[inline(always)]
    fn load<T: Scalar>(byte: impl Fn(usize) -> Self::Byte) -> T {
        T::from_parts(Self::MACHINE.load(T::KIND, |offset| byte(offset).into()))
    }

    /// Hands each byte of `value` to `set`, with its offset.
    #[inline(always)]
    fn store<T: Scalar>(value: T, mut set: impl FnMut(usize, Self::Byte)) {
        Self::MACHINE.store(T::KIND, value.to_parts(), |offset, byte| {
            set(offset, Byte::narrow(byte));
        });
    }
}

macro_rules! architectures {
    ($($name:ident: $byte:ty),*) => {$(
        #[doc = concat!("[`Machine::", stringify!($name), "`] as a type.")]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $name;

        impl sealed::Sealed for $name {}

        impl Architecture for $name {
            const MACHINE: Machine = Machine::$name;
            type Byte = $byte;
        }
    )*};
}

architectures!(Native: u8, Ibm360: u8, Os3: u8, Vax: u8, Multics: u16);
