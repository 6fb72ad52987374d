//! What the later stages may assume of every lowered routine.

use std::collections::HashSet;

use crate::ir::{
    Access, Exit, Expr, ExprKind, Home, Place, Routine, StatementKind, Type, Value, Visitor,
};
use crate::syntax::ast;
use crate::target::Target;

pub fn check(unit: &ast::Unit, routines: &[Routine], target: Target) {
    let mut kept = Vec::new();
    for routine in routines {
        check_routine(routine, Type::Integer(target.default_integer()));
        kept.extend(&routine.description);
        kept.extend(routine.variables.iter().flat_map(|it| &it.comments));
        kept.extend(routine.constants.iter().flat_map(|it| &it.comments));
        for statement in routine.blocks.iter().flat_map(|block| &block.statements) {
            if let StatementKind::Comment(text) = &statement.kind {
                kept.push(text);
            }
        }
    }
    if let Some(first) = routines.first() {
        let comments = unit.statements.iter().flat_map(|it| &it.comments);
        let comments = comments.chain(&unit.trailing_comments);
        let mut written: Vec<_> = comments.map(|comment| &comment.text).collect();
        written.sort();
        kept.sort();
        assert!(written == kept, "{} loses or repeats a comment", first.unit);
    }
}

fn check_routine(routine: &Routine, index: Type) {
    let name = &routine.name;
    let mut names = HashSet::new();
    for (var, variable) in routine.var_ids().zip(&routine.variables) {
        let own = &variable.name;
        assert!(names.insert(own), "{name} has two of {own}");
        let is_dummy = matches!(variable.home, Home::Dummy(_));
        assert_eq!(is_dummy, routine.dummies.contains(&var), "{name}: {own}");
    }
    let mut types = Types { routine, index };
    for block in &routine.blocks {
        routine.walk_block(block, &mut types);
        for statement in &block.statements {
            if let StatementKind::Assign(place, value) = &statement.kind {
                assert!(
                    is_alike(routine.variable(place.var).ty, value.ty),
                    "{name}: {value:?}"
                );
            }
        }
        for next in block.exit.successors() {
            assert!(next.index() < routine.blocks.len(), "{name}");
        }
        match &block.exit {
            Exit::Loop { .. } => assert!(block.statements.is_empty(), "{name}"),
            Exit::Branch { condition, .. } => assert!(condition.ty.is_logical(), "{name}"),
            _ => {}
        }
    }
}

fn is_alike(left: Type, right: Type) -> bool {
    left == right
        || left.is_character() && right.is_character()
        || left.is_logical() && right.is_logical()
}

struct Types<'r> {
    routine: &'r Routine,
    index: Type,
}

impl Visitor<'_> for Types<'_> {
    fn place(&mut self, place: &Place, _: Access) {
        let rank = self.routine.variable(place.var).dimensions.len();
        let is_right = [0, rank].contains(&place.subscripts.len())
            && place.indices().all(|index| index.ty == self.index);
        assert!(is_right, "{}: {place:?}", self.routine.name);
    }

    fn expr(&mut self, expr: &Expr) {
        let is_right = match &expr.kind {
            ExprKind::Binary(_, left, right) => left.ty == right.ty && left.ty == expr.ty,
            ExprKind::Compare(_, left, right) => is_alike(left.ty, right.ty),
            ExprKind::Place(place) => {
                let variable = self.routine.variable(place.var);
                is_alike(variable.ty, expr.ty)
                    && variable.dimensions.len() == place.subscripts.len()
            }
            ExprKind::Value(Value::Hollerith(text)) => Some(text.len() as u64) <= expr.ty.size(),
            _ => true,
        };
        assert!(is_right, "{}: {expr:?}", self.routine.name);
    }
}
