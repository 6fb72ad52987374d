//! Turns statements of text into a tree for each program unit.

pub mod ast;
