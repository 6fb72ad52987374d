//! A temporary directory outside the checkout, in which a test does what a user would.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::process::{Finished, finish};

pub struct Scratch(TempDir);

impl Scratch {
    /// A directory that holds these files.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            scratch.write(name, text);
        }
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Replaces text that must be in the file.
    #[track_caller]
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "no {old:?} in:\n{text}");
        self.write(name, &text.replacen(old, new, 1));
    }

    /// Runs `ferrotran` here with these blank-separated arguments.
    pub fn ferrotran(&self, arguments: &str) -> Finished {
        self.run(crate::ferrotran().args(arguments.split(' ')))
    }

    /// Runs cargo on the package in this directory. Tests share what it builds.
    pub fn cargo(&self, package: &str, arguments: &str) -> Finished {
        let mut cargo = crate::cargo();
        cargo.env("CARGO_TARGET_DIR", crate::kept_directory("packages"));
        cargo.current_dir(self.path(package)).stdin(Stdio::null());
        finish(cargo.args(arguments.split(' ')))
    }

    pub fn run(&self, command: &mut Command) -> Finished {
        finish(command.current_dir(self.0.path()).stdin(Stdio::null()))
    }
}
