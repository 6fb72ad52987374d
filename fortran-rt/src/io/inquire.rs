//! INQUIRE.

use std::path::{Path, PathBuf};

use super::Io;
use super::keyword::{file_name, trimmed};
use super::list::{Input, InputList, ItemType, Items, Output, Source};
use super::rules::Context;
use super::unit::{Access, Carriage, Connection, Device, Located, RecordType, Standard, same_file};
use crate::error::Result;
use crate::format::read;
use crate::number::{Integer, Kind, Parts};
use crate::storage::Text;

/// The specifiers of an INQUIRE statement. Each answer goes into one input item.
pub struct Inquire<'a> {
    subject: Subject,
    default_file: Option<String>,
    questions: Vec<(Question, Box<dyn Input + 'a>)>,
}

enum Subject {
    Unit(i64),
    File(Items),
}

macro_rules! questions {
    ($($name:ident: $question:ident $spelling:literal,)*) => {
        #[derive(Clone, Copy)]
        enum Question {
            $($question,)*
        }

        impl<'a> Inquire<'a> {$(
            #[doc = concat!("`", $spelling, "=`")]
            pub fn $name(mut self, answer: impl Input + 'a) -> Self {
                self.questions.push((Question::$question, Box::new(answer)));
                self
            }
        )*}
    };
}

questions! {
    exist: Exist "EXIST",
    opened: Opened "OPENED",
    number: Number "NUMBER",
    named: Named "NAMED",
    name: Name "NAME",
    access: Access "ACCESS",
    sequential: Sequential "SEQUENTIAL",
    direct: Direct "DIRECT",
    keyed: Keyed "KEYED",
    form: Form "FORM",
    formatted: Formatted "FORMATTED",
    unformatted: Unformatted "UNFORMATTED",
    recl: Recl "RECL",
    next_record: NextRecord "NEXTREC",
    blank: Blank "BLANK",
    position: Position "POSITION",
    action: Action "ACTION",
    read: Read "READ",
    write: Write "WRITE",
    read_write: ReadWrite "READWRITE",
    delim: Delim "DELIM",
    pad: Pad "PAD",
    carriage_control: CarriageControl "CARRIAGECONTROL",
    organization: Organization "ORGANIZATION",
    record_type: RecordType "RECORDTYPE",
}

impl Inquire<'_> {
    fn about(subject: Subject) -> Self {
        Self {
            subject,
            default_file: None,
            questions: Vec::new(),
        }
    }

    /// `UNIT=`
    pub fn unit(unit: impl Integer) -> Self {
        Self::about(Subject::Unit(unit.to_i64()))
    }

    /// `FILE=`
    pub fn file(name: impl Text) -> Self {
        Self::file_stored(name.to_text())
    }

    /// `FILE=`, with the name in numbers. A zero byte ends it.
    pub fn file_stored(name: impl Output) -> Self {
        Self::about(Subject::File(Items::of(name)))
    }

    /// `DEFAULTFILE=`
    pub fn default_file(mut self, name: impl Text) -> Self {
        self.default_file = Some(trimmed(&name.to_text()));
        self
    }
}

pub(super) enum Answer {
    Truth(bool),
    Number(i64),
    Text(String),
    Undefined,
}

impl From<&str> for Answer {
    fn from(word: &str) -> Self {
        Self::Text(word.to_owned())
    }
}

impl Source for (Answer, Context) {
    fn number(&mut self, ty: ItemType, parts: &mut Parts) -> Result<()> {
        match (&self.0, ty.kind) {
            (Answer::Truth(value), _) => *parts = ty.truth_value(self.1, *value),
            (Answer::Number(value), Kind::Integer(format)) => parts[0] = format.bits_of(*value),
            (Answer::Text(text), _) => {
                let (first, rest) = text
                    .as_bytes()
                    .split_at(text.len().min(ty.size(self.1.machine)));
                *parts = ty.holding(self.1.machine, first);
                self.0 = Answer::Text(String::from_utf8_lossy(rest).into_owned());
            }
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self, item: &mut [u8]) -> Result<()> {
        if let Answer::Text(text) = &self.0 {
            read::text(&text.as_bytes()[..text.len().min(item.len())], 0, item);
        }
        Ok(())
    }
}

/// What is known of the unit or file asked about.
struct Facts<'a> {
    exists: bool,
    name: Option<(String, PathBuf)>,
    connection: Option<&'a mut Connection>,
}

impl Io {
    /// `INQUIRE`
    #[track_caller]
    pub fn inquire(&mut self, specifiers: Inquire<'_>) -> Result<()> {
        let context = self.context();
        let result = self.answer_all(specifiers, context);
        self.conclude(result, None, String::new(), context)
    }

    fn answer_all(&mut self, specifiers: Inquire<'_>, context: Context) -> Result<()> {
        let units = &mut self.units;
        let (exists, name, index) = match &specifiers.subject {
            Subject::Unit(number @ 0..=0x7FFF_FFFF) => (
                true,
                None,
                units.existing(units.resolve(*number as i32)?, context)?,
            ),
            Subject::Unit(_) => (false, None, None),
            Subject::File(name) => {
                let (name, defaults) =
                    (file_name(name, context.machine)?, &specifiers.default_file);
                match units.locate(0, Some(&name), defaults.as_deref(), context) {
                    _ if name.is_empty() && defaults.is_none() => (false, None, None),
                    Located::File(name, path) => {
                        let is_open = |open: &Connection| {
                            open.path
                                .as_ref()
                                .is_some_and(|open| same_file(open, &path))
                        };
                        let index = units.connections.iter().position(is_open);
                        (path.exists(), Some((name, path)), index)
                    }
                    Located::Standard(_) | Located::Null => (true, None, None),
                }
            }
        };
        let connection = index.map(|index| &mut units.connections[index]);
        let name = name.or_else(|| name_of(connection.as_deref()?));
        let mut facts = Facts {
            exists,
            name,
            connection,
        };
        for (question, mut item) in specifiers.questions {
            InputList::receive(&mut *item, &mut (facts.answer(question, context), context))?;
        }
        Ok(())
    }
}

