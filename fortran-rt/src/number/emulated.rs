//! Everything that an emulated real type gets from its few machine instructions.

use std::cmp::Ordering;
use std::error::Error;
use std::fmt::{self, Display, Formatter};

use super::decimal::{self, Class, Range, Ties};
use super::indicators::{Fault, raise};
use super::{IntegerFormat, Real, RealFormat, Wide};
use crate::machine::Machine;

/// A machine's instructions on one real type, each followed by its handling of faults.
pub(crate) trait Instructions: Copy {
    fn sum(self, other: Self) -> Self;
    fn difference(self, other: Self) -> Self;
    fn product(self, other: Self) -> Self;
    fn quotient(self, divisor: Self) -> Self;
    fn negated(self) -> Self;
    fn absolute(self) -> Self;
    fn compare(self, other: Self) -> Option<Ordering>;
    fn exact(self) -> Wide;
    fn from_exact(value: Wide) -> Self;

    #[inline]
    #[track_caller]
    fn converted<R: Real>(value: R) -> Self
    where
        Self: Real,
    {
        Self::from_exact(numeric::<Self>(value))
    }

    #[inline]
    #[track_caller]
    fn fixed(self, _: IntegerFormat) -> i64 {
        self.exact().wrapped()
    }

    /// The exact remainder. That by zero faults as the division would.
    #[track_caller]
    fn remainder(self, divisor: Self) -> Self {
        if divisor.exact().is_zero() {
            return self.quotient(divisor);
        }
        Self::from_exact(self.exact().remainder(divisor.exact()))
    }
}

/// [`raise`], for a fault of the hardware.
#[cold]
#[inline(never)]
#[track_caller]
pub(crate) fn signal(machine: Machine, fault: Fault) {
    let message = match fault {
        Fault::Overflow => "floating-point overflow",
        Fault::Underflow => "floating-point underflow",
        Fault::Divide => "floating-point division by zero",
        Fault::IntegerDivide => "integer division by zero",
        Fault::Operand | Fault::Library(_) => "reserved operand: the value is not a number",
    };
    raise(machine, fault, format_args!("{message}"));
}

/// The exact value, for conversion to a type `T` that has no NaN.
#[inline]
#[track_caller]
pub(crate) fn numeric<T: Real>(value: impl Real) -> Wide {
    if value.is_nan() {
        signal(T::MACHINE, Fault::Operand);
    }
    value.to_wide()
}

/// The integer part, on a machine where one that does not fit is a fault.
#[cfg(any(feature = "vax", feature = "multics"))]
#[inline]
#[track_caller]
pub(crate) fn checked_integer_part<T: Real>(value: T, format: IntegerFormat) -> i64 {
    let exact = value.to_wide();
    let range = format.min_value()..=format.max_value();
    if !exact
        .to_integer()
        .is_some_and(|whole| range.contains(&whole))
    {
        let message = format_args!("integer overflow in converting a real to an integer");
        raise(T::MACHINE, Fault::Operand, message);
    }
    exact.wrapped()
}

/// Why text could not be read as a real.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseRealError {
    /// It is not a decimal number.
    Invalid,
    /// It is too large for the type.
    Overflow,
}

impl Display for ParseRealError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Invalid => "not a decimal number",
            Self::Overflow => "number too large for its type",
        })
    }
}

impl Error for ParseRealError {}

pub(crate) fn parse(format: RealFormat, text: &str) -> Result<u128, ParseRealError> {
    match decimal::parse(format, text.as_bytes()) {
        None => Err(ParseRealError::Invalid),
        Some((_, Range::Overflow)) => Err(ParseRealError::Overflow),
        Some((bits, _)) => Ok(bits),
    }
}

/// Writes as many places as `f` asks for, or else the fewest digits that identify the number.
pub(crate) fn display(format: RealFormat, bits: u128, f: &mut Formatter<'_>) -> fmt::Result {
    match f.precision() {
        Some(places) if format.decode(bits).0 == Class::Finite => {
            let number = decimal::fixed(format, bits, places as i32, Ties::Even);
            f.pad_integral(
                !number.negative,
                "",
                &number.positional(number.exponent, places as i32),
            )
        }
        _ => decimal::shortest(format, bits).fmt(f),
    }
}

/// Implements an operator and its assigning form by a method of [`Instructions`].
macro_rules! real_operator {
    ($type:ty, $trait:ident::$method:ident, $assign:ident::$assign_method:ident, $by:ident) => {
        impl std::ops::$trait for $type {
            type Output = Self;

            #[inline]
            #[track_caller]
            fn $method(self, other: Self) -> Self {
                Instructions::$by(self, other)
            }
        }

        impl std::ops::$assign for $type {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: Self) {
                *self = std::ops::$trait::$method(*self, other);
            }
        }
    };
}

