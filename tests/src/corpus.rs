//! The cases in `corpus/`, whose README has the format, and the judging of one.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::process::{Finished, finish, finish_within};

/// A case that runs longer than this has hung.
const PATIENCE: Duration = Duration::from_secs(300);

/// Folders of plain FORTRAN 77, which are run in both profiles.
const STANDARD_FOLDERS: [&str; 2] = ["f77", BENCHMARKS];
const BENCHMARKS: &str = "bench";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    Debug,
    Release,
}

pub struct Case {
    pub folder: String,
    /// `FOLDER/NAME`.
    pub name: String,
    pub source: PathBuf,
}

/// Every case, in order of name.
pub fn cases() -> Vec<Case> {
    let entries = |directory: &Path| {
        fs::read_dir(directory)
            .unwrap()
            .map(|entry| entry.unwrap().path())
    };
    let name = |path: &Path| path.file_name().unwrap().to_str().unwrap().to_owned();
    let mut cases = Vec::new();
    for folder in entries(&crate::repository().join("corpus")).filter(|path| path.is_dir()) {
        for source in entries(&folder) {
            if let Some((stem, "f" | "fortran")) = name(&source).rsplit_once('.')
                && !stem.ends_with(".incl")
            {
                cases.push(Case {
                    name: format!("{}/{stem}", name(&folder)),
                    folder: name(&folder),
                    source,
                });
            }
        }
    }
    cases.sort_by(|a, b| a.name.cmp(&b.name));
    cases
}

impl Case {
    pub fn flags(&self) -> Vec<String> {
        let folder = &self.folder;
        let flags = match self.companion("flags") {
            Some(flags) => flags,
            None if self.is_standard() => String::new(),
            None => format!("--dialect {folder} --target {folder}"),
        };
        flags.split_whitespace().map(str::to_owned).collect()
    }

    pub fn profiles(&self) -> &'static [Profile] {
        if self.is_standard() {
            &[Profile::Debug, Profile::Release]
        } else {
            &[Profile::Debug]
        }
    }

    fn is_standard(&self) -> bool {
        STANDARD_FOLDERS.contains(&self.folder.as_str())
    }

    fn companion(&self, extension: &str) -> Option<String> {
        let bytes = fs::read(self.source.with_extension(extension)).ok()?;
        Some(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// Builds and runs the case, and gives everything that is wrong with it.
    pub fn faults(&self, profile: Profile) -> Vec<String> {
        let directory = tempfile::tempdir().unwrap();
        let executable = directory.path().join("program");
        let built = self.build(profile, &executable);
        let mut faults = Vec::new();
        let finished = match built.status {
            Some(0) => {
                if built.stderr.contains(" emitted\n") {
                    faults.push(format!("its Rust has warnings:\n{}", built.stderr));
                }
                self.run(&executable, &directory.path().join("empty"))
            }
            Some(2)
                if self.companion("err").is_some() && built.stderr.contains("not translated") =>
            {
                built
            }
            _ => return vec![format!("it does not build:\n{}", built.stderr)],
        };
        faults.extend(self.wrong_ending(&finished));
        let expected = self.companion("out").unwrap_or_default();
        faults.extend(first_difference(&expected, &finished.stdout));
        faults
    }

    fn build(&self, profile: Profile, executable: &Path) -> Finished {
        let mut command = crate::ferrotran();
        command
            .current_dir(crate::repository())
            .stdin(Stdio::null());
        command
            .arg("run")
            .arg(self.source.strip_prefix(crate::repository()).unwrap());
        command
            .args(self.flags())
            .args(["--verbose", "--rustc-arg=-Funsafe_code"]);
        if profile == Profile::Debug {
            command.arg("--debug");
            // As in a package's `dev` profile. Wholly unoptimised, the benchmarks take minutes.
            if self.folder == BENCHMARKS {
                command.args([
                    "--rustc-arg=-Copt-level=1",
                    "--rustc-arg=-Cdebug-assertions",
                ]);
            }
        }
        finish(command.arg("--save").arg(executable))
    }

    fn run(&self, executable: &Path, directory: &Path) -> Finished {
        fs::create_dir(directory).unwrap();
        let input = File::open(self.source.with_extension("in")).map_or(Stdio::null(), Stdio::from);
        finish_within(
            Command::new(executable).current_dir(directory).stdin(input),
            PATIENCE,
        )
    }

    fn wrong_ending(&self, finished: &Finished) -> Option<String> {
        let Finished { status, stderr, .. } = finished;
        // A case is often named after the word that it expects.
        let stem = self.source.file_stem().unwrap().to_str().unwrap();
        let said = stderr.replace(stem, "").to_lowercase();
        let problem = match (status, self.companion("err")) {
            (None, _) => "it crashed or hung".to_owned(),
            (Some(0), None) => return None,
            (Some(code), None) if said.lines().last() == Some(&format!("stop {code}")) => {
                return None;
            }
            (Some(code), None) => format!("it failed with status {code}"),
            (Some(0), Some(_)) => "it should have failed".to_owned(),
            (_, Some(word)) if said.contains(&word.trim().to_lowercase()) => return None,
            (_, Some(word)) => format!("it failed without the word {:?}", word.trim()),
        };
        Some(format!("{problem}:\n{stderr}"))
    }
}

fn first_difference(expected: &str, actual: &str) -> Option<String> {
    fn lines(text: &str) -> impl Iterator<Item = Option<&str>> {
        let lines = text
            .split_terminator('\n')
            .map(|line| Some(line.trim_end_matches(' ')));
        lines.chain([None])
    }
    let mut pairs = (1..).zip(lines(expected).zip(lines(actual)));
    let (number, (expected, actual)) = pairs.find(|(_, (expected, actual))| expected != actual)?;
    let [expected, actual] = [expected, actual]
        .map(|line| line.map_or("the end".to_owned(), |line| format!("{line:?}")));
    Some(format!(
        "line {number} of its output differs:\n  expected {expected}\n  got      {actual}"
    ))
}

#[cfg(test)]
mod tests {
    use super::first_difference;

    #[test]
    fn only_trailing_blanks_are_ignored() {
        assert_eq!(first_difference("A\nB\n", "A  \nB\n"), None);
        for actual in [" A\nB\n", "A\n", "A\nB\n\n"] {
            assert!(first_difference("A\nB\n", actual).is_some(), "{actual:?}");
        }
    }
}
