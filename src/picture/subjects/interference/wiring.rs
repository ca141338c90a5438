//! The edges of an interference graph in which some variables have been merged into others.

use std::collections::BTreeSet;

use crate::analysis::interference::Interference;
use crate::ir::VarId;

/// Two variables, of which the smaller comes first.
pub type Pair = (VarId, VarId);

#[derive(Default)]
pub struct Wiring {
    pub edges: BTreeSet<Pair>,
    pub copies: BTreeSet<Pair>,
}

impl Wiring {
    /// Merges the graph's variables. `node_of` gives the variable that stands for each.
    pub fn of(graph: &Interference, node_of: impl Fn(VarId) -> VarId) -> Self {
        let between_nodes = |(first, second): Pair| {
            let (first, second) = (node_of(first), node_of(second));
            if first == second { None } else { Some((first.min(second), first.max(second))) }
        };
        Self {
            edges: graph.edges().filter_map(between_nodes).collect(),
            copies: graph.copies.iter().copied().filter_map(between_nodes).collect(),
        }
    }

    pub fn add(&mut self, other: Self) {
        self.edges.extend(other.edges);
        self.copies.extend(other.copies);
    }
}
