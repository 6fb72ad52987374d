//! IBM's debug facility (Appendix E) and OS/3's tracing.
//!
//! A packet is lowered just before the statement that it names. The manuals give no layout for
//! the log, so values in it are list-directed output.

use std::collections::HashMap;

use super::context::{Context, Lowered};
use super::convert::{literal, text_literal};
use super::io;
use crate::diagnostic::Diagnostic;
use crate::ir::{
    Expr, Home, Item, Operand, Place, RoutineKind, RuntimeCall, StatementKind, Type, Value, VarId,
};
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
            let switch = Expr::variable(self.trace_switch(), self.logical_type());
            let line = format!("CONTROL AT STATEMENT {label} OF {}", self.routine.unit);
            self.attempt(span, |cx| cx.log_if(switch, line, None));
        }
    }

    /// The arrays whose subscripts are reported. An empty list means all of them.
    pub(super) fn checked_arrays(&self) -> Option<&'a [ast::Name]> {
        match self.debugging.options {
            Some(options) => options.subchk.as_deref(),
            None => self.unit.options.report_subscripts.then_some(&[]),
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

    /// Shows the new value of a variable, element or array, if INIT asks for that.
    pub(super) fn log_change(&mut self, place: Place) -> Lowered<()> {
        let Some(names) = self.debugging.options.and_then(|it| it.init.as_ref()) else {
            return Ok(());
        };
        let name = &self.routine.variable(place.var).name;
        if !names.is_empty() && !names.iter().any(|it| it.text == *name) {
            return Ok(());
        }
        let text = format!("{name} =");
        // Showing it must not repeat a call, and an array of assumed size cannot be shown.
        let is_repeatable = !place.indices().any(Expr::has_call);
        match io::item(self, place) {
            Ok(item) if is_repeatable => self.log(text, Some(item)),
            _ => Ok(()),
        }
    }

    /// Shows the whole of each variable and array that a READ has stored into.
    pub(super) fn log_input(&mut self, items: &[ast::ListItem]) -> Lowered<()> {
        if self.debugging.options.is_none() {
            return Ok(());
        }
        items.iter().try_for_each(|item| match item {
            ast::ListItem::ImpliedDo(implied) => self.log_input(&implied.items),
            ast::ListItem::Expr(expr) => match self.as_place(expr)? {
                Some((place, _)) => self.log_change(Place::whole(place.var)),
                None => Ok(()),
            },
        })
    }

    pub(super) fn display(&mut self, names: &[ast::Name]) -> Lowered<()> {
        let operands = vec![self.debug_unit()?, io::output_group(self, "DEBUG", names)?];
        let call = RuntimeCall::statement("write_namelist", operands);
        self.emit(StatementKind::Eval(call.giving(Type::Void)));
        Ok(())
    }

    /// The unit of a DEBUG statement, or else the printer. OS/3 has its diagnostic unit instead.
    fn debug_unit(&mut self) -> Lowered<Operand> {
        Ok(match self.debugging.options.map(|it| &it.unit) {
            Some(Some(unit)) => Operand::Value(self.integer(unit)?),
            Some(None) => Operand::Path("Terminal"),
            None => Operand::Path("Unit::DIAGNOSTICS"),
        })
    }

    pub(super) fn log_if(
        &mut self,
        condition: Expr,
        text: String,
        value: Option<Item>,
    ) -> Lowered<()> {
        let (body, next) = (self.new_block(), self.new_block());
        self.branch(condition, body, next);
        self.start_block(body);
        let logged = self.log(text, value);
        self.start_block(next);
        logged
    }

    /// Writes a line on the debug unit.
    fn log(&mut self, text: String, value: Option<Item>) -> Lowered<()> {
        let text = Item::Value(text_literal(text.into_bytes()));
        let items = Operand::Outputs([text].into_iter().chain(value).collect());
        let operands = vec![self.debug_unit()?, Operand::Path("List"), items];
        let call = RuntimeCall::statement("write", operands);
        self.emit(StatementKind::Eval(call.giving(Type::Void)));
        Ok(())
    }
}
