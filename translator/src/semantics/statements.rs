//! Walks the statements of a unit in order, and lowers assignments.

use super::context::{Context, Lowered};
use super::convert::Term;
use super::io;
use super::symbols::Role;
use crate::ir::{self, Exit, Expr, ExprKind, Place, RoutineKind, SwitchKind, Type};
use crate::syntax::ast::{self, StatementKind as Kind};

/// Whether a statement does something when control reaches it, statement functions aside.
pub(super) fn is_executable(kind: &Kind) -> bool {
    !matches!(
        kind,
        Kind::Program(_)
            | Kind::Function(_)
            | Kind::Subroutine(_)
            | Kind::BlockData(_)
            | Kind::Entry(_)
            | Kind::Declaration(_)
            | Kind::Dimension(_)
            | Kind::Common(_)
            | Kind::Equivalence(_)
            | Kind::Implicit(_)
            | Kind::ImplicitNone
            | Kind::Parameter { .. }
            | Kind::External(_)
            | Kind::Intrinsic(_)
            | Kind::Save(_)
            | Kind::Automatic(_)
            | Kind::Volatile(_)
            | Kind::Abnormal(_)
            | Kind::Namelist(_)
            | Kind::Data(_)
            | Kind::Format(_)
            | Kind::Structure { .. }
            | Kind::EndStructure
            | Kind::Union
            | Kind::EndUnion
            | Kind::Map
            | Kind::EndMap
            | Kind::Record(_)
            | Kind::Debug(_)
            | Kind::At(_)
    )
}

impl<'a> Context<'a> {
    /// Deals with a statement if it can come before the first executable one.
    pub(super) fn specification(&mut self, statement: &'a ast::Statement, is_first: bool) -> bool {
        self.span = statement.span;
        match &statement.kind {
            Kind::Assignment { target, value } if self.defines_function(statement) => {
                self.attempt(statement.span, |cx| {
                    cx.define_function(target, value, &statement.comments)
                });
            }
            Kind::Entry(_) | Kind::Data(_) | Kind::Format(_) => self.statement(statement),
            // These may stand among the specifications.
            Kind::DefineFile(_) | Kind::Trace(_) => self.statement(statement),
            kind if is_executable(kind) => {
                self.attempt(statement.span, Self::trace_entry);
                return false;
            }
            _ => self.specification_comments(statement, is_first),
        }
        true
    }

    pub(super) fn statement(&mut self, statement: &'a ast::Statement) {
        self.span = statement.span;
        if let Kind::Entry(header) = &statement.kind {
            return self.entry_statement(statement, &header.name);
        }
        self.hold_comments(&statement.comments);
        if !is_executable(&statement.kind) {
            return;
        }
        if statement.kind == Kind::End {
            self.hold_comments(&self.unit.trailing_comments);
        } else if self.routine.kind == RoutineKind::BlockData {
            return self.report(self.error("BLOCK DATA cannot have executable statements"));
        }
        let label = statement.label.map(|label| label.value);
        if let Some(label) = label {
            let block = self.block_at(label);
            self.start_block(block);
            self.debug_label(label);
        }
        // Comments before these describe the part that follows.
        let opens_part = matches!(statement.kind, Kind::ElseIf(_) | Kind::Else | Kind::Case(_));
        let is_unreached_end = !self.graph.is_open() && statement.kind == Kind::EndIf;
        if !opens_part && !is_unreached_end {
            self.emit_comments();
        }
        self.attempt(statement.span, |cx| cx.execute(statement));
        if opens_part {
            self.emit_comments();
        }
        if let Some(label) = label {
            self.end_loops_at(label);
        }
    }

