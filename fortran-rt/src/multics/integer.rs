//! The 36-bit integer.

use std::cmp::Ordering;
use std::fmt;
use std::num::{ParseIntError, TryFromIntError};
use std::ops;
use std::str::FromStr;

use crate::number::integer::integer_number;
use crate::number::{Integer, IntegerFormat, Kind, Number, Real, Signed, scalar};

const FORMAT: IntegerFormat = IntegerFormat::Bits36;

/// A two's complement integer of 36 bits. Overflow panics, in every build profile.
///
/// Operators and comparisons also take an `i64`, and so a plain literal, on either side.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Int36(i64);

#[cold]
#[track_caller]
const fn overflow() -> ! {
    panic!("integer overflow: the value does not fit in 36 bits")
}

impl Int36 {
    /// The most negative value.
    pub const MIN: Self = Self(FORMAT.min_value());
    /// The largest value.
    pub const MAX: Self = Self(FORMAT.max_value());

    /// The integer `value`, which must fit.
    #[inline(always)]
    #[track_caller]
    pub const fn new(value: i64) -> Self {
        if FORMAT.value(value as u128) != value {
            overflow();
        }
        Self(value)
    }

    /// Its value.
    #[inline(always)]
    pub const fn value(self) -> i64 {
        self.0
    }

    /// The integer with the low 36 of these bits.
    #[inline(always)]
    pub const fn from_bits(bits: u64) -> Self {
        Self(FORMAT.value(bits as u128))
    }

    /// Its 36 bits.
    #[inline(always)]
    pub const fn to_bits(self) -> u64 {
        FORMAT.bits_of(self.0) as u64
    }

    /// ABS.
    #[inline(always)]
    #[track_caller]
    pub const fn abs(self) -> Self {
        Self::new(self.0.abs())
    }

    /// This to a power.
    #[inline]
    #[track_caller]
    pub const fn pow(self, exponent: u32) -> Self {
        Self::checked(self.0.checked_pow(exponent))
    }

    /// The low 36 bits of the product, as under the `no_check_multiply` option.
    #[inline(always)]
    pub fn wrapping_mul(self, other: impl Integer) -> Self {
        Self::wrap(self.0.wrapping_mul(other.to_i64()))
    }

    #[inline(always)]
    #[track_caller]
    const fn checked(value: Option<i64>) -> Self {
        match value {
            Some(value) => Self::new(value),
            None => overflow(),
        }
    }

    #[inline(always)]
    #[track_caller]
    fn divisor(self) -> i64 {
        assert!(self.0 != 0, "integer division by zero");
        self.0
    }
}

scalar!(
    Int36,
    Kind::Integer(FORMAT),
    |i| [i.to_bits().into(), 0],
    |[bits, _]| Int36::from_bits(bits as u64)
);
integer_number!(Int36, Int36::abs);

impl Integer for Int36 {
    const FORMAT: IntegerFormat = FORMAT;
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);

    #[inline(always)]
    fn to_i64(self) -> i64 {
        self.0
    }

    #[inline(always)]
    fn wrap(value: i64) -> Self {
        Self::from_bits(value as u64)
    }
}

macro_rules! operator {
    ($trait:ident::$method:ident, $assign:ident::$assign_method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl ops::$trait for Int36 {
            type Output = Self;

            #[inline(always)]
            #[track_caller]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }

        impl ops::$trait<i64> for Int36 {
            type Output = Self;

            #[inline(always)]
            #[track_caller]
            fn $method(self, other: i64) -> Self {
                ops::$trait::$method(self, Self::new(other))
            }
        }

        impl ops::$trait<Int36> for i64 {
            type Output = Int36;

            #[inline(always)]
            #[track_caller]
            fn $method(self, other: Int36) -> Int36 {
                ops::$trait::$method(Int36::new(self), other)
            }
        }

        impl<T> ops::$assign<T> for Int36
        where
            Self: ops::$trait<T, Output = Self>,
        {
            #[inline(always)]
            #[track_caller]
            fn $assign_method(&mut self, other: T) {
                *self = ops::$trait::$method(*self, other);
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign, |a, b| Self::new(a.0 + b.0));
operator!(Sub::sub, SubAssign::sub_assign, |a, b| Self::new(a.0 - b.0));
operator!(Mul::mul, MulAssign::mul_assign, |a, b| Self::checked(
    a.0.checked_mul(b.0)
));
operator!(Div::div, DivAssign::div_assign, |a, b| Self::new(
    a.0 / b.divisor()
));
operator!(Rem::rem, RemAssign::rem_assign, |a, b| Self(
    a.0 % b.divisor()
));
operator!(BitAnd::bitand, BitAndAssign::bitand_assign, |a, b| Self(
    a.0 & b.0
));
operator!(BitOr::bitor, BitOrAssign::bitor_assign, |a, b| Self(
    a.0 | b.0
));
operator!(BitXor::bitxor, BitXorAssign::bitxor_assign, |a, b| Self(
    a.0 ^ b.0
));

impl ops::Neg for Int36 {
    type Output = Self;

    #[inline(always)]
    #[track_caller]
    fn neg(self) -> Self {
        Self::new(-self.0)
    }
}

impl ops::Not for Int36 {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

macro_rules! mixed_comparison {
    ($left:ty, $right:ty) => {
        impl PartialEq<$right> for $left {
            #[inline(always)]
            fn eq(&self, other: &$right) -> bool {
                self.to_i64() == other.to_i64()
            }
        }

        impl PartialOrd<$right> for $left {
            #[inline(always)]
            fn partial_cmp(&self, other: &$right) -> Option<Ordering> {
                self.to_i64().partial_cmp(&other.to_i64())
            }
        }
    };
}

mixed_comparison!(Int36, i64);
mixed_comparison!(i64, Int36);

impl From<i32> for Int36 {
    #[inline]
    fn from(value: i32) -> Self {
        Self(value.into())
    }
}

impl From<Int36> for i64 {
    #[inline]
    fn from(value: Int36) -> Self {
        value.0
    }
}

impl TryFrom<i64> for Int36 {
    type Error = TryFromIntError;

    fn try_from(value: i64) -> Result<Self, TryFromIntError> {
        // The value fits 36 bits exactly when all but its last four fit 32.
        i32::try_from(value >> 4).map(|_| Self(value))
    }
}

impl FromStr for Int36 {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        // Only parsing makes the standard error, and what is too large here is so for an `i32`.
        Self::try_from(text.parse::<i64>()?).or_else(|_| text.parse::<i32>().map(Self::from))
    }
}

macro_rules! formatting {
    ($($trait:ident: $number:ident),*) => {$(
        impl fmt::$trait for Int36 {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$trait::fmt(&self.$number(), f)
            }
        }
    )*};
}

formatting!(Debug: value, Display: value, Octal: to_bits);
