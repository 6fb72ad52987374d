//! IBM's SUBCHK and OS/3's `c` option, which report an element outside its array and go on.
//!
//! The tests stand before the statement, which is left as it is. So they cannot cover subscripts
//! that the statement itself works out, by input, an implied DO or a call.

use super::context::{Context, Lowered};
use crate::ir::{BinaryOp, Expr, Item, Place, Relation};
use crate::syntax::ast::{self, ExprKind, StatementKind as Kind};

impl Context<'_> {
    pub(super) fn report_subscripts(&mut self, statement: &Kind) -> Lowered<()> {
        if self.checked_arrays().is_none() {
            return Ok(());
        }
        match statement {
            Kind::Assignment { target, value } => {
                self.report_in(value)?;
                let (kind, span) = (ExprKind::Reference(target.clone()), target.span);
                self.report_in(&ast::Expr { kind, span })
            }
            Kind::ComputedGoTo {
                selector: value, ..
            }
            | Kind::ArithmeticIf { value, .. }
            | Kind::LogicalIf {
                condition: value, ..
            }
            | Kind::IfThen(value) => self.report_in(value),
            Kind::Call { arguments, .. } => self.report_in_arguments(arguments),
            Kind::Io(transfer) if transfer.verb != ast::IoVerb::Read => {
                transfer.items.iter().try_for_each(|item| match item {
                    ast::ListItem::Expr(value) => self.report_in(value),
                    ast::ListItem::ImpliedDo(_) => Ok(()),
                })
            }
            _ => Ok(()),
        }
    }

    fn report_in_arguments(&mut self, arguments: &[ast::Argument]) -> Lowered<()> {
        arguments.iter().try_for_each(|argument| match argument {
            ast::Argument::Expr(value) => self.report_in(value),
            _ => Ok(()),
        })
    }

    fn report_in(&mut self, expr: &ast::Expr) -> Lowered<()> {
        match &expr.kind {
            ExprKind::Parenthesized(inner) | ExprKind::Unary(_, inner) => self.report_in(inner),
            ExprKind::Binary(_, left, right) => {
                self.report_in(left)?;
                self.report_in(right)
            }
            ExprKind::Reference(reference) => {
                let [ast::Suffix::Arguments(arguments), ..] = &reference.suffixes[..] else {
                    return Ok(());
                };
                self.report_in_arguments(arguments)?;
                let name = &reference.name.text;
                let listed = self.checked_arrays().unwrap_or_default();
                if (listed.is_empty() || listed.iter().any(|it| it.text == *name))
                    && self.symbols.is_array(name)
                    && let Some((place, _)) = self.as_place(expr)?
                {
                    self.report_if_outside(&place)?;
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn report_if_outside(&mut self, place: &Place) -> Lowered<()> {
        let (number, one) = (self.element_number(place), self.integer_literal(1));
        let array = self.routine.variable(place.var);
        let text = format!(
            "SUBSCRIPT OUT OF RANGE IN {}: {}",
            self.routine.unit, array.name
        );
        // A dummy's last bound of 1 says only that it is an array.
        let last_bound = array.dimensions.last().and_then(|it| it.upper.as_ref());
        let is_open = array.is_dummy() && last_bound == Some(&one);
        let count = self.declared_elements(place.var).filter(|_| !is_open);
        let known = |expr: &Expr| self.integer_value(expr);
        let is_inside = known(&number).is_some_and(|number| {
            number >= 1
                && count
                    .as_ref()
                    .is_none_or(|it| known(it).is_some_and(|it| number <= it))
        });
        if is_inside || number.has_call() {
            return Ok(());
        }
        let mut is_outside = Expr::compare(Relation::Less, number.clone(), one);
        if let Some(count) = count {
            let is_after = Expr::compare(Relation::Greater, number.clone(), count);
            is_outside = Expr::binary(BinaryOp::Or, is_outside, is_after);
        }
        self.log_if(is_outside, text, Some(Item::Value(number)))
    }
}
