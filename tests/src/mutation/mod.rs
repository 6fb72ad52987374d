//! Checks that a damaged corpus program gives either a diagnostic or Rust that compiles, and never
//! a crash, a hang or an error from rustc.

mod edit;

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Duration;

use fastrand::Rng;
use rayon::prelude::*;

use crate::corpus::{Case, cases};
use crate::process::{Finished, finish, finish_within};

/// Translating a corpus program takes milliseconds.
const PATIENCE: Duration = Duration::from_secs(60);

const MUTANTS_PER_CHECK: usize = 250;

#[derive(Default)]
pub struct Tally {
    pub diagnosed: usize,
    pub compiled: usize,
    pub failures: Vec<Failure>,
}

pub struct Failure {
    /// The mutant. Beside it are its `.flags` and the `.reason`.
    pub source: PathBuf,
    pub reason: String,
}

struct Mutant<'a> {
    /// Of its file and its package.
    name: String,
    case: &'a Case,
    text: String,
}

/// Tries one mutant for each seed, and keeps those that fail in `keep_in`.
pub fn check(seeds: Range<u64>, keep_in: &Path) -> Tally {
    let cases = cases();
    let mutants: Vec<_> = seeds.map(|seed| Mutant::new(seed, &cases)).collect();
    let mut tally = Tally::default();
    for batch in mutants.chunks(MUTANTS_PER_CHECK) {
        let directory = tempfile::tempdir().unwrap();
        let endings: Vec<_> = batch
            .par_iter()
            .map(|mutant| mutant.translate(directory.path()))
            .collect();
        let mut translated = Vec::new();
        for (mutant, ending) in batch.iter().zip(endings) {
            match ending.status {
                Some(0) => translated.push(mutant),
                Some(2) if is_diagnostic(&ending.stderr) => tally.diagnosed += 1,
                status => {
                    let reason = format!(
                        "translation ended with {status:?}: {}",
                        ending.stderr.trim()
                    );
                    tally.failures.push(mutant.keep(keep_in, reason));
                }
            }
        }
        let messages = cargo_check(&translated, directory.path());
        for mutant in translated {
            if messages.contains(&format!("could not compile `{}`", mutant.name)) {
                let folder = format!("{}{}", mutant.name, std::path::MAIN_SEPARATOR);
                let errors = messages
                    .lines()
                    .filter(|line| line.contains(&folder) && line.contains(": error"));
                let errors: Vec<_> = errors.collect();
                let reason = format!("its Rust does not compile: {}", errors.join("\n"));
                tally.failures.push(mutant.keep(keep_in, reason));
            } else {
                tally.compiled += 1;
            }
        }
    }
    tally
}

fn is_diagnostic(stderr: &str) -> bool {
    stderr.contains("error") && !stderr.contains("panicked") && !stderr.contains("internal error")
}

/// Checks all the packages at once, as the dependencies of an empty one, and gives what cargo said.
fn cargo_check(mutants: &[&Mutant], directory: &Path) -> String {
    let package = directory.join("mutants");
    fs::create_dir_all(package.join("src")).unwrap();
    fs::write(package.join("src/lib.rs"), "").unwrap();
    let mut manifest =
        "[package]\nname = \"mutants\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n"
            .to_owned();
    for Mutant { name, .. } in mutants {
        manifest += &format!("{name} = {{ path = \"../{name}\" }}\n");
    }
    fs::write(package.join("Cargo.toml"), manifest).unwrap();

    let mut cargo = crate::cargo();
    cargo
        .current_dir(package)
        .env("CARGO_TARGET_DIR", directory.join("target"));
    cargo.env("CARGO_INCREMENTAL", "0");
    let Finished { status, stderr, .. } = finish(cargo.args([
        "check",
        "--keep-going",
        "--color=never",
        "--message-format=short",
    ]));
    let blames_a_mutant = stderr.contains("could not compile `mutant_");
    assert!(
        status == Some(0) || blames_a_mutant,
        "cargo check could not run:\n{stderr}"
    );
    stderr
}

impl<'a> Mutant<'a> {
    fn new(seed: u64, cases: &'a [Case]) -> Self {
        let mut rng = Rng::with_seed(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let case = &cases[rng.usize(..cases.len())];
        let source = fs::read(&case.source).unwrap();
        let text = edit::mutate(&String::from_utf8_lossy(&source), &mut rng);
        Self {
            name: format!("mutant_{seed}"),
            case,
            text,
        }
    }

    fn write_in(&self, directory: &Path) -> PathBuf {
        let path = directory
            .join(&self.name)
            .with_extension(self.case.source.extension().unwrap());
        fs::write(&path, &self.text).unwrap();
        path
    }

    fn flags(&self) -> Vec<String> {
        let includes = self.case.source.parent().unwrap().display().to_string();
        [self.case.flags(), vec!["-I".to_owned(), includes]].concat()
    }

    fn translate(&self, directory: &Path) -> Finished {
        let mut command = crate::ferrotran();
        command
            .arg("translate")
            .arg(self.write_in(directory))
            .args(self.flags());
        command
            .arg("-o")
            .arg(directory.join(&self.name))
            .args(["--name", &self.name]);
        command
            .arg("--runtime-path")
            .arg(crate::repository().join("fortran-rt"));
        finish_within(command.stdin(Stdio::null()), PATIENCE)
    }

    fn keep(&self, directory: &Path, reason: String) -> Failure {
        fs::create_dir_all(directory).unwrap();
        let source = self.write_in(directory);
        let reason = format!("from {}, {reason}", self.case.name);
        fs::write(source.with_extension("flags"), self.flags().join(" ")).unwrap();
        fs::write(source.with_extension("reason"), &reason).unwrap();
        Failure { source, reason }
    }
}
