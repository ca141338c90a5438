//! A depth-first search finds the links that close loops. A link goes back if its target is on the
//! path by which the search came to its source. Every cycle has such a link, namely the one into
//! whichever of its nodes the search met first, so the other links form no cycle.
//!
//! If a loop has several entries, the order of the search decides which link goes back. Taking the
//! earliest successor first favours the jump that goes up the page in the source. The search keeps
//! its own stack, since a long program would exhaust the call stack.

use std::cmp::Reverse;

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use crate::picture::layout::topology::{ENTRY, LinkId, NodeId, Topology};

pub struct SearchResult {
    pub is_back: IndexVec<LinkId, bool>,
    /// Whether a path leads to the node from the entry.
    pub is_reached: IndexVec<NodeId, bool>,
}

pub fn find_back_links(topology: &Topology, leaving: &IndexVec<NodeId, SmallVec<[LinkId; 2]>>) -> SearchResult {
    let mut search = DepthFirstSearch {
        topology,
        leaving,
        progress: index_vec![Progress::Unseen; topology.node_count],
        is_back: index_vec![false; topology.links.len()],
    };
    let mut is_reached = IndexVec::new();
    // Unreachable code has loops too, so every node gets its turn as a start.
    for start in topology.nodes() {
        if search.progress[start] == Progress::Unseen {
            search.explore_from(start);
        }
        if start == ENTRY {
            is_reached = search.progress.iter().map(|&progress| progress == Progress::Finished).collect();
        }
    }
    SearchResult { is_back: search.is_back, is_reached }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Unseen,
    OnPath,
    Finished,
}

struct DepthFirstSearch<'a> {
    topology: &'a Topology,
    leaving: &'a IndexVec<NodeId, SmallVec<[LinkId; 2]>>,
    progress: IndexVec<NodeId, Progress>,
    is_back: IndexVec<LinkId, bool>,
}

/// A node on the search's path.
struct NodeOnPath {
    node: NodeId,
    /// The links still to follow, with the next one last.
    untried: SmallVec<[LinkId; 2]>,
}

impl DepthFirstSearch<'_> {
    fn explore_from(&mut self, start: NodeId) {
        let mut path = vec![self.enter(start)];
        while let Some(visit) = path.last_mut() {
            let Some(link) = visit.untried.pop() else {
                self.progress[visit.node] = Progress::Finished;
                path.pop();
                continue;
            };
            let target = self.topology.links[link].to;
            match self.progress[target] {
                Progress::Unseen => path.push(self.enter(target)),
                Progress::OnPath => self.is_back[link] = true,
                Progress::Finished => {}
            }
        }
    }

    fn enter(&mut self, node: NodeId) -> NodeOnPath {
        self.progress[node] = Progress::OnPath;
        let mut untried = self.leaving[node].clone();
        untried.sort_by_key(|&link| Reverse(self.topology.links[link].to));
        NodeOnPath { node, untried }
    }
}
