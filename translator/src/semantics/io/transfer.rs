//! The statements that transfer data: READ, WRITE and their kin.

use super::super::context::{Context, Lowered};
use super::control::Specifiers;
use super::formats::{self, Choice, Format};
use super::list::{self, Direction};
use super::unit::{self, File};
use super::{namelist, spelling};
use crate::ir::{Exit, Expr, Item, Operand, RuntimeCall, SwitchKind, Type};
use crate::syntax::ast::IoVerb;

/// A call that lacks only its format and its list.
struct Opening {
    name: &'static str,
    before_format: Vec<Operand>,
    after_format: Option<Operand>,
}

pub(super) fn lower(cx: &mut Context, specifiers: &Specifiers) -> Lowered<()> {
    let statement = specifiers.statement;
    let direction = match statement.verb {
        IoVerb::Read | IoVerb::Decode => Direction::Input,
        _ => Direction::Output,
    };
    if let Some(call) = namelist::transfer(cx, specifiers, direction)? {
        return specifiers.execute(cx, call);
    }
    let opening = opening(cx, specifiers, direction)?;
    let choice = match specifiers.take("FMT") {
        Some(format) => formats::choice(cx, format, direction)?,
        None if matches!(opening.name, "read" | "write" | "rewrite") => {
            Choice::One(Format::named("Unformatted"))
        }
        None => return cx.fail(format!("this {} needs a format", specifiers.verb())),
    };
    let mut items = list::items(cx, &statement.items, direction)?;
    if specifiers.statement.specifier("FMT").is_none() {
        items = cx.spread_records(items)?;
    }
    let transfer = |cx: &mut Context, format: Format| {
        if direction == Direction::Input {
            widen_logicals(cx, &format, &items);
        }
        if let Some(text) = &format.text {
            note_editing(cx, text, &items, direction);
        }
        specifiers.execute(cx, opening.call(format, items.clone(), direction))
    };
    match choice {
        Choice::One(format) => transfer(cx, format),
        Choice::Assigned(selector, formats) => with_assigned(cx, selector, formats, transfer),
    }
}

impl Opening {
    fn new(name: &'static str, before_format: impl IntoIterator<Item = Operand>) -> Self {
        Self {
            name,
            before_format: before_format.into_iter().collect(),
            after_format: None,
        }
    }

    fn call(&self, format: Format, items: Vec<Item>, direction: Direction) -> RuntimeCall {
        let items = match format.values {
            Some(values) => values.interleave(items, direction),
            None => items,
        };
        let mut operands = self.before_format.clone();
        operands.push(format.operand);
        operands.extend(self.after_format.clone());
        operands.push(direction.list(items));
        RuntimeCall::statement(self.name, operands)
    }
}

impl Direction {
    pub(super) fn list(self, items: Vec<Item>) -> Operand {
        match self {
            Self::Input => Operand::Inputs(items),
            Self::Output => Operand::Outputs(items),
        }
    }

    /// An internal file, which is read by input and assigned by output.
    pub(super) fn file(self, file: Item) -> Operand {
        match self {
            Self::Input => Operand::Outputs(vec![file]),
            Self::Output => Operand::Inputs(vec![file]),
        }
    }
}

fn opening(cx: &mut Context, specifiers: &Specifiers, direction: Direction) -> Lowered<Opening> {
    use Direction::{Input, Output};
    match specifiers.statement.verb {
        IoVerb::Encode | IoVerb::Decode => return conversion(cx, specifiers, direction),
        IoVerb::Rewrite => return Ok(Opening::new("rewrite", [unit::number(cx, specifiers)?])),
        _ => {}
    }
    Ok(match (unit::file(cx, specifiers)?, direction) {
        (File::Terminal, Input) => Opening::new("read", [Operand::Path("Terminal")]),
        (File::Terminal, Output) => Opening::new("print", []),
        (File::External(unit), Input) => Opening::new("read", [unit]),
        (File::External(unit), Output) => Opening::new("write", [unit]),
        (File::Internal(file), Input) => Opening::new("read_internal", [direction.file(file)]),
        (File::Internal(file), Output) => Opening::new("write_internal", [direction.file(file)]),
    })
}

