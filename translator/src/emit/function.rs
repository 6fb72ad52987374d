//! A whole function: its documentation, its declarations, its body and how it ends.

use syn::{Expr as Code, Stmt};

use super::choice::arms;
use super::comments;
use super::context::{Context, Imports};
use super::print::Text;
use super::rust::{self, Operators};
use super::scope::Scope;
use super::statement::alternate_call;
use super::survey::Survey;
use crate::analysis::{Origin, RoutineId};
use crate::diagnostic::Diagnostic;
use crate::ir::{Expr, IntegerFormat, RoutineKind, Type, Visibility};
use crate::structure::{Binding, Node, NodeKind};

/// A routine after structuring.
#[derive(Default)]
pub struct Body {
    pub nodes: Vec<Node>,
    pub bindings: Vec<Binding>,
}

pub struct Function {
    pub text: Text,
    pub imports: Imports,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn function(context: &Context, id: RoutineId, body: &Body) -> Function {
    let routine = context.program.routine(id);
    let mut scope = Scope::new(
        context,
        id,
        &body.bindings,
        Survey::of(context.program, id, &body.nodes),
    );
    let mut text = Text::default();
    if routine.kind == RoutineKind::BlockData {
        text.lines(scope.block_data_comments(&body.nodes));
        return Function {
            text,
            imports: Imports::default(),
            diagnostics: Vec::new(),
        };
    }
    let statements = match context.program.origin(id) {
        Origin::Absent => {
            let error = scope.prelude_call("missing", [rust::string(&routine.name)]);
            // The parameters keep their names for whoever fills the function in.
            scope.needs.variables.extend(&routine.dummies);
            let names: Vec<Code> = routine
                .dummies
                .iter()
                .map(|var| rust::path(&scope.parameter_name(*var)))
                .collect();
            let unused = (!names.is_empty())
                .then(|| rust::bind("_", false, None, Some(rust::one_or_tuple(names))));
            unused
                .into_iter()
                .chain([rust::call("Err", [error]).tail()])
                .collect()
        }
        _ => scope.function_body(&body.nodes),
    };
    let parameters = scope.parameters();
    let visibility = if routine.visibility == Visibility::Global {
        "pub "
    } else {
        ""
    };
    let header = format!(
        "{visibility}fn {}{} {{}}",
        context.names.function(id),
        scope.signature(&parameters)
    );
    let mut item: syn::ItemFn = rust::parse(&header);
    item.block.stmts = statements;
    text.origin(routine.span);
    text.lines(comments::documentation(&routine.description));
    text.item(syn::Item::Fn(item), &scope.marks);
    Function {
        text,
        imports: scope.imports,
        diagnostics: scope.diagnostics,
    }
}

impl Scope<'_> {
    /// The body is written first, as it shows which declarations are needed.
    pub fn function_body(&mut self, nodes: &[Node]) -> Vec<Stmt> {
        let gives_value = self.routine.result.is_some() || self.routine.alternate_returns > 0;
        let last = nodes
            .iter()
            .rfind(|node| !matches!(node.kind, NodeKind::Comment(_)));
        let ends_in_call = !gives_value && last.is_some_and(|last| matches!(last.kind, NodeKind::Eval(ref value) if super::statement::is_call(value)));
        let complete =
            !runs_off_the_end(nodes) || ends_in_call || !(gives_value || self.own.fallible);
        let mut body = self.sequence(nodes, complete);
        if !complete {
            body.extend(self.statements(|scope| {
                scope
                    .returned(None)
                    .map(Operators::tail)
                    .into_iter()
                    .collect()
            }));
        }
        let mut statements = self.declarations();
        if !statements.is_empty() && !body.is_empty() && self.marks_origins {
            statements.push(self.marks.gap());
        }
        statements.extend(body);
        statements
    }

