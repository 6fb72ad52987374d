//! Making a connection: finding or creating the file, and choosing how its records are kept.

use std::fs::File;

use super::host_file::{is_indexed, not_opened, open_file, scratch_file};
use super::{
    Access, Binding, Carriage, Connection, Device, Located, Manners, Organization, RecordType,
    Request, Standard, Status, Units, same_file,
};
use crate::error::Result;
use crate::io::Condition;
use crate::io::file::{DirectFile, Layout, SequentialFile, SparseFile, Stream};
use crate::io::rules::Context;

/// The highest record number of a Multics file (Multics FORTRAN manual, section 5).
const LAST_SPARSE_RECORD: i64 = 99_999_999;

impl Units {
    /// OPEN, on a unit that may be connected already.
    pub fn open(&mut self, request: Request, context: Context) -> Result<()> {
        let is_terminal = |standard| {
            !context.rules.units.standard_yields
                || standard == Standard::Terminal
                || request.formatted == Some(true) && request.action.is_some_and(|(r, w)| r != w)
        };
        let names_no_file = request.file.is_none() && request.status != Status::Scratch;
        if names_no_file
            && self
                .standard(request.number, context)
                .is_some_and(is_terminal)
        {
            self.existing(request.number, context)?;
        }
        if let Some(index) = self.find(request.number) {
            let connection = &self.connections[index];
            let located = self.locate(
                0,
                request.file.as_deref(),
                request.default_file.as_deref(),
                context,
            );
            let is_same = match (&located, &connection.path) {
                _ if request.file.is_none() => names_no_file || connection.scratch,
                (Located::File(_, path), Some(open)) => same_file(path, open),
                _ => false,
            };
            if is_same {
                return self.connections[index].reopen(&request);
            }
            if !context.rules.files.reopens && connection.path.is_some() {
                return Err(Condition::Conflict.because("it is connected to another file"));
            }
            self.close(index)?;
        }
        self.connect(request, context).map(drop)
    }

    /// Connects a unit that is not connected.
    pub(super) fn connect(&mut self, request: Request, context: Context) -> Result<usize> {
        let binding = self.binding(request.number)?;
        let yields = context.rules.units.standard_yields
            && (request.formatted == Some(false) || request.access != Access::Sequential);
        let standard = self
            .standard(request.number, context)
            .filter(|_| request.implied && !yields);
        let mut connection = self.unattached(&request, context);
        connection.ebcdic = binding.ebcdic;
        let can_reread = context
            .rules
            .units
            .standard
            .iter()
            .any(|(_, s)| *s == Standard::Reread);
        connection.feeds_reread = can_reread && standard == Some(Standard::Input);
        let located = match (&request.file, binding.standard.or(standard)) {
            _ if request.status == Status::Scratch => None,
            (None, _) if binding.path.is_some() || request.data_set > 1 => {
                let path = self.default_path(request.number, request.data_set, context)?;
                Some(Located::File(path.to_string_lossy().into_owned(), path))
            }
            (None, Some(standard)) => Some(Located::Standard(standard)),
            (file, _) => {
                let defaults = request.default_file.as_deref();
                Some(self.locate(request.number, file.as_deref(), defaults, context))
            }
        };
        match located {
            Some(Located::Standard(standard)) => connection.attach_console(standard, context),
            Some(Located::File(_, path)) if binding.optional && !path.exists() => {}
            Some(Located::Null) => {}
            Some(Located::File(name, path)) => {
                let file = open_file(&path, &request, context, &mut connection);
                connection.attach(
                    file.map_err(|error| not_opened(&name, error))?,
                    &request,
                    &binding,
                    context,
                )?;
                (connection.name, connection.path) = (Some(name), Some(path));
            }
            None => {
                let (file, path) = scratch_file().map_err(|error| not_opened("scratch", error))?;
                connection.attach(file, &request, &binding, context)?;
                connection.path = path;
            }
        }
        self.connections.push(connection);
        Ok(self.connections.len() - 1)
    }

    /// A connection with the properties asked for, which leads nowhere yet.
    fn unattached(&self, request: &Request, context: Context) -> Connection {
        let (number, rules) = (request.number, context.rules);
        let unformatted = request.formatted == Some(false);
        let carriage = match rules.units.printers {
            _ if unformatted => Carriage::None,
            Some(printers) if !printers.contains(&number) => Carriage::List,
            _ => Carriage::Fortran,
        };
        let lasting = self
            .closed
            .get(&number)
            .filter(|_| rules.units.printers.is_some());
        let is_fixed = request.access != Access::Sequential && !rules.files.sparse_direct
            || matches!(
                request.organization,
                Some(Organization::Relative | Organization::Indexed)
            );
        let mut connection = Connection {
            number,
            device: Device::Null,
            name: None,
            path: None,
            scratch: request.status == Status::Scratch,
            delete_on_close: request.delete_on_close,
            access: request.access,
            formatted: request.formatted,
            length: request.length.map(|length| match unformatted {
                true => length * context.octets(),
                false => length,
            }),
            record_type: request
                .record_type
                .unwrap_or(match (is_fixed, unformatted) {
                    (true, _) => RecordType::Fixed,
                    (false, true) => RecordType::Segmented,
                    (false, false) => RecordType::Variable,
                }),
            runs_on: request.access == Access::Direct && rules.files.direct_runs_on,
            blank_zero: Some(match request.implied {
                true => rules.records.blank_zero_unopened,
                false => rules.records.blank_zero_opened,
            }),
            readable: true,
            writable: true,
            pad: true,
            delimiter: None,
            manners: lasting.copied().unwrap_or(Manners {
                carriage,
                prompt: false,
                defer: false,
            }),
            ebcdic: false,
            feeds_reread: false,
            associate: request.associate,
            data_set: request.data_set,
        };
        connection.change(request);
        connection
    }
}

