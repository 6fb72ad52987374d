//! FORMAT statements, and the other ways in which a statement can name its format.

use std::collections::{HashMap, HashSet};

use fortran_rt::format::{Malformed, check};

use super::super::context::{Context, Lowered};
use super::control;
use super::list::{self, Direction};
use super::spelling;
use super::variable_format::FormatValues;
use crate::diagnostic::Diagnostic;
use crate::ir::{
    self, Expr, ExprKind, FormatId, Home, Item, Operand, Place, Run, RuntimeCall, Type, Value,
    VarId,
};
use crate::syntax::ast::{self, IoVerb, SpecifierValue, StatementKind};

/// Where the text of each valid FORMAT statement is kept, by label.
pub(super) type Statements = HashMap<u32, Kept>;

#[derive(Clone, Copy)]
pub(super) enum Kept {
    Constant(FormatId),
    /// A READ overwrites its text.
    Variable(VarId),
}

/// The format of one transfer.
pub(super) struct Format {
    pub operand: Operand,
    /// Its text, if that is known.
    pub text: Option<String>,
    pub values: Option<FormatValues>,
}

/// What a statement's FMT= stands for.
pub(super) enum Choice {
    One(Format),
    /// One of the FORMATs whose labels are assigned to a variable.
    Assigned(Expr, Vec<(u32, Format)>),
}

impl Format {
    pub fn named(path: &'static str) -> Self {
        Self::from(Operand::Path(path))
    }
}

impl From<Operand> for Format {
    fn from(operand: Operand) -> Self {
        Self {
            operand,
            text: None,
            values: None,
        }
    }
}

/// Checks the unit's FORMAT statements, and gives each a home.
pub(super) fn collect(cx: &mut Context) {
    let (used, read) = labels_used(cx);
    for statement in &cx.unit.statements {
        let (StatementKind::Format(format), Some(label)) = (&statement.kind, statement.label)
        else {
            continue;
        };
        let (label, text) = (label.value, spelling::numbered(format));
        let kept = match check(text.as_bytes(), cx.source.dialect.io_rules().runtime) {
            Ok(checked) if checked.has_text && read.contains(&label) => {
                cx.at(statement.span, |cx| changeable(cx, label, checked.counted))
            }
            Ok(_) => {
                let text = spelling::tidy(&text);
                cx.routine.formats.push(ir::Format { label, text });
                Kept::Constant(FormatId(cx.routine.formats.len() as u32 - 1))
            }
            Err(malformed) => {
                let report = match used.contains(&label) {
                    true => Diagnostic::error,
                    false => Diagnostic::warning,
                };
                cx.report(report(statement.span, complaint(&text, &malformed)));
                continue;
            }
        };
        cx.io.formats.insert(label, kept);
    }
}

/// The labels that any statement may use as its format, and those that an input statement may.
fn labels_used(cx: &Context) -> (HashSet<u32>, HashSet<u32>) {
    let (mut used, mut read) = (HashSet::new(), HashSet::new());
    for statement in &cx.unit.statements {
        let kind = match &statement.kind {
            StatementKind::LogicalIf { then, .. } => &then.kind,
            kind => kind,
        };
        let StatementKind::Io(transfer) = kind else {
            continue;
        };
        let labels = match transfer.specifier("FMT").map(|format| &format.value) {
            Some(SpecifierValue::Label(label)) => vec![label.value],
            Some(SpecifierValue::Expr(expr)) => assigned_labels(cx, expr),
            _ => continue,
        };
        if matches!(transfer.verb, IoVerb::Read | IoVerb::Decode) {
            read.extend(&labels);
        }
        used.extend(labels);
    }
    (used, read)
}

fn assigned_labels(cx: &Context, expr: &ast::Expr) -> Vec<u32> {
    let labels = expr.as_name().map(|name| cx.assigned_labels(&name.text));
    labels.unwrap_or_default()
}

