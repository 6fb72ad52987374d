//! Translating from a build script.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, process};

use super::counted;
use super::disk::{self, Worth};
use super::error::{Error, Result, one_line, shown};
use super::project::{FileOptions, Project};
use crate::diagnostic::Severity;
use crate::dialect::Dialect;
use crate::emit::Layout;
use crate::source::render;
use crate::target::Target;

/// Translates FORTRAN from a build script, with the options of the `ferrotran` command.
///
/// The Rust goes to one file in `OUT_DIR`, for `include!`. It calls `fortran-rt`, which the
/// package must depend on. Cargo is told to run the script again when a source or an include
/// file changes.
///
/// ```
/// # let scratch = tempfile::tempdir()?;
/// # let source = scratch.path().join("next.f");
/// # std::fs::write(&source, "      FUNCTION NEXT(N)\n      NEXT = N + 1\n      END\n")?;
/// let rust = ferrotran::Build::new()
///     .file(source)
/// #   .out_dir(scratch.path())
///     .try_translate("legacy")?;
///
/// assert!(rust.ends_with("legacy.rs"));
/// assert!(std::fs::read_to_string(rust)?.contains("pub fn next("));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// The package then has `mod legacy { include!(concat!(env!("OUT_DIR"), "/legacy.rs")); }`.
#[derive(Clone, Debug, Default)]
pub struct Build {
    project: Project,
    out_dir: Option<PathBuf>,
    supplied: Option<PathBuf>,
}

impl Build {
    /// FORTRAN 77 on the native target, with no sources yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a source file, whatever its name.
    pub fn file(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.project.sources.push(path.as_ref().to_owned());
        self
    }

