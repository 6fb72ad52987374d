//! IBM's debug facility (Appendix E) and OS/3's tracing.
//!
//! A packet is lowered just before the statement that it names. The manuals give no layout for
//! the log, so it is list-directed output.

use std::collections::HashMap;

use super::context::{Context, Lowered};
use super::convert::literal;
use super::io;
use crate::diagnostic::Diagnostic;
use crate::ir::{Expr, Home, Place, RoutineKind, StatementKind, Value, VarId};
use crate::syntax::ast::{self, StatementKind as Kind};

/// The COMMON block that holds the trace switch, which lasts across calls.
const TRACE_BLOCK: &str = "TRACE_SWITCH";

#[derive(Default)]
pub(super) struct Debugging<'a> {
    options: Option<&'a ast::DebugOptions>,
    /// The packets for each label, each with its AT statement.
    packets: HashMap<u32, Vec<&'a [ast::Statement]>>,
    switch: Option<VarId>,
}

impl<'a> Context<'a> {
    /// Sets the debug packets aside, and gives the unit's other statements.
    pub(super) fn collect_debugging(
        &mut self,
    ) -> impl Iterator<Item = &'a ast::Statement> + use<'a> {
        let statements = &self.unit.statements[..];
        let end = statements.len() - 1;
        let is_packet = |statement: &ast::Statement| matches!(statement.kind, Kind::At(_));
        let start = statements.iter().position(is_packet).unwrap_or(end);
        self.debugging.options = statements.iter().find_map(|it| match &it.kind {
            Kind::Debug(options) => Some(options),
            _ => None,
        });
        for packet in statements[start..end].chunk_by(|_, next| !is_packet(next)) {
            let Kind::At(label) = packet[0].kind else {
                continue;
            };
            let is_named = |it: &ast::Statement| it.label.is_some_and(|it| it.value == label.value);
            if !statements[..start].iter().any(is_named) {
                let message = format!("label {} is not in the unit's own code", label.value);
                self.report(Diagnostic::error(label.span, message));
            }
            self.attempt(label.span, |cx| cx.jump_target(label));
            let packets = self.debugging.packets.entry(label.value).or_default();
            packets.push(packet);
        }
        statements[..start].iter().chain(&statements[end..])
    }

    fn traces(&self) -> bool {
        self.unit.options.trace || self.debugging.options.is_some_and(|options| options.trace)
    }

    /// Runs the packets and the trace for a labelled statement.
    pub(super) fn debug_label(&mut self, label: u32) {
        let span = self.span;
        let packets = self.debugging.packets.remove(&label).unwrap_or_default();
        for statement in packets.into_iter().flatten() {
            self.statement(statement);
        }
        self.span = span;
        if self.traces() {
            let (body, next) = (self.new_block(), self.new_block());
            let switch = Expr::variable(self.trace_switch(), self.logical_type());
            self.branch(switch, body, next);
            self.start_block(body);
            let line = format!("CONTROL AT STATEMENT {label} OF {}", self.routine.unit);
            self.attempt(span, |cx| cx.log(line, None));
            self.start_block(next);
        }
    }

    fn trace_switch(&mut self) -> VarId {
        let home = Home::Common {
            block: TRACE_BLOCK.into(),
            offset: 0,
        };
        let switch = self.debugging.switch;
        let switch =
            switch.unwrap_or_else(|| self.add_variable("IS_ON", self.logical_type(), home));
        *self.debugging.switch.insert(switch)
    }

    pub(super) fn set_trace(&mut self, is_on: bool) {
        if self.debugging.options.is_some() || self.unit.options.trace {
            let switch = Place::whole(self.trace_switch());
            let value = literal(Value::Logical(is_on), self.logical_type());
            self.emit(StatementKind::Assign(switch, value));
        }
    }

    pub(super) fn trace_entry(&mut self) -> Lowered<()> {
        self.subtrace(format!("SUBTRACE {}", self.routine.unit))
    }

    pub(super) fn trace_return(&mut self) -> Lowered<()> {
        self.subtrace("SUBTRACE *RETURN*".into())
    }

    fn subtrace(&mut self, line: String) -> Lowered<()> {
        match self.debugging.options {
            Some(options) if options.subtrace && self.routine.kind != RoutineKind::Main => {
                self.log(line, None)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn log_assignment(&mut self, target: &ast::Reference) -> Lowered<()> {
        let names = self.debugging.options.and_then(|it| it.init.as_ref());
        let name = &target.name.text;
        match names {
            Some(names) if names.is_empty() || names.iter().any(|it| it.text == *name) => {
                self.log(format!("{name} ="), Some(target.clone()))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn display(&mut self, names: &[ast::Name]) -> Lowered<()> {
        names.iter().try_for_each(|name| {
            let whole = ast::Reference {
                name: name.clone(),
                suffixes: Vec::new(),
                span: name.span,
            };
            self.log(format!("{} =", name.text), Some(whole))
        })
    }

    /// Writes a line on the debug unit, or else on the printer.
    fn log(&mut self, text: String, value: Option<ast::Reference>) -> Lowered<()> {
        let span = self.span;
        let specifier = |keyword: &str, value| ast::Specifier {
            keyword: keyword.into(),
            value,
            span,
        };
        let unit = self.debugging.options.and_then(|it| it.unit.clone());
        let verb = match unit {
            Some(_) => ast::IoVerb::Write,
            None => ast::IoVerb::Print,
        };
        let unit = unit.map(|unit| specifier("UNIT", ast::SpecifierValue::Expr(unit)));
        let format = specifier("FMT", ast::SpecifierValue::Star);
        let text = ast::ExprKind::Character(text.into_bytes());
        let kinds = [text]
            .into_iter()
            .chain(value.map(ast::ExprKind::Reference));
        let item = |kind| ast::ListItem::Expr(ast::Expr { kind, span });
        let statement = ast::IoStatement {
            verb,
            specifiers: unit.into_iter().chain([format]).collect(),
            items: kinds.map(item).collect(),
        };
        io::lower(self, &statement)
    }
}
