//! Records and their fields: as fields of a struct, or at offsets in raw storage.

use syn::{Expr as Code, Stmt};

use super::names::upper_case;
use super::place::Target;
use super::rust::{self, Operators};
use super::scope::Scope;
use super::shape::Shape;
use super::structs::FieldName;
use crate::analysis::{Form, Initial, Object, Residence};
use crate::ir::{BinaryOp, Expr, ExprKind, Place, Record, Type};

/// Whether a local record is held as `&mut T`, like a dummy. It starts whole and is then assigned
/// piece by piece, which rustc and clippy would warn of in an owned struct.
pub fn is_borrowed_record(object: &Object) -> bool {
    object.residence == Residence::Local
        && object.form == Form::Plain
        && object.ty.is_record()
        && object.written
        && !object.sequence
}

impl<'p> Scope<'p> {
    /// Whether a place is a number in a union of a struct, which only methods reach.
    pub fn is_packed(&self, place: &Place) -> bool {
        self.form(place.var) != Form::Raw && self.routine.is_packed(place)
    }

    /// Whether two places are fields of one struct that Rust lends at the same time.
    pub fn are_lent_apart(&self, one: &Place, other: &Place) -> bool {
        let object = self.member(one.var).map(|it| it.1);
        object.is_some_and(|object| object.form != Form::Raw && !object.sequence)
            && self.routine.are_lent_apart(one, other)
    }

    /// The struct that has a field, and the field's name in it.
    fn holder(&mut self, place: &Place, mutable: bool) -> (Code, &'p FieldName) {
        let structs = &self.context.names.structs;
        let (steps, fields) = (place.steps(), self.routine.fields_to(place));
        let name = |at: usize| structs.field(fields[at].0, steps[at].field);
        let root = Place::element(place.root(), steps[0].subscripts.clone());
        let mut code = self.element(&root, mutable).receiver();
        for (at, step) in steps.iter().enumerate().skip(1) {
            code = code.field(&name(at - 1).own);
            if !step.subscripts.is_empty() {
                let subscripts = step.subscripts.iter();
                let subscripts = subscripts.map(|subscript| self.index(subscript, place.var));
                code = code.index(rust::one_or_tuple(subscripts.collect()));
            }
        }
        (code, name(steps.len() - 1))
    }

    /// The whole of a field of a struct, without the place's own subscripts.
    fn whole_field(&mut self, place: &Place, mutable: bool) -> Code {
        let (holder, name) = self.holder(place, mutable);
        holder.field(&name.own)
    }

    /// As `element`, for a field.
    pub fn field_element(&mut self, place: &Place, mutable: bool) -> Target {
        let variable = self.routine.variable(place.var);
        if self.form(place.var) == Form::Raw {
            let raw = self.raw_part(place);
            return Target::Place(self.slot(raw, variable.ty));
        }
        let subscripts = variable.is_array().then(|| self.subscripts(place));
        Target::Place(if self.is_packed(place) {
            let (holder, name) = self.holder(place, false);
            holder.method(&name.own, subscripts)
        } else {
            let field = self.whole_field(place, mutable);
            subscripts.into_iter().fold(field, Operators::index)
        })
    }

    pub fn write_packed(&mut self, place: &Place, value: Code) -> Code {
        let is_array = self.routine.variable(place.var).is_array();
        let subscripts = is_array.then(|| self.subscripts(place));
        let (holder, name) = self.holder(place, true);
        holder.method(&name.changing, subscripts.into_iter().chain([value]))
    }

    /// The elements of an array field from a place on. A list needs them to stop at its end.
    pub fn field_elements(&mut self, place: &Place, mutable: bool) -> Target {
        if self.form(place.var) == Form::Raw {
            let first = self.field_element(place, false).receiver();
            return Target::Reference(first.method("elements", [self.element_count(place.var)]));
        }
        let start = (!place.subscripts.is_empty()).then(|| self.subscripts(place));
        let field = self.whole_field(place, mutable);
        Target::Place(field.index(rust::range(start, None)))
    }

    /// The character variable, array or field that a place is a part of.
    pub fn text_holder(&mut self, place: &Place, mutable: bool) -> Target {
        let Some((_, field)) = self.routine.fields_to(place).pop() else {
            return self.text_variable(place.var, mutable);
        };
        if self.form(place.var) == Form::Raw {
            let whole = Place {
                record: place.record.clone(),
                ..Place::whole(place.var)
            };
            let bytes = self.bytes_of(&whole, field.size());
            if field.bounds.is_empty() {
                return Target::Reference(bytes);
            }
            let length = Some(self.element_length(place.var));
            return Target::Place(self.view(Shape::constant(&field.bounds, true), bytes, length));
        }
        if field.union.is_none() {
            return Target::Place(self.whole_field(place, mutable));
        }
        let (holder, name) = self.holder(place, mutable);
        Target::Reference(holder.method(if mutable { &name.changing } else { &name.own }, []))
    }

