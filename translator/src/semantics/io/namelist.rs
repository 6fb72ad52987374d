//! NAMELIST transfers, which describe each member of the group to the runtime.

use super::super::context::{Context, Lowered};
use super::control::{self, Specifiers};
use super::list::{self, Direction};
use super::unit::{self, File};
use crate::ir::{Operand, Place, RuntimeCall};
use crate::syntax::ast::{self, IoVerb, SpecifierValue};

/// The call for a transfer, if that names a group.
pub(super) fn transfer(
    cx: &mut Context,
    specifiers: &Specifiers,
    direction: Direction,
) -> Lowered<Option<RuntimeCall>> {
    let group_in = |keyword| match &specifiers.statement.specifier(keyword)?.value {
        SpecifierValue::Expr(expr) => {
            let name = &expr.as_name()?.text;
            Some((keyword, name, cx.namelist(name)?))
        }
        _ => None,
    };
    let Some((keyword, name, members)) = group_in("NML").or_else(|| group_in("FMT")) else {
        return match specifiers.take("NML") {
            Some(specifier) => Err(control::needs(specifier, "the name of a NAMELIST group")),
            None => Ok(None),
        };
    };
    specifiers.take(keyword);
    let statement = specifiers.statement;
    if matches!(
        statement.verb,
        IoVerb::Encode | IoVerb::Decode | IoVerb::Rewrite
    ) {
        return cx.fail(format!(
            "{} cannot take a NAMELIST group",
            specifiers.verb()
        ));
    }
    if !statement.items.is_empty() {
        return cx.fail("a NAMELIST transfer cannot have a list");
    }
    let (external, internal) = match direction {
        Direction::Input => ("read_namelist", "read_namelist_internal"),
        Direction::Output => ("write_namelist", "write_namelist_internal"),
    };
    let (method, file) = match unit::file(cx, specifiers)? {
        File::Terminal => (external, Operand::Path("Terminal")),
        File::External(unit) => (external, unit),
        File::Internal(file) => (internal, direction.file(file)),
    };
    let operands = vec![file, group(cx, name, members, direction)?];
    Ok(Some(RuntimeCall::statement(method, operands)))
}

/// A group to be written that no NAMELIST statement declares.
pub(in crate::semantics) fn output_group(
    cx: &mut Context,
    name: &str,
    members: &[ast::Name],
) -> Lowered<Operand> {
    group(cx, name, members.iter().collect(), Direction::Output)
}

fn group(
    cx: &mut Context,
    name: &str,
    members: Vec<&ast::Name>,
    direction: Direction,
) -> Lowered<Operand> {
    let constructor = match direction {
        Direction::Input => "Namelist::input",
        Direction::Output => "Namelist::output",
    };
    let mut group = RuntimeCall::function(constructor, vec![Operand::Text(name.into())]);
    for name in members {
        let (method, operands) = cx.at(name.span, |cx| member(cx, name, direction))?;
        group = group.then(method, operands);
    }
    Ok(Operand::Nested(group))
}

fn member(
    cx: &mut Context,
    name: &ast::Name,
    direction: Direction,
) -> Lowered<(&'static str, Vec<Operand>)> {
    let place = Place::whole(cx.variable(name)?);
    if direction == Direction::Input {
        cx.note_store(&place);
    }
    let dimensions = cx.routine.variable(place.var).dimensions.iter();
    let bounds: Vec<_> = dimensions
        .map(|dimension| {
            let bounds = [&dimension.lower].into_iter().chain(&dimension.upper);
            Operand::Tuple(bounds.cloned().map(Operand::Value).collect())
        })
        .collect();
    let item = direction.list(vec![list::variable(cx, place)?]);
    let name = Operand::Text(name.text.clone());
    Ok(match bounds.is_empty() {
        true => ("scalar", vec![name, item]),
        false => ("array", vec![name, Operand::Slice(bounds), item]),
    })
}
