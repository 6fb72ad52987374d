//! Drops the stores to locals that no output, call or test depends on.

use fixedbitset::FixedBitSet;

use super::flow::{Flow, PointId, own_points};
use crate::ir::VarId;
use crate::structure::variables::Variables;
use crate::structure::{Node, NodeKind};

/// Tells if there were any.
pub(in crate::structure) fn drop_dead_stores(
    body: &mut Vec<Node>,
    flow: &Flow,
    variables: &Variables,
) -> bool {
    let mut sweeper = Sweeper {
        seen: seen_stores(flow, variables.count()),
        flow,
        next: 1,
        changed: false,
    };
    sweeper.sequence(body);
    sweeper.changed
}

/// Works back from each read that matters, so that a counter that only feeds itself is dead too.
fn seen_stores(flow: &Flow, variables: usize) -> FixedBitSet {
    let points = &flow.points;
    let reads = |id: PointId| {
        let mentions = points[id].mentions.iter();
        mentions.filter_map(move |mention| mention.reads.then_some((mention.var, id)))
    };
    let needed = (0..points.len()).filter(|id| !points[*id].is_plain_store);
    let mut pending: Vec<(VarId, PointId)> = needed.flat_map(reads).collect();
    let mut live_before = vec![FixedBitSet::new(); variables];
    let mut seen = FixedBitSet::with_capacity(points.len());
    while let Some((var, id)) = pending.pop() {
        let live = &mut live_before[var.index()];
        live.grow(id + 1);
        if live.put(id) {
            continue;
        }
        for &before in &points[id].predecessors {
            match points[before].mention(var) {
                Some(mention) if mention.assigns => {
                    if !seen.put(before) {
                        pending.extend(reads(before));
                    }
                }
                Some(mention) if mention.kills => {}
                _ => pending.push((var, before)),
            }
        }
    }
    seen
}

struct Sweeper<'a> {
    flow: &'a Flow,
    seen: FixedBitSet,
    next: PointId,
    changed: bool,
}

impl Sweeper<'_> {
    fn sequence(&mut self, nodes: &mut Vec<Node>) {
        nodes.retain_mut(|node| {
            let id = self.next;
            self.next += own_points(node);
            node.bodies_mut()
                .into_iter()
                .for_each(|body| self.sequence(body));
            let NodeKind::Assign(place, value) = &node.kind else {
                return true;
            };
            let point = &self.flow.points[id];
            let is_idle = value.as_variable() == Some(place.var);
            if point.mention(place.var).is_none() || self.seen[id] && !is_idle {
                return true;
            }
            self.changed = true;
            node.kind = NodeKind::Eval(value.clone());
            !point.is_plain_store
        });
    }
}
