//! Decides which records are Rust structs.
//!
//! A struct has no cells and no bytes to lend. A record that needs either is raw storage, and so
//! is every record that it is passed to or assigned to.

use std::collections::BTreeMap;

use super::forms::Demands;
use super::overlap::overlapping_arguments;
use super::plan::{Form, Member, Object, Plan};
use super::program::{Program, RoutineId, Site};
use super::solver::Flow;
use crate::ir::{
    self, Access, Argument, ExprKind, Item, Operand, Place, Routine, RuntimeCall, StatementKind,
    Type, VarId,
};

/// Gives a dummy the structure of its actual arguments, if that is its own under other names.
pub(super) fn match_structures(program: &mut Program) {
    // A chain of calls needs a round for each link, and recursion might never settle.
    for _ in 0..program.routines.len() {
        let renamed = renamed_dummies(program);
        if renamed.is_empty() {
            return;
        }
        for ((id, var), ty) in renamed {
            retype(&mut program.routines[id.index()], var, ty);
        }
    }
}

fn renamed_dummies(program: &Program) -> BTreeMap<(RoutineId, VarId), Type> {
    let mut given: BTreeMap<(RoutineId, VarId), Option<Type>> = BTreeMap::new();
    for caller in program.ids() {
        for call in program.calls_in(caller) {
            let callee = program.callee(caller, &call.callee);
            for (argument, dummy) in call.arguments.iter().zip(&program.routine(callee).dummies) {
                let Argument::Place(place, _) = argument else {
                    continue;
                };
                let ty = program.routine(caller).variable(place.var).ty;
                if ty.is_record() {
                    let known = given.entry((callee, *dummy)).or_insert(Some(ty));
                    *known = known.filter(|known| *known == ty);
                }
            }
        }
    }
    let renamed = |((id, var), ty): ((RoutineId, VarId), Option<Type>)| {
        let (own, given) = (
            program.routine(id).variable(var).ty.record()?,
            ty?.record()?,
        );
        (own != given && own.is_laid_out_as(given)).then_some(((id, var), ty?))
    };
    given.into_iter().filter_map(renamed).collect()
}

fn retype(routine: &mut Routine, var: VarId, ty: Type) {
    routine.variables[var.index()].ty = ty;
    let mut fields = Vec::new();
    routine.walk(&mut ir::places(|place, _| {
        fields.extend(
            routine
                .fields_to(place)
                .pop()
                .map(|it| (place.var, it.1.ty)),
        );
    }));
    for (var, ty) in fields {
        routine.variables[var.index()].ty = ty;
    }
}

/// Makes each field a member of its record's object.
pub(super) fn adopt_fields(program: &Program, plan: &mut Plan) {
    for id in program.ids() {
        let members = &mut plan.routines[id.index()].members;
        program.routine(id).walk(&mut ir::places(|place, _| {
            if place.record.is_some() {
                let record = members[place.root().index()];
                members[place.var.index()] =
                    record.map(|it| field_member(program.routine(id), place, it));
            }
        }));
    }
}

/// A field of a scalar record reaches only the bytes of the outermost field that it is in.
fn field_member(routine: &Routine, place: &Place, mut member: Member) -> Member {
    member.exact = false;
    if let [(record, field), ..] = routine.fields_to(place)[..]
        && !routine.variable(place.root()).is_array()
    {
        let field = field.union.map_or(field, |union| record.field(union));
        let start = member.offset + field.offset;
        member.reach = (start, start + field.size().max(1));
    }
    member
}

/// Whether two arguments, of which one is a field, can be lent or copied without overlapping.
pub(super) fn are_apart(
    routine: &Routine,
    object: &Object,
    one: (&Place, &Object),
    other: (&Place, &Object),
) -> bool {
    let can_copy = !one.1.sequence || !other.1.sequence;
    object.form != Form::Raw
        && routine.are_distinct_fields(one.0, other.0)
        && (can_copy || (!object.sequence && routine.are_lent_apart(one.0, other.0)))
}

/// Tells whether it added to the demands, in which case the analysis must go round again.
pub(super) fn demand_bytes(
    program: &Program,
    sites: &[Site],
    plan: &Plan,
    demands: &mut Demands,
) -> bool {
    let is_struct = |object: &Object| object.ty.is_record() && object.form != Form::Raw;
    if !plan.objects.iter().any(is_struct) {
        return false;
    }
    let needs_bytes = |object: &Object| match object.ty {
        Type::Record(record) => record.needs_bytes || object.form != Form::Plain,
        _ => object.form == Form::Raw,
    };
    let objects = plan.objects.iter().enumerate();
    let mut search = Search {
        program,
        plan,
        id: RoutineId(0),
        seeds: (objects.filter(|it| needs_bytes(it.1)).map(|it| it.0)).collect(),
        edges: Vec::new(),
    };
    program.ids().for_each(|id| search.routine(id));
    sites.iter().for_each(|site| search.site(site));
    let raw = Flow::new(plan.objects.len(), search.edges).spread(search.seeds);
    let raw = raw.ones().filter(|index| is_struct(&plan.objects[*index]));
    raw.fold(false, |grew, index| {
        demands.raw.insert(super::ObjectId(index as u32)) | grew
    })
}

