//! NAMELIST output, in each library's layout.

use super::list_write::{quote, spell, squeeze};
use super::{Ending, Medium};
use crate::error::Result;
use crate::format::write::fill;
use crate::io::Namelist;
use crate::io::list::{Entry, Items, Output, OutputList};
use crate::io::rules::ListStyle;
use crate::number::Kind;

pub(crate) fn write(mut medium: Medium<'_>, group: Namelist<dyn Output + '_>) -> Result<()> {
    let mut members = Vec::new();
    for mut member in group.members {
        let mut values = Items::new();
        OutputList::send(&mut *member.items, &mut values)?;
        members.push((member.name, values));
    }
    write_values(&mut medium, group.name, &members)
}

/// The names and values of a group.
type Members<'a> = &'a [(&'static str, Items)];

pub(super) fn write_values(
    medium: &mut Medium<'_>,
    group: &str,
    members: Members<'_>,
) -> Result<()> {
    medium.buffers.record.clear();
    match medium.context.rules.lists.style {
        ListStyle::Gfortran => medium.gfortran_group(group, members),
        ListStyle::Ibm | ListStyle::Os3 => medium.card_group(group, members),
        ListStyle::Vax => medium.vax_group(group, members),
        ListStyle::Multics66 => medium.multics_group(group, members, false),
        ListStyle::Multics77 => medium.multics_group(group, members, true),
    }
}

impl Medium<'_> {
    fn append(&mut self, pieces: &[&str]) {
        for piece in pieces {
            self.buffers.record.extend(piece.bytes());
        }
    }

    /// Ends the record, and starts the next with `pieces`.
    fn new_line(&mut self, pieces: &[&str]) -> Result<()> {
        self.write_record(Ending::Closed)?;
        self.append(pieces);
        Ok(())
    }

    /// Puts a value in the field buffer.
    fn spell_entry(&mut self, entry: &Entry, delimiter: u8) -> Result<()> {
        let field = &mut self.buffers.field;
        field.clear();
        match entry {
            Entry::Number(ty, parts) => spell(field, self.context, *ty, *parts)?,
            Entry::Text(text) => quote(field, text, delimiter),
            Entry::FormatValues(_) | Entry::Fault(_) => {}
        }
        Ok(())
    }

    fn gfortran_group(&mut self, group: &str, members: Members<'_>) -> Result<()> {
        let margin = if self.attributes.loses_column_one {
            " "
        } else {
            ""
        };
        self.append(&[margin, "&", &group.to_uppercase()]);
        for (name, values) in members {
            self.new_line(&[" ", &name.to_uppercase(), "="])?;
            for (index, run) in values.entries.chunk_by(Entry::eq).enumerate() {
                self.spell_entry(&run[0], self.attributes.delimiter.unwrap_or(b'"'))?;
                if run.len() > 1 {
                    self.append(&[&format!(" {}*", run.len())]);
                }
                if let Entry::Number(ty, _) = run[0] {
                    let field = &mut self.buffers.field;
                    let width = field.len();
                    if run.len() > 1 || !matches!(ty.kind, Kind::Real(_)) {
                        squeeze(field, 0);
                    }
                    if !matches!(ty.kind, Kind::Complex(_)) {
                        fill(field, b' ', width - field.len());
                    }
                }
                self.append_wrapped(false)?;
                self.append(&[","]);
                if index % 6 == 4 {
                    self.new_line(&[" "])?;
                }
            }
        }
        self.new_line(&[" /"])?;
        self.write_record(Ending::Closed)
    }

    fn card_group(&mut self, group: &str, members: Members<'_>) -> Result<()> {
        self.append(&[" &", group]);
        self.new_line(&[" "])?;
        for (name, values) in members {
            for (index, entry) in values.entries.iter().enumerate() {
                self.spell_entry(entry, b'\'')?;
                if index == 0 {
                    self.buffers.field.splice(..0, name.bytes().chain([b'=']));
                }
                self.buffers.field.push(b',');
                self.append_wrapped(true)?;
            }
        }
        self.new_line(&[" &END"])?;
        self.write_record(Ending::Closed)
    }

    fn vax_group(&mut self, group: &str, members: Members<'_>) -> Result<()> {
        self.append(&[" $", group]);
        for (place, (name, values)) in members.iter().enumerate() {
            self.new_line(&[&format!(" {name:7} = ")])?;
            let mut runs = values.entries.chunk_by(Entry::eq).peekable();
            while let Some(run) = runs.next() {
                self.spell_entry(&run[0], b'\'')?;
                let field = &mut self.buffers.field;
                if run.len() > 1 {
                    if matches!(run[0], Entry::Number(..)) {
                        squeeze(field, 0);
                    }
                    field.splice(..0, format!(" {}*", run.len()).bytes());
                }
                if runs.peek().is_some() || place + 1 < members.len() {
                    field.push(b',');
                }
                self.append_wrapped(true)?;
            }
        }
        self.new_line(&[" $END"])?;
        self.write_record(Ending::Closed)
    }

    fn multics_group(&mut self, group: &str, members: Members<'_>, ansi77: bool) -> Result<()> {
        let printer = self.attributes.printer;
        let separator = [
            if printer { " " } else { "," },
            if ansi77 { " " } else { "" },
        ];
        self.append(&if printer {
            ["", "", " "]
        } else {
            ["$", group, " "]
        });
        for (place, (name, values)) in members.iter().enumerate() {
            for (index, entry) in values.entries.iter().enumerate() {
                if place + index > 0 {
                    self.append(&separator);
                }
                if index == 0 {
                    self.append(&[name, " = "]);
                }
                match entry {
                    Entry::Text(text) if ansi77 => {
                        self.spell_entry(&Entry::Text(text.trim_ascii_end().to_vec()), b'\'')?;
                    }
                    _ => self.spell_entry(entry, 0)?,
                }
                self.append_wrapped(false)?;
            }
        }
        self.append(&[if printer { "" } else { "$" }]);
        self.write_record(Ending::Closed)
    }
}
