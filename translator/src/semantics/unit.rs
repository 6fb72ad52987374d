//! The order of work on a program unit, from its header to its routines.

use std::collections::HashSet;

use super::context::{Context, Lowered};
use super::entry::{Entries, EntryPoint};
use super::io;
use super::symbols::{Role, unused_name};
use crate::diagnostic::Diagnostic;
use crate::ir::{Exit, Home, Routine, RoutineKind, VarId};
use crate::syntax::ast::{self, StatementKind};

impl<'a> Context<'a> {
    pub(super) fn lower_unit(&mut self) {
        let unit = self.unit;
        if unit.options.hexadecimal_floating {
            self.report(self.hexadecimal_floating());
        }
        self.name_unit();
        self.collect_labels();
        self.declare_all();
        self.create_results();
        self.initialise_all();

        let header = self.new_block();
        self.start_block(header);
        self.add_entry_point(self.routine.name.clone(), header);
        self.set_traps();
        io::prepare(self);
        let body = self.collect_debugging();
        let mut in_specifications = true;
        for (index, statement) in body.enumerate() {
            in_specifications = in_specifications && self.specification(statement, index == 0);
            if !in_specifications {
                self.statement(statement);
            }
        }
        self.close_constructs();
        self.bind_dummies();
    }

    /// No target has the reals of `hfp`. That is an error only where exact results are expected.
    fn hexadecimal_floating(&self) -> Diagnostic {
        if self.rules.home == Some(self.program.target) {
            let help = "leave it out, or translate with `--target native` for IEEE arithmetic";
            return self.error("the `hfp` option is not supported").help(help);
        }
        let message = "`hfp` is ignored: reals have the range and precision of the target";
        Diagnostic::warning(self.span, message).code("representation")
    }

    fn name_unit(&mut self) {
        let statements = &self.unit.statements;
        let (kind, name) = match &statements[0].kind {
            StatementKind::Program(name) => (RoutineKind::Main, Some(name)),
            StatementKind::Function(header) => (RoutineKind::Function, Some(&header.name)),
            StatementKind::Subroutine(header) => (RoutineKind::Subroutine, Some(&header.name)),
            StatementKind::BlockData(name) => (RoutineKind::BlockData, name.as_ref()),
            _ => (RoutineKind::Main, None),
        };
        let first_common = statements
            .iter()
            .find_map(|statement| match &statement.kind {
                StatementKind::Common(groups) => {
                    groups.iter().find_map(|group| group.block.as_ref())
                }
                _ => None,
            });
        let is_taken = |name: &str| self.is_defined(name) || self.is_defined(&name.to_lowercase());
        let name = match (name, kind, first_common) {
            (Some(name), ..) => name.text.clone(),
            (None, RoutineKind::Main, _) => unused_name("MAIN", is_taken),
            (None, _, Some(block)) => unused_name(&format!("BLOCK_DATA_{}", block.text), is_taken),
            (None, _, None) => unused_name("BLOCK_DATA", is_taken),
        };
        self.routine.kind = kind;
        self.routine.unit = name.clone();
        self.routine.name = name;
    }

    /// The header and the ENTRY statements of a subprogram.
    pub(super) fn headers(&self) -> impl Iterator<Item = &'a ast::Header> + use<'a> {
        let statements = self.unit.statements.iter();
        statements.filter_map(|statement| match &statement.kind {
            StatementKind::Function(header)
            | StatementKind::Subroutine(header)
            | StatementKind::Entry(header) => Some(header),
            _ => None,
        })
    }

    /// Gives a function a result variable for each type among its entries.
    fn create_results(&mut self) {
        if self.routine.kind != RoutineKind::Function {
            return;
        }
        let mut results: Vec<VarId> = Vec::new();
        for header in self.headers() {
            let ty = self.at(header.name.span, |cx| cx.type_of(&header.name.text));
            let is_alike = |var: &&VarId| self.routine.variable(**var).ty == ty;
            match results.iter().find(is_alike) {
                Some(var) => self.symbols.entry(&header.name).role = Role::Variable(*var),
                None => {
                    let var = self.variable(&header.name);
                    results.extend(self.recover(var));
                }
            }
        }
    }

    fn add_entry_point(&mut self, name: String, block: crate::ir::BlockId) {
        self.entry_points.push(EntryPoint {
            name,
            span: self.span,
            description: Vec::new(),
            dummies: Vec::new(),
            result: None,
            alternate_returns: 0,
            block,
        });
    }

