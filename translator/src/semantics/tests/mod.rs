//! Lowers small programs, and checks on each that the IR keeps its promises.

mod declarations;
mod dialects;
mod errors;
mod flow;
mod io;
mod promises;
mod records;

use std::collections::HashSet;
use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::dialect::Dialect;
use crate::ir::{Expr, Routine, StatementKind, Variable};
use crate::options::{ProgramOptions, SourceOptions};
use crate::source::{Memory, SourceMap};
use crate::syntax::{ast, parse_file};
use crate::target::Target;

/// Lowers units, whose dialect's run-time library the program gets.
fn lower_units(
    units: &[ast::Unit],
    source: &SourceOptions,
    target: Target,
) -> (Vec<Routine>, Vec<Diagnostic>) {
    let program = ProgramOptions {
        target,
        dialect: source.dialect,
        ..ProgramOptions::default()
    };
    let defined: HashSet<_> = units.iter().flat_map(super::defined_names).collect();
    let (mut routines, mut diagnostics) = (Vec::new(), Vec::new());
    for unit in units {
        let (own, found) = super::lower(unit, source, &program, &defined);
        promises::check(unit, &own, target);
        routines.extend(own);
        diagnostics.extend(found);
    }
    (routines, diagnostics)
}

/// Lowers statements separated by `|`. One may start with a label, and `*` starts a comment.
fn lower_as(dialect: Dialect, target: Target, text: &str) -> (Vec<Routine>, Vec<Diagnostic>) {
    let card = |line: &str| {
        let line = line.trim();
        let label = line.bytes().take_while(u8::is_ascii_digit).count();
        match line.starts_with('*') {
            true => format!("{line}\n"),
            false => format!("{:6}{}\n", &line[..label], &line[label..]),
        }
    };
    let files = Memory::default().with("test.f", text.split('|').map(card).collect::<String>());
    let source = SourceOptions {
        dialect,
        ..SourceOptions::default()
    };
    let (units, errors) = parse_file(Path::new("test.f"), &source, &files, &SourceMap::default());
    assert!(!errors.iter().any(Diagnostic::is_error), "{errors:?}");
    lower_units(&units, &source, target)
}

fn routines_as(dialect: Dialect, target: Target, text: &str) -> Vec<Routine> {
    let (routines, diagnostics) = lower_as(dialect, target, text);
    assert!(
        !diagnostics.iter().any(Diagnostic::is_error),
        "{diagnostics:?}"
    );
    routines
}

fn routines(text: &str) -> Vec<Routine> {
    routines_as(Dialect::F77, Target::Native, text)
}

fn variable<'r>(routine: &'r Routine, name: &str) -> &'r Variable {
    let found = routine.variables.iter().find(|it| it.name == name);
    found.unwrap_or_else(|| panic!("no variable {name}"))
}

/// The right-hand sides of a routine's assignments, in source order.
fn assigned(routine: &Routine) -> Vec<&Expr> {
    let statements = routine.blocks.iter().flat_map(|block| &block.statements);
    let values = statements.filter_map(|statement| match &statement.kind {
        StatementKind::Assign(_, value) => Some(value),
        _ => None,
    });
    values.collect()
}
