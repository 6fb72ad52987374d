//! The data transfer statements: READ, WRITE, PRINT and REWRITE on external units.
//!
//! Each public method only erases its arguments' types, so that a statement compiles to one call.

use super::edit::{self, Editor, Medium};
use super::list::{Input, Output, characters_of, measure, store_characters};
use super::rules::Context;
use super::specifier::{Form, Number, Selection};
use super::unit::{Channel, Device, Direction, Usage};
use super::{Condition, Format, Io, Namelist, Terminal, Unit};
use crate::error::{Error, Result};
use crate::format::{Cache, Malformed};

/// How much of a stored format is looked at first. It may be the start of a vast array.
const USUAL_FORMAT: usize = 160;

/// What a statement transfers.
pub(super) enum Transfer<'a, 'f, 'g> {
    Write(Format<'f>, &'a mut dyn Output),
    Read(Format<'f>, &'a mut dyn Input),
    WriteGroup(Namelist<dyn Output + 'g>),
    ReadGroup(Namelist<dyn Input + 'g>),
}

/// Parsed formats, and the text of the last one that was stored in a variable.
#[derive(Default)]
pub(super) struct Formats {
    cache: Cache,
    text: Vec<u8>,
}

impl Io {
    /// `WRITE (unit, format) items`
    #[track_caller]
    pub fn write<'f>(
        &mut self,
        unit: impl Into<Unit>,
        format: impl Into<Format<'f>>,
        mut items: impl Output,
    ) -> Result<()> {
        self.external(
            unit.into(),
            Direction::Write,
            Transfer::Write(format.into(), &mut items),
        )
    }

    /// `READ (unit, format) items`
    #[track_caller]
    pub fn read<'f>(
        &mut self,
        unit: impl Into<Unit>,
        format: impl Into<Format<'f>>,
        mut items: impl Input,
    ) -> Result<()> {
        self.external(
            unit.into(),
            Direction::Read,
            Transfer::Read(format.into(), &mut items),
        )
    }

    /// `PRINT format, items`
    #[track_caller]
    pub fn print<'f>(
        &mut self,
        format: impl Into<Format<'f>>,
        mut items: impl Output,
    ) -> Result<()> {
        self.external(
            Terminal.into(),
            Direction::Write,
            Transfer::Write(format.into(), &mut items),
        )
    }

    /// `REWRITE (unit, format) items`: replaces the record just read.
    #[track_caller]
    pub fn rewrite<'f>(
        &mut self,
        unit: impl Into<Unit>,
        format: impl Into<Format<'f>>,
        mut items: impl Output,
    ) -> Result<()> {
        self.external(
            unit.into(),
            Direction::Rewrite,
            Transfer::Write(format.into(), &mut items),
        )
    }

    /// `WRITE (unit, group)`
    #[track_caller]
    pub fn write_namelist(
        &mut self,
        unit: impl Into<Unit>,
        group: Namelist<dyn Output + '_>,
    ) -> Result<()> {
        self.external(unit.into(), Direction::Write, Transfer::WriteGroup(group))
    }

    /// `READ (unit, group)`
    #[track_caller]
    pub fn read_namelist(
        &mut self,
        unit: impl Into<Unit>,
        group: Namelist<dyn Input + '_>,
    ) -> Result<()> {
        self.external(unit.into(), Direction::Read, Transfer::ReadGroup(group))
    }

    #[track_caller]
    fn external(
        &mut self,
        unit: Unit,
        direction: Direction,
        transfer: Transfer<'_, '_, '_>,
    ) -> Result<()> {
        let (input, output) = self.dialect.rules().units.star;
        let number = match unit.number {
            Number::Star if direction == Direction::Read => Number::Reserved(input),
            Number::Star => Number::Reserved(output),
            number => number,
        };
        self.statement(number, |io, number, context| {
            let formatted = transfer.is_formatted();
            let direct = matches!(unit.selection, Selection::Record(_));
            let usage = Usage {
                direction,
                formatted: Some(formatted),
                direct,
            };
            let index = io.units.connected(number, usage, context)?;
            let mut channel = Channel {
                connection: &mut io.units.connections[index],
                console: &mut io.units.console,
                context,
                direction,
                formatted,
                direct,
            };
            channel.begin(&unit.selection)?;
            let medium = Medium {
                attributes: channel.attributes(),
                records: &mut channel,
                buffers: &mut io.buffers,
                context,
            };
            transfer.run(medium, &mut io.formats)?;
            io.note_position(index);
            Ok(())
        })
    }

    /// Makes the number of a file's next record the value of its associated variable.
    pub(super) fn note_position(&mut self, index: usize) {
        let connection = &self.units.connections[index];
        if let (Some(tag), Device::Direct(file)) = (connection.associate, &connection.device) {
            self.units.associated.retain(|&(other, _)| other != tag);
            self.units.associated.push((tag, file.next));
        }
    }
}

impl Transfer<'_, '_, '_> {
    pub fn is_formatted(&self) -> bool {
        use Transfer::{Read, Write};
        !matches!(
            self,
            Write(Format(Form::Unformatted), _) | Read(Format(Form::Unformatted), _)
        )
    }

    pub fn run(self, medium: Medium<'_>, formats: &mut Formats) -> Result<()> {
        let context = medium.context;
        match self {
            Self::Write(Format(mut form), items) => {
                medium.write(formats.editor(&mut form, context)?.0, items)
            }
            Self::Read(Format(mut form), items) => {
                let (editor, text) = formats.editor(&mut form, context)?;
                let Form::Changeable(holder) = &mut form else {
                    return medium.read(editor, items, None);
                };
                let result = medium.read(editor, items, Some(text));
                store_characters(&mut **holder, context.machine, text).and(result)
            }
            Self::WriteGroup(group) => edit::write_namelist(medium, group),
            Self::ReadGroup(group) => edit::read_namelist(medium, group),
        }
    }
}

impl Formats {
    /// The editor for `form`, and its text if that came from a variable.
    fn editor(&mut self, form: &mut Form<'_>, context: Context) -> Result<(Editor<'_>, &mut [u8])> {
        let (Self { cache, text }, syntax) = (self, context.rules.syntax);
        let loaded = match form {
            Form::List => return Ok((Editor::List, text)),
            Form::Unformatted => return Ok((Editor::Unformatted, text)),
            Form::Constant(constant) => {
                return match cache.constant(constant, syntax) {
                    Ok(format) => Ok((Editor::Formatted(format), text)),
                    Err(fault) => Err(malformed(constant.as_bytes(), fault)),
                };
            }
            Form::Changeable(holder) => {
                text.clear();
                measure(&mut **holder, context.machine, usize::MAX, Some(text))?;
                cache.load(text, syntax)
            }
            Form::Stored(holder) => {
                characters_of(&mut **holder, context.machine, USUAL_FORMAT, text)?;
                match cache.load(text, syntax) {
                    Err(_) if text.len() >= USUAL_FORMAT => {
                        characters_of(&mut **holder, context.machine, usize::MAX, text)?;
                        cache.load(text, syntax)
                    }
                    loaded => loaded,
                }
            }
        };
        loaded.map_err(|fault| malformed(text, fault))?;
        Ok((Editor::Formatted(cache.latest()), text))
    }
}

#[cold]
fn malformed(text: &[u8], Malformed { offset, message }: Malformed) -> Error {
    let shown = &text[offset.saturating_sub(40)..text.len().min(offset + 20)];
    let complaint = format!("at character {}: {message}", offset + 1);
    Condition::FormatSyntax.quoting(shown.trim_ascii_end(), &complaint)
}
