//! Nodes are placed along a tree in which each hangs under its immediate dominator: the last node
//! that all paths to it pass through. Without the back links the graph has no cycles, and then a
//! node's immediate dominator is the common ancestor of its predecessors. In topological order those
//! are all in the tree before the node is, so one pass builds it, with no iteration to a fixed point.
//!
//! Unreachable code has no dominator. It hangs under the node that comes before it, and its links
//! into reachable code are ignored, so that it does not move the code that it jumps into.
//!
//! A node's children are grouped by row into bands. A lower band goes back on the parent's axis, so
//! the room under the nodes of the band above is theirs only down to that row, their fence.
//!
//! ```text
//!          test
//!         /  |  \
//!      then  |  else
//!        |   |
//!      more  |
//!     - - - join - - -     the fence of `then`, `more` and `else`
//! ```

use index_vec::{IndexVec, index_vec};

use crate::picture::layout::input::Input;
use crate::picture::layout::ranking::Row;
use crate::picture::layout::topology::NodeId;

/// The children of one node that are in one row, from the left.
pub type Band = Vec<NodeId>;

pub struct PlacementTree<'a> {
    input: Input<'a>,
    /// Only the root, which is the first node in the order, has no parent.
    pub parent: IndexVec<NodeId, Option<NodeId>>,
    /// The bands of each node, from the top.
    pub bands: IndexVec<NodeId, Vec<Band>>,
    /// The first row in which a later node takes over the column of this one.
    fence: IndexVec<NodeId, Option<Row>>,
}

impl<'a> PlacementTree<'a> {
    pub fn new(input: Input<'a>) -> Self {
        let node_count = input.topology.node_count;
        let mut tree = Self {
            input,
            parent: index_vec![None; node_count],
            bands: index_vec![Vec::new(); node_count],
            fence: index_vec![None; node_count],
        };
        tree.find_parents();
        tree.group_into_bands();
        tree.find_fences();
        tree
    }

    fn find_parents(&mut self) {
        let ranking = self.input.ranking;
        let mut previous = None;
        for &node in &ranking.order {
            if self.parent[node].is_none() {
                self.parent[node] = previous;
            }
            for &link in self.input.leaving(node) {
                let target = self.input.target(link);
                let enters_reachable_code = !ranking.is_reached[node] && ranking.is_reached[target];
                if !ranking.is_back[link] && !enters_reachable_code {
                    self.add_predecessor(target, node);
                }
            }
            previous = Some(node);
        }
    }

    fn add_predecessor(&mut self, node: NodeId, predecessor: NodeId) {
        self.parent[node] = match self.parent[node] {
            Some(parent) => Some(self.common_ancestor(parent, predecessor)),
            None => Some(predecessor),
        };
    }

    fn group_into_bands(&mut self) {
        let input = self.input;
        let mut children: IndexVec<NodeId, Vec<NodeId>> = index_vec![Vec::new(); self.parent.len()];
        for &node in &input.ranking.order {
            if let Some(parent) = self.parent[node] {
                debug_assert!(input.row(parent) < input.row(node), "a parent is in a higher row than its child");
                children[parent].push(node);
            }
        }
        for (node, children) in children.iter_mut_enumerated() {
            children.sort_by_cached_key(|&child| (input.row(child), branch_number(input, node, child)));
            for band in children.chunk_by(|&left, &right| input.row(left) == input.row(right)) {
                self.bands[node].push(band.to_vec());
            }
        }
    }

    /// A child is fenced in by the next band, or by its parent's fence if that is higher up.
    fn find_fences(&mut self) {
        for &node in &self.input.ranking.order {
            let mut fence = self.fence[node];
            for band in self.bands[node].iter().rev() {
                for &child in band {
                    self.fence[child] = fence;
                }
                let row = self.input.row(band[0]);
                if fence.is_none_or(|fence| row < fence) {
                    fence = Some(row);
                }
            }
        }
    }

    /// A parent is in a higher row than its child, so the lower of two nodes cannot be an ancestor of
    /// the other, and may safely climb.
    pub fn common_ancestor(&self, mut first: NodeId, mut second: NodeId) -> NodeId {
        while first != second {
            if self.input.row(first) >= self.input.row(second) {
                first = self.climb(first);
            } else {
                second = self.climb(second);
            }
        }
        first
    }

    /// The parent of a node that is known not to be the root.
    pub fn climb(&self, node: NodeId) -> NodeId {
        self.parent[node].expect("a climb ends at the root or before it")
    }

    /// Whether the room under the node is its own as far as `row`, that row included.
    pub fn is_open_down_to(&self, node: NodeId, row: Row) -> bool {
        self.fence[node].is_none_or(|fence| row < fence)
    }
}

/// Children are in the order of the links to them, so that those links do not cross. A child that no
/// link of its parent leads to goes last.
fn branch_number(input: Input, parent: NodeId, child: NodeId) -> usize {
    let links = input.leaving(parent);
    links.iter().position(|&link| input.target(link) == child).unwrap_or(links.len())
}