/// ENCODE or DECODE. Without a count, the record is the whole of the variable.
fn conversion(cx: &mut Context, specifiers: &Specifiers, direction: Direction) -> Lowered<Opening> {
    let buffer = specifiers.required(cx, "UNIT")?;
    let is_input = direction == Direction::Input;
    let count = specifiers.expr("COUNT")?;
    let buffer = match (cx.as_place(buffer)?, count) {
        (None, _) if is_input => list::stored_text(cx, buffer)?,
        (None, _) => return cx.at(buffer.span, |cx| cx.fail("expected a variable")),
        (Some((place, _)), None) if !list::is_assumed_size(cx, &place) => Item::Place(place),
        (Some((place, ty)), _) => list::buffer(cx, place, ty),
    };
    let buffer = direction.file(buffer);
    let Some(count) = count else {
        let name = if is_input {
            "read_internal"
        } else {
            "encode_into"
        };
        return Ok(Opening::new(name, [buffer]));
    };
    let name = if is_input { "decode" } else { "encode" };
    Ok(Opening {
        after_format: Some(buffer),
        ..Opening::new(name, [Operand::Value(unit::integer(cx, count)?)])
    })
}

/// Notes what a format does that depends on how the original machine held values.
fn note_editing(cx: &mut Context, format: &str, items: &[Item], direction: Direction) {
    if cx.lost_target().is_none() {
        return;
    }
    let letters = spelling::letters(format);
    let edits_only = |codes: &str| letters.chars().all(|it| codes.contains(it));
    let mut variables = Vec::new();
    list::variables(items, &mut variables);
    for var in variables {
        if direction == Direction::Input && edits_only("AXT") {
            cx.text_holders.insert(var);
        } else if letters.contains('Z') && edits_only("ZXT") {
            cx.note_bits_shown(var);
        }
    }
}

/// Holds as integers the LOGICALs that a READ may fill with other bits than a truth value's.
fn widen_logicals(cx: &mut Context, format: &Format, items: &[Item]) {
    let mut variables = Vec::new();
    list::variables(items, &mut variables);
    let types: Vec<_> = (variables.iter())
        .map(|var| cx.routine.variable(*var).ty)
        .collect();
    if !types.iter().any(|ty| ty.is_logical()) || format.operand == Operand::Path("List") {
        return;
    }
    let may_take_bits = format.text.as_deref().map(|text| {
        let letters = spelling::letters(text);
        let edits_truth = letters.contains(['L', 'G']);
        let has_text = types.iter().any(|ty| ty.is_character());
        letters.contains(['Z', 'O']) || !edits_truth || letters.contains('A') && !has_text
    });
    for (var, ty) in variables.into_iter().zip(types) {
        if may_take_bits.unwrap_or(ty != cx.logical_type()) {
            cx.widen_logical(&Expr::variable(var, ty));
        }
    }
}

/// Repeats a transfer for each FORMAT that a variable may have been assigned.
fn with_assigned(
    cx: &mut Context,
    selector: Expr,
    formats: Vec<(u32, Format)>,
    transfer: impl Fn(&mut Context, Format) -> Lowered<()>,
) -> Lowered<()> {
    if !matches!(selector.ty, Type::Integer(_)) {
        return cx.fail("an assigned format needs an integer variable");
    }
    let cases: Vec<_> = (formats.iter())
        .map(|(label, _)| (i64::from(*label), cx.new_block()))
        .collect();
    let (default, next) = (cx.new_block(), cx.new_block());
    cx.end_block(Exit::Switch {
        selector,
        kind: SwitchKind::Assigned,
        cases: cases.clone(),
        default,
    });
    let mut result = Ok(());
    for ((_, format), (_, block)) in formats.into_iter().zip(cases) {
        cx.start_block(block);
        result = result.and_then(|()| transfer(cx, format));
        cx.leave_for(next);
    }
    cx.start_block(default);
    cx.halt_with_fault("the variable has not been assigned the label of a FORMAT");
    cx.start_block(next);
    result
}
