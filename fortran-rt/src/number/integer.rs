//! The integer types.

use std::fmt::Display;
use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Rem, Sub};

use super::{IntegerFormat, Scalar};

/// An integer type of any machine.
pub trait Integer:
    Scalar
    + Ord
    + Display
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Rem<Output = Self>
    + Neg<Output = Self>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
{
    /// How it is represented.
    const FORMAT: IntegerFormat;
    /// Zero.
    const ZERO: Self;
    /// One.
    const ONE: Self;

    /// The same value.
    fn to_i64(self) -> i64;

    /// The value with the low bits of `value`.
    fn wrap(value: i64) -> Self;
}

macro_rules! primitive_integers {
    ($($type:ty: $format:ident),*) => {$(
        impl Integer for $type {
            const FORMAT: IntegerFormat = IntegerFormat::$format;
            const ZERO: Self = 0;
            const ONE: Self = 1;

            #[inline(always)]
            fn to_i64(self) -> i64 {
                self.into()
            }

            #[inline(always)]
            fn wrap(value: i64) -> Self {
                value as Self
            }
        }
    )*};
}

primitive_integers!(i8: Bits8, i16: Bits16, i32: Bits32, i64: Bits64);
