//! Conversion between the numeric types.

use std::ops::{Add, Neg, Rem, Sub};

use super::{Complex, Family, Kind, Real, Scalar};

/// An integer, a real or a complex number.
pub trait Number: Scalar {
    /// Converts as assignment does on the machine that the types belong to.
    ///
    /// A real becomes an integer by losing its fraction, and a complex number becomes a real by
    /// losing its imaginary part.
    fn to<T: Number>(self) -> T;

    #[doc(hidden)]
    fn from_integer(value: i64) -> Self;

    #[doc(hidden)]
    fn from_real<R: Real>(value: R) -> Self;

    #[doc(hidden)]
    #[inline(always)]
    #[track_caller]
    fn from_complex<R: Real>(value: Complex<R>) -> Self {
        Self::from_real(value.re)
    }
}

/// An integer or a real.
pub trait Signed:
    Number
    + PartialOrd
    + Add<Output = Self>
    + Sub<Output = Self>
    + Rem<Output = Self>
    + Neg<Output = Self>
{
    #[doc(hidden)]
    const NOUGHT: Self;

    #[doc(hidden)]
    fn magnitude(self) -> Self;
}

/// The number of type `T` that occupies the same storage as `value`.
///
/// The two types have the same size, and neither is complex.
#[inline]
pub fn transfer<T: Number>(value: impl Number) -> T {
    fn kind_of<S: Scalar>(_: &S) -> Kind {
        S::KIND
    }
    let bits = in_integer_order(kind_of(&value), value.to_parts()[0]);
    T::from_parts([in_integer_order(T::KIND, bits), 0])
}

/// Reverses the 16-bit words of a VAX real, which lie in the opposite order to an integer's.
#[inline]
fn in_integer_order(kind: Kind, bits: u128) -> u128 {
    match kind {
        Kind::Real(format) if format.family() == Family::Vax => (0..format.size() / 2)
            .fold(0, |reversed, word| {
                reversed << 16 | bits >> (16 * word) & 0xFFFF
            }),
        _ => bits,
    }
}
