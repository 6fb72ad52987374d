//! The commands that compile a translation and run it: `run` and `verify`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use super::arguments::{Compilation, Reference, Run, Verify};
use super::console::Console;
use super::{ANONYMOUS, DIFFERENT, SAME};
use crate::package::contents::{Contents, PackageName, Runtime};
use crate::package::error::{Error, Result, shown};
use crate::package::executable::{self, Profile};
use crate::package::project::Project;
use crate::package::verify::trial::{self, Inputs, Outcome};
use crate::package::verify::{self, Rules, gfortran};
use crate::pipeline::Request;

pub fn run(arguments: &Run, console: &Console) -> Result<ExitCode> {
    let project = arguments.sources.settings()?.project;
    let (_, executable) = build(&project, &arguments.compilation, console)?;
    if let Some(copy) = &arguments.save {
        fs::copy(&executable, copy).map_err(Error::cannot("write", copy))?;
        return Ok(SAME);
    }
    become_program(Command::new(&executable).args(&arguments.compilation.arguments))
        .map_err(Error::cannot("run", &executable))
}

/// Replaces this process, so that signals reach the program and its status is ours.
#[cfg(unix)]
fn become_program(program: &mut Command) -> std::io::Result<ExitCode> {
    Err(std::os::unix::process::CommandExt::exec(program))
}

#[cfg(not(unix))]
fn become_program(program: &mut Command) -> std::io::Result<ExitCode> {
    std::process::exit(program.status()?.code().unwrap_or(super::TROUBLE.into()))
}

fn build(project: &Project, how: &Compilation, console: &Console) -> Result<(Request, PathBuf)> {
    let runtime = match &how.runtime_path {
        Some(path) => Runtime::Path(path.canonicalize().map_err(Error::cannot("find", path))?),
        None => Runtime::Bundled,
    };
    let (request, translation, generated) = console.generate(project, ANONYMOUS)?;
    let name = PackageName::new(ANONYMOUS)?;
    let contents = Contents::new(name, generated, &translation.map, runtime)?;
    let binary = contents.binary(how.bin.as_deref())?;
    let profile = Profile {
        debug: how.debug,
        rustc_args: how.rustc_arg.clone(),
    };
    let spinner = console.spinner();
    let built = executable::build(&contents, binary, &profile, &|step| {
        spinner.set_message(step)
    });
    spinner.finish_and_clear();
    let built = built?;
    if how.verbose {
        let directory = built.path.parent().unwrap_or(&built.path);
        console.say(format!(
            "{}The Rust is in `{}`",
            built.warnings,
            shown(directory)
        ));
    }
    Ok((request, built.path))
}

pub fn verify(arguments: &Verify, console: &Console) -> Result<ExitCode> {
    let project = arguments.sources.settings()?.project;
    let inputs = Inputs {
        stdin: arguments.stdin.clone(),
        files: arguments.input.clone(),
        arguments: arguments.compilation.arguments.clone(),
    };
    let listing = arguments.against.expect.as_ref();
    let listing = listing
        .map(|path| listings(path, &arguments.expect_file))
        .transpose()?;
    let (request, executable) = build(&project, &arguments.compilation, console)?;
    let mut expected = match listing {
        Some(listing) => listing,
        None => run_reference(arguments, project, &request, &inputs, console)?,
    };
    let mut actual = trial::run(&executable, &inputs)?;
    for outcome in [&mut expected, &mut actual] {
        outcome
            .files
            .retain(|name, _| !arguments.ignore_file.contains(name));
    }
    let rules = Rules {
        relative: arguments.tolerance,
        absolute: arguments.absolute_tolerance,
        ignore: arguments.ignore.clone(),
        exact: arguments.exact,
    };
    let mut report = Vec::new();
    let same = verify::report(&expected, &actual, &rules, &mut report).map_err(Error::new)?;
    console.print(|out| out.write_all(&report))?;
    Ok(if same { SAME } else { DIFFERENT })
}

fn listings(stdout: &Path, files: &[PathBuf]) -> Result<Outcome> {
    let named = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Ok((name.into_owned(), trial::read(path)?))
    };
    Ok(Outcome {
        stdout: trial::read(stdout)?,
        files: files.iter().map(named).collect::<Result<_>>()?,
        ..Outcome::default()
    })
}

fn run_reference(
    arguments: &Verify,
    mut project: Project,
    request: &Request,
    inputs: &Inputs,
    console: &Console,
) -> Result<Outcome> {
    if let Some(Reference::Gfortran) = arguments.against.reference {
        let directory = trial::scratch_directory()?;
        let extra_args = &arguments.reference_arg;
        return trial::run(
            &gfortran::build(&request.sources, extra_args, directory.path())?,
            inputs,
        );
    }
    project.program.target = arguments.against.against_target.unwrap_or_default();
    trial::run(&build(&project, &arguments.compilation, console)?.1, inputs)
}
