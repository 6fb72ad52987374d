//! From structured routines and their plan to Rust text.
//!
//! The emitter decides nothing about storage or control flow. It spells what the plan and the
//! tree say, and evaluates an operand ahead of its statement where a borrow would be in the way.

mod argument;
mod bindings;
mod borrows;
mod call;
mod choice;
mod comments;
mod context;
mod data;
mod declarations;
mod expr;
mod facade;
mod field;
mod function;
mod hoist;
mod items;
mod library;
mod literal;
mod names;
mod output;
mod place;
mod print;
mod runtime;
mod rust;
mod scope;
mod shape;
mod signature;
mod state;
mod statement;
mod structs;
mod survey;
mod text;

pub use bindings::bindings;
pub use function::Body;
pub use output::*;
use rayon::prelude::*;

use crate::analysis::{Origin, Plan, Program, RoutineId};
use crate::diagnostic::{Diagnostic, FileId};
use crate::options::ProgramOptions;

/// A whole program, ready to be written.
pub struct Input<'p> {
    pub program: &'p Program,
    pub plan: &'p Plan,
    /// One for each routine.
    pub bodies: &'p [Body],
    pub options: &'p ProgramOptions,
    pub layout: &'p Layout,
    /// The name of a source file, without its directory and its extension.
    pub file_stem: &'p dyn Fn(FileId) -> String,
}

/// `written` is called as each routine is done.
pub fn emit(
    input: &Input,
    written: &(dyn Fn() + Sync),
    diagnostics: &mut Vec<Diagnostic>,
) -> Generated {
    let &Input {
        program,
        plan,
        bodies,
        options,
        layout,
        file_stem,
    } = input;
    let names = names::Names::new(program, plan, file_stem);
    let most_alternate_returns = program.most_alternate_returns();
    let context = context::Context {
        program,
        plan,
        names,
        options,
        layout,
        most_alternate_returns,
    };
    let ids: Vec<RoutineId> = program
        .ids()
        .filter(|id| !matches!(program.origin(*id), Origin::Callback { .. }))
        .collect();
    let write = |id: RoutineId| {
        let function = function::function(&context, id, &bodies[id.index()]);
        written();
        (id, function)
    };
    let mut functions: Vec<_> = ids.into_par_iter().map(write).collect();
    functions
        .iter_mut()
        .for_each(|(_, function)| diagnostics.append(&mut function.diagnostics));
    let state = state::module(&context, diagnostics);
    library::assemble(&context, functions, state)
}
