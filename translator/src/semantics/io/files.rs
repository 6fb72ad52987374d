//! The statements that connect, describe and position files.
//!
//! Every dialect's keywords are taken in every dialect, since none has two meanings.

use super::super::context::{Context, Lowered};
use super::control::{self, Specifiers};
use super::{associated, list, unit};
use crate::diagnostic::Diagnostic;
use crate::ir::{Expr, Home, Item, Operand, RuntimeCall, StatementKind, Type};
use crate::syntax::ast::{self, FileForm, Specifier, SpecifierValue};

/// The type of a specifier's value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Text,
    Integer,
    Logical,
    /// The keyword stands alone.
    Flag,
}

/// A keyword, with the method of the runtime that takes its value.
type Keyword = (&'static str, &'static str, Class);

const OPEN: &[Keyword] = &[
    ("ACCESS", "access", Class::Text),
    ("ACTION", "action", Class::Text),
    ("ATTACH", "attach", Class::Text),
    ("BINARYSTREAM", "binary_stream", Class::Logical),
    ("BLANK", "blank", Class::Text),
    ("CARRIAGE", "carriage", Class::Logical),
    ("CARRIAGECONTROL", "carriage_control", Class::Text),
    ("DEFAULTFILE", "default_file", Class::Text),
    ("DEFER", "defer", Class::Logical),
    ("DELIM", "delim", Class::Text),
    ("DISP", "dispose", Class::Text),
    ("DISPOSE", "dispose", Class::Text),
    ("FORM", "form", Class::Text),
    ("IOSWITCH", "io_switch", Class::Text),
    ("MAXREC", "max_records", Class::Integer),
    ("MODE", "mode", Class::Text),
    ("ORGANIZATION", "organization", Class::Text),
    ("PAD", "pad", Class::Text),
    ("POSITION", "position", Class::Text),
    ("PROMPT", "prompt", Class::Logical),
    ("READONLY", "read_only", Class::Flag),
    ("RECL", "recl", Class::Integer),
    ("RECORDSIZE", "recl", Class::Integer),
    ("RECORDTYPE", "record_type", Class::Text),
    ("SHARED", "shared", Class::Flag),
    ("STATUS", "status", Class::Text),
    ("TYPE", "status", Class::Text),
];

/// These tuned the file system of VMS, and change no result.
const TUNING: [&str; 5] = [
    "BLOCKSIZE",
    "BUFFERCOUNT",
    "EXTENDSIZE",
    "INITIALSIZE",
    "NOSPANBLOCKS",
];

const INQUIRE: &[Keyword] = &[
    ("ACCESS", "access", Class::Text),
    ("ACTION", "action", Class::Text),
    ("BLANK", "blank", Class::Text),
    ("CARRIAGECONTROL", "carriage_control", Class::Text),
    ("DELIM", "delim", Class::Text),
    ("DIRECT", "direct", Class::Text),
    ("EXIST", "exist", Class::Logical),
    ("FORM", "form", Class::Text),
    ("FORMATTED", "formatted", Class::Text),
    ("KEYED", "keyed", Class::Text),
    ("NAME", "name", Class::Text),
    ("NAMED", "named", Class::Logical),
    ("NEXTREC", "next_record", Class::Integer),
    ("NUMBER", "number", Class::Integer),
    ("OPENED", "opened", Class::Logical),
    ("ORGANIZATION", "organization", Class::Text),
    ("PAD", "pad", Class::Text),
    ("POSITION", "position", Class::Text),
    ("READ", "read", Class::Text),
    ("READWRITE", "read_write", Class::Text),
    ("RECL", "recl", Class::Integer),
    ("RECORDTYPE", "record_type", Class::Text),
    ("SEQUENTIAL", "sequential", Class::Text),
    ("UNFORMATTED", "unformatted", Class::Text),
    ("WRITE", "write", Class::Text),
];

fn find_keyword(keywords: &[Keyword], specifier: &Specifier) -> Option<(&'static str, Class)> {
    let found = keywords.iter().find(|it| it.0 == specifier.keyword);
    found.map(|&(_, method, class)| (method, class))
}

