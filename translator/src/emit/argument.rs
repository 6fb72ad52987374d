//! One actual argument, in the form that its dummy takes.

use quote::ToTokens;
use syn::Expr as Code;

use super::literal;
use super::place::Target;
use super::rust::{self, Operators};
use super::scope::Scope;
use super::survey::Survey;
use crate::analysis::{Form, Object, RoutineId, same_elements};
use crate::ir::{self, Argument, Expr, ExprKind, Place, Procedure, StatementKind, Type, Value};
use crate::structure::{Node, NodeKind};

/// Whether a dummy needs cells even from a caller that has plain storage.
fn wants_cells(dummy: &Object) -> bool {
    dummy.written && dummy.form != Form::Plain
}

impl Scope<'_> {
    pub fn pass(&mut self, argument: &Argument, dummy: &Object) -> Code {
        match argument {
            Argument::Place(place, _) if self.form(place.var) == Form::Raw => {
                self.pass_raw_place(place, dummy)
            }
            Argument::Place(place, _) => self.pass_place(place, dummy),
            Argument::Value(value) => self.pass_value(value, dummy),
            Argument::Hollerith(text) => self.pass_words(literal::text(text), Some(text), dummy),
            Argument::Pointee(address) => {
                let raw = self
                    .address_space()
                    .method("pointee", [self.generic(address)]);
                self.pass_raw(raw, dummy, None)
            }
            Argument::Omitted | Argument::Procedure(_) => self.pass_nothing(dummy),
        }
    }

    /// Copies the scalar at an address, and gives the copy's name and the store that returns it.
    pub fn copy_pointee(&mut self, address: &Expr, dummy: &Object) -> (String, syn::Stmt) {
        let address = self.evaluate_first(address, "address");
        let raw = self
            .address_space()
            .method("pointee", [self.generic(&address)]);
        let slot = self.slot(raw, dummy.ty);
        let name = self.temporary_name(&dummy.name);
        let value = slot.clone().method("get", []);
        self.before.push(rust::bind(&name, true, None, Some(value)));
        let store = slot.method("set", [rust::path(&name)]).statement();
        (name, store)
    }

    fn pass_place(&mut self, place: &Place, dummy: &Object) -> Code {
        let mutable = dummy.written && self.form(place.var) == Form::Plain;
        let target = match (dummy.ty.is_character(), dummy.sequence) {
            (true, true) if self.routine.variable(place.var).is_array() => {
                self.text_tail(place, mutable)
            }
            (true, _) => self.text_place(place, mutable),
            (false, true) => self.tail(place, mutable, false),
            (false, false) => self.element(place, mutable),
        };
        let target = match target {
            // A handle coerces to the cell that it holds.
            Target::Place(Code::Unary(handle))
                if dummy.form == Form::Cell && self.form(place.var) == Form::Cell =>
            {
                Target::Place(*handle.expr)
            }
            other => other,
        };
        let reference = target.argument(mutable);
        if mutable {
            self.as_cells_if_wanted(reference, dummy)
        } else {
            reference
        }
    }

    pub fn as_cells_if_wanted(&mut self, reference: Code, dummy: &Object) -> Code {
        match (wants_cells(dummy), dummy.is_scalar()) {
            (false, _) => reference,
            (true, true) => self.prelude_call("Cell::from_mut", [reference]),
            (true, false) => self.prelude_call("cells", [reference]),
        }
    }

    /// A local copy of one element, or of some text.
    pub fn pass_temporary(&mut self, name: Code, dummy: &Object) -> Code {
        let mut reference = name.borrowed(dummy.written);
        if dummy.sequence && !dummy.ty.is_character() {
            reference = self.std_call(
                "slice",
                if dummy.written {
                    "from_mut"
                } else {
                    "from_ref"
                },
                reference,
            );
        }
        self.as_cells_if_wanted(reference, dummy)
    }

    fn pass_raw_place(&mut self, place: &Place, dummy: &Object) -> Code {
        let ty = self.routine.variable(place.var).ty;
        if dummy.form == Form::Raw || !same_elements(ty, dummy.ty) {
            let raw = self.raw(place);
            let length = (!dummy.sequence).then(|| {
                self.argument_length(&Argument::Place(place.clone(), crate::ir::Intent::In))
            });
            return self.pass_raw(
                raw,
                dummy,
                length.filter(|_| dummy.ty == Type::Character(None)),
            );
        }
        self.pass_place(place, dummy)
    }

    fn pass_raw(&mut self, raw: Code, dummy: &Object, length: Option<Code>) -> Code {
        if dummy.form == Form::Raw {
            return raw;
        }
        if dummy.ty.is_character() {
            let bytes = raw.method("bytes", []);
            return length.into_iter().fold(bytes, |bytes, length| {
                self.prelude_call("sized", [bytes, length])
            });
        }
        let slot = self.slot(raw, dummy.ty);
        match dummy.form {
            _ if dummy.sequence => slot.method("tail", []),
            Form::Plain => slot.method("get", []),
            _ => slot.borrowed(false),
        }
    }

    /// The value in a place, as its storage reads in some type.
    pub fn read_as(&mut self, place: &Place, ty: Type) -> Code {
        if self.routine.variable(place.var).ty == ty {
            return self.read(place);
        }
        let raw = self.raw(place);
        self.slot(raw, ty).method("get", [])
    }

    pub fn write_as(&mut self, place: &Place, ty: Type, value: Code) -> Code {
        if self.routine.variable(place.var).ty == ty {
            return self.write(place, value);
        }
        let raw = self.raw(place);
        self.slot(raw, ty).method("set", [value])
    }

    fn pass_value(&mut self, value: &Expr, dummy: &Object) -> Code {
        if value.ty.is_character() {
            return self.pass_text(value, dummy);
        }
        let retyped = value.ty != dummy.ty && !(value.ty.is_logical() && dummy.ty.is_logical());
        if dummy.form == Form::Raw || retyped {
            let held = self.generic(value);
            let raw = self
                .prelude_call("Storage::holding", [held])
                .method("at", [rust::integer(0)]);
            return match dummy.form {
                Form::Raw if dummy.addressed => self.displaced(raw),
                Form::Raw => raw,
                Form::Generic if dummy.sequence && !dummy.ty.is_character() => {
                    self.pass_raw(raw, dummy, None)
                }
                _ if dummy.ty.is_character() => {
                    let bytes = self.prelude_call(
                        "sized",
                        [
                            raw.method("bytes", []),
                            rust::integer(value.ty.size().unwrap_or(0)),
                        ],
                    );
                    self.pass_temporary(bytes.method("to_text", []), dummy)
                }
                _ => {
                    let value = self.slot(raw, dummy.ty).method("get", []);
                    self.pass_scalar(value, dummy)
                }
            };
        }
        let mut code = if dummy.form == Form::Generic {
            self.generic(value)
        } else {
            self.expr(value)
        };
        let names_storage = matches!(
            code,
            Code::Path(_)
                | Code::Index(_)
                | Code::Field(_)
                | Code::Unary(syn::ExprUnary {
                    op: syn::UnOp::Deref(_),
                    ..
                })
        );
        if names_storage
            && dummy.is_scalar()
            && (dummy.written == (dummy.form == Form::Plain))
            && !self.is_temporary(value, dummy)
        {
            code = rust::labelled_block(None, vec![code.tail()]);
        }
        self.pass_scalar(code, dummy)
    }

    /// Whether a value may be lent as it is: nothing else names it, and the callee only reads it.
    fn is_temporary(&self, value: &Expr, dummy: &Object) -> bool {
        let mut is_named = false;
        value.walk(&mut ir::places(|place, _| {
            is_named |= self.member(place.var).is_some()
        }));
        !dummy.written && !is_named
    }

    fn pass_scalar(&mut self, value: Code, dummy: &Object) -> Code {
        let element = if wants_cells(dummy) {
            self.prelude_call("Cell::new", [value])
        } else {
            value
        };
        match dummy.form {
            form if dummy.sequence => {
                rust::array([element]).borrowed(dummy.written && form == Form::Plain)
            }
            Form::Plain if !dummy.written => element,
            form => element.borrowed(form == Form::Plain),
        }
    }

    fn pass_text(&mut self, value: &Expr, dummy: &Object) -> Code {
        if dummy.form == Form::Raw || !dummy.ty.is_character() {
            let text = self.text_argument(value);
            return self.pass_words(text, None, dummy);
        }
        let is_variable =
            matches!(&value.kind, ExprKind::Place(place) if self.member(place.var).is_some());
        if dummy.written || is_variable {
            let copy = self.owned_text(value);
            return self.pass_temporary(copy, dummy);
        }
        self.text(value, true).argument(false)
    }

    /// Text for a dummy that is not of character type, or that is raw.
    fn pass_words(&mut self, text: Code, constant: Option<&Vec<u8>>, dummy: &Object) -> Code {
        if dummy.form == Form::Raw {
            let raw = self
                .prelude_call("Storage::text", [text])
                .method("at", [rust::integer(0)]);
            return if dummy.addressed {
                self.displaced(raw)
            } else {
                raw
            };
        }
        if let Some(bytes) = constant.filter(|_| !dummy.sequence && !dummy.ty.is_logical()) {
            let fitting = bytes
                .iter()
                .copied()
                .take(dummy.ty.size().unwrap_or(0) as usize)
                .collect();
            let word = self
                .imports
                .value(&Value::Hollerith(fitting), dummy.ty, false);
            return self.pass_scalar(word, dummy);
        }
        let ty = self.stored_type(dummy.ty);
        let words = self.prelude_call(&format!("words::<{ty}>"), [text]);
        if !dummy.sequence {
            return self.pass_scalar(words.index(rust::integer(0)), dummy);
        }
        self.as_cells_if_wanted(words.borrowed(dummy.written), dummy)
    }

    /// A computed value, away from the address 0 that means an omitted argument.
    fn displaced(&mut self, raw: Code) -> Code {
        const ADDRESS: u64 = 256;
        self.prelude_call("Storage::displaced", [raw, rust::integer(ADDRESS)])
            .method("at", [rust::integer(ADDRESS)])
    }

    fn pass_nothing(&mut self, dummy: &Object) -> Code {
        if dummy.form == Form::Raw {
            return self
                .prelude_call("Storage::new", [rust::integer(32)])
                .method("at", [rust::integer(0)]);
        }
        let zero = self.imports.zero(dummy.ty, dummy.form == Form::Generic);
        if dummy.is_scalar() {
            return self.pass_scalar(zero, dummy);
        }
        if dummy.ty.is_record() && !dummy.sequence {
            return zero.borrowed(dummy.written);
        }
        let empty = if dummy.form == Form::Generic {
            rust::repeat(zero, rust::integer(0))
        } else {
            rust::array([])
        };
        self.as_cells_if_wanted(empty.borrowed(dummy.written), dummy)
    }

    /// The length of each element of a character argument, as a `usize`.
    pub fn argument_length(&mut self, argument: &Argument) -> Code {
        match argument {
            Argument::Place(place, _) if place.substring.is_none() => {
                self.element_length(place.var)
            }
            Argument::Place(place, _) => self.text_place(place, false).receiver().method("len", []),
            Argument::Value(value) => match value.ty.size() {
                Some(size) => rust::integer(size),
                None => self.text(value, true).receiver().method("len", []),
            },
            _ => rust::integer(0),
        }
    }

    /// A procedure for the dummy at `position`, or one that faults if it is called.
    pub fn pass_procedure(
        &mut self,
        procedure: Option<&Procedure>,
        callee: RoutineId,
        position: usize,
    ) -> Code {
        let program = self.context.program;
        let dummy = program.routine(callee).dummies[position];
        let callback = program.callee(callee, &Procedure::Dummy(dummy));
        let mutable = !super::signature::is_repeated(program, callback);
        let name = match procedure {
            Some(Procedure::Dummy(var)) => {
                return Target::Exclusive(self.named(*var)).argument(mutable);
            }
            Some(named) => named,
            None => {
                let count = Scope::new(self.context, callback, &[], Survey::default())
                    .parameters()
                    .len();
                let message = format!(
                    "{} is called, but no procedure was passed for it",
                    program.routine(callee).variable(dummy).name
                );
                let fault = rust::invoke(
                    "panic",
                    rust::string(&message.replace(['{', '}'], "")).into_token_stream(),
                );
                return rust::closure(vec!["_"; count], fault).borrowed(mutable);
            }
        };
        let passed = program.callee(self.id, name);
        if super::signature::shape(self.context, passed)
            == super::signature::shape(self.context, callback)
        {
            return self.imported_function(passed).borrowed(mutable);
        }
        self.adapter(name, callback).borrowed(mutable)
    }

    /// A closure with a callback's signature that calls one of the routines passed to it.
    fn adapter(&mut self, passed: &Procedure, callback: RoutineId) -> Code {
        let routine = self.context.program.routine(callback);
        let statements = routine.blocks.iter().flat_map(|block| &block.statements);
        let mut calls = statements.filter_map(|statement| match &statement.kind {
            StatementKind::Eval(
                value @ Expr {
                    kind: ExprKind::Call(call),
                    ..
                },
            ) if call.callee == *passed => Some(value.clone()),
            _ => None,
        });
        let has_value = routine.result.is_some() || routine.alternate_returns > 0;
        let node = |call| Node {
            kind: if has_value {
                NodeKind::Return(Some(call))
            } else {
                NodeKind::Eval(call)
            },
            span: self.span,
        };
        let body: Vec<Node> = calls.next().map(node).into_iter().collect();
        let mut inner = Scope::new(
            self.context,
            callback,
            &[],
            Survey::of(self.context.program, callback, &body),
        );
        inner.namespace.include(&self.namespace);
        inner.marks_origins = false;
        let statements = inner.function_body(&body);
        // The closure spells no types, so it imports none for its parameters.
        self.imports.include(std::mem::take(&mut inner.imports));
        inner.imports.structs = self.imports.structs.clone();
        let parameters = inner.parameters();
        let names = parameters.iter().map(|parameter| {
            if parameter.used {
                parameter.name.as_str()
            } else {
                "_"
            }
        });
        self.diagnostics.append(&mut inner.diagnostics);
        rust::closure(names, rust::block_expr(statements))
    }
}
