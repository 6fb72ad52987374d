//! The per-user directory of compiled runtimes and programs, shared by concurrent runs.

use std::env;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use crate::package::error::{Error, Result};

const VARIABLE: &str = "FERROTRAN_CACHE";

/// An entry unused for this long is removed.
const LIFETIME: Duration = Duration::from_secs(14 * 24 * 60 * 60);

pub struct Cache {
    pub root: PathBuf,
}

/// A directory of the cache. No other process builds in it while this value lives.
pub struct Entry {
    pub directory: PathBuf,
    _lock: File,
}

impl Cache {
    pub fn open() -> Result<Self> {
        let root = location().ok_or_else(|| {
            Error::new("there is no home directory for the cache")
                .help(format!("set {VARIABLE} to a directory"))
        })?;
        // The layout's version.
        let root = root.join("v1");
        let root = fs::create_dir_all(&root)
            .and_then(|()| std::path::absolute(&root))
            .map_err(Error::cannot("create", &root))
            .map_err(|error| error.help(format!("set {VARIABLE} to another directory")))?;
        Ok(Self { root })
    }

    /// Waits for the entry of whatever is built from `inputs`.
    pub fn entry(&self, kind: &str, inputs: impl Hash) -> Result<Entry> {
        let mut hasher = DefaultHasher::new();
        inputs.hash(&mut hasher);
        let directory = self.root.join(format!("{kind}-{:016x}", hasher.finish()));
        let path = directory.with_extension("lock");
        let lock = File::create(&path).and_then(|lock| {
            lock.lock()?;
            lock.set_modified(SystemTime::now())?;
            fs::create_dir_all(&directory)?;
            Ok(lock)
        });
        Ok(Entry {
            _lock: lock.map_err(Error::cannot("lock", &path))?,
            directory,
        })
    }

    /// Removes old entries. Whatever cannot be removed now will be tried again.
    pub fn prune(&self) {
        let paths = fs::read_dir(&self.root).into_iter().flatten().flatten();
        for path in paths.map(|entry| entry.path()) {
            if path.extension().is_some_and(|end| end == "lock")
                && is_old(&path)
                && let Ok(lock) = File::open(&path)
                && lock.try_lock().is_ok()
                && fs::remove_dir_all(path.with_extension("")).is_ok()
            {
                let _ = fs::remove_file(&path);
            }
        }
    }
}

fn is_old(path: &Path) -> bool {
    let used = fs::metadata(path).and_then(|metadata| metadata.modified());
    used.is_ok_and(|used| used.elapsed().is_ok_and(|age| age > LIFETIME))
}

fn location() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty());
    if let Some(chosen) = variable(VARIABLE) {
        return Some(chosen.into());
    }
    let system = variable("XDG_CACHE_HOME").or_else(|| variable("LOCALAPPDATA"));
    let caches = match system {
        Some(directory) => PathBuf::from(directory),
        None => env::home_dir()?.join(".cache"),
    };
    Some(caches.join("ferrotran"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pruning_removes_only_old_entries() {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache {
            root: root.path().to_owned(),
        };
        let [old, new] = [1, 2].map(|key| cache.entry("program", key).unwrap().directory);
        let lock = File::create(old.with_extension("lock")).unwrap();
        lock.set_modified(SystemTime::now() - 2 * LIFETIME).unwrap();
        cache.prune();
        assert!(!old.exists());
        assert!(new.exists());
    }
}
