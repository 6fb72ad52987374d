//! From a flow graph to a tree of `if`, `loop`, `for` and `match`.
//!
//! `graph` makes the flow graph simple and reducible, `layout` decides where each block goes,
//! `build` writes a tree in which every edge is a labelled jump, `tidy` removes the jumps that a
//! person would not write, and `locals` declares the variables. See docs/control-flow.md.

mod build;
mod condition;
mod effects;
mod graph;
mod layout;
mod locals;
mod rewrite;
mod sequence;
#[cfg(test)]
mod tests;
mod tidy;
mod tree;
mod variables;

pub use condition::simplify as simplify_condition;
pub use tree::*;

use crate::ir::Routine;
use graph::Graph;
use locals::Flow;
use variables::Variables;

/// What structuring may assume of a variable, and do with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    /// A scalar that is not text, that starts as zero and that only this call can see.
    /// The tree declares it.
    Local,
    /// A scalar passed by value: declared already, never written and unchanged by calls.
    Argument,
    /// Declared already. Only statements that name it change it, but its stores are never dead.
    Exclusive,
    /// Declared already. Any call, and any store to another `Shared` variable, may change it.
    Shared,
}

/// The body of a routine, and what is left of its jumps.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Structured {
    pub body: Vec<Node>,
    /// Loops round a `match` on a state variable.
    pub dispatch_loops: usize,
    /// Variables that were added to steer control.
    pub state_variables: usize,
    /// `break` and `continue` statements that name a label.
    pub labelled_jumps: usize,
}

/// Takes the blocks of a routine and gives its tree.
///
/// `bindings` has one entry for each variable, and grows with the variables that are added.
pub fn structure(routine: &mut Routine, bindings: &mut Vec<Binding>) -> Structured {
    let blocks = std::mem::take(&mut routine.blocks);
    if blocks.is_empty() {
        return Structured::default();
    }
    let mut variables = Variables::new(routine, bindings);
    let mut graph = Graph::new(blocks, &variables);
    graph.prepare(&mut variables);
    let layout = layout::lay_out(&mut graph, &mut variables);
    let dispatch_loops = graph.dispatch_loops;
    let block_ifs = graph.block_ifs();
    let mut body = build::build(graph, &layout, &mut variables);

    let flow = Flow::new(&body, &variables);
    locals::drop_dead_stores(&mut body, &flow, &variables);
    // Dropping a store may empty an `if`, and dropping that may leave another store dead.
    loop {
        tidy::tidy(&mut body, &block_ifs, &variables);
        tidy::unnest(&mut body, &block_ifs);
        let flow = Flow::new(&body, &variables);
        if !locals::drop_dead_stores(&mut body, &flow, &variables) {
            locals::declare(&mut body, &flow, &variables);
            break;
        }
    }
    let labelled_jumps = tidy::settle_labels(&mut body);
    Structured {
        body,
        dispatch_loops,
        state_variables: dispatch_loops,
        labelled_jumps,
    }
}
