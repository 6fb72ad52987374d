//! Stand-ins for Multics's `clock_`, and for `ioa_` and `com_err_`, which obey a control string.

use std::slice::Iter;
use std::time::{SystemTime, UNIX_EPOCH};

use super::System;
use super::environment::trimmed;
use crate::error::{Result, fault};
use crate::machine::Machine;
use crate::number::{Integer, Kind, Number, Parts, Scalar};
use crate::storage::Text;

/// An argument that comes with its type, as one passed by descriptor does.
#[derive(Clone, Debug)]
pub struct Described(Value);

#[derive(Clone, Debug)]
enum Value {
    Text(String),
    Integer(i64, Kind, Parts),
    /// With whether it is of double precision.
    Real(f64, bool),
    Logical(bool),
}

impl Described {
    /// A character string.
    pub fn text(text: impl Text) -> Self {
        Self(Value::Text(trimmed(text)))
    }

    /// An integer.
    pub fn integer<I: Integer>(value: I) -> Self {
        Self(Value::Integer(value.to_i64(), I::KIND, value.to_parts()))
    }

    /// A real number.
    pub fn real<N: Number>(value: N) -> Self {
        Self(Value::Real(value.to(), N::KIND.size() > size_of::<f32>()))
    }

    /// A truth value.
    pub fn logical(value: bool) -> Self {
        Self(Value::Logical(value))
    }

    fn number(&self) -> Option<f64> {
        match self.0 {
            Value::Text(_) | Value::Logical(_) => None,
            Value::Integer(value, ..) => Some(value as f64),
            Value::Real(value, _) => Some(value),
        }
    }

    /// The text for the control code `code`, if the argument suits it.
    fn edit(&self, code: char, places: Option<usize>, machine: Machine) -> Option<String> {
        Some(match (code, &self.0) {
            ('a', Value::Text(text)) => text.clone(),
            ('a', Value::Integer(_, kind, parts)) => {
                let mut text = vec![0; kind.size()];
                machine.store(*kind, *parts, |i, code| {
                    text[i] = machine.character_of(code as u8);
                });
                trimmed(text)
            }
            ('d' | 'i', _) => (self.number()? as i64).to_string(),
            ('o', Value::Integer(value, ..)) => {
                let sign = if *value < 0 { "-" } else { "" };
                format!("{sign}{:o}", value.unsigned_abs())
            }
            ('w', Value::Integer(value, ..)) => {
                let bits = machine.byte_bits() * i32::KIND.size() as u32;
                format!("{:012o}", value & ((1 << bits) - 1))
            }
            ('b', Value::Logical(value)) => u8::from(*value).to_string(),
            ('f', Value::Real(value, true)) if places.is_none() => value.to_string(),
            ('e', Value::Real(value, true)) if places.is_none() => format!("{value:e}"),
            ('f', _) => match places {
                Some(places) => format!("{:.places$}", self.number()?),
                None => (self.number()? as f32).to_string(),
            },
            ('e', _) => match places {
                Some(places) => format!("{:.places$e}", self.number()?),
                None => format!("{:e}", self.number()? as f32),
            },
            _ => return None,
        })
    }
}

/// Splits a count from the start of `text`: up to three digits, or `v` for the next argument.
fn count<'t>(
    text: &'t str,
    arguments: &mut Iter<'_, Described>,
) -> Option<(Option<usize>, &'t str)> {
    if let Some(rest) = text.strip_prefix('v') {
        let count = arguments.next()?.number()?.clamp(0.0, 999.0);
        return Some((Some(count as usize), rest));
    }
    let digits = text.bytes().take(3).take_while(u8::is_ascii_digit).count();
    Some((text[..digits].parse().ok(), &text[digits..]))
}

/// The first word of a number. Old programs hold a status code in the start of a double.
fn first_word<N: Number>(number: N, machine: Machine) -> i64 {
    if matches!(N::KIND, Kind::Integer(_)) {
        return number.to();
    }
    let mut bytes = vec![0; N::KIND.size()];
    machine.store(N::KIND, number.to_parts(), |i, code| bytes[i] = code);
    machine.load(i32::KIND, |i| bytes[i])[0] as i64
}