/// Makes a full real type of one with [`Instructions`], `from_bits` and `to_bits`.
macro_rules! emulated_real {
    ($type:ty, $format:ident, $machine:ident) => {
        const _: () = {
            use std::cmp::Ordering;
            use std::fmt;

            use $crate::machine::Machine;
            use $crate::number::emulated::{self, Instructions, ParseRealError, real_operator};
            use $crate::number::real::Representation;
            use $crate::number::{IntegerFormat, Number, Real, RealFormat, Signed, Wide};

            $crate::number::scalar::real_scalar!($type, RealFormat::$format);
            real_operator!($type, Add::add, AddAssign::add_assign, sum);
            real_operator!($type, Sub::sub, SubAssign::sub_assign, difference);
            real_operator!($type, Mul::mul, MulAssign::mul_assign, product);
            real_operator!($type, Div::div, DivAssign::div_assign, quotient);
            real_operator!($type, Rem::rem, RemAssign::rem_assign, remainder);

            impl std::ops::Neg for $type {
                type Output = Self;

                #[inline]
                #[track_caller]
                fn neg(self) -> Self {
                    self.negated()
                }
            }

            impl PartialEq for $type {
                #[inline]
                #[track_caller]
                fn eq(&self, other: &Self) -> bool {
                    self.compare(*other) == Some(Ordering::Equal)
                }
            }

            impl PartialOrd for $type {
                #[inline]
                #[track_caller]
                fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                    self.compare(*other)
                }
            }

            impl Real for $type {
                const FORMAT: RealFormat = RealFormat::$format;
                const ZERO: Self = Self::from_bits(Self::FORMAT.encode(Wide::ZERO).0 as _);
                const ONE: Self = Self::from_bits(Self::FORMAT.encode(Wide::ONE).0 as _);
            }

            impl Representation for $type {
                const MACHINE: Machine = Machine::$machine;

                #[inline]
                #[track_caller]
                fn to_wide(self) -> Wide {
                    self.exact()
                }

                #[inline]
                #[track_caller]
                fn from_wide(value: Wide) -> Self {
                    Self::from_exact(value)
                }

                #[inline]
                #[track_caller]
                fn integer_part(self, format: IntegerFormat) -> i64 {
                    self.fixed(format)
                }
            }

            impl Signed for $type {
                const NOUGHT: Self = Self::ZERO;

                #[inline(always)]
                #[track_caller]
                fn magnitude(self) -> Self {
                    self.absolute()
                }
            }

            impl Number for $type {
                #[inline(always)]
                #[track_caller]
                fn to<T: Number>(self) -> T {
                    T::from_real(self)
                }

                #[inline]
                #[track_caller]
                fn from_integer(value: i64) -> Self {
                    Self::from_exact(Wide::integer(value))
                }

                #[inline(always)]
                #[track_caller]
                fn from_real<R: Real>(value: R) -> Self {
                    Self::converted(value)
                }
            }

            /// Converts as [`Number::to`] does.
            impl From<i32> for $type {
                #[inline]
                fn from(value: i32) -> Self {
                    value.to()
                }
            }

            /// Converts as [`Number::to`] does, so a value out of range is the machine's fault.
            impl From<f64> for $type {
                #[inline]
                #[track_caller]
                fn from(value: f64) -> Self {
                    value.to()
                }
            }

            /// Gives the nearest `f64`.
            impl From<$type> for f64 {
                #[inline]
                #[track_caller]
                fn from(value: $type) -> Self {
                    value.to()
                }
            }

            /// Gives the nearest value. The exponent's letter may be `E`, `D` or `Q`.
            impl std::str::FromStr for $type {
                type Err = ParseRealError;

                #[inline]
                fn from_str(text: &str) -> Result<Self, ParseRealError> {
                    emulated::parse(Self::FORMAT, text).map(|bits| Self::from_bits(bits as _))
                }
            }

            impl fmt::Display for $type {
                #[inline]
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    emulated::display(Self::FORMAT, self.to_bits().into(), f)
                }
            }

            impl fmt::Debug for $type {
                #[inline]
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    fmt::Display::fmt(self, f)
                }
            }
        };
    };
}

/// Declares a type that is nothing but the bits of a format.
#[cfg(any(feature = "ibm360", feature = "vax", feature = "quad"))]
macro_rules! stored_real {
    ($(#[$doc:meta])* $type:ident($bits:ty), $format:ident, $machine:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default)]
        #[repr(transparent)]
        pub struct $type($bits);

        impl $type {
            /// The number with these bits, the sign being the most significant.
            #[inline(always)]
            pub const fn from_bits(bits: $bits) -> Self {
                Self(bits)
            }

            /// Its bits, the sign being the most significant.
            #[inline(always)]
            pub const fn to_bits(self) -> $bits {
                self.0
            }
        }

        $crate::number::emulated::emulated_real!($type, $format, $machine);
    };
}

#[cfg(any(feature = "ibm360", feature = "vax", feature = "quad"))]
pub(crate) use stored_real;
pub(crate) use {emulated_real, real_operator};

/// The nearest number of a type to a decimal literal, worked out at compile time.
#[doc(hidden)]
#[macro_export]
macro_rules! __real_literal {
    ($type:ty, $literal:literal) => {
        const {
            let format = <$type as $crate::number::Real>::FORMAT;
            <$type>::from_bits($crate::number::decimal::literal(format, stringify!($literal)) as _)
        }
    };
}

/// How an instruction ended.
#[cfg(any(feature = "ibm360", feature = "multics"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Ok,
    Overflow,
    Underflow,
    /// On System/360, the fraction of a sum is zero.
    Significance,
    Divide,
}
