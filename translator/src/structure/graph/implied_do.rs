//! Finds the implied DO loops whose variable nothing else can see.

use super::liveness::ImpliedVariables;
use super::{Graph, Liveness};
use crate::ir::{Exit, Expr, ImpliedDo, Item, StatementKind, VarId, places};
use crate::structure::effects::mentions;
use crate::structure::rewrite::Rewriter;
use crate::structure::variables::Variables;

pub(super) fn confine_variables(graph: &mut Graph, liveness: &Liveness, variables: &Variables) {
    for block in &mut graph.blocks {
        let mut found = ImpliedVariables(Vec::new());
        block.walk(variables, &mut found);
        if found.0.is_empty() {
            continue;
        }
        let live_after = liveness.after_each(block, variables);
        let statements = block.statements.iter_mut();
        let values = statements.map(|statement| match &mut statement.kind {
            StatementKind::Eval(value) => Some(value),
            StatementKind::Assign(place, value) if place.is_whole() => Some(value),
            _ => None,
        });
        let exit = match &mut block.exit {
            Exit::Branch {
                condition: value, ..
            }
            | Exit::Switch {
                selector: value, ..
            } => Some(value),
            _ => None,
        };
        for (value, live) in values.chain([exit]).zip(live_after) {
            if let Some(value) = value {
                confine(value, |var| liveness.bit(var).is_some_and(|bit| !live[bit]));
            }
        }
    }
}

fn confine(statement: &mut Expr, is_dead: impl Fn(VarId) -> bool) {
    let mut found = ImpliedVariables(Vec::new());
    statement.walk(&mut found);
    found.0.sort();
    found.0.dedup();
    for var in found.0.into_iter().filter(|var| is_dead(*var)) {
        let mut confined = statement.clone();
        Confine(var).expr(&mut confined);
        // Another item of the same list may read what the loop leaves.
        if !mentions(&confined, var) {
            *statement = confined;
        }
    }
}

struct Confine(VarId);

impl Rewriter for Confine {
    fn on_implied_do(&mut self, implied: &mut ImpliedDo) {
        if implied.variable.var == self.0 && implied.ty.is_integer() {
            implied.escapes &= may_write(&implied.items, self.0);
        }
    }
}

/// The direction of the transfer is not known here, so the variable as an item of its own counts
/// only by itself: `(I, A(I), I = 1, N)` is common in output and forbidden in input.
fn may_write(items: &[Item], var: VarId) -> bool {
    let mut written = false;
    for item in items {
        let mut visitor = places(|place, access| written |= place.var == var && access.may_write());
        item.walk(false, &mut visitor);
    }
    written
}
