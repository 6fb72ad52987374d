//! The compilers that are timed, and how each builds a program. None gets a machine-specific flag.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tests::process::finish;

pub enum Compiler {
    /// With these options.
    Ferrotran(Vec<String>),
    /// At this optimisation level, with these options.
    Gfortran(&'static str, Vec<String>),
    /// Under this command name.
    Flang(&'static str),
    F2c,
}

impl Compiler {
    /// The other compilers that are installed.
    pub fn peers(gfortran_options: &[String]) -> Vec<Self> {
        let installed = |name: &str| Command::new(name).arg("--version").output().is_ok();
        let mut peers = Vec::new();
        if installed("gfortran") {
            peers.extend(
                ["-O2", "-O3"].map(|level| Self::Gfortran(level, gfortran_options.to_vec())),
            );
        }
        let flang = ["flang-19", "flang-new-19", "flang", "flang-new"];
        peers.extend(
            flang
                .into_iter()
                .find(|name| installed(name))
                .map(Self::Flang),
        );
        peers.extend((installed("f2c") && installed("gcc")).then_some(Self::F2c));
        peers
    }

    pub fn name(&self) -> String {
        match self {
            Self::Ferrotran(_) => "ferrotran".to_owned(),
            Self::Gfortran(level, _) => format!("gfortran {level}"),
            Self::Flang(_) => "flang -O3".to_owned(),
            Self::F2c => "f2c, gcc -O2".to_owned(),
        }
    }

    /// Builds `sources`, which are absolute paths, in an empty directory. Gives the executable, or
    /// the compiler's complaint.
    pub fn build(&self, sources: &[PathBuf], directory: &Path) -> Result<PathBuf, String> {
        let executable = directory.join("program");
        let run = |command: &mut Command| {
            let finished = finish(command.current_dir(directory));
            if finished.status == Some(0) {
                Ok(())
            } else {
                Err(finished.stderr)
            }
        };
        match self {
            Self::Ferrotran(options) => run(tests::ferrotran()
                .arg("run")
                .args(sources)
                .args(options)
                .arg("--save")
                .arg(&executable)),
            Self::Gfortran(level, options) => run(Command::new("gfortran")
                .args([level, "-w", "-std=legacy", "-fno-sign-zero"])
                .args(options)
                .args(sources)
                .arg("-o")
                .arg(&executable)),
            Self::Flang(name) => run(Command::new(name)
                .args(["-O3", "-w"])
                .args(sources)
                .arg("-o")
                .arg(&executable)),
            Self::F2c => {
                let mut c_files = Vec::new();
                for (number, source) in sources.iter().enumerate() {
                    // f2c takes only names that end in `.f`.
                    let copy = format!("unit{number}.f");
                    fs::copy(source, directory.join(&copy)).map_err(|cause| cause.to_string())?;
                    run(Command::new("f2c").args(["-w", &copy]))?;
                    c_files.push(format!("unit{number}.c"));
                }
                run(Command::new("gcc")
                    .args(["-O2", "-w"])
                    .args(c_files)
                    .args(["-lf2c", "-lm", "-o"])
                    .arg(&executable))
            }
        }?;
        Ok(executable)
    }
}
