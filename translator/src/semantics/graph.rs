//! Builds a unit's flow graph in source order, while labels may still lie ahead.

use std::collections::HashMap;

use crate::diagnostic::Span;
use crate::ir::{Block, BlockId, Exit, Statement};

/// A flow graph under construction. Its ids are provisional until `finish`.
#[derive(Default)]
pub(super) struct Graph {
    drafts: Vec<Draft>,
    /// The blocks that have been started, in source order.
    order: Vec<BlockId>,
    current: Option<BlockId>,
    /// Blocks that will never be started, and those that stand for them.
    redirections: HashMap<BlockId, BlockId>,
}

struct Draft {
    block: Block,
    /// Whether its exit only stands for running on into the next block.
    falls_through: bool,
}

impl Graph {
    pub fn new_block(&mut self, label: Option<u32>) -> BlockId {
        self.drafts.push(Draft {
            block: Block {
                label,
                statements: Vec::new(),
                exit: Exit::Return(None),
                exit_span: Span::default(),
            },
            falls_through: false,
        });
        BlockId(self.drafts.len() as u32 - 1)
    }

    /// Whether control can run on to what comes next.
    pub fn is_open(&self) -> bool {
        self.current.is_some()
    }

    /// Makes `block` the current one. An open block runs on into it.
    pub fn start(&mut self, block: BlockId, span: Span) {
        if let Some(open) = self.current {
            self.drafts[open.index()].falls_through = true;
            self.end(Exit::Goto(block), span);
        }
        self.order.push(block);
        self.current = Some(block);
    }

    /// Sends the jumps to a block that will never be started to another.
    pub fn redirect(&mut self, unused: BlockId, instead: BlockId) {
        self.redirections.insert(unused, instead);
    }

    pub fn push(&mut self, statement: Statement) {
        self.open_block(statement.span).statements.push(statement);
    }

    pub fn end(&mut self, exit: Exit, span: Span) {
        let block = self.open_block(span);
        block.exit = exit;
        block.exit_span = span;
        self.current = None;
    }

    /// The current block, or a new one for code that nothing reaches.
    fn open_block(&mut self, span: Span) -> &mut Block {
        let id = self.current.unwrap_or_else(|| {
            let block = self.new_block(None);
            self.start(block, span);
            block
        });
        &mut self.drafts[id.index()].block
    }

    /// Joins the blocks that nothing jumps between, and renumbers the rest and `entries`.
    pub fn finish(mut self, entries: &mut [BlockId]) -> Vec<Block> {
        for draft in &mut self.drafts {
            retarget(&mut draft.block.exit, |target| {
                self.redirections.get(&target).copied().unwrap_or(target)
            });
        }
        let mut references = vec![0usize; self.drafts.len()];
        let exits = self.drafts.iter().map(|draft| &draft.block.exit);
        for target in exits.flat_map(Exit::successors).chain(entries.to_vec()) {
            references[target.index()] += 1;
        }
        let mut drafts: Vec<_> = self.drafts.into_iter().map(Some).collect();
        let mut numbers = vec![BlockId(0); drafts.len()];
        let mut blocks: Vec<Block> = Vec::new();
        let mut runs_on = false;
        for id in self.order {
            let Some(Draft {
                block,
                falls_through,
            }) = drafts[id.index()].take()
            else {
                continue;
            };
            let is_head = matches!(block.exit, Exit::Loop { .. });
            let count = references[id.index()];
            if count == 0 && block.statements.is_empty() && falls_through {
                for next in block.exit.successors() {
                    references[next.index()] -= 1;
                }
                continue;
            }
            match blocks.last_mut() {
                Some(last) if runs_on && count == 1 && !is_head => {
                    last.statements.extend(block.statements);
                    last.exit = block.exit;
                    last.exit_span = block.exit_span;
                }
                _ => {
                    numbers[id.index()] = BlockId(blocks.len() as u32);
                    blocks.push(block);
                }
            }
            runs_on = falls_through;
        }
        for block in &mut blocks {
            retarget(&mut block.exit, |target| numbers[target.index()]);
        }
        for entry in entries {
            *entry = numbers[entry.index()];
        }
        blocks
    }
}

/// Replaces each successor of an exit.
pub(super) fn retarget(exit: &mut Exit, replace: impl Fn(BlockId) -> BlockId) {
    let targets = match exit {
        Exit::Goto(next) => vec![next],
        Exit::Branch {
            then, otherwise, ..
        } => vec![then, otherwise],
        Exit::Sign {
            negative,
            zero,
            positive,
            ..
        } => vec![negative, zero, positive],
        Exit::Switch { cases, default, .. } => {
            let cases = cases.iter_mut().map(|case| &mut case.1);
            cases.chain([default]).collect()
        }
        Exit::Loop { body, done, .. } => vec![body, done],
        Exit::Return(_) | Exit::Halt(_) => Vec::new(),
    };
    for target in targets {
        *target = replace(*target);
    }
}
