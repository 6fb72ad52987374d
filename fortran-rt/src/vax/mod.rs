//! The numbers of the VAX.
//!
//! Results are rounded to nearest, ties going away from zero. Underflow gives zero. Overflow,
//! division by zero, a reserved operand and a bad argument of a function all panic.
//!
//! ```
//! use fortran_rt::vax::prelude::*;
//!
//! assert_eq!((r4!(-1.0) / r4!(10.0)).to_bits(), 0xBECC_CCCD);
//! assert_eq!(format!("{:.15}", r8!(2.0).sqrt()), "1.414213562373095");
//! ```

mod double;
mod exact;
mod fault;
pub mod prelude;
mod single;

use std::cmp::Ordering;

use crate::machine::Machine;
use crate::number::emulated::{Instructions, checked_integer_part, stored_real};
use crate::number::{Integer, IntegerFormat, Real, Wide, power};

type D = double::Double<56>;
type G = double::Double<53>;

macro_rules! vax_real {
    ($(#[$doc:meta])* $type:ident($bits:ty), $format:ident, $arithmetic:ident) => {
        stored_real!($(#[$doc])* $type($bits), $format, Vax);

        impl $type {
            const SIGN: $bits = 1 << (<$bits>::BITS - 1);

            /// Whether the exponent is zero. The fraction then does not count.
            #[inline(always)]
            #[track_caller]
            fn is_zero(self) -> bool {
                let zero = self.0 << 1 >> Self::FORMAT.precision() == 0;
                if zero {
                    fault::check_zero(self.0 & Self::SIGN != 0);
                }
                zero
            }

            /// Bits that are in the same order as the numbers.
            #[inline(always)]
            #[track_caller]
            fn rank(self) -> $bits {
                let flip = (self.0 >> (<$bits>::BITS - 1)).wrapping_neg() | Self::SIGN;
                if self.is_zero() { Self::SIGN } else { self.0 ^ flip }
            }
        }

        impl Instructions for $type {
            #[inline(always)]
            #[track_caller]
            fn sum(self, other: Self) -> Self {
                Self($arithmetic::add(self.0, other.0))
            }

            #[inline(always)]
            #[track_caller]
            fn difference(self, other: Self) -> Self {
                Self($arithmetic::subtract(self.0, other.0))
            }

            #[inline(always)]
            #[track_caller]
            fn product(self, other: Self) -> Self {
                Self($arithmetic::multiply(self.0, other.0))
            }

            #[inline(never)]
            #[track_caller]
            fn quotient(self, divisor: Self) -> Self {
                Self($arithmetic::divide(self.0, divisor.0))
            }

            #[inline(always)]
            #[track_caller]
            fn negated(self) -> Self {
                Self(if self.is_zero() { 0 } else { self.0 ^ Self::SIGN })
            }

            #[inline(always)]
            fn absolute(self) -> Self {
                Self(self.0 & !Self::SIGN)
            }

            #[inline(always)]
            #[track_caller]
            fn compare(self, other: Self) -> Option<Ordering> {
                Some(self.rank().cmp(&other.rank()))
            }

            #[inline(always)]
            #[track_caller]
            fn exact(self) -> Wide {
                exact::value(Self::FORMAT, self.0.into())
            }

            #[inline(always)]
            #[track_caller]
            fn from_exact(value: Wide) -> Self {
                Self(exact::round(Self::FORMAT, value) as $bits)
            }

            #[inline]
            #[track_caller]
            fn fixed(self, format: IntegerFormat) -> i64 {
                checked_integer_part(self, format)
            }
        }
    };
}

vax_real! {
    /// F_floating: 24 bits of precision, from about 2.9e-39 to 1.7e38.
    Real4(u32), VaxF, single
}

vax_real! {
    /// D_floating: 56 bits of precision, with the range of F_floating.
    Real8(u64), VaxD, D
}

vax_real! {
    /// G_floating: 53 bits of precision, from about 5.6e-309 to 9.0e307.
    RealG(u64), VaxG, G
}

vax_real! {
    /// H_floating: 113 bits of precision, from about 8.4e-4933 to 5.9e4931.
    Real16(u128), VaxH, exact
}

/// An integer to an integer power. Overflow panics, and so does zero to a power below 1.
#[inline]
#[track_caller]
pub fn ipow<T: Integer>(base: T, exponent: impl Integer) -> T {
    power::checked_ipow(Machine::Vax, base, exponent)
}

/// The [`Real4`] nearest to a decimal literal, as a constant: `r4!(-1.5e-3)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __vax_r4 {
    ($literal:literal $(,)?) => {
        $crate::__real_literal!($crate::vax::Real4, $literal)
    };
}

#[doc(inline)]
pub use __vax_r4 as r4;

/// The [`Real8`] nearest to a decimal literal, as a constant: `r8!(-1.5e-3)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __vax_r8 {
    ($literal:literal $(,)?) => {
        $crate::__real_literal!($crate::vax::Real8, $literal)
    };
}

#[doc(inline)]
pub use __vax_r8 as r8;

/// The [`RealG`] nearest to a decimal literal, as a constant: `rg!(-1.5e-3)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __vax_rg {
    ($literal:literal $(,)?) => {
        $crate::__real_literal!($crate::vax::RealG, $literal)
    };
}

#[doc(inline)]
pub use __vax_rg as rg;

/// The [`Real16`] nearest to a decimal literal, as a constant: `r16!(-1.5e-3)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __vax_r16 {
    ($literal:literal $(,)?) => {
        $crate::__real_literal!($crate::vax::Real16, $literal)
    };
}

#[doc(inline)]
pub use __vax_r16 as r16;
