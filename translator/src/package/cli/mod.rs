//! The `ferrotran` command.

mod arguments;
mod console;
mod running;
mod settings;
mod writing;

use std::process::ExitCode;

use arguments::{Check, Cli, Command};
use clap::{CommandFactory, Parser};
use console::Console;

use super::check::Report;
use super::error::Result;

/// The exit statuses, which are diff's.
const SAME: ExitCode = ExitCode::SUCCESS;
const DIFFERENT: ExitCode = ExitCode::FAILURE;
const TROUBLE: u8 = 2;

/// The library's name where no package is written.
const ANONYMOUS: &str = "translation";

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let console = Console::new(cli.color);
    let result = match &cli.command {
        Command::Translate(arguments) => writing::translate(arguments, &console),
        Command::Diff(arguments) => writing::diff(arguments, &console),
        Command::Review(arguments) => writing::review(arguments, &console),
        Command::Run(arguments) => running::run(arguments, &console),
        Command::Verify(arguments) => running::verify(arguments, &console),
        Command::Check(arguments) => check(arguments, &console),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "ferrotran", &mut script);
            console.print(|out| out.write_all(&script)).map(|()| SAME)
        }
    };
    result.unwrap_or_else(|error| {
        console.say(error);
        TROUBLE.into()
    })
}

fn check(arguments: &Check, console: &Console) -> Result<ExitCode> {
    let project = arguments.sources.settings()?.project;
    let (request, translation) = console.translate(&project, ANONYMOUS)?;
    let report = Report::new(&request, &translation);
    if arguments.json {
        console.print(|out| report.write_json(out))?;
    } else {
        console.show_problems(&translation);
        console.print(|out| report.write_text(arguments.all, console.colours_output, out))?;
    }
    Ok(match translation.generated {
        Some(_) => SAME,
        None => TROUBLE.into(),
    })
}
