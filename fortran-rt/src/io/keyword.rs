//! The character values of OPEN, CLOSE and INQUIRE specifiers, and what each asks for.

use super::Condition;
use super::file::Key;
use super::list::{Items, characters_of};
use super::unit::{Access, Carriage, Organization, RecordType, Request, Status};
use crate::error::Result;
use crate::machine::Machine;

#[derive(Clone, Copy, Debug)]
pub(super) enum Keyword {
    DefaultFile,
    Status,
    Access,
    Form,
    Blank,
    Position,
    Action,
    Delim,
    Pad,
    CarriageControl,
    RecordType,
    Organization,
    Dispose,
    Mode,
    Attach,
    IoSwitch,
}

/// The name in `items`, which ends at a zero byte or with blanks.
pub(super) fn file_name(mut items: &Items, machine: Machine) -> Result<String> {
    let mut name = Vec::new();
    characters_of(&mut items, machine, usize::MAX, &mut name)?;
    Ok(trimmed(&name))
}

pub(super) fn trimmed(text: &[u8]) -> String {
    let text = text
        .split(|&character| character == 0)
        .next()
        .unwrap_or_default();
    String::from_utf8_lossy(text.trim_ascii_end()).into_owned()
}

pub(super) fn choose<T: Copy>(value: &[u8], choices: &[(&str, T)]) -> Result<T> {
    let word = trimmed(value);
    match choices
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(word.trim_start()))
    {
        Some(&(_, choice)) => Ok(choice),
        None => {
            let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
            let complaint = format!("is not one of {}", names.join(", "));
            Err(Condition::BadSpecifier.quoting(word.as_bytes(), &complaint))
        }
    }
}

/// Whether a DISPOSE or a STATUS of CLOSE deletes the file. There are no print or batch queues.
pub(super) fn deletes(value: &[u8]) -> Result<bool> {
    let keeps = [
        "KEEP",
        "SAVE",
        "PRINT",
        "SUBMIT",
        "PRINT/DELETE",
        "SUBMIT/DELETE",
    ];
    let choices: Vec<_> = keeps
        .map(|name| (name, false))
        .into_iter()
        .chain([("DELETE", true)])
        .collect();
    choose(value, &choices)
}

pub(super) fn apply(request: &mut Request, keyword: Keyword, value: &[u8]) -> Result<()> {
    let either = |yes, no| choose(value, &[(yes, true), (no, false)]).map(Some);
    let action = |[read, write, both]: [&str; 3]| {
        let choices = [
            (read, (true, false)),
            (write, (false, true)),
            (both, (true, true)),
        ];
        choose(value, &choices).map(Some)
    };
    let appends = trimmed(value).eq_ignore_ascii_case("APPEND");
    match keyword {
        Keyword::Status | Keyword::Access | Keyword::Position if appends => request.append = true,
        Keyword::Status => {
            use Status::{New, Old, Replace, Scratch, Unknown};
            let choices = [
                ("OLD", Old),
                ("NEW", New),
                ("SCRATCH", Scratch),
                ("REPLACE", Replace),
                ("UNKNOWN", Unknown),
            ];
            request.status = choose(value, &choices)?;
        }
        Keyword::Access => {
            use Access::{Direct, Keyed, Sequential};
            request.access = choose(
                value,
                &[
                    ("SEQUENTIAL", Sequential),
                    ("DIRECT", Direct),
                    ("KEYED", Keyed),
                ],
            )?;
        }
        Keyword::Position => request.rewind = either("REWIND", "ASIS")? == Some(true),
        Keyword::Form => request.formatted = either("FORMATTED", "UNFORMATTED")?,
        Keyword::Blank => request.blank_zero = either("ZERO", "NULL")?,
        Keyword::Pad => request.pad = either("YES", "NO")?,
        Keyword::Action => request.action = action(["READ", "WRITE", "READWRITE"])?,
        Keyword::Mode => request.action = action(["IN", "OUT", "INOUT"])?,
        Keyword::Delim => {
            request.delimiter = Some(choose(
                value,
                &[("APOSTROPHE", b'\''), ("QUOTE", b'"'), ("NONE", 0)],
            )?);
        }
        Keyword::CarriageControl => {
            let choices = [
                ("FORTRAN", Carriage::Fortran),
                ("LIST", Carriage::List),
                ("NONE", Carriage::None),
            ];
            request.carriage = Some(choose(value, &choices)?);
        }
        Keyword::RecordType => request.record_type = Some(choose(value, RecordType::NAMES)?),
        Keyword::Organization => {
            use Organization::{Indexed, Relative, Sequential};
            let choices = [
                ("SEQUENTIAL", Sequential),
                ("RELATIVE", Relative),
                ("INDEXED", Indexed),
            ];
            request.organization = Some(choose(value, &choices)?);
        }
        Keyword::Dispose => request.delete_on_close = deletes(value)?,
        Keyword::DefaultFile => request.default_file = Some(trimmed(value)),
        Keyword::IoSwitch => _ = request.file.get_or_insert(trimmed(value)),
        Keyword::Attach => {
            let description = trimmed(value);
            request.file = Some(
                match description.split_whitespace().collect::<Vec<_>>()[..] {
                    ["vfile_" | "syn_", name, ..] | [name @ "discard_"] => name.to_owned(),
                    _ => {
                        return Err(Condition::BadSpecifier
                            .quoting(value, "is not vfile_, syn_ or discard_"));
                    }
                },
            );
            request.append |= description.contains(" -extend");
        }
    }
    Ok(())
}

pub(super) fn key(first: i64, last: i64, ty: &[u8], order: &[u8]) -> Result<Key> {
    let integer = choose(ty, &[("CHARACTER", false), ("INTEGER", true)])?;
    let descending = choose(order, &[("ASCENDING", false), ("DESCENDING", true)])?;
    let offset = u32::try_from(first.saturating_sub(1));
    match (
        offset,
        u8::try_from(last.saturating_sub(first).saturating_add(1)),
    ) {
        (Ok(offset), Ok(length @ 1..)) if !integer || matches!(length, 2 | 4) => Ok(Key {
            offset,
            length,
            integer,
            descending,
        }),
        _ => Err(Condition::BadKey.because(format!("bytes {first} to {last} cannot be a key"))),
    }
}
