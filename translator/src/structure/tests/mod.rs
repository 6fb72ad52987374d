//! Random flow graphs mean the same as their trees, and rustc has nothing to say about the trees.

mod examples;
mod interpret;
mod print;
mod random;

use std::process::Command;

use super::{Node, NodeKind, Structured, structure};
use crate::ir::{BlockId, Routine, StatementKind};
use interpret::{Ending, run_graph, run_tree};
use random::{BINDINGS, Generator};

fn structured(source: &Routine) -> (Routine, Structured) {
    let mut routine = source.clone();
    let tree = structure(&mut routine, &mut BINDINGS.to_vec());
    (routine, tree)
}

fn comments(nodes: &[Node], found: &mut Vec<String>) {
    for node in nodes {
        if let NodeKind::Comment(text) = &node.kind {
            found.push(text.clone());
        }
        node.bodies().iter().for_each(|body| comments(body, found));
    }
}

fn depth(nodes: &[Node]) -> usize {
    let bodies = nodes.iter().flat_map(Node::bodies);
    bodies.map(|body| 1 + depth(body)).max().unwrap_or(0)
}

/// Checks the tree of a routine against its graph, on several streams of input.
fn check(source: &Routine, name: &str) -> Structured {
    let (routine, tree) = structured(source);
    let listing = || print::function("f", &routine, &tree.body);
    for input in 0..6 {
        let (expected, ending) = run_graph(source, input);
        let (mut trace, tree_ending) = run_tree(&tree.body, input, expected.len());
        if ending == Ending::Unfinished {
            trace.truncate(expected.len());
        } else {
            assert_eq!(tree_ending, ending, "{name}\n{}", listing());
        }
        let length = trace.len().max(expected.len());
        for step in 0..length {
            let (found, expected) = (trace.get(step), expected.get(step));
            assert_eq!(found, expected, "{name}, call {step}\n{}", listing());
        }
    }

    let statements = source.blocks.iter().flat_map(|block| &block.statements);
    let mut expected: Vec<_> = (statements.filter_map(|statement| match &statement.kind {
        StatementKind::Comment(text) => Some(text.clone()),
        _ => None,
    }))
    .collect();
    let mut found = Vec::new();
    comments(&tree.body, &mut found);
    expected.sort();
    found.sort();
    assert_eq!(found, expected, "{name}");
    tree
}

fn cases() -> u64 {
    let cases = std::env::var("FERROTRAN_FLOW_CASES").ok();
    cases.and_then(|text| text.parse().ok()).unwrap_or(1000)
}

#[test]
fn trees_do_what_their_graphs_do() {
    let (mut dispatched, mut counted) = (0, 0);
    for seed in 0..cases() {
        let tree = check(&Generator::new(seed).routine(), &format!("seed {seed}"));
        dispatched += tree.dispatch_loops;
        let mut is_for = |node: &Node| matches!(node.kind, NodeKind::For { .. });
        counted += usize::from(tree.body.iter().any(|node| node.any(&mut is_for)));
    }
    assert!(dispatched > 0, "no graph was irreducible enough");
    assert!(counted > 0, "no DO loop became a `for`");
}

#[test]
fn rustc_accepts_trees_without_a_warning() {
    let mut text = print::PRELUDE.to_owned();
    for seed in 0..cases() / 5 {
        let (routine, tree) = structured(&Generator::new(seed).routine());
        text += &print::function(&format!("seed_{seed}"), &routine, &tree.body);
    }
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("trees.rs"), text).unwrap();
    let output = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args(["--edition=2024", "--crate-type=lib", "--emit=metadata"])
        .args(["-Dwarnings", "trees.rs"])
        .current_dir(directory.path())
        .output()
        .unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{messages}");
}

/// Each of these would nest as deeply as the routine is long, if it were structured naively.
#[test]
fn long_routines_stay_shallow() {
    const LENGTH: u32 = 1400;
    type Target = fn(u32) -> u32;
    let shapes: [(&str, Target); 6] = [
        ("each test skips a line", |line| line + 2),
        ("all tests go to the end", |_| LENGTH),
        ("jumps overlap", |line| line + 7),
        ("jumps nest", |line| (LENGTH - line).max(line + 2)),
        ("loops nest", |line| (LENGTH - line).min(line)),
        ("loops overlap", |line| line.saturating_sub(6)),
    ];
    for (name, target) in shapes {
        let target = |line| BlockId(target(line).min(LENGTH));
        let tree = check(&Generator::new(0).ladder(LENGTH, target), name);
        assert!(depth(&tree.body) <= 300, "{name}: {}", depth(&tree.body));
    }
}
