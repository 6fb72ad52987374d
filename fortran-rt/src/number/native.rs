//! `f32` and `f64` as FORTRAN reals.

use super::complex::{ComplexFunction, glibc};
use super::real::Representation;
use super::{Complex, IntegerFormat, Number, Real, RealFormat, Signed, Wide};
use crate::machine::Machine;

macro_rules! inherent {
    ($type:ty: $($name:ident($($argument:ident)?))*) => {$(
        #[inline(always)]
        fn $name(self $(, $argument: Self)?) -> Self {
            <$type>::$name(self $(, $argument)?)
        }
    )*};
}

macro_rules! native_real {
    ($type:ty, $format:expr) => {
        impl Real for $type {
            const FORMAT: RealFormat = $format;
            const ZERO: Self = 0.0;
            const ONE: Self = 1.0;

            inherent! {
                $type: sqrt() cbrt() exp() ln() log10() sin() cos() tan() asin() acos() atan()
                sinh() cosh() tanh() trunc() round() floor() ceil()
                atan2(x) hypot(y) powf(exponent) max(other) min(other)
            }
        }

        impl Representation for $type {
            const MACHINE: Machine = Machine::Native;

            #[inline]
            fn to_wide(self) -> Wide {
                Wide::from_bits($format, self.to_bits().into())
            }

            #[inline]
            fn from_wide(value: Wide) -> Self {
                Self::from_bits($format.encode(value).0 as _)
            }

            #[inline(always)]
            fn integer_part(self, _: IntegerFormat) -> i64 {
                self as i64
            }

            #[inline]
            fn complex(function: ComplexFunction, z: Complex<Self>) -> Complex<Self> {
                glibc::evaluate(function, z)
            }

            #[inline]
            fn complex_power(base: Complex<Self>, exponent: Complex<Self>) -> Complex<Self> {
                (exponent * base.ln()).exp()
            }
        }

        impl Signed for $type {
            const NOUGHT: Self = 0.0;

            #[inline(always)]
            fn magnitude(self) -> Self {
                self.abs()
            }
        }

        impl Number for $type {
            #[inline(always)]
            #[track_caller]
            fn to<T: Number>(self) -> T {
                T::from_real(self)
            }

            #[inline(always)]
            fn from_integer(value: i64) -> Self {
                value as Self
            }

            #[inline(always)]
            #[track_caller]
            fn from_real<R: Real>(value: R) -> Self {
                let [bits, _] = value.to_parts();
                match R::FORMAT {
                    RealFormat::Ieee32 => f32::from_bits(bits as u32) as Self,
                    RealFormat::Ieee64 => f64::from_bits(bits as u64) as Self,
                    _ if value.is_nan() => Self::NAN,
                    _ => Self::from_wide(value.to_wide()),
                }
            }
        }
    };
}

native_real!(f32, RealFormat::Ieee32);
native_real!(f64, RealFormat::Ieee64);
