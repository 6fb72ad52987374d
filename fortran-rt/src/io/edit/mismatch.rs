//! Which type a descriptor edits an item as, when the two may disagree.

use crate::error::{Error, Result};
use crate::format::Code;
use crate::io::Condition;
use crate::io::list::{ItemType, bits_of, from_bits};
use crate::io::rules::Context;
use crate::machine::Machine;
use crate::number::{IntegerFormat, Kind, Parts, RealFormat};

/// What G means for this item.
pub(super) fn specific(code: Code, ty: ItemType) -> Code {
    match (code, ty.kind) {
        (Code::G, _) if ty.is_logical() => Code::L,
        (Code::G, Kind::Integer(_)) => Code::I,
        _ => code,
    }
}

#[cold]
pub(super) fn mismatch(code: Code, item: &str) -> Error {
    let code = format!("{code:?}").to_uppercase();
    Condition::Mismatch.because(format!("{code} cannot edit {item} item"))
}

/// The integer that I edits an item of `kind` as.
#[inline]
pub(super) fn as_integer(context: Context, kind: Kind) -> Result<IntegerFormat> {
    let lenient = context.rules.records.ignores_types;
    match (kind, kind.size(), context.machine.byte_bits()) {
        (Kind::Integer(format), ..) => Ok(format),
        (_, 4, 9) if lenient => Ok(IntegerFormat::Bits36),
        (_, 4.., 8) if lenient => Ok(IntegerFormat::Bits32),
        _ => Err(mismatch(Code::I, "a real")),
    }
}

/// The real that F, E and D edit an item of `kind` as.
#[inline]
pub(super) fn as_real(context: Context, kind: Kind, code: Code) -> Result<RealFormat> {
    match kind {
        Kind::Real(format) => Ok(format),
        _ if context.rules.records.ignores_types && kind.size() >= 4 => Ok(match context.machine {
            Machine::Native => RealFormat::Ieee32,
            Machine::Ibm360 | Machine::Os3 => RealFormat::IbmShort,
            Machine::Vax | Machine::VaxG => RealFormat::VaxF,
            Machine::Multics => RealFormat::HoneywellSingle,
        }),
        _ => Err(mismatch(code, "an integer or logical")),
    }
}

/// The storage of a `from` taken for a `to`. Both start at the same address.
#[inline]
pub(super) fn reinterpret(machine: Machine, from: Kind, parts: Parts, to: Kind) -> Parts {
    if from == to {
        return parts;
    }
    let bits = bits_of(machine, from, parts);
    let width = |kind: Kind| machine.byte_bits() * kind.size() as u32;
    let aligned = match machine.is_big_endian() {
        true => bits << (128 - width(from)) >> (128 - width(to)),
        false => bits,
    };
    from_bits(machine, to, aligned)
}
