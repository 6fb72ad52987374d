//! The commands that write a translation down: `translate`, `diff` and `review`.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use super::arguments::{Diff, Review, Translate};
use super::console::Console;
use super::{ANONYMOUS, DIFFERENT, SAME};
use crate::package::contents::{Contents, PackageName};
use crate::package::diff::Printer;
use crate::package::disk::{self, Worth};
use crate::package::error::{Error, Result, shown};
use crate::package::update::{Baseline, Plan, State};
use crate::package::{counted, review};

/// A new translation, and the directory that it is for.
struct Package {
    directory: PathBuf,
    baseline: Baseline,
    contents: Contents,
}

impl Package {
    fn new(arguments: &Translate, console: &Console) -> Result<Self> {
        let config = arguments.sources.settings()?;
        let directory = arguments.directory(&config)?.to_owned();
        let runtime = arguments.runtime(&config)?;
        let baseline = Baseline::read(&directory)?;
        let name = match (
            arguments.name.as_ref().or(config.name.as_ref()),
            &baseline.name,
        ) {
            (Some(chosen), _) => PackageName::new(chosen)?,
            (None, Some(earlier)) => earlier.clone(),
            (None, None) => PackageName::of_directory(&directory),
        };
        let (_, translation, generated) = console.generate(&config.project, &name.library())?;
        Ok(Self {
            directory,
            baseline,
            contents: Contents::new(name, generated, &translation.map, runtime)?,
        })
    }

    fn plan(&self, merge: bool) -> Result<Plan<'_>> {
        Plan::new(&self.directory, &self.contents, &self.baseline, merge)
    }
}

pub fn translate(arguments: &Translate, console: &Console) -> Result<ExitCode> {
    let package = Package::new(arguments, console)?;
    let plan = package.plan(arguments.merge)?;
    plan.carry_out()?;
    for change in &plan.changes {
        let path = shown(&package.directory.join(change.path));
        match change.state {
            State::Merged => console.say(format!("Kept the hand edits in `{path}`")),
            State::Orphaned => console.say(format!(
                "warning: `{path}` is no longer part of the translation, but is kept for its edits"
            )),
            State::Outdated => console.say(format!(
                "warning: `{path}` is yours and is left alone, but what it should hold has changed\n\
                 help: move it aside and translate again to see the new signatures"
            )),
            _ => {}
        }
    }
    let conflicted = plan.in_state(State::Conflicted);
    let conflicted: String = conflicted
        .map(|change| format!("\n    {}", shown(&package.directory.join(change.path))))
        .collect();
    if !conflicted.is_empty() {
        return Err(
            Error::new(format!("the merge has conflicts in:{conflicted}")).help(
                "everything else is written; settle what lies between `<<<<<<<` and `>>>>>>>`",
            ),
        );
    }
    let directory = shown(&package.directory);
    let changed = plan
        .changes
        .iter()
        .filter(|change| change.before != change.after);
    console.say(match changed.count() {
        0 => format!("`{directory}` is up to date"),
        files => format!("Updated {} in `{directory}`", counted(files, "file")),
    });
    Ok(SAME)
}

pub fn diff(arguments: &Diff, console: &Console) -> Result<ExitCode> {
    let package = Package::new(&arguments.translate, console)?;
    let plan = package.plan(arguments.translate.merge)?;
    let changes = plan.changes.iter();
    let changes: Vec<_> = changes
        .filter(|change| change.before != change.after)
        .collect();
    if changes.is_empty() {
        return Ok(SAME);
    }
    let printer = Printer::new(&package.directory, console.colours_output);
    console.print(|mut out| {
        if arguments.stat {
            printer.statistics(&changes, &mut out)
        } else {
            changes
                .iter()
                .try_for_each(|change| printer.unified(change, &mut out))
        }
    })?;
    if plan.in_state(State::Edited).next().is_some() {
        console.say("note: this would undo edits made by hand; --merge keeps them");
    }
    Ok(DIFFERENT)
}

pub fn review(arguments: &Review, console: &Console) -> Result<ExitCode> {
    let path = &arguments.output;
    if fs::read(path).is_ok_and(|old| !old.is_empty() && !review::is_page(&old)) {
        let message = format!("`{}` exists, and is not a review page", shown(path));
        return Err(Error::new(message).help("choose another name"));
    }
    let project = arguments.sources.settings()?.project;
    let (_, translation, generated) = console.generate(&project, ANONYMOUS)?;
    disk::write(
        path,
        &review::page(&translation, &generated),
        Worth::Reproducible,
    )?;
    console.say(format!("Wrote `{}`", shown(path)));
    Ok(SAME)
}
