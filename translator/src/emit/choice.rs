//! `if` and `match`.

use syn::{Expr as Code, Stmt};

use super::literal::is_primitive;
use super::rust::{self, Operators};
use super::scope::Scope;
use super::statement::alternate_call;
use crate::ir::{Expr, IntegerFormat, Type};
use crate::structure::{Arm, Node, NodeKind};

/// The arms of an `If`, a `Sign` or a `Match`.
pub fn arms(node: &Node) -> Vec<&[Node]> {
    match &node.kind {
        NodeKind::If {
            then, otherwise, ..
        } => vec![then, otherwise],
        NodeKind::Sign {
            negative,
            zero,
            positive,
            ..
        } => vec![negative, zero, positive],
        NodeKind::Match { arms, default, .. } => arms
            .iter()
            .map(|arm| &arm.body)
            .chain(default)
            .map(Vec::as_slice)
            .collect(),
        _ => Vec::new(),
    }
}

impl Scope<'_> {
    pub fn choice(&mut self, node: &Node, tail: bool) -> Code {
        match &node.kind {
            NodeKind::If {
                condition,
                then,
                otherwise,
            } => {
                let cond = Box::new(self.expr(condition));
                let then_branch = rust::block(self.branch(then, tail));
                let mut rest = self.branch(otherwise, tail);
                let chained = matches!(
                    otherwise.as_slice(),
                    [Node {
                        kind: NodeKind::If { .. },
                        ..
                    }]
                ) && rest.len() <= 1 + usize::from(self.marks_origins);
                let otherwise = match rest.pop() {
                    Some(Stmt::Expr(inner, _)) if chained => Some(inner),
                    None => None,
                    last => Some(rust::labelled_block(
                        None,
                        rest.into_iter().chain(last).collect(),
                    )),
                };
                let else_branch =
                    otherwise.map(|otherwise| (Default::default(), Box::new(otherwise)));
                Code::If(syn::ExprIf {
                    attrs: Vec::new(),
                    if_token: Default::default(),
                    cond,
                    then_branch,
                    else_branch,
                })
            }
            NodeKind::Sign {
                value,
                negative,
                zero,
                positive,
            } => {
                self.imports.prelude = true;
                let (method, patterns) = match value.ty {
                    Type::Integer(_) => ("cmp", ["Less", "Equal", "Greater"]),
                    _ => ("partial_cmp", ["Some(Less)", "Some(Equal)", "_"]),
                };
                let origin = self.imports.zero(value.ty, false).borrowed(false);
                let selector = self.receiver(value, method).method(method, [origin]);
                let arms = patterns.into_iter().zip([negative, zero, positive]);
                let arms = arms
                    .map(|(pattern, body)| self.arm(pattern, body, tail))
                    .collect();
                matching(selector, arms)
            }
            NodeKind::Match {
                selector,
                arms,
                default,
                ..
            } => self.selection(selector, arms, default.as_deref(), tail),
            _ => unreachable!("only choices have arms"),
        }
    }

    /// Whether any arm of a `LetChoice` says what type its value has.
    pub fn yields_a_type(&self, choice: &Node) -> bool {
        arms(choice)
            .into_iter()
            .flatten()
            .any(|node| match &node.kind {
                NodeKind::Yield(value) => self.is_anchored(value),
                _ => false,
            })
    }

    /// A variable that an arm declares again has its outer type afterwards.
    fn branch(&mut self, nodes: &[Node], tail: bool) -> Vec<Stmt> {
        let outer = self.inferred.clone();
        let statements = self.sequence(nodes, tail);
        self.inferred.extend(outer);
        statements
    }

    fn selection(
        &mut self,
        selector: &Expr,
        arms: &[Arm],
        default: Option<&[Node]>,
        tail: bool,
    ) -> Code {
        let call = alternate_call(selector);
        let code = match call {
            Some(call) => self.call(call),
            None if is_primitive(selector.ty) => self.generic(selector),
            None => self.converted(selector, Type::Integer(IntegerFormat::Bits64)),
        };
        let mut built = Vec::new();
        for arm in arms {
            let patterns: Vec<String> = match call {
                Some(_) => arm
                    .values
                    .iter()
                    .map(|number| self.alternate_return(*number))
                    .collect(),
                None => arm
                    .values
                    .chunk_by(|one, next| one + 1 == *next)
                    .map(values_pattern)
                    .collect(),
            };
            let pattern = patterns.join(" | ");
            let guarded = default
                .filter(|body| body.iter().all(Node::is_comment))
                .and_then(|_| self.guarded_arm(&pattern, &arm.body, tail));
            built.push(guarded.unwrap_or_else(|| self.arm(&pattern, &arm.body, tail)));
        }
        let listed: usize = arms.iter().map(|arm| arm.values.len()).sum();
        match default {
            _ if call.is_some() && listed > self.context.most_alternate_returns as usize => {}
            Some(body) => built.push(self.arm("_", body, tail)),
            None => built.push(arm("_", rust::invoke("unreachable", Default::default()))),
        }
        matching(code, built)
    }

    /// An arm that is all one `if`, with the test as its guard. The default must do nothing.
    fn guarded_arm(&mut self, pattern: &str, body: &[Node], tail: bool) -> Option<syn::Arm> {
        let mut code = body.iter().filter(|node| !node.is_comment());
        let (only, None) = (code.next()?, code.next()) else {
            return None;
        };
        let NodeKind::If {
            condition,
            then,
            otherwise,
        } = &only.kind
        else {
            return None;
        };
        if !otherwise.is_empty() || self.disturbs(condition) {
            return None;
        }
        let inner = |node: &Node| {
            if node.is_comment() {
                vec![node.clone()]
            } else {
                then.clone()
            }
        };
        let guard = self.enclosed(|scope| scope.expr(condition));
        let mut arm = self.arm(
            pattern,
            &body.iter().flat_map(inner).collect::<Vec<_>>(),
            tail,
        );
        arm.pat = syn::Pat::Guard(syn::PatGuard {
            attrs: Vec::new(),
            pat: Box::new(arm.pat),
            if_token: Default::default(),
            guard: Box::new(guard),
        });
        Some(arm)
    }

    fn arm(&mut self, pattern: &str, body: &[Node], tail: bool) -> syn::Arm {
        let mut statements = self.branch(body, tail);
        // A statement that cannot fail at run time needs no origin, and so no braces.
        let simple = matches!(
            body,
            [Node {
                kind: NodeKind::Assign(..)
                    | NodeKind::Yield(_)
                    | NodeKind::Break(_)
                    | NodeKind::Continue(_)
                    | NodeKind::Return(_),
                ..
            }]
        );
        if simple
            && statements.len() == 1 + usize::from(self.marks_origins)
            && let Some(Stmt::Expr(only, _)) =
                statements.pop_if(|last| matches!(last, Stmt::Expr(..)))
        {
            return arm(pattern, only);
        }
        arm(pattern, rust::labelled_block(None, statements))
    }

    /// The path of a `Return`; 0 is the normal one.
    pub fn alternate_return(&mut self, number: i64) -> String {
        format!(
            "{}::{}",
            self.imports.state_type("Return"),
            super::state::return_variant(number)
        )
    }
}

/// A pattern for consecutive values.
fn values_pattern(values: &[i64]) -> String {
    match values {
        [first, _, .., last] => format!("{first}..={last}"),
        _ => values
            .iter()
            .map(i64::to_string)
            .collect::<Vec<_>>()
            .join(" | "),
    }
}

fn arm(pattern: &str, body: Code) -> syn::Arm {
    let mut arm: syn::Arm = rust::parse(&format!("{pattern} => (),"));
    *arm.body = body;
    arm
}

fn matching(selector: Code, arms: Vec<syn::Arm>) -> Code {
    let expr = Box::new(selector);
    Code::Match(syn::ExprMatch {
        attrs: Vec::new(),
        match_token: Default::default(),
        expr,
        brace_token: Default::default(),
        arms,
    })
}
