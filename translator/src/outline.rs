//! What a reviewer is shown of each program unit: where it is, and its flow graph.

use std::collections::BTreeMap;

use crate::diagnostic::Span;
use crate::ir::{Block, Exit, Routine, StatementKind};

#[derive(Clone, Debug)]
pub struct Outline {
    pub name: String,
    /// The unit's first statement.
    pub span: Span,
    /// In source order, starting with the entry.
    pub blocks: Vec<OutlineBlock>,
}

#[derive(Clone, Debug)]
pub struct OutlineBlock {
    pub label: Option<u32>,
    /// Its first statement.
    pub span: Span,
    /// How it ends, in FORTRAN's words; empty if it just goes on.
    pub exit: &'static str,
    pub successors: Vec<u32>,
}

/// One outline for each program unit among the routines, in source order.
pub fn outlines<'a>(routines: impl IntoIterator<Item = &'a Routine>) -> Vec<Outline> {
    let mut units: BTreeMap<_, Vec<&Routine>> = BTreeMap::new();
    for routine in routines {
        units.entry(&routine.unit).or_default().push(routine);
    }
    let mut outlines: Vec<_> = units.values().filter_map(|unit| of_unit(unit)).collect();
    outlines.sort_by_key(|outline| outline.span);
    outlines
}

fn of_unit(routines: &[&Routine]) -> Option<Outline> {
    // The others are its statement functions and the stubs of its ENTRY points.
    let size = |routine: &Routine| -> usize {
        routine
            .blocks
            .iter()
            .map(|block| 1 + block.statements.len())
            .sum()
    };
    let body = routines.iter().max_by_key(|routine| size(routine))?;
    let header = routines.iter().find(|routine| routine.name == routine.unit);
    Some(Outline {
        name: body.unit.clone(),
        span: header.unwrap_or(body).span,
        blocks: body.blocks.iter().map(of_block).collect(),
    })
}

fn of_block(block: &Block) -> OutlineBlock {
    let mut statements = block.statements.iter();
    let first = statements.find(|statement| !matches!(statement.kind, StatementKind::Comment(_)));
    let mut successors: Vec<_> = block.exit.successors().iter().map(|next| next.0).collect();
    successors.sort_unstable();
    successors.dedup();
    OutlineBlock {
        label: block.label,
        span: first.map_or(block.exit_span, |statement| statement.span),
        exit: match block.exit {
            Exit::Goto(_) => "",
            Exit::Branch { .. } | Exit::Sign { .. } => "IF",
            Exit::Switch { .. } => "GO TO",
            Exit::Loop { .. } => "DO",
            Exit::Return(_) => "RETURN",
            Exit::Halt(_) => "STOP",
        },
        successors,
    }
}
