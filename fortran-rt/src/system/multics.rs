//! Stand-ins for Multics's `ioa_` and `com_err_`, which edit their arguments by a control string.

use super::System;
use super::environment::trimmed;
use crate::error::{Result, fault};
use crate::machine::Machine;
use crate::number::{Integer, Kind, Number, Parts};
use crate::storage::Text;

/// An argument that comes with its type, as one passed by descriptor does.
#[derive(Clone, Debug)]
pub struct Described(Value);

#[derive(Clone, Debug)]
enum Value {
    Text(String),
    Integer(i64, Kind, Parts),
    Real(f64),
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
    pub fn real(value: impl Number) -> Self {
        Self(Value::Real(value.to()))
    }

    fn number(&self) -> Option<f64> {
        match self.0 {
            Value::Text(_) => None,
            Value::Integer(value, ..) => Some(value as f64),
            Value::Real(value) => Some(value),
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
            ('w', Value::Integer(_, _, [bits, _])) => format!("{bits:012o}"),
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

/// Splits a count of up to three digits from the start of `text`.
fn count(text: &str) -> (Option<usize>, &str) {
    let digits = text.bytes().take(3).take_while(u8::is_ascii_digit).count();
    (text[..digits].parse().ok(), &text[digits..])
}

/// Carries out a control string. It gives `None` for a code that is not known or has no argument.
fn edit(control: &str, arguments: &[Described], machine: Machine) -> Option<String> {
    let mut arguments = arguments.iter();
    let mut line = String::new();
    let mut rest = control;
    while let Some((literal, after)) = rest.split_once('^') {
        line += literal;
        let (width, after) = count(after);
        let (places, after) = after.strip_prefix('.').map_or((None, after), count);
        let code = after.chars().next()?;
        rest = &after[code.len_utf8()..];
        let repeated = |text: &str| text.repeat(width.unwrap_or(1));
        line += &match code {
            '/' => repeated("\n"),
            '-' => repeated("\t"),
            '|' => repeated("\x0C"),
            'x' => repeated(" "),
            '^' => repeated("^"),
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
    /// The codes are `^a ^d ^i ^o ^w ^f ^e ^x ^/ ^- ^| ^^`, with widths and counts.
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
        code: impl Integer,
        caller: impl Text,
        control: impl Text,
        arguments: &[Described],
    ) -> Result<()> {
        let status = match code.to_i64() {
            0 => String::new(),
            code => format!("Status code {code}. "),
        };
        let detail = self.edited(control, arguments)?;
        self.io
            .message(format!("{}: {status}{detail}", trimmed(caller)));
        Ok(())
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
}