    /// What the function gives for a RETURN.
    pub fn returned(&mut self, value: Option<&Expr>) -> Option<Code> {
        let code = match (self.routine.result, value) {
            (Some(_), Some(value)) => Some(self.result_value(value)),
            (Some(var), None) if self.binding(var) == Binding::Local => {
                Some(self.imports.zero(self.routine.variable(var).ty, false))
            }
            (Some(var), None) => {
                Some(self.result_value(&Expr::variable(var, self.routine.variable(var).ty)))
            }
            (None, _) if self.routine.alternate_returns == 0 => None,
            (None, value) => Some(self.alternate(value)),
        };
        if self.own.fallible {
            Some(rust::ok(code.unwrap_or_else(|| rust::tuple([]))))
        } else {
            code
        }
    }

    fn result_value(&mut self, value: &Expr) -> Code {
        if value.ty.is_character() {
            self.owned_text(value)
        } else {
            self.expr(value)
        }
    }

    /// A number that names none of the routine's alternate returns gives the normal one.
    fn alternate(&mut self, number: Option<&Expr>) -> Code {
        let Some(number) = number else {
            return rust::path(&self.alternate_return(0));
        };
        if let Some(call) = alternate_call(number) {
            return self.call(call);
        }
        let count = self.routine.alternate_returns;
        match self.routine.constant_integer(number) {
            Some(number) => rust::path(&self.alternate_return(
                if (1..=count.into()).contains(&number) {
                    number
                } else {
                    0
                },
            )),
            None => {
                let arguments = [
                    self.converted(number, Type::Integer(IntegerFormat::Bits32)),
                    rust::integer(count),
                ];
                rust::call(
                    &format!("{}::numbered", self.imports.state_type("Return")),
                    arguments,
                )
            }
        }
    }

    /// BLOCK DATA leaves no function, as its values are those of the state, but its comments stay.
    fn block_data_comments(&self, nodes: &[Node]) -> Vec<String> {
        let routine = self.routine;
        let declarations = routine
            .constants
            .iter()
            .map(|constant| &constant.comments)
            .chain(routine.variables.iter().map(|variable| &variable.comments));
        let statements = nodes.iter().filter_map(|node| match &node.kind {
            NodeKind::Comment(line) => Some(line),
            _ => None,
        });
        comments::plain(
            routine
                .description
                .iter()
                .chain(declarations.flatten())
                .chain(statements)
                .map(String::as_str),
        )
    }
}

/// Whether control can reach the end of a sequence, as rustc sees it.
fn runs_off_the_end(nodes: &[Node]) -> bool {
    let Some(last) = nodes
        .iter()
        .rfind(|node| !matches!(node.kind, NodeKind::Comment(_)))
    else {
        return true;
    };
    match &last.kind {
        NodeKind::Return(_) | NodeKind::Halt(_) | NodeKind::Break(_) | NodeKind::Continue(_) => {
            false
        }
        NodeKind::If { .. } | NodeKind::Sign { .. } | NodeKind::Match { .. } => {
            arms(last).into_iter().any(runs_off_the_end)
        }
        NodeKind::Loop { label, body } => breaks(body, label.as_ref(), true),
        NodeKind::Block { label, body } => {
            runs_off_the_end(body) || breaks(body, Some(label), false)
        }
        _ => true,
    }
}

/// Whether the nodes break to this label or, if `innermost`, with none.
fn breaks(nodes: &[Node], label: Option<&String>, innermost: bool) -> bool {
    nodes.iter().any(|node| match &node.kind {
        NodeKind::Break(None) => innermost,
        NodeKind::Break(target) => target.as_ref() == label,
        NodeKind::Loop { body, .. } | NodeKind::While { body, .. } | NodeKind::For { body, .. } => {
            breaks(body, label, false)
        }
        NodeKind::Block { body, .. } => breaks(body, label, innermost),
        NodeKind::LetChoice { choice, .. } => {
            breaks(std::slice::from_ref(choice), label, innermost)
        }
        _ => arms(node)
            .into_iter()
            .any(|arm| breaks(arm, label, innermost)),
    })
}