pub(super) fn open(cx: &mut Context, specifiers: &Specifiers) -> Lowered<RuntimeCall> {
    let number = specifiers.required(cx, "UNIT")?;
    let number = unit::integer(cx, number)?;
    let mut open = RuntimeCall::function("Open::unit", vec![Operand::Value(number.clone())]);
    for specifier in &specifiers.statement.specifiers {
        match (specifier.keyword.as_str(), &specifier.value) {
            ("FILE" | "NAME", _) => {
                let name = file_name(cx, specifier, ["file", "file_stored"])?;
                open.chain.push(name);
            }
            ("ASSOCIATEVARIABLE", SpecifierValue::Expr(variable)) => {
                let tag = associate(cx, number.clone(), variable)?;
                open.chain.push(("associate", vec![tag]));
            }
            ("KEY", SpecifierValue::Keys(keys)) => {
                for key in keys {
                    open.chain.push(("key", key_operands(cx, key)?));
                }
            }
            (keyword, value) if TUNING.contains(&keyword) => {
                if let SpecifierValue::Expr(value) = value {
                    cx.integer(value)?;
                }
            }
            _ => match find_keyword(OPEN, specifier) {
                Some((method, class)) => open.chain.push((method, value(cx, specifier, class)?)),
                None => continue,
            },
        }
        specifiers.take(&specifier.keyword);
    }
    Ok(RuntimeCall::statement("open", vec![Operand::Nested(open)]))
}

fn value(cx: &mut Context, specifier: &Specifier, class: Class) -> Lowered<Vec<Operand>> {
    let value = match class {
        Class::Flag if specifier.value == SpecifierValue::Absent => return Ok(Vec::new()),
        Class::Flag => return Err(control::needs(specifier, "no value")),
        Class::Text => cx.text_expr(control::expr(specifier)?),
        Class::Integer => unit::integer(cx, control::expr(specifier)?),
        Class::Logical => cx.condition(control::expr(specifier)?),
    };
    Ok(vec![Operand::Value(value?)])
}