    fn bytes_of(&mut self, place: &Place, size: u64) -> Code {
        let bytes = self.raw_part(place).method("bytes", []);
        self.prelude_call("sized", [bytes, rust::integer(size)])
    }

    /// Where a record or a field starts in raw storage.
    pub fn raw_part(&mut self, place: &Place) -> Code {
        let format = self.default_integer();
        let integer = |value: i64| Expr::integer(value, format);
        let size_of = |ty: Type| ty.size().unwrap_or(0) as i64;
        let (steps, fields) = (place.steps(), self.routine.fields_to(place));
        let mut subscripts = steps.iter().map(|step| &step.subscripts);
        let first = subscripts.next().unwrap_or(&place.subscripts);
        let root = Place::element(place.root(), first.clone());

        // Each subscript with its lower bound, and the bytes between its elements.
        let stride = size_of(self.routine.variable(root.var).ty);
        let mut distances = vec![(self.position(&root, format), 1, stride)];
        for ((_, field), subscripts) in fields.iter().zip(subscripts.chain([&place.subscripts])) {
            let mut stride = size_of(field.ty);
            for (subscript, (lower, upper)) in subscripts.iter().zip(&field.bounds) {
                distances.push((subscript.clone(), *lower, stride));
                stride *= upper - lower + 1;
            }
        }
        let character = place.substring.as_ref().and_then(|it| it.first.clone());
        distances.extend(character.map(|first| (first, 1, 1)));
        let terms = distances.into_iter().map(|(subscript, lower, stride)| {
            let steps = self.arithmetic(BinaryOp::Subtract, subscript, integer(lower));
            self.arithmetic(BinaryOp::Multiply, integer(stride), steps)
        });
        let mut terms: Vec<Expr> = terms.filter(|it| it.as_integer() != Some(0)).collect();
        if !fields.is_empty() {
            let offset = fields.iter().map(|(_, field)| field.offset as i64).sum();
            terms.push(self.field_offset(place, offset));
        }
        let start = self.named(root.var);
        let add = |sum, term| self.arithmetic(BinaryOp::Add, sum, term);
        match terms.into_iter().reduce(add) {
            Some(distance) => start.method("offset", [self.index(&distance, place.var)]),
            None => start,
        }
    }

    /// The constant that names a field's place in its record.
    fn field_offset(&mut self, place: &Place, offset: i64) -> Expr {
        if !self.needs.positions.contains_key(&place.var) {
            let wanted = upper_case(&self.routine.variable(place.var).name);
            let name = self.namespace.claim(&wanted);
            let name = self.add_variable(name);
            self.needs.positions.insert(place.var, (name, offset));
        }
        let ty = Type::Integer(self.default_integer());
        Expr::variable(self.needs.positions[&place.var].0, ty)
    }

    /// An assignment of a raw record or to a number in a union; `None` for any other.
    pub fn assign_part(&mut self, place: &Place, value: &Expr) -> Option<Code> {
        if let (ExprKind::Place(source), Type::Record(record), Form::Raw) =
            (&value.kind, value.ty, self.form(place.var))
        {
            let source = self.bytes_of(source, record.size);
            return Some(self.bytes_of(place, record.size).method("store", [source]));
        }
        if !self.is_packed(place) {
            return None;
        }
        // Rust lets a method's arguments read its receiver only if no subscript leads to that.
        let is_direct = place.steps().iter().all(|step| step.subscripts.is_empty())
            && self.member(place.var).is_some_and(|it| !it.1.sequence);
        let value = match self.disturbs(value) || !is_direct && self.mentions(value, place.var) {
            true => &self.evaluate_first(value, "value"),
            false => value,
        };
        let (place, code) = (self.settled_place(place, &[place.var]), self.expr(value));
        Some(self.write_packed(&place, code))
    }

    /// Stores the initial values of `count` records that start at `start` in raw storage.
    pub fn raw_records(&mut self, name: &str, start: u64, record: Record, count: u64) -> Vec<Stmt> {
        let mut statements = Vec::new();
        // One field at a time, because in a union the last value wins.
        for field in &record.fields {
            let values = field.initial.iter().map(|run| Initial {
                offset: field.offset + run.first * field.ty.size().unwrap_or(0),
                count: run.count,
                ty: field.ty,
                value: run.value.clone(),
            });
            statements.extend(self.raw_values(name, start, &values.collect::<Vec<_>>()));
        }
        if count > 1 {
            let first = rust::path(name).method("at", [rust::integer(start)]);
            let arguments = [rust::integer(record.size), rust::integer(count)];
            statements.push(first.method("replicate", arguments).statement());
        }
        statements
    }
}