    fn execute(&mut self, statement: &ast::Statement) -> Lowered<()> {
        self.report_subscripts(&statement.kind)?;
        match &statement.kind {
            Kind::Assignment { target, value } => self.assignment(target, value)?,
            Kind::Assign { label, variable } => self.assign_label(*label, variable)?,
            Kind::GoTo(label) => {
                let target = self.jump_target(*label)?;
                self.end_block(Exit::Goto(target));
            }
            Kind::ComputedGoTo { labels, selector } => {
                let selector = self.integer(selector)?;
                self.switch(selector, SwitchKind::Computed, labels);
            }
            Kind::AssignedGoTo { variable, labels } => self.assigned_go_to(variable, labels)?,
            Kind::ArithmeticIf { value, labels } => self.arithmetic_if(value, labels)?,
            Kind::LogicalIf { condition, then } => self.logical_if(condition, then)?,
            Kind::IfThen(condition) => self.if_then(condition),
            Kind::ElseIf(condition) => self.else_part(Some(condition))?,
            Kind::Else => self.else_part(None)?,
            Kind::EndIf => self.end_if()?,
            Kind::SelectCase(selector) => self.select_case(selector),
            Kind::Case(values) => self.case(values)?,
            Kind::EndSelect => self.end_select()?,
            Kind::Do {
                name,
                terminal,
                control,
            } => self.do_statement(name.as_ref(), *terminal, control),
            Kind::EndDo => self.end_do(statement.label)?,
            Kind::Exit(name) => self.leave_trip(name.as_ref(), true)?,
            Kind::Cycle(name) => self.leave_trip(name.as_ref(), false)?,
            Kind::Call { name, arguments } => self.call_statement(name, arguments)?,
            Kind::Return(selector) => self.return_statement(selector.as_ref())?,
            Kind::End if self.graph.is_open() => self.return_statement(None)?,
            Kind::Stop(None) if self.routine.kind == RoutineKind::Main => {
                self.end_block(Exit::Return(None));
            }
            Kind::Stop(code) => io::stop(self, code.as_ref())?,
            Kind::Pause(code) => io::pause(self, code.as_ref())?,
            Kind::Io(transfer) => {
                io::lower(self, transfer)?;
                if transfer.verb == ast::IoVerb::Read {
                    self.log_input(&transfer.items)?;
                }
            }
            Kind::DefineFile(definitions) => io::define_file(self, definitions)?,
            Kind::Trace(is_on) => self.set_trace(*is_on),
            Kind::Display(names) => self.display(names)?,
            _ => {}
        }
        Ok(())
    }

    fn logical_if(&mut self, condition: &ast::Expr, then: &ast::Statement) -> Lowered<()> {
        let condition = self.condition_or_stand_in(condition);
        let next = self.new_block();
        let target = match then.kind {
            Kind::GoTo(label) => Some(self.jump_target(label)?),
            _ => None,
        };
        let body = target.unwrap_or_else(|| self.new_block());
        self.branch(condition, body, next);
        if target.is_none() {
            self.start_block(body);
            self.execute(then)?;
        }
        self.start_block(next);
        Ok(())
    }

    fn assignment(&mut self, target: &ast::Reference, value: &ast::Expr) -> Lowered<()> {
        let name = &target.name.text;
        if let [ast::Suffix::Arguments(arguments), ..] = &target.suffixes[..]
            && self.symbols.role(name) == Role::Undecided
        {
            if self.is_field_function(name) {
                return self.assign_field(arguments, value);
            }
            return Err(self
                .at(target.span, |cx| {
                    cx.error(format!("`{name}` is not an array"))
                })
                .help("a statement function must come before the first executable statement"));
        }
        let place = self.attempt(target.span, |cx| cx.scalar_place(target));
        if let Some((place, Type::Record(record))) = place {
            return self.assign_record(place, record, value);
        }
        let term = self.term(value)?;
        let Some((place, ty)) = place else {
            return Ok(());
        };
        let is_logical = ty.is_logical() || self.holds_truth(place.var);
        if self.rules.keeps_logicals_apart
            && term.own_type().is_some()
            && term.is_logical() != is_logical
        {
            return self.fail("this dialect cannot assign between logical values and numbers");
        }
        self.note_store(&place);
        self.store(place.clone(), ty, term)?;
        self.log_change(place)
    }

    /// Stores a value in a place of type `ty`, converted as by assignment.
    pub fn assign(&mut self, place: Place, ty: Type, value: Expr) -> Lowered<()> {
        self.store(place, ty, Term::Typed(value))
    }

    pub(super) fn store(&mut self, place: Place, ty: Type, term: Term) -> Lowered<()> {
        let has_bits = match &term {
            Term::Truth(_) | Term::Bits(_) | Term::Hollerith(_) => {
                self.rules.logicals_are_integers
                    || term.own_type().is_none_or(|own| own.size() == ty.size())
            }
            Term::Typed(expr) if !expr.ty.is_logical() => {
                self.rules.logicals_are_integers || term.as_text().is_some()
            }
            Term::Typed(_) | Term::Word(_) => false,
        };
        if has_bits {
            self.widen_logical(&Expr::new(ExprKind::Place(place.clone()), ty));
        }
        self.note_bits_in_real(&term, ty);
        let value = if self.holds_truth(place.var) {
            self.coerce_truth(term, ty)?
        } else {
            self.coerce(term, ty)?
        };
        self.emit(ir::StatementKind::Assign(place, value));
        Ok(())
    }
}