/// Carries out a control string. It gives `None` for a code that is not known or has no argument.
fn edit(control: &str, arguments: &[Described], machine: Machine) -> Option<String> {
    let mut arguments = arguments.iter();
    let mut line = String::new();
    let mut rest = control;
    while let Some((literal, after)) = rest.split_once('^') {
        line += literal;
        let (width, after) = count(after, &mut arguments)?;
        let (places, after) = match after.strip_prefix('.') {
            Some(after) => count(after, &mut arguments)?,
            None => (None, after),
        };
        let code = after.chars().next()?;
        rest = &after[code.len_utf8()..];
        let repeated = |text: &str| text.repeat(width.unwrap_or(1));
        line += &match code {
            '/' => repeated("\n"),
            '-' => repeated("\t"),
            '|' => repeated("\x0C"),
            'x' => repeated(" "),
            '^' => repeated("^"),
            't' => {
                let used = line.chars().rev().take_while(|it| *it != '\n').count();
                " ".repeat(width?.saturating_sub(used + 1).max(usize::from(used > 0)))
            }
            's' => {
                for _ in 0..width.unwrap_or(1) {
                    arguments.next()?;
                }
                String::new()
            }
            _ => {
                let field = arguments.next()?.edit(code, places, machine)?;
                let width = width.unwrap_or(0);
                match code {
                    'a' => format!("{field:<width$}"),
                    _ => format!("{field:>width$}"),
                }
            }
        };
    }
    Some(line + rest)
}

impl System<'_> {
    /// `ioa_`: writes a line at the terminal.
    ///
    /// The codes are `^a ^b ^d ^i ^o ^w ^f ^e ^s ^t ^x ^/ ^- ^| ^^`, with widths and counts,
    /// which `v` takes from an argument.
    #[track_caller]
    pub fn ioa(self, control: impl Text, arguments: &[Described]) -> Result<()> {
        let line = self.edited(control, arguments)? + "\n";
        self.io.show(line.as_bytes())
    }

    /// `ioa_$nnl`: as [`ioa`](Self::ioa), but leaves the line open.
    #[track_caller]
    pub fn ioa_nnl(self, control: impl Text, arguments: &[Described]) -> Result<()> {
        let line = self.edited(control, arguments)?;
        self.io.show(line.as_bytes())
    }

    /// `com_err_`: reports a status code on standard error, with the name of the caller.
    #[track_caller]
    pub fn com_err(
        self,
        code: impl Number,
        caller: impl Text,
        control: impl Text,
        arguments: &[Described],
    ) -> Result<()> {
        let status = match first_word(code, self.io.machine()) {
            0 => String::new(),
            code => format!("Status code {code}. "),
        };
        let detail = self.edited(control, arguments)?;
        self.io
            .message(format!("{}: {status}{detail}", trimmed(caller)));
        Ok(())
    }

    /// `clock_`: the low 31 bits of the time in microseconds, as programs take it for a seed.
    pub fn clock(self) -> i32 {
        let elapsed = SystemTime::now().duration_since(UNIX_EPOCH);
        elapsed.unwrap_or_default().as_micros() as i32 & i32::MAX
    }

    #[track_caller]
    fn edited(&self, control: impl Text, arguments: &[Described]) -> Result<String> {
        let control = trimmed(control);
        match edit(&control, arguments, self.io.machine()) {
            Some(line) => Ok(line),
            None => Err(fault(&format!(
                "the control string \"{control}\" has an unsupported code, or does not fit its arguments"
            ))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_take_widths_and_counts() {
        let arguments = [
            Described::text("pi  "),
            Described::real(3.25),
            Described::integer(-8),
        ];
        let edited = |control| edit(control, &arguments, Machine::Native);
        assert_eq!(edited("^3a=^6.2f^2x^o^/^^").unwrap(), "pi =  3.25  -10\n^");
        assert_eq!(edited("^d"), None);
    }

    #[test]
    fn arguments_give_counts_or_are_skipped() {
        let arguments = [4, 7, 8].map(Described::integer);
        let edited = edit("^vd^s^8t|", &arguments, Machine::Native);
        assert_eq!(edited.unwrap(), "   7   |");
    }

    #[test]
    fn a_status_is_the_first_word_of_a_double() {
        assert_eq!(first_word(f64::from_bits(9 << 32 | 5), Machine::Native), 5);
    }
}
