//! STRUCTURE, UNION, MAP and RECORD statements, which lay fields end to end (VAX 4.13, 4.15).

use std::collections::{HashMap, HashSet};

use super::context::{Context, Lowered};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{Field, Home, Record, Run, Structure, Type, Value, VarId};
use crate::syntax::ast::{self, StatementKind as Kind};

/// The most fields in a structure, with those of its substructures.
const MOST_FIELDS: usize = 10_000;

/// The most bytes in a structure.
const MOST_BYTES: u64 = 16 << 20;

#[derive(Default)]
pub(super) struct Structures<'a> {
    declared: HashMap<&'a str, Record>,
    /// Outermost first.
    open: Vec<Draft<'a>>,
    /// The type statements that declare fields.
    pub statements: HashSet<Span>,
    /// The variable that stands for each field of a record variable, or of such a field.
    pub fields: HashMap<(VarId, usize), VarId>,
}

/// A structure whose END STRUCTURE has not been met.
struct Draft<'a> {
    name: Option<&'a ast::Name>,
    /// The fields that it gives to the structure around it.
    entities: &'a [ast::Entity],
    span: Span,
    fields: Vec<Field>,
    /// Where the next field goes.
    offset: u64,
    unions: Vec<Union>,
}

struct Union {
    /// The field that holds the outermost union's bytes.
    field: usize,
    start: u64,
    end: u64,
    in_map: bool,
}

impl Draft<'_> {
    fn takes_fields(&self) -> bool {
        self.unions.last().is_none_or(|union| union.in_map)
    }

    fn open_union(&mut self) {
        let outer = self.unions.first().map(|union| union.field);
        let field = outer.unwrap_or(self.fields.len());
        if outer.is_none() {
            self.fields.push(Field {
                name: "%UNION".into(),
                ty: Type::Character(Some(0)),
                bounds: Vec::new(),
                offset: self.offset,
                holds_truth: false,
                union: None,
                initial: Vec::new(),
            });
        }
        self.unions.push(Union {
            field,
            start: self.offset,
            end: self.offset,
            in_map: false,
        });
    }

    /// Takes a UNION or MAP statement, or the END of one. `None` if it is out of place.
    fn overlay(&mut self, kind: &Kind) -> Option<()> {
        match (kind, self.takes_fields()) {
            (Kind::Union, true) => self.open_union(),
            (Kind::Map, false) => {
                let union = self.unions.last_mut()?;
                (union.in_map, self.offset) = (true, union.start);
            }
            (Kind::EndMap, true) => {
                let union = self.unions.last_mut()?;
                (union.in_map, union.end) = (false, union.end.max(self.offset));
            }
            (Kind::EndUnion, false) => {
                let union = self.unions.pop()?;
                self.offset = union.end;
                let bytes = &mut self.fields[union.field];
                bytes.ty = Type::Character(Some((union.end - bytes.offset) as u32));
            }
            _ => return None,
        }
        Some(())
    }
}

fn field_count(fields: &[Field]) -> usize {
    let inner = |field: &Field| field.ty.record().map_or(0, |it| field_count(&it.fields));
    fields.iter().map(|field| 1 + inner(field)).sum()
}

/// What `count` elements of a type start with, if it is a structure that gives initial values.
pub(super) fn initial_records(ty: Type, count: u64) -> Vec<Run> {
    let run = Run {
        first: 0,
        count,
        value: Value::Record,
    };
    let is_set = ty.record().is_some_and(Record::has_initial_values);
    is_set.then_some(run).into_iter().collect()
}

impl<'a> Context<'a> {
    /// Deals with a statement if it declares a structure, a part of one, or records.
    pub(super) fn declare_structural(&mut self, kind: &'a Kind) -> Option<Lowered<()>> {
        let is_inside = !self.structures.open.is_empty();
        Some(match kind {
            Kind::Structure { name, fields } => self.open_structure(name.as_ref(), fields),
            Kind::EndStructure => self.close_structure(),
            Kind::Union | Kind::EndUnion | Kind::Map | Kind::EndMap => {
                let draft = self.structures.open.last_mut();
                draft.and_then(|it| it.overlay(kind)).ok_or_else(|| {
                    self.error("this statement is out of place")
                        .help("a STRUCTURE or a MAP holds UNIONs, and a UNION holds only MAPs")
                })
            }
            Kind::Record(groups) => groups.iter().try_for_each(|it| self.declare_records(it)),
            Kind::Declaration(declaration) if is_inside => {
                self.structures.statements.insert(self.span);
                for entity in &declaration.entities {
                    self.attempt(entity.name.span, |cx| {
                        let ty = cx.specified_type(&declaration.ty, entity.length.as_ref())?;
                        cx.add_field(entity, ty)
                    });
                }
                Ok(())
            }
            Kind::Parameter { .. } => return None,
            _ if is_inside => {
                let span = self.structures.open[0].span;
                self.structures.open.clear();
                Err(
                    Diagnostic::error(span, "this STRUCTURE has no END STRUCTURE")
                        .related(self.span, "this statement cannot be inside it"),
                )
            }
            _ => return None,
        })
    }

    fn open_structure(
        &mut self,
        name: Option<&'a ast::Name>,
        entities: &'a [ast::Entity],
    ) -> Lowered<()> {
        let is_outermost = self.structures.open.is_empty();
        self.structures.open.push(Draft {
            name,
            entities,
            span: self.span,
            fields: Vec::new(),
            offset: 0,
            unions: Vec::new(),
        });
        match (is_outermost, entities.is_empty()) {
            (true, false) => self.fail("an outermost STRUCTURE has a `/name/`, and no field names"),
            (false, true) => self.fail("a STRUCTURE inside another needs a field name"),
            _ => Ok(()),
        }
    }

