//! The plan: where each variable lives, and what each routine takes.

use std::collections::HashMap;

use super::polynomial::Polynomial;
use super::program::RoutineId;
use crate::diagnostic::Span;
use crate::ir::{Type, Value, VarId};

pub use super::dummies::same_elements;
pub use super::residence::is_written_out;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObjectId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ResourceId(pub u32);

#[derive(Debug, Default)]
pub struct Plan {
    pub objects: Vec<Object>,
    /// The last two are always the address space and `Io`.
    pub resources: Vec<Resource>,
    pub routines: Vec<RoutinePlan>,
}

/// A piece of storage with one Rust name: a variable, or variables that overlap.
#[derive(Debug)]
pub struct Object {
    pub name: String,
    pub span: Span,
    pub owner: Owner,
    pub ty: Type,
    /// Empty for a scalar, and for a dummy.
    pub bounds: Vec<(i64, i64)>,
    /// In the target's bytes; zero for a dummy.
    pub size: u64,
    /// Whether it is an array, or a dummy scalar that stands for the start of one.
    pub sequence: bool,
    /// Whether its variables differ in type, or are pieces of text that differ in extent.
    pub mixed: bool,
    pub used: bool,
    pub addressed: bool,
    pub written: bool,
    /// For a dummy array: whether nothing suggests that it is used beyond its declared extent.
    pub keeps_bounds: bool,
    pub initial: Vec<Initial>,
    pub residence: Residence,
    pub form: Form,
}

/// What an object belongs to in FORTRAN.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Owner {
    Dummy,
    /// One call of a routine.
    Call,
    Unit {
        name: String,
        is_main: bool,
        saved: bool,
    },
    Common(String),
}

/// Where an object lives in Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Residence {
    Parameter,
    /// Made afresh, with its initial values, on each call.
    Local,
    Constant,
    Field(ResourceId),
    /// At this address of the emulated address space.
    Memory(u64),
}

/// How an object's elements are reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Values: owned, or for a dummy `T` and `&[T]`, or `&mut` if it is written.
    Plain,
    /// `Cell`s, because something else may name the same storage.
    Cell,
    /// A dummy that takes any kind of element: `impl Load`, or `impl Store` if it is written.
    Generic,
    /// The target's bytes.
    Raw,
}

/// One initial value for `count` consecutive elements of type `ty`, from byte `offset`.
#[derive(Clone, Debug, PartialEq)]
pub struct Initial {
    pub offset: u64,
    pub count: u64,
    pub ty: Type,
    pub value: Value,
}

/// A variable's place in its object.
#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub object: ObjectId,
    /// In the target's bytes.
    pub offset: u64,
    /// Whether the variable's own subscripts index the object.
    pub exact: bool,
    /// The first byte that it may touch, and the one after the last.
    pub reach: (u64, u64),
}

/// State that is passed to the routines that need it.
#[derive(Debug)]
pub struct Resource {
    pub kind: ResourceKind,
    pub fields: Vec<ObjectId>,
    /// The segment whose frame it is part of, if a call into that makes it afresh.
    pub segment: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum ResourceKind {
    Common(String),
    /// The locals that a program unit keeps between calls.
    Kept(String),
    /// The emulated address space, of this many bytes.
    Memory(u64),
    Io,
}

#[derive(Debug, Default)]
pub struct RoutinePlan {
    /// `None` for a variable that nothing uses.
    pub members: Vec<Option<Member>>,
    /// What the routine and its callees use, in rising order, and whether they change it.
    pub resources: Vec<(ResourceId, bool)>,
    pub fallible: bool,
    /// The integers that are assigned once, in terms of those that are not assigned at all.
    pub(super) definitions: HashMap<VarId, Polynomial>,
}

/// The most resources that a routine takes one by one.
const MOST_RESOURCES: usize = 3;

impl ObjectId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Object {
    /// Whether it is a single number or truth value, which a copy can stand in for.
    pub fn is_scalar(&self) -> bool {
        !self.sequence && !self.ty.is_character() && !self.ty.is_record()
    }

    pub fn is_static(&self) -> bool {
        matches!(self.residence, Residence::Field(_) | Residence::Memory(_))
    }

    /// The rung of the storage ladder, from 1 (plain) to 6 (an emulated address).
    pub fn rung(&self, member: Member) -> usize {
        match self.form {
            Form::Raw if self.addressed => 6,
            Form::Raw => 5,
            Form::Cell | Form::Generic => 4,
            Form::Plain if !member.exact => 3,
            Form::Plain if self.is_static() && matches!(self.owner, Owner::Unit { .. }) => 2,
            Form::Plain => 1,
        }
    }
}

impl RoutinePlan {
    /// Whether it takes the whole state of the program as one argument.
    pub fn takes_state(&self) -> bool {
        self.resources.len() > MOST_RESOURCES
    }

    /// Whether a call borrows this resource, and if so whether mutably.
    pub fn borrows(&self, resource: ResourceId) -> Option<bool> {
        if self.takes_state() {
            return Some(true);
        }
        self.resources
            .iter()
            .find(|used| used.0 == resource)
            .map(|used| used.1)
    }
}

impl Plan {
    pub fn object(&self, id: ObjectId) -> &Object {
        &self.objects[id.index()]
    }

    pub fn resource(&self, id: ResourceId) -> &Resource {
        &self.resources[id.0 as usize]
    }

    pub fn routine(&self, id: RoutineId) -> &RoutinePlan {
        &self.routines[id.index()]
    }

    pub fn find_member(&self, routine: RoutineId, var: VarId) -> Option<Member> {
        self.routine(routine)
            .members
            .get(var.index())
            .copied()
            .flatten()
    }

    /// The object of a variable that is used, or of a dummy.
    pub fn object_id(&self, routine: RoutineId, var: VarId) -> ObjectId {
        self.find_member(routine, var)
            .expect("every variable in use is laid out")
            .object
    }

    pub fn object_of(&self, routine: RoutineId, var: VarId) -> &Object {
        self.object(self.object_id(routine, var))
    }

    pub fn io(&self) -> ResourceId {
        ResourceId(self.resources.len() as u32 - 1)
    }

    pub fn memory(&self) -> ResourceId {
        ResourceId(self.resources.len() as u32 - 2)
    }

    /// The resource that holds a static object.
    pub fn container(&self, object: &Object) -> Option<ResourceId> {
        match object.residence {
            Residence::Field(resource) => Some(resource),
            Residence::Memory(_) => Some(self.memory()),
            _ => None,
        }
    }
}
