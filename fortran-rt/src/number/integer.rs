//! The integer types.

use std::fmt::Display;
use std::ops::{BitAnd, BitOr, BitXor, Div, Mul, Not};

use super::{IntegerFormat, Number, Real, Signed};

/// An integer type of any machine.
pub trait Integer:
    Signed
    + Ord
    + Display
    + Mul<Output = Self>
    + Div<Output = Self>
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

/// Implements [`Number`] and [`Signed`] for an integer type.
macro_rules! integer_number {
    ($type:ty, $abs:expr) => {
        impl Number for $type {
            #[inline(always)]
            #[track_caller]
            fn to<T: Number>(self) -> T {
                T::from_integer(self.to_i64())
            }

            #[inline(always)]
            fn from_integer(value: i64) -> Self {
                Self::wrap(value)
            }

            #[inline(always)]
            #[track_caller]
            fn from_real<R: Real>(value: R) -> Self {
                Self::wrap(value.integer_part(<Self as Integer>::FORMAT))
            }
        }

        impl Signed for $type {
            const NOUGHT: Self = Self::ZERO;

            #[inline(always)]
            #[track_caller]
            fn magnitude(self) -> Self {
                $abs(self)
            }
        }
    };
}

#[cfg(feature = "multics")]
pub(crate) use integer_number;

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

        integer_number!($type, <$type>::abs);
    )*};
}

primitive_integers!(i8: Bits8, i16: Bits16, i32: Bits32, i64: Bits64);
