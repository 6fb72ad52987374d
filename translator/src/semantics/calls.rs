//! CALL statements and function references: which procedure a name means, and its arguments.

use super::context::{Context, Lowered};
use super::convert::Term;
use super::intrinsics::{Builtin, Operation, builtin};
use super::symbols::{Linkage, Role};
use super::system;
use crate::diagnostic::Diagnostic;
use crate::ir::{
    Argument, Call, Expr, ExprKind, Intent, Procedure, StatementKind, SwitchKind, Type, Value,
};
use crate::syntax::ast::{self, Mechanism};

impl Context<'_> {
    /// The intrinsic function that a name means here, if it means one.
    pub(super) fn intrinsic_named(&self, name: &str) -> Option<Builtin> {
        if self.symbols.is_dummy(name)
            || self.rules.case_sensitive && name.bytes().any(|letter| letter.is_ascii_uppercase())
        {
            return None;
        }
        let found = builtin(&name.to_ascii_uppercase(), self.rules.library)?;
        let is_replaced = match self.symbols.linkage(name) {
            Linkage::Intrinsic => false,
            Linkage::Users => true,
            Linkage::External if !self.rules.external_keeps_library => true,
            // Only the dialects that have no INTRINSIC statement let the program's routine win.
            Linkage::External => {
                let may_win = self.rules.routines_replace_library
                    || self.rules.typing_replaces_library
                    || !found.is_standard;
                may_win && self.is_defined(name)
            }
            Linkage::Unstated => {
                let is_out_of_line =
                    matches!(found.operation, Operation::Math(..) | Operation::Math2(_));
                let may_win = !found.is_standard
                    || self.rules.routines_replace_library && is_out_of_line
                    || self.rules.typing_replaces_library && self.declared_type(name).is_some();
                may_win && self.is_defined(name)
            }
        };
        (!is_replaced).then_some(found)
    }

    /// The routine or dummy procedure that a name means.
    fn procedure(&mut self, name: &ast::Name) -> Lowered<Procedure> {
        let text = &name.text;
        let is_dummy = self.symbols.is_dummy(text);
        match self.symbols.role(text) {
            Role::Undecided | Role::DummyProcedure(_) if is_dummy => {
                Ok(Procedure::Dummy(self.dummy_procedure(name)))
            }
            Role::Undecided | Role::Routine => {
                self.symbols.entry(name).role = Role::Routine;
                Ok(Procedure::Named(text.clone()))
            }
            role => {
                let message = match self.symbols.get(text) {
                    Some(symbol) if symbol.is_result => format!("`{text}` cannot call itself"),
                    _ => format!("`{text}` is {}, so it cannot be called", role.description()),
                };
                if is_dummy && !self.symbols.is_array(text) {
                    self.hindsight.procedures.insert(text.clone());
                }
                Err(Diagnostic::error(name.span, message))
            }
        }
    }

    /// Whether a name is left for the system's library to supply.
    pub(super) fn may_be_system(&self, name: &str) -> bool {
        !self.symbols.is_dummy(name)
            && !self.is_defined(name)
            && matches!(self.symbols.role(name), Role::Undecided | Role::Routine)
    }

    pub(super) fn function_reference(
        &mut self,
        name: &ast::Name,
        arguments: &[ast::Argument],
    ) -> Lowered<Term> {
        let text = &name.text;
        let role = self.symbols.role(text);
        if let Role::StatementFunction(index) = role {
            return self.call_function(index, arguments).map(Term::Typed);
        }
        // A variable with no subscripts leaves its name free for an intrinsic function.
        if let Some(builtin) = self.intrinsic_named(text) {
            return self.intrinsic_reference(text, builtin, arguments);
        }
        if self.may_be_system(text)
            && let Some(value) = system::function(self, text, arguments)
        {
            return value.map(Term::Typed);
        }
        if self.symbols.linkage(text) == Linkage::Intrinsic {
            return self.fail(format!("`{text}` is not an intrinsic function"));
        }
        let callee = self.procedure(name)?;
        let result = self.type_of(text);
        if result.is_record() {
            return self.fail(format!("the record `{text}` is not an array"));
        }
        if result == Type::Character(None) && matches!(callee, Procedure::Named(_)) {
            return self.fail(format!("the function `{text}` needs a length here"));
        }
        if let Some(label) = arguments
            .iter()
            .find(|it| matches!(it, ast::Argument::Label(_)))
        {
            return Err(Diagnostic::error(
                label.span(),
                "only a subroutine has alternate returns",
            ));
        }
        let call = self.call(callee, arguments, result)?;
        Ok(Term::Typed(Expr::new(ExprKind::Call(call), result)))
    }

    pub(super) fn call_statement(
        &mut self,
        name: &ast::Name,
        arguments: &[ast::Argument],
    ) -> Lowered<()> {
        if self.may_be_system(&name.text)
            && let Some(result) = system::subroutine(self, &name.text, arguments)
        {
            return result;
        }
        let callee = self.procedure(name)?;
        let mut call = self.call(callee, arguments, Type::Void)?;
        let label = |argument: &ast::Argument| match argument {
            ast::Argument::Label(label) => Some(*label),
            _ => None,
        };
        let labels: Vec<_> = arguments.iter().filter_map(label).collect();
        call.alternate_returns = labels.len() as u32;
        let call = ExprKind::Call(call);
        if labels.is_empty() {
            self.emit(StatementKind::Eval(Expr::new(call, Type::Void)));
        } else {
            let selector = Expr::new(call, self.integer_type());
            self.switch(selector, SwitchKind::AlternateReturn, &labels);
        }
        Ok(())
    }

    pub(super) fn call(
        &mut self,
        callee: Procedure,
        actuals: &[ast::Argument],
        result: Type,
    ) -> Lowered<Box<Call>> {
        let is_fortran = !matches!(&callee, Procedure::Named(name) if !self.is_defined(name));
        let mut arguments = Vec::new();
        for actual in actuals {
            arguments.push(match actual {
                ast::Argument::Label(_) => continue,
                ast::Argument::Omitted(_) => Argument::Omitted,
                ast::Argument::Expr(expr) | ast::Argument::Passed(Mechanism::Descriptor, expr) => {
                    self.argument(expr, self.rules.quotes_are_hollerith)?
                }
                ast::Argument::Passed(Mechanism::Reference, expr) => self.argument(expr, true)?,
                ast::Argument::Passed(Mechanism::Value, expr) if is_fortran => {
                    self.pointee(expr)?
                }
                ast::Argument::Passed(Mechanism::Value, expr) => Argument::Value(self.expr(expr)?),
            });
        }
        Ok(Box::new(Call {
            callee,
            arguments,
            result,
            alternate_returns: 0,
            span: self.span,
        }))
    }

    /// `text_is_bare` makes a character constant a Hollerith one.
    fn argument(&mut self, expr: &ast::Expr, text_is_bare: bool) -> Lowered<Argument> {
        if let Some(name) = expr.as_name()
            && let Some(procedure) = self.at(expr.span, |cx| cx.procedure_argument(name))?
        {
            return Ok(Argument::Procedure(procedure));
        }
        if let Some((place, _)) = self.as_place(expr)? {
            self.note_shared(place.var);
            return Ok(Argument::Place(place, Intent::InOut));
        }
        Ok(match &expr.kind {
            ast::ExprKind::Hollerith(text) => Argument::Hollerith(text.clone()),
            ast::ExprKind::Character(text) if text_is_bare => Argument::Hollerith(text.clone()),
            _ => {
                let value = self.expr(expr)?;
                Argument::Value(self.in_unsized_type(value))
            }
        })
    }

    /// A constant has the size of an unsized variable, if it fits that.
    fn in_unsized_type(&self, value: Expr) -> Expr {
        let short = self.convert_if_constant(&value, self.unsized_integer());
        match (value.ty, self.unsized_integer()) {
            (Type::Logical(_), Type::Integer(format)) if format != self.machine.integer => {
                self.logical_word(value, format)
            }
            (Type::Logical(_), _) => Expr {
                ty: self.logical_type(),
                ..value
            },
            _ => short.unwrap_or(value),
        }
    }

    fn convert_if_constant(&self, value: &Expr, ty: Type) -> Option<Expr> {
        let integer = value
            .as_integer()
            .filter(|_| value.ty == self.integer_type())?;
        let converted = self.convert(value.clone(), ty);
        (converted.as_integer() == Some(integer)).then_some(converted)
    }

    fn procedure_argument(&mut self, name: &ast::Name) -> Lowered<Option<Procedure>> {
        let text = &name.text;
        let is_intrinsic = self.symbols.linkage(text) == Linkage::Intrinsic;
        let is_procedure = match self.symbols.role(text) {
            Role::Routine | Role::DummyProcedure(_) => true,
            Role::Undecided => is_intrinsic || self.is_external(text),
            _ => false,
        };
        match self.intrinsic_named(text) {
            _ if !is_procedure => Ok(None),
            Some(builtin) => self.intrinsic_procedure(text, builtin).map(Some),
            None if is_intrinsic => self.fail(format!("`{text}` cannot be an actual argument")),
            None => self.procedure(name).map(Some),
        }
    }

    /// `%VAL(address)`, which a FORTRAN routine takes as the storage there.
    fn pointee(&mut self, expr: &ast::Expr) -> Lowered<Argument> {
        let address = self.integer(expr)?;
        Ok(match address.kind {
            ExprKind::Address(place) => Argument::Place(place, Intent::InOut),
            ExprKind::Value(Value::Integer(0)) => Argument::Omitted,
            _ => Argument::Pointee(address),
        })
    }
}
