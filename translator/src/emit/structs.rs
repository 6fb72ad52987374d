//! The struct for each STRUCTURE. A union is a field of bytes, with methods for its members.

use std::collections::{BTreeMap, BTreeSet};

use syn::Expr as Code;

use super::names::{Namespace, camel_case, snake_case};
use super::rust;
use super::scope::Scope;
use super::shape::Shape;
use super::state::{self, StateModule};
use crate::analysis::{Form, Plan};
use crate::ir::{Field, Record, Type, Value};

/// The longest array that has a `Default`.
const LONGEST_DEFAULT: u64 = 32;

/// The names of the structs that a program needs.
#[derive(Default)]
pub struct Structs(BTreeMap<Record, StructNames>);

struct StructNames {
    ty: String,
    fields: Vec<FieldName>,
}

pub struct FieldName {
    /// The field, or the method that reads a member of a union.
    pub own: String,
    /// The method that changes such a member.
    pub changing: String,
}

impl Structs {
    pub fn new(plan: &Plan, types: &mut Namespace) -> Self {
        let structs = plan.objects.iter().filter(|it| it.form != Form::Raw);
        let mut pending: Vec<Record> = structs.filter_map(|it| it.ty.record()).collect();
        let mut records = BTreeSet::new();
        while let Some(record) = pending.pop() {
            if records.insert(record) {
                let own = record.fields.iter().filter(|field| field.union.is_none());
                pending.extend(own.filter_map(|field| field.ty.record()));
            }
        }
        let named = |record: Record| {
            let wanted = camel_case(&record.name);
            let taken = types.has(&wanted);
            let wanted = if taken { wanted + "Record" } else { wanted };
            let numbered = (2..).map(|number| format!("{wanted}{number}"));
            let mut candidates = [wanted.clone()].into_iter().chain(numbered);
            let ty = candidates.find(|it| !types.has(it)).unwrap_or_default();
            types.reserve(&ty);
            let fields = field_names(record);
            (record, StructNames { ty, fields })
        };
        Self(records.into_iter().map(named).collect())
    }

    pub fn types(&self) -> impl Iterator<Item = &String> {
        self.0.values().map(|names| &names.ty)
    }

    pub fn ty(&self, record: Record) -> &str {
        &self.0[&record].ty
    }

    pub fn field(&self, record: Record, index: usize) -> &FieldName {
        &self.0[&record].fields[index]
    }
}

fn field_names(record: Record) -> Vec<FieldName> {
    let mut fields = Namespace::default();
    let mut methods = Namespace::reserving(["clone", "default", "eq", "ne", "new", "len"]);
    let name = |field: &Field| {
        let wanted = snake_case(&field.name);
        if field.union.is_none() {
            let (own, changing) = (fields.claim(&wanted), String::new());
            return FieldName { own, changing };
        }
        let changing = match field.ty.is_character() {
            true => format!("{wanted}_mut"),
            false => format!("set_{wanted}"),
        };
        FieldName {
            own: methods.claim(&wanted),
            changing: methods.claim(&changing),
        }
    };
    record.fields.iter().map(name).collect()
}

impl StateModule {
    pub(super) fn structs(&mut self, scope: &mut Scope) {
        for (record, names) in &scope.context.names.structs.0 {
            let named = || record.fields.iter().zip(&names.fields);
            let own = named().filter(|(field, _)| field.union.is_none());
            let fields = own.map(|(field, name)| scope.struct_field(field, &name.own));
            self.add(&names.ty, &format!("`STRUCTURE /{}/`", record.name));
            self.definition(
                &names.ty,
                &["Clone", "Copy", "Debug", "PartialEq"],
                fields.collect(),
            );
            let mut methods = Vec::new();
            for (field, name) in named().filter(|(field, _)| field.has_accessors()) {
                if let Some(union) = field.union {
                    let offset = field.offset - record.field(union).offset;
                    methods.extend(scope.accessors(field, name, &names.fields[union].own, offset));
                }
            }
            if methods.is_empty() {
                continue;
            }
            self.text.gap();
            self.text.line(&format!("impl {} {{", names.ty));
            for method in methods {
                let mut text = super::print::Text::default();
                text.spelled(&method);
                self.text.gap();
                self.text.append(&text, "    ");
            }
            self.text.line("}");
        }
    }
}

