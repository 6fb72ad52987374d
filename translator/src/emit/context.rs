//! What every part of the emitter reads, and the imports that a piece of code turns out to need.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::names::{Names, STATE_MODULE};
use super::output::Layout;
use super::print::Text;
use super::structs::Structs;
use crate::analysis::{Plan, Program};
use crate::options::ProgramOptions;

pub struct Context<'p> {
    pub program: &'p Program,
    pub plan: &'p Plan,
    pub names: Names,
    pub options: &'p ProgramOptions,
    pub layout: &'p Layout,
    /// The most alternate returns of any routine or call.
    pub most_alternate_returns: u32,
}

impl Context<'_> {
    /// Whether integer arithmetic must say that it wraps, as no profile of ours sees to it.
    pub fn spells_wrapping(&self) -> bool {
        matches!(self.layout, Layout::Included { .. })
    }

    /// The path of the prelude for the target.
    pub fn prelude(&self) -> String {
        match self.options.target.description().runtime_module {
            Some((module, _)) => format!("fortran_rt::{module}::prelude"),
            None => "fortran_rt::prelude".to_owned(),
        }
    }
}

#[derive(Default)]
pub struct Imports {
    pub prelude: bool,
    /// Paths under `std`.
    pub std: BTreeSet<&'static str>,
    /// Items of the generated library, each with its module.
    pub items: BTreeSet<(String, String)>,
    /// Features of the runtime.
    pub features: BTreeSet<&'static str>,
    /// The names of the types of records.
    pub structs: Arc<Structs>,
}

impl Imports {
    pub fn include(&mut self, other: Self) {
        self.prelude |= other.prelude;
        self.std.extend(other.std);
        self.items.extend(other.items);
        self.features.extend(other.features);
    }

    /// Notes the use of a type from the module of the program's state.
    pub fn state_type(&mut self, name: &str) -> String {
        self.items
            .insert((STATE_MODULE.to_owned(), name.to_owned()));
        name.to_owned()
    }

    /// The `use` lines of `module`, in the order that rustfmt gives them.
    pub fn print(&self, context: &Context, module: &str, root: &str, text: &mut Text) {
        text.lines(self.std.iter().map(|path| format!("use std::{path};")));
        text.gap();
        if self.prelude {
            text.line(&format!("use {}::*;", context.prelude()));
            text.gap();
        }
        let foreign: Vec<_> = self.items.iter().filter(|item| item.0 != module).collect();
        for items in foreign.chunk_by(|one, other| one.0 == other.0) {
            let names: Vec<&str> = items.iter().map(|item| item.1.as_str()).collect();
            text.spelled(&format!("use {root}{}::{};", items[0].0, use_list(&names)));
        }
        text.gap();
    }
}

pub fn use_list(names: &[&str]) -> String {
    match names {
        [only] => (*only).to_owned(),
        _ => format!("{{{}}}", names.join(", ")),
    }
}
