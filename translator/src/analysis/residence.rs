//! Decides where each object lives: on the stack, in a constant, or in the program's state.

use std::collections::{BTreeMap, HashMap};

use fixedbitset::FixedBitSet;

use super::plan::{
    Form, Object, ObjectId, Owner, Plan, Residence, Resource, ResourceId, ResourceKind,
};
use super::program::{Program, Site};
use super::segments::{Lifetime, Lifetimes};
use crate::ir::{
    Block, BlockId, Exit, Expr, ExprKind, Place, RoutineKind, Statement, StatementKind,
};
use crate::options::ProgramOptions;

/// Address 0 stands for an omitted argument, and the rest of the first page is left empty.
const FIRST_ADDRESS: u64 = 512;

/// Raw storage of up to this many bytes that is never written is cheaper made anew than kept.
const MOST_BYTES_REMADE: u64 = 256;

pub(super) fn place_objects(
    program: &Program,
    sites: &[Site],
    exposed: &FixedBitSet,
    options: &ProgramOptions,
    plan: &mut Plan,
) {
    let mut fields: BTreeMap<(ResourceKind, Option<usize>), Vec<ObjectId>> = BTreeMap::new();
    let lifetimes = Lifetimes::new(program, sites);
    let (mut addressed, mut address) = (Vec::new(), FIRST_ADDRESS);
    let is_library = program.is_library();
    for (index, object) in plan.objects.iter_mut().enumerate() {
        let id = ObjectId(index as u32);
        object.residence = Residence::Local;
        match &object.owner {
            Owner::Dummy => object.residence = Residence::Parameter,
            _ if object.addressed => {
                object.residence = Residence::Memory(address);
                address += object.size.max(1).next_multiple_of(16);
                addressed.push(id);
            }
            Owner::Call => {}
            Owner::Common(_) if !object.used && !is_library => {}
            Owner::Common(block) => fields
                .entry((ResourceKind::Common(block.clone()), None))
                .or_default()
                .push(id),
            Owner::Unit {
                name,
                is_main,
                saved,
            } => {
                let initialised = !object.initial.is_empty();
                let lifetime = lifetimes.of(object);
                let remembered =
                    lifetime != Lifetime::Call && (*saved || initialised || !options.automatic);
                let kept = match object.written {
                    true => exposed[index] && remembered,
                    false
                        if initialised
                            && object.form == Form::Plain
                            && is_written_out(object)
                            && !object.ty.is_record() =>
                    {
                        object.residence = Residence::Constant;
                        false
                    }
                    false => object.used && object.size > MOST_BYTES_REMADE,
                };
                if kept && !is_main {
                    let segment = match lifetime {
                        Lifetime::Segment(segment) if object.written => Some(segment),
                        _ => None,
                    };
                    fields
                        .entry((ResourceKind::Kept(name.clone()), segment))
                        .or_default()
                        .push(id);
                }
            }
        }
    }
    plan.resources = fields
        .into_iter()
        .map(|((kind, segment), fields)| Resource {
            kind,
            fields,
            segment,
        })
        .collect();
    for (index, resource) in plan.resources.iter().enumerate() {
        for field in &resource.fields {
            plan.objects[field.index()].residence = Residence::Field(ResourceId(index as u32));
        }
    }
    plan.resources.push(Resource {
        kind: ResourceKind::Memory(address),
        fields: addressed,
        segment: None,
    });
    plan.resources.push(Resource {
        kind: ResourceKind::Io,
        fields: Vec::new(),
        segment: None,
    });
}

/// Whether listing every element would take about as much text as the DATA statements did.
pub fn is_written_out(object: &Object) -> bool {
    let elements = object.size / object.ty.size().unwrap_or(1).max(1);
    elements <= 16 + 4 * object.initial.len() as u64
}

/// Turns the DATA of plain scalars into assignments where each call starts with it: in a main
/// program, which runs only once, and in a segment.
pub(super) fn assign_initial_values(program: &mut Program, plan: &Plan) {
    for id in program.ids() {
        let segment = program.conventions(&program.routine(id).unit).segment;
        let routine = &mut program.routines[id.index()];
        if routine.kind != RoutineKind::Main && segment.is_none() {
            continue;
        }
        let mut started = Vec::new();
        let mut statements = Vec::new();
        for var in routine.var_ids() {
            let Some(member) = plan.find_member(id, var) else {
                continue;
            };
            let object = plan.object(member.object);
            let plain = object.residence == Residence::Local
                && object.form == Form::Plain
                && object.is_scalar();
            if let Some(initial) = object
                .initial
                .last()
                .filter(|_| plain && !started.contains(&member.object))
            {
                started.push(member.object);
                let value = Expr::new(ExprKind::Value(initial.value.clone()), object.ty);
                let kind = StatementKind::Assign(Place::whole(var), value);
                statements.push(Statement {
                    kind,
                    span: routine.variable(var).span,
                });
            }
        }
        if statements.is_empty() {
            continue;
        }
        // A GO TO may lead back to the first block, so these get a block of their own.
        routine
            .blocks
            .iter_mut()
            .for_each(|block| block.exit.change_successors(|next| next.0 += 1));
        let first = Block {
            label: None,
            statements,
            exit: Exit::Goto(BlockId(1)),
            exit_span: routine.span,
        };
        routine.blocks.insert(0, first);
    }
}

/// Gives one name to the scalars of one type that EQUIVALENCE makes one plain local.
pub(super) fn merge_synonyms(program: &mut Program, plan: &mut Plan) {
    for id in program.ids() {
        let (mut first, mut synonyms) = (HashMap::new(), HashMap::new());
        for var in program.routine(id).var_ids() {
            let Some(member) = plan.find_member(id, var) else {
                continue;
            };
            let object = plan.object(member.object);
            if object.residence == Residence::Local
                && object.form == Form::Plain
                && object.is_scalar()
            {
                let name = *first.entry(member.object).or_insert(var);
                if name != var {
                    synonyms.insert(var, name);
                    plan.routines[id.index()].members[var.index()] = None;
                }
            }
        }
        if !synonyms.is_empty() {
            program.routines[id.index()]
                .change_places(|place| place.var = *synonyms.get(&place.var).unwrap_or(&place.var));
        }
    }
}