struct Search<'p> {
    program: &'p Program,
    plan: &'p Plan,
    /// The routine being searched.
    id: RoutineId,
    /// Objects that cannot be structs.
    seeds: Vec<usize>,
    edges: Vec<(usize, usize)>,
}

impl Search<'_> {
    fn object(&self, place: &Place) -> usize {
        self.plan.object_id(self.id, place.var).index()
    }

    fn demand(&mut self, place: &Place) {
        if self.plan.object_of(self.id, place.var).ty.is_record() {
            self.seeds.push(self.object(place));
        }
    }

    fn tie(&mut self, one: usize, other: usize) {
        self.edges.extend([(one, other), (other, one)]);
    }

    fn routine(&mut self, id: RoutineId) {
        let routine = self.program.routine(id);
        self.id = id;
        routine.walk(self);
        for statement in routine.blocks.iter().flat_map(|block| &block.statements) {
            if let StatementKind::Assign(target, value) = &statement.kind
                && let (ExprKind::Place(source), true) = (&value.kind, value.ty.is_record())
            {
                self.tie(self.object(target), self.object(source));
                if routine.variable(target.var).ty != routine.variable(source.var).ty {
                    self.demand(target);
                }
            }
        }
    }

    fn site(&mut self, site: &Site) {
        self.id = site.caller;
        let (program, plan) = (self.program, self.plan);
        let caller = program.routine(site.caller);
        let overlapping = overlapping_arguments(program, plan, site.caller, &site.call);
        let dummies = &program.routine(site.callee).dummies;
        for (position, (argument, var)) in site.call.arguments.iter().zip(dummies).enumerate() {
            let id = plan.object_id(site.callee, *var);
            let dummy = plan.object(id);
            let Argument::Place(place, _) = argument else {
                if dummy.ty.is_record() && *argument != Argument::Omitted {
                    self.seeds.push(id.index());
                }
                continue;
            };
            if dummy.ty.is_record() {
                self.tie(self.object(place), id.index());
            }
            // A scalar field that is taken for an array is the start of the fields after it.
            let variable = caller.variable(place.var);
            let runs_on = place.record.is_some() && !variable.is_array();
            if dummy.sequence && (runs_on || caller.is_packed(place))
                || overlapping.iter().any(|pair| pair.0 == position)
            {
                self.demand(place);
            }
        }
    }

    /// Notes the places that one operand holds on to while its statement runs.
    fn hold<'o>(&mut self, operand: &'o Operand, held: &mut Vec<Vec<(&'o Place, Access)>>) {
        match operand {
            Operand::Value(_) => return,
            Operand::Nested(call) => {
                return call.all_operands().for_each(|it| self.hold(it, held));
            }
            Operand::Slice(parts) | Operand::Tuple(parts) => {
                return parts.iter().for_each(|it| self.hold(it, held));
            }
            Operand::Inputs(items) => self.items(items, true),
            Operand::Outputs(items) => self.items(items, false),
            Operand::Update(place) if self.program.routine(self.id).is_packed(place) => {
                self.demand(place);
            }
            _ => {}
        }
        let mut places = Vec::new();
        operand.walk(&mut ir::places(|place, access| {
            places.push((place, access))
        }));
        held.push(places);
    }

    /// A number in a union can be copied to a list, but not lent to one.
    fn items(&mut self, items: &[Item], input: bool) {
        let routine = self.program.routine(self.id);
        for item in items {
            match item {
                Item::Place(place) | Item::Tail(place) if routine.is_packed(place) => {
                    let whole =
                        place.subscripts.is_empty() && routine.variable(place.var).is_array();
                    if input || whole || matches!(item, Item::Tail(_)) {
                        self.demand(place);
                    }
                }
                Item::Loop(implied) => self.items(&implied.items, input),
                Item::Wrapped(_, inner) => self.items(inner, input),
                _ => {}
            }
        }
    }
}

impl<'a> ir::Visitor<'a> for Search<'_> {
    fn place(&mut self, place: &'a Place, _: Access) {
        let fields = self.program.routine(self.id).fields_to(place);
        if (fields.iter()).any(|(_, field)| field.union.is_some() && !field.has_accessors()) {
            self.demand(place);
        }
    }

    fn runtime(&mut self, call: &'a RuntimeCall) {
        let routine = self.program.routine(self.id);
        let mut held = Vec::new();
        call.all_operands().for_each(|it| self.hold(it, &mut held));
        for (index, places) in held.iter().enumerate() {
            for (place, _) in places.iter().filter(|it| it.1.may_write()) {
                let in_array = self.plan.object_of(self.id, place.var).sequence;
                let others = held.iter().enumerate().filter(|other| other.0 != index);
                let contests = |(other, _): &(&Place, Access)| {
                    self.object(other) == self.object(place)
                        && (in_array || !routine.are_lent_apart(place, other))
                };
                if others.flat_map(|other| other.1).any(contests) {
                    self.demand(place);
                }
            }
        }
    }
}
