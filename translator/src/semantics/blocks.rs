//! Block IF and SELECT CASE, and the nesting that they share with DO loops.

use super::context::{Context, LIST_LIMIT, Lowered};
use super::convert::{Term, literal};
use super::loops::OpenLoop;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{BinaryOp, BlockId, Exit, Expr, ExprKind, Place, Relation, StatementKind, Value};
use crate::syntax::ast::{self, CaseValue};

/// DO loops, block IFs and SELECT CASEs within one another.
const DEPTH_LIMIT: usize = 200;

/// A statement whose end has not been met yet.
pub(super) enum Construct {
    If(Choice),
    Select {
        choice: Choice,
        selector: Expr,
        default: Option<BlockId>,
    },
    Loop(Box<OpenLoop>),
}

#[derive(Clone, Copy)]
pub(super) struct Choice {
    span: Span,
    /// Where control goes if no part so far was chosen; `None` after ELSE.
    otherwise: Option<BlockId>,
    end: BlockId,
}

impl Construct {
    /// The error for a construct that is still open where it cannot be.
    pub fn unclosed(&self) -> Diagnostic {
        match self {
            Self::If(choice) => Diagnostic::error(choice.span, "this IF has no END IF"),
            Self::Select { choice, .. } => {
                Diagnostic::error(choice.span, "this SELECT CASE has no END SELECT")
            }
            Self::Loop(open) => Diagnostic::error(
                open.span,
                match open.terminal {
                    Some(label) => format!("this DO loop does not reach its label {label}"),
                    None => "this DO has no END DO".into(),
                },
            ),
        }
    }
}

