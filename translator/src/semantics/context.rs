//! The state of lowering one program unit, which every part of this stage works on.

use std::collections::{BTreeSet, HashSet};

use super::blocks::Construct;
use super::comments::Comments;
use super::debug::Debugging;
use super::entry::EntryPoint;
use super::graph::Graph;
use super::io;
use super::labels::Labels;
use super::statement_functions::UnitFunction;
use super::structures::Structures;
use super::symbols::Symbols;
use crate::diagnostic::{Diagnostic, Span};
use crate::dialect::semantic_rules::SemanticRules;
use crate::ir::{
    BlockId, Exit, Operand, Routine, RoutineKind, RuntimeCall, Statement, StatementKind, VarId,
};
use crate::options::{ProgramOptions, SourceOptions};
use crate::syntax::ast;
use crate::target::Description;

/// An error abandons its statement, and lowering goes on with the next.
pub(super) type Lowered<T> = Result<T, Diagnostic>;

/// The longest list of arguments or cases that becomes one expression, whose height it sets.
pub(super) const LIST_LIMIT: usize = 1000;

/// What later statements have shown of earlier ones. When it grows, the unit is lowered again.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Hindsight {
    /// The LOGICAL variables whose other bits matter.
    pub word_logicals: BTreeSet<String>,
    /// The dummies that are called, though no EXTERNAL says so.
    pub procedures: BTreeSet<String>,
    /// The DO statements, counted from 0, whose variable is changed in the loop.
    pub disturbed_loops: BTreeSet<usize>,
}

pub(super) struct Context<'a> {
    pub unit: &'a ast::Unit,
    pub source: &'a SourceOptions,
    pub program: &'a ProgramOptions,
    pub rules: SemanticRules,
    pub machine: &'static Description,
    /// The unit's tables. Its blocks are in `graph` until the end.
    pub routine: Routine,
    /// The statement, or the part of one, that is being lowered.
    pub span: Span,
    pub io: io::State,
    pub hindsight: Hindsight,
    pub symbols: Symbols<'a>,
    pub structures: Structures<'a>,
    pub labels: Labels<'a>,
    pub graph: Graph,
    /// The open DO loops and blocks, outermost first.
    pub constructs: Vec<Construct>,
    pub loops_seen: usize,
    /// Holds whether underflow was a fault before the unit made it one.
    pub callers_trap: Option<crate::ir::VarId>,
    pub entry_points: Vec<EntryPoint>,
    pub functions: Vec<UnitFunction>,
    pub comments: Comments,
    pub debugging: Debugging<'a>,
    /// The subjects of warnings that are given once in a unit.
    pub noted: HashSet<String>,
    /// The variables that a READ has filled with text.
    pub text_holders: HashSet<VarId>,
    pub diagnostics: Vec<Diagnostic>,
    defined: &'a HashSet<String>,
}

impl<'a> Context<'a> {
    pub fn new(
        unit: &'a ast::Unit,
        source: &'a SourceOptions,
        program: &'a ProgramOptions,
        defined: &'a HashSet<String>,
        hindsight: Hindsight,
    ) -> Self {
        let span = unit.statements[0].span;
        Self {
            unit,
            source,
            program,
            rules: source.dialect.semantic_rules(&unit.options),
            machine: program.target.description(),
            routine: Routine::empty(String::new(), RoutineKind::Main, span),
            span,
            io: io::State::default(),
            hindsight,
            symbols: Symbols::default(),
            structures: Structures::default(),
            labels: Labels::default(),
            graph: Graph::default(),
            constructs: Vec::new(),
            loops_seen: 0,
            callers_trap: None,
            entry_points: Vec::new(),
            functions: Vec::new(),
            comments: Comments::default(),
            debugging: Debugging::default(),
            noted: HashSet::new(),
            text_holders: HashSet::new(),
            diagnostics: Vec::new(),
            defined,
        }
    }

    /// Whether some unit of the program defines a routine of this name.
    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains(name)
    }

    /// Does some work with `span` as the place of its diagnostics.
    pub fn at<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.span, span);
        let result = work(self);
        self.span = outer;
        result
    }

    /// As `at`, reporting an error and going on.
    pub fn attempt<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Self) -> Lowered<T>,
    ) -> Option<T> {
        let result = self.at(span, work);
        self.recover(result)
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span, message)
    }

    pub fn fail<T>(&self, message: impl Into<String>) -> Lowered<T> {
        Err(self.error(message))
    }

    pub fn warn(&mut self, message: impl Into<String>) {
        self.report(Diagnostic::warning(self.span, message));
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.last() != Some(&diagnostic) {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn recover<T>(&mut self, result: Lowered<T>) -> Option<T> {
        result.map_err(|error| self.report(error)).ok()
    }

    pub fn emit(&mut self, kind: StatementKind) {
        let span = self.span;
        self.graph.push(Statement { kind, span });
    }

    pub fn new_block(&mut self) -> BlockId {
        self.graph.new_block(None)
    }

    /// Makes `block` the current one. An open block runs on into it.
    pub fn start_block(&mut self, block: BlockId) {
        self.graph.start(block, self.span);
    }

    pub fn end_block(&mut self, exit: Exit) {
        self.graph.end(exit, self.span);
    }

    /// Ends the current block with a jump, if control can reach its end.
    pub fn leave_for(&mut self, block: BlockId) {
        if self.graph.is_open() {
            self.end_block(Exit::Goto(block));
        }
    }

    pub fn halt_with_fault(&mut self, cause: &str) {
        self.end_block(Exit::Halt(RuntimeCall {
            on_io: false,
            name: "fault",
            operands: vec![Operand::Text(cause.into())],
            chain: Vec::new(),
            fallible: false,
        }));
    }
}
