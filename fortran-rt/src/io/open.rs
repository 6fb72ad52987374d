//! OPEN, CLOSE and DEFINE FILE.

use super::keyword::{Keyword, apply, choose, deletes, file_name, key};
use super::list::{Items, Output};
use super::rules::Context;
use super::specifier::Number;
use super::unit::{Access, Organization, RecordType, Request, Status};
use super::{Condition, Io};
use crate::error::Result;
use crate::number::Integer;
use crate::storage::Text;

/// The most bytes that RECL may ask a record of fixed length to have.
const LONGEST_FIXED_RECORD: i64 = 1 << 30;

/// The specifiers of an OPEN statement. Their values may be in either case, with trailing blanks.
///
/// ```
/// use fortran_rt::prelude::*;
///
/// let mut io = Io::default();
/// io.open(Open::unit(8).status("SCRATCH").access("DIRECT").recl(4))?;
/// io.write(Unit::record(8, 2), Unformatted, 42)?;
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Open {
    unit: i64,
    file: Option<Items>,
    keywords: Vec<(Keyword, Vec<u8>)>,
    recl: Option<i64>,
    keys: Vec<(i64, i64, Vec<u8>, Vec<u8>)>,
    request: Request,
}

macro_rules! keywords {
    ($($name:ident: $keyword:ident $spelling:literal,)*) => {$(
        #[doc = concat!("`", $spelling, "=`")]
        pub fn $name(mut self, value: impl Text) -> Self {
            self.keywords.push((Keyword::$keyword, value.to_text()));
            self
        }
    )*};
}

impl Open {
    /// `UNIT=`
    pub fn unit(unit: impl Integer) -> Self {
        let unit = unit.to_i64();
        Self {
            unit,
            ..Self::default()
        }
    }

    /// `FILE=`
    pub fn file(self, name: impl Text) -> Self {
        self.file_stored(name.to_text())
    }

    /// `FILE=`, with the name in numbers. A zero byte ends it.
    pub fn file_stored(mut self, name: impl Output) -> Self {
        self.file = Some(Items::of(name));
        self
    }

    keywords! {
        default_file: DefaultFile "DEFAULTFILE",
        status: Status "STATUS",
        access: Access "ACCESS",
        form: Form "FORM",
        blank: Blank "BLANK",
        position: Position "POSITION",
        action: Action "ACTION",
        delim: Delim "DELIM",
        pad: Pad "PAD",
        carriage_control: CarriageControl "CARRIAGECONTROL",
        record_type: RecordType "RECORDTYPE",
        organization: Organization "ORGANIZATION",
        dispose: Dispose "DISPOSE",
        mode: Mode "mode",
        attach: Attach "attach",
        io_switch: IoSwitch "ioswitch",
    }

    /// `RECL=`, in the dialect's units.
    pub fn recl(mut self, length: impl Integer) -> Self {
        self.recl = Some(length.to_i64());
        self
    }

    /// `MAXREC=`
    pub fn max_records(mut self, count: impl Integer) -> Self {
        self.request.max_records = Some(count.to_i64()).filter(|&count| count > 0);
        self
    }

    /// `READONLY`
    pub fn read_only(self) -> Self {
        self.action("READ")
    }

    /// `SHARED`, which every file is.
    pub fn shared(self) -> Self {
        self
    }

    /// `ASSOCIATEVARIABLE=`, by the tag that [`Io::associated`] is given.
    pub fn associate(mut self, tag: &'static str) -> Self {
        self.request.associate = Some(tag);
        self
    }

    /// One key of `KEY=`: its first and last byte, `CHARACTER` or `INTEGER`, and `ASCENDING` or
    /// `DESCENDING`.
    pub fn key(
        mut self,
        first: impl Integer,
        last: impl Integer,
        ty: impl Text,
        order: impl Text,
    ) -> Self {
        self.keys
            .push((first.to_i64(), last.to_i64(), ty.to_text(), order.to_text()));
        self
    }

    /// Multics' `carriage=`
    pub fn carriage(self, on: bool) -> Self {
        self.carriage_control(if on { "FORTRAN" } else { "LIST" })
    }

    /// Multics' `prompt=`
    pub fn prompt(mut self, on: bool) -> Self {
        self.request.prompt = Some(on);
        self
    }

    /// Multics' `defer=`
    pub fn defer(mut self, on: bool) -> Self {
        self.request.defer = Some(on);
        self
    }

    /// Multics' `binary stream=`
    pub fn binary_stream(mut self, on: bool) -> Self {
        self.request.binary_stream = on;
        self
    }

