//! How each machine lays out numbers, truth values and characters in storage.

mod architecture;
mod ebcdic;

pub use architecture::{Architecture, Byte, Ibm360, Multics, Native, Os3, Vax};

use crate::number::{Family, Kind, Parts};

/// A machine whose storage is reproduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Machine {
    /// Little-endian, with IEEE numbers and ASCII.
    #[default]
    Native,
    /// IBM System/360: big-endian, with EBCDIC.
    Ibm360,
    /// Univac Series 90: as System/360, but for the pattern of `.TRUE.`.
    Os3,
    /// VAX, with D_floating double precision.
    Vax,
    /// VAX, with G_floating double precision.
    VaxG,
    /// Honeywell 6180: big-endian, with four 9-bit bytes to a word.
    Multics,
}

impl Machine {
    /// The number of bits in a byte.
    #[inline]
    pub const fn byte_bits(self) -> u32 {
        match self {
            Self::Multics => 9,
            _ => 8,
        }
    }

    /// Whether the most significant byte of a number comes first.
    #[inline]
    pub const fn is_big_endian(self) -> bool {
        matches!(self, Self::Ibm360 | Self::Os3 | Self::Multics)
    }

    /// The machine's code for a host character. No two characters share a code.
    #[inline]
    pub const fn code_of(self, character: u8) -> u8 {
        match self {
            Self::Ibm360 | Self::Os3 => ebcdic::FROM_HOST[character as usize],
            _ => character,
        }
    }

    /// The host character for one of the machine's codes.
    #[inline]
    pub const fn character_of(self, code: u8) -> u8 {
        match self {
            Self::Ibm360 | Self::Os3 => ebcdic::TO_HOST[code as usize],
            _ => code,
        }
    }

    /// A LOGICAL of `size` bytes, read as an unsigned integer of that size.
    #[inline]
    pub const fn logical_bits(self, value: bool, size: usize) -> u128 {
        let width = self.byte_bits() * size as u32;
        match self {
            _ if !value => 0,
            Self::Native | Self::Ibm360 => 1,
            Self::Os3 => 0xFF << (width - 8),
            Self::Vax | Self::VaxG => u128::MAX >> (128 - width),
            Self::Multics => 1 << (width - 1),
        }
    }

    /// Whether a LOGICAL of `size` bytes that holds `bits` is true.
    #[inline]
    pub const fn is_true(self, bits: u128, size: usize) -> bool {
        match self {
            Self::Native | Self::Ibm360 => bits != 0,
            Self::Vax | Self::VaxG => bits & 1 != 0,
            Self::Os3 | Self::Multics => bits & self.logical_bits(true, size) != 0,
        }
    }

    /// The number that holds Hollerith `text`, which is cut or padded with blanks to fit.
    pub const fn text_parts(self, kind: Kind, text: &[u8]) -> Parts {
        let size = kind.part_size();
        let mut parts = [0; 2];
        let mut i = 0;
        while i < kind.size() {
            let code = self.code_of(if i < text.len() { text[i] } else { b' ' });
            parts[i / size] |= (code as u128) << self.shift(kind, i % size);
            i += 1;
        }
        parts
    }

    /// Assembles a value from its bytes, which `byte` gives by their offsets.
    #[inline(always)]
    pub fn load(self, kind: Kind, byte: impl Fn(usize) -> u16) -> Parts {
        let first = self.load_part(kind, &byte, 0);
        match kind {
            Kind::Complex(format) => [first, self.load_part(kind, &byte, format.size())],
            Kind::Logical => [self.is_true(first, kind.size()).into(), 0],
            _ => [first, 0],
        }
    }

    /// Hands each byte of a value to `set`, with its offset.
    #[inline(always)]
    pub fn store(self, kind: Kind, parts: Parts, mut set: impl FnMut(usize, u16)) {
        let first = match kind {
            Kind::Logical => self.logical_bits(parts[0] != 0, kind.size()),
            _ => parts[0],
        };
        self.store_part(kind, first, &mut set, 0);
        if let Kind::Complex(format) = kind {
            self.store_part(kind, parts[1], &mut set, format.size());
        }
    }

    // Arrays of a fixed size become single moves before loops are vectorised; shifts do not.
    #[inline(always)]
    fn load_part(self, kind: Kind, byte: &impl Fn(usize) -> u16, start: usize) -> u128 {
        let octet = |rank| byte(start + self.rank(kind, rank)) as u8;
        match (self.byte_bits(), kind.part_size()) {
            (8, 4) => u32::from_le_bytes([octet(0), octet(1), octet(2), octet(3)]).into(),
            (8, 8) => {
                let (a, b, c, d) = (octet(0), octet(1), octet(2), octet(3));
                u64::from_le_bytes([a, b, c, d, octet(4), octet(5), octet(6), octet(7)]).into()
            }
            (_, size) => (0..size).fold(0, |bits, i| {
                bits | u128::from(byte(start + i)) << self.shift(kind, i)
            }),
        }
    }

    #[inline(always)]
    fn store_part(self, kind: Kind, bits: u128, set: &mut impl FnMut(usize, u16), start: usize) {
        let mask = (1 << self.byte_bits()) - 1;
        for i in 0..kind.part_size() {
            set(start + i, (bits >> self.shift(kind, i)) as u16 & mask);
        }
    }

    #[inline(always)]
    const fn shift(self, kind: Kind, offset: usize) -> u32 {
        self.byte_bits() * self.rank(kind, offset) as u32
    }

    /// The significance of the byte at `offset`, 0 being the least. It is its own inverse.
    #[inline(always)]
    const fn rank(self, kind: Kind, offset: usize) -> usize {
        let reversed = kind.part_size() - 1 - offset;
        match kind {
            // The most significant 16-bit word comes first, and each word is little-endian.
            Kind::Real(format) | Kind::Complex(format)
                if matches!(format.family(), Family::Vax) =>
            {
                reversed ^ 1
            }
            _ if self.is_big_endian() => reversed,
            _ => offset,
        }
    }
}
