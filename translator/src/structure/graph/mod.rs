//! The flow graph while it is being simplified and made reducible.

mod assigned;
mod do_loops;
mod implied_do;
mod irreducible;
mod liveness;
mod loops;
mod simplify;

pub(super) use liveness::Liveness;
pub(super) use loops::Loops;

use std::collections::{HashMap, HashSet};
use std::ops::{Index, IndexMut};

use super::variables::Variables;
use crate::diagnostic::Span;
use crate::ir::{self, BlockId, Exit, Expr, LoopId, Place, Statement, StatementKind, Visitor};

#[derive(Clone, Debug)]
pub(super) struct Block {
    pub label: Option<u32>,
    pub statements: Vec<Statement>,
    pub exit: Exit,
    pub exit_span: Span,
    /// Its rank in the source. Copies share that of their original.
    pub position: u32,
    /// Whether its exit is an IF whose first arm the author wrote in line, not as a jump.
    pub encloses: bool,
    /// Whether it is the test of a DO loop that has been spelt out. It has the terminal's label.
    pub tests_do: bool,
}

/// Blocks that cannot be reached stay in the list, empty and with no successors.
pub(super) struct Graph {
    pub blocks: Vec<Block>,
    /// Nothing jumps to it.
    pub entry: BlockId,
    /// For each DO loop, the position of its terminal statement.
    pub loop_ends: Vec<u32>,
    pub dispatch_loops: usize,
    /// How many more statements may be copied to avoid a state variable.
    copy_budget: usize,
}

/// For each block, the blocks that go to it, without repeats.
pub(super) type Predecessors = Vec<Vec<BlockId>>;

impl Graph {
    pub fn new(source: Vec<ir::Block>, variables: &Variables) -> Self {
        let in_line = |id: BlockId| {
            let block = &source[id.index()];
            block.label.is_none()
                && (block.statements.iter().any(is_code) || block.exit.successors().len() > 1)
        };
        let encloses: Vec<bool> = (source.iter())
            .map(|block| matches!(block.exit, Exit::Branch { then, .. } if in_line(then)))
            .collect();
        let mut loop_ends = vec![0; variables.routine.loops.len()];
        for (position, block) in (0..).zip(&source) {
            for next in block.exit.successors() {
                if let Exit::Loop { id, .. } = source[next.index()].exit {
                    loop_ends[id.0 as usize] = position;
                }
            }
        }

        let result = (variables.routine.result).filter(|result| variables.is_local(*result));
        let blocks = (0..).zip(source).zip(encloses);
        let blocks = blocks.map(|((position, block), encloses)| Block {
            label: block.label,
            statements: block.statements,
            exit: match (block.exit, result) {
                (Exit::Return(None), Some(result)) => Exit::Return(Some(variables.read(result))),
                (exit, _) => exit,
            },
            exit_span: block.exit_span,
            position,
            encloses,
            tests_do: false,
        });
        let mut graph = Self {
            blocks: blocks.collect(),
            entry: BlockId(0),
            loop_ends,
            dispatch_loops: 0,
            copy_budget: 0,
        };
        graph.entry = graph.add_beside(BlockId(0), Vec::new(), Exit::Goto(BlockId(0)));
        graph.copy_budget = irreducible::copy_budget(graph.blocks.len());
        graph
    }

    /// Does all that needs no knowledge of how loops nest.
    pub fn prepare(&mut self, variables: &mut Variables) {
        simplify::clean(self);
        assigned::inline_subroutines(self, variables);
        let liveness = Liveness::of_do_variables(self, variables);
        implied_do::confine_variables(self, &liveness, variables);
        do_loops::lower(self, Some(&liveness), variables);
        simplify::split_arithmetic_ifs(self);
        simplify::fuse_conditions(self);
    }

    /// Gives every cycle a single entry, and finds the loops that result.
    pub fn reduce(&mut self, variables: &mut Variables) -> Loops {
        loop {
            match Loops::find(self) {
                Ok(loops) => return loops,
                Err(regions) => irreducible::untangle(self, &regions, variables),
            }
            simplify::prune(self);
            // A dispatch may have given a DO loop a second way in.
            do_loops::lower(self, None, variables);
        }
    }

    /// Sends every jump to these blocks through one `match` on a state variable.
    pub fn dispatch(&mut self, targets: &[BlockId], variables: &mut Variables) {
        let predecessors = self.predecessors();
        irreducible::dispatch(self, &predecessors, targets, |_, _| true, variables);
        do_loops::lower(self, None, variables);
    }

