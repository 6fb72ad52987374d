//! A source file and the files that it includes, read as one sequence of statements.

use std::collections::HashMap;
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::reader::{Item, Reader};
use super::search::{self, IncludeName};
use super::{Comment, Files, SourceFile, SourceMap, deck, decode, limits};
use crate::diagnostic::{Diagnostic, FileId, Severity, Span};
use crate::dialect::syntax_rules::SyntaxRules;
use crate::dialect::unit_options::UnitOptions;
use crate::options::SourceOptions;

/// The code of the error for an INCLUDE whose file is nowhere to be found.
pub const MISSING_INCLUDE: &str = "missing-include";

pub struct Input<'a> {
    files: &'a dyn Files,
    map: &'a SourceMap,
    include_dirs: &'a [PathBuf],
    rules: &'static SyntaxRules,
    pub id: FileId,
    /// The source file was punched on an 026, and has been converted.
    pub keypunch_026: bool,
    /// The source file, then each file that is being included by the one before.
    open: Vec<Reader>,
    /// The result of each search, by the file that asked for it.
    found: HashMap<(FileId, IncludeName), Arc<SourceFile>>,
    included: HashMap<PathBuf, Arc<SourceFile>>,
    inclusions: usize,
    included_bytes: usize,
    included_lines: usize,
    warnings: Vec<Diagnostic>,
}

impl<'a> Input<'a> {
    pub fn open(
        path: &Path,
        options: &'a SourceOptions,
        keypunch_026: bool,
        files: &'a dyn Files,
        map: &'a SourceMap,
    ) -> Result<Self, Box<Diagnostic>> {
        let mut input = Self {
            files,
            map,
            include_dirs: &options.include_dirs,
            rules: options.dialect.syntax(),
            id: map.reserve(path),
            keypunch_026,
            open: Vec::new(),
            found: HashMap::new(),
            included: HashMap::new(),
            inclusions: 0,
            included_bytes: 0,
            included_lines: 0,
            warnings: Vec::new(),
        };
        let bytes = files.read(path).map_err(|error| error.to_string());
        let file = bytes
            .and_then(|bytes| input.load(input.id, path, bytes))
            .map_err(|cause| {
                let message = format!("cannot read `{}`: {cause}", path.display());
                Diagnostic::new(Severity::Error, None, message).code("unreadable-file")
            })?;
        input.open.push(Reader::new(file, input.rules));
        Ok(input)
    }

    pub fn read(&mut self, options: &UnitOptions) -> Option<Item> {
        loop {
            if let Some(item) = self.open.last_mut()?.read(options) {
                return Some(item);
            }
            if self.open.len() == 1 {
                return None;
            }
            let mut finished = self.open.pop()?;
            self.warnings.append(&mut finished.warnings);
            self.open
                .last_mut()?
                .comments
                .splice(0..0, finished.comments);
        }
    }

    /// The path of the source file.
    pub fn path(&self) -> &Path {
        &self.open[0].file.path
    }

    /// The comments that no statement has taken.
    pub fn take_comments(&mut self) -> Vec<Comment> {
        let reader = self.open.last_mut();
        reader
            .map(|reader| mem::take(&mut reader.comments))
            .unwrap_or_default()
    }

    /// The warnings that belong to no statement.
    pub fn into_warnings(mut self) -> Vec<Diagnostic> {
        self.warnings
            .extend(self.open.into_iter().flat_map(|reader| reader.warnings));
        self.warnings
    }

    /// Makes the named file the source of the next statements.
    pub fn include(&mut self, name: &IncludeName, span: Span) -> Result<(), Box<Diagnostic>> {
        let key = (span.file, name.clone());
        let file = match self.found.get(&key) {
            Some(file) => Arc::clone(file),
            None => self.find(name, span)?,
        };
        self.found.insert(key, Arc::clone(&file));
        self.inclusions += 1;
        self.included_bytes += file.text.len();
        self.included_lines += file.line_count();
        if self.open.iter().any(|reader| reader.file.path == file.path) {
            let message = format!("`{}` includes itself", file.path.display());
            return Err(Box::new(Diagnostic::error(span, message)));
        }
        let amounts = [
            (self.open.len(), limits::INCLUDE_DEPTH, "levels"),
            (
                self.inclusions,
                limits::INCLUSIONS,
                "inclusions for one source file",
            ),
            (self.included_lines, limits::FILE_LINES, "included lines"),
            (self.included_bytes, limits::FILE_BYTES, "included bytes"),
        ];
        if let Some((_, limit, of)) = amounts
            .into_iter()
            .find(|(amount, limit, _)| amount > limit)
        {
            return Err(past_limit(limit, of, span));
        }
        self.open.push(Reader::new(file, self.rules));
        Ok(())
    }

    fn find(&mut self, name: &IncludeName, span: Span) -> Result<Arc<SourceFile>, Box<Diagnostic>> {
        let unreadable = |message| Diagnostic::error(span, message).code("unreadable-file");
        let beside = self
            .open
            .iter()
            .rev()
            .filter_map(|reader| reader.file.path.parent());
        let mut directories: Vec<&Path> = beside
            .chain(self.include_dirs.iter().map(PathBuf::as_path))
            .collect();
        directories.dedup();
        let found = search::find(name, &directories, self.files).map_err(unreadable)?;
        let (path, bytes) = found.ok_or_else(|| missing(name, span))?;
        if let Some(file) = self.included.get(&path) {
            return Ok(Arc::clone(file));
        }
        let number = self.included.len() as u32 + 1;
        if number > limits::INCLUDED_FILES {
            return Err(past_limit(
                limits::INCLUDED_FILES as usize,
                "different files",
                span,
            ));
        }
        let file = self.load(FileId(self.id.0 + number), &path, bytes);
        let file =
            file.map_err(|cause| unreadable(format!("cannot read `{}`: {cause}", path.display())))?;
        self.included.insert(path, Arc::clone(&file));
        Ok(file)
    }

    fn load(&mut self, id: FileId, path: &Path, bytes: Vec<u8>) -> Result<Arc<SourceFile>, String> {
        let decode::Decoded {
            mut text,
            cut_short,
        } = decode::decode(bytes)?;
        if id == self.id && !self.rules.free_form {
            self.keypunch_026 |= deck::is_from_026(&text);
        }
        if self.keypunch_026 {
            text = deck::from_026(&text);
        }
        if cut_short {
            let end = text.len() as u32;
            let warning = Diagnostic::warning(
                Span {
                    file: id,
                    start: end,
                    end,
                },
                "a Ctrl-Z ends the file here, and much text follows it",
            );
            self.warnings.push(
                warning
                    .code("text-after-ctrl-z")
                    .help("if files were joined, remove the Ctrl-Z characters between them"),
            );
        }
        Ok(self.map.insert(id, path, text))
    }
}

fn missing(name: &IncludeName, span: Span) -> Diagnostic {
    let (message, advice) = match name {
        IncludeName::Module(module) => (
            format!("the library module `{module}` is not supplied"),
            format!(
                "put its text in `{module}.FOR`, beside the source or in a directory given with `-I`"
            ),
        ),
        IncludeName::File(file) | IncludeName::VmsFile(file) => (
            format!("cannot find the included file `{file}`"),
            "put it beside the source, or give its directory with `-I`".into(),
        ),
    };
    Diagnostic::error(span, message)
        .code(MISSING_INCLUDE)
        .help(advice)
}

fn past_limit(limit: usize, of: &str, span: Span) -> Box<Diagnostic> {
    Box::new(Diagnostic::error(
        span,
        format!("this INCLUDE is past the limit of {limit} {of}"),
    ))
}
