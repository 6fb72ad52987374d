//! The one fixed-point solver: a property spreads along edges until nothing changes.

use fixedbitset::FixedBitSet;

/// Directed edges between numbered things, along which a property spreads.
pub(super) struct Flow {
    successors: Vec<Vec<u32>>,
}

impl Flow {
    pub fn new(nodes: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut successors = vec![Vec::new(); nodes];
        for (from, to) in edges {
            successors[from].push(to as u32);
        }
        Self { successors }
    }

    /// The seeds and everything that they reach.
    pub fn spread(&self, seeds: impl IntoIterator<Item = usize>) -> FixedBitSet {
        let mut reached = FixedBitSet::with_capacity(self.successors.len());
        let mut pending: Vec<usize> = seeds.into_iter().collect();
        while let Some(node) = pending.pop() {
            if !reached.put(node) {
                pending.extend(self.successors[node].iter().map(|next| *next as usize));
            }
        }
        reached
    }
}
