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
    pub const fn size(self) -> usize {
        self.bits() as usize / 8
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
    pub const fn size(self) -> usize {
        match self {
            Self::Ieee32 | Self::IbmShort | Self::VaxF | Self::HoneywellSingle => 4,
            Self::Ieee64 | Self::IbmLong | Self::VaxD | Self::VaxG | Self::HoneywellDouble => 8,
            Self::Ieee128 | Self::VaxH => 16,
        }
    }
}
