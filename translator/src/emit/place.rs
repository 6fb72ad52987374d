//! Variables, elements and substrings, in whatever form the plan gave their storage.

use syn::Expr as Code;

use super::field::is_borrowed_record;
use super::literal;
use super::names::upper_case;
use super::rust::{self, Operators};
use super::scope::Scope;
use crate::analysis::{Form, Member, Object, Residence};
use crate::ir::{self, BinaryOp, Expr, IntegerFormat, Place, Type, VarId};
use crate::structure::Binding;

/// Something that can be borrowed: a place, or a reference to one.
pub enum Target {
    Place(Code),
    /// A reference that may be used as it is.
    Reference(Code),
    /// A variable holding a mutable reference, which a generic function would move.
    Exclusive(Code),
}

impl Target {
    /// For a method or a subscript, which look through references.
    pub fn receiver(self) -> Code {
        let (Self::Place(code) | Self::Reference(code) | Self::Exclusive(code)) = self;
        code
    }

    pub fn place(self) -> Code {
        match self {
            Self::Place(code) => code,
            Self::Reference(code) | Self::Exclusive(code) => code.dereferenced(),
        }
    }

    /// A reference for a parameter that is declared as one.
    pub fn argument(self, mutable: bool) -> Code {
        match self {
            Self::Place(code) => code.borrowed(mutable),
            Self::Reference(code) | Self::Exclusive(code) => code,
        }
    }

    /// A reference for a generic parameter.
    pub fn reborrowed(self, mutable: bool) -> Code {
        match self {
            Self::Exclusive(code) => code.dereferenced().borrowed(mutable),
            other => other.argument(mutable),
        }
    }
}

