//! Complex numbers over any real type, with FORTRAN's arithmetic.

pub(super) mod glibc;
mod rounded;

use std::fmt::{self, Display};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

pub(super) use rounded::{evaluate, power};

use super::{Integer, Number, Real, Scalar};

/// A function of one complex argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ComplexFunction {
    Sqrt,
    Exp,
    Log,
    Log10,
    Sin,
    Cos,
    Tan,
    Sinh,
    Cosh,
    Tanh,
}

/// A complex number, its parts in FORTRAN's storage order.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Complex<T> {
    /// The real part.
    pub re: T,
    /// The imaginary part.
    pub im: T,
}

impl<T> Complex<T> {
    /// The number `re + im i`.
    #[inline]
    pub const fn new(re: T, im: T) -> Self {
        Self { re, im }
    }

    /// Exchanges the parts, which turns the hyperbolic sine and tangent into the circular ones.
    #[inline]
    fn swapped(self) -> Self {
        Self::new(self.im, self.re)
    }
}

macro_rules! functions {
    ($($(#[$doc:meta])* $name:ident: $function:ident,)*) => {$(
        $(#[$doc])*
        #[inline]
        #[track_caller]
        pub fn $name(self) -> Self {
            T::complex(ComplexFunction::$function, self)
        }
    )*};
}

impl<T: Real> Complex<T> {
    /// ABS: the modulus.
    #[inline]
    #[track_caller]
    pub fn abs(self) -> T {
        self.re.hypot(self.im)
    }

    /// CONJG.
    #[inline]
    #[track_caller]
    pub fn conj(self) -> Self {
        Self::new(self.re, -self.im)
    }

    /// This to an integer power, by repeated multiplication.
    #[inline]
    #[track_caller]
    pub fn pow(self, exponent: impl Integer) -> Self {
        super::power::complex(self, exponent.to_i64())
    }

    /// The principal value of this to a complex power.
    #[inline]
    #[track_caller]
    pub fn powc(self, exponent: Self) -> Self {
        T::complex_power(self, exponent)
    }

    functions! {
        /// SQRT: the root whose real part is not negative.
        sqrt: Sqrt,
        /// EXP.
        exp: Exp,
        /// LOG: the principal value.
        ln: Log,
        /// The principal value of the common logarithm.
        log10: Log10,
        /// SIN.
        sin: Sin,
        /// COS.
        cos: Cos,
        /// TAN.
        tan: Tan,
        /// SINH.
        sinh: Sinh,
        /// COSH.
        cosh: Cosh,
        /// TANH.
        tanh: Tanh,
    }
}

impl<T: Real> From<T> for Complex<T> {
    #[inline]
    fn from(re: T) -> Self {
        Self::new(re, T::ZERO)
    }
}

/// Writes `(re, im)`, applying the formatting options to each part.
impl<T: Display> Display for Complex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        self.re.fmt(f)?;
        f.write_str(", ")?;
        self.im.fmt(f)?;
        f.write_str(")")
    }
}

impl<T: Real> Number for Complex<T>
where
    Self: Scalar,
{
    #[inline(always)]
    #[track_caller]
    fn to<U: Number>(self) -> U {
        U::from_complex(self)
    }

    #[inline(always)]
    #[track_caller]
    fn from_integer(value: i64) -> Self {
        T::from_integer(value).into()
    }

    #[inline(always)]
    #[track_caller]
    fn from_real<R: Real>(value: R) -> Self {
        T::from_real(value).into()
    }

    #[inline(always)]
    #[track_caller]
    fn from_complex<R: Real>(value: Complex<R>) -> Self {
        Self::new(T::from_real(value.re), T::from_real(value.im))
    }
}

impl<T: Real> Neg for Complex<T> {
    type Output = Self;

    #[inline]
    #[track_caller]
    fn neg(self) -> Self {
        Self::new(-self.re, -self.im)
    }
}

macro_rules! operator {
    ($trait:ident $method:ident, $assign:ident $assign_method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl<T: Real> $trait for Complex<T> {
            type Output = Self;

            #[inline]
            #[track_caller]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }

        impl<T: Real> $assign for Complex<T> {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, |a, b| Self::new(a.re + b.re, a.im + b.im));
operator!(Sub sub, SubAssign sub_assign, |a, b| Self::new(a.re - b.re, a.im - b.im));
operator!(Mul mul, MulAssign mul_assign, |a, b| {
    Self::new(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re)
});
// Smith's method, which never squares the divisor and so keeps the whole range.
operator!(Div div, DivAssign div_assign, |a, b| {
    if b.re.abs() < b.im.abs() {
        let ratio = b.re / b.im;
        let scale = b.re * ratio + b.im;
        Self::new((a.re * ratio + a.im) / scale, (a.im * ratio - a.re) / scale)
    } else {
        let ratio = b.im / b.re;
        let scale = b.im * ratio + b.re;
        Self::new((a.im * ratio + a.re) / scale, (a.im - a.re * ratio) / scale)
    }
});
