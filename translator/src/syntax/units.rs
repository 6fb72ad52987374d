//! Gathers the statements of a file into program units, obeying directives on the way.

use std::collections::HashSet;
use std::mem;
use std::path::Path;

use super::ast::{Comment, Label, Statement, StatementKind, Unit, UnitOptions};
use super::directive::{self, Directive};
use super::parser::{FORTRAN_90, Parse, Parser, Scope};
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::options::SourceOptions;
use crate::source::{
    Files, IncludeName, Input, Item, MISSING_INCLUDE, SourceMap, SourceStatement, limits,
};

pub fn parse(
    path: &Path,
    options: &SourceOptions,
    files: &dyn Files,
    map: &SourceMap,
) -> (Vec<Unit>, Vec<Diagnostic>) {
    let opened = directive::defaults(options, &[]).and_then(|defaults| {
        Ok((
            defaults,
            Input::open(path, options, defaults.keypunch_026, files, map)?,
        ))
    });
    match opened {
        Ok((defaults, input)) => Gatherer {
            unit: OpenUnit::new(defaults, &input),
            input,
            options,
            global: Vec::new(),
            defaults,
            units: Vec::new(),
            diagnostics: Vec::new(),
            errors: 0,
            warnings: 0,
            in_deck: false,
            fortran_90: false,
        }
        .run(),
        Err(error) => (Vec::new(), vec![*error]),
    }
}

struct Gatherer<'a> {
    input: Input<'a>,
    options: &'a SourceOptions,
    /// The options that `%global` has named.
    global: Vec<String>,
    /// The options of a unit that has none of its own.
    defaults: UnitOptions,
    unit: OpenUnit,
    units: Vec<Unit>,
    diagnostics: Vec<Diagnostic>,
    /// The errors in finished units.
    errors: usize,
    warnings: usize,
    /// A job-control card has been seen.
    in_deck: bool,
    /// Fortran 90 has been seen, so units may be nested and END may not be where it is expected.
    fortran_90: bool,
}

/// The unit that is being read. Until it has an END, it could turn out to be data cards.
struct OpenUnit {
    options: UnitOptions,
    scope: Scope,
    statements: Vec<Statement>,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    /// The comments of statements that were left out.
    comments: Vec<Comment>,
    /// The first statement, if it was bad.
    bad_start: Option<Span>,
}

impl OpenUnit {
    fn new(options: UnitOptions, input: &Input) -> Self {
        Self {
            options,
            scope: Scope {
                keypunch_026: input.keypunch_026,
                ..Scope::default()
            },
            statements: Vec::new(),
            diagnostics: Vec::new(),
            errors: 0,
            comments: Vec::new(),
            bad_start: None,
        }
    }
}

