//! What every scalar type has in common: a kind known at run time, and its bits.

use std::fmt::Debug;
use std::marker::PhantomData;

use super::{IntegerFormat, RealFormat};

/// The type of a scalar, as a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// An integer.
    Integer(IntegerFormat),
    /// A real number.
    Real(RealFormat),
    /// A pair of real numbers.
    Complex(RealFormat),
    /// A truth value, which takes one word of storage.
    Logical,
}

impl Kind {
    /// The size in the machine's own bytes.
    #[inline]
    pub const fn size(self) -> usize {
        match self {
            Self::Complex(format) => 2 * format.size(),
            _ => self.part_size(),
        }
    }

    #[inline]
    pub(crate) const fn part_size(self) -> usize {
        match self {
            Self::Integer(format) => format.size(),
            Self::Real(format) | Self::Complex(format) => format.size(),
            Self::Logical => 4,
        }
    }
}

/// The bits of a scalar and zero, or the bits of both parts of a complex number.
///
/// The bits are in order of significance, whatever their order in storage. A `bool` is 0 or 1.
pub type Parts = [u128; 2];

pub trait Sealed {}

/// A number or a truth value.
pub trait Scalar: Sealed + Copy + Default + Debug + PartialEq + 'static {
    /// Which scalar type this is.
    const KIND: Kind;

    /// Every bit of the value.
    fn to_parts(self) -> Parts;

    /// The value with these bits. Those beyond its width are ignored.
    fn from_parts(parts: Parts) -> Self;
}

/// [`Scalar::from_parts`] for constant expressions, which cannot call a trait's functions.
#[doc(hidden)]
pub struct FromParts<T>(PhantomData<T>);

/// Implements [`Scalar`] for a type, given a constant expression for each direction.
macro_rules! scalar {
    ($type:ty, $kind:expr, |$value:ident| $to:expr, |$parts:pat_param| $from:expr) => {
        impl $crate::number::Sealed for $type {}

        $crate::storage::packed!($type);

        impl $crate::number::Scalar for $type {
            const KIND: $crate::number::Kind = $kind;

            #[inline(always)]
            fn to_parts(self) -> $crate::number::Parts {
                let $value = self;
                $to
            }

            #[inline(always)]
            fn from_parts(parts: $crate::number::Parts) -> Self {
                $crate::number::FromParts::<$type>::make(parts)
            }
        }

        impl $crate::number::FromParts<$type> {
            #[inline(always)]
            pub const fn make($parts: $crate::number::Parts) -> $type {
                $from
            }
        }
    };
}

/// Implements [`Scalar`] for a real type with `to_bits` and `from_bits`, and for its complex type.
macro_rules! real_scalar {
    ($type:ty, $format:expr) => {
        $crate::number::scalar!(
            $type,
            $crate::number::Kind::Real($format),
            |x| [x.to_bits() as u128, 0],
            |[bits, _]| <$type>::from_bits(bits as _)
        );
        $crate::number::scalar!(
            $crate::number::Complex<$type>,
            $crate::number::Kind::Complex($format),
            |z| [z.re.to_bits() as u128, z.im.to_bits() as u128],
            |[re, im]| $crate::number::Complex::new(
                <$type>::from_bits(re as _),
                <$type>::from_bits(im as _)
            )
        );
    };
}

pub(crate) use {real_scalar, scalar};

macro_rules! primitive_integers {
    ($($type:ty: $format:ident),*) => {$(
        scalar!(
            $type,
            Kind::Integer(IntegerFormat::$format),
            |i| [i.cast_unsigned().into(), 0],
            |[bits, _]| bits as $type
        );
    )*};
}

primitive_integers!(i8: Bits8, i16: Bits16, i32: Bits32, i64: Bits64);
self::real_scalar!(f32, RealFormat::Ieee32);
self::real_scalar!(f64, RealFormat::Ieee64);
scalar!(bool, Kind::Logical, |b| [b.into(), 0], |[bit, _]| bit != 0);
