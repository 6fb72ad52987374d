//! Reports what a team should know before it migrates. All of it is translated faithfully.

use std::collections::{BTreeMap, HashSet};

use fixedbitset::FixedBitSet;

use super::aliasing::Aliases;
use super::dummies::same_elements;
use super::plan::{Form, Owner, Plan};
use super::program::{Origin, Program, Site};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{Argument, Home, Routine, Type};

pub(super) fn report(
    program: &Program,
    sites: &[Site],
    exposed: &FixedBitSet,
    aliases: &Aliases,
    plan: &Plan,
    diagnostics: &mut Vec<Diagnostic>,
) {
    differing_commons(program, diagnostics);
    aliased_arguments(program, sites, aliases, diagnostics);
    retyped_arguments(program, sites, diagnostics);
    unpadded_text(program, plan, diagnostics);
    for (index, object) in plan.objects.iter().enumerate() {
        let name = &object.name;
        let finding = |message: String| Diagnostic::finding(object.span, message);
        if object.addressed && object.owner != Owner::Dummy {
            let finding = finding(format!("the address of {name} is taken")).code("address-taken");
            diagnostics.push(finding.help("it lives in an emulated address space; pass subscripts in place of addresses to get a plain variable"));
        } else if object.mixed && !object.ty.is_character() {
            let finding = finding(format!(
                "{name} shares storage with a variable of another type"
            ))
            .code("retyping");
            diagnostics.push(finding.help("it is kept as the target's bytes; what one type sees of another depends on `--target`"));
        }
        let Owner::Unit {
            is_main,
            saved: false,
            ..
        } = object.owner
        else {
            continue;
        };
        let has_parts = object.sequence || object.ty.is_record();
        if !exposed[index] || !object.initial.is_empty() || (has_parts && object.written) {
            continue;
        }
        let (message, help) = match object.written {
            false => (
                "is read, but never set",
                "it is zero here; the old machine may have left anything in it",
            ),
            true if is_main || !object.is_static() => (
                "may be read before it is set",
                "it starts as zero here; the old machine may have left anything in it",
            ),
            true => (
                "may be read before it is set",
                "it starts as zero and keeps its value between calls; set it on every path to get a plain local",
            ),
        };
        diagnostics.push(
            finding(format!("{name} {message}"))
                .code("unset-variable")
                .help(help),
        );
    }
}

/// Warns where another type sees a character array that has lost the padding of its elements.
fn unpadded_text(program: &Program, plan: &Plan, diagnostics: &mut Vec<Diagnostic>) {
    for id in program.ids() {
        let routine = program.routine(id);
        let Some(word) = program.conventions(&routine.unit).text_alignment else {
            continue;
        };
        for var in routine.var_ids() {
            let variable = routine.variable(var);
            let is_packed =
                matches!(variable.ty, Type::Character(Some(n)) if u64::from(n) % word != 0);
            let object = plan.find_member(id, var).map(|it| plan.object(it.object));
            if is_packed && variable.is_array() && object.is_some_and(|it| it.form == Form::Raw) {
                let message = format!(
                    "the elements of {} are packed here, but started on word boundaries, and another type shares their storage",
                    variable.name
                );
                let help = format!("give it a length that is a multiple of {word}");
                let warning = Diagnostic::warning(variable.span, message);
                diagnostics.push(warning.code("representation").help(help));
            }
        }
    }
}

/// The offset, type and element count of each member of a block.
type Layout = Vec<(u64, Type, Option<u64>)>;

fn common_layouts(routine: &Routine) -> BTreeMap<&str, (Span, Layout)> {
    let mut layouts: BTreeMap<&str, (Span, Layout)> = BTreeMap::new();
    for var in routine.var_ids() {
        let variable = routine.variable(var);
        if let Home::Common { block, offset } = &variable.home {
            let layout = layouts.entry(block).or_insert((variable.span, Vec::new()));
            layout
                .1
                .push((*offset, variable.ty, routine.element_count(var)));
        }
    }
    layouts
        .values_mut()
        .for_each(|layout| layout.1.sort_unstable());
    layouts
}

fn differing_commons(program: &Program, diagnostics: &mut Vec<Diagnostic>) {
    let mut first: BTreeMap<&str, (Span, Layout)> = BTreeMap::new();
    let mut reported = HashSet::new();
    for (block, (span, layout)) in program.routines.iter().flat_map(common_layouts) {
        let (first_span, first_layout) = first.entry(block).or_insert((span, layout.clone()));
        if layout != *first_layout && reported.insert(block) {
            let finding = Diagnostic::finding(span, format!("COMMON /{block}/ is laid out differently here"))
                .code("common-layout")
                .related(*first_span, "than here")
                .help("members that overlap share one field; declare the block alike everywhere to get a field for each");
            diagnostics.push(finding);
        }
    }
}

fn aliased_arguments(
    program: &Program,
    sites: &[Site],
    aliases: &Aliases,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut reported = HashSet::new();
    for (index, position) in &aliases.origins {
        let site = &sites[*index];
        let Argument::Place(place, _) = &site.call.arguments[*position] else {
            continue;
        };
        if reported.insert((*index, place.var)) {
            let name = &program.routine(site.caller).variable(place.var).name;
            let callee = &program.routine(site.callee).name;
            let finding = Diagnostic::finding(site.call.span, format!("{callee} may reach {name} by two names, and writes it"))
                .code("aliasing")
                .help("both are shared `Cell`s, so each store is seen at once; an optimising compiler may have assumed otherwise");
            diagnostics.push(finding);
        }
    }
}

fn retyped_arguments(program: &Program, sites: &[Site], diagnostics: &mut Vec<Diagnostic>) {
    for site in sites
        .iter()
        .filter(|site| program.origin(site.caller) == Origin::Source)
    {
        let (caller, callee) = (program.routine(site.caller), program.routine(site.callee));
        for (position, (argument, dummy)) in
            site.call.arguments.iter().zip(&callee.dummies).enumerate()
        {
            let given = match argument {
                Argument::Place(place, _) => caller.variable(place.var).ty,
                Argument::Value(value) => value.ty,
                _ => continue,
            };
            if !same_elements(given, callee.variable(*dummy).ty) {
                let message = format!(
                    "argument {} of {} has another type than its dummy",
                    position + 1,
                    callee.name
                );
                let finding = Diagnostic::finding(site.call.span, message)
                    .code("retyping")
                    .related(callee.variable(*dummy).span, "the dummy")
                    .help("the dummy sees the argument's bytes, as it did on the old machine; what they mean depends on `--target`");
                diagnostics.push(finding);
            }
        }
    }
}