impl Scope<'_> {
    /// The form that a variable has within the statement being written.
    pub fn form(&self, var: VarId) -> Form {
        match self.member(var) {
            Some((member, _))
                if self
                    .stand_ins
                    .get(&member.object)
                    .is_some_and(|stand_in| stand_in.cells) =>
            {
                Form::Cell
            }
            Some((_, object)) => object.form,
            None => Form::Plain,
        }
    }

    /// Whether the variable is reached through an array view, with FORTRAN subscripts.
    pub fn is_shaped(&self, var: VarId) -> bool {
        self.member(var)
            .is_some_and(|(_, object)| match object.residence {
                Residence::Parameter => {
                    self.routine.variable(var).is_array()
                        && object.sequence
                        && self.survey.needs_shape(var)
                }
                _ => object.sequence,
            })
    }

    /// Whether the variable is part of an array of cells, and has a view of its own into that.
    pub fn has_own_view(&self, var: VarId) -> bool {
        self.member(var).is_some_and(|(member, object)| {
            object.form == Form::Cell
                && object.sequence
                && !member.exact
                && member.reach.0 == member.offset
                && !object.ty.is_character()
                && !object.ty.is_record()
        })
    }

    fn is_own_array(&self, var: VarId) -> bool {
        self.has_own_view(var) && self.routine.variable(var).is_array()
    }

    /// The whole object that holds a variable which is not in raw storage, or its own view.
    pub fn object(&mut self, var: VarId, mutable: bool) -> Target {
        let Some((member, object)) = self.member(var).filter(|_| !self.is_own_array(var)) else {
            return Target::Place(self.named(var));
        };
        let shaped = self.is_shaped(var);
        if let Some(stand_in) = self.stand_ins.get(&member.object) {
            let name = rust::path(&stand_in.name);
            return if stand_in.cells && !shaped {
                Target::Reference(name)
            } else {
                Target::Place(name)
            };
        }
        if self.binding(var) == Binding::Local {
            return Target::Place(self.named(var));
        }
        if mutable && object.form == Form::Plain {
            self.needs.mutated.insert(member.object);
        }
        match (object.residence, object.form) {
            (Residence::Field(resource), Form::Plain) => Target::Place(
                self.resource(resource)
                    .field(self.context.names.field(member.object)),
            ),
            (Residence::Parameter, form) => {
                let name = self.named(var);
                match form {
                    _ if shaped => Target::Place(name),
                    Form::Plain if object.written => Target::Exclusive(name),
                    Form::Plain if object.is_scalar() => Target::Place(name),
                    _ => Target::Reference(name),
                }
            }
            (_, form) => {
                let name = rust::path(&self.object_name(member.object, var));
                match form {
                    Form::Cell if object.is_scalar() => Target::Place(name.dereferenced()),
                    _ if object.sequence => Target::Place(name),
                    _ if is_borrowed_record(object) => Target::Exclusive(name),
                    Form::Cell => Target::Place(name.index(rust::range(None, None))),
                    _ => Target::Place(name),
                }
            }
        }
    }

    /// The element that holds a number or a truth value: a `T`, a cell, or a slot of raw storage.
    pub fn element(&mut self, place: &Place, mutable: bool) -> Target {
        if place.record.is_some() {
            return self.field_element(place, mutable);
        }
        let Some((member, object)) = self.member(place.var) else {
            return Target::Place(self.named(place.var));
        };
        if object.form == Form::Raw {
            let view = self.named(place.var);
            return Target::Place(match self.routine.variable(place.var).is_array() {
                false => view,
                true if place.subscripts.is_empty() => view.method("first", []),
                true => view.method("at", [self.subscripts(place)]),
            });
        }
        if !object.sequence {
            return self.object(place.var, mutable);
        }
        if self.has_own_view(place.var) && !self.is_own_array(place.var) {
            return Target::Reference(self.named(place.var));
        }
        let index = self.index_in_object(place, member, object);
        Target::Place(self.object(place.var, mutable).receiver().index(index))
    }

    /// The subscripts that a place has in its whole object.
    pub fn start_of(&mut self, place: &Place) -> Code {
        let Some((member, object)) = self.member(place.var) else {
            unreachable!("temporaries are scalars")
        };
        self.uniformly(|scope| scope.index_in_object(place, member, object))
    }

    fn index_in_object(&mut self, place: &Place, member: Member, object: &Object) -> Code {
        if !self.is_shaped(place.var) {
            return rust::integer(0);
        }
        if member.exact || self.is_own_array(place.var) {
            return self.subscripts(place);
        }
        let position = self.flat_position(place, member, object);
        self.index(&position, place.var)
    }

    /// The subscripts of a place, or those of its array's first element.
    pub fn subscripts(&mut self, place: &Place) -> Code {
        let lower = self
            .routine
            .variable(place.var)
            .dimensions
            .iter()
            .map(|dimension| &dimension.lower);
        let subscripts: Vec<&Expr> = if place.subscripts.is_empty() {
            lower.collect()
        } else {
            place.subscripts.iter().collect()
        };
        rust::one_or_tuple(
            subscripts
                .into_iter()
                .map(|subscript| self.index(subscript, place.var))
                .collect(),
        )
    }

    /// A subscript or a character position. A call in it may need what the array has borrowed.
    pub fn index(&mut self, index: &Expr, array: VarId) -> Code {
        if self.disturbs(index) {
            let settled = self.evaluate_first(index, &format!("{}_index", self.name(array)));
            return self.expr(&settled);
        }
        if self.uniform_subscripts {
            self.expr(index)
        } else {
            self.any_integer(index)
        }
    }

    /// Builds subscripts that must all have one type.
    pub fn uniformly<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.uniform_subscripts, true);
        let built = build(self);
        self.uniform_subscripts = outer;
        built
    }

    /// The one subscript, in a longer array, of a variable that is only part of it.
    fn flat_position(&mut self, place: &Place, member: Member, object: &Object) -> Expr {
        let format = self.default_integer();
        let before = (member.offset / object.ty.size().unwrap_or(1)) as i64;
        let within = self.position(place, format);
        let (value, within) = match self.routine.variable(place.var).is_array() {
            true if before == 0 => return within,
            true => (before, Some(within)),
            false => (before + 1, None),
        };
        let name = match self.needs.positions.get(&place.var) {
            Some((name, _)) => *name,
            None => {
                let name = self
                    .namespace
                    .claim(&upper_case(&self.routine.variable(place.var).name));
                let name = self.add_variable(name);
                self.needs.positions.insert(place.var, (name, value));
                name
            }
        };
        within.into_iter().fold(
            Expr::variable(name, Type::Integer(format)),
            |start, within| Expr::binary(BinaryOp::Add, start, within),
        )
    }

    /// The position of an element in storage order, counted from 1.
    pub fn position(&self, place: &Place, format: IntegerFormat) -> Expr {
        let one = || Expr::integer(1, format);
        let dimensions = &self.routine.variable(place.var).dimensions;
        let mut position: Option<Expr> = None;
        let mut stride = one();
        for (subscript, dimension) in place.subscripts.iter().zip(dimensions) {
            position = Some(match position {
                None => self.arithmetic(
                    BinaryOp::Subtract,
                    subscript.clone(),
                    self.arithmetic(BinaryOp::Subtract, dimension.lower.clone(), one()),
                ),
                Some(position) => {
                    let steps = self.arithmetic(
                        BinaryOp::Subtract,
                        subscript.clone(),
                        dimension.lower.clone(),
                    );
                    self.arithmetic(
                        BinaryOp::Add,
                        position,
                        self.arithmetic(BinaryOp::Multiply, stride.clone(), steps),
                    )
                }
            });
            stride = self.arithmetic(BinaryOp::Multiply, stride, self.extent(dimension));
        }
        position.unwrap_or_else(one)
    }

    /// The number of elements along a dimension; 1 if it is assumed.
    pub fn extent(&self, dimension: &ir::Dimension) -> Expr {
        let one = Expr::new(
            ir::ExprKind::Value(ir::Value::Integer(1)),
            dimension.lower.ty,
        );
        let before = self.arithmetic(BinaryOp::Subtract, dimension.lower.clone(), one.clone());
        dimension.upper.clone().map_or(one, |upper| {
            self.arithmetic(BinaryOp::Subtract, upper, before)
        })
    }

    /// Integer arithmetic of the emitter's own, done now if it can be.
    pub fn arithmetic(&self, op: BinaryOp, left: Expr, right: Expr) -> Expr {
        match (op, left.as_integer(), right.as_integer()) {
            (BinaryOp::Add | BinaryOp::Subtract, _, Some(0)) | (BinaryOp::Multiply, _, Some(1)) => {
                return left;
            }
            (BinaryOp::Multiply, Some(1), _) => return right,
            _ => {}
        }
        let whole = Expr::binary(op, left, right);
        match self.routine.constant_integer(&whole) {
            Some(value) => Expr::new(ir::ExprKind::Value(ir::Value::Integer(value)), whole.ty),
            None => whole,
        }
    }

    pub fn default_integer(&self) -> IntegerFormat {
        self.context.options.target.default_integer()
    }

    pub fn read(&mut self, place: &Place) -> Code {
        match self.form(place.var) {
            Form::Plain => self.element(place, false).place(),
            Form::Raw if !place.subscripts.is_empty() && place.record.is_none() => self
                .named(place.var)
                .method("get", [self.subscripts(place)]),
            _ => self.cell(place).method("get", []),
        }
    }

    pub fn write(&mut self, place: &Place, value: Code) -> Code {
        match self.form(place.var) {
            _ if self.is_packed(place) => self.write_packed(place, value),
            Form::Plain => rust::assign(self.element(place, true).place(), value),
            Form::Raw if !place.subscripts.is_empty() && place.record.is_none() => self
                .named(place.var)
                .method("set", [self.subscripts(place), value]),
            _ => self.cell(place).method("set", [value]),
        }
    }

    fn cell(&mut self, place: &Place) -> Code {
        match self.element(place, false).receiver() {
            Code::Unary(handle) => *handle.expr,
            cell => cell,
        }
    }

    /// The elements from a place to the end of its storage. `exact` asks for no array view.
    pub fn tail(&mut self, place: &Place, mutable: bool, exact: bool) -> Target {
        let mutable = mutable && self.form(place.var) == Form::Plain;
        let (member, object) = match self.member(place.var) {
            Some((_, object)) if object.form == Form::Raw => {
                return Target::Reference(self.raw_view_at(place).method("tail", []));
            }
            _ if place.record.is_some() && self.routine.variable(place.var).is_array() => {
                return self.field_elements(place, mutable);
            }
            Some((member, object)) if object.sequence && place.record.is_none() => (member, object),
            _ => {
                let element = self.element(place, mutable).argument(mutable);
                return Target::Reference(self.std_call(
                    "slice",
                    if mutable { "from_mut" } else { "from_ref" },
                    element,
                ));
            }
        };
        let is_inside = member.offset > 0 && !self.is_own_array(place.var);
        let start = (!place.subscripts.is_empty() || is_inside)
            .then(|| self.index_in_object(place, member, object));
        let whole = self.object(place.var, mutable);
        if start.is_none() && !(exact && self.is_shaped(place.var)) {
            return whole;
        }
        Target::Place(whole.receiver().index(rust::range(start, None)))
    }

    /// The elements from one place of an array to another.
    pub fn run(&mut self, first: &Place, last: &Place, mutable: bool) -> Target {
        let Some((member, object)) = self.member(first.var) else {
            unreachable!("temporaries are scalars")
        };
        let (first_index, last_index) = self.uniformly(|scope| {
            (
                scope.index_in_object(first, member, object),
                scope.index_in_object(last, member, object),
            )
        });
        Target::Place(
            self.object(first.var, mutable)
                .receiver()
                .index(rust::range(Some(first_index), Some(last_index))),
        )
    }

    /// All the elements that an array is declared with.
    pub fn declared_elements(&mut self, var: VarId, mutable: bool) -> Target {
        let Some((member, object)) = self.member(var) else {
            unreachable!("temporaries are scalars")
        };
        let mutable = mutable && self.form(var) == Form::Plain;
        let size = self
            .routine
            .element_count(var)
            .zip(self.routine.variable(var).ty.size());
        if object.form != Form::Raw
            && size.is_some_and(|(count, size)| count * size == object.size)
            && object.residence != Residence::Parameter
        {
            return self.tail(&Place::whole(var), mutable, true);
        }
        if object.form != Form::Raw && member.offset > 0 {
            let corner = |upper: bool| {
                let dimensions = self.routine.variable(var).dimensions.iter();
                let bound = |dimension: &ir::Dimension| {
                    dimension
                        .upper
                        .clone()
                        .filter(|_| upper)
                        .unwrap_or_else(|| dimension.lower.clone())
                };
                Place::element(var, dimensions.map(bound).collect())
            };
            return self.run(&corner(false), &corner(true), mutable);
        }
        let count = self.element_count(var);
        Target::Reference(match object.form {
            Form::Raw => self
                .named(var)
                .method("first", [])
                .method("elements", [count]),
            _ => self
                .object(var, mutable)
                .receiver()
                .method(if mutable { "leading_mut" } else { "leading" }, [count]),
        })
    }

    /// The declared number of elements, as an `i32`.
    pub fn element_count(&mut self, var: VarId) -> Code {
        let count = self.declared_count(var);
        let mut steady = true;
        count.walk(&mut ir::places(|place, _| {
            steady &= self.binding(place.var) == Binding::Argument
        }));
        if steady {
            return self.bound(&count);
        }
        let name = match self.needs.counts.get(&var) {
            Some(name) => *name,
            None => {
                let name = self.namespace.claim(&format!("{}_count", self.name(var)));
                self.add_variable(name)
            }
        };
        self.needs.counts.insert(var, name);
        rust::path(self.name(name))
    }

    pub fn declared_count(&self, var: VarId) -> Expr {
        let extents = self
            .routine
            .variable(var)
            .dimensions
            .iter()
            .map(|dimension| self.extent(dimension));
        extents.fold(Expr::integer(1, self.default_integer()), |count, extent| {
            self.arithmetic(BinaryOp::Multiply, count, extent)
        })
    }

    /// An integer of any format as an `i32`, the type of the runtime's bounds.
    pub fn bound(&mut self, value: &Expr) -> Code {
        let ty = Type::Integer(IntegerFormat::Bits32);
        match value.as_integer() {
            Some(value) => rust::integer(value),
            None => self.converted(value, ty),
        }
    }

    /// The slot of a place in raw storage, or the overlay of a whole array.
    fn raw_view_at(&mut self, place: &Place) -> Code {
        match place.is_whole() {
            true => self.named(place.var),
            false => self.element(place, false).receiver(),
        }
    }

    /// Where a place starts in raw storage.
    pub fn raw(&mut self, place: &Place) -> Code {
        let variable = self.routine.variable(place.var);
        if place.record.is_some() || variable.ty.is_record() {
            return self.raw_part(place);
        }
        if !variable.ty.is_character() {
            return self.raw_view_at(place).method("raw", []);
        }
        let format = self.default_integer();
        let one = Expr::integer(1, format);
        let mut start = self.raw_start(place.var);
        if !place.subscripts.is_empty() {
            let before = self.arithmetic(
                BinaryOp::Subtract,
                self.position(place, format),
                one.clone(),
            );
            let length = match self.element_length(place.var) {
                literal @ Code::Lit(_) => literal,
                length => length.cast("i32"),
            };
            start = start.method(
                "offset",
                [rust::binary(
                    self.bound(&before),
                    syn::BinOp::Mul(Default::default()),
                    length,
                )],
            );
        }
        if let Some(first) = place.substring.as_ref().and_then(|part| part.first.clone()) {
            start = start.method(
                "offset",
                [self.bound(&self.arithmetic(BinaryOp::Subtract, first, one))],
            );
        }
        start
    }

    /// Where a variable starts in raw storage, without its typed view.
    pub fn raw_start(&mut self, var: VarId) -> Code {
        let Some((member, object)) = self.member(var) else {
            unreachable!("temporaries are plain")
        };
        let offset = match object.residence {
            Residence::Parameter => return rust::path(&self.raw_parameter(var)),
            Residence::Memory(address) => address + member.offset,
            _ => member.offset,
        };
        let storage = match object.residence {
            Residence::Memory(_) => self.address_space(),
            _ => rust::path(&self.object_name(member.object, var)),
        };
        storage.method("at", [rust::integer(offset)])
    }

    /// The parameter that holds a raw dummy. Text needs it beside its view; a number's view has it.
    pub fn raw_parameter(&mut self, var: VarId) -> String {
        match self.member(var) {
            Some((member, object)) if object.ty.is_character() => {
                self.object_name(member.object, var)
            }
            _ => self.name(var).to_owned(),
        }
    }

    /// The local handle of the emulated address space.
    pub fn address_space(&mut self) -> Code {
        let name = self
            .needs
            .address_space
            .clone()
            .unwrap_or_else(|| self.namespace.claim("addresses"));
        rust::path(self.needs.address_space.insert(name))
    }

    /// Raw storage as a slot of some type.
    pub fn slot(&mut self, raw: Code, ty: Type) -> Code {
        let ty = self.stored_type(ty);
        raw.method(&format!("scalar::<{ty}>"), [])
    }

    /// The type that raw storage is read as.
    pub fn stored_type(&mut self, ty: Type) -> String {
        if matches!(ty, Type::Logical(size) if size != 4) {
            self.refuse(
                "a LOGICAL that is not four bytes long shares its storage with another type",
                "declare it as an INTEGER of that length, or as a default LOGICAL",
            );
        }
        self.imports.prelude |= !literal::is_primitive(ty);
        self.imports.scalar_type(ty)
    }
}
