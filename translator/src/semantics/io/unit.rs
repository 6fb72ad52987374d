//! What a statement reads or writes: an external unit, a record of one, or an internal file.

use super::super::context::{Context, Lowered};
use super::control::{self, Specifiers};
use super::list;
use crate::diagnostic::Diagnostic;
use crate::ir::{Expr, IntegerFormat, Item, Operand, RuntimeCall};
use crate::syntax::ast::{self, IoVerb, SpecifierValue};

/// The runtime's description of one record of a direct-access file.
pub(super) const RECORD: &str = "Unit::record";

/// The specifiers of a keyed READ, with the runtime's names for them.
const KEY_MATCHES: [(&str, &str); 8] = [
    ("KEY", "equal"),
    ("KEYEQ", "equal"),
    ("KEYGE", "at_least"),
    ("KEYGT", "greater"),
    ("KEYLE", "at_most"),
    ("KEYLT", "less"),
    ("KEYNXT", "next"),
    ("KEYNXTNE", "next_unequal"),
];

pub(super) enum File {
    /// `*`, or no unit at all.
    Terminal,
    External(Operand),
    Internal(Item),
}

/// An integer for the runtime, which takes any kind. A literal is a plain one on every machine.
pub(super) fn integer(cx: &mut Context, expr: &ast::Expr) -> Lowered<Expr> {
    let value = cx.integer(expr)?;
    Ok(match value.as_integer().map(i32::try_from) {
        Some(Ok(literal)) => plain(literal.into()),
        _ => value,
    })
}

pub(super) fn plain(value: i64) -> Expr {
    Expr::integer(value, IntegerFormat::Bits32)
}

/// The number of the unit, in a statement that cannot do without one.
pub(super) fn number(cx: &mut Context, specifiers: &Specifiers) -> Lowered<Operand> {
    let unit = specifiers.required(cx, "UNIT")?;
    integer(cx, unit).map(Operand::Value)
}

/// `unit`, or one record of it if the statement names one.
pub(super) fn with_record(
    cx: &mut Context,
    specifiers: &Specifiers,
    unit: Operand,
) -> Lowered<Operand> {
    let Some(record) = specifiers.expr("REC")? else {
        return Ok(unit);
    };
    let operands = vec![unit, Operand::Value(integer(cx, record)?)];
    Ok(Operand::Nested(RuntimeCall::function(RECORD, operands)))
}

/// The file of a READ, WRITE, PRINT or PUNCH.
pub(super) fn file(cx: &mut Context, specifiers: &Specifiers) -> Lowered<File> {
    let verb = specifiers.statement.verb;
    let unit = match specifiers.take("UNIT") {
        None if verb == IoVerb::Punch => {
            let unit = plain(cx.source.dialect.io_rules().punch_unit);
            return Ok(File::External(Operand::Value(unit)));
        }
        None if verb == IoVerb::Write => return cx.fail("WRITE needs a unit"),
        None => return Ok(File::Terminal),
        Some(unit) if unit.value == SpecifierValue::Star => return Ok(File::Terminal),
        Some(unit) => control::expr(unit)?,
    };
    if let Some((place, ty)) = cx.as_place(unit)?
        && ty.is_character()
    {
        return Ok(File::Internal(match list::is_assumed_size(cx, &place) {
            true => Item::Tail(place),
            false => Item::Place(place),
        }));
    }
    let number = Operand::Value(integer(cx, unit)?);
    let keys = KEY_MATCHES.iter().map(|key| key.0).chain(["KEYID"]);
    let mut keys = keys.filter(|key| specifiers.statement.specifier(key).is_some());
    Ok(File::External(match keys.next() {
        Some(_) if verb == IoVerb::Read => keyed(cx, specifiers, number)?,
        _ => with_record(cx, specifiers, number)?,
    }))
}

fn keyed(cx: &mut Context, specifiers: &Specifiers, unit: Operand) -> Lowered<Operand> {
    let mut keyed = RuntimeCall::function("Unit::keyed", vec![unit]);
    if let Some(id) = specifiers.expr("KEYID")? {
        keyed = keyed.then("key_id", vec![Operand::Value(integer(cx, id)?)]);
    }
    let mut has_key = false;
    for (keyword, method) in KEY_MATCHES {
        let Some(key) = specifiers.expr(keyword)? else {
            continue;
        };
        if std::mem::replace(&mut has_key, true) {
            return Err(Diagnostic::error(key.span, "a READ can have only one key"));
        }
        let key = list::output(cx, key)?;
        keyed = keyed.then(method, vec![Operand::Outputs(vec![key])]);
    }
    Ok(Operand::Nested(keyed))
}
