//! Bringing a package on disk up to date without losing anyone's work.
//!
//! Every file is decided before any is written, so `diff` shows the plan that `translate` carries out.

mod baseline;
mod style;

use std::collections::HashSet;
use std::path::Path;
use std::{fs, io};

pub use baseline::Baseline;
use rayon::prelude::*;
use similar::TextMerge;
use style::Style;

use super::contents::{Contents, File, Owner, line_map};
use super::disk::{self, Worth};
use super::error::{Error, Result, shown};

/// What becomes of one file.
pub struct Change<'a> {
    pub path: &'a str,
    /// `None` if there is no such file.
    pub before: Option<String>,
    pub after: Option<String>,
    pub state: State,
    generated: Option<&'a File>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Nobody's work is involved.
    Clean,
    /// `after` would destroy a hand edit.
    Edited,
    /// `after` would destroy a file that Ferrotran did not write.
    Foreign,
    Merged,
    /// `after` has conflict markers.
    Conflicted,
    /// Edited by hand and no longer generated. It is left where it is.
    Orphaned,
    /// The user's own file, which is left alone although a new one would now be different.
    Outdated,
}

pub struct Plan<'a> {
    package: &'a Path,
    contents: &'a Contents,
    /// In order of their paths.
    pub changes: Vec<Change<'a>>,
}

impl<'a> Plan<'a> {
    pub fn new(
        package: &'a Path,
        contents: &'a Contents,
        baseline: &'a Baseline,
        merge: bool,
    ) -> Result<Self> {
        let paths: HashSet<_> = contents.files.iter().map(|file| &file.path).collect();
        let current = contents.files.iter();
        let current = current.map(|new| (new, baseline.files.get(&new.path), Some(new)));
        let stale = baseline
            .files
            .values()
            .filter(|old| !paths.contains(&old.path));
        let files: Vec<_> = current
            .chain(stale.map(|old| (old, Some(old), None)))
            .collect();
        let mut changes = files
            .into_par_iter()
            .map(|(file, old, new)| {
                let before = read(&package.join(&file.path))?;
                let (after, state) = match &before {
                    Some(on_disk) => decide(package, file, old, new, on_disk, merge),
                    None => (new.map(|new| new.text.clone()), State::Clean),
                };
                Ok(Change {
                    path: &file.path,
                    before,
                    after,
                    state,
                    generated: new,
                })
            })
            .collect::<Result<Vec<_>>>()?;
        changes.sort_by_key(|change| change.path);
        Ok(Self {
            package,
            contents,
            changes,
        })
    }

    pub fn in_state(&self, state: State) -> impl Iterator<Item = &Change<'a>> {
        self.changes
            .iter()
            .filter(move |change| change.state == state)
    }

    /// Writes the package, or nothing at all if that would destroy something.
    ///
    /// The baseline goes last. After an interruption each file is wholly old or wholly new, and
    /// the same command finishes the job.
    pub fn carry_out(&self) -> Result<()> {
        self.refuse(State::Foreign, "files that Ferrotran did not write")
            .map_err(|error| error.help("move them away, or choose another directory"))?;
        self.refuse(State::Edited, "edits made by hand")
            .map_err(|error| {
                error.help(
                    "pass --merge to keep the edits, or delete a file to have it written afresh",
                )
            })?;
        let changed = self
            .changes
            .par_iter()
            .filter(|change| change.before != change.after);
        changed.try_for_each(|change| {
            let path = self.package.join(change.path);
            match (&change.after, change.state) {
                (Some(text), State::Clean) => disk::write(&path, text, Worth::Reproducible),
                (Some(text), _) => disk::write(&path, text, Worth::Irreplaceable),
                (None, _) => fs::remove_file(&path).map_err(Error::cannot("remove", &path)),
            }
        })?;
        for removed in self.changes.iter().filter(|change| change.after.is_none()) {
            let folders = Path::new(removed.path).ancestors().skip(1);
            for folder in folders.filter(|folder| folder.file_name().is_some()) {
                // This fails unless the folder is now empty.
                let _ = fs::remove_dir(self.package.join(folder));
            }
        }
        let written = self.changes.iter();
        let lines = line_map::of_package(
            written.filter_map(|change| change.generated.zip(change.after.as_deref())),
        );
        disk::write(
            &self.package.join(lines.path),
            &lines.text,
            Worth::Reproducible,
        )?;
        let baseline = baseline::render(self.contents);
        disk::write(
            &self.package.join(baseline::PATH),
            &baseline,
            Worth::Irreplaceable,
        )
    }

    fn refuse(&self, state: State, what: &str) -> Result<()> {
        let line = |change: &Change| format!("\n    {}", shown(&self.package.join(change.path)));
        let paths: String = self.in_state(state).map(line).collect();
        if paths.is_empty() {
            return Ok(());
        }
        Err(Error::new(format!(
            "nothing was written, because translating would destroy {what}:{paths}"
        )))
    }
}

fn read(path: &Path) -> Result<Option<String>> {
    match fs::read_to_string(path) {
        Ok(text) => Ok(Some(text)),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(Error::cannot("read", path)(cause)),
    }
}

/// What an existing file should become. `file` is `new`, or `old` if it is no longer generated.
fn decide(
    package: &Path,
    file: &File,
    old: Option<&File>,
    new: Option<&File>,
    on_disk: &str,
    merge: bool,
) -> (Option<String>, State) {
    let keep = |state| (Some(on_disk.to_owned()), state);
    if new.is_some_and(|new| new.text == on_disk) {
        return keep(State::Clean);
    }
    let style = Style::of(package, &file.path, &old.unwrap_or(file).text, on_disk);
    let new = new.map(|new| style.apply(&new.text).into_owned());
    let old = old.map(|old| style.apply(&old.text).into_owned());
    let is_on_disk = |text: &Option<String>| {
        text.as_ref()
            .is_some_and(|text| text.lines().eq(on_disk.lines()))
    };
    if is_on_disk(&new) {
        return keep(State::Clean);
    } else if is_on_disk(&old) {
        return (new, State::Clean);
    }
    match (file.owner, old, new) {
        (Owner::User, Some(old), Some(new)) if old != new => keep(State::Outdated),
        (Owner::User, _, None) => keep(State::Orphaned),
        (Owner::User, ..) => keep(State::Clean),
        (_, None, new) => (new, State::Foreign),
        (_, _, new) if !merge => (new, State::Edited),
        (_, _, None) => keep(State::Orphaned),
        (_, Some(old), Some(new)) => {
            let mut merged = TextMerge::from_lines(old.as_str(), on_disk, new.as_str());
            merged.labels("last translation", "edited by hand", "new translation");
            let text = merged.to_string();
            // Markers may also be left from an earlier merge.
            let conflicted = text.lines().any(|line| line.starts_with("<<<<<<< "));
            let state = if conflicted {
                State::Conflicted
            } else {
                State::Merged
            };
            (Some(text), state)
        }
    }
}
