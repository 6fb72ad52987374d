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
    let (external, internal, constructor) = match direction {
        Direction::Input => ("read_namelist", "read_namelist_internal", "Namelist::input"),
        Direction::Output => (
            "write_namelist",
            "write_namelist_internal",
            "Namelist::output",
        ),
    };
    let (method, file) = match unit::file(cx, specifiers)? {
        File::Terminal => (external, Operand::Path("Terminal")),
        File::External(unit) => (external, unit),
        File::Internal(file) => (internal, direction.file(file)),
    };
    let mut group = RuntimeCall::function(constructor, vec![Operand::Text(name.clone())]);
    for name in members {
        let (method, operands) = cx.at(name.span, |cx| member(cx, name, direction))?;
        group = group.then(method, operands);
    }
    let operands = vec![file, Operand::Nested(group)];
    Ok(Some(RuntimeCall::statement(method, operands)))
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
