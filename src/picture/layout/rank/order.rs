//! Kahn's algorithm sorts the nodes so that every forward link leads to a later one. A node is ready
//! once all its predecessors have been taken, and since forward links form no cycle, some node is
//! ready until none is left. Of the ready nodes the earliest in the source goes first, so the order
//! is that of the source wherever the links allow it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use index_vec::{IndexVec, define_index_type, index_vec};
use smallvec::SmallVec;

use crate::picture::layout::topology::{LinkId, NodeId, Topology};

define_index_type! {
    /// A place in the topological order.
    pub struct Position = u32;
}

/// The graph without its back links. Parallel links count once each.
pub struct ForwardGraph {
    pub successors: IndexVec<NodeId, SmallVec<[NodeId; 2]>>,
    pub predecessor_count: IndexVec<NodeId, u32>,
    /// Whether the node also has a back link.
    pub goes_back: IndexVec<NodeId, bool>,
}

impl ForwardGraph {
    pub fn new(topology: &Topology, is_back: &IndexVec<LinkId, bool>) -> Self {
        let mut successors = index_vec![SmallVec::new(); topology.node_count];
        let mut predecessor_count = index_vec![0; topology.node_count];
        let mut goes_back = index_vec![false; topology.node_count];
        for (id, link) in topology.links.iter_enumerated() {
            if is_back[id] {
                goes_back[link.from] = true;
            } else {
                successors[link.from].push(link.to);
                predecessor_count[link.to] += 1;
            }
        }
        Self { successors, predecessor_count, goes_back }
    }
}

/// The two fields are each other's inverse.
pub struct TopologicalOrder {
    pub node_at: IndexVec<Position, NodeId>,
    pub position_of: IndexVec<NodeId, Position>,
}

pub fn sort_topologically(forward: &ForwardGraph) -> TopologicalOrder {
    let node_count = forward.successors.len();
    let mut waiting_for = forward.predecessor_count.clone();
    let mut ready = BinaryHeap::new();
    for (node, &count) in waiting_for.iter_enumerated() {
        if count == 0 {
            ready.push(Reverse(node));
        }
    }

    let mut node_at = IndexVec::with_capacity(node_count);
    let mut position_of = index_vec![Position::new(0); node_count];
    while let Some(Reverse(node)) = ready.pop() {
        position_of[node] = node_at.push(node);
        for &successor in &forward.successors[node] {
            waiting_for[successor] -= 1;
            if waiting_for[successor] == 0 {
                ready.push(Reverse(successor));
            }
        }
    }
    assert_eq!(node_at.len(), node_count, "forward links form no cycle");
    TopologicalOrder { node_at, position_of }
}
