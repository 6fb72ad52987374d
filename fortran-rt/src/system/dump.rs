//! DUMP and PDUMP of IBM System/360 and OS/3. Neither manual gives a layout.

use super::System;
use crate::error::{Result, fault};
use crate::io::Output;
use crate::machine::Machine;
use crate::number::{IntegerFormat, Kind, RealFormat, decimal};

const BYTES_IN_A_LINE: usize = 32;

/// What a format code takes storage for.
#[derive(Clone, Copy)]
enum Interpretation {
    Hexadecimal,
    Logical,
    Integer(IntegerFormat),
    Real(RealFormat),
    Complex(RealFormat),
    Text,
}

/// The meaning of a format code, and the bytes in each of its values.
fn interpretation(code: i32, machine: Machine) -> Option<(Interpretation, usize)> {
    let (single, double) = match machine {
        Machine::Native => (RealFormat::Ieee32, RealFormat::Ieee64),
        Machine::Ibm360 | Machine::Os3 => (RealFormat::IbmShort, RealFormat::IbmLong),
        Machine::Vax => (RealFormat::VaxF, RealFormat::VaxD),
        Machine::VaxG => (RealFormat::VaxF, RealFormat::VaxG),
        Machine::Multics => return None,
    };
    Some(match code {
        0 => (Interpretation::Hexadecimal, 4),
        1 => (Interpretation::Logical, 1),
        2 => (Interpretation::Logical, 4),
        3 => (Interpretation::Integer(IntegerFormat::Bits16), 2),
        4 => (Interpretation::Integer(IntegerFormat::Bits32), 4),
        5 => (Interpretation::Real(single), 4),
        6 => (Interpretation::Real(double), 8),
        7 => (Interpretation::Complex(single), 8),
        8 => (Interpretation::Complex(double), 16),
        9 => (Interpretation::Text, 4),
        _ => return None,
    })
}

impl Interpretation {
    fn show(self, machine: Machine, bytes: &[u8]) -> String {
        let load = |kind| machine.load(kind, |at| bytes.get(at).copied().unwrap_or(0).into());
        match self {
            Self::Hexadecimal => bytes
                .iter()
                .fold(" ".into(), |shown, byte| format!("{shown}{byte:02X}")),
            Self::Logical if bytes.len() == 1 => if bytes[0] == 0 { " F" } else { " T" }.into(),
            Self::Logical => if load(Kind::Logical)[0] == 0 {
                " F"
            } else {
                " T"
            }
            .into(),
            Self::Integer(format) => format!(" {}", format.value(load(Kind::Integer(format))[0])),
            Self::Real(format) => {
                format!(
                    " {}",
                    decimal::shortest(format, load(Kind::Real(format))[0])
                )
            }
            Self::Complex(format) => {
                let [re, im] = load(Kind::Complex(format)).map(|it| decimal::shortest(format, it));
                format!(" ({re},{im})")
            }
            Self::Text => {
                let characters = bytes.iter().map(|code| machine.character_of(*code) as char);
                characters
                    .map(|it| if matches!(it, ' '..='~') { it } else { '.' })
                    .collect()
            }
        }
    }
}

impl System<'_> {
    /// PDUMP: shows on standard error the values of `storage` that start from one byte offset of
    /// `limits` to the other, as the format `code` takes them.
    #[track_caller]
    pub fn dump(
        self,
        name: &str,
        storage: impl Output,
        limits: (i32, i32),
        code: i32,
    ) -> Result<()> {
        let machine = self.io.machine();
        let Some((interpretation, size)) = interpretation(code, machine) else {
            return Err(fault("this machine has no such format code for a dump"));
        };
        let [one, other] = [limits.0, limits.1].map(|limit| limit.max(0) as usize);
        let first = one.min(other);
        let end = first + (one.abs_diff(other) / size + 1) * size;
        let bytes = self.bytes_of(storage, end)?;
        let shown = bytes.get(first..end.min(bytes.len())).unwrap_or_default();
        let gap = if matches!(interpretation, Interpretation::Text) {
            " "
        } else {
            ""
        };
        for (line, offset) in shown
            .chunks(BYTES_IN_A_LINE)
            .zip((first..).step_by(BYTES_IN_A_LINE))
        {
            let values = line
                .chunks(size)
                .map(|value| interpretation.show(machine, value));
            let values: String = values.collect();
            self.io
                .message(format!("{name}+{offset}:{gap}{values}").as_str());
        }
        Ok(())
    }
}
