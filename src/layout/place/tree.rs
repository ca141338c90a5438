//! The tree along which nodes are placed: each node hangs under the one that dominates it.

use super::super::{Ranking, Topology};

/// One node more than the graph: the last is a root above everything.
pub struct Tree {
    pub parent: Vec<usize>,
    /// For each node, its children in groups of one row, from the top; in a group, from the left.
    pub bands: Vec<Vec<Vec<usize>>>,
    /// The first row in which a later node takes over the column of this one.
    pub fence: Vec<usize>,
    row: Vec<usize>,
}

impl Tree {
    pub fn new(topology: &Topology, ranking: &Ranking) -> Self {
        let root = topology.nodes;
        let row: Vec<usize> = ranking.row.iter().copied().chain([0]).collect();
        let mut tree = Self {
            parent: vec![root; root + 1],
            bands: vec![Vec::new(); root + 1],
            fence: vec![usize::MAX; root + 1],
            row,
        };
        let mut has_parent = vec![false; root];
        let mut children = vec![Vec::new(); root + 1];
        for (at, &node) in ranking.order.iter().enumerate() {
            if !has_parent[node] && at > 0 {
                tree.parent[node] = ranking.order[at - 1];
            }
            children[tree.parent[node]].push(node);
            let forward = ranking.leaving[node].iter().filter(|&&edge| !ranking.is_back[edge]);
            // Unreachable code does not move the code that it jumps into.
            for to in forward
                .map(|&edge| topology.edges[edge].1)
                .filter(|&to| ranking.is_reached[node] || !ranking.is_reached[to])
            {
                tree.parent[to] = if has_parent[to] { tree.common_ancestor(tree.parent[to], node) } else { node };
                has_parent[to] = true;
            }
        }
        for node in std::iter::once(root).chain(ranking.order.iter().copied()) {
            let edges = ranking.leaving.get(node).map_or(&[][..], |edges| edges);
            let branch =
                |child: usize| edges.iter().position(|&edge| topology.edges[edge].1 == child).unwrap_or(usize::MAX);
            children[node].sort_by_cached_key(|&child| (tree.row[child], branch(child)));
            let bands: Vec<Vec<usize>> =
                children[node].chunk_by(|&a, &b| tree.row[a] == tree.row[b]).map(<[_]>::to_vec).collect();
            for (at, band) in bands.iter().enumerate() {
                let fence = bands.get(at + 1).map_or(usize::MAX, |next| tree.row[next[0]]).min(tree.fence[node]);
                band.iter().for_each(|&child| tree.fence[child] = fence);
            }
            tree.bands[node] = bands;
        }
        tree
    }

    /// A parent is always in a higher row than its child.
    pub fn common_ancestor(&self, mut first: usize, mut second: usize) -> usize {
        while first != second {
            let lower = if self.row[first] >= self.row[second] { &mut first } else { &mut second };
            *lower = self.parent[*lower];
        }
        first
    }

    /// The nearest node from `node` up to `limit` under which a lane can run down to `end_row`.
    pub fn lane_owner(&self, mut node: usize, limit: usize, end_row: usize) -> usize {
        while node != limit && self.fence[node] <= end_row {
            node = self.parent[node];
        }
        node
    }
}