impl Context<'_> {
    /// A condition. After an error the statement still opens its block, so the nesting holds.
    pub(super) fn condition_or_stand_in(&mut self, condition: &ast::Expr) -> Expr {
        let condition = self.attempt(condition.span, |cx| cx.condition(condition));
        condition.unwrap_or_else(|| literal(Value::Logical(true), self.logical_type()))
    }

    pub(super) fn branch(&mut self, condition: Expr, then: BlockId, otherwise: BlockId) {
        self.end_block(Exit::Branch {
            condition,
            then,
            otherwise,
        });
    }

    /// Starts the part that runs if `condition` holds, and gives where control goes if not.
    fn start_part(&mut self, condition: Expr) -> BlockId {
        let (then, otherwise) = (self.new_block(), self.new_block());
        self.branch(condition, then, otherwise);
        self.start_block(then);
        otherwise
    }

    /// Takes the innermost construct that is wanted, and reports those still open inside it.
    pub(super) fn take_construct(
        &mut self,
        is_wanted: impl Fn(&Construct) -> bool,
    ) -> Option<Construct> {
        let index = self.constructs.iter().rposition(is_wanted)?;
        for inner in self.constructs.split_off(index + 1) {
            self.report(
                inner
                    .unclosed()
                    .related(self.span, "it must end before this"),
            );
        }
        self.constructs.pop()
    }

    pub(super) fn close_constructs(&mut self) {
        for open in std::mem::take(&mut self.constructs) {
            self.report(open.unclosed());
        }
    }

    pub(super) fn open_construct(&mut self, construct: Construct) {
        if self.constructs.len() == DEPTH_LIMIT {
            self.report(self.error(format!(
                "this block is nested past the limit of {DEPTH_LIMIT} levels"
            )));
        }
        self.constructs.push(construct);
    }

    pub(super) fn if_then(&mut self, condition: &ast::Expr) {
        let condition = self.condition_or_stand_in(condition);
        let choice = Choice {
            span: self.span,
            otherwise: Some(self.start_part(condition)),
            end: self.new_block(),
        };
        self.open_construct(Construct::If(choice));
    }

    fn take_if(&mut self, statement: &str) -> Lowered<Choice> {
        match self.take_construct(|open| matches!(open, Construct::If(_))) {
            Some(Construct::If(choice)) => Ok(choice),
            _ => self.fail(format!("{statement} has no IF to belong to")),
        }
    }

    /// ELSE IF, or ELSE if there is no condition.
    pub(super) fn else_part(&mut self, condition: Option<&ast::Expr>) -> Lowered<()> {
        let mut choice = self.take_if("ELSE")?;
        self.leave_for(choice.end);
        match choice.otherwise.take() {
            Some(block) => self.start_block(block),
            None => self.report(self.error("this IF has already had its ELSE")),
        }
        if let Some(condition) = condition {
            let condition = self.condition_or_stand_in(condition);
            choice.otherwise = Some(self.start_part(condition));
        }
        self.constructs.push(Construct::If(choice));
        Ok(())
    }

    pub(super) fn end_if(&mut self) -> Lowered<()> {
        let choice = self.take_if("END IF")?;
        self.end_choice(choice);
        Ok(())
    }

    fn end_choice(&mut self, choice: Choice) {
        if let Some(otherwise) = choice.otherwise {
            self.graph.redirect(otherwise, choice.end);
        }
        self.start_block(choice.end);
    }

    pub(super) fn select_case(&mut self, selector: &ast::Expr) {
        let value = self.attempt(selector.span, |cx| {
            let value = cx.expr(selector)?;
            if matches!(value.kind, ExprKind::Place(_)) && !value.has_call() {
                return Ok(value);
            } else if value.ty.size().is_none() && value.has_call() {
                return cx.fail("this selector must have a constant length");
            }
            Ok(cx.evaluated_once(value, "SELECTOR"))
        });
        let choice = Choice {
            span: self.span,
            otherwise: Some(self.new_block()),
            end: self.new_block(),
        };
        self.leave_for(choice.otherwise.unwrap_or(choice.end));
        self.open_construct(Construct::Select {
            choice,
            selector: value.unwrap_or_else(|| self.integer_literal(0)),
            default: None,
        });
    }

    /// A copy of a value that later statements cannot change. A constant needs none.
    pub(super) fn evaluated_once(&mut self, value: Expr, name: &str) -> Expr {
        let ty = value.ty;
        if self.evaluate(&value).is_some() || ty.size().is_none() {
            return value;
        }
        let var = self.temporary(name, ty);
        self.emit(StatementKind::Assign(Place::whole(var), value));
        Expr::variable(var, ty)
    }

    fn take_select(&mut self, statement: &str) -> Lowered<(Choice, Expr, Option<BlockId>)> {
        match self.take_construct(|open| matches!(open, Construct::Select { .. })) {
            Some(Construct::Select {
                choice,
                selector,
                default,
            }) => Ok((choice, selector, default)),
            _ => self.fail(format!("{statement} has no SELECT CASE to belong to")),
        }
    }

    pub(super) fn case(&mut self, values: &[CaseValue]) -> Lowered<()> {
        let (mut choice, selector, mut default) = self.take_select("CASE")?;
        self.leave_for(choice.end);
        let mut tests = Vec::new();
        if values.len() > LIST_LIMIT {
            self.report(self.error(format!("this CASE has more than {LIST_LIMIT} values")));
        }
        for value in values.iter().take(LIST_LIMIT) {
            tests.extend(self.attempt(self.span, |cx| cx.case_test(&selector, value)));
        }
        let either = |left, right| Expr::binary(BinaryOp::Or, left, right);
        if let (Some(test), Some(block)) = (tests.into_iter().reduce(either), choice.otherwise) {
            self.start_block(block);
            choice.otherwise = Some(self.start_part(test));
        } else {
            let block = self.new_block();
            self.start_block(block);
            default = Some(block);
        }
        self.constructs.push(Construct::Select {
            choice,
            selector,
            default,
        });
        Ok(())
    }

    fn case_test(&mut self, selector: &Expr, value: &CaseValue) -> Lowered<Expr> {
        let mut test = |relation, bound: &ast::Expr| {
            let bound = self.term(bound)?;
            self.comparison(relation, Term::Typed(selector.clone()), bound)
        };
        match value {
            CaseValue::One(only) => test(Relation::Equal, only),
            CaseValue::Range(Some(low), None) => test(Relation::GreaterOrEqual, low),
            CaseValue::Range(None, Some(high)) => test(Relation::LessOrEqual, high),
            CaseValue::Range(Some(low), Some(high)) => Ok(Expr::binary(
                BinaryOp::And,
                test(Relation::GreaterOrEqual, low)?,
                test(Relation::LessOrEqual, high)?,
            )),
            CaseValue::Range(None, None) => self.fail("a range of cases needs a bound"),
        }
    }

    pub(super) fn end_select(&mut self) -> Lowered<()> {
        let (mut choice, _, default) = self.take_select("END SELECT")?;
        if let Some(default) = default
            && let Some(otherwise) = choice.otherwise.take()
        {
            self.graph.redirect(otherwise, default);
        }
        self.end_choice(choice);
        Ok(())
    }
}
