//! Showing planned changes as a unified diff, or as a count of lines for each file.

use std::io::{self, Write};
use std::path::{Component, Path};

use anstyle::{AnsiColor, Style};
use similar::{Algorithm, ChangeTag, TextDiff};

use super::update::Change;

const REMOVED: Style = AnsiColor::Red.on_default();
const ADDED: Style = AnsiColor::Green.on_default();

pub struct Printer {
    /// Put before the path of each file.
    prefix: String,
    colour: bool,
}

impl Printer {
    /// Paths start from the current directory if `package` is spelled as a way down from it, and
    /// otherwise from the package, because `git apply` takes neither `..` nor an absolute path.
    pub fn new(package: &Path, colour: bool) -> Self {
        let parts = package.components().map(|part| match part {
            Component::CurDir => Some(String::new()),
            Component::Normal(name) => Some(format!("{}/", name.to_str()?)),
            _ => None,
        });
        let prefix = parts.collect::<Option<String>>().unwrap_or_default();
        Self { prefix, colour }
    }

    pub fn unified(&self, change: &Change, out: &mut impl Write) -> io::Result<()> {
        for (marker, side, text) in [("---", 'a', &change.before), ("+++", 'b', &change.after)] {
            let name = match text {
                Some(_) => quoted(&format!("{side}/{}{}", self.prefix, change.path)),
                None => "/dev/null".to_owned(),
            };
            self.paint(out, Style::new().bold(), &format!("{marker} {name}"))?;
            writeln!(out)?;
        }
        let diff = lines_of(change);
        for hunk in diff.unified_diff().iter_hunks() {
            self.paint(
                out,
                AnsiColor::Cyan.on_default(),
                &hunk.header().to_string(),
            )?;
            writeln!(out)?;
            for op in hunk.ops() {
                if self.colour {
                    for line in diff.iter_inline_changes(op) {
                        self.line(out, line.tag(), line.values())?;
                    }
                } else {
                    for line in diff.iter_changes(op) {
                        self.line(out, line.tag(), &[(false, line.value())])?;
                    }
                }
            }
        }
        Ok(())
    }

    /// One line of a hunk, in pieces that are marked if they are words that changed.
    fn line(
        &self,
        out: &mut impl Write,
        tag: ChangeTag,
        pieces: &[(bool, &str)],
    ) -> io::Result<()> {
        let (sign, style) = match tag {
            ChangeTag::Equal => (" ", Style::new()),
            ChangeTag::Delete => ("-", REMOVED),
            ChangeTag::Insert => ("+", ADDED),
        };
        self.paint(out, style, sign)?;
        for (changed, piece) in pieces {
            let style = if *changed { style.invert() } else { style };
            self.paint(out, style, piece.trim_end_matches('\n'))?;
        }
        writeln!(out)?;
        if !pieces
            .last()
            .is_some_and(|(_, piece)| piece.ends_with('\n'))
        {
            writeln!(out, "\\ No newline at end of file")?;
        }
        Ok(())
    }

    pub fn statistics(&self, changes: &[&Change], out: &mut impl Write) -> io::Result<()> {
        const LONGEST_BAR: usize = 40;
        let count = |change: &&Change| {
            let diff = lines_of(change);
            let lines = |tag| {
                diff.iter_all_changes()
                    .filter(|line| line.tag() == tag)
                    .count()
            };
            (lines(ChangeTag::Insert), lines(ChangeTag::Delete))
        };
        let counts: Vec<_> = changes.iter().map(count).collect();
        let width = changes
            .iter()
            .map(|change| change.path.len())
            .max()
            .unwrap_or(0);
        let totals = counts.iter().map(|(added, removed)| added + removed);
        let scale = totals.fold(LONGEST_BAR, usize::max);
        for (change, (added, removed)) in changes.iter().zip(&counts) {
            write!(
                out,
                " {}{:width$} | {:5} ",
                self.prefix,
                change.path,
                added + removed
            )?;
            for (style, sign, lines) in [(ADDED, "+", added), (REMOVED, "-", removed)] {
                self.paint(
                    out,
                    style,
                    &sign.repeat((lines * LONGEST_BAR).div_ceil(scale)),
                )?;
            }
            writeln!(out)?;
        }
        writeln!(
            out,
            " {} changed, {}(+), {}(-)",
            super::counted(changes.len(), "file"),
            super::counted(counts.iter().map(|count| count.0).sum(), "insertion"),
            super::counted(counts.iter().map(|count| count.1).sum(), "deletion"),
        )
    }

    fn paint(&self, out: &mut impl Write, style: Style, text: &str) -> io::Result<()> {
        let style = if self.colour { style } else { Style::new() };
        write!(out, "{style}{text}{style:#}")
    }
}

fn lines_of<'a>(change: &'a Change) -> TextDiff<'a, 'a, str> {
    let [before, after] = [&change.before, &change.after].map(|text| text.as_deref().unwrap_or(""));
    TextDiff::configure()
        .algorithm(Algorithm::Patience)
        .diff_lines(before, after)
}

/// A file name as git writes one: in C's quotation if it holds anything unusual.
fn quoted(name: &str) -> String {
    let plain = |byte: u8| byte.is_ascii_graphic() && !matches!(byte, b'"' | b'\\');
    if name.bytes().all(plain) {
        return name.to_owned();
    }
    let escape = |byte| match byte {
        _ if plain(byte) || byte == b' ' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", name.bytes().map(escape).collect::<String>())
}
