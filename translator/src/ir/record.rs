//! Records: the layouts that STRUCTURE declares, and the way from a record to one of its fields.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::{LazyLock, Mutex, PoisonError};

use super::{Expr, Place, Routine, Run, Type, VarId};

/// A packed layout.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Structure {
    pub name: String,
    pub size: u64,
    /// In order of declaration. A union is a field of text, which its members follow.
    pub fields: Vec<Field>,
    /// Whether no Rust struct can stand for it, so that its records are always raw storage.
    pub needs_bytes: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    /// `%FILL` or `%UNION` if no statement can name it.
    pub name: String,
    pub ty: Type,
    /// Empty for a scalar.
    pub bounds: Vec<(i64, i64)>,
    pub offset: u64,
    /// Whether it is a LOGICAL that is held as an integer.
    pub holds_truth: bool,
    /// The index of the outermost union that it is a member of.
    pub union: Option<usize>,
    pub initial: Vec<Run>,
}

/// A structure, kept once for the process so that a `Type` stays `Copy`. Units that declare a
/// structure alike get the same one.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Record(&'static Structure);

/// The way from a record variable to a field.
#[derive(Clone, Debug, PartialEq)]
pub struct Selection {
    pub var: VarId,
    /// Never empty.
    pub steps: Vec<Step>,
}

/// `(subscripts).field`, where the subscripts choose one record of an array.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub subscripts: Vec<Expr>,
    /// An index into `Structure::fields`.
    pub field: usize,
}

impl Record {
    pub fn new(structure: Structure) -> Self {
        static KNOWN: LazyLock<Mutex<HashSet<&Structure>>> = LazyLock::new(Mutex::default);
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = known.get(&structure).copied();
        let kept = kept.unwrap_or_else(|| Box::leak(Box::new(structure)));
        known.insert(kept);
        Self(kept)
    }

    pub fn field(self, index: usize) -> &'static Field {
        &self.0.fields[index]
    }

    pub fn has_initial_values(self) -> bool {
        self.fields.iter().any(|field| !field.initial.is_empty())
    }

    /// Whether only names and initial values tell the two apart.
    pub fn is_laid_out_as(self, other: Self) -> bool {
        let alike = |(one, other): (&Field, &Field)| {
            let records = one.ty.record().zip(other.ty.record());
            records.map_or(one.ty == other.ty, |(a, b)| a.is_laid_out_as(b))
                && (&one.bounds, one.offset, one.union)
                    == (&other.bounds, other.offset, other.union)
        };
        self.fields.len() == other.fields.len() && self.fields.iter().zip(&other.fields).all(alike)
    }
}

impl Deref for Record {
    type Target = Structure;

    fn deref(&self) -> &Structure {
        self.0
    }
}

impl PartialEq for Record {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Hash for Record {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.name, self.size).hash(state);
    }
}

// By contents, as an order of addresses would differ from run to run.
impl Ord for Record {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        let spelled = |record: &Self| format!("{:?}", record.0);
        (self.name.cmp(&other.name)).then_with(|| spelled(self).cmp(&spelled(other)))
    }
}

impl PartialOrd for Record {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Field {
    /// The number of elements: 1 for a scalar.
    pub fn count(&self) -> u64 {
        let extents = self.bounds.iter().map(|(lower, upper)| upper - lower + 1);
        extents.fold(1, |count, extent| {
            count.saturating_mul(extent.max(0) as u64)
        })
    }

    pub fn size(&self) -> u64 {
        self.count().saturating_mul(self.ty.size().unwrap_or(0))
    }

    /// Whether a struct has methods that read and write it, if it is a member of a union.
    pub fn has_accessors(&self) -> bool {
        match self.ty {
            _ if self.name.starts_with('%') => false,
            Type::Record(_) => false,
            Type::Character(_) => self.bounds.is_empty(),
            _ => self.bounds.len() <= 1,
        }
    }
}

impl Type {
    pub fn record(self) -> Option<Record> {
        match self {
            Self::Record(record) => Some(record),
            _ => None,
        }
    }

    pub fn is_record(self) -> bool {
        self.record().is_some()
    }
}

impl Place {
    /// The variable whose storage it is: the record, if it is a field.
    pub fn root(&self) -> VarId {
        self.record.as_ref().map_or(self.var, |record| record.var)
    }

    /// The way to it, which is empty unless it is a field.
    pub fn steps(&self) -> &[Step] {
        self.record.as_ref().map_or(&[], |record| &record.steps)
    }
}

impl Routine {
    /// Each field on the way to a place, with the structure that has it.
    pub fn fields_to(&self, place: &Place) -> Vec<(Record, &'static Field)> {
        let Some(selection) = &place.record else {
            return Vec::new();
        };
        let mut ty = self.variable(selection.var).ty;
        let fields = selection.steps.iter().map_while(|step| {
            let record = ty.record()?;
            let field = record.field(step.field);
            ty = field.ty;
            Some((record, field))
        });
        fields.collect()
    }

    /// Whether a place is a number or a truth value in a union, which has no Rust place.
    pub fn is_packed(&self, place: &Place) -> bool {
        let last = self.fields_to(place).pop();
        last.is_some_and(|(_, field)| field.union.is_some() && !field.ty.is_character())
    }

    /// How many steps lead to two fields of one variable before they part for storage of their own.
    fn fork(&self, one: &Place, other: &Place) -> Option<usize> {
        let mut steps = one.steps().iter().zip(other.steps());
        let fork = steps.position(|(one, other)| one.field != other.field)?;
        let is_own = |place| {
            let fields = self.fields_to(place);
            fields[..=fork].iter().all(|it| it.1.union.is_none())
        };
        (one.root() == other.root() && is_own(one) && is_own(other)).then_some(fork)
    }

    /// Whether two places are fields that share no storage.
    pub fn are_distinct_fields(&self, one: &Place, other: &Place) -> bool {
        self.fork(one, other).is_some()
    }

    /// Whether they are also reached through no common array, so that Rust lends both at once.
    pub fn are_lent_apart(&self, one: &Place, other: &Place) -> bool {
        self.fork(one, other).is_some_and(|fork| {
            let common = &one.steps()[..=fork];
            common.iter().all(|step| step.subscripts.is_empty())
        })
    }
}
