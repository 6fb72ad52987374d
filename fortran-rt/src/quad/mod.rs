//! IEEE quadruple precision in software, for REAL*16 on the native machine.

use std::cmp::Ordering;

use crate::number::decimal::Class;
use crate::number::emulated::{Instructions, stored_real};
use crate::number::{Number, Real, Wide};

const SIGN: u128 = 1 << 127;

stored_real! {
    /// An IEEE binary128 number: 113 bits of precision, rounded to nearest with ties to even.
    Quad(u128), Ieee128, Native
}

impl Quad {
    #[inline]
    fn finite(self) -> Option<Wide> {
        let (class, value) = Self::FORMAT.decode(self.0);
        (class == Class::Finite).then_some(value)
    }

    /// An `f64` with the same sign that is zero, infinite or NaN if this is, and otherwise 1.
    fn stand_in(self) -> f64 {
        match self.finite() {
            Some(value) if !value.is_zero() => Wide::ONE.with_sign(value.negative).to_f64(),
            _ => self.to(),
        }
    }

    /// Applies `exact`, or leaves to `special` the cases whose result is zero, infinite or NaN.
    #[inline]
    fn operate(
        self,
        other: Self,
        exact: impl Fn(Wide, Wide) -> Option<Wide>,
        special: impl Fn(f64, f64) -> f64,
    ) -> Self {
        match self
            .finite()
            .zip(other.finite())
            .and_then(|(a, b)| exact(a, b))
        {
            Some(value) => Self::from_exact(value),
            None => special(self.stand_in(), other.stand_in()).to(),
        }
    }
}

impl Instructions for Quad {
    #[inline]
    fn sum(self, other: Self) -> Self {
        self.operate(other, |a, b| Some(a + b), |a, b| a + b)
    }

    #[inline]
    fn difference(self, other: Self) -> Self {
        self.sum(-other)
    }

    #[inline]
    fn product(self, other: Self) -> Self {
        self.operate(other, |a, b| Some(a * b), |a, b| a * b)
    }

    #[inline]
    fn quotient(self, divisor: Self) -> Self {
        self.operate(divisor, |a, b| (!b.is_zero()).then(|| a / b), |a, b| a / b)
    }

    #[inline]
    fn remainder(self, divisor: Self) -> Self {
        match (self.finite(), divisor.exact()) {
            (Some(a), b) if !b.is_zero() => Self::from_exact(a.remainder(b)),
            _ => f64::NAN.to(),
        }
    }

    #[inline]
    fn negated(self) -> Self {
        Self(self.0 ^ SIGN)
    }

    #[inline]
    fn absolute(self) -> Self {
        Self(self.0 & !SIGN)
    }

    #[inline]
    fn compare(self, other: Self) -> Option<Ordering> {
        let signed = |x: Self| {
            let magnitude = x.absolute().0 as i128;
            if x.0 & SIGN == 0 {
                magnitude
            } else {
                -magnitude
            }
        };
        (!self.is_nan() && !other.is_nan()).then(|| signed(self).cmp(&signed(other)))
    }

    #[inline]
    fn exact(self) -> Wide {
        Wide::from_bits(Self::FORMAT, self.0)
    }

    #[inline]
    fn from_exact(value: Wide) -> Self {
        Self(Self::FORMAT.encode(value).0)
    }

    #[inline]
    fn converted<R: Real>(value: R) -> Self {
        match Self::FORMAT.not_a_number() {
            Some(nan) if value.is_nan() => Self(nan),
            _ => Self::from_exact(value.to_wide()),
        }
    }
}

/// The [`Quad`] nearest to a decimal literal, as a constant: `quad!(-1.5e-3)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __quad_quad {
    ($literal:literal $(,)?) => {
        $crate::__real_literal!($crate::quad::Quad, $literal)
    };
}

#[doc(inline)]
pub use __quad_quad as quad;
