//! Removes jumps, or spells them more simply, by knowing where each one leads.
//!
//! A sequence is read backwards. Points with nothing but comments and jumps between them have the
//! same `Destination`. A jump to where control would go anyway is dropped; a guard that jumps to
//! the end of its sequence takes the rest of the sequence as its `else`; and any other jump
//! becomes the plainest one that has its destination.

use std::collections::HashMap;
use std::mem::take;

use super::BlockIfs;
use super::guards::is_main_path;
use crate::ir::{VarId, places};
use crate::structure::effects::{is_constant, size};
use crate::structure::sequence::{code, falls_through, has_code, only, weight};
use crate::structure::{Label, Node, NodeKind};

/// The most guards of one sequence that become nested `if`s, when the alternative is a label and
/// when it is a plain `return`, `break` or `continue`.
const MAX_NESTS: usize = 6;
const MAX_NESTS_WITHOUT_LABEL: usize = 2;
/// The longest `else if` chain.
const MAX_CHAIN: usize = 100;
/// The most statements before the end of a tail that is copied, and the most in all its copies.
const MAX_TAIL: usize = 2;
const MAX_TAIL_GROWTH: usize = 8;
const MAX_TAIL_STATEMENT_SIZE: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Destination(usize);

/// The end of the routine.
const END: Destination = Destination(0);

/// A loop or a block round the point being read.
struct Scope {
    label: Label,
    after: Destination,
    /// Where `continue` leads, for a loop.
    again: Option<Destination>,
    /// The variable of a `for`.
    index: Option<VarId>,
    is_broken: bool,
}

struct Jumps<'a> {
    block_ifs: &'a BlockIfs,
    scopes: Vec<Scope>,
    /// For each destination, the code from there to the end of the routine if that is tiny.
    tails: Vec<Option<Vec<Node>>>,
    /// How many jumps name each label, if tails are being copied.
    uses: Option<HashMap<Label, usize>>,
    changed: bool,
}

/// Tells if it changed anything.
pub(super) fn simplify(body: &mut Vec<Node>, block_ifs: &BlockIfs, copy_tails: bool) -> bool {
    let mut jumps = Jumps {
        block_ifs,
        scopes: Vec::new(),
        tails: vec![Some(Vec::new())],
        uses: copy_tails.then(|| count_uses(body)),
        changed: false,
    };
    jumps.sequence(body, END);
    jumps.changed
}

pub(super) fn is_labelled_jump(node: &Node) -> bool {
    label_named(node).is_some()
}

fn label_named(node: &Node) -> Option<&Label> {
    match &node.kind {
        NodeKind::Break(label) | NodeKind::Continue(label) => label.as_ref(),
        _ => None,
    }
}

/// What a copy of a tail adds. Setting a status and returning counts as one jump.
fn growth(tail: &[Node]) -> usize {
    match tail {
        [status, _] if matches!(&status.kind, NodeKind::Assign(_, value) if is_constant(value)) => {
            0
        }
        _ => tail.len().saturating_sub(1),
    }
}

fn count_uses(body: &[Node]) -> HashMap<Label, usize> {
    let mut uses = HashMap::new();
    for node in body {
        node.any(&mut |node| {
            if let NodeKind::Break(Some(label)) = &node.kind {
                *uses.entry(label.clone()).or_default() += 1;
            }
            false
        });
    }
    uses
}

/// The part of a sequence that has been read.
struct Rest {
    /// Last first.
    nodes: Vec<Node>,
    /// Where its start leads.
    start: Destination,
    /// The jump that it ends in: how many nodes that is, with any comments after it, and where to.
    last_jump: Option<(usize, Destination)>,
    /// Whether it has a guard that was left as one.
    has_guard: bool,
}

/// The guards of a sequence that lead to one destination.
#[derive(Clone, Copy)]
struct Guards {
    count: usize,
    /// Those that are followed by something other than a guard, and would make an `if` nest.
    nests: usize,
}