    pub(super) fn entry_statement(&mut self, statement: &ast::Statement, name: &ast::Name) {
        if !matches!(
            self.routine.kind,
            RoutineKind::Function | RoutineKind::Subroutine
        ) {
            self.report(self.error("ENTRY is allowed only in a function or a subroutine"));
        } else if !self.constructs.is_empty() {
            self.report(self.error("ENTRY is not allowed inside a DO loop or a block IF"));
        }
        if self.graph.is_open() {
            self.restore_traps();
        }
        let block = self.new_block();
        self.start_block(block);
        self.set_traps();
        self.add_entry_point(name.text.clone(), block);
        self.describe_entry(&statement.comments);
    }

    /// Fills in the entry points, now that use has shown which dummies are procedures.
    fn bind_dummies(&mut self) {
        for (index, header) in self.headers().enumerate().take(self.entry_points.len()) {
            let mut dummies = Vec::new();
            let mut stars = 0;
            for dummy in &header.dummies {
                match dummy {
                    ast::Dummy::Name(name) | ast::Dummy::ByLocation(name) => {
                        dummies.extend(self.attempt(name.span, |cx| cx.dummy(name)));
                    }
                    ast::Dummy::AlternateReturn(_) => stars += 1,
                }
            }
            for dummy in &dummies {
                self.check_adjustable_bounds(*dummy);
            }
            let result = match self.symbols.role(&header.name.text) {
                Role::Variable(var) if self.routine.kind == RoutineKind::Function => Some(var),
                _ => None,
            };
            let point = &mut self.entry_points[index];
            point.dummies = dummies;
            point.result = result;
            point.alternate_returns = self.routine.alternate_returns.max(stars);
        }
    }

    fn dummy(&mut self, name: &ast::Name) -> Lowered<VarId> {
        match self.symbols.role(&name.text) {
            Role::DummyProcedure(var) => Ok(var),
            _ if self.is_external(&name.text) => Ok(self.dummy_procedure(name)),
            _ => self.variable(name),
        }
    }

    pub(super) fn return_statement(&mut self, selector: Option<&ast::Expr>) -> Lowered<()> {
        let selector = selector.map(|value| self.integer(value)).transpose()?;
        if let Some(selector) = &selector {
            if self.routine.kind != RoutineKind::Subroutine {
                return self.fail("only a subroutine has alternate returns");
            }
            let mut dummies = self.headers().flat_map(|header| &header.dummies);
            if self.rules.lifts_label_arguments {
                let highest = self.integer_value(selector).unwrap_or(1).clamp(1, 255) as u32;
                self.routine.alternate_returns = self.routine.alternate_returns.max(highest);
            } else if !dummies.any(|dummy| matches!(dummy, ast::Dummy::AlternateReturn(_))) {
                self.warn("this subroutine has no `*` dummy, so it returns normally");
                return self.return_statement(None);
            }
        }
        self.trace_return()?;
        self.restore_traps();
        self.end_block(Exit::Return(selector));
        Ok(())
    }

    pub(super) fn finish(mut self) -> (Vec<Routine>, Vec<Diagnostic>) {
        if self.diagnostics.iter().any(Diagnostic::is_error) {
            return (Vec::new(), in_source_order(self.diagnostics));
        }
        let mut starts: Vec<_> = self.entry_points.iter().map(|point| point.block).collect();
        self.routine.blocks = std::mem::take(&mut self.graph).finish(&mut starts);
        for (point, block) in self.entry_points.iter_mut().zip(starts) {
            point.block = block;
        }
        self.rename_invented();
        let functions = self.used_functions();
        self.place_declaration_comments();
        if self.routine.kind == RoutineKind::BlockData {
            for variable in &mut self.routine.variables {
                if matches!(variable.home, Home::Local { .. }) {
                    variable.initial.clear();
                }
            }
        }
        let body = unused_name("BODY", |name| self.symbols.get(name).is_some());
        let entries = Entries {
            body_name: format!("{}.{body}", self.routine.unit),
            unit: self.routine,
            points: self.entry_points,
            integer: self.machine.integer,
            keeps_arguments: self.rules.entry_keeps_arguments,
        };
        let mut routines = entries.into_routines();
        routines.extend(functions);
        (routines, in_source_order(self.diagnostics))
    }
}

fn in_source_order(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut seen = HashSet::new();
    diagnostics.retain(|diagnostic| seen.insert((diagnostic.span, diagnostic.message.clone())));
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    diagnostics
}
