//! Writes the trees of random routines as bare Rust, for rustc to judge and for failures to show.

use std::fmt::Write;

use crate::ir::*;
use crate::structure::{Label, Node, NodeKind};

pub const PRELUDE: &str = "
#![allow(non_snake_case, unused_parens, unused_must_use)]
use std::cmp::Ordering::*;
pub fn input() -> i32 { 0 }
pub fn input_real() -> f64 { 0.0 }
pub fn visit(_: i32, _: i32) {}
pub fn set(_: &mut i32) -> i32 { 0 }
pub use {set as maybe_set, set as update};
pub fn trips(_: i32, _: i32, _: i32) -> i64 { 0 }
pub fn stepped(first: i32, last: i32, _: i32) -> std::ops::Range<i32> { first..last }
";

pub fn function(name: &str, routine: &Routine, body: &[Node]) -> String {
    let result = routine.result.map_or("", |_| "-> i32");
    let body = Printer(routine).block(body);
    format!("pub fn {name}(_N: i32, _OWN: &mut i32, _COMMON: &mut i32) {result} {body}\n")
}

struct Printer<'a>(&'a Routine);

impl Printer<'_> {
    fn name(&self, var: VarId) -> String {
        match self.0.variable(var).name.as_str() {
            "N" => "_N".into(),
            name @ ("OWN" | "COMMON") => format!("(*_{name})"),
            name => name.into(),
        }
    }

    fn list(&self, values: &[&Expr]) -> String {
        let values: Vec<_> = values.iter().map(|value| self.expr(value)).collect();
        values.join(", ")
    }

    fn expr(&self, expr: &Expr) -> String {
        let infix = |left, op, right| format!("({} {op} {})", self.expr(left), self.expr(right));
        match &expr.kind {
            ExprKind::Value(Value::Integer(value)) => match expr.ty {
                Type::Integer(IntegerFormat::Bits64) => format!("{value}i64"),
                _ => format!("{value}i32"),
            },
            ExprKind::Value(Value::Logical(value)) => value.to_string(),
            ExprKind::Value(_) => "0f64".into(),
            ExprKind::Place(place) => self.name(place.var),
            ExprKind::Not(operand) => format!("!{}", self.expr(operand)),
            ExprKind::Binary(op, left, right) => infix(
                left,
                ["+", "-", "*", "/", "%", "&&", "||"][*op as usize],
                right,
            ),
            ExprKind::Compare(op, left, right) => infix(
                left,
                ["<", "<=", "==", "!=", ">=", ">"][*op as usize],
                right,
            ),
            ExprKind::Intrinsic(_, operands) => {
                format!("trips({})", self.list(&Vec::from_iter(operands)))
            }
            ExprKind::Call(call) => {
                let Procedure::Named(name) = &call.callee else {
                    panic!("nothing makes dummy procedures");
                };
                let arguments = call.arguments.iter().map(|argument| match argument {
                    Argument::Place(place, _) => format!("&mut {}", self.name(place.var)),
                    Argument::Value(value) => self.expr(value),
                    other => panic!("nothing makes {other:?}"),
                });
                format!("{name}({})", arguments.collect::<Vec<_>>().join(", "))
            }
            other => panic!("nothing makes {other:?}"),
        }
    }

    fn block(&self, nodes: &[Node]) -> String {
        let mut text = String::from("{");
        for line in nodes.iter().map(|node| self.node(node)) {
            write!(text, "\n    {}", line.replace('\n', "\n    ")).unwrap();
        }
        text + "\n}"
    }

    fn node(&self, node: &Node) -> String {
        let target =
            |label: &Option<Label>| label.iter().map(|l| format!("'{l}")).collect::<String>();
        let tag = node
            .label()
            .map_or(String::new(), |label| format!("'{label}: "));
        let head = |var, mutable| {
            format!(
                "let {}{}",
                if mutable { "mut " } else { "" },
                self.name(var)
            )
        };
        let bodies: Vec<_> = match node.kind {
            NodeKind::LetChoice { .. } => Vec::new(),
            _ => node.bodies().iter().map(|body| self.block(body)).collect(),
        };
        match &node.kind {
            NodeKind::Comment(text) => format!("// {text}"),
            NodeKind::Let {
                var,
                mutable,
                value,
            } => {
                let value = value.iter().map(|value| format!(" = {}", self.expr(value)));
                format!("{}{};", head(*var, *mutable), value.collect::<String>())
            }
            NodeKind::LetChoice {
                var,
                mutable,
                choice,
            } => {
                format!("{} = {};", head(*var, *mutable), self.node(choice))
            }
            NodeKind::Yield(value) => self.expr(value),
            NodeKind::Assign(place, value) => {
                format!("{} = {};", self.name(place.var), self.expr(value))
            }
            NodeKind::Swap(first, second) => {
                let [first, second] = [first, second].map(|place| self.name(place.var));
                format!("std::mem::swap(&mut {first}, &mut {second});")
            }
            NodeKind::Eval(value) => format!("{};", self.expr(value)),
            NodeKind::If {
                condition,
                otherwise,
                ..
            } => match otherwise.is_empty() {
                true => format!("if {} {}", self.expr(condition), bodies[0]),
                false => format!("if {} {}", self.expr(condition), bodies.join(" else ")),
            },
            NodeKind::Sign { value, .. } => format!(
                "match f64::from({}).total_cmp(&0.0) {{\nLess => {}\nEqual => {}\nGreater => {}\n}}",
                self.expr(value),
                bodies[0],
                bodies[1],
                bodies[2]
            ),
            NodeKind::Match { selector, arms, .. } => {
                let pattern = |values: &[i64]| Vec::from_iter(values.iter().map(i64::to_string));
                let patterns = arms.iter().map(|arm| pattern(&arm.values).join(" | "));
                let arms = patterns.chain(["_".into()]).zip(&bodies);
                let arms: Vec<_> = arms
                    .map(|(pattern, body)| format!("{pattern} => {body}"))
                    .collect();
                format!("match {} {{\n{}\n}}", self.expr(selector), arms.join("\n"))
            }
            NodeKind::Loop { .. } => format!("{tag}loop {}", bodies[0]),
            NodeKind::While { condition, .. } => {
                format!("{tag}while {} {}", self.expr(condition), bodies[0])
            }
            NodeKind::For { var, range, .. } => format!(
                "{tag}for {} in stepped({}, {}) {}",
                var.map_or("_".into(), |var| self.name(var)),
                self.list(&[&range.first, &range.last]),
                range
                    .step
                    .as_ref()
                    .map_or("1".into(), |step| self.expr(step)),
                bodies[0]
            ),
            NodeKind::Block { .. } => format!("{tag}{}", bodies[0]),
            NodeKind::Break(label) => format!("break {};", target(label)),
            NodeKind::Continue(label) => format!("continue {};", target(label)),
            NodeKind::Return(value) => format!("return {};", self.list(&Vec::from_iter(value))),
            NodeKind::Halt(_) => panic!("nothing makes a halt"),
        }
    }
}