impl Connection {
    /// Takes the properties that may change while a unit stays connected.
    fn change(&mut self, request: &Request) {
        self.blank_zero = request.blank_zero.or(self.blank_zero);
        self.delimiter = request.delimiter.or(self.delimiter);
        self.pad = request.pad.unwrap_or(self.pad);
        (self.readable, self.writable) = request.action.unwrap_or((self.readable, self.writable));
        self.manners = Manners {
            carriage: request.carriage.unwrap_or(self.manners.carriage),
            prompt: request.prompt.unwrap_or(self.manners.prompt),
            defer: request.defer.unwrap_or(self.manners.defer),
        };
    }

    /// OPEN of the file that is connected already.
    fn reopen(&mut self, request: &Request) -> Result<()> {
        match &mut self.device {
            Device::Console(_) => self.length = request.length.or(self.length),
            Device::Sequential(_) if request.access != Access::Sequential => {
                return Err(Condition::Conflict.because("ACCESS cannot change while it is open"));
            }
            Device::Sequential(file) if request.append => file.seek_end()?,
            Device::Sequential(file) if request.rewind => file.rewind()?,
            _ => {}
        }
        self.change(request);
        Ok(())
    }

    fn attach_console(&mut self, standard: Standard, context: Context) {
        self.device = Device::Console(standard);
        self.formatted = Some(true);
        self.readable &= matches!(
            standard,
            Standard::Input | Standard::Terminal | Standard::Reread
        );
        self.writable &= !matches!(standard, Standard::Input | Standard::Reread);
        if standard == Standard::Terminal && self.number == context.rules.units.star.0 {
            self.blank_zero = None;
        }
    }

    fn attach(
        &mut self,
        file: File,
        request: &Request,
        binding: &Binding,
        context: Context,
    ) -> Result<()> {
        if request.access == Access::Keyed
            || request.organization == Some(Organization::Indexed)
            || is_indexed(&file)
        {
            return self.attach_indexed(file, request);
        }
        let rules = &context.rules.files;
        let mut stream = Stream::new(file);
        let is_empty = stream.length().is_ok_and(|length| length == 0);
        let is_direct = request.access == Access::Direct;
        let wants_sparse = request.organization == Some(Organization::Relative)
            || is_direct && rules.sparse_direct;
        let numbers = match rules.sparse_direct {
            true => 0..=LAST_SPARSE_RECORD,
            false => 1..=request.max_records.unwrap_or(i64::MAX - 1),
        };
        let mut file = if request.binary_stream {
            let word = 4 * context.octets();
            (self.length, self.runs_on, self.record_type) = (Some(word), true, RecordType::Fixed);
            DirectFile::plain(stream, word, numbers)
        } else if is_empty && wants_sparse || SparseFile::recognises(&mut stream) {
            DirectFile::sparse(stream, numbers)?
        } else if is_direct || wants_sparse {
            let missing = || Condition::MissingSpecifier.because("direct access needs RECL");
            self.record_type = RecordType::Fixed;
            DirectFile::plain(stream, self.length.ok_or_else(missing)?, numbers)
        } else {
            let layouts = binding
                .layout
                .map_or_else(|| self.layouts(), |layout| [layout; 2]);
            let fallback = match self.record_type {
                _ if binding.layout.is_some() => None,
                RecordType::Variable if request.record_type.is_some() => Some(Layout::Variable),
                _ => rules.original_layout,
            };
            if let Some(Layout::Fixed(length)) = binding.layout {
                (self.length, self.record_type) = (Some(length), RecordType::Fixed);
            }
            let formatted = self.formatted.unwrap_or(false);
            let mut file = SequentialFile::new(stream, layouts, fallback, formatted, rules);
            if request.append {
                file.seek_end()?;
            }
            self.device = Device::Sequential(file);
            return Ok(());
        };
        if request.append {
            file.seek_end()?;
        }
        self.device = Device::Direct(file);
        Ok(())
    }

    /// The layouts of unformatted and of formatted sequential records.
    fn layouts(&self) -> [Layout; 2] {
        match (self.record_type, self.length) {
            (RecordType::Fixed, Some(length)) => [Layout::Fixed(length), Layout::Lines(b"\n")],
            (RecordType::Stream, _) => [Layout::Marked, Layout::Lines(b"\r\n")],
            (RecordType::StreamCr, _) => [Layout::Marked, Layout::Lines(b"\r")],
            _ => [Layout::Marked, Layout::Lines(b"\n")],
        }
    }

    #[cfg(feature = "indexed")]
    fn attach_indexed(&mut self, file: File, request: &Request) -> Result<()> {
        let file = crate::io::file::IndexedFile::open(file, &request.keys, self.length)?;
        self.length = Some(file.length);
        self.record_type = request.record_type.unwrap_or(RecordType::Fixed);
        self.device = Device::Indexed(file);
        Ok(())
    }

    #[cfg(not(feature = "indexed"))]
    fn attach_indexed(&mut self, _: File, _: &Request) -> Result<()> {
        Err(Condition::Organization.because("indexed files need fortran-rt's feature `indexed`"))
    }
}
