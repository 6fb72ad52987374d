//! Statement labels, and the statements that jump to them.

use std::collections::{BTreeSet, HashMap};

use super::context::{Context, Lowered};
use super::statements::is_executable;
use crate::diagnostic::Diagnostic;
use crate::ir::{BlockId, Exit, Expr, Place, SwitchKind, Type};
use crate::syntax::ast::{self, StatementKind};

#[derive(Default)]
pub(super) struct Labels<'a> {
    statements: HashMap<u32, &'a ast::Statement>,
    blocks: HashMap<u32, BlockId>,
    /// How many DO loops end at each label.
    terminals: HashMap<u32, usize>,
    /// The labels that ASSIGN gives to each variable.
    assigned: HashMap<&'a str, BTreeSet<u32>>,
}

impl<'a> Context<'a> {
    pub(super) fn collect_labels(&mut self) {
        for statement in &self.unit.statements {
            if let Some(label) = statement.label
                && let Some(first) = self.labels.statements.insert(label.value, statement)
            {
                let message = format!("label {} is defined twice", label.value);
                let first = first.label.map_or(first.span, |label| label.span);
                self.report(Diagnostic::error(label.span, message).related(first, "first here"));
            }
            let kind = match &statement.kind {
                StatementKind::LogicalIf { then, .. } => &then.kind,
                kind => kind,
            };
            match kind {
                StatementKind::Assign { label, variable } => {
                    let assigned = self.labels.assigned.entry(&variable.text).or_default();
                    assigned.insert(label.value);
                }
                StatementKind::Do {
                    terminal: Some(label),
                    ..
                } => *self.labels.terminals.entry(label.value).or_default() += 1,
                _ => {}
            }
        }
    }

    pub fn format_statement(&self, label: u32) -> Option<&'a ast::Format> {
        match &self.labels.statements.get(&label)?.kind {
            StatementKind::Format(format) => Some(format),
            _ => None,
        }
    }

    /// The labels that ASSIGN gives to a variable, in rising order.
    pub fn assigned_labels(&self, name: &str) -> Vec<u32> {
        let labels = self.labels.assigned.get(name).into_iter().flatten();
        labels.copied().collect()
    }

    /// The block that starts at a label.
    pub(super) fn block_at(&mut self, label: u32) -> BlockId {
        let block = self.labels.blocks.entry(label);
        *block.or_insert_with(|| self.graph.new_block(Some(label)))
    }

    fn labelled(&self, label: ast::Label) -> Lowered<&'a ast::Statement> {
        let undefined = || {
            let message = format!("label {} is not defined", label.value);
            Diagnostic::error(label.span, message)
        };
        let statement = self.labels.statements.get(&label.value);
        statement.copied().ok_or_else(undefined)
    }

    /// Where a jump to a label goes from the current statement.
    pub fn jump_target(&mut self, label: ast::Label) -> Lowered<BlockId> {
        let statement = self.labelled(label)?;
        if !is_executable(&statement.kind) || self.defines_function(statement) {
            let message = format!("label {} is not on an executable statement", label.value);
            return Err(
                Diagnostic::error(label.span, message).related(statement.span, "it is here")
            );
        }
        // A shared CONTINUE belongs to the innermost loop, but a jump from between the DO
        // statements means to go on with the loop that it is in.
        let open = self.open_loops();
        let ending: Vec<_> = open.filter(|it| it.terminal == Some(label.value)).collect();
        match (ending.last(), self.labels.terminals.get(&label.value)) {
            (Some(innermost), Some(total))
                if ending.len() < *total && statement.kind == StatementKind::Continue =>
            {
                Ok(innermost.next)
            }
            _ => Ok(self.block_at(label.value)),
        }
    }

    fn jump_targets(&mut self, labels: &[ast::Label]) -> Vec<BlockId> {
        let target = |label: &ast::Label| self.attempt(label.span, |cx| cx.jump_target(*label));
        labels.iter().filter_map(target).collect()
    }

    /// Goes to the label that `selector` counts to, from 1, or else to the next statement.
    pub(super) fn switch(&mut self, selector: Expr, kind: SwitchKind, labels: &[ast::Label]) {
        let cases = (1..).zip(self.jump_targets(labels)).collect();
        let default = self.new_block();
        self.end_block(Exit::Switch {
            selector,
            kind,
            cases,
            default,
        });
        self.start_block(default);
    }

    pub(super) fn arithmetic_if(
        &mut self,
        value: &ast::Expr,
        labels: &[Option<ast::Label>; 3],
    ) -> Lowered<()> {
        let next = self.new_block();
        let [negative, zero, positive] = labels.map(|label| {
            let target = label.and_then(|it| self.attempt(it.span, |cx| cx.jump_target(it)));
            target.unwrap_or(next)
        });
        let term = self.term(value)?;
        let number = self.at(value.span, |cx| cx.number(term))?;
        if matches!(number.ty, Type::Complex(_)) {
            return self.fail("an arithmetic IF cannot test a complex value");
        }
        self.end_block(Exit::Sign {
            value: number,
            negative,
            zero,
            positive,
        });
        if labels.contains(&None) {
            self.start_block(next);
        }
        Ok(())
    }

    /// The variable of an ASSIGN or an assigned GO TO, which holds the label's number.
    fn label_variable(&mut self, name: &ast::Name) -> Lowered<(Place, Type)> {
        let var = self.variable(name)?;
        let variable = self.routine.variable(var);
        if variable.ty.is_integer() && !variable.is_array() {
            Ok((Place::whole(var), variable.ty))
        } else {
            let message = format!("`{}` must be an integer scalar to hold a label", name.text);
            Err(Diagnostic::error(name.span, message))
        }
    }

    pub(super) fn assign_label(&mut self, label: ast::Label, name: &ast::Name) -> Lowered<()> {
        if self.format_statement(label.value).is_none() {
            self.jump_target(label)?;
        }
        let (place, ty) = self.label_variable(name)?;
        self.assign(place.clone(), ty, self.integer_literal(label.value.into()))?;
        self.log_change(place)
    }

    pub(super) fn assigned_go_to(&mut self, name: &ast::Name, list: &[ast::Label]) -> Lowered<()> {
        let (place, ty) = self.label_variable(name)?;
        self.jump_targets(list);
        let mut labels = BTreeSet::from_iter(self.assigned_labels(&name.text));
        // The variable may also get a label as a copy of another's.
        let all: BTreeSet<_> = self.labels.assigned.values().flatten().copied().collect();
        labels.extend(list.iter().map(|it| it.value).filter(|it| all.contains(it)));
        if labels.is_empty() {
            labels = all;
        }
        let mut cases = Vec::new();
        for value in labels {
            let span = self.span;
            if let Ok(target) = self.jump_target(ast::Label { value, span }) {
                let held = self.convert(self.integer_literal(value.into()), ty);
                cases.extend(held.as_integer().map(|held| (held, target)));
            }
        }
        let default = self.new_block();
        self.end_block(Exit::Switch {
            selector: Expr::variable(place.var, ty),
            kind: SwitchKind::Assigned,
            cases,
            default,
        });
        self.start_block(default);
        self.halt_with_fault(&format!("assigned GO TO: {} holds no label", name.text));
        Ok(())
    }
}
