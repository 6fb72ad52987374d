//! Writing files so that an interruption leaves either the old text or the new.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use super::error::{Error, Result};

/// Whether the text could be made again if a power cut lost it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Worth {
    Reproducible,
    /// It must reach the disk before it replaces the old text. That is too slow for every file.
    #[cfg(feature = "cli")]
    Irreplaceable,
}

/// Writes a file and its directories, unless it already holds this text, so that cargo rebuilds nothing in vain.
pub fn write(path: &Path, text: &str, worth: Worth) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let draft = draft_beside(path);
    let written = write_draft(&draft, text, worth).and_then(|()| {
        if let Ok(old) = fs::metadata(path) {
            fs::set_permissions(&draft, old.permissions())?;
        }
        fs::rename(&draft, path)
    });
    if written.is_err() {
        let _ = fs::remove_file(&draft);
    }
    written.map_err(Error::cannot("write", path))
}

fn write_draft(draft: &Path, text: &str, worth: Worth) -> io::Result<()> {
    if let Some(directory) = draft.parent() {
        fs::create_dir_all(directory)?;
    }
    let mut file = File::create(draft)?;
    file.write_all(text.as_bytes())?;
    if worth != Worth::Reproducible {
        file.sync_all()?;
    }
    Ok(())
}

/// A name in the same directory that no other thread or process is using.
fn draft_beside(path: &Path) -> PathBuf {
    static DRAFTS: AtomicU32 = AtomicU32::new(0);
    let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
    path.with_file_name(format!(".ferrotran-{}-{number}.tmp", std::process::id()))
}

/// Whether a `/`-separated path stays inside the directory it is joined to, on every system.
pub fn stays_inside(path: &str) -> bool {
    path.split('/').all(|part| {
        !matches!(part, "" | "." | "..")
            && !part.contains(|c: char| c.is_control() || matches!(c, '\\' | ':'))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_that_leave_the_directory_are_recognised() {
        assert!(stays_inside("src/bin/a.rs"));
        assert!(stays_inside(".ferrotran/lines"));
        for path in [
            "",
            "/etc/x",
            "../x",
            "src/../../x",
            "C:x",
            "a\\..\\b",
            "a\nb",
        ] {
            assert!(!stays_inside(path), "{path}");
        }
    }

    #[test]
    fn a_failed_write_leaves_no_draft() {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("taken");
        fs::create_dir(&path).unwrap();
        assert!(write(&path, "text", Worth::Reproducible).is_err());
        assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
    }
}
