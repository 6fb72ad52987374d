//! Compiling the same sources with gfortran, as a reference.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::options::SourceOptions;
use crate::package::error::{Error, Result};
use crate::package::executable::compile;

/// The options under which gfortran behaves as the old compilers did.
const LEGACY: [&str; 5] = [
    "-std=legacy",
    "-fno-automatic",
    "-fno-sign-zero",
    "-fwrapv",
    "-w",
];

/// Gives the executable, which is made in `directory`.
pub fn build(
    sources: &[(PathBuf, SourceOptions)],
    extra_args: &[String],
    directory: &Path,
) -> Result<PathBuf> {
    let gfortran = || Command::new(std::env::var_os("GFORTRAN").unwrap_or("gfortran".into()));
    let what = "under gfortran, the program";
    let executable = directory.join("reference");
    let mut link = gfortran();
    for (number, (path, options)) in sources.iter().enumerate() {
        let object = directory.join(format!("{number}.o"));
        // An absolute path cannot be mistaken for an option.
        let path = std::path::absolute(path).map_err(Error::cannot("find", path))?;
        let mut command = gfortran();
        command
            .args(LEGACY)
            .args(["-c", "-x", "f77", "-ffixed-form"]);
        command.arg(if options.d_lines {
            "-fd-lines-as-code"
        } else {
            "-fd-lines-as-comments"
        });
        command.args(options.extend_source.then_some("-ffixed-line-length-132"));
        for include_dir in &options.include_dirs {
            command.arg("-I").arg(include_dir);
        }
        compile(
            command.args(extra_args).arg(path).arg("-o").arg(&object),
            what,
        )?;
        link.arg(object);
    }
    compile(link.args(extra_args).arg("-o").arg(&executable), what)?;
    Ok(executable)
}