    fn into_request(self, number: i32, context: Context) -> Result<Request> {
        let files = &context.rules.files;
        let mut request = Request {
            number,
            data_set: 1,
            ..self.request
        };
        if let Some(name) = &self.file {
            request.file = Some(file_name(name, context.machine)?).filter(|name| !name.is_empty());
        }
        for (keyword, value) in &self.keywords {
            apply(&mut request, *keyword, value)?;
        }
        let is_sequential = request.access == Access::Sequential && !request.binary_stream;
        let formatted = *request
            .formatted
            .get_or_insert(is_sequential && files.sequential_is_formatted);
        if let Some(recl) = self.recl {
            let is_fixed = !is_sequential || request.record_type == Some(RecordType::Fixed);
            let unit = if formatted { 1 } else { files.recl_unit };
            request.length = Some(record_length(recl, unit, is_fixed)?);
        } else if request.access == Access::Direct
            && !files.sparse_direct
            && request.status != Status::Old
        {
            return Err(Condition::MissingSpecifier.because("direct access needs RECL"));
        }
        for (first, last, ty, order) in &self.keys {
            request.keys.push(key(*first, *last, ty, order)?);
        }
        Ok(request)
    }
}

fn record_length(count: i64, unit: usize, is_fixed: bool) -> Result<usize> {
    match count.saturating_mul(unit as i64) {
        length @ 1..=LONGEST_FIXED_RECORD => Ok(length as usize),
        1.. if !is_fixed => Ok(LONGEST_FIXED_RECORD as usize),
        length => Err(Condition::RecordLength.because(format!(
            "{length} is not from 1 to the limit of {LONGEST_FIXED_RECORD} bytes"
        ))),
    }
}

/// The specifiers of a CLOSE statement. Any integer converts to one.
#[derive(Clone, Debug)]
pub struct Close {
    unit: i64,
    status: Option<Vec<u8>>,
}

impl Close {
    /// `UNIT=`
    pub fn unit(unit: impl Integer) -> Self {
        Self {
            unit: unit.to_i64(),
            status: None,
        }
    }

    /// `STATUS=` or `DISPOSE=`
    pub fn status(mut self, value: impl Text) -> Self {
        self.status = Some(value.to_text());
        self
    }
}

impl<I: Integer> From<I> for Close {
    fn from(unit: I) -> Self {
        Self::unit(unit)
    }
}

impl Io {
    /// `OPEN`
    #[track_caller]
    pub fn open(&mut self, specifiers: Open) -> Result<()> {
        self.statement(Number::Given(specifiers.unit), |io, number, context| {
            io.units
                .open(specifiers.into_request(number, context)?, context)
        })
    }

    /// `CLOSE`
    #[track_caller]
    pub fn close(&mut self, specifiers: impl Into<Close>) -> Result<()> {
        self.close_unit(specifiers.into())
    }

    #[track_caller]
    fn close_unit(&mut self, Close { unit, status }: Close) -> Result<()> {
        self.statement(Number::Given(unit), |io, number, context| {
            let deletes = status.as_deref().map(deletes).transpose()?;
            io.units.definitions.remove(&number);
            let Some(index) = io.units.existing(number, context)? else {
                return Ok(());
            };
            let connection = &mut io.units.connections[index];
            connection.delete_on_close = deletes.unwrap_or(connection.delete_on_close);
            let protected = connection.delete_on_close
                && !connection.writable
                && context.rules.files.read_only_is_kept;
            connection.delete_on_close &= !protected;
            io.units.close(index)?;
            match protected {
                true => Err(Condition::Forbidden.because("a READONLY file cannot be deleted")),
                false => Ok(()),
            }
        })
    }

    /// `DEFINE FILE unit (records, size, form, variable)`, where `form` is `"U"`, `"E"` or `"L"` and
    /// `tag` is what [`Io::associated`] knows the variable by. A unit's first definition stands.
    #[track_caller]
    pub fn define_file(
        &mut self,
        unit: impl Integer,
        records: impl Integer,
        size: impl Integer,
        form: &str,
        tag: &'static str,
    ) -> Result<()> {
        self.statement(Number::Given(unit.to_i64()), |io, number, context| {
            let files = &context.rules.files;
            let formatted = choose(
                form.as_bytes(),
                &[("E", Some(true)), ("U", Some(false)), ("L", None)],
            )?;
            let unit = if formatted == Some(false) {
                files.define_file_unit
            } else {
                1
            };
            let definition = Request {
                access: Access::Direct,
                formatted,
                length: Some(record_length(size.to_i64(), unit, true)?),
                max_records: Some(records.to_i64()),
                organization: files
                    .defined_files_are_relative
                    .then_some(Organization::Relative),
                associate: Some(tag),
                ..Request::implied(number)
            };
            if io.units.find(number).is_none() {
                io.units.definitions.entry(number).or_insert(definition);
            }
            Ok(())
        })
    }
}
