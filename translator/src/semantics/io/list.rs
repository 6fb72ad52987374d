//! Input and output lists.

use super::super::context::{Context, Lowered};
use super::super::symbols::Role;
use crate::diagnostic::Diagnostic;
use crate::ir::{Expr, ExprKind, Home, ImpliedDo, Item, Place, Range, Substring, Type, VarId};
use crate::syntax::ast::{self, ListItem};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Input,
    Output,
}

pub(super) fn items(
    cx: &mut Context,
    list: &[ListItem],
    direction: Direction,
) -> Lowered<Vec<Item>> {
    let item = |item: &ListItem| match (item, direction) {
        (ListItem::Expr(expr), Direction::Input) => input(cx, expr),
        (ListItem::Expr(expr), Direction::Output) => output(cx, expr),
        (ListItem::ImpliedDo(implied), _) => {
            let (variable, ty, range) = cx.at(implied.span, |cx| cx.do_range(&implied.range))?;
            Ok(Item::Loop(Box::new(ImpliedDo {
                variable,
                ty,
                range,
                items: items(cx, &implied.items, direction)?,
                escapes: true,
            })))
        }
    };
    list.iter().map(item).collect()
}

pub(super) fn input(cx: &mut Context, expr: &ast::Expr) -> Lowered<Item> {
    if let ast::ExprKind::Parenthesized(inner) = &expr.kind {
        return input(cx, inner);
    }
    if let Some(elements) = padded_array(cx, expr) {
        return Ok(elements);
    }
    let (place, _) = cx.target(expr)?;
    cx.at(expr.span, |cx| variable(cx, place))
}

pub(super) fn output(cx: &mut Context, expr: &ast::Expr) -> Lowered<Item> {
    // FORTRAN 66 lets any part of a list stand in parentheses, even a whole array.
    if let ast::ExprKind::Parenthesized(inner) = &expr.kind {
        return output(cx, inner);
    }
    if let Some(elements) = padded_array(cx, expr) {
        return Ok(elements);
    }
    match cx.as_place(expr)? {
        Some((place, _)) => cx.at(expr.span, |cx| variable(cx, place)),
        None => {
            let value = cx.expr(expr)?;
            Ok(sized(value.ty, Item::Value(value)))
        }
    }
}

/// A whole character array whose elements are padded to words, as a loop over their text.
fn padded_array(cx: &mut Context, expr: &ast::Expr) -> Option<Item> {
    let Role::Variable(var) = cx.symbols.role(&expr.as_name()?.text) else {
        return None;
    };
    let length = *cx.symbols.padded.get(&var)?;
    let (bounds, ty) = (cx.routine.constant_bounds(var)?, cx.integer_type());
    let counters: Vec<_> = bounds.iter().map(|_| cx.temporary("ELEMENT", ty)).collect();
    let subscripts = counters.iter().map(|counter| Expr::variable(*counter, ty));
    let mut element = Place::element(var, subscripts.collect());
    element.substring = Some(Box::new(Substring {
        first: None,
        last: Some(cx.integer_literal(length.into())),
    }));
    let repeated = |item, (counter, (lower, upper))| {
        Item::Loop(Box::new(ImpliedDo {
            variable: Place::whole(counter),
            ty,
            range: Range {
                first: cx.integer_literal(lower),
                last: cx.integer_literal(upper),
                step: None,
            },
            items: vec![item],
            escapes: true,
        }))
    };
    Some((counters.into_iter().zip(bounds)).fold(Item::Place(element), repeated))
}

/// A variable, element or whole array, marked if it is a LOGICAL that is not a plain one.
pub(in crate::semantics) fn variable(cx: &Context, place: Place) -> Lowered<Item> {
    let variable = cx.routine.variable(place.var);
    if is_assumed_size(cx, &place) {
        return cx.fail(format!(
            "the size of `{}` is not known, so it cannot be transferred as a whole",
            variable.name
        ));
    }
    Ok(match cx.holds_truth(place.var) {
        true => Item::Wrapped("Logical::bits", vec![Item::Place(place)]),
        false => sized(variable.ty, Item::Place(place)),
    })
}

fn sized(ty: Type, item: Item) -> Item {
    let wrapper = match ty {
        Type::Logical(1) => "Logical::one_byte",
        Type::Logical(2) => "Logical::two_bytes",
        Type::Logical(8) => "Logical::eight_bytes",
        _ => return item,
    };
    Item::Wrapped(wrapper, vec![item])
}

pub(super) fn is_assumed_size(cx: &Context, place: &Place) -> bool {
    let last = cx.routine.variable(place.var).dimensions.last();
    cx.is_whole_array(place) && last.is_some_and(|last| last.upper.is_none())
}

/// Storage that holds text of a length that only its contents or a count tell.
///
/// It runs on from an element to the end of the array, and past the bounds of a dummy array.
pub(in crate::semantics) fn buffer(cx: &mut Context, place: Place, ty: Type) -> Item {
    cx.widen_logical(&Expr::variable(place.var, ty));
    let variable = cx.routine.variable(place.var);
    let is_exact = place.is_whole() && !matches!(variable.home, Home::Dummy(_));
    if !variable.is_array() || place.substring.is_some() || is_exact {
        Item::Place(place)
    } else {
        Item::Tail(place)
    }
}

/// Text that is a character value, or that lies in storage of any type.
pub(super) fn stored_text(cx: &mut Context, expr: &ast::Expr) -> Lowered<Item> {
    match cx.as_place(expr)? {
        Some((place, ty)) if ty.is_character() && !cx.is_whole_array(&place) => {
            Ok(Item::Value(Expr::new(ExprKind::Place(place), ty)))
        }
        Some((place, ty)) => Ok(buffer(cx, place, ty)),
        None => match cx.expr(expr)? {
            text if text.ty.is_character() => Ok(Item::Value(text)),
            _ => Err(Diagnostic::error(
                expr.span,
                "expected CHARACTER, or a variable that holds text",
            )),
        },
    }
}

/// The variables that a list names as items.
pub(super) fn variables(items: &[Item], found: &mut Vec<VarId>) {
    for item in items {
        match item {
            Item::Place(place) | Item::Tail(place) => found.push(place.var),
            Item::Loop(implied) => variables(&implied.items, found),
            Item::Wrapped(_, items) => variables(items, found),
            Item::Value(_) => {}
        }
    }
}
