//! What a function declares ahead of its body: constants, array views and local storage.

use syn::{Expr as Code, Stmt};

use super::field::is_borrowed_record;
use super::literal::{self, is_primitive};
use super::rust::{self, Operators};
use super::scope::Scope;
use crate::analysis::{Form, Member, ObjectId, Residence};
use crate::ir::{BinaryOp, ConstantId, Expr, ExprKind, Type, Value, VarId};
use crate::structure::Binding;

impl Scope<'_> {
    /// Each group may need those above it, so they are built from the bottom up.
    pub fn declarations(&mut self) -> Vec<Stmt> {
        self.span = self.routine.span;
        let mut counts = Vec::new();
        for (var, name) in self.needs.counts.clone() {
            let count = self.bound(&self.declared_count(var));
            counts.push(rust::bind(self.name(name), false, None, Some(count)));
        }
        let arrays = self.views(true);
        let scalars = self.views(false);
        let mut storage = Vec::new();
        if let Some(name) = self.needs.address_space.clone() {
            let handle = self
                .resource(self.plan.memory())
                .field("storage")
                .method("clone", []);
            storage.push(rust::bind(&name, false, None, Some(handle)));
        }
        let mut tables = Vec::new();
        for id in self.needs.objects.clone() {
            let list = if self.plan.object(id).residence == Residence::Constant {
                &mut tables
            } else {
                &mut storage
            };
            list.extend(self.object_declaration(id));
        }
        let ty = Type::Integer(self.default_integer());
        for (name, position) in self.needs.positions.clone().into_values() {
            let (ty, value) = (
                self.imports.scalar_type(ty),
                self.imports.value(&Value::Integer(position), ty, false),
            );
            tables.push(rust::constant(self.name(name), &ty, value));
        }
        let formats = self.needs.formats.iter().map(|(id, name)| {
            rust::constant(
                name,
                "&str",
                rust::string(&self.routine.formats[id.0 as usize].text),
            )
        });
        let formats: Vec<Stmt> = formats.collect();
        let mut statements = self.constants();
        statements.extend(tables.into_iter().chain(formats));
        let comments = self
            .routine
            .variables
            .iter()
            .flat_map(|variable| &variable.comments);
        statements.extend(self.marks.comment(comments.map(String::as_str)));
        statements.extend([storage, scalars, arrays, counts].into_iter().flatten());
        statements
    }

    /// The PARAMETERs in use. Each may use earlier ones, so the last is built first.
    fn constants(&mut self) -> Vec<Stmt> {
        let mut statements = Vec::new();
        for (index, constant) in self.routine.constants.iter().enumerate().rev() {
            if let Some(name) = self.needs.constants.get(&ConstantId(index as u32)).cloned() {
                let ty = constant.definition.ty;
                let (ty, value) = match &constant.value {
                    Value::Text(text) if ty.is_character() => {
                        ("&[u8]".to_owned(), literal::bytes(text))
                    }
                    _ if self.is_const(&constant.definition) => (
                        self.imports.scalar_type(ty),
                        self.expr(&constant.definition),
                    ),
                    value => (
                        self.imports.scalar_type(ty),
                        self.imports.value(value, ty, false),
                    ),
                };
                statements.push(rust::constant(&name, &ty, value));
            }
            statements.extend(
                self.marks
                    .comment(constant.comments.iter().map(String::as_str)),
            );
        }
        statements.reverse();
        statements
    }

    /// Whether Rust can evaluate it in a `const`, to the value that FORTRAN gives it.
    fn is_const(&self, value: &Expr) -> bool {
        match &value.kind {
            ExprKind::Value(_) | ExprKind::Constant(_) => true,
            _ if !is_primitive(value.ty) => false,
            ExprKind::Convert(operand) => is_primitive(operand.ty) && self.is_const(operand),
            _ if value.ty.is_integer() => {
                self.routine.constant_integer(value).is_some() && !self.wraps(value.ty)
            }
            ExprKind::Negate(operand) => self.is_const(operand),
            ExprKind::Binary(op, left, right) => {
                *op != BinaryOp::Remainder && self.is_const(left) && self.is_const(right)
            }
            _ => false,
        }
    }

    fn object_declaration(&mut self, id: ObjectId) -> Vec<Stmt> {
        let object = self.plan.object(id);
        let name = self.object_name(id, VarId(0));
        match object.residence {
            Residence::Parameter | Residence::Memory(_) => Vec::new(),
            Residence::Field(resource) => {
                let handle = self
                    .resource(resource)
                    .field(self.context.names.field(id))
                    .method("clone", []);
                vec![rust::bind(&name, false, None, Some(handle))]
            }
            Residence::Constant => {
                let (ty, value) = self.constant_object(object);
                vec![rust::constant(&name, &ty, value)]
            }
            Residence::Local if object.form == Form::Raw => self.raw_storage(&name, object),
            Residence::Local => {
                let length = self
                    .routine
                    .result
                    .filter(|_| object.ty == Type::Character(None));
                let value = match length {
                    Some(var) => {
                        super::data::vector_of(rust::number("0_u8"), self.element_length(var))
                    }
                    None => self.local_object(object),
                };
                if is_borrowed_record(object) {
                    return vec![rust::bind(&name, false, None, Some(value.borrowed(true)))];
                }
                vec![rust::bind(
                    &name,
                    self.needs.mutated.contains(&id),
                    None,
                    Some(value),
                )]
            }
        }
    }

    /// The views of the dummies and of raw storage: of the arrays, or of the scalars.
    fn views(&mut self, arrays: bool) -> Vec<Stmt> {
        let mut statements = Vec::new();
        let dummies = self.routine.dummies.iter().copied();
        for var in dummies.chain(
            self.routine
                .var_ids()
                .filter(|var| !self.routine.variable(*var).is_dummy()),
        ) {
            let Some((member, object)) = self.member(var) else {
                continue;
            };
            if !self.needs.variables.contains(&var)
                || self.binding(var) == Binding::Local
                || self.routine.variable(var).is_array() != arrays
            {
                continue;
            }
            let view = match (object.form, object.residence) {
                (Form::Raw, Residence::Parameter) if object.ty.is_record() => continue,
                (Form::Raw, _) => self.raw_view(var),
                _ if self.has_own_view(var) => self.cell_view(var, member),
                (_, Residence::Parameter) => {
                    let slice = rust::path(self.name(var));
                    match object.ty {
                        _ if self.is_shaped(var) => self.shaped(var, slice),
                        Type::Character(Some(length)) => {
                            let function = if object.form == Form::Plain && object.written {
                                "sized_mut"
                            } else {
                                "sized"
                            };
                            self.prelude_call(function, [slice, rust::integer(length)])
                        }
                        _ => continue,
                    }
                }
                _ => continue,
            };
            let mutable = self.is_shaped(var) && self.needs.mutated.contains(&member.object);
            statements.push(rust::bind(self.name(var), mutable, None, Some(view)));
        }
        statements
    }

    /// A slice with the shape that a variable is declared with.
    fn shaped(&mut self, var: VarId, slice: Code) -> Code {
        let shape = self.shape(var);
        let length = self
            .routine
            .variable(var)
            .ty
            .is_character()
            .then(|| self.element_length(var));
        self.view(shape, slice, length)
    }

    /// The cell of a scalar, or the cells of an array, within a longer array.
    fn cell_view(&mut self, var: VarId, member: Member) -> Code {
        let size = self.plan.object(member.object).ty.size().unwrap_or(1);
        let first = rust::integer(member.offset / size + 1);
        let cells = rust::path(&self.object_name(member.object, var));
        match self.routine.variable(var).is_array() {
            true => self.shaped(
                var,
                cells.index(rust::range(Some(first), None)).borrowed(false),
            ),
            false => cells.index(first).borrowed(false),
        }
    }

    fn raw_view(&mut self, var: VarId) -> Code {
        let variable = self.routine.variable(var);
        let raw = self.raw_start(var);
        match (variable.ty.is_character(), variable.is_array()) {
            _ if variable.ty.is_record() => raw,
            (true, true) => self.shaped(var, raw.method("bytes", [])),
            (true, false) => {
                let length = self.element_length(var);
                self.prelude_call("sized", [raw.method("bytes", []), length])
            }
            (false, false) => self.slot(raw, variable.ty),
            (false, true) => {
                let ty = self.stored_type(variable.ty);
                self.shape(var).overlay(raw, &ty)
            }
        }
    }
}
