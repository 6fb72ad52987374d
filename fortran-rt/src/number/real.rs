//! What all real types offer, under the names that `f64` uses.

use std::fmt::Display;
use std::ops::{Div, Mul};

use super::complex::{self, ComplexFunction};
use super::math::Function;
use super::{Complex, Integer, IntegerFormat, RealFormat, Signed, Wide, library, power};
use crate::machine::Machine;

/// The ties between a real type and its machine.
pub trait Representation: Sized {
    /// Whose faults and library the type has.
    const MACHINE: Machine;

    /// The exact value. Infinity is huge, and NaN is zero.
    fn to_wide(self) -> Wide;

    /// Rounds or chops, and faults, as the machine's conversions do.
    fn from_wide(value: Wide) -> Self;

    /// The integer part, ready to be cut to `format`.
    fn integer_part(self, format: IntegerFormat) -> i64;

    #[inline]
    #[track_caller]
    fn complex(function: ComplexFunction, z: Complex<Self>) -> Complex<Self>
    where
        Self: Real,
    {
        complex::evaluate(function, z)
    }

    #[inline]
    #[track_caller]
    fn complex_power(base: Complex<Self>, exponent: Complex<Self>) -> Complex<Self>
    where
        Self: Real,
    {
        complex::power(base, exponent)
    }
}

macro_rules! functions {
    ($($(#[$doc:meta])* $name:ident: $function:ident,)*) => {$(
        $(#[$doc])*
        #[inline]
        #[track_caller]
        fn $name(self) -> Self {
            library::evaluate(Function::$function, self)
        }
    )*};
}

/// A real type of any machine.
///
/// `f32` and `f64` use the system's mathematical library. The functions of the other types err by
/// less than a unit in the last place, and treat bad arguments as their machine's library did.
pub trait Real:
    Signed + Representation + Display + Mul<Output = Self> + Div<Output = Self>
{
    /// How it is represented.
    const FORMAT: RealFormat;
    /// Zero.
    const ZERO: Self;
    /// One.
    const ONE: Self;

    functions! {
        /// SQRT.
        sqrt: Sqrt,
        /// The cube root.
        cbrt: Cbrt,
        /// EXP.
        exp: Exp,
        /// LOG.
        ln: Log,
        /// LOG10.
        log10: Log10,
        /// SIN.
        sin: Sin,
        /// COS.
        cos: Cos,
        /// TAN.
        tan: Tan,
        /// ASIN.
        asin: Asin,
        /// ACOS.
        acos: Acos,
        /// ATAN.
        atan: Atan,
        /// SINH.
        sinh: Sinh,
        /// COSH.
        cosh: Cosh,
        /// TANH.
        tanh: Tanh,
    }

    /// ABS.
    #[inline(always)]
    #[track_caller]
    fn abs(self) -> Self {
        self.magnitude()
    }

    /// ATAN2: the angle of the point (`x`, `self`).
    #[inline]
    #[track_caller]
    fn atan2(self, x: Self) -> Self {
        library::atan2(self, x, false)
    }

    /// The distance of the point (`self`, `y`) from the origin.
    #[inline]
    #[track_caller]
    fn hypot(self, y: Self) -> Self {
        library::hypot(self, y)
    }

    /// This to an integer power, by repeated multiplication.
    #[inline(always)]
    #[track_caller]
    fn pow(self, exponent: impl Integer) -> Self {
        power::real(self, exponent)
    }

    /// This to a real power.
    #[inline]
    #[track_caller]
    fn powf(self, exponent: Self) -> Self {
        library::power(self, exponent)
    }

    /// AINT.
    #[inline]
    #[track_caller]
    fn trunc(self) -> Self {
        if self.is_nan() {
            self
        } else {
            Self::from_wide(self.to_wide().trunc())
        }
    }

    /// ANINT.
    #[inline]
    #[track_caller]
    fn round(self) -> Self {
        if self.is_nan() {
            self
        } else {
            Self::from_wide(self.to_wide().round())
        }
    }

    /// The greatest whole number that is not above this.
    #[inline]
    #[track_caller]
    fn floor(self) -> Self {
        let whole = self.trunc();
        if whole.to_wide() > self.to_wide() {
            whole - Self::ONE
        } else {
            whole
        }
    }

    /// The least whole number that is not below this.
    #[inline]
    #[track_caller]
    fn ceil(self) -> Self {
        let whole = self.trunc();
        if whole.to_wide() < self.to_wide() {
            whole + Self::ONE
        } else {
            whole
        }
    }

    /// MAX.
    #[inline]
    #[track_caller]
    fn max(self, other: Self) -> Self {
        if other > self || self.is_nan() {
            other
        } else {
            self
        }
    }

    /// MIN.
    #[inline]
    #[track_caller]
    fn min(self, other: Self) -> Self {
        if other < self || self.is_nan() {
            other
        } else {
            self
        }
    }

    /// Whether this is an IEEE NaN.
    #[inline(always)]
    fn is_nan(self) -> bool {
        let magnitude = self.to_parts()[0] & !Self::FORMAT.zero(true);
        Self::FORMAT
            .infinity(false)
            .is_some_and(|infinity| magnitude > infinity)
    }
}
