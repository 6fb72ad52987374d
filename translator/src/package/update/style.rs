//! Differences of layout that are not edits: rustfmt's, and line ends.
//!
//! A file keeps the style that it has been given. Old and new translations are put into that style
//! before they are compared with it.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, thread};

pub struct Style<'a> {
    /// Where rustfmt finds its settings, if the file has been through it.
    rustfmt_in: Option<&'a Path>,
    crlf: bool,
}

impl<'a> Style<'a> {
    /// The style of `on_disk`, which descends from the text `generated`.
    pub fn of(package: &'a Path, path: &str, generated: &str, on_disk: &str) -> Self {
        let formatted = path.ends_with(".rs")
            && !generated.lines().eq(on_disk.lines())
            && rustfmt(package, generated)
                .is_some_and(|text| distance(&text, on_disk) < distance(generated, on_disk));
        Self {
            rustfmt_in: formatted.then_some(package),
            crlf: 2 * on_disk.matches("\r\n").count() > on_disk.lines().count(),
        }
    }

    pub fn apply<'t>(&self, text: &'t str) -> Cow<'t, str> {
        let formatted = self.rustfmt_in.and_then(|package| rustfmt(package, text));
        let text = formatted.map_or(Cow::Borrowed(text), Cow::Owned);
        if self.crlf {
            text.lines().flat_map(|line| [line, "\r\n"]).collect()
        } else {
            text
        }
    }
}

/// How many lines, or pairs of lines, only one of the texts has. Pairs show a change of order.
fn distance(a: &str, b: &str) -> usize {
    fn pieces(text: &str) -> HashSet<(&str, &str)> {
        let pairs = text.lines().zip(text.lines().skip(1));
        pairs.chain(text.lines().map(|line| (line, "\n"))).collect()
    }
    pieces(a).symmetric_difference(&pieces(b)).count()
}

/// `None` if rustfmt is absent or fails, and then a reformatted file counts as edited.
fn rustfmt(package: &Path, text: &str) -> Option<String> {
    let mut rustfmt = Command::new(env::var_os("RUSTFMT").unwrap_or("rustfmt".into()))
        .arg("--edition=2024")
        .current_dir(package)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    let mut input = rustfmt.stdin.take()?;
    let output = thread::scope(|scope| {
        scope.spawn(move || input.write_all(text.as_bytes()));
        rustfmt.wait_with_output().ok()
    })?;
    let formatted = String::from_utf8(output.stdout).ok()?;
    (output.status.success() && !formatted.is_empty()).then_some(formatted)
}
