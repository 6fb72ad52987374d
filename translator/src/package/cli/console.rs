//! What the command shows while it works: progress and diagnostics on standard error.

use std::env;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::Duration;

use clap::ColorChoice;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::diagnostic::Severity;
use crate::emit::{Generated, Layout};
use crate::package::counted;
use crate::package::error::{Error, Result};
use crate::package::project::Project;
use crate::pipeline::{Progress, Request, Translation};
use crate::source::render;

pub struct Console {
    pub colours_output: bool,
    colours_messages: bool,
}

impl Console {
    pub fn new(choice: ColorChoice) -> Self {
        let unwanted = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || env::var_os("TERM").is_some_and(|value| value == "dumb");
        let colours = |is_terminal| match choice {
            ColorChoice::Auto => is_terminal && !unwanted,
            ColorChoice::Always => true,
            ColorChoice::Never => false,
        };
        Self {
            colours_output: colours(io::stdout().is_terminal()),
            colours_messages: colours(io::stderr().is_terminal()),
        }
    }

    /// A line on standard error. There is nowhere to report that this failed.
    pub fn say(&self, message: impl Display) {
        let _ = writeln!(io::stderr(), "{message}");
    }

    /// Writes to standard output. A reader that has seen enough, such as `head`, is not an error.
    pub fn print(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let mut out = BufWriter::new(io::stdout().lock());
        match write(&mut out).and_then(|()| out.flush()) {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(Error::new(format!(
                "cannot write to standard output: {cause}"
            ))),
            _ => Ok(()),
        }
    }

    /// Shown until it is dropped, and only on a terminal.
    pub fn spinner(&self) -> ProgressBar {
        let spinner = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
        spinner.enable_steady_tick(Duration::from_millis(120));
        spinner
    }

    pub fn translate(&self, project: &Project, library: &str) -> Result<(Request, Translation)> {
        let style = ProgressStyle::with_template("{msg:>12} [{bar:30}] {pos}/{len}");
        let bar = ProgressBar::no_length()
            .with_style(style.expect("the template is valid").progress_chars("=> "))
            .with_finish(ProgressFinish::AndClear);
        let layout = Layout::Package {
            library: library.to_owned(),
        };
        project.translate(layout, &|Progress { stage, done, total }| {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
            bar.set_message(stage);
        })
    }

    /// Translates, shows the errors and warnings, and fails if there were errors.
    pub fn generate(
        &self,
        project: &Project,
        library: &str,
    ) -> Result<(Request, Translation, Generated)> {
        let (request, mut translation) = self.translate(project, library)?;
        self.show_problems(&translation);
        let generated = translation.generated.take().ok_or_else(|| {
            let errors = translation
                .diagnostics
                .iter()
                .filter(|each| each.is_error());
            Error::new(format!(
                "not translated, because of {}",
                counted(errors.count(), "error")
            ))
        })?;
        Ok((request, translation, generated))
    }

    pub fn show_problems(&self, translation: &Translation) {
        for diagnostic in &translation.diagnostics {
            if diagnostic.severity > Severity::Finding {
                let text = render(diagnostic, &translation.map, self.colours_messages);
                self.say(format_args!("{}\n", text.trim_end()));
            }
        }
    }
}
