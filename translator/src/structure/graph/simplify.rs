//! Local simplifications of the flow graph: fewer blocks, fewer edges and fused conditions.

use std::mem::{replace, take};

use super::{Graph, branch, is_code};
use crate::ir::{BinaryOp, BlockId, Exit, Relation, Statement, StatementKind, SwitchKind};
use crate::structure::condition::{self, MAX_TERMS, join, negate, sign_test, terms};
use crate::structure::effects::{has_effect, size};

/// The largest value of an arithmetic IF that is written out twice.
const MAX_REPEATED_SIZE: usize = 7;
const MAX_ROUNDS: usize = 4;

/// Removes empty blocks, choices that choose nothing, and what cannot be reached.
pub(super) fn clean(graph: &mut Graph) {
    prune(graph);
    let mut narrowed = true;
    // Narrowing comes last, so that no choice is left with two arms for one block.
    for _ in 0..MAX_ROUNDS {
        if take(&mut narrowed) {
            skip_empty_blocks(graph);
            graph
                .ids()
                .for_each(|id| narrowed |= narrow_exit(graph, id));
        }
    }
    prune(graph);
}

/// Empties the blocks that cannot be reached. Their comments go to the next block that can.
pub(super) fn prune(graph: &mut Graph) {
    let mut reached = vec![false; graph.blocks.len()];
    let mut pending = vec![graph.entry];
    while let Some(id) = pending.pop() {
        if !replace(&mut reached[id.index()], true) {
            pending.extend(graph[id].exit.successors());
        }
    }
    let mut order: Vec<BlockId> = graph.ids().filter(|id| *id != graph.entry).collect();
    order.sort_by_key(|id| (graph[*id].position, reached[id.index()]));
    let mut comments = Vec::new();
    let mut last = graph.entry;
    for id in order {
        if reached[id.index()] {
            graph[id].statements.splice(0..0, comments.drain(..));
            last = id;
        } else {
            let statements = graph[id].take().0.into_iter();
            comments.extend(statements.filter(|statement| !is_code(statement)));
        }
    }
    graph[last].statements.append(&mut comments);
}

/// Makes each jump to a block that only jumps on go straight to where it leads.
fn skip_empty_blocks(graph: &mut Graph) {
    let mut leads_to: Vec<BlockId> = graph.ids().collect();
    let resolve = |leads_to: &mut [BlockId], mut id: BlockId| {
        while leads_to[id.index()] != id {
            leads_to[id.index()] = leads_to[leads_to[id.index()].index()];
            id = leads_to[id.index()];
        }
        id
    };
    for id in graph.ids() {
        let Exit::Goto(next) = graph[id].exit else {
            continue;
        };
        let is_head = matches!(graph[next].exit, Exit::Loop { .. });
        let runs_on = graph[next].position == graph[id].position + 1 && !is_head;
        let passable = graph[id].statements.is_empty() || runs_on && !graph[id].has_code();
        // Skipping the last block of a cycle of empty blocks would leave nothing to loop on.
        if id == graph.entry || !passable || resolve(&mut leads_to, next) == id {
            continue;
        }
        leads_to[id.index()] = next;
        if runs_on {
            let comments = take(&mut graph[id].statements);
            graph[next].statements.splice(0..0, comments);
            graph[next].label = graph[next].label.or(graph[id].label);
        }
    }
    for id in graph.ids() {
        // A block that was skipped may have been given comments since.
        if leads_to[id.index()] != id && !graph[id].statements.is_empty() {
            leads_to[id.index()] = id;
        }
    }
    for id in graph.ids() {
        graph[id].redirect(|target| resolve(&mut leads_to, target));
    }
}

