//! The names of the number formats of all supported machines.

/// How a machine represents an integer. All are two's complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum IntegerFormat {
    /// 8 bits: `i8`.
    Bits8,
    /// 16 bits: `i16`.
    Bits16,
    /// 32 bits: `i32`.
    Bits32,
    /// A Honeywell word of 36 bits.
    Bits36,
    /// 64 bits: `i64`.
    Bits64,
}

impl IntegerFormat {
    /// The width in bits.
    #[inline]
    pub const fn bits(self) -> u32 {
        match self {
            Self::Bits8 => 8,
            Self::Bits16 => 16,
            Self::Bits32 => 32,
            Self::Bits36 => 36,
            Self::Bits64 => 64,
        }
    }

    /// The size in the machine's own bytes.
    #[inline]
    pub const fn size(self) -> usize {
        self.bits() as usize / 8
    }

    /// The most negative value.
    #[inline]
    pub const fn min_value(self) -> i64 {
        i64::MIN >> (64 - self.bits())
    }

    /// The largest value.
    #[inline]
    pub const fn max_value(self) -> i64 {
        !self.min_value()
    }

    /// The value that the low bits of `bits` stand for.
    #[inline]
    pub const fn value(self, bits: u128) -> i64 {
        let spare = 64 - self.bits();
        (bits as i64) << spare >> spare
    }

    /// The bits of `value`, wrapped to this width.
    #[inline]
    pub const fn bits_of(self, value: i64) -> u128 {
        (value as u64 & (u64::MAX >> (64 - self.bits()))) as u128
    }
}

/// How a machine represents a real number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum RealFormat {
    /// IEEE binary32: `f32`.
    Ieee32,
    /// IEEE binary64: `f64`.
    Ieee64,
    /// IEEE binary128.
    Ieee128,
    /// System/360 short hexadecimal.
    IbmShort,
    /// System/360 long hexadecimal.
    IbmLong,
    /// VAX F_floating.
    VaxF,
    /// VAX D_floating.
    VaxD,
    /// VAX G_floating.
    VaxG,
    /// VAX H_floating.
    VaxH,
    /// Honeywell single precision: one word.
    HoneywellSingle,
    /// Honeywell double precision: a word pair.
    HoneywellDouble,
}

impl RealFormat {
    /// The size in the machine's own bytes.
    #[inline]
    pub const fn size(self) -> usize {
        match self {
            Self::Ieee32 | Self::IbmShort | Self::VaxF | Self::HoneywellSingle => 4,
            Self::Ieee64 | Self::IbmLong | Self::VaxD | Self::VaxG | Self::HoneywellDouble => 8,
            Self::Ieee128 | Self::VaxH => 16,
        }
    }

    /// The greatest number of significant bits, a hidden one included.
    #[inline]
    pub const fn precision(self) -> u32 {
        match self {
            Self::Ieee32 | Self::IbmShort | Self::VaxF => 24,
            Self::HoneywellSingle => 27,
            Self::Ieee64 | Self::VaxG => 53,
            Self::IbmLong | Self::VaxD => 56,
            Self::HoneywellDouble => 63,
            Self::Ieee128 | Self::VaxH => 113,
        }
    }

    #[inline]
    pub(crate) const fn family(self) -> Family {
        match self {
            Self::Ieee32 | Self::Ieee64 | Self::Ieee128 => Family::Ieee,
            Self::IbmShort | Self::IbmLong => Family::Ibm,
            Self::VaxF | Self::VaxD | Self::VaxG | Self::VaxH => Family::Vax,
            Self::HoneywellSingle | Self::HoneywellDouble => Family::Honeywell,
        }
    }

    /// The width in bits.
    #[inline]
    pub(crate) const fn width(self) -> u32 {
        match self.family() {
            Family::Honeywell => 9 * self.size() as u32,
            _ => 8 * self.size() as u32,
        }
    }
}

/// Formats that differ only in the widths of their fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Ieee,
    Ibm,
    Vax,
    Honeywell,
}
