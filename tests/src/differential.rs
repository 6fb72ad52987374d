//! Runs generated programs under Ferrotran and under gfortran, and compares what they print.
//!
//! Building costs far more than running, so many programs share one executable. Each still runs
//! in a process of its own, so that a crash is blamed on the right one.

use std::fs::{self, File};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use rayon::prelude::*;

use crate::generator::{Program, pack};
use crate::process::{Finished, finish, finish_within};

/// A generated program runs for milliseconds.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Comparison {
    pub seeds: Range<u64>,
    pub programs_per_build: usize,
    pub optimised: bool,
    /// Where each failing program is kept, with the reason and both outputs.
    pub keep_in: PathBuf,
}

pub struct Failure {
    /// The program, as a file that builds alone.
    pub source: PathBuf,
    pub reason: String,
}

pub fn has_gfortran() -> bool {
    Command::new("gfortran").arg("--version").output().is_ok()
}

impl Comparison {
    /// Compares every program, and tells `report` of each failure as it is found.
    pub fn run(&self, report: impl Fn(&Failure) + Sync) -> Vec<Failure> {
        let seeds: Vec<_> = self.seeds.clone().collect();
        (seeds.par_chunks(self.programs_per_build).with_max_len(1))
            .flat_map_iter(|seeds| {
                let programs: Vec<_> = seeds.iter().copied().map(Program::generate).collect();
                let failures = self.compare(&programs);
                failures.iter().for_each(&report);
                failures
            })
            .collect()
    }

    fn compare(&self, programs: &[Program]) -> Vec<Failure> {
        let directory = tempfile::tempdir().unwrap();
        let [source, ours, theirs] =
            ["programs.f", "ours", "theirs"].map(|name| directory.path().join(name));
        fs::write(&source, pack(programs)).unwrap();
        let built = self
            .build_ours(&source, &ours)
            .and_then(|()| build_theirs(&source, &theirs));
        match (built, programs) {
            (Ok(()), _) => (programs.iter().enumerate())
                .filter_map(|(position, program)| {
                    let input = directory.path().join("input");
                    fs::write(&input, format!("{position}\n")).unwrap();
                    let [ours, theirs] = [&ours, &theirs].map(|executable| {
                        let input = File::open(&input).unwrap();
                        finish_within(Command::new(executable).stdin(input), PATIENCE)
                    });
                    let reason = disagreement(&ours, &theirs)?;
                    let outputs = [("ours", &*ours.stdout), ("gfortran", &*theirs.stdout)];
                    Some(self.keep(program, reason, &outputs))
                })
                .collect(),
            (Err(reason), [program]) => vec![self.keep(program, reason, &[])],
            (Err(reason), _) => {
                let (first, second) = programs.split_at(programs.len() / 2);
                let mut failures = self.compare(first);
                failures.extend(self.compare(second));
                if failures.is_empty() {
                    let last = programs[programs.len() - 1].seed;
                    let reason = format!("when packed with those up to {last}, {reason}");
                    failures.push(self.keep(
                        &programs[0],
                        reason,
                        &[("packed.f", &pack(programs))],
                    ));
                }
                failures
            }
        }
    }

    fn build_ours(&self, source: &Path, executable: &Path) -> Result<(), String> {
        let mut command = crate::ferrotran();
        command.arg("run").arg(source).arg("--save").arg(executable);
        build(
            "Ferrotran",
            command.args((!self.optimised).then_some("--debug")),
        )
    }

    fn keep(&self, program: &Program, reason: String, companions: &[(&str, &str)]) -> Failure {
        fs::create_dir_all(&self.keep_in).unwrap();
        let source = self.keep_in.join(format!("p{}.f", program.seed));
        fs::write(&source, program.source()).unwrap();
        for (extension, text) in [("reason", &*reason)].iter().chain(companions) {
            fs::write(source.with_extension(extension), text).unwrap();
        }
        Failure { source, reason }
    }
}

fn build_theirs(source: &Path, executable: &Path) -> Result<(), String> {
    let mut command = Command::new("gfortran");
    command.args([
        "-O0",
        "-w",
        "-std=legacy",
        "-fno-automatic",
        "-fno-sign-zero",
    ]);
    build("gfortran", command.arg(source).arg("-o").arg(executable))
}

fn build(compiler: &str, command: &mut Command) -> Result<(), String> {
    let Finished { status, stderr, .. } = finish(command);
    if status == Some(0) {
        return Ok(());
    }
    let from_first_error = &stderr[stderr.find("error").unwrap_or(0)..];
    Err(format!("{compiler} does not build it: {from_first_error}"))
}

fn disagreement(ours: &Finished, theirs: &Finished) -> Option<String> {
    for (compiler, run) in [("gfortran", theirs), ("Ferrotran", ours)] {
        if run.status != Some(0) {
            return Some(format!(
                "it fails under {compiler} ({:?}): {}",
                run.status, run.stderr
            ));
        }
    }
    let [ours, theirs] = [ours, theirs].map(|run| run.stdout.split('\n').chain(["<end>"]));
    let (number, (ours, theirs)) = (1..).zip(ours.zip(theirs)).find(|(_, (a, b))| a != b)?;
    Some(format!(
        "line {number} is {ours:?}, and under gfortran {theirs:?}"
    ))
}
