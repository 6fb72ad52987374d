//! Finds the file that an INCLUDE names, whatever has happened to its name on the way here.

use std::io;
use std::path::{Component, Path, PathBuf};

use super::Files;

/// What an INCLUDE asks for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum IncludeName {
    File(String),
    /// A VMS file specification, such as `SRC:[GAME.INC]COMMON.FOR;2/NOLIST`.
    VmsFile(String),
    /// A module of a VMS text library, in upper case.
    Module(String),
}

impl IncludeName {
    /// Reads the constant of an INCLUDE statement in VAX FORTRAN (1.4.2).
    pub fn from_vms(written: &str) -> Self {
        let mut name = written.trim();
        if let Some((file, qualifier)) = name.rsplit_once('/') {
            let qualifier = qualifier.trim().to_ascii_uppercase();
            if ["LIST", "NOLIST"]
                .iter()
                .any(|whole| whole.starts_with(&qualifier))
            {
                name = file.trim_end();
            }
        }
        match name.strip_suffix(')').and_then(|rest| rest.split_once('(')) {
            Some((_library, module)) => Self::Module(module.trim().to_ascii_uppercase()),
            None => Self::VmsFile(name.to_owned()),
        }
    }

    /// The relative paths that the file might have, the likeliest first.
    fn candidates(&self) -> Vec<String> {
        match self {
            Self::File(name) => vec![name.clone(), name.replace('\\', "/")],
            Self::VmsFile(specification) => {
                let local = specification.rsplit(':').next().unwrap_or_default();
                let (directory, file) = local.rsplit_once([']', '>']).unwrap_or(("", local));
                let file = without_version(file);
                let file = if file.contains('.') {
                    file.to_owned()
                } else {
                    format!("{file}.for")
                };
                let directory = directory.trim_start_matches(['[', '<', '.']);
                let directory = directory
                    .split('.')
                    .map(|part| if part == "-" { ".." } else { part });
                let directory: PathBuf = directory.collect();
                let nested = directory.join(&file).to_string_lossy().into_owned();
                vec![specification.clone(), nested, file]
            }
            Self::Module(module) => {
                let stems = [module.as_str(), module.trim_start_matches('$')];
                let with_types =
                    |stem| ["for", "inc", "txt"].map(|ending| format!("{stem}.{ending}"));
                stems.into_iter().flat_map(with_types).collect()
            }
        }
    }
}

/// Reads the first match in these directories. An exact name wins over one in another case.
pub fn find(
    name: &IncludeName,
    directories: &[&Path],
    files: &dyn Files,
) -> Result<Option<(PathBuf, Vec<u8>)>, String> {
    let candidates = name.candidates();
    for exact in [true, false] {
        for directory in directories {
            for candidate in &candidates {
                let path = match exact {
                    true => Some(directory.join(candidate)),
                    false => ignoring_case(directory, Path::new(candidate), files)?,
                };
                let Some(path) = path else { continue };
                match files.read(&path) {
                    Ok(bytes) => return Ok(Some((path, bytes))),
                    Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
                        return Err(format!("cannot read `{}`: {error}", path.display()));
                    }
                    Err(_) => {}
                }
            }
        }
    }
    Ok(None)
}

/// Follows a path whose parts may be in another case, and may have gained VMS version numbers.
fn ignoring_case(
    directory: &Path,
    relative: &Path,
    files: &dyn Files,
) -> Result<Option<PathBuf>, String> {
    let mut path = directory.to_owned();
    for component in relative.components() {
        let Component::Normal(part) = component else {
            path.push(component);
            continue;
        };
        let wanted = part.to_string_lossy();
        let mut matches = files.list(&path).unwrap_or_default();
        matches.retain(|entry| without_version(&file_name(entry)).eq_ignore_ascii_case(&wanted));
        matches.sort_by_key(|entry| (entry.ends_with(part), version(entry)));
        path = match matches.as_slice() {
            [] => return Ok(None),
            [.., other, last] if !last.ends_with(part) && version(other) == version(last) => {
                return Err(format!(
                    "`{wanted}` could be `{}` or `{}`",
                    other.display(),
                    last.display()
                ));
            }
            [.., last] => last.clone(),
        };
    }
    Ok(Some(path))
}

fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

fn without_version(name: &str) -> &str {
    name.split_once(';').map_or(name, |(name, _)| name)
}

fn version(path: &Path) -> Option<u32> {
    file_name(path).split_once(';')?.1.parse().ok()
}