/// Gives a block the simplest exit that has its successors. Tells if it became a plain jump.
fn narrow_exit(graph: &mut Graph, id: BlockId) -> bool {
    let block = &mut graph[id];
    let successors = block.exit.successors();
    let single = successors.iter().all(|next| *next == successors[0]);
    block.exit = match replace(&mut block.exit, Exit::Return(None)) {
        Exit::Branch {
            condition: value, ..
        }
        | Exit::Sign { value, .. }
        | Exit::Switch {
            selector: value, ..
        } if single => {
            if has_effect(&value) {
                block.statements.push(Statement {
                    kind: StatementKind::Eval(value),
                    span: block.exit_span,
                });
            }
            Exit::Goto(successors[0])
        }
        Exit::Branch {
            condition,
            then,
            otherwise,
        } => match condition::literal(&condition) {
            Some(holds) => Exit::Goto(if holds { then } else { otherwise }),
            None => branch(condition::simplify(condition), then, otherwise),
        },
        Exit::Sign {
            value,
            negative,
            zero,
            positive,
        } if negative == zero || zero == positive || negative == positive => {
            if negative == zero {
                branch(sign_test(Relation::LessOrEqual, value), zero, positive)
            } else if zero == positive {
                branch(sign_test(Relation::Less, value), negative, positive)
            } else {
                branch(sign_test(Relation::Equal, value), zero, positive)
            }
        }
        Exit::Switch {
            selector,
            kind,
            mut cases,
            default,
        } => {
            cases.sort_by_key(|case| case.0);
            cases.dedup_by_key(|case| case.0);
            cases.retain(|case| case.1 != default);
            match cases[..] {
                [(value, then)] if kind == SwitchKind::Computed => {
                    let value = crate::structure::variables::integer(value, selector.ty);
                    let test = crate::ir::Expr::compare(Relation::Equal, selector, value);
                    branch(test, then, default)
                }
                _ => Exit::Switch {
                    selector,
                    kind,
                    cases,
                    default,
                },
            }
        }
        exit => exit,
    };
    successors.len() > 1 && matches!(block.exit, Exit::Goto(_))
}

/// Turns a three-way IF into two tests when one of its nearer targets is also reached from
/// elsewhere. The arms of a `match` cannot run into each other, but nested `if`s can.
pub(super) fn split_arithmetic_ifs(graph: &mut Graph) {
    let predecessors = graph.predecessors();
    for id in graph.ids() {
        let Exit::Sign {
            ref value,
            negative,
            zero,
            positive,
        } = graph[id].exit
        else {
            continue;
        };
        let mut targets = [negative, zero, positive];
        targets.sort_by_key(|target| {
            let position = graph[*target].position;
            (position <= graph[id].position, position)
        });
        let shared = |target: &BlockId| predecessors[target.index()].len() > 1;
        if !targets[..2].iter().any(shared) || has_effect(value) || size(value) > MAX_REPEATED_SIZE
        {
            continue;
        }
        let value = value.clone();
        let test = |relation| sign_test(relation, value.clone());
        let inner = match targets[2] {
            far if far == positive => branch(test(Relation::Less), negative, zero),
            far if far == negative => branch(test(Relation::Equal), zero, positive),
            _ => branch(test(Relation::Less), negative, positive),
        };
        let inner = graph.add_beside(id, Vec::new(), inner);
        graph[id].exit = match targets[2] {
            far if far == positive => branch(test(Relation::LessOrEqual), inner, positive),
            far if far == negative => branch(test(Relation::Less), negative, inner),
            _ => branch(test(Relation::Equal), zero, inner),
        };
    }
}

/// Joins successive tests that share a target with `&&` or `||`.
pub(super) fn fuse_conditions(graph: &mut Graph) {
    let mut entries: Vec<usize> = graph.predecessors().iter().map(Vec::len).collect();
    let mut changed = true;
    while take(&mut changed) {
        for id in graph.ids() {
            while let Some(shared) = fuse(graph, id, &entries) {
                entries[shared.index()] -= 1;
                changed = true;
            }
        }
    }
}

/// Fuses the test that ends a block with one that only it leads to. Gives the shared target.
fn fuse(graph: &mut Graph, id: BlockId, entries: &[usize]) -> Option<BlockId> {
    let test = |id: BlockId| match &graph[id].exit {
        Exit::Branch {
            condition,
            then,
            otherwise,
        } if then != otherwise => Some((condition, *then, *otherwise)),
        _ => None,
    };
    let (first, then, otherwise) = test(id)?;
    let candidates = [(then, otherwise), (otherwise, then)];
    let (next, shared, (second, next_then, next_otherwise)) =
        candidates.into_iter().find_map(|(next, shared)| {
            let second = test(next)?;
            let fusable = next != id
                && entries[next.index()] == 1
                && !graph[next].has_code()
                && (second.1 == shared || second.2 == shared)
                && terms(first) + terms(second.0) <= MAX_TERMS;
            fusable.then_some((next, shared, second))
        })?;

    // The second test keeps its sense and its targets, and the first is made to suit it.
    let (op, agrees) = match next_then == shared {
        true => (BinaryOp::Or, then == shared),
        false => (BinaryOp::And, then == next),
    };
    let first = if agrees {
        first.clone()
    } else {
        negate(first.clone())
    };
    let fused = condition::simplify(join(op, first, second.clone()));
    let comments = graph[next].take().0;
    graph[id].statements.extend(comments);
    graph[id].exit = branch(fused, next_then, next_otherwise);
    graph[id].encloses = graph[next].encloses;
    Some(shared)
}
