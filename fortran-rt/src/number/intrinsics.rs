//! The numeric intrinsic functions that Rust's own types have no method for.

use super::math::Function;
use super::{Complex, Integer, Real, Signed, library};

/// SIGN: the magnitude of `a` with the sign of `b`. Minus zero counts as positive.
#[inline(always)]
#[track_caller]
pub fn sign<T: Signed>(a: T, b: T) -> T {
    if b < T::NOUGHT {
        -a.magnitude()
    } else {
        a.magnitude()
    }
}

/// DIM: the amount by which `a` exceeds `b`, or zero.
#[inline(always)]
#[track_caller]
pub fn dim<T: Signed>(a: T, b: T) -> T {
    if a <= b { T::NOUGHT } else { a - b }
}

/// MODULO: the remainder with the sign of the divisor.
#[inline]
#[track_caller]
pub fn modulo<T: Signed>(a: T, b: T) -> T {
    let rest = a % b;
    if rest != T::NOUGHT && (rest < T::NOUGHT) != (b < T::NOUGHT) {
        rest + b
    } else {
        rest
    }
}

/// NINT: the nearest integer, halves going away from zero.
#[inline]
#[track_caller]
pub fn nint<I: Integer>(x: impl Real) -> I {
    x.round().to()
}

/// CMPLX of two arguments.
#[inline]
pub const fn cmplx<T: Real>(re: T, im: T) -> Complex<T> {
    Complex::new(re, im)
}

/// ATAN2D: the angle of the point (`x`, `y`) in degrees.
#[inline]
#[track_caller]
pub fn atan2d<T: Real>(y: T, x: T) -> T {
    library::atan2(y, x, true)
}

macro_rules! functions {
    ($($(#[$doc:meta])* $name:ident: $function:ident,)*) => {$(
        $(#[$doc])*
        #[inline]
        #[track_caller]
        pub fn $name<T: Real>(x: T) -> T {
            library::evaluate(Function::$function, x)
        }
    )*};
}

functions! {
    /// The error function.
    erf: Erf,
    /// The complement of the error function.
    erfc: Erfc,
    /// The gamma function.
    gamma: Gamma,
    /// The logarithm of the gamma function's magnitude.
    log_gamma: LogGamma,
    /// The cotangent.
    cotan: Cotan,
    /// Ten to the power `x`.
    exp10: Exp10,
    /// The inverse hyperbolic sine.
    asinh: Asinh,
    /// The inverse hyperbolic cosine.
    acosh: Acosh,
    /// The inverse hyperbolic tangent.
    atanh: Atanh,
    /// The sine of an angle in degrees.
    sind: Sind,
    /// The cosine of an angle in degrees.
    cosd: Cosd,
    /// The tangent of an angle in degrees.
    tand: Tand,
    /// The arcsine in degrees.
    asind: Asind,
    /// The arccosine in degrees.
    acosd: Acosd,
    /// The arctangent in degrees.
    atand: Atand,
}
