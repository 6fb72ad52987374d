//! From a flow graph to a tree of `if`, `loop`, `for` and `match`.

mod tree;

pub use tree::*;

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
