//! The migration report: what a team should know before it commits to a translation.

use std::collections::BTreeMap;
use std::io::{self, Write};

use rayon::prelude::*;
use serde::Serialize;

use super::counted;
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::pipeline::{Figures, Request, Translation};
use crate::source::{Disk, SourceMap, render};
use crate::syntax::guess_dialect;

/// Of the JSON. Fields may be added without changing it.
const VERSION: u32 = 1;

/// How many findings of one kind are shown unless all are asked for.
const SHOWN: usize = 10;

const RUNGS: [&str; 6] = [
    "plain values and slices",
    "kept between calls",
    "views of one array",
    "shared cells",
    "raw storage",
    "address space",
];

#[derive(Serialize)]
pub struct Report<'a> {
    version: u32,
    /// There were no errors.
    translates: bool,
    dialect: &'static str,
    target: &'static str,
    files: usize,
    /// How many files look like each dialect.
    looks_like: BTreeMap<&'static str, usize>,
    diagnostics: Vec<Entry<'a>>,
    figures: &'a Figures,
    #[serde(skip)]
    translation: &'a Translation,
}

#[derive(Serialize)]
struct Entry<'a> {
    severity: &'static str,
    code: Option<&'static str>,
    message: &'a str,
    location: Option<Location>,
    related: Vec<Related<'a>>,
    help: Option<&'a str>,
}

#[derive(Serialize)]
struct Related<'a> {
    message: &'a str,
    location: Location,
}

#[derive(Serialize)]
struct Location {
    file: String,
    line: usize,
    column: usize,
}

impl Location {
    fn new(span: Span, map: &SourceMap) -> Self {
        let location = map.location(span);
        Self {
            file: location.path.to_string_lossy().into_owned(),
            line: location.line,
            column: location.column,
        }
    }
}

impl<'a> Entry<'a> {
    fn new(diagnostic: &'a Diagnostic, map: &SourceMap) -> Self {
        let related = diagnostic.related.iter().map(|(span, message)| Related {
            message,
            location: Location::new(*span, map),
        });
        Self {
            severity: match diagnostic.severity {
                Severity::Finding => "finding",
                Severity::Warning => "warning",
                Severity::Error => "error",
            },
            code: diagnostic.code,
            message: &diagnostic.message,
            location: diagnostic.span.map(|span| Location::new(span, map)),
            related: related.collect(),
            help: diagnostic.help.as_deref(),
        }
    }
}

impl<'a> Report<'a> {
    pub fn new(request: &Request, translation: &'a Translation) -> Self {
        let guesses = request
            .sources
            .par_iter()
            .map(|(path, options)| guess_dialect(path, options, &Disk).unwrap_or(options.dialect));
        let mut looks_like = BTreeMap::new();
        for dialect in guesses.collect::<Vec<_>>() {
            *looks_like.entry(dialect.name()).or_default() += 1;
        }
        let diagnostics = translation.diagnostics.iter();
        Self {
            version: VERSION,
            translates: translation.generated.is_some(),
            dialect: request.options.dialect.name(),
            target: request.options.target.name(),
            files: request.sources.len(),
            looks_like,
            diagnostics: diagnostics
                .map(|each| Entry::new(each, &translation.map))
                .collect(),
            figures: &translation.figures,
            translation,
        }
    }

    pub fn write_json(&self, mut out: &mut dyn Write) -> io::Result<()> {
        serde_json::to_writer_pretty(&mut out, self)?;
        writeln!(out)
    }

    /// The findings, kind by kind, and then the summary. Errors and warnings are shown elsewhere.
    pub fn write_text(&self, all: bool, colour: bool, out: &mut dyn Write) -> io::Result<()> {
        let mut kinds: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for finding in self.with_severity(Severity::Finding) {
            kinds
                .entry(finding.code.unwrap_or("other"))
                .or_default()
                .push(finding);
        }
        let limit = if all { usize::MAX } else { SHOWN };
        for (code, findings) in &kinds {
            for finding in findings.iter().take(limit) {
                writeln!(
                    out,
                    "{}\n",
                    render(finding, &self.translation.map, colour).trim_end()
                )?;
            }
            if findings.len() > limit {
                let more = findings.len() - limit;
                writeln!(
                    out,
                    "... and {more} more of the kind `{code}`; --all shows them\n"
                )?;
            }
        }

        writeln!(out, "Sources")?;
        row(out, "files", self.files)?;
        writeln!(
            out,
            "  read as {}, for the {} target",
            self.dialect, self.target
        )?;
        for (dialect, files) in &self.looks_like {
            let verb = if *files == 1 { "looks" } else { "look" };
            writeln!(out, "  {} {verb} like {dialect}", counted(*files, "file"))?;
        }
        if self.translates {
            self.write_figures(out)?;
        }
        if !kinds.is_empty() {
            writeln!(out, "Findings")?;
        }
        for (code, findings) in &kinds {
            row(out, code, findings.len())?;
        }
        let count = |severity, noun| counted(self.with_severity(severity).count(), noun);
        writeln!(
            out,
            "\n{}: {}, {}, {}",
            if self.translates {
                "Translates"
            } else {
                "Does not translate"
            },
            count(Severity::Error, "error"),
            count(Severity::Warning, "warning"),
            count(Severity::Finding, "finding"),
        )
    }

    fn write_figures(&self, out: &mut dyn Write) -> io::Result<()> {
        let figures = self.figures;
        writeln!(out, "Translation")?;
        row(out, "lines of FORTRAN", figures.fortran_lines)?;
        share(
            out,
            "lines of Rust",
            figures.rust_lines,
            figures.fortran_lines,
        )?;
        row(out, "lines of comment", figures.comments)?;
        share(out, "  kept", figures.comments_kept, figures.comments)?;
        row(out, "routines", figures.routines)?;
        share(
            out,
            "  with a dispatch loop",
            figures.dispatch_loops,
            figures.routines,
        )?;
        row(out, "GO TOs", figures.go_tos)?;
        share(
            out,
            "  labelled break, continue",
            figures.labelled_jumps,
            figures.go_tos,
        )?;
        writeln!(out, "Variables")?;
        let variables = figures.variables_by_rung.iter().sum();
        for (rung, count) in RUNGS.iter().zip(figures.variables_by_rung) {
            share(out, rung, count, variables)?;
        }
        Ok(())
    }

    fn with_severity(&self, severity: Severity) -> impl Iterator<Item = &'a Diagnostic> {
        let diagnostics = self.translation.diagnostics.iter();
        diagnostics.filter(move |each| each.severity == severity)
    }
}

fn row(out: &mut dyn Write, label: &str, count: usize) -> io::Result<()> {
    writeln!(out, "  {label:28}{count:8}")
}

fn share(out: &mut dyn Write, label: &str, count: usize, of: usize) -> io::Result<()> {
    if of == 0 {
        return row(out, label, count);
    }
    writeln!(
        out,
        "  {label:28}{count:8}{:8.1}%",
        100.0 * count as f64 / of as f64
    )
}
