//! Keeps one copy of the comments on the declarations in an include file.
//!
//! A file of COMMON blocks and constants may be included by every routine of a program, and its
//! comments would otherwise outweigh the code.

use std::collections::HashSet;

use super::ast::{Comment, StatementKind as Kind, Unit};
use crate::source::SourceMap;

/// Leaves each such comment only in the first unit that includes it.
pub fn drop_repeated_comments<'u>(units: impl Iterator<Item = &'u mut Unit>, map: &SourceMap) {
    let mut seen = HashSet::new();
    for unit in units {
        let own = unit.file;
        let mut is_new = |comment: &Comment| {
            let span = comment.span;
            span.file == own || seen.insert((map.file(span.file).path.clone(), span.start))
        };
        for statement in &mut unit.statements {
            if is_declaration(&statement.kind) {
                statement.comments.retain(&mut is_new);
            }
        }
    }
}

fn is_declaration(kind: &Kind) -> bool {
    matches!(
        kind,
        Kind::Declaration(_)
            | Kind::Dimension(_)
            | Kind::Common(_)
            | Kind::Equivalence(_)
            | Kind::Implicit(_)
            | Kind::ImplicitNone
            | Kind::Parameter { .. }
            | Kind::External(_)
            | Kind::Intrinsic(_)
            | Kind::Save(_)
    )
}
