//! When a file does not parse, finds out whether it would with other options.

use std::path::Path;

use super::parser::FORTRAN_90;
use super::system_modules::MISSING_SYMBOL;
use super::units;
use crate::diagnostic::{Diagnostic, Span};
use crate::dialect::Dialect;
use crate::options::SourceOptions;
use crate::source::{BAD_LABEL_FIELD, Files, MISSING_INCLUDE, SourceMap};

/// How many errors are kept when one option would cure most of them.
const ERRORS_SHOWN: usize = 5;

/// The compiler options that change how lines are read, and what each says of a file.
const FORM_OPTIONS: [(&str, &str); 4] = [
    ("bcd", "the deck seems to have cards from an 026 keypunch"),
    ("fold", "the file has keywords in upper case"),
    ("card", "the file is in card form"),
    ("line_numbers", "the file has line numbers"),
];

/// The dialect that a file seems to be in, if it fits clearly better than the one chosen.
pub fn guess_dialect(path: &Path, options: &SourceOptions, files: &dyn Files) -> Option<Dialect> {
    better_dialect(count_errors(path, options, files)?, path, options, files)
}

/// Adds to the first error the option that would do away with most of them.
pub fn explain(
    diagnostics: &mut Vec<Diagnostic>,
    path: &Path,
    options: &SourceOptions,
    files: &dyn Files,
    map: &SourceMap,
) {
    let errors = diagnostics
        .iter()
        .filter(|diagnostic| is_about_text(diagnostic))
        .count();
    if errors == 0 {
        return;
    }
    let Some(mut advice) = advice(errors, path, options, files) else {
        return refuse_free_form(diagnostics, map);
    };
    if errors > ERRORS_SHOWN {
        advice += &format!("\nonly {ERRORS_SHOWN} of this file's {errors} errors are shown");
        diagnostics.retain(is_about_text);
        diagnostics.truncate(ERRORS_SHOWN);
    }
    if let Some(first) = diagnostics
        .iter_mut()
        .find(|diagnostic| is_about_text(diagnostic))
    {
        first.help = Some(advice);
    }
}

fn advice(
    errors: usize,
    path: &Path,
    options: &SourceOptions,
    files: &dyn Files,
) -> Option<String> {
    let helps = |other: SourceOptions| {
        count_errors(path, &other, files).is_some_and(|left| is_better(left, errors))
    };
    if !options.extend_source
        && helps(SourceOptions {
            extend_source: true,
            ..options.clone()
        })
    {
        return Some("the file has lines longer than 72 columns: try `--extend-source`".into());
    }
    let option = FORM_OPTIONS.into_iter().find(|&(name, _)| {
        let mut other = options.clone();
        other.compiler_options.push(name.into());
        helps(other)
    });
    let option = option.map(|(name, what)| format!("{what}: try `--option {name}`"));
    let dialect = better_dialect(errors, path, options, files).map(|dialect| {
        let rules = dialect.syntax();
        let caution = if rules.free_form {
            " (free-form Fortran 90 is not translated)"
        } else {
            ""
        };
        format!(
            "the file looks like {}: try `--dialect {}`{caution}",
            rules.title,
            dialect.name()
        )
    });
    match (dialect, option) {
        (Some(dialect), Some(option)) => Some(format!("{dialect}\nor else {option}")),
        (dialect, option) => dialect.or(option),
    }
}

/// Whether it is an error that reading the text in another way could cure.
fn is_about_text(diagnostic: &Diagnostic) -> bool {
    diagnostic.is_error()
        && diagnostic.span.is_some()
        && diagnostic.code != Some(MISSING_SYMBOL)
        && diagnostic.code != Some(MISSING_INCLUDE)
}

fn is_better(errors: usize, than: usize) -> bool {
    4 * errors < than
}

/// The errors in a file's text, unless the options or the file cannot be read at all.
fn count_errors(path: &Path, options: &SourceOptions, files: &dyn Files) -> Option<usize> {
    let (units, diagnostics) = units::parse(path, options, files, &SourceMap::default());
    let errors = diagnostics
        .iter()
        .filter(|diagnostic| is_about_text(diagnostic))
        .count();
    (errors > 0 || !units.is_empty()).then_some(errors)
}

fn better_dialect(
    errors: usize,
    path: &Path,
    options: &SourceOptions,
    files: &dyn Files,
) -> Option<Dialect> {
    let others = Dialect::ALL
        .into_iter()
        .filter(|&dialect| errors > 0 && dialect != options.dialect);
    let counted = others
        .filter(|dialect| !dialect.syntax().free_form || !is_named_as_fortran_90(path))
        .filter_map(|dialect| {
            let other = SourceOptions {
                dialect,
                compiler_options: Vec::new(),
                ..options.clone()
            };
            Some((count_errors(path, &other, files)?, dialect))
        });
    let (left, dialect) = counted.min_by_key(|&(left, _)| left)?;
    is_better(left, errors).then_some(dialect)
}

fn is_named_as_fortran_90(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["f90", "f95", "f03", "f08"]
        .iter()
        .any(|modern| extension.eq_ignore_ascii_case(modern))
}

/// Puts one error in place of the many that free-form source gives when read in columns.
fn refuse_free_form(diagnostics: &mut Vec<Diagnostic>, map: &SourceMap) {
    const OPENINGS: [&str; 9] = [
        "program ",
        "module ",
        "subroutine ",
        "function ",
        "use ",
        "implicit ",
        "end ",
        "print ",
        "contains",
    ];
    let shows_free_form = |diagnostic: &&Diagnostic| {
        let Some(span) = diagnostic.span.filter(|_| diagnostic.is_error()) else {
            return false;
        };
        let file = map.file(span.file);
        let line = file
            .line(file.line_of(span.start))
            .trim()
            .to_ascii_lowercase()
            + " ";
        let unindented = diagnostic.code == Some(BAD_LABEL_FIELD);
        line.len() > 2 && line.ends_with("& ")
            || unindented && OPENINGS.iter().any(|word| line.starts_with(word))
    };
    let signs: Vec<_> = diagnostics
        .iter()
        .filter(shows_free_form)
        .filter_map(|sign| sign.span)
        .collect();
    // One line out of place in a file that is otherwise in columns is just a slip.
    let is_named = |span: &Span| is_named_as_fortran_90(&map.file(span.file).path);
    if let Some(&span) = signs
        .first()
        .filter(|first| signs.len() >= 2 || is_named(first))
    {
        let message =
            "this file is in free form, which is Fortran 90 or later and is not translated";
        *diagnostics = vec![Diagnostic::error(span, message).code(FORTRAN_90)];
    }
}
