//! Which DO variables still have a reader, on entry to each block.

use fixedbitset::FixedBitSet;

use super::{Block, Graph};
use crate::ir::{Access, BlockId, Exit, Item, Operand, RuntimeCall, StatementKind, VarId, Visitor};
use crate::structure::effects::Accesses;
use crate::structure::variables::Variables;

pub(in crate::structure) struct Liveness {
    /// The bit of each variable that is followed.
    bits: Vec<Option<usize>>,
    width: usize,
    live_in: Vec<FixedBitSet>,
}

/// What a stretch of code does to the variables that are followed.
struct Summary {
    /// Read before they are written.
    read: FixedBitSet,
    written: FixedBitSet,
}

impl Liveness {
    /// Follows the local variables of DO loops and of implied DO loops.
    pub fn of_do_variables(graph: &Graph, variables: &Variables) -> Self {
        let loops = variables.routine.loops.iter();
        let mut followed = ImpliedVariables(loops.map(|each| each.variable.var).collect());
        for block in &graph.blocks {
            block.walk(variables, &mut followed);
        }
        Self::of(graph, followed.0, variables)
    }

    pub fn of(graph: &Graph, followed: Vec<VarId>, variables: &Variables) -> Self {
        let mut liveness = Self {
            bits: vec![None; variables.count()],
            width: 0,
            live_in: Vec::new(),
        };
        for var in followed {
            if variables.is_local(var) && liveness.bits[var.index()].is_none() {
                liveness.bits[var.index()] = Some(liveness.width);
                liveness.width += 1;
            }
        }
        if liveness.width > 0 {
            liveness.solve(graph, variables);
        }
        liveness
    }

    /// A variable that is not followed counts as live.
    pub fn is_live(&self, var: VarId, block: BlockId) -> bool {
        self.bit(var)
            .is_none_or(|bit| self.live_in[block.index()].contains(bit))
    }

    pub(super) fn bit(&self, var: VarId) -> Option<usize> {
        self.bits.get(var.index()).copied().flatten()
    }

    /// What is live once each statement of a block has run, and then once its exit has.
    pub(super) fn after_each(&self, block: &Block, variables: &Variables) -> Vec<FixedBitSet> {
        let mut live = FixedBitSet::with_capacity(self.width);
        for next in block.exit.successors() {
            if let Some(live_in) = self.live_in.get(next.index()) {
                live.union_with(live_in);
            }
        }
        let mut sets = Vec::new();
        for step in (0..=block.statements.len()).rev() {
            sets.push(live.clone());
            let summary = self.summarise(block, step..step + 1, variables);
            live.difference_with(&summary.written);
            live.union_with(&summary.read);
        }
        sets.reverse();
        sets
    }

    /// The step after the last statement is the exit.
    fn summarise(
        &self,
        block: &Block,
        steps: std::ops::Range<usize>,
        variables: &Variables,
    ) -> Summary {
        let mut read = FixedBitSet::with_capacity(self.width);
        let mut written = read.clone();
        for step in steps {
            let mut meet = |var, access: Access| match self.bit(var) {
                Some(bit) if access.reads() && !written.contains(bit) => read.insert(bit),
                Some(bit) if access.must_write() => written.insert(bit),
                _ => {}
            };
            // The start of a loop sets its variable, and each step goes on from what it finds.
            let routine = &variables.routine;
            let counted = |id| variables.do_loop(id).variable.var;
            match (block.statements.get(step), &block.exit) {
                (Some(statement), _) => {
                    routine.walk_statement(&statement.kind, &mut Accesses::new(&mut meet));
                    if let StatementKind::StartLoop(id) = statement.kind {
                        meet(counted(id), Access::Write);
                    }
                }
                (None, Exit::Loop { id, .. }) => meet(counted(*id), Access::Read),
                (None, exit) => routine.walk_exit(exit, &mut Accesses::new(meet)),
            }
        }
        Summary { read, written }
    }

    fn solve(&mut self, graph: &Graph, variables: &Variables) {
        let mut written = Vec::new();
        for block in &graph.blocks {
            let summary = self.summarise(block, 0..block.statements.len() + 1, variables);
            self.live_in.push(summary.read);
            written.push(summary.written);
        }
        let predecessors = graph.predecessors();
        let mut pending: std::collections::BTreeSet<BlockId> = graph.ids().collect();
        let mut passed = FixedBitSet::new();
        while let Some(id) = pending.pop_last() {
            for &before in &predecessors[id.index()] {
                passed.clone_from(&self.live_in[id.index()]);
                passed.difference_with(&written[before.index()]);
                if !passed.is_subset(&self.live_in[before.index()]) {
                    self.live_in[before.index()].union_with(&passed);
                    pending.insert(before);
                }
            }
        }
    }
}

/// Collects the variables of implied DO loops.
pub(super) struct ImpliedVariables(pub Vec<VarId>);

impl ImpliedVariables {
    fn operand(&mut self, operand: &Operand) {
        match operand {
            Operand::Outputs(items) | Operand::Inputs(items) => self.items(items),
            Operand::Slice(parts) | Operand::Tuple(parts) => {
                parts.iter().for_each(|part| self.operand(part));
            }
            Operand::Nested(call) => self.runtime(call),
            _ => {}
        }
    }

    fn items(&mut self, items: &[Item]) {
        for item in items {
            match item {
                Item::Wrapped(_, items) => self.items(items),
                Item::Loop(implied) => {
                    self.0.push(implied.variable.var);
                    self.items(&implied.items);
                }
                _ => {}
            }
        }
    }
}

impl Visitor<'_> for ImpliedVariables {
    fn runtime(&mut self, call: &RuntimeCall) {
        call.all_operands().for_each(|each| self.operand(each));
    }
}
