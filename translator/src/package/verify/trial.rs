//! One run of a program in a directory of its own, and everything that it produced.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use crate::package::error::{Error, Result};

/// What every program in a comparison is given.
pub struct Inputs {
    pub stdin: Option<PathBuf>,
    /// Copied into the directory that it runs in.
    pub files: Vec<PathBuf>,
    pub arguments: Vec<OsString>,
}

#[derive(Default)]
pub struct Outcome {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    /// The files that it made or changed, by name.
    pub files: BTreeMap<String, Vec<u8>>,
    /// Unknown for a listing.
    pub status: Option<ExitStatus>,
}

pub fn run(executable: &Path, inputs: &Inputs) -> Result<Outcome> {
    let directory = scratch_directory()?;
    let directory = directory.path();
    for file in &inputs.files {
        let copy = directory.join(file.file_name().unwrap_or_default());
        fs::write(&copy, read(file)?).map_err(Error::cannot("write", &copy))?;
    }
    let given = files_in(directory)?;
    let stdin = match &inputs.stdin {
        Some(path) => File::open(path)
            .map_err(Error::cannot("read", path))?
            .into(),
        None => Stdio::null(),
    };
    let output = Command::new(executable)
        .args(&inputs.arguments)
        .current_dir(directory)
        .stdin(stdin)
        .output()
        .map_err(Error::cannot("run", executable))?;
    let mut files = files_in(directory)?;
    files.retain(|name, bytes| given.get(name) != Some(bytes));
    Ok(Outcome {
        stdout: output.stdout,
        stderr: output.stderr,
        files,
        status: Some(output.status),
    })
}

pub fn scratch_directory() -> Result<tempfile::TempDir> {
    tempfile::tempdir().map_err(Error::cannot("make a directory in", &std::env::temp_dir()))
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).map_err(Error::cannot("read", path))
}

fn files_in(directory: &Path) -> Result<BTreeMap<String, Vec<u8>>> {
    let entries = fs::read_dir(directory).map_err(Error::cannot("read", directory))?;
    entries
        .flatten()
        .filter(|entry| entry.path().is_file())
        .map(|entry| {
            Ok((
                entry.file_name().to_string_lossy().into_owned(),
                read(&entry.path())?,
            ))
        })
        .collect()
}
