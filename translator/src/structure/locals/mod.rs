//! Local variables on the finished tree: which stores are dead, and where each `let` goes.

mod dead_stores;
mod declare;
mod flow;
mod webs;

pub(super) use dead_stores::drop_dead_stores;
pub(super) use declare::declare;
pub(super) use flow::Flow;
