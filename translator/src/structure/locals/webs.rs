//! Splits each local into webs, the mentions that pass values to each other, and plans a `let`
//! for each.
//!
//! The work for a variable is in proportion to the stretch over which it is live.

use petgraph::unionfind::UnionFind;

use super::flow::{Flow, Mention, PointId};
use crate::ir::VarId;

/// A `let`, which goes before the node that starts at `point`.
pub(super) struct Declaration {
    pub point: PointId,
    pub var: VarId,
    pub mutable: bool,
    pub start: Start,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    /// The node is an assignment to it, and becomes the `let`.
    Assigned,
    /// Some path needs a value before any is assigned.
    Zero,
    /// Every path assigns it in time.
    Later,
}

/// Gives the declarations in the order of their points.
pub(super) fn plan(flow: &Flow, variables: usize) -> Vec<Declaration> {
    let mut mentions = vec![Vec::new(); variables];
    for (id, point) in flow.points.iter().enumerate() {
        for mention in &point.mentions {
            mentions[mention.var.index()].push((id, *mention));
        }
    }
    let mut planner = Planner {
        flow,
        visits: vec![(0, 0); flow.points.len()],
        walk: 0,
    };
    let mut declarations = Vec::new();
    for mentions in mentions.iter().filter(|mentions| !mentions.is_empty()) {
        let webs = planner.webs(mentions);
        for (point, members) in planner.scopes(mentions, webs) {
            declarations.push(planner.declaration(point, &members));
        }
    }
    declarations.sort_by_key(|declaration| declaration.point);
    declarations
}

/// Mentions of one variable, in the order of their points.
type Mentions = [(PointId, Mention)];

struct Planner<'a> {
    flow: &'a Flow,
    /// For each point, the last walk that passed it, and the mention that the walk came from.
    visits: Vec<(usize, usize)>,
    walk: usize,
}

impl Planner<'_> {
    /// Joins each read to the writes that reach it. One more element stands for the initial zero.
    fn webs(&mut self, mentions: &Mentions) -> UnionFind<usize> {
        let mut webs = UnionFind::new(mentions.len() + 1);
        let mut pending: Vec<PointId> = Vec::new();
        self.walk += 1;
        for (number, (id, mention)) in mentions.iter().enumerate() {
            if mention.reads || mention.kills {
                self.visits[*id] = (self.walk, number);
            }
        }
        self.visits[0] = (self.walk, mentions.len());
        for (reader, (id, mention)) in mentions.iter().enumerate() {
            if mention.reads {
                pending.extend(&self.flow.points[*id].predecessors);
            }
            while let Some(id) = pending.pop() {
                if self.visits[id].0 == self.walk {
                    webs.union(reader, self.visits[id].1);
                    continue;
                }
                self.visits[id] = (self.walk, reader);
                let point = &self.flow.points[id];
                // What may or may not be written here is in the web, which also goes further back.
                if point.mention(mention.var).is_some() {
                    webs.union(reader, mentions.partition_point(|each| each.0 < id));
                }
                pending.extend(&point.predecessors);
            }
        }
        webs
    }

    /// The latest node before which a `let` is in scope from `first` to `last`.
    fn home(&self, first: PointId, last: PointId, outside_loops: bool) -> PointId {
        let points = &self.flow.points;
        let mut home = points[first].node;
        let mut node = home;
        while let Some(parent) = points[node].parent {
            if points[node].scope_end <= last || outside_loops && points[parent].is_loop {
                home = parent;
            }
            node = parent;
        }
        home
    }

    /// Gives each web its home. One that would hide another that is still needed shares its `let`.
    fn scopes(
        &self,
        mentions: &Mentions,
        mut webs: UnionFind<usize>,
    ) -> Vec<(PointId, Vec<(PointId, Mention)>)> {
        let initial = webs.find_mut(mentions.len());
        let mut extents = vec![None; mentions.len() + 1];
        for (number, (id, _)) in mentions.iter().enumerate() {
            extents[webs.find_mut(number)].get_or_insert((*id, *id)).1 = *id;
        }
        let mut homes: Vec<(PointId, usize)> = (extents.iter().enumerate())
            .filter_map(|(web, extent)| {
                let (first, last) = (*extent)?;
                Some((self.home(first, last, web == initial), web))
            })
            .collect();
        homes.sort();

        let mut waiting = homes.iter().peekable();
        let mut visible: Vec<(PointId, usize)> = Vec::new();
        let mut hidden = vec![false; mentions.len() + 1];
        let leave = |visible: &mut Vec<(PointId, usize)>, id| {
            while (visible.last()).is_some_and(|last| self.flow.points[last.0].scope_end <= id) {
                visible.pop();
            }
        };
        for (number, (id, _)) in mentions.iter().enumerate() {
            while let Some(home) = waiting.next_if(|home| home.0 <= *id) {
                leave(&mut visible, home.0);
                visible.push(*home);
            }
            leave(&mut visible, *id);
            while let Some((_, inner)) = visible.pop_if(|last| !webs.equiv(last.1, number)) {
                hidden[inner] = true;
                webs.union(inner, number);
            }
        }

        let mut members = vec![Vec::new(); mentions.len() + 1];
        for (number, mention) in mentions.iter().enumerate() {
            members[webs.find_mut(number)].push(*mention);
        }
        (homes.into_iter().filter(|home| !hidden[home.1]))
            .map(|(home, web)| (home, std::mem::take(&mut members[webs.find_mut(web)])))
            .collect()
    }

    fn declaration(&mut self, point: PointId, members: &Mentions) -> Declaration {
        let (first, opening) = members[0];
        let var = opening.var;
        let having = |test: fn(&Mention) -> bool| {
            let chosen = members.iter().filter(move |member| test(&member.1));
            chosen.map(|member| member.0)
        };
        let needs_value = |mention: &Mention| mention.reads || mention.lends;
        let start = if first == point && !needs_value(&opening) {
            Start::Assigned
        } else if self.look_back(having(needs_value), point, members).0 {
            Start::Zero
        } else {
            Start::Later
        };
        let mut stores = having(|mention| mention.assigns);
        let mutable = members.iter().any(|member| member.1.lends)
            || match start {
                Start::Assigned => stores.nth(1).is_some(),
                Start::Zero => stores.next().is_some(),
                Start::Later => self.look_back(stores, point, members).1,
            };
        Declaration {
            point,
            var,
            mutable,
            start,
        }
    }

    /// Walks back from some points, and tells if a path reaches the `let` at `home` without an
    /// assignment, and if one meets an assignment.
    fn look_back(
        &mut self,
        from: impl Iterator<Item = PointId>,
        home: PointId,
        members: &Mentions,
    ) -> (bool, bool) {
        let assigns = |id| {
            let found = members.binary_search_by_key(&id, |member| member.0);
            found.is_ok_and(|number| members[number].1.assigns)
        };
        self.walk += 1;
        let (mut unassigned, mut assigned) = (false, false);
        let mut pending: Vec<PointId> = from.collect();
        while let Some(id) = pending.pop() {
            for &before in &self.flow.points[id].predecessors {
                if before < home {
                    unassigned = true;
                } else if assigns(before) {
                    assigned = true;
                } else if self.visits[before].0 != self.walk {
                    self.visits[before].0 = self.walk;
                    pending.push(before);
                }
            }
        }
        (unassigned, assigned)
    }
}