    fn close_structure(&mut self) -> Lowered<()> {
        let Some(draft) = self.structures.open.pop() else {
            return self.fail("END STRUCTURE has no STRUCTURE to belong to");
        };
        if !draft.unions.is_empty() {
            return self.fail("a UNION or a MAP is still open at this END STRUCTURE");
        } else if draft.offset == 0 {
            return self.fail("this structure has no fields");
        } else if field_count(&draft.fields) > MOST_FIELDS {
            return self.fail(format!("this structure has more than {MOST_FIELDS} fields"));
        }
        // A struct keeps a union as the host's characters, which only some targets' bytes are.
        let is_foreign = self.machine.machine.is_big_endian();
        let needs_bytes = |field: &Field| {
            field.union.is_some() && (is_foreign || !field.initial.is_empty())
                || field.ty.record().is_some_and(|inner| inner.needs_bytes)
        };
        let name = draft.name.or(draft.entities.first().map(|it| &it.name));
        let record = Record::new(Structure {
            name: name.map(|name| name.text.clone()).unwrap_or_default(),
            size: draft.offset,
            needs_bytes: draft.fields.iter().any(needs_bytes),
            fields: draft.fields,
        });
        if let Some(name) = draft.name
            && self
                .structures
                .declared
                .insert(&name.text, record)
                .is_some()
        {
            let message = format!("STRUCTURE /{}/ is declared twice", name.text);
            return Err(Diagnostic::error(name.span, message));
        }
        if !self.structures.open.is_empty() {
            for entity in draft.entities {
                self.attempt(entity.name.span, |cx| {
                    cx.add_field(entity, Type::Record(record))
                });
            }
        }
        Ok(())
    }

    fn declare_records(&mut self, group: &'a ast::RecordGroup) -> Lowered<()> {
        let name = &group.structure;
        let Some(&record) = self.structures.declared.get(&*name.text) else {
            let message = format!("STRUCTURE /{}/ is not declared before this", name.text);
            return Err(Diagnostic::error(name.span, message));
        };
        let ty = Type::Record(record);
        for entity in &group.records {
            self.attempt(entity.name.span, |cx| match cx.structures.open.is_empty() {
                true => cx.declare_record(entity, ty),
                false => cx.add_field(entity, ty),
            });
        }
        Ok(())
    }

    fn declare_record(&mut self, entity: &'a ast::Entity, ty: Type) -> Lowered<()> {
        self.declare_bounds(entity)?;
        let (name, symbol) = (&entity.name.text, self.symbols.entry(&entity.name));
        if symbol.is_result {
            return self.fail(format!("the function `{name}` cannot be a record"));
        } else if symbol.ty.is_some() || symbol.role != super::symbols::Role::Undecided {
            return self.fail(format!("`{name}` already has a type"));
        }
        (symbol.ty, symbol.typed_at) = (Some(ty), Some(entity.name.span));
        Ok(())
    }

    fn add_field(&mut self, entity: &ast::Entity, declared: Type) -> Lowered<()> {
        let name = &entity.name.text;
        let Some(size) = declared.size() else {
            return self.fail(format!("the field `{name}` needs a length"));
        };
        let draft = self.structures.open.last();
        let union = draft.and_then(|draft| Some(draft.unions.first()?.field));
        let suffix = format!(".{name}");
        let mut words = self.hindsight.word_logicals.iter();
        let holds_truth = declared.is_logical()
            && (size != 4 || union.is_some() || words.any(|word| word.ends_with(&suffix)));
        let ty = match holds_truth {
            true => self.sized_integer(size),
            false => declared,
        };
        let bounds = entity.bounds.iter().map(|it| self.field_bounds(it));
        let mut field = Field {
            name: name.clone(),
            ty,
            bounds: bounds.collect::<Lowered<_>>()?,
            offset: 0,
            holds_truth,
            union,
            initial: Vec::new(),
        };
        if field.bounds.len() > 7 {
            return self.fail(format!("`{name}` has more than 7 dimensions"));
        } else if field.size() > MOST_BYTES {
            return self.fail(format!("`{name}` is too large: the limit is 16 MiB"));
        }
        field.initial = initial_records(ty, field.count());
        if entity.initial.is_some() {
            let var = self.field_like(&suffix, &field, Home::Local { saved: false });
            field.initial = self.field_values(entity, var)?;
        }
        self.place_field(field)
    }

    fn place_field(&mut self, mut field: Field) -> Lowered<()> {
        let Some(draft) = self.structures.open.last_mut() else {
            return Ok(());
        };
        let name = &field.name;
        if !draft.takes_fields() {
            return self.fail("a field of a UNION must be in a MAP");
        } else if !name.starts_with('%') && draft.fields.iter().any(|other| other.name == *name) {
            return self.fail(format!("this structure already has a field `{name}`"));
        } else if draft.offset + field.size() > MOST_BYTES {
            return self.fail("this structure is too large: the limit is 16 MiB");
        }
        field.offset = draft.offset;
        draft.offset += field.size();
        draft.fields.push(field);
        Ok(())
    }

    fn field_bounds(&mut self, bounds: &ast::Bounds) -> Lowered<(i64, i64)> {
        let Some(upper) = &bounds.upper else {
            return self.fail("the bounds of a field must be constant");
        };
        let lower = bounds.lower.as_ref();
        let lower = lower.map_or(Ok(1), |lower| self.constant_integer(lower))?;
        Ok((lower, self.constant_integer(upper)?))
    }
}
