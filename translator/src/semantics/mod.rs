//! Gives names their meanings, and lowers each program unit to typed routines.
//!
//! Every dialect rule ends here. A unit is lowered alone, knowing of the rest of the program only
//! which routines it defines.

mod blocks;
mod calls;
mod comments;
mod context;
mod convert;
mod data;
mod debug;
mod declarations;
mod entry;
mod expressions;
mod fold;
mod graph;
mod intrinsics;
mod io;
mod labels;
mod layout;
mod literal;
mod loops;
mod operators;
mod places;
mod portability;
mod position;
mod prune;
mod records;
mod rounding;
mod runtime_call;
mod statement_functions;
mod statements;
mod structures;
mod subscript_report;
mod symbols;
mod system;
#[cfg(test)]
mod tests;
mod traps;
mod types;
mod unit;

use std::collections::HashSet;

use crate::diagnostic::Diagnostic;
use crate::ir::Routine;
use crate::options::{ProgramOptions, SourceOptions};
use crate::syntax::ast::{StatementKind, Unit};
use context::{Context, Hindsight};
pub use io::update_associated_variables;

/// The routines of a unit, or none if it has an error.
///
/// `defined` holds the `defined_names` of the whole program, which win over those of the library.
pub fn lower(
    unit: &Unit,
    source: &SourceOptions,
    program: &ProgramOptions,
    defined: &HashSet<String>,
) -> (Vec<Routine>, Vec<Diagnostic>) {
    if unit.has_errors {
        return (Vec::new(), Vec::new());
    }
    let mut hindsight = Hindsight::default();
    loop {
        let mut context = Context::new(unit, source, program, defined, hindsight.clone());
        context.lower_unit();
        if context.hindsight == hindsight {
            return context.finish();
        }
        hindsight = context.hindsight;
    }
}

/// The names by which other units can call this one.
pub fn defined_names(unit: &Unit) -> Vec<String> {
    let statements = unit.statements.iter();
    statements
        .filter_map(|statement| match &statement.kind {
            StatementKind::Function(header)
            | StatementKind::Subroutine(header)
            | StatementKind::Entry(header) => Some(header.name.text.clone()),
            _ => None,
        })
        .collect()
}