fn complaint(text: &str, malformed: &Malformed) -> String {
    let rest = text.get(malformed.offset..).unwrap_or_default().trim();
    let message = format!("invalid format: {}", malformed.message);
    match rest.chars().take(12).collect::<String>() {
        rest if rest.is_empty() => message,
        rest => format!("{message}, at `{}`", rest.trim_end()),
    }
}

fn changeable(cx: &mut Context, label: u32, text: Vec<u8>) -> Kept {
    let ty = Type::Character(Some(text.len() as u32));
    let var = cx.add_variable(&format!("FORMAT_{label}"), ty, Home::Local { saved: true });
    cx.routine.variables[var.index()].initial = vec![Run {
        first: 0,
        count: 1,
        value: Value::Text(text),
    }];
    Kept::Variable(var)
}

fn stored(text: Item) -> Operand {
    let operands = vec![Operand::Outputs(vec![text])];
    Operand::Nested(RuntimeCall::function("Format::stored", operands))
}

pub(super) fn choice(
    cx: &mut Context,
    specifier: &ast::Specifier,
    direction: Direction,
) -> Lowered<Choice> {
    let expr = match specifier.value {
        SpecifierValue::Star => return Ok(Choice::One(Format::named("List"))),
        SpecifierValue::Label(label) => {
            let format = cx.at(label.span, |cx| labelled(cx, label.value, direction));
            return format.map(Choice::One);
        }
        _ => control::expr(specifier)?,
    };
    let mut labels = assigned_labels(cx, expr);
    if labels.is_empty() {
        return cx.at(expr.span, |cx| computed(cx, expr)).map(Choice::One);
    }
    labels.retain(|label| cx.format_statement(*label).is_some());
    if labels.is_empty() {
        let message = "no ASSIGN gives this variable the label of a FORMAT";
        return Err(Diagnostic::error(expr.span, message));
    }
    let selector = cx.expr(expr)?;
    let format = |label| Ok((label, labelled(cx, label, direction)?));
    let formats = labels.into_iter().map(format).collect::<Lowered<_>>()?;
    Ok(Choice::Assigned(selector, formats))
}

fn labelled(cx: &mut Context, label: u32, direction: Direction) -> Lowered<Format> {
    let Some(statement) = cx.format_statement(label) else {
        return cx.fail(format!("label {label} is not that of a FORMAT"));
    };
    let operand = match (cx.io.formats.get(&label), direction) {
        (Some(&Kept::Constant(id)), _) => Operand::Format(id),
        (Some(&Kept::Variable(var)), Direction::Output) => stored(Item::Place(Place::whole(var))),
        (Some(&Kept::Variable(var)), Direction::Input) => {
            let text = Operand::Inputs(vec![Item::Place(Place::whole(var))]);
            Operand::Nested(RuntimeCall::function("Format::changeable", vec![text]))
        }
        // It is malformed, which has been reported.
        (None, _) => Operand::Text(statement.text.clone()),
    };
    let values = statement.expressions.iter().map(|it| cx.integer(&it.1));
    let values = values.collect::<Lowered<Vec<_>>>()?;
    Ok(Format {
        operand,
        text: Some(spelling::numbered(statement)),
        values: (!values.is_empty()).then(|| FormatValues::new(&cx.routine, values)),
    })
}

/// A format in a character expression, or in storage of any type.
fn computed(cx: &mut Context, expr: &ast::Expr) -> Lowered<Format> {
    let item = list::stored_text(cx, expr)?;
    let Item::Value(value) = &item else {
        return Ok(stored(item).into());
    };
    let text = match cx.evaluate(value) {
        Some(Value::Text(text)) => String::from_utf8(text).ok(),
        _ => None,
    };
    // It is only an error if the statement is reached, and ERR= can catch it.
    if let Some(text) = &text
        && let Err(malformed) = check(text.as_bytes(), cx.source.dialect.io_rules().runtime)
    {
        cx.warn(complaint(text, &malformed));
    }
    let operand = match &text {
        Some(text) if !matches!(value.kind, ExprKind::Constant(_)) => Operand::Text(text.clone()),
        _ => stored(item),
    };
    Ok(Format {
        text,
        ..operand.into()
    })
}
