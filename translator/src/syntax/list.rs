//! The lists of I/O and DATA statements, with their implied DOs.

use super::ast::{DoRange, Expr, ExprKind, ImpliedDo, ListItem};
use super::parser::{Parse, Parser};

#[derive(Clone, Copy, PartialEq)]
pub enum ListOf {
    /// Only references, so that the `/` after the names in DATA is not taken for division.
    Objects,
    Expressions,
}

impl Parser<'_> {
    pub fn list(&mut self, of: ListOf) -> Parse<Vec<ListItem>> {
        let mut items = Vec::new();
        loop {
            if self.sees_sublist(of) {
                self.nested(|parser| parser.sublist(of, &mut items))?;
            } else if of == ListOf::Objects {
                let reference = self.reference()?;
                let span = reference.span;
                items.push(ListItem::Expr(Expr {
                    kind: ExprKind::Reference(reference),
                    span,
                }));
            } else {
                items.push(ListItem::Expr(self.expr()?));
            }
            if !self.sees(",") || self.sees_range(self.at + 1) {
                return Ok(items);
            }
            self.at += 1;
        }
    }

    /// `variable = first, last [, step]`
    pub fn do_range(&mut self) -> Parse<DoRange> {
        let variable = self.name()?;
        self.expect("=")?;
        let first = self.expr()?;
        self.expect(",")?;
        let last = self.expr()?;
        let step = if self.eat(",") {
            Some(self.expr()?)
        } else {
            None
        };
        Ok(DoRange {
            variable,
            first,
            last,
            step,
        })
    }

    /// Whether `name =` is at a position.
    pub fn sees_range(&self, position: usize) -> bool {
        let end = self.after_name(position);
        end > position && self.byte(end) == b'=' && self.byte(end + 1) != b'='
    }

    /// Whether there is a parenthesis here that is a whole item, and not the start of `(A+B)*C`.
    fn sees_sublist(&self, of: ListOf) -> bool {
        let ends_item = |end| matches!(self.byte(end), 0 | b',' | b')');
        self.sees("(") && (of == ListOf::Objects || self.after_group(self.at).is_none_or(ends_item))
    }

    fn sublist(&mut self, of: ListOf, outer: &mut Vec<ListItem>) -> Parse<()> {
        let start = self.at;
        self.expect("(")?;
        let items = self.list(of)?;
        let range = if self.eat(",") {
            Some(self.do_range()?)
        } else {
            None
        };
        self.expect(")")?;
        let span = self.since(start);
        let whole = |kind| ListItem::Expr(Expr { kind, span });
        match (range, items.as_slice()) {
            (Some(range), _) => outer.push(ListItem::ImpliedDo(Box::new(ImpliedDo {
                items,
                range,
                span,
            }))),
            (None, [ListItem::Expr(re), ListItem::Expr(im)])
                if self.is_number(re) && self.is_number(im) =>
            {
                outer.push(whole(ExprKind::Complex(
                    Box::new(re.clone()),
                    Box::new(im.clone()),
                )));
            }
            (None, _) => outer.extend(items),
        }
        Ok(())
    }

    /// Whether an expression could be part of a complex constant.
    fn is_number(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Integer(_) | ExprKind::Real(_) => true,
            ExprKind::Unary(_, operand) => self.is_number(operand),
            _ => expr
                .as_name()
                .is_some_and(|name| self.scope.constants.contains(&name.text)),
        }
    }
}