impl Scope<'_> {
    fn struct_field(&mut self, field: &Field, name: &str) -> state::Field {
        let element = self.imports.scalar_type(field.ty);
        let text = field.ty.is_character();
        let length = if text { field.size() } else { field.count() };
        let storage = format!("[{element}; {length}]");
        let (ty, value) = if field.bounds.is_empty() {
            let first = field.initial.first().map(|run| &run.value);
            let first = first.filter(|_| !field.ty.is_record());
            let is_long = text && length > LONGEST_DEFAULT;
            let value =
                (first.is_some() || is_long).then(|| self.element_value(field.ty, first, false));
            (if text { storage } else { element }, value)
        } else {
            let shape = Shape::constant(&field.bounds, text);
            let ty = shape.type_over(&storage, text);
            let elements = self.initial_elements(field);
            let length = text.then(|| rust::integer(field.ty.size().unwrap_or(0)));
            (ty, Some(self.view(shape, elements, length)))
        };
        let name = name.to_owned();
        state::Field { name, ty, value }
    }

    /// What an array field starts with, as a Rust array of its elements or of its characters.
    fn initial_elements(&mut self, field: &Field) -> Code {
        let (ty, count) = (field.ty, field.count());
        match &field.initial[..] {
            [] if ty.is_character() => {
                return rust::repeat(rust::integer(0), rust::integer(field.size()));
            }
            runs if !ty.is_character() && runs.iter().all(|run| run.count == count) => {
                let value = self.element_value(ty, runs.first().map(|run| &run.value), false);
                return rust::repeat(value, rust::integer(count));
            }
            _ => {}
        }
        let mut values = vec![None; count as usize];
        for run in &field.initial {
            values[run.first as usize..][..run.count as usize].fill(Some(&run.value));
        }
        if !ty.is_character() {
            let values = values.into_iter();
            return rust::array(values.map(|value| self.element_value(ty, value, false)));
        }
        let characters = values.into_iter().flat_map(|value| match value {
            Some(Value::Text(text)) => text.clone(),
            _ => vec![0; ty.size().unwrap_or(0) as usize],
        });
        let all = Value::Text(characters.collect());
        self.element_value(
            Type::Character(Some(field.size() as u32)),
            Some(&all),
            false,
        )
    }

    /// The methods for a member that starts `offset` bytes into the field `union`.
    fn accessors(
        &mut self,
        field: &Field,
        name: &FieldName,
        union: &str,
        offset: u64,
    ) -> [String; 2] {
        let FieldName { own, changing } = name;
        if field.ty.is_character() {
            let bytes = format!("self.{union}[{offset}..{}]", offset + field.size());
            return [
                format!("pub fn {own}(&self) -> &[u8] {{ &{bytes} }}"),
                format!("pub fn {changing}(&mut self) -> &mut [u8] {{ &mut {bytes} }}"),
            ];
        }
        let ty = self.imports.scalar_type(field.ty);
        let (subscript, position) = match field.bounds.first() {
            None => ("", offset.to_string()),
            Some((lower, _)) => {
                let size = field.ty.size().unwrap_or(0) as i64;
                let scaled = match size {
                    1 => "i".to_owned(),
                    _ => format!("{size} * i"),
                };
                let position = match offset as i64 - lower * size {
                    0 => scaled,
                    start @ 1.. => format!("{scaled} + {start}"),
                    start => format!("{scaled} - {}", -start),
                };
                (", i: i32", position)
            }
        };
        let (unpack, pack) = (self.prelude_path("unpack"), self.prelude_path("pack"));
        [
            format!(
                "pub fn {own}(&self{subscript}) -> {ty} {{ {unpack}(&self.{union}, {position}) }}"
            ),
            format!(
                "pub fn {changing}(&mut self{subscript}, value: {ty}) {{ {pack}(&mut self.{union}, {position}, value); }}"
            ),
        ]
    }
}
