//! DO loops.

use super::blocks::Construct;
use super::context::{Context, Lowered};
use super::convert::intrinsic;
use super::fold::kind;
use crate::diagnostic::Span;
use crate::ir::{
    BinaryOp, BlockId, DoLoop, Exit, Expr, Intrinsic, LoopId, Place, Range, Relation,
    StatementKind, Type, Value, VarId,
};
use crate::syntax::ast::{self, DoControl};
use std::cmp::Ordering;

pub(super) struct OpenLoop {
    pub span: Span,
    pub terminal: Option<u32>,
    /// The end of a trip.
    pub next: BlockId,
    name: Option<String>,
    /// Which of the unit's DO statements it is.
    number: usize,
    variable: Option<VarId>,
    /// The variable that is its step, if each trip reads that again.
    step: Option<VarId>,
    head: BlockId,
    done: BlockId,
    /// For a loop whose variable the body changes: the increment, and any test that follows it.
    by_hand: Option<(StatementKind, Option<Expr>)>,
}

impl Context<'_> {
    /// Outermost first.
    pub(super) fn open_loops(&self) -> impl DoubleEndedIterator<Item = &OpenLoop> {
        self.constructs.iter().filter_map(|open| match open {
            Construct::Loop(open) => Some(&**open),
            _ => None,
        })
    }

    /// Notes a store, which may be into the variable or the step of an open loop.
    pub(super) fn note_store(&mut self, place: &Place) {
        let disturbed = self
            .open_loops()
            .filter(|it| [it.variable, it.step].contains(&Some(place.var)));
        let numbers: Vec<_> = disturbed.map(|open| open.number).collect();
        if !numbers.is_empty() {
            let name = &self.routine.variable(place.var).name;
            self.warn(format!(
                "`{name}` is changed inside its DO loop, which goes on from the new value"
            ));
        }
        self.hindsight.disturbed_loops.extend(numbers);
    }

    /// The variable and the range of a DO loop or an implied DO.
    pub fn do_range(&mut self, range: &ast::DoRange) -> Lowered<(Place, Type, Range)> {
        let (place, ty, range) = self.written_range(range)?;
        Ok((place, ty, self.with_one_trip(range)))
    }

    fn written_range(&mut self, range: &ast::DoRange) -> Lowered<(Place, Type, Range)> {
        let var = self.variable(&range.variable)?;
        let variable = self.routine.variable(var);
        let ty = variable.ty;
        if variable.is_array() || !matches!(ty, Type::Integer(_) | Type::Real(_)) {
            return self.fail(format!(
                "the DO variable `{}` must be an integer or real scalar",
                variable.name
            ));
        }
        let step = range.step.as_ref();
        let range = Range {
            first: self.expr_as(&range.first, ty)?,
            last: self.expr_as(&range.last, ty)?,
            step: step.map(|step| self.expr_as(step, ty)).transpose()?,
        };
        if self.direction(&range) == Some(Ordering::Equal) {
            return self.fail("the step of a DO loop cannot be zero");
        }
        let place = Place::whole(var);
        self.note_store(&place);
        Ok((place, ty, range))
    }

    fn compare_constants(&self, left: &Expr, right: &Expr) -> Option<Ordering> {
        let parts = |expr: &Expr| self.parts_of(&self.evaluate(expr)?, expr.ty);
        fortran_rt::number::fold::compare(kind(left.ty)?, parts(left)?, parts(right)?)
    }

    /// The sign of the step, if that is known.
    fn direction(&self, range: &Range) -> Option<Ordering> {
        let Some(step) = &range.step else {
            return Some(Ordering::Greater);
        };
        let zero = self.convert(self.integer_literal(0), step.ty);
        let assumed = self.rules.ascending_loops.then_some(Ordering::Greater);
        self.compare_constants(step, &zero).or(assumed)
    }

    /// Whether a loop that is taken to ascend has a step that the unit makes zero or negative.
    fn may_not_ascend(&self, range: &Range) -> bool {
        let step = range.step.as_ref().and_then(Expr::as_variable);
        let Some(step) = step.filter(|_| self.rules.ascending_loops) else {
            return false;
        };
        let step = self.routine.variable(step);
        let lowers_step = |statement: &ast::Statement| match &statement.kind {
            ast::StatementKind::Assignment { target, value } if target.name.text == step.name => {
                matches!(
                    value.kind,
                    ast::ExprKind::Integer(0) | ast::ExprKind::Unary(ast::UnaryOp::Minus, _)
                )
            }
            _ => false,
        };
        step.initial
            .iter()
            .any(|run| matches!(run.value, Value::Integer(..=0)))
            || self.unit.statements.iter().any(lowers_step)
    }

    /// Moves the limit so that the loop makes at least one trip, where the dialect says it does.
    fn with_one_trip(&mut self, mut range: Range) -> Range {
        if !self.rules.one_trip {
            return range;
        }
        let direction = self.direction(&range);
        let order = self.compare_constants(&range.last, &range.first);
        if order == Some(Ordering::Equal) || order.is_some() && order == direction {
            return range;
        }
        if range.first.has_call() {
            range.first = self.evaluated_once(range.first, "FIRST");
        }
        if let Some(step) = range.step.take_if(|step| step.has_call()) {
            range.step = Some(self.evaluated_once(step, "STEP"));
        }
        let (first, last, ty) = (range.first.clone(), range.last, range.first.ty);
        range.last = match direction {
            Some(_) if order.is_some() => first,
            Some(Ordering::Less) => intrinsic(Intrinsic::Method("min"), vec![last, first], ty),
            Some(_) => intrinsic(Intrinsic::Method("max"), vec![last, first], ty),
            None => {
                let operands = [first, last].into_iter().chain(range.step.clone());
                intrinsic(
                    Intrinsic::Function("one_trip_limit"),
                    operands.collect(),
                    ty,
                )
            }
        };
        range
    }

    pub(super) fn do_statement(
        &mut self,
        name: Option<&ast::Name>,
        terminal: Option<ast::Label>,
        control: &DoControl,
    ) {
        let mut open = OpenLoop {
            span: self.span,
            terminal: terminal.map(|label| label.value),
            next: self.new_block(),
            name: name.map(|name| name.text.clone()),
            number: self.loops_seen,
            variable: None,
            step: None,
            head: self.new_block(),
            done: self.new_block(),
            by_hand: None,
        };
        self.loops_seen += 1;
        let body = self.new_block();
        match control {
            DoControl::Range(range) => {
                let range = self.written_range(range);
                if let Some((place, ty, range)) = self.recover(range) {
                    open.variable = Some(place.var);
                    let step = range.step.as_ref().and_then(Expr::as_variable);
                    open.step = step.filter(|_| self.rules.rereads_step);
                    if self.hindsight.disturbed_loops.contains(&open.number)
                        || self.may_not_ascend(&range)
                    {
                        self.count_by_hand(&mut open, place, range, body);
                    } else {
                        self.count(&open, place, ty, range, body);
                    }
                }
            }
            DoControl::While(condition) => {
                self.start_block(open.head);
                let condition = self.condition_or_stand_in(condition);
                self.branch(condition, body, open.done);
            }
            DoControl::Forever => self.start_block(open.head),
        }
        self.start_block(body);
        self.open_construct(Construct::Loop(Box::new(open)));
    }

    fn count(&mut self, open: &OpenLoop, variable: Place, ty: Type, range: Range, body: BlockId) {
        let range = self.with_one_trip(range);
        let id = LoopId(self.routine.loops.len() as u32);
        self.routine.loops.push(DoLoop {
            variable,
            ty,
            range,
            store: self.store_function(ty),
            label: open.terminal,
        });
        self.emit(StatementKind::StartLoop(id));
        self.start_block(open.head);
        let done = open.done;
        self.end_block(Exit::Loop { id, body, done });
    }

    /// Adds the step to the variable itself and tests that, as the old compilers' code did.
    fn count_by_hand(&mut self, open: &mut OpenLoop, place: Place, range: Range, body: BlockId) {
        let ty = range.first.ty;
        let direction = self.direction(&range);
        let name = self.routine.variable(place.var).name.clone();
        let last = self.evaluated_once(range.last, &format!("{name}_LAST"));
        let [zero, one] = [0, 1].map(|value| self.convert(self.integer_literal(value), ty));
        let mut step = range.step.unwrap_or(one);
        if open.step.is_none() {
            step = self.evaluated_once(step, &format!("{name}_STEP"));
        }
        self.emit(StatementKind::Assign(place.clone(), range.first));

        let variable = Expr::variable(place.var, ty);
        let within = |relation| Expr::compare(relation, variable.clone(), last.clone());
        let going = |sign, relation| {
            let has_sign = Expr::compare(sign, step.clone(), zero.clone());
            Expr::binary(BinaryOp::And, has_sign, within(relation))
        };
        let test = match direction {
            Some(Ordering::Less) => within(Relation::GreaterOrEqual),
            Some(_) => within(Relation::LessOrEqual),
            None => Expr::binary(
                BinaryOp::Or,
                going(Relation::Greater, Relation::LessOrEqual),
                going(Relation::Less, Relation::GreaterOrEqual),
            ),
        };
        let increment = self.stored(Expr::binary(BinaryOp::Add, variable, step));
        let increment = StatementKind::Assign(place, increment);
        self.start_block(open.head);
        if self.rules.one_trip {
            open.by_hand = Some((increment, Some(test)));
        } else {
            open.by_hand = Some((increment, None));
            self.branch(test, body, open.done);
        }
    }

    /// Ends the innermost loop that is wanted, if one is open.
    fn end_loop(&mut self, is_wanted: impl Fn(&OpenLoop) -> bool) -> bool {
        let is_wanted = |open: &Construct| matches!(open, Construct::Loop(open) if is_wanted(open));
        let Some(Construct::Loop(open)) = self.take_construct(is_wanted) else {
            return false;
        };
        self.start_block(open.next);
        let (increment, test) = open.by_hand.unzip();
        increment.into_iter().for_each(|step| self.emit(step));
        match test.flatten() {
            Some(test) => self.branch(test, open.head, open.done),
            None => self.leave_for(open.head),
        }
        self.start_block(open.done);
        true
    }

    pub(super) fn end_loops_at(&mut self, label: u32) {
        while self.end_loop(|open| open.terminal == Some(label)) {}
    }

    pub(super) fn end_do(&mut self, label: Option<ast::Label>) -> Lowered<()> {
        let label = label.map(|label| label.value);
        match self.end_loop(|open| open.terminal.is_none() || open.terminal == label) {
            true => Ok(()),
            false => self.fail("END DO has no DO to belong to"),
        }
    }

    /// EXIT, which `leaves_loop`, or CYCLE.
    pub(super) fn leave_trip(
        &mut self,
        name: Option<&ast::Name>,
        leaves_loop: bool,
    ) -> Lowered<()> {
        let is_named =
            |open: &&OpenLoop| name.is_none_or(|it| open.name.as_ref() == Some(&it.text));
        let Some(open) = self.open_loops().rfind(is_named) else {
            return self.fail(match name {
                Some(name) => format!("this is not inside a DO loop named `{}`", name.text),
                None => "this is not inside a DO loop".into(),
            });
        };
        let target = if leaves_loop { open.done } else { open.next };
        self.end_block(Exit::Goto(target));
        Ok(())
    }
}
