//! Finding the FORTRAN files in a directory.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::error::{Error, Result, shown};

const EXTENSIONS: [&str; 6] = ["f", "for", "ftn", "f77", "f66", "fortran"];
const MODERN_EXTENSIONS: [&str; 4] = ["f90", "f95", "f03", "f08"];

#[derive(Default)]
pub struct Found {
    /// In order of their paths, so that a translation does not depend on the file system.
    pub sources: Vec<PathBuf>,
    /// Files of Fortran 90 or later, which the user should know were left out.
    pub modern: Vec<PathBuf>,
}

/// The sources in a directory and below it, without hidden files and files that others include.
pub fn search(directory: &Path) -> Result<Found> {
    let mut found = Found::default();
    let mut pending = vec![directory.to_owned()];
    let mut visited = HashSet::new();
    while let Some(directory) = pending.pop() {
        let unreadable = || Error::cannot("read", &directory);
        if !visited.insert(directory.canonicalize().map_err(unreadable())?) {
            continue;
        }
        let mut paths: Vec<_> = fs::read_dir(&directory)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
            .map_err(unreadable())?;
        paths.sort();
        for path in paths {
            let name = plain_name(&path);
            let extension = name.rsplit_once('.').map_or("", |(_, end)| end);
            if name.starts_with('.') || name.ends_with(".incl.fortran") {
                continue;
            } else if path.is_dir() {
                pending.push(path);
            } else if EXTENSIONS.contains(&extension) {
                found.sources.push(path);
            } else if MODERN_EXTENSIONS.contains(&extension) {
                found.modern.push(path);
            }
        }
    }
    drop_included(&mut found.sources);
    found.sources.sort();
    found.modern.sort();
    if found.sources.is_empty() {
        return Err(
            Error::new(format!("no FORTRAN sources in `{}`", shown(directory))).help(format!(
                "a directory is searched for .{}; name any other file itself",
                EXTENSIONS.join(" .")
            )),
        );
    }
    Ok(found)
}

/// A file's name in lower case, without a VMS version number.
fn plain_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    without_version(&name).to_lowercase()
}

fn without_version(name: &str) -> &str {
    match name.rsplit_once(';') {
        Some((name, version)) if version.bytes().all(|byte| byte.is_ascii_digit()) => name,
        _ => name,
    }
}

/// On the VAX an include file had the same extension as a source, so only its use tells them apart.
fn drop_included(sources: &mut Vec<PathBuf>) {
    let included: HashSet<String> = sources
        .par_iter()
        .flat_map_iter(|path| {
            let bytes = fs::read(path).unwrap_or_default();
            let lines = bytes.split(|byte| matches!(byte, b'\n' | b'\r'));
            let own_name = plain_name(path);
            let names = lines.filter_map(included_name);
            names.filter(|name| *name != own_name).collect::<Vec<_>>()
        })
        .collect();
    sources.retain(|path| !included.contains(&plain_name(path)));
}

/// The plain name of the file that this line includes.
fn included_name(line: &[u8]) -> Option<String> {
    let (keyword, rest) = line.trim_ascii_start().split_at_checked("include".len())?;
    if !keyword.eq_ignore_ascii_case(b"include") {
        return None;
    }
    let rest = String::from_utf8_lossy(rest).to_lowercase();
    let quoted = rest.trim_start().strip_prefix(['\'', '"'])?;
    let path = quoted.split(['\'', '"']).next()?;
    let path = path.trim_end_matches("/list").trim_end_matches("/nolist");
    let name = without_version(path.rsplit(['/', '\\', ']', ':']).next()?);
    let default_type = if name.contains('.') { "" } else { ".for" };
    Some(format!("{name}{default_type}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_directory_gives_its_sources_in_order_without_include_files() {
        let directory = tempfile::tempdir().unwrap();
        fs::create_dir(directory.path().join("sub")).unwrap();
        for (name, text) in [
            (
                "z.f",
                "\tINCLUDE '[LIB]COMMON.FOR/NOLIST'\n      INCLUDE 'SIZES'\n",
            ),
            ("MY PROG.FOR;3", "C     INCLUDE 'z.f'\n"),
            ("common.for", ""),
            ("SIZES.FOR", ""),
            ("sub/a.fortran", ""),
            ("sub/b.incl.fortran", ""),
            (".hidden.f", ""),
            ("new.f90", ""),
            ("notes.txt", ""),
        ] {
            fs::write(directory.path().join(name), text).unwrap();
        }
        let found = search(directory.path()).unwrap();
        let expected = ["MY PROG.FOR;3", "sub/a.fortran", "z.f"];
        assert_eq!(
            found.sources,
            expected.map(|name| directory.path().join(name))
        );
        assert_eq!(found.modern, [directory.path().join("new.f90")]);
    }
}
