//! What speaks to the compiler and not of the program: INCLUDE, OPTIONS, and Multics' directives.

use super::parser::{Parse, Parser};
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::dialect::Dialect;
use crate::dialect::syntax_rules::Extension;
use crate::dialect::unit_options::{OptionTable, UnitOptions, option_names};
use crate::options::SourceOptions;
use crate::source::{IncludeName, LITERAL};

pub enum Directive {
    Include(IncludeName),
    /// Options for the next program unit.
    Options(Vec<String>),
    /// Options for the whole file.
    Global(Vec<String>),
}

/// The options of a unit that has none of its own: the command line's, over those of `%global`.
pub fn defaults(
    options: &SourceOptions,
    global: &[String],
) -> Result<UnitOptions, Box<Diagnostic>> {
    let table = options.dialect.syntax().options;
    let mut unit = UnitOptions::default();
    for name in global.iter().chain(&options.compiler_options) {
        if !unit.apply(table, name) {
            return Err(Box::new(unknown_option(name, options.dialect)));
        }
    }
    unit.one_trip |= options.one_trip;
    unit.extend_source |= options.extend_source;
    unit.conditional_lines |= options.d_lines;
    Ok(unit)
}

fn unknown_option(name: &str, dialect: Dialect) -> Diagnostic {
    let has_it = |other: &Dialect| UnitOptions::default().apply(other.syntax().options, name);
    let advice = match Dialect::ALL.into_iter().find(has_it) {
        Some(other) => format!("it is an option of `--dialect {}`", other.name()),
        None => format!(
            "its options are: {}",
            option_names(dialect.syntax().options)
                .collect::<Vec<_>>()
                .join(", ")
        ),
    };
    let message = format!("the `{}` dialect has no option `{name}`", dialect.name());
    Diagnostic::new(Severity::Error, None, message)
        .code("unknown-option")
        .help(advice)
}

/// Reads a line that starts with `%` (Multics FORTRAN, section 1).
pub fn percent(
    line: &str,
    span: Span,
    table: OptionTable,
    warnings: &mut Vec<Diagnostic>,
) -> Parse<Directive> {
    let line = line[1..].trim_start();
    let (keyword, rest) = line.split_at(
        line.find(|c: char| !c.is_ascii_alphabetic())
            .unwrap_or(line.len()),
    );
    let mut options = || {
        let list = rest.split([';', '!']).next().unwrap_or_default();
        let names = list.split([',', ' ', '\t']).filter(|name| !name.is_empty());
        let (known, unknown): (Vec<_>, Vec<_>) = names
            .map(String::from)
            .partition(|name| UnitOptions::default().apply(table, name));
        let warn = |name| {
            Diagnostic::warning(span, format!("the unknown option `{name}` is ignored"))
                .code("unknown-option")
        };
        warnings.extend(unknown.iter().map(warn));
        known
    };
    match (
        keyword.to_ascii_lowercase().as_str(),
        rest.split_whitespace().next(),
    ) {
        ("global", _) => Ok(Directive::Global(options())),
        ("options", _) => Ok(Directive::Options(options())),
        ("include", Some(name)) => {
            let name = format!("{}.incl.fortran", name.trim_end_matches(';'));
            Ok(Directive::Include(IncludeName::File(name)))
        }
        _ => Err(Box::new(Diagnostic::error(
            span,
            "expected `%global`, `%options` or `%include` and a name",
        ))),
    }
}

impl Parser<'_> {
    /// The statement as a directive, if it is INCLUDE or OPTIONS.
    pub fn directive(&mut self) -> Parse<Option<Directive>> {
        if self.sees("INCLUDE") && self.byte("INCLUDE".len()) == LITERAL {
            self.include().map(|name| Some(Directive::Include(name)))
        } else if self.sees("OPTIONS/") {
            self.expect("OPTIONS")?;
            self.require(Extension::OptionsStatement, 0)?;
            Ok(Some(Directive::Options(
                self.groups(Self::qualifier)?.concat(),
            )))
        } else if self.sees("%GLOBAL") || self.sees("%OPTIONS") || self.sees("%INCLUDE") {
            self.require(Extension::PercentDirectives, 0).map(|()| None)
        } else {
            Ok(None)
        }
    }

    fn include(&mut self) -> Parse<IncludeName> {
        self.expect("INCLUDE")?;
        let Some(literal) = self.quoted() else {
            return self.expected("a file name in quotes");
        };
        self.expect_end()?;
        let vms = IncludeName::from_vms(&literal.text);
        if matches!(vms, IncludeName::Module(_)) {
            self.require(Extension::VmsIncludes, 0)?;
        }
        Ok(if self.rules.has(Extension::VmsIncludes) {
            vms
        } else {
            IncludeName::File(literal.text.trim().to_owned())
        })
    }

    /// `/NAME`, `/NAME=VALUE` or `/NAME=(VALUE, ...)`, as full names of options.
    fn qualifier(&mut self) -> Parse<Vec<String>> {
        self.expect("/")?;
        let name = self.abbreviated("")?;
        if !self.eat("=") {
            return Ok(vec![name]);
        }
        let prefix = format!("{name}=");
        match self.sees("(") {
            true => {
                self.parenthesized(|parser| parser.separated(|parser| parser.abbreviated(&prefix)))
            }
            false => Ok(vec![self.abbreviated(&prefix)?]),
        }
    }

    /// The option that starts with `prefix` and the word here. The table puts the likeliest first.
    fn abbreviated(&mut self, prefix: &str) -> Parse<String> {
        let word = self.name()?;
        let written = format!("{prefix}{}", word.text.to_ascii_lowercase());
        match option_names(self.rules.options).find(|name| name.starts_with(&written)) {
            Some(name) if word.text != "NO" && word.text != "N" => Ok(name.to_owned()),
            _ => self.fail(
                word.span,
                format!(
                    "OPTIONS has no qualifier `/{}`",
                    written.to_ascii_uppercase()
                ),
            ),
        }
    }
}
