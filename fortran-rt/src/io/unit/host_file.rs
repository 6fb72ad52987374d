//! Opening and creating the host's files, as STATUS= and ACTION= ask.

use std::fs::{File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Read, Seek};
use std::path::{Path, PathBuf};

use super::{Connection, Request, Status};
use crate::error::Error;
use crate::io::Condition;
use crate::io::rules::{Context, NewOnExisting};

/// Whether a file starts as a redb database does. Its position is left at the start.
pub(super) fn is_indexed(mut file: &File) -> bool {
    const SIGNATURE: [u8; 9] = *b"redb\x1A\x0A\xA9\x0D\x0A";
    let mut start = [0; SIGNATURE.len()];
    file.metadata()
        .is_ok_and(|metadata| metadata.is_file() && metadata.len() >= 512)
        && file.read_exact(&mut start).is_ok()
        && file.rewind().is_ok()
        && start == SIGNATURE
}

pub(super) fn not_opened(name: &str, error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::NotFound => Condition::NotFound.because(format!("{name:?}")),
        _ => Error::io(
            Condition::CannotOpen,
            format!("{name:?}: {error}"),
            error.raw_os_error(),
        ),
    }
}

/// Opens a file with all the access that it permits, and takes the rest from `connection`.
pub(super) fn open_file(
    path: &Path,
    request: &Request,
    context: Context,
    connection: &mut Connection,
) -> io::Result<File> {
    let status = match (request.status, context.rules.files.new_on_existing) {
        (Status::New | Status::Old, NewOnExisting::Opens) => Status::Unknown,
        (Status::New, NewOnExisting::KeepsOldVersion) => {
            keep_old_version(path)?;
            Status::Unknown
        }
        (status, _) => status,
    };
    if path.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    let open = |read, write| {
        (OpenOptions::new().read(read).write(write))
            .create(write && status != Status::Old && (connection.writable || path.exists()))
            .create_new(write && status == Status::New)
            .truncate(write && status == Status::Replace)
            .open(path)
    };
    // To open a pipe both ways would keep its reader from ever seeing the end.
    let is_device = path.exists() && !path.is_file();
    let both = match (connection.readable, connection.writable) {
        (read, write) if is_device && read != write => open(read, write),
        _ => open(true, true),
    };
    let Err(error) = both else {
        return both;
    };
    if matches!(
        error.kind(),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem
    ) {
        for (read, write) in [(true, false), (false, true)] {
            if request.action.is_none_or(|action| action == (read, write))
                && let Ok(file) = open(read, write)
            {
                (connection.readable, connection.writable) = (read, write);
                return Ok(file);
            }
        }
    }
    Err(error)
}

/// Renames an existing file to `name;1`, or to the first such name that is free.
fn keep_old_version(path: &Path) -> io::Result<()> {
    let versions = (1_u32..).map(|version| {
        let mut name = path.as_os_str().to_owned();
        name.push(format!(";{version}"));
        PathBuf::from(name)
    });
    match path
        .is_file()
        .then(|| versions.into_iter().find(|name| !name.exists()))
    {
        Some(Some(free)) => std::fs::rename(path, free),
        _ => Ok(()),
    }
}

/// A new temporary file, and its path if the system would not remove it while it is open.
pub(super) fn scratch_file() -> io::Result<(File, Option<PathBuf>)> {
    let unique = RandomState::new().hash_one(std::process::id());
    let path = std::env::temp_dir().join(format!("fortran-scratch-{unique:016x}"));
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options
        .read(true)
        .write(true)
        .create_new(true)
        .open(&path)?;
    Ok((file, std::fs::remove_file(&path).err().map(|_| path)))
}
