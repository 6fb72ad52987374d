//! A user's sources and options, however they were given, and the request that they amount to.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::discovery;
use super::error::{Error, Result, shown};
use crate::diagnostic::{Diagnostic, Severity};
use crate::dialect::Dialect;
use crate::emit::Layout;
use crate::options::{ProgramOptions, SourceOptions};
use crate::pipeline::{self, Progress, Request, Translation};
use crate::source::Disk;

/// The one compiler option that every dialect has, and that holds for the whole program.
const AUTOMATIC: &str = "automatic";

/// Options for some of the files of a [`Build`](crate::Build). What is not set here is inherited.
///
/// ```
/// use ferrotran::{Build, Dialect, FileOptions};
///
/// let mut build = Build::new();
/// build.dir("fortran").options_for(
///     "fortran/plot.for",
///     FileOptions::new().dialect(Dialect::Vax).extend_source(true),
/// );
/// ```
#[derive(Clone, Debug, Default)]
pub struct FileOptions {
    pub(crate) dialect: Option<Dialect>,
    pub(crate) include_dirs: Vec<PathBuf>,
    pub(crate) one_trip: Option<bool>,
    pub(crate) d_lines: Option<bool>,
    pub(crate) extend_source: Option<bool>,
    pub(crate) compiler_options: Vec<String>,
}

impl FileOptions {
    /// Options that change nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the language of these files.
    pub fn dialect(&mut self, dialect: Dialect) -> &mut Self {
        self.dialect = Some(dialect);
        self
    }

    /// Adds a directory to search for include files, before the inherited ones.
    pub fn include(&mut self, directory: impl AsRef<Path>) -> &mut Self {
        self.include_dirs.push(directory.as_ref().to_owned());
        self
    }

    /// Makes every DO loop run at least once.
    pub fn one_trip(&mut self, on: bool) -> &mut Self {
        self.one_trip = Some(on);
        self
    }

    /// Compiles lines with `D` in column 1.
    pub fn d_lines(&mut self, on: bool) -> &mut Self {
        self.d_lines = Some(on);
        self
    }

    /// Reads statements up to column 132.
    pub fn extend_source(&mut self, on: bool) -> &mut Self {
        self.extend_source = Some(on);
        self
    }

    /// Adds one of the dialect's own compiler options, such as `ansi77` or `noi4`.
    pub fn option(&mut self, name: &str) -> &mut Self {
        self.compiler_options.push(name.to_owned());
        self
    }

    fn apply_to(&self, options: &mut SourceOptions) {
        options.dialect = self.dialect.unwrap_or(options.dialect);
        options
            .include_dirs
            .splice(..0, self.include_dirs.iter().cloned());
        options.one_trip = self.one_trip.unwrap_or(options.one_trip);
        options.d_lines = self.d_lines.unwrap_or(options.d_lines);
        options.extend_source = self.extend_source.unwrap_or(options.extend_source);
        let own = self
            .compiler_options
            .iter()
            .filter(|name| !is_automatic(name));
        options.compiler_options.extend(own.cloned());
    }

    fn is_automatic(&self) -> bool {
        self.compiler_options.iter().any(|name| is_automatic(name))
    }
}

fn is_automatic(option: &str) -> bool {
    option.eq_ignore_ascii_case(AUTOMATIC)
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Project {
    /// Files and directories.
    pub sources: Vec<PathBuf>,
    pub all_files: FileOptions,
    /// For a file, or for every file below a directory.
    pub some_files: Vec<(PathBuf, FileOptions)>,
    /// Its `dialect` and `automatic` are taken from `all_files`.
    pub program: ProgramOptions,
}

impl Project {
    pub fn translate(
        &self,
        layout: Layout,
        progress: &(dyn Fn(Progress) + Sync),
    ) -> Result<(Request, Translation)> {
        let mut warnings = Vec::new();
        let sources = self.with_options(self.files(&mut warnings)?)?;
        let options = ProgramOptions {
            dialect: self
                .all_files
                .dialect
                .unwrap_or_else(|| common_dialect(&sources)),
            automatic: self.all_files.is_automatic(),
            prefer: self.preferred(&sources)?,
            ..self.program.clone()
        };
        let request = Request {
            sources,
            options,
            layout,
        };
        let mut translation = pipeline::translate(&request, &Disk, progress);
        translation.diagnostics.extend(warnings);
        Ok((request, translation))
    }

    /// Each source file once, however many ways it was named.
    fn files(&self, warnings: &mut Vec<Diagnostic>) -> Result<Vec<PathBuf>> {
        if self.sources.is_empty() {
            return Err(Error::new("no sources were given"));
        }
        let mut files = Vec::new();
        for source in &self.sources {
            if !source
                .metadata()
                .map_err(Error::cannot("read", source))?
                .is_dir()
            {
                files.push(source.clone());
                continue;
            }
            let found = discovery::search(source)?;
            files.extend(found.sources);
            warnings.extend(found.modern.iter().map(|path| {
                let message = format!("`{}` is left out: it is Fortran 90 or later", shown(path));
                Diagnostic::new(Severity::Warning, None, message).code("modern-fortran")
            }));
        }
        let mut seen = HashSet::new();
        files.retain(|file| seen.insert(identity(file)));
        Ok(files)
    }

    fn with_options(&self, files: Vec<PathBuf>) -> Result<Vec<(PathBuf, SourceOptions)>> {
        let mut layers = Vec::new();
        for (path, options) in &self.some_files {
            if options.is_automatic() {
                let message = format!("`{AUTOMATIC}` cannot be set for `{}` alone", shown(path));
                return Err(Error::new(message).help("set it for the whole program"));
            }
            let path = path
                .canonicalize()
                .map_err(Error::cannot("set options for", path))?;
            layers.push((path, options));
        }
        // The options of a file win over those of its directory.
        layers.sort_by_key(|(path, _)| path.components().count());
        let with_options = |file: PathBuf| {
            let mut options = SourceOptions::default();
            self.all_files.apply_to(&mut options);
            let identity = identity(&file);
            for (_, layer) in layers.iter().filter(|(path, _)| identity.starts_with(path)) {
                layer.apply_to(&mut options);
            }
            (file, options)
        };
        Ok(files.into_iter().map(with_options).collect())
    }

    /// The files that `prefer` names, spelled as they are in `sources`.
    fn preferred(&self, sources: &[(PathBuf, SourceOptions)]) -> Result<Vec<PathBuf>> {
        let mut preferred = Vec::new();
        for choice in &self.program.prefer {
            let (chosen, before) = (identity(choice), preferred.len());
            let files = sources.iter().map(|(file, _)| file);
            preferred.extend(
                files
                    .filter(|file| identity(file).starts_with(&chosen))
                    .cloned(),
            );
            if preferred.len() == before {
                let choice = shown(choice);
                return Err(Error::new(format!(
                    "cannot prefer `{choice}`: it is not among the sources"
                )));
            }
        }
        Ok(preferred)
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// The dialect of every file, or the default if they differ.
fn common_dialect(sources: &[(PathBuf, SourceOptions)]) -> Dialect {
    let mut dialects = sources.iter().map(|(_, options)| options.dialect);
    let first = dialects.next().unwrap_or_default();
    if dialects.all(|dialect| dialect == first) {
        first
    } else {
        Dialect::default()
    }
}