fn name_of(connection: &Connection) -> Option<(String, PathBuf)> {
    let name = match connection.device {
        Device::Console(Standard::Input | Standard::Reread) => "stdin",
        Device::Console(Standard::Diagnostics) => "stderr",
        Device::Console(_) => "stdout",
        _ => return connection.name.clone().zip(connection.path.clone()),
    };
    Some((name.to_owned(), Path::new("/dev").join(name)))
}

impl Facts<'_> {
    fn answer(&mut self, question: Question, context: Context) -> Answer {
        use Question as Q;
        let files = &context.rules.files;
        match (question, &mut self.connection) {
            (Q::Exist, _) => Answer::Truth(self.exists),
            (Q::Opened, connection) => Answer::Truth(connection.is_some()),
            (Q::Named, _) => Answer::Truth(self.name.is_some()),
            (Q::Name, _) => match &self.name {
                Some((name, path)) => match std::path::absolute(path) {
                    Ok(full) if files.inquire_gives_full_name => (*full.to_string_lossy()).into(),
                    _ => name.as_str().into(),
                },
                None => Answer::Undefined,
            },
            (_, Some(connection)) => about_connection(connection, question, context),
            (Q::Number, None) => Answer::Number(-1),
            (Q::Recl, None) => Answer::Number(files.default_recl[2]),
            (Q::NextRecord, None) => Answer::Number(0),
            (
                Q::Access | Q::Form | Q::Blank | Q::Position | Q::Action | Q::Delim | Q::Pad,
                None,
            ) => files.undefined.into(),
            (_, None) => "UNKNOWN".into(),
        }
    }
}

fn about_connection(connection: &mut Connection, question: Question, context: Context) -> Answer {
    use Question as Q;
    let files = &context.rules.files;
    let yes = |truth| if truth { "YES" } else { "NO" };
    let formatted = connection.formatted.unwrap_or(true);
    let organization = match &connection.device {
        Device::Direct(file) if file.is_sparse() => "RELATIVE",
        #[cfg(feature = "indexed")]
        Device::Indexed(_) => "INDEXED",
        _ => "SEQUENTIAL",
    };
    Answer::from(match question {
        Q::Exist | Q::Opened | Q::Named | Q::Name => return Answer::Undefined,
        Q::Number => return Answer::Number(connection.number.into()),
        Q::Recl => {
            let unit = if formatted {
                1
            } else {
                files.recl_unit * context.octets()
            };
            let length = connection.length.map(|length| (length / unit) as i64);
            return Answer::Number(length.unwrap_or(files.default_recl[usize::from(!formatted)]));
        }
        Q::NextRecord => match &connection.device {
            Device::Direct(file) if connection.access == Access::Direct => {
                return Answer::Number(file.next);
            }
            _ => return Answer::Number(0),
        },
        Q::Access => match connection.access {
            Access::Sequential => "SEQUENTIAL",
            Access::Direct => "DIRECT",
            Access::Keyed => "KEYED",
        },
        Q::Sequential => yes(connection.access == Access::Sequential || files.sequential_on_direct),
        Q::Direct => yes(matches!(connection.device, Device::Direct(_))),
        Q::Keyed => yes(organization == "INDEXED"),
        Q::Organization => organization,
        Q::Form if formatted => "FORMATTED",
        Q::Form => "UNFORMATTED",
        Q::Formatted => yes(formatted),
        Q::Unformatted => yes(!formatted),
        Q::Blank | Q::Delim | Q::Pad if !formatted => files.undefined,
        Q::Blank => match connection
            .blank_zero
            .unwrap_or(context.rules.records.blank_zero_unopened)
        {
            true => "ZERO",
            false => "NULL",
        },
        Q::Delim => match connection.delimiter {
            Some(b'\'') => "APOSTROPHE",
            Some(b'"') => "QUOTE",
            _ => "NONE",
        },
        Q::Pad => yes(connection.pad),
        Q::Position => match &mut connection.device {
            Device::Sequential(file) if file.stream.position() == 0 => "REWIND",
            Device::Sequential(file) => match file.stream.length() {
                Ok(length) if length == file.stream.position() => "APPEND",
                _ => "ASIS",
            },
            Device::Console(_) | Device::Null => "ASIS",
            _ => files.undefined,
        },
        Q::Action => match (connection.readable, connection.writable) {
            (true, true) => "READWRITE",
            (true, false) => "READ",
            (false, _) => "WRITE",
        },
        Q::Read => yes(connection.readable),
        Q::Write => yes(connection.writable),
        Q::ReadWrite => yes(connection.readable && connection.writable),
        Q::CarriageControl => match connection.manners.carriage {
            Carriage::Fortran => "FORTRAN",
            Carriage::List => "LIST",
            Carriage::None => "NONE",
        },
        Q::RecordType => {
            let named = RecordType::NAMES
                .iter()
                .find(|(_, ty)| *ty == connection.record_type);
            named.map_or("UNKNOWN", |(name, _)| name)
        }
    })
}