impl Jumps<'_> {
    fn sequence(&mut self, nodes: &mut Vec<Node>, end: Destination) {
        let last = code(nodes).next_back();
        let beyond = last.and_then(|node| self.destination(node));
        let goals = [Some(end), beyond.filter(|beyond| *beyond != end)];
        let guards = goals.map(|goal| Some((goal?, self.count_guards(nodes, goal?))));
        let mut rest = Rest {
            nodes: Vec::with_capacity(nodes.len()),
            start: end,
            last_jump: None,
            has_guard: false,
        };
        while let Some(mut node) = nodes.pop() {
            if node.is_comment() {
                rest.nodes.push(node);
                continue;
            }
            if let Some(destination) = self.destination(&node) {
                self.jump(node, destination, &mut rest);
                continue;
            }
            if node.is_choice() {
                self.choice(&mut node, &mut rest, guards);
            } else if let Some(label) = node.label() {
                let label = label.clone();
                let is_broken = self.scope(&mut node, label, rest.start);
                if let NodeKind::Block { body, .. } = &mut node.kind
                    && !is_broken
                {
                    self.changed = true;
                    rest.nodes.extend(take(body).into_iter().rev());
                    rest.start = self.mark(None);
                    continue;
                }
            }
            let tail = self.tail_from(&node, rest.start);
            rest.start = self.mark(tail);
            rest.nodes.push(node);
        }
        nodes.extend(rest.nodes.into_iter().rev());
    }

    fn mark(&mut self, tail: Option<Vec<Node>>) -> Destination {
        self.tails.push(tail);
        Destination(self.tails.len() - 1)
    }

    /// The code from a node to the end of the routine, if that is tiny.
    fn tail_from(&self, node: &Node, next: Destination) -> Option<Vec<Node>> {
        let tiny = |value| size(value) <= MAX_TAIL_STATEMENT_SIZE;
        match &node.kind {
            NodeKind::Return(Some(value)) if tiny(value) => Some(vec![node.clone()]),
            NodeKind::Halt(call) if call.operands.len() <= 1 => Some(vec![node.clone()]),
            NodeKind::Assign(_, value) | NodeKind::Eval(value) => {
                let after = self.tails[next.0].as_ref()?;
                if after.len() > MAX_TAIL || !tiny(value) {
                    return None;
                }
                let mut tail = vec![node.clone()];
                tail.extend(after.iter().cloned());
                if next == END {
                    tail.push(Node::new(NodeKind::Return(None), node.span));
                }
                Some(tail)
            }
            _ => None,
        }
    }

    /// Where a jump leads. `None` for any other node, and for a jump that stays inside one.
    fn destination(&self, node: &Node) -> Option<Destination> {
        let scope = |label: &Label| self.scopes.iter().rfind(|scope| scope.label == *label);
        match &node.kind {
            NodeKind::Return(None) => Some(END),
            NodeKind::Break(Some(label)) => Some(scope(label)?.after),
            NodeKind::Continue(Some(label)) => scope(label)?.again,
            _ => None,
        }
    }

    /// Reads the body of a loop or block, and tells if a `break` of it remains.
    fn scope(&mut self, node: &mut Node, label: Label, after: Destination) -> bool {
        let again = node.is_loop().then(|| self.mark(None));
        self.scopes.push(Scope {
            label,
            after,
            again,
            index: match node.kind {
                NodeKind::For { var, .. } => var,
                _ => None,
            },
            is_broken: false,
        });
        for body in node.bodies_mut() {
            self.sequence(body, again.unwrap_or(after));
        }
        self.scopes.pop().is_some_and(|scope| scope.is_broken)
    }

    fn innermost_loop(&self) -> Option<usize> {
        self.scopes.iter().rposition(|scope| scope.again.is_some())
    }

    /// Whether a jump there can be written without a label.
    fn is_cheap(&self, destination: Destination) -> bool {
        let innermost = self.innermost_loop().map(|at| &self.scopes[at]);
        innermost.is_some_and(|scope| scope.leads_to(destination))
            || (self.tails[destination.0].as_ref()).is_some_and(|tail| growth(tail) == 0)
    }

    fn jump(&mut self, mut node: Node, destination: Destination, rest: &mut Rest) {
        if destination == rest.start {
            self.changed = true;
            return;
        }
        rest.start = destination;
        let is_last = !has_code(&rest.nodes);
        let innermost = self.innermost_loop();
        let innermost = innermost.filter(|at| self.scopes[*at].leads_to(destination));
        let mut kind = NodeKind::Return(None);
        if node.kind != kind && (destination != END || innermost.is_some()) {
            if innermost.is_none()
                && let Some(tail) = self.copy_of_tail(&node, destination)
            {
                self.changed = true;
                rest.nodes.extend(tail.into_iter().rev());
                return;
            }
            // A loop is there anyway, but a block that nothing names will go.
            let leading = |at: &usize| self.scopes[*at].leads_to(destination);
            let candidates = (0..self.scopes.len()).filter(leading);
            let best = candidates.min_by_key(|at| self.scopes[*at].again.is_none());
            if let Some(scope) = innermost.or(best).map(|at| &mut self.scopes[at]) {
                let label = Some(scope.label.clone());
                kind = if scope.again == Some(destination) {
                    NodeKind::Continue(label)
                } else {
                    scope.is_broken = true;
                    NodeKind::Break(label)
                };
            }
        }
        self.changed |= kind != node.kind;
        node.kind = kind;
        rest.nodes.push(node);
        rest.last_jump = is_last.then_some((rest.nodes.len(), destination));
    }

    fn copy_of_tail(&self, jump: &Node, destination: Destination) -> Option<Vec<Node>> {
        let uses = self.uses.as_ref()?.get(label_named(jump)?)?;
        let tail = self.tails[destination.0].as_ref()?;
        // Inside a `for`, the name of its variable means something else.
        let is_index = |var| self.scopes.iter().any(|scope| scope.index == Some(var));
        let mut captured = false;
        for node in tail {
            node.walk_operands(&mut places(|place, _| captured |= is_index(place.var)));
            captured |= matches!(&node.kind, NodeKind::Assign(place, _) if is_index(place.var));
        }
        // The `break` of an outer loop is plain enough, and needs no block.
        let mut loops = self.scopes.iter().filter(|scope| scope.again.is_some());
        let budget = match loops.any(|scope| scope.leads_to(destination)) {
            true => 0,
            false => MAX_TAIL_GROWTH,
        };
        (growth(tail) * uses <= budget && !captured).then(|| tail.clone())
    }

    /// Reads a choice. If it is a guard, the rest of the sequence may become its open arm.
    fn choice(
        &mut self,
        node: &mut Node,
        rest: &mut Rest,
        guards: [Option<(Destination, Guards)>; 2],
    ) {
        let mut after = rest.start;
        let mut sunk = None;
        for (number, (goal, guards)) in guards.into_iter().flatten().enumerate() {
            // A guard that leads where the last jump does leaves that jump outside.
            let kept = match rest.last_jump {
                _ if number == 0 => 0,
                Some((length, destination)) if destination == goal => length,
                _ => continue,
            };
            if !has_code(&rest.nodes[kept..]) {
                continue;
            }
            let Some(open) = self.open_arm(node, goal) else {
                continue;
            };
            if !self.should_nest(node, &rest.nodes[kept..], rest.has_guard, goal, guards) {
                rest.has_guard = true;
                continue;
            }
            sunk = Some((open, rest.nodes.split_off(kept)));
            rest.last_jump = rest.last_jump.filter(|_| kept > 0);
            after = goal;
            self.changed = true;
            break;
        }
        for (number, arm) in node.bodies_mut().into_iter().enumerate() {
            match sunk.take_if(|sunk| sunk.0 == number) {
                Some((_, nodes)) => {
                    self.sequence(arm, rest.start);
                    arm.extend(nodes.into_iter().rev());
                }
                None => self.sequence(arm, after),
            }
        }
    }

    /// A guard is a choice of which one arm goes on, and another jumps to `goal`. Gives the first.
    fn open_arm(&self, node: &Node, goal: Destination) -> Option<usize> {
        if !node.is_choice() {
            return None;
        }
        let arms = node.bodies();
        let mut open = (0..arms.len()).filter(|at| falls_through(arms[*at]));
        let open = open.next().filter(|_| open.next().is_none())?;
        let cheap = self.is_cheap(goal);
        let leads = |at: usize| at != open && self.leads_to(arms[at], goal, cheap);
        (0..arms.len()).any(leads).then_some(open)
    }

    /// Whether an arm has a jump to `goal` that would be better if `goal` were the arm's own end.
    fn leads_to(&self, arm: &[Node], goal: Destination, cheap: bool) -> bool {
        let is_jump = |node: &Node| is_labelled_jump(node) && self.destination(node) == Some(goal);
        code(arm).rev().enumerate().any(|(from_end, node)| {
            if cheap && from_end > 0 {
                false
            } else if node.is_loop() {
                from_end == 0 && !cheap && node.any(&mut |node| is_jump(node))
            } else {
                let mut bodies = node.bodies().into_iter();
                is_jump(node) || bodies.any(|body| self.leads_to(body, goal, cheap))
            }
        })
    }

    fn count_guards(&self, nodes: &[Node], goal: Destination) -> Guards {
        let mut guards = Guards { count: 0, nests: 0 };
        let mut follows_guard = false;
        for node in code(nodes) {
            let is_guard = self.open_arm(node, goal).is_some();
            guards.count += usize::from(is_guard);
            guards.nests += usize::from(follows_guard && !is_guard);
            follows_guard = is_guard;
        }
        guards
    }

    fn should_nest(
        &self,
        guard: &Node,
        rest: &[Node],
        rest_has_guard: bool,
        goal: Destination,
        guards: Guards,
    ) -> bool {
        if only(rest).is_some_and(Node::is_jump) {
            return true;
        }
        if guards.count > MAX_CHAIN {
            return false;
        }
        if !guard.is_if() {
            return guards.nests <= MAX_NESTS || weight(rest) <= guard.weight();
        }
        if !self.is_cheap(goal) {
            return guards.nests <= MAX_NESTS;
        }
        // Here the choice is between two plain forms, and a long rest is better not indented.
        let (own, rest) = (guard.weight().saturating_sub(2), weight(rest));
        match own {
            _ if rest_has_guard => rest <= own,
            0 => rest <= 3,
            _ if is_main_path(rest, own) && !self.block_ifs.contains(&guard.span) => false,
            _ => guards.nests <= MAX_NESTS_WITHOUT_LABEL || rest <= 2 * own + 4,
        }
    }
}

impl Scope {
    fn leads_to(&self, destination: Destination) -> bool {
        self.after == destination || self.again == Some(destination)
    }
}
