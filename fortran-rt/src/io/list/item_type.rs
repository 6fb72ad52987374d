//! The FORTRAN type of a list item, which for LOGICAL is more than its Rust type tells.

use crate::io::rules::Context;
use crate::machine::Machine;
use crate::number::{IntegerFormat, Kind, Parts};

/// What a [`Logical`](super::Logical) wrapper says about the items inside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Style {
    #[default]
    Plain,
    /// Integers are LOGICALs.
    Bits,
    /// A `bool` is as long as this integer.
    Sized(IntegerFormat),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ItemType {
    pub kind: Kind,
    pub style: Style,
}

impl ItemType {
    pub fn is_logical(self) -> bool {
        self.kind == Kind::Logical || self.style == Style::Bits
    }

    /// The number that the item is in storage.
    #[inline]
    pub fn stored_kind(self, machine: Machine) -> Kind {
        match (self.kind, self.style) {
            (Kind::Logical, Style::Sized(format)) => Kind::Integer(format),
            (Kind::Logical, _) => Kind::Integer(word(machine)),
            (kind, _) => kind,
        }
    }

    /// A value of this type as one of [`Self::stored_kind`].
    #[inline]
    pub fn stored(self, machine: Machine, parts: Parts) -> Parts {
        match self.kind {
            Kind::Logical => [machine.logical_bits(parts[0] != 0, self.size(machine)), 0],
            _ => parts,
        }
    }

    /// The inverse of [`Self::stored`].
    #[inline]
    pub fn loaded(self, machine: Machine, parts: Parts) -> Parts {
        match self.kind {
            Kind::Logical => [machine.is_true(parts[0], self.size(machine)).into(), 0],
            _ => parts,
        }
    }

    #[inline]
    pub fn size(self, machine: Machine) -> usize {
        self.stored_kind(machine).size()
    }

    pub fn is_true(self, context: Context, parts: Parts) -> bool {
        match self.kind {
            Kind::Logical => parts[0] != 0,
            kind => context.truth().is_true(parts[0], kind.part_size()),
        }
    }

    pub fn truth_value(self, context: Context, value: bool) -> Parts {
        match self.kind {
            Kind::Logical => [value.into(), 0],
            kind => [context.truth().logical_bits(value, kind.part_size()), 0],
        }
    }

    /// The item's bytes as host characters, in the first `size` places.
    pub fn characters(self, machine: Machine, parts: Parts) -> [u8; 32] {
        let mut text = [0; 32];
        let stored = self.stored(machine, parts);
        machine.store(self.stored_kind(machine), stored, |i, code| {
            text[i] = machine.character_of(code as u8);
        });
        text
    }

    /// The value that holds `text`, cut or padded with blanks to fit.
    pub fn holding(self, machine: Machine, text: &[u8]) -> Parts {
        self.loaded(machine, machine.text_parts(self.stored_kind(machine), text))
    }
}

fn word(machine: Machine) -> IntegerFormat {
    match machine.byte_bits() {
        9 => IntegerFormat::Bits36,
        _ => IntegerFormat::Bits32,
    }
}

fn shift(machine: Machine, size: usize, offset: usize) -> u32 {
    let rank = match machine.is_big_endian() {
        true => size - 1 - offset,
        false => offset,
    };
    machine.byte_bits() * rank as u32
}

/// The storage of an integer or real, read as one unsigned number.
pub(crate) fn bits_of(machine: Machine, kind: Kind, parts: Parts) -> u128 {
    let mut bits = 0;
    machine.store(kind, parts, |i, byte| {
        bits |= u128::from(byte) << shift(machine, kind.size(), i);
    });
    bits
}

/// The inverse of [`bits_of`].
pub(crate) fn from_bits(machine: Machine, kind: Kind, bits: u128) -> Parts {
    let mask = (1 << machine.byte_bits()) - 1;
    machine.load(kind, |i| {
        (bits >> shift(machine, kind.size(), i)) as u16 & mask
    })
}
