//! The review page's list of routines, ordered by how much attention each needs.

use std::cmp::Reverse;

use serde::Serialize;

use crate::diagnostic::{Severity, Span};
use crate::emit::Generated;
use crate::outline::Outline;
use crate::pipeline::Translation;

#[derive(Serialize)]
pub struct Index<'a> {
    routines: Vec<Routine<'a>>,
    /// Files of Rust that translate no routine, by number and path: the root, the COMMON blocks.
    others: Vec<(usize, &'a str)>,
    /// What concerns no one routine.
    notes: Vec<Note<'a>>,
}

#[derive(Serialize)]
struct Routine<'a> {
    name: &'a str,
    file: u32,
    line: usize,
    /// The number of its Rust file, and its first line there.
    rust: Option<(usize, u32)>,
    /// How many `break` and `continue` have a label.
    jumps: usize,
    attention: usize,
    notes: Vec<Note<'a>>,
    /// The label, line, kind of exit and successors of each block.
    blocks: Vec<(Option<u32>, usize, &'static str, &'a [u32])>,
}

/// A warning, or the reason that a plainer form was not possible.
#[derive(Serialize)]
struct Note<'a> {
    code: Option<&'static str>,
    message: &'a str,
    help: Option<&'a str>,
    /// File and line.
    at: Option<(u32, usize)>,
}

/// The attention that each asks for, against 1 for a labelled jump.
const FINDING: usize = 5;
const WARNING: usize = 10;

pub fn new<'a>(translation: &'a Translation, generated: &'a Generated) -> Index<'a> {
    let outlines = &translation.outlines;
    let line_of = |span: Span| translation.map.file(span.file).line_of(span.start);
    let routine = |outline: &'a Outline| Routine {
        name: &outline.name,
        file: outline.span.file.0,
        line: line_of(outline.span),
        rust: None,
        jumps: 0,
        attention: 0,
        notes: Vec::new(),
        blocks: (outline.blocks.iter())
            .map(|block| {
                (
                    block.label,
                    line_of(block.span),
                    block.exit,
                    &*block.successors,
                )
            })
            .collect(),
    };
    let mut index = Index {
        routines: outlines.iter().map(routine).collect(),
        others: Vec::new(),
        notes: Vec::new(),
    };
    for diagnostic in &translation.diagnostics {
        let note = Note {
            code: diagnostic.code,
            message: &diagnostic.message,
            help: diagnostic.help.as_deref(),
            at: diagnostic.span.map(|span| (span.file.0, line_of(span))),
        };
        let Some(owner) = diagnostic.span.and_then(|span| owner(outlines, span)) else {
            index.notes.push(note);
            continue;
        };
        index.routines[owner].notes.push(note);
        index.routines[owner].attention += match diagnostic.severity {
            Severity::Finding => FINDING,
            Severity::Warning | Severity::Error => WARNING,
        };
    }
    for (number, file) in generated.files.iter().enumerate() {
        let mut origins = file.origins.iter().peekable();
        let mut current = None;
        for (line, text) in (1..).zip(file.text.lines()) {
            while let Some((_, span)) = origins.next_if(|origin| origin.0 <= line) {
                current = owner(outlines, *span).or(current);
            }
            if let Some(routine) = current.map(|owner| &mut index.routines[owner]) {
                let jumps = text
                    .matches("break '")
                    .chain(text.matches("continue '"))
                    .count();
                routine.rust.get_or_insert((number, line));
                routine.jumps += jumps;
                routine.attention += jumps;
            }
        }
        if current.is_none() {
            index.others.push((number, &file.path));
        }
    }
    index
        .routines
        .sort_by_key(|routine| (Reverse(routine.attention), routine.name));
    index
}

/// The routine that a place belongs to. Outlines are in source order.
fn owner(outlines: &[Outline], span: Span) -> Option<usize> {
    let place = |span: Span| (span.file, span.start);
    let after = outlines.partition_point(|outline| place(outline.span) <= place(span));
    after
        .checked_sub(1)
        .filter(|&index| outlines[index].span.file == span.file)
}
