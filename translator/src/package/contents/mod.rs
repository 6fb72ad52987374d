//! Everything that belongs in a generated package, in memory.

pub mod line_map;
mod manifest;
mod names;
mod runtime;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use line_map::Origin;
pub use names::PackageName;
pub use runtime::Runtime;

use super::disk::stays_inside;
use super::error::{Error, Result, one_line, shown};
use crate::emit::{Generated, RustFile};
use crate::source::SourceMap;

pub struct Contents {
    pub name: PackageName,
    pub files: Vec<File>,
    pub binaries: Vec<Binary>,
    pub runtime: Runtime,
    pub features: Vec<&'static str>,
    pub traps_overflow: bool,
}

#[derive(Clone, Debug, Hash)]
pub struct File {
    /// Relative to the package, with `/` between its parts.
    pub path: String,
    pub text: String,
    pub owner: Owner,
    pub origins: Vec<Origin>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    Translator,
    /// Once the user has changed it, it is never written again.
    User,
}

pub struct Binary {
    pub name: String,
    pub path: String,
    /// The main program's own name.
    program: String,
}

impl File {
    pub fn new(path: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            path: path.into(),
            text: text.into(),
            owner: Owner::Translator,
            origins: Vec::new(),
        }
    }

    fn translated(file: RustFile, map: &SourceMap) -> Self {
        let mut sources = HashMap::new();
        let origins = file.origins.iter().map(|&(line, span)| {
            // Without its directory, so that the package does not depend on where the command ran.
            let (source, name) = sources.entry(span.file).or_insert_with(|| {
                let source = map.file(span.file);
                let name = shown(source.path.file_name().unwrap_or_default().as_ref());
                (source, Arc::<str>::from(name))
            });
            let source = Some((name.clone(), source.line_of(span.start)));
            Origin { line, source }
        });
        Self {
            origins: origins.collect(),
            path: file.path,
            text: file.text,
            owner: if file.owned_by_user {
                Owner::User
            } else {
                Owner::Translator
            },
        }
    }
}

impl Contents {
    pub fn new(
        name: PackageName,
        generated: Generated,
        map: &SourceMap,
        runtime: Runtime,
    ) -> Result<Self> {
        let mut features = generated.runtime_features;
        features.sort_unstable();
        features.dedup();
        let files = generated.files.into_iter();
        let mut files: Vec<_> = files.map(|file| File::translated(file, map)).collect();
        let mut binaries: Vec<Binary> = Vec::new();
        let several = generated.programs.len() > 1;
        for program in generated.programs {
            let (name, path) = if several {
                let mut name = PackageName::resembling(&program.name).as_str().to_owned();
                while binaries.iter().any(|binary| binary.name == name) {
                    name.push('_');
                }
                let path = format!("src/bin/{name}.rs");
                (name, path)
            } else {
                (name.as_str().to_owned(), "src/main.rs".to_owned())
            };
            files.push(File::new(&path, program.text));
            binaries.push(Binary {
                name,
                path,
                program: program.name,
            });
        }
        let manifest = manifest::manifest(
            &name,
            &binaries,
            is_optimised_whole(&files),
            &runtime,
            &features,
            generated.traps_overflow,
        );
        files.push(File::new("Cargo.toml", manifest));
        files.push(File {
            owner: Owner::User,
            ..File::new(".gitignore", "/target\n")
        });
        files.extend(runtime.files(&features));
        check_paths(&files)?;
        Ok(Self {
            name,
            files,
            binaries,
            runtime,
            features,
            traps_overflow: generated.traps_overflow,
        })
    }

    /// The binary of the main program of this name, or of the only one.
    pub fn binary(&self, name: Option<&str>) -> Result<&Binary> {
        let found = match (name, self.binaries.as_slice()) {
            (_, []) => {
                return Err(Error::new("the sources have no main program")
                    .help("`ferrotran translate` makes a library of them"));
            }
            (None, [only]) => Ok(only),
            (None, _) => Err("the sources have several main programs".to_owned()),
            (Some(name), binaries) => binaries
                .iter()
                .find(|binary| binary.program.eq_ignore_ascii_case(name))
                .ok_or_else(|| format!("there is no main program `{}`", one_line(name))),
        };
        found.map_err(|message| {
            let names: Vec<_> = self
                .binaries
                .iter()
                .map(|binary| &*binary.program)
                .collect();
            Error::new(message).help(format!("pass --bin with one of: {}", names.join(", ")))
        })
    }
}

/// The last guard between names in the FORTRAN and the file system, which may ignore case.
fn check_paths(files: &[File]) -> Result<()> {
    let mut seen = HashSet::new();
    let mut paths = files.iter().map(|file| &file.path);
    match paths.find(|path| !stays_inside(path) || !seen.insert(path.to_lowercase())) {
        None => Ok(()),
        Some(path) => Err(Error::new(format!(
            "the translation cannot have a file `{}`",
            one_line(path)
        ))
        .help("rename the source file that it is named after")),
    }
}

/// Whether a program is small enough to be optimised as one unit, which is slow for a large one.
pub fn is_optimised_whole(files: &[File]) -> bool {
    const MOST_STATEMENTS: usize = 10_000;
    files.iter().map(|file| file.origins.len()).sum::<usize>() <= MOST_STATEMENTS
}
