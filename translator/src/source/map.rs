//! The text of every file read, so that a span can be shown as a path, a line and a column.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::limits;
use crate::diagnostic::{FileId, Span};

/// Each file given to the translator is followed by a range of numbers for those it includes, so
/// numbers do not depend on which thread got there first.
const IDS_PER_SOURCE: u32 = limits::INCLUDED_FILES + 1;

/// A decoded file, whose lines end in `\n`.
#[derive(Debug, Default)]
pub struct SourceFile {
    pub id: FileId,
    pub path: PathBuf,
    pub text: String,

    line_starts: OnceLock<Vec<u32>>,
}

/// A place in a file. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub path: PathBuf,
    pub line: usize,
    pub column: usize,
}

/// Every file read. Threads can share it.
#[derive(Debug, Default)]
pub struct SourceMap {
    tables: Mutex<Tables>,
}

#[derive(Debug, Default)]
struct Tables {
    sources: HashMap<PathBuf, FileId>,
    files: BTreeMap<FileId, Arc<SourceFile>>,
}

impl SourceMap {
    /// Numbers a source file. Reserving all of them in order, before reading any in parallel,
    /// makes the numbers the same on every run.
    pub fn reserve(&self, path: &Path) -> FileId {
        let mut tables = self.tables();
        let next = FileId(tables.sources.len() as u32 * IDS_PER_SOURCE);
        *tables.sources.entry(path.to_owned()).or_insert(next)
    }

    /// The file with this number, or an empty one if it was never read.
    pub fn file(&self, id: FileId) -> Arc<SourceFile> {
        self.tables().files.get(&id).cloned().unwrap_or_default()
    }

    /// Each source file followed by those it includes. A file that two include is there twice.
    pub fn files(&self) -> Vec<Arc<SourceFile>> {
        self.tables().files.values().cloned().collect()
    }

    /// Where a span starts.
    pub fn location(&self, span: Span) -> Location {
        let file = self.file(span.file);
        let line = file.line_of(span.start);
        let before = file.text.get(file.line_start(line)..span.start as usize);
        Location {
            path: file.path.clone(),
            line,
            column: before.map_or(0, |text| text.chars().count()) + 1,
        }
    }

    pub(super) fn insert(&self, id: FileId, path: &Path, text: String) -> Arc<SourceFile> {
        let file = Arc::new(SourceFile {
            id,
            path: path.to_owned(),
            text,

            line_starts: OnceLock::new(),
        });
        self.tables().files.insert(id, Arc::clone(&file));
        file
    }

    fn tables(&self) -> MutexGuard<'_, Tables> {
        self.tables.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl SourceFile {
    /// The number of the line that holds a byte offset.
    pub fn line_of(&self, offset: u32) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// A line without its end, or nothing if there is no such line.
    pub fn line(&self, number: usize) -> &str {
        let line = &self.text[self.line_start(number)..];
        line.split('\n').next().unwrap_or(line)
    }

    pub fn line_count(&self) -> usize {
        if self.text.is_empty() {
            0
        } else {
            self.line_starts().len()
        }
    }

    /// The offset of a line, or of the end of the text if there is no such line.
    pub(super) fn line_start(&self, number: usize) -> usize {
        let start = self.line_starts().get(number.wrapping_sub(1));
        start.map_or(self.text.len(), |&start| start as usize)
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let later = self.text.match_indices('\n').map(|(end, _)| end + 1);
            let later = later.filter(|&start| start < self.text.len());
            std::iter::once(0)
                .chain(later)
                .map(|start| start as u32)
                .collect()
        })
    }
}