impl Gatherer<'_> {
    fn run(mut self) -> (Vec<Unit>, Vec<Diagnostic>) {
        let mut items = 0;
        while let Some(item) = self.input.read(&self.unit.options) {
            items += 1;
            match item {
                Item::Statement(source) => self.statement(source),
                Item::Directive(line, span) => {
                    self.unit.comments.append(&mut self.input.take_comments());
                    let table = self.options.dialect.syntax().options;
                    let directive =
                        directive::percent(&line, span, table, &mut self.unit.diagnostics);
                    if let Err(error) = directive.and_then(|directive| self.obey(directive, span)) {
                        self.report(*error);
                    }
                }
                Item::JobControl { card, data } => self.job_control(card, data),
            }
            if self.errors + self.unit.errors >= limits::ERRORS && self.data_cards().is_none() {
                return self.give_up(limits::ERRORS, "errors");
            } else if items > limits::STATEMENTS {
                return self.give_up(limits::STATEMENTS, "statements");
            }
        }
        self.close_section("the file ends");
        let comments = [
            mem::take(&mut self.unit.comments),
            self.input.take_comments(),
        ]
        .concat();
        if let Some(last) = self.units.last_mut() {
            last.trailing_comments = comments;
        }
        self.finish()
    }

    fn give_up(mut self, limit: usize, of: &str) -> (Vec<Unit>, Vec<Diagnostic>) {
        let path = self.input.path().display();
        let message = format!("the rest of `{path}` is skipped, at the limit of {limit} {of}");
        self.unit
            .diagnostics
            .push(Diagnostic::new(Severity::Error, None, message));
        self.finish()
    }

    fn finish(mut self) -> (Vec<Unit>, Vec<Diagnostic>) {
        self.diagnostics.append(&mut self.unit.diagnostics);
        self.diagnostics.extend(self.input.into_warnings());
        // A file that several units include would have its faults, or its absence, reported for each.
        let mut seen = HashSet::new();
        self.diagnostics.retain(|diagnostic| {
            let place = diagnostic
                .span
                .filter(|_| diagnostic.code != Some(MISSING_INCLUDE));
            seen.insert((place, diagnostic.message.clone()))
        });
        (self.units, self.diagnostics)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.fortran_90 |= diagnostic.code == Some(FORTRAN_90);
        let count = if diagnostic.is_error() {
            &mut self.unit.errors
        } else {
            &mut self.warnings
        };
        *count += 1;
        if *count <= limits::ERRORS {
            self.unit.diagnostics.push(diagnostic);
        }
    }

    fn statement(&mut self, mut source: SourceStatement) {
        let span = match source.label {
            Some((_, label)) if source.text.is_empty() => label,
            _ => source.whole_span(),
        };
        let mut comments = mem::take(&mut source.comments);
        let (errors, warnings): (Vec<_>, Vec<_>) =
            source.diagnostics.drain(..).partition(Diagnostic::is_error);
        let parsed = match errors.into_iter().next() {
            Some(error) => Err(Box::new(error)),
            None => self.parse(&source, span),
        };
        warnings
            .into_iter()
            .for_each(|warning| self.report(warning));
        match parsed {
            Ok(Some(kind)) => {
                let label = source.label.map(|(value, span)| Label { value, span });
                self.add(Statement {
                    label,
                    kind,
                    span,
                    comments,
                });
            }
            Ok(None) => self.unit.comments.append(&mut comments),
            Err(error) => {
                if !self.unit.scope.started {
                    self.unit.bad_start = Some(error.span.unwrap_or(span));
                }
                self.unit.scope.started = true;
                self.unit.comments.append(&mut comments);
                self.report(*error);
            }
        }
    }

    /// The statement, or nothing if it is empty or a directive.
    fn parse(&mut self, source: &SourceStatement, span: Span) -> Parse<Option<StatementKind>> {
        let OpenUnit {
            scope, diagnostics, ..
        } = &mut self.unit;
        let mut parser = Parser::new(source, self.options.dialect, scope, diagnostics);
        match (parser.directive()?, source.label) {
            (Some(_), Some((_, label))) => {
                parser.fail(label, "INCLUDE and OPTIONS cannot have a label")
            }
            (Some(directive), None) => self.obey(directive, span).map(|()| None),
            (None, Some(_)) if parser.at_end() => parser.fail(span, "this label has no statement"),
            (None, None) if parser.at_end() => Ok(None),
            (None, _) => parser.statement().map(Some),
        }
    }

    fn obey(&mut self, directive: Directive, span: Span) -> Parse<()> {
        let misplaced = |message| Err(Box::new(Diagnostic::error(span, message)));
        match directive {
            Directive::Include(name) => return self.include(&name, span),
            Directive::Options(_) if self.unit.scope.started => {
                return misplaced("options must come before the first statement of a program unit");
            }
            Directive::Options(names) => {
                let table = self.options.dialect.syntax().options;
                for name in names {
                    // Reading the directive checked its names.
                    _ = self.unit.options.apply(table, &name);
                }
            }
            Directive::Global(_) if self.unit.scope.started || !self.units.is_empty() => {
                return misplaced("`%global` must come before the first statement of the file");
            }
            Directive::Global(mut names) => {
                self.global.retain(|earlier| !names.contains(earlier));
                self.global.append(&mut names);
                self.defaults = directive::defaults(self.options, &self.global)?;
                self.unit.options = self.defaults;
            }
        }
        Ok(())
    }

    /// Obeys an INCLUDE. A file of the user's wins over a system module of the same name.
    fn include(&mut self, name: &IncludeName, span: Span) -> Parse<()> {
        let OpenUnit {
            scope, statements, ..
        } = &mut self.unit;
        match (self.input.include(name, span), name) {
            (Err(error), IncludeName::Module(module)) if error.code == Some(MISSING_INCLUDE) => {
                scope.started = true;
                if scope.modules.include(module, span, statements.len()) {
                    Ok(())
                } else {
                    Err(error)
                }
            }
            (result, _) => result,
        }
    }

    fn add(&mut self, mut statement: Statement) {
        statement
            .comments
            .splice(0..0, self.unit.comments.drain(..));
        if let [first] = self.unit.statements.as_mut_slice()
            && let (StatementKind::Program(name), StatementKind::Program(again)) =
                (&first.kind, &statement.kind)
            && name.text == again.text
        {
            self.unit.comments = statement.comments;
            return self.report(Diagnostic::warning(
                statement.span,
                "this repeated PROGRAM statement is ignored",
            ));
        }
        if statement.kind.is_header() && self.unit.scope.started {
            self.break_off("the next one starts", Some(statement.span));
        }
        let scope = &mut self.unit.scope;
        scope.started = true;
        scope.executing |= match &statement.kind {
            StatementKind::Assignment { target, .. } => target.suffixes.is_empty(),
            StatementKind::Do { .. } | StatementKind::IfThen(_) => true,
            StatementKind::DefineFile(_) => false,
            other => other.is_action(),
        };
        let is_end = matches!(statement.kind, StatementKind::End);
        self.unit.statements.push(statement);
        if is_end {
            self.end_unit();
        }
    }

    fn end_unit(&mut self) {
        let mut unit = mem::replace(&mut self.unit, OpenUnit::new(self.defaults, &self.input));
        self.errors += unit.errors;
        self.diagnostics.append(&mut unit.diagnostics);
        self.unit.comments = unit.comments;
        if unit.statements.is_empty() {
            return;
        }
        unit.scope.modules.declare(&mut unit.statements);
        unit.options.fold |= unit.options.card;
        self.units.push(Unit {
            file: self.input.id,
            options: unit.options,
            statements: unit.statements,
            trailing_comments: Vec::new(),
            has_errors: unit.errors > 0 || self.fortran_90,
        });
    }

    /// Ends a unit that has no END, where the next unit starts or else at its last statement.
    fn break_off(&mut self, cause: &str, next: Option<Span>) {
        if let Some(last) = self.unit.statements.last().map(|last| last.span) {
            let tolerated = next.is_none() && self.options.dialect.syntax().optional_last_end;
            let severity = if tolerated {
                Severity::Warning
            } else {
                Severity::Error
            };
            if !self.fortran_90 {
                let message = format!("a program unit has no END before {cause}");
                self.report(
                    Diagnostic::new(severity, next.or(Some(last)), message).code("missing-end"),
                );
            }
            let span = Span {
                start: last.end,
                ..last
            };
            self.unit.statements.push(Statement {
                label: None,
                kind: StatementKind::End,
                span,
                comments: Vec::new(),
            });
        }
        self.end_unit();
    }

    /// Where the open unit starts, if it follows a program and is mostly not FORTRAN.
    fn data_cards(&self) -> Option<Span> {
        let OpenUnit {
            bad_start,
            statements,
            errors,
            ..
        } = &self.unit;
        let follows_program = self.in_deck || !self.units.is_empty();
        bad_start.filter(|_| follows_program && !self.fortran_90 && statements.len() < *errors)
    }

    /// Settles what is left open at a job-control card or at the end of the file.
    fn close_section(&mut self, cause: &str) {
        if let Some(first) = self.data_cards() {
            // Cards that happen to start with C are data too.
            let mut comments = mem::take(&mut self.unit.comments);
            comments.retain(|comment| comment.span < first);
            self.input.take_comments();
            self.unit = OpenUnit {
                comments,
                ..OpenUnit::new(self.defaults, &self.input)
            };
            self.diagnostics.push(data_warning(first));
        } else if self.unit.scope.started {
            self.break_off(cause, None);
        }
    }

    fn job_control(&mut self, card: Span, data: Option<Span>) {
        self.in_deck = true;
        let is_within_unit = self.data_cards().is_none() && !self.unit.statements.is_empty();
        if is_within_unit && !self.options.dialect.syntax().optional_last_end {
            self.report(Diagnostic::error(
                card,
                "this job-control card is inside a program unit",
            ));
        } else {
            self.close_section("the job control");
        }
        self.diagnostics.extend(data.map(data_warning));
    }
}

fn data_warning(first: Span) -> Diagnostic {
    Diagnostic::warning(
        first,
        "the cards from here on are not FORTRAN, and are left out",
    )
    .code("data-cards")
    .help("if they are the program's data, give them to it on standard input")
}