/// The first of `methods` for a character value, or the second for a name in other storage.
fn file_name(
    cx: &mut Context,
    specifier: &Specifier,
    methods: [&'static str; 2],
) -> Lowered<(&'static str, Vec<Operand>)> {
    Ok(match list::stored_text(cx, control::expr(specifier)?)? {
        Item::Value(name) => (methods[0], vec![Operand::Value(name)]),
        storage => (methods[1], vec![Operand::Outputs(vec![storage])]),
    })
}

fn key_operands(cx: &mut Context, key: &ast::KeySpec) -> Lowered<Vec<Operand>> {
    let kind = if key.integer { "INTEGER" } else { "CHARACTER" };
    let order = if key.descending {
        "DESCENDING"
    } else {
        "ASCENDING"
    };
    Ok(vec![
        Operand::Value(unit::integer(cx, &key.first)?),
        Operand::Value(unit::integer(cx, &key.last)?),
        Operand::Text(kind.into()),
        Operand::Text(order.into()),
    ])
}

pub(super) fn close(cx: &mut Context, specifiers: &Specifiers) -> Lowered<RuntimeCall> {
    let mut unit = unit::number(cx, specifiers)?;
    let mut keywords = ["STATUS", "DISPOSE", "DISP"].into_iter();
    if let Some(status) = keywords.find_map(|keyword| specifiers.take(keyword)) {
        let close = RuntimeCall::function("Close::unit", vec![unit]);
        unit = Operand::Nested(close.then("status", value(cx, status, Class::Text)?));
    }
    Ok(RuntimeCall::statement("close", vec![unit]))
}

pub(super) fn inquire(cx: &mut Context, specifiers: &Specifiers) -> Lowered<RuntimeCall> {
    let by_unit = specifiers.statement.specifier("UNIT").is_some();
    let (subject, operands) = match specifiers.take("FILE") {
        Some(file) if !by_unit => file_name(cx, file, ["Inquire::file", "Inquire::file_stored"])?,
        None if by_unit => ("Inquire::unit", vec![unit::number(cx, specifiers)?]),
        _ => return cx.fail("INQUIRE needs either a unit or FILE="),
    };
    let mut inquire = RuntimeCall::function(subject, operands);
    if let Some(default) = specifiers.take("DEFAULTFILE") {
        inquire = inquire.then("default_file", value(cx, default, Class::Text)?);
    }
    for specifier in &specifiers.statement.specifiers {
        if let Some((method, class)) = find_keyword(INQUIRE, specifier) {
            specifiers.take(&specifier.keyword);
            let answer = Operand::Inputs(vec![answer(cx, specifier, class)?]);
            inquire = inquire.then(method, vec![answer]);
        }
    }
    let operands = vec![Operand::Nested(inquire)];
    Ok(RuntimeCall::statement("inquire", operands))
}

/// The variable that receives one of INQUIRE's answers.
fn answer(cx: &mut Context, specifier: &Specifier, class: Class) -> Lowered<Item> {
    let (place, ty) = cx.target(control::expr(specifier)?)?;
    let is_word = cx.rules.logicals_are_integers && ty.is_integer();
    let (fits, wanted) = match class {
        Class::Text => (ty.is_character(), "a CHARACTER variable"),
        Class::Integer => (ty.is_integer(), "an INTEGER variable"),
        Class::Logical | Class::Flag => {
            let is_logical = ty.is_logical() || cx.holds_truth(place.var);
            (is_logical || is_word, "a LOGICAL variable")
        }
    };
    if !fits || cx.is_whole_array(&place) {
        return Err(control::needs(specifier, wanted));
    }
    let item = Item::Place(place);
    Ok(match class == Class::Logical && ty.is_integer() {
        true => Item::Wrapped("Logical::bits", vec![item]),
        false => item,
    })
}

/// A statement that takes only a unit.
pub(super) fn position(
    cx: &mut Context,
    specifiers: &Specifiers,
    method: &'static str,
) -> Lowered<RuntimeCall> {
    let unit = unit::number(cx, specifiers)?;
    Ok(RuntimeCall::statement(method, vec![unit]))
}

pub(super) fn delete(cx: &mut Context, specifiers: &Specifiers) -> Lowered<RuntimeCall> {
    let unit = unit::number(cx, specifiers)?;
    let record = unit::with_record(cx, specifiers, unit)?;
    Ok(RuntimeCall::statement("delete", vec![record]))
}

pub(super) fn find(cx: &mut Context, specifiers: &Specifiers) -> Lowered<RuntimeCall> {
    specifiers.required(cx, "REC")?;
    let unit = unit::number(cx, specifiers)?;
    let record = unit::with_record(cx, specifiers, unit)?;
    Ok(RuntimeCall::statement("find", vec![record]))
}

/// Carries out the unit's DEFINE FILE statements on entry, if they are declarations.
pub(super) fn declare_files(cx: &mut Context) {
    if !cx.source.dialect.io_rules().define_file_declares {
        return;
    }
    for statement in &cx.unit.statements {
        if let ast::StatementKind::DefineFile(definitions) = &statement.kind {
            cx.attempt(statement.span, |cx| define(cx, definitions));
        }
    }
}

pub(in crate::semantics) fn define_file(
    cx: &mut Context,
    definitions: &[ast::FileDefinition],
) -> Lowered<()> {
    match cx.source.dialect.io_rules().define_file_declares {
        true => Ok(()),
        false => define(cx, definitions),
    }
}

fn define(cx: &mut Context, definitions: &[ast::FileDefinition]) -> Lowered<()> {
    for definition in definitions {
        let number = unit::integer(cx, &definition.unit)?;
        let form = match definition.form {
            FileForm::Formatted => "E",
            FileForm::Unformatted => "U",
            FileForm::Either => "L",
        };
        let operands = vec![
            Operand::Value(number.clone()),
            Operand::Value(unit::integer(cx, &definition.records)?),
            Operand::Value(unit::integer(cx, &definition.size)?),
            Operand::Text(form.into()),
            associate(cx, number, &definition.associated)?,
        ];
        let call = RuntimeCall::statement("define_file", operands);
        cx.emit(StatementKind::Eval(call.giving(Type::Void)));
    }
    Ok(())
}

/// Marks `variable` as associated with the file on `unit`, and gives its tag.
fn associate(cx: &mut Context, unit: Expr, variable: &ast::Expr) -> Lowered<Operand> {
    let (place, ty) = cx.target(variable)?;
    if !ty.is_integer() || cx.is_whole_array(&place) {
        let message = "an associated variable must be an integer scalar";
        return Err(Diagnostic::error(variable.span, message));
    }
    let associated = cx.routine.variable(place.var);
    let mut tag = match &associated.home {
        Home::Common { block, .. } => format!("/{block}/{}", associated.name),
        _ => format!("{}.{}", cx.routine.unit, associated.name),
    };
    for subscript in &place.subscripts {
        match cx.integer_value(subscript) {
            Some(subscript) => tag += &format!(".{subscript}"),
            None => return cx.fail("the subscripts of an associated variable must be constant"),
        }
    }
    cx.emit(associated::marker(unit, tag.clone(), place));
    Ok(Operand::Text(tag))
}