    /// Adds several source files.
    pub fn files(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> &mut Self {
        paths.into_iter().fold(self, Self::file)
    }

    /// Adds the FORTRAN files in a directory and below it, other than include files.
    pub fn dir(&mut self, directory: impl AsRef<Path>) -> &mut Self {
        self.file(directory)
    }

    /// Sets the language.
    pub fn dialect(&mut self, dialect: Dialect) -> &mut Self {
        self.project.all_files.dialect(dialect);
        self
    }

    /// Sets the machine to reproduce. An emulated one needs its feature of `fortran-rt`.
    pub fn target(&mut self, target: Target) -> &mut Self {
        self.project.program.target = target;
        self
    }

    /// Adds a directory to search for include files.
    pub fn include(&mut self, directory: impl AsRef<Path>) -> &mut Self {
        self.project.all_files.include(directory);
        self
    }

    /// Makes every DO loop run at least once.
    pub fn one_trip(&mut self, on: bool) -> &mut Self {
        self.project.all_files.one_trip(on);
        self
    }

    /// Compiles lines with `D` in column 1.
    pub fn d_lines(&mut self, on: bool) -> &mut Self {
        self.project.all_files.d_lines(on);
        self
    }

    /// Reads statements up to column 132.
    pub fn extend_source(&mut self, on: bool) -> &mut Self {
        self.project.all_files.extend_source(on);
        self
    }

    /// Makes a main program obey column 1 of printed output, as a line printer did.
    pub fn carriage_control(&mut self, on: bool) -> &mut Self {
        self.project.program.carriage_control = on;
        self
    }

    /// Adds a dialect's own compiler option, or `automatic` for locals that start afresh on each call.
    pub fn option(&mut self, name: &str) -> &mut Self {
        self.project.all_files.option(name);
        self
    }

    /// Sets options for one file, or for the files below one directory.
    pub fn options_for(&mut self, path: impl AsRef<Path>, options: &FileOptions) -> &mut Self {
        self.project
            .some_files
            .push((path.as_ref().to_owned(), options.clone()));
        self
    }

    /// Translates only this routine and what it calls. Each call adds a routine.
    pub fn only(&mut self, routine: &str) -> &mut Self {
        self.project.program.only.push(routine.to_owned());
        self
    }

    /// Where a routine is defined twice, takes the one in this file or directory.
    pub fn prefer(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.project.program.prefer.push(path.as_ref().to_owned());
        self
    }

    /// Supplies I1MACH, R1MACH and D1MACH for the target.
    pub fn machine_constants(&mut self, on: bool) -> &mut Self {
        self.project.program.machine_constants = on;
        self
    }

    /// Lets subscripts run from one member of this COMMON block into the next.
    pub fn flat_common(&mut self, block: &str) -> &mut Self {
        self.project.program.flat_common.push(block.to_owned());
        self
    }

    /// Lets this routine subscript a dummy array before its first element.
    pub fn reach_back(&mut self, routine: &str) -> &mut Self {
        self.project.program.reach_back.push(routine.to_owned());
        self
    }

    /// Gives each local array this many spare elements after its last.
    pub fn slack(&mut self, elements: u16) -> &mut Self {
        self.project.program.slack = elements;
        self
    }

    /// Takes the routines that the sources lack from this Rust file.
    ///
    /// Start it as a copy of the body of `mod missing` in the generated file.
    pub fn missing_routines(&mut self, file: impl AsRef<Path>) -> &mut Self {
        self.supplied = Some(file.as_ref().to_owned());
        self
    }

    /// Writes to this directory instead of `OUT_DIR`.
    pub fn out_dir(&mut self, directory: impl AsRef<Path>) -> &mut Self {
        self.out_dir = Some(directory.as_ref().to_owned());
        self
    }

    /// Writes `NAME.rs`. On failure it prints the errors and ends the build script.
    pub fn translate(&self, name: &str) {
        if let Err(error) = self.try_translate(name) {
            eprintln!("{error}");
            process::exit(1);
        }
    }

    /// Writes `NAME.rs`, unless it is up to date, and gives its path.
    ///
    /// # Errors
    ///
    /// Fails if the FORTRAN has errors, if a file cannot be read or written, or if `name` has
    /// anything but letters, digits, `_` and `-`.
    pub fn try_translate(&self, name: &str) -> Result<PathBuf, Error> {
        let path = self.output(name)?;
        let (_, translation) = self.project.translate(
            Layout::Included {
                supplied: self.supplied_path()?,
            },
            &|_| {},
        )?;
        let rendered = |severity| -> Vec<String> {
            let chosen = translation
                .diagnostics
                .iter()
                .filter(|each| each.severity == severity);
            chosen
                .map(|each| render(each, &translation.map, false))
                .collect()
        };
        let directories = self.project.sources.iter().filter(|source| source.is_dir());
        let read = translation.map.files();
        let read = read.iter().map(|file| &file.path);
        let watched = directories.chain(read).map(PathBuf::as_path);
        print!("{}", directives(watched, &rendered(Severity::Warning)));
        let _ = io::stdout().flush();

        let generated = translation.generated.as_ref();
        let Some(file) = generated.and_then(|generated| generated.files.first()) else {
            let errors = rendered(Severity::Error);
            return Err(Error::rendered(format!(
                "{}\n\nerror: `{name}` was not translated, because of {}",
                errors.join("\n\n"),
                counted(errors.len(), "error")
            )));
        };
        disk::write(&path, &file.text, Worth::Reproducible)?;
        Ok(path)
    }

    /// The file of missing routines, as `include!` must name it from the output directory.
    fn supplied_path(&self) -> Result<Option<String>> {
        let Some(file) = &self.supplied else {
            return Ok(None);
        };
        let path = std::path::absolute(file).ok().filter(|path| path.is_file());
        match path.as_deref().and_then(Path::to_str) {
            Some(path) => Ok(Some(path.to_owned())),
            None => Err(Error::new(format!(
                "cannot find `{}`, the file of missing routines",
                shown(file)
            ))),
        }
    }

    fn output(&self, name: &str) -> Result<PathBuf> {
        let allowed = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-');
        if name.is_empty() || !name.chars().all(allowed) {
            let message = format!("`{}` cannot be the name of a translation", one_line(name));
            return Err(
                Error::new(message).help("use letters, digits, `_` and `-`; `.rs` is added")
            );
        }
        let directory = self
            .out_dir
            .clone()
            .or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let directory = directory.ok_or_else(|| {
            Error::new("OUT_DIR is not set").help("outside a build script, call `out_dir`")
        })?;
        Ok(directory.join(format!("{name}.rs")))
    }
}

/// What cargo is told. A path that has to be escaped names no file, so the script always reruns.
fn directives<'a>(watched: impl Iterator<Item = &'a Path>, warnings: &[String]) -> String {
    let watched = watched.map(|path| format!("cargo::rerun-if-changed={}\n", shown(path)));
    let warnings = warnings
        .iter()
        .map(|text| text.strip_prefix("warning: ").unwrap_or(text));
    let lines = warnings.flat_map(str::lines);
    watched
        .chain(lines.map(|line| format!("cargo::warning={}\n", one_line(line))))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neither_a_path_nor_a_warning_can_add_a_directive() {
        let text = "a\ncargo::rustc-cfg=b\rcargo::rustc-cfg=c";
        assert_eq!(
            directives([Path::new(text)].into_iter(), &[text.to_owned()]),
            "cargo::rerun-if-changed=a\\ncargo::rustc-cfg=b\\rcargo::rustc-cfg=c\n\
             cargo::warning=a\n\
             cargo::warning=cargo::rustc-cfg=b\\rcargo::rustc-cfg=c\n"
        );
    }

    #[test]
    fn a_name_cannot_leave_the_output_directory() {
        let error = Build::new()
            .out_dir("out")
            .try_translate("../up")
            .unwrap_err();
        assert!(error.to_string().contains("cannot be the name"));
    }
}
