//! The statements of the structured tree.

use syn::{Expr as Code, Stmt};

use super::expr::{operator, simplified};
use super::literal::{is_fallback, is_primitive};
use super::rust::{self, Operators};
use super::scope::Scope;
use crate::analysis::Form;
use crate::ir::{BinaryOp, Call, Expr, ExprKind, Place, Range, Type, Value, VarId};
use crate::structure::{Node, NodeKind};

/// The call, if the expression tells which alternate return it took.
pub fn alternate_call(value: &Expr) -> Option<&Call> {
    match &value.kind {
        ExprKind::Call(call) if call.alternate_returns > 0 => Some(call),
        _ => None,
    }
}

/// The statement that evaluates a call's code for its effects, if anything is left to evaluate.
pub fn discarded(code: Code) -> Option<Stmt> {
    match code {
        Code::Tuple(_) | Code::Lit(_) => None,
        Code::Path(_) => Some(rust::bind("_", false, None, Some(code))),
        _ => Some(code.statement()),
    }
}

impl Scope<'_> {
    /// With `tail`, the last node gives the value of the function.
    pub fn sequence(&mut self, nodes: &[Node], tail: bool) -> Vec<Stmt> {
        let is_comment = |node: &Node| matches!(node.kind, NodeKind::Comment(_));
        let last = nodes.iter().rposition(|node| !is_comment(node));
        let mut statements = Vec::new();
        let mut index = 0;
        for group in nodes.chunk_by(|one, other| is_comment(one) && is_comment(other)) {
            let node = &group[0];
            if is_comment(node) {
                let lines = group.iter().filter_map(|node| match &node.kind {
                    NodeKind::Comment(line) => Some(line.as_str()),
                    _ => None,
                });
                statements.extend(self.marks.comment(lines));
            } else {
                self.span = node.span;
                let own = self.statements(|scope| scope.node(node, tail && Some(index) == last));
                if self.marks_origins && !own.is_empty() {
                    statements.push(self.marks.origin(node.span));
                }
                statements.extend(own);
            }
            index += group.len();
        }
        statements
    }

    pub fn node(&mut self, node: &Node, tail: bool) -> Vec<Stmt> {
        let label = |label: &Option<String>| label.as_deref().map(rust::label);
        let lifetime = |label: &Option<String>| label.as_deref().map(rust::lifetime);
        let statement = match &node.kind {
            NodeKind::Comment(_) => return Vec::new(),
            NodeKind::Let {
                var,
                mutable,
                value,
            } => {
                let code = value.as_ref().map(|value| self.expr(value));
                self.declaration(
                    *var,
                    *mutable,
                    value.as_ref().is_some_and(|value| self.is_anchored(value)),
                    code,
                )
            }
            NodeKind::LetChoice {
                var,
                mutable,
                choice,
            } => {
                // The values are part of this statement, and need no origins of their own.
                let outer = std::mem::replace(&mut self.marks_origins, false);
                let code = self.choice(choice, false);
                self.marks_origins = outer;
                self.declaration(*var, *mutable, self.yields_a_type(choice), Some(code))
            }
            NodeKind::Yield(value) => self.expr(value).tail(),
            NodeKind::Assign(place, value) => self.assignment(place, value).statement(),
            NodeKind::Swap(one, other) => return self.swap(one, other),
            NodeKind::Eval(value) => return self.evaluation(value, tail),
            NodeKind::If { .. } | NodeKind::Sign { .. } | NodeKind::Match { .. } => {
                self.choice(node, tail).tail()
            }
            NodeKind::Loop { label: name, body } => {
                let body = rust::block(self.sequence(body, false));
                Code::Loop(syn::ExprLoop {
                    attrs: Vec::new(),
                    label: label(name),
                    loop_token: Default::default(),
                    body,
                })
                .tail()
            }
            NodeKind::While {
                label: name,
                condition,
                body,
            } => {
                let cond = Box::new(self.enclosed(|scope| scope.expr(condition)));
                let body = rust::block(self.sequence(body, false));
                Code::While(syn::ExprWhile {
                    attrs: Vec::new(),
                    label: label(name),
                    while_token: Default::default(),
                    cond,
                    body,
                })
                .tail()
            }
            NodeKind::For {
                label,
                var,
                range,
                rerolled,
                body,
            } => {
                let outer = self.stand_ins.clone();
                self.borrow_ahead(node);
                let (values, is_typed) = if *rerolled {
                    let parts = [&range.first, &range.last].into_iter().chain(&range.step);
                    let arguments: Vec<Code> = parts.map(|part| self.expr(part)).collect();
                    (self.prelude_call("in_groups", arguments), true)
                } else {
                    self.loop_values(*var, range)
                };
                let name = var.map_or("_".to_owned(), |var| self.name(var).to_owned());
                let was_inferred = var.is_some_and(|var| self.inferred.remove(&var));
                self.inferred.extend(var.filter(|_| !is_typed));
                let body = self.sequence(body, false);
                self.stand_ins = outer;
                self.inferred.retain(|other| Some(*other) != *var);
                self.inferred.extend(var.filter(|_| was_inferred));
                rust::for_loop(label.as_deref(), &name, values, body).tail()
            }
            NodeKind::Block { label, body } => {
                rust::labelled_block(Some(label), self.sequence(body, false)).tail()
            }
            NodeKind::Break(name) => Code::Break(syn::ExprBreak {
                attrs: Vec::new(),
                break_token: Default::default(),
                label: lifetime(name),
                expr: None,
            })
            .statement(),
            NodeKind::Continue(name) => Code::Continue(syn::ExprContinue {
                attrs: Vec::new(),
                continue_token: Default::default(),
                label: lifetime(name),
            })
            .statement(),
            NodeKind::Return(value) => match self.returned(value.as_ref()) {
                code if tail => return code.map(Operators::tail).into_iter().collect(),
                code => rust::returning(code).statement(),
            },
            NodeKind::Halt(call) => match rust::call("Err", [self.runtime_call(call)]) {
                error if tail => error.tail(),
                error => rust::returning(Some(error)).statement(),
            },
        };
        vec![statement]
    }

    fn declaration(
        &mut self,
        var: VarId,
        mutable: bool,
        anchored: bool,
        value: Option<Code>,
    ) -> Stmt {
        let ty = self.routine.variable(var).ty;
        let inferable =
            is_fallback(ty) && !self.survey.need_types.contains(&var) && !self.wraps(ty);
        if anchored || ty.is_logical() || !inferable {
            self.inferred.remove(&var);
        } else {
            self.inferred.insert(var);
        }
        let ty =
            (!anchored && !inferable && !ty.is_logical()).then(|| self.imports.scalar_type(ty));
        rust::bind(self.name(var), mutable, ty.as_deref(), value)
    }

    pub fn assignment(&mut self, place: &Place, value: &Expr) -> Code {
        if value.ty.is_character() {
            return self.assign_text(place, value);
        }
        if let Some(code) = self.assign_part(place, value) {
            return code;
        }
        if let Some((op, operand)) = self.compound(place, value) {
            let target = Expr::new(ExprKind::Place(place.clone()), value.ty);
            let operand = self.beside(operand, &target);
            return rust::binary(
                self.element(place, true).place(),
                operator(op, true),
                operand,
            );
        }
        // gfortran calls the functions of the value before those of the subscripts.
        let calls_twice = self.disturbs(value) && place.indices().any(|index| self.disturbs(index));
        let value = if calls_twice {
            &self.evaluate_first(value, "value")
        } else {
            value
        };
        let place = self.settled_place(place, &[place.var]);
        let code = self.expr(value);
        self.write(&place, code)
    }

    /// The operator and the other operand, if the assignment can be written `place op= operand`.
    fn compound<'e>(&self, place: &Place, value: &'e Expr) -> Option<(BinaryOp, &'e Expr)> {
        let ExprKind::Binary(op, left, right) = &value.kind else {
            return None;
        };
        let is_target = |side: &Expr| matches!(&side.kind, ExprKind::Place(same) if same == place);
        let commutes = !matches!(
            op,
            BinaryOp::Subtract | BinaryOp::Divide | BinaryOp::Remainder
        );
        let operand = if is_target(left) {
            right
        } else {
            (commutes && is_target(right)).then_some(left)?
        };
        let in_array = self
            .member(place.var)
            .is_some_and(|(_, object)| object.sequence);
        let has_operator = !self.wraps(value.ty)
            || !matches!(op, BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Multiply);
        let order_shows = match &operand.kind {
            // The calls in subscripts are made ahead of the statement.
            ExprKind::Place(_) => false,
            _ if is_primitive(value.ty) => self.may_change(operand, place.var),
            _ => {
                self.disturbs(operand)
                    && (self.binding(place.var) == crate::structure::Binding::Shared
                        || self.mentions(operand, place.var))
            }
        };
        let fits = self.form(place.var) == Form::Plain
            && !value.ty.is_logical()
            && has_operator
            && simplified(*op, left, right).is_none()
            && !matches!(&operand.kind, ExprKind::Binary(same, one, other) if same == op && (is_target(one) || is_target(other)))
            && !place
                .indices()
                .any(|index| index.has_call() || self.mentions(index, place.var))
            && (is_primitive(value.ty) || !(in_array && self.mentions(operand, place.var)))
            && !order_shows;
        fits.then_some((*op, operand))
    }

    fn swap(&mut self, one: &Place, other: &Place) -> Vec<Stmt> {
        let both = [one.var, other.var];
        let (one, other) = (
            &self.fixed_place(one, &both),
            &self.fixed_place(other, &both),
        );
        let plain = both.iter().all(|var| self.form(*var) == Form::Plain);
        let exact =
            self.member(one.var).is_some_and(|(member, _)| member.exact) && self.is_shaped(one.var);
        if plain && one.var == other.var && exact {
            let subscripts = [self.subscripts(one), self.subscripts(other)];
            return vec![
                self.object(one.var, true)
                    .receiver()
                    .method("exchange", subscripts)
                    .statement(),
            ];
        }
        if plain && !self.same_object(one.var, other.var) {
            self.imports.std.insert("mem");
            let arguments = [
                self.element(one, true).argument(true),
                self.element(other, true).argument(true),
            ];
            return vec![rust::call("mem::swap", arguments).statement()];
        }
        let name = self.temporary_name("held");
        let (held, moved) = (self.read(one), self.read(other));
        vec![
            rust::bind(&name, false, None, Some(held)),
            self.write(one, moved).statement(),
            self.write(other, rust::path(&name)).statement(),
        ]
    }

    fn evaluation(&mut self, value: &Expr, tail: bool) -> Vec<Stmt> {
        let (code, gives_nothing) = match &value.kind {
            ExprKind::Call(call) => {
                let callee = self
                    .context
                    .program
                    .routine(self.context.program.callee(self.id, &call.callee));
                (
                    self.call(call),
                    callee.result.is_none() && callee.alternate_returns == 0,
                )
            }
            ExprKind::Runtime(call) => (self.runtime_call(call), value.ty == Type::Void),
            _ => return vec![rust::bind("_", false, None, Some(self.generic(value)))],
        };
        if !tail || !self.own.fallible {
            return discarded(code).into_iter().collect();
        }
        match code {
            Code::Try(result) if gives_nothing => vec![result.expr.tail()],
            code => discarded(code)
                .into_iter()
                .chain([rust::ok(rust::tuple([])).tail()])
                .collect(),
        }
    }

    /// The values of a loop's variable, and whether they say what their type is.
    pub fn loop_values(&mut self, var: Option<VarId>, range: &Range) -> (Code, bool) {
        let one = Expr::new(ExprKind::Value(Value::Integer(1)), range.first.ty);
        let step = range.step.as_ref().unwrap_or(&one);
        let is_least = |limit| self.routine.constant_integer(limit) == Some(i32::MIN.into());
        let (function, step) = match step.as_integer() {
            Some(1) if !is_least(&range.first) => ("upto", None),
            Some(-1) if !is_least(&range.last) => ("downto", None),
            _ => ("stepped", Some(step)),
        };
        let parts: Vec<&Expr> = [&range.first, &range.last]
            .into_iter()
            .chain(step)
            .collect();
        let anchored = parts.iter().any(|part| self.is_anchored(part));
        let arguments: Vec<Code> = parts.iter().map(|part| self.expr(part)).collect();
        // A method called on the variable needs its type before inference falls back on `i32`.
        let needs_type = var
            .is_some_and(|var| self.wraps(range.first.ty) || self.survey.need_types.contains(&var));
        if !anchored && (needs_type || !is_fallback(range.first.ty)) {
            let ty = self.imports.scalar_type(range.first.ty);
            return (
                self.prelude_call(&format!("{function}::<{ty}>"), arguments),
                true,
            );
        }
        (self.prelude_call(function, arguments), anchored)
    }
}

pub fn is_call(value: &Expr) -> bool {
    matches!(value.kind, ExprKind::Call(_) | ExprKind::Runtime(_))
}
