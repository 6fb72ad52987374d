//! Tests of reading and parsing together: bytes go in, and trees and diagnostics come out.

mod damage;
mod dialects;
mod errors;
mod forms;
mod includes;
mod limits;
mod statements;

use std::path::Path;

use super::ast::{Argument, Expr, ExprKind, Statement, StatementKind, Suffix, Unit};
use crate::diagnostic::Diagnostic;
use crate::dialect::Dialect;
use crate::options::SourceOptions;
use crate::source::{Memory, SourceMap, render};

struct Parsed {
    units: Vec<Unit>,
    diagnostics: Vec<Diagnostic>,
    map: SourceMap,
}

fn options(dialect: Dialect) -> SourceOptions {
    SourceOptions {
        dialect,
        ..SourceOptions::default()
    }
}

fn parse_among(files: &Memory, path: &str, options: &SourceOptions) -> Parsed {
    let map = SourceMap::default();
    let (units, diagnostics) = super::parse_file(Path::new(path), options, files, &map);
    Parsed {
        units,
        diagnostics,
        map,
    }
}

fn parse_with(options: &SourceOptions, source: impl AsRef<[u8]>) -> Parsed {
    parse_among(&Memory::default().with("test.f", source), "test.f", options)
}

fn parse(dialect: Dialect, source: impl AsRef<[u8]>) -> Parsed {
    parse_with(&options(dialect), source)
}

/// A main program with these statements, one to a line. A statement may start with a label.
fn program(statements: &str) -> String {
    let card = |line: &str| match line.split_once(' ') {
        Some((label, text)) if label.parse::<u32>().is_ok() => format!("{label:<6}{text}\n"),
        _ => format!("      {line}\n"),
    };
    statements.lines().chain(["END"]).map(card).collect()
}

/// The last of some statements, which must all be good.
#[track_caller]
fn statement(dialect: Dialect, statements: &str) -> StatementKind {
    let mut source = program(statements);
    if dialect.syntax().lower_case_keywords {
        source = source.replace("END\n", "end\n");
    }
    let parsed = parse(dialect, source).clean();
    parsed.statements().nth_back(1).unwrap().kind.clone()
}

impl Parsed {
    fn messages(&self) -> String {
        let rendered = self
            .diagnostics
            .iter()
            .map(|diagnostic| render(diagnostic, &self.map, false));
        rendered.collect::<Vec<_>>().join("\n")
    }

    fn errors(&self) -> usize {
        self.diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error())
            .count()
    }

    #[track_caller]
    fn clean(self) -> Self {
        assert_eq!(self.messages(), "");
        self
    }

    #[track_caller]
    fn says(&self, text: &str) -> &Self {
        let messages = self.messages();
        assert!(messages.contains(text), "no `{text}` in:\n{messages}");
        self
    }

    fn statements(&self) -> impl DoubleEndedIterator<Item = &Statement> {
        self.units.iter().flat_map(|unit| &unit.statements)
    }

    fn comments(&self) -> Vec<&str> {
        let trailing = self.units.iter().flat_map(|unit| &unit.trailing_comments);
        let comments = self
            .statements()
            .flat_map(|statement| &statement.comments)
            .chain(trailing);
        comments.map(|comment| comment.text.as_str()).collect()
    }

    /// Everything that the translation depends on.
    fn meaning(&self) -> String {
        let statements = self
            .statements()
            .map(|statement| (statement.label, &statement.kind));
        without_spans(&(statements.collect::<Vec<_>>(), self.comments()))
    }
}

fn without_spans(tree: &impl std::fmt::Debug) -> String {
    let text = format!("{tree:?}");
    let mut pieces = text.split("Span { file");
    let first = pieces.next().unwrap();
    first.to_owned()
        + &pieces
            .map(|piece| piece.split_once('}').unwrap().1)
            .collect::<String>()
}

/// An expression in prefix form, to show how it was grouped.
fn shape(expr: &Expr) -> String {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    match &expr.kind {
        ExprKind::Integer(value) => value.to_string(),
        ExprKind::Real(real) => {
            let exponent = real
                .exponent
                .map(|(letter, power)| format!("{letter:?}{power}"));
            format!(
                "{}.{}{}",
                real.whole,
                real.fraction,
                exponent.unwrap_or_default()
            )
        }
        ExprKind::Logical(value) => value.to_string(),
        ExprKind::Character(bytes) => format!("'{}'", text(bytes)),
        ExprKind::Hollerith(bytes) => format!("H'{}'", text(bytes)),
        ExprKind::Radix50(bytes) => format!("R'{}'", text(bytes)),
        ExprKind::Bits(bits) => format!("{:#x}", bits.value),
        ExprKind::Complex(re, im) => format!("(Complex {} {})", shape(re), shape(im)),
        ExprKind::ConstantSubstring(bytes, _) => format!("'{}'(:)", text(bytes)),
        ExprKind::Location(operand) => format!("(Location {})", shape(operand)),
        ExprKind::Parenthesized(inner) => format!("[{}]", shape(inner)),
        ExprKind::Unary(op, operand) => format!("({op:?} {})", shape(operand)),
        ExprKind::Binary(op, left, right) => format!("({op:?} {} {})", shape(left), shape(right)),
        ExprKind::Reference(reference) => {
            let suffixes = reference.suffixes.iter().map(|suffix| match suffix {
                Suffix::Arguments(arguments) => format!("({})", argument_shapes(arguments)),
                Suffix::Substring(_) => "(:)".into(),
                Suffix::Field(field) => format!(".{}", field.text),
            });
            reference.name.text.clone() + &suffixes.collect::<String>()
        }
    }
}

fn argument_shapes(arguments: &[Argument]) -> String {
    let shapes = arguments.iter().map(|argument| match argument {
        Argument::Expr(expr) => shape(expr),
        Argument::Label(label) => format!("*{}", label.value),
        Argument::Omitted(_) => "_".into(),
        Argument::Passed(mechanism, expr) => format!("{mechanism:?}:{}", shape(expr)),
    });
    shapes.collect::<Vec<_>>().join(",")
}

/// The shape of the value that the last of some statements assigns.
#[track_caller]
fn assigned(dialect: Dialect, statements: &str) -> String {
    match statement(dialect, statements) {
        StatementKind::Assignment { value, .. } => shape(&value),
        other => panic!("not an assignment: {other:?}"),
    }
}
