//! Times one program under every compiler.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rayon::prelude::*;
use wait4::Wait4;

use crate::compiler::Compiler;

pub struct Measurement {
    /// User and system time of the quickest run: interference only ever adds time.
    pub seconds: f64,
    pub output: String,
}

/// A measurement for each compiler, or why there is none. The compilers take turns in each round,
/// so that a change in the machine's load falls on all alike.
pub fn measure(
    sources: &[PathBuf],
    compilers: &[Compiler],
    rounds: u32,
) -> Vec<Result<Measurement, String>> {
    let directories: Vec<_> = compilers
        .iter()
        .map(|_| tempfile::tempdir().unwrap())
        .collect();
    let executables: Vec<_> = (compilers.par_iter().zip(&directories))
        .map(|(compiler, directory)| compiler.build(sources, directory.path()))
        .collect();
    let input = sources[0].with_extension("in");
    let mut best: Vec<_> = (executables.iter())
        .map(|built| {
            run(
                built
                    .as_ref()
                    .map_err(|said| format!("does not build: {said}"))?,
                &input,
            )
        })
        .collect();
    for _ in 1..rounds {
        for (executable, best) in executables.iter().zip(&mut best) {
            if let (Ok(executable), Ok(Measurement { seconds, .. })) = (executable, &best) {
                let seconds = *seconds;
                *best = run(executable, &input).map(|latest| Measurement {
                    seconds: latest.seconds.min(seconds),
                    ..latest
                });
            }
        }
    }
    best
}

fn run(executable: &Path, input: &Path) -> Result<Measurement, String> {
    let directory = tempfile::tempdir().unwrap();
    let output = executable.with_extension("stdout");
    let ended = Command::new(executable)
        .current_dir(directory.path())
        .stdin(File::open(input).map_or(Stdio::null(), Stdio::from))
        .stdout(File::create(&output).unwrap())
        .stderr(Stdio::null())
        .spawn()
        .and_then(Wait4::wait4)
        .map_err(|cause| format!("does not start: {cause}"))?;
    if !ended.status.success() {
        return Err(format!("fails with {}", ended.status));
    }
    Ok(Measurement {
        seconds: (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
        output: String::from_utf8_lossy(&fs::read(output).unwrap()).into_owned(),
    })
}