    /// The IF statements whose first arm the author wrote in line.
    pub fn block_ifs(&self) -> HashSet<Span> {
        let enclosing = self.blocks.iter().filter(|block| block.encloses);
        enclosing.map(|block| block.exit_span).collect()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = BlockId> + use<> {
        (0..self.blocks.len() as u32).map(BlockId)
    }

    pub fn predecessors(&self) -> Predecessors {
        let mut predecessors = vec![Vec::new(); self.blocks.len()];
        for id in self.ids() {
            for next in self[id].exit.successors() {
                let list = &mut predecessors[next.index()];
                if list.last() != Some(&id) {
                    list.push(id);
                }
            }
        }
        predecessors
    }

    /// Adds a block with the place in the source of another.
    fn add_beside(&mut self, other: BlockId, statements: Vec<Statement>, exit: Exit) -> BlockId {
        self.blocks.push(Block {
            label: None,
            statements,
            exit,
            exit_span: self[other].exit_span,
            position: self[other].position,
            encloses: false,
            tests_do: false,
        });
        BlockId(self.blocks.len() as u32 - 1)
    }

    /// Copies blocks without their comments, and tells where each went. Edges among them are
    /// copied too, and all others lead where they did.
    fn copy(&mut self, originals: &[BlockId]) -> impl Fn(BlockId) -> BlockId + use<> {
        let first = self.blocks.len() as u32;
        let copies: HashMap<BlockId, u32> = originals.iter().copied().zip(first..).collect();
        let copy_of = move |id| copies.get(&id).map_or(id, |copy| BlockId(*copy));
        for &original in originals {
            let mut block = self[original].clone();
            block.statements.retain(is_code);
            block.redirect(&copy_of);
            self.blocks.push(block);
        }
        copy_of
    }
}

impl Index<BlockId> for Graph {
    type Output = Block;

    fn index(&self, id: BlockId) -> &Block {
        &self.blocks[id.index()]
    }
}

impl IndexMut<BlockId> for Graph {
    fn index_mut(&mut self, id: BlockId) -> &mut Block {
        &mut self.blocks[id.index()]
    }
}

impl Block {
    pub fn has_code(&self) -> bool {
        self.statements.iter().any(is_code)
    }

    /// The number of statements that it will become.
    pub fn weight(&self) -> usize {
        let statements = self.statements.iter().filter(|each| is_code(each)).count();
        match &self.exit {
            Exit::Goto(_) | Exit::Loop { .. } => statements,
            _ => statements + 1,
        }
    }

    /// The DO loop whose range it evaluates.
    pub fn starts_loop(&self) -> Option<LoopId> {
        match self.statements.iter().rfind(|each| is_code(each))?.kind {
            StatementKind::StartLoop(id) => Some(id),
            _ => None,
        }
    }

    pub fn walk<'a>(&'a self, variables: &'a Variables, visitor: &mut impl Visitor<'a>) {
        for statement in &self.statements {
            variables.routine.walk_statement(&statement.kind, visitor);
        }
        variables.routine.walk_exit(&self.exit, visitor);
    }

    /// Replaces each successor.
    fn redirect(&mut self, mut replace: impl FnMut(BlockId) -> BlockId) {
        let mut change = |target: &mut BlockId| *target = replace(*target);
        match &mut self.exit {
            Exit::Goto(next) => change(next),
            Exit::Branch {
                then: first,
                otherwise: second,
                ..
            }
            | Exit::Loop {
                body: first,
                done: second,
                ..
            } => [first, second].into_iter().for_each(change),
            Exit::Sign {
                negative,
                zero,
                positive,
                ..
            } => [negative, zero, positive].into_iter().for_each(change),
            Exit::Switch { cases, default, .. } => {
                let cases = cases.iter_mut().map(|case| &mut case.1);
                cases.chain([default]).for_each(change);
            }
            Exit::Return(_) | Exit::Halt(_) => {}
        }
    }

    /// Leaves it as a block that cannot be reached, and gives what it held.
    pub fn take(&mut self) -> (Vec<Statement>, Exit) {
        let exit = std::mem::replace(&mut self.exit, Exit::Return(None));
        (std::mem::take(&mut self.statements), exit)
    }
}

fn is_code(statement: &Statement) -> bool {
    !matches!(statement.kind, StatementKind::Comment(_))
}

fn assignment(place: Place, value: Expr, span: Span) -> Statement {
    let kind = StatementKind::Assign(place, value);
    Statement { kind, span }
}

fn branch(condition: Expr, then: BlockId, otherwise: BlockId) -> Exit {
    Exit::Branch {
        condition,
        then,
        otherwise,
    }
}
