//! A link that passes a row needs a lane there, and each lane is owned by a node. The lane is laid
//! just outside its owner's subtree and from then on is part of that subtree's outline, so the owner
//! decides what the lane goes round. The lower in the tree the owner is, the closer the lane stays.
//!
//! A down lane is owned by the nearest node, from the link's source up, that has room under it for
//! the whole lane. An up lane has to get round both ends of its link, so it is owned by their common
//! ancestor. In a structured program that is the header of the loop.

use index_vec::{IndexVec, index_vec};

use super::tree::PlacementTree;
use crate::picture::layout::input::Input;
use crate::picture::layout::ranking::Row;
use crate::picture::layout::topology::{Link, LinkId, NodeId};

/// If more links than this lead to the exit, the long ones among them are gathered into few lanes.
const FEW_LINKS_TO_EXIT: usize = 3;
/// A link to the exit is long if it passes more rows than this.
const FEW_ROWS_PASSED: usize = 2;

/// The links whose lanes one node owns.
#[derive(Clone, Default)]
pub struct OwnedLanes {
    pub down: Vec<LinkId>,
    pub up: Vec<LinkId>,
}

/// Finds the row below which each link stops going down. A back link turns up at once.
pub fn find_end_rows(input: Input) -> IndexVec<LinkId, Row> {
    let mut end_rows = IndexVec::with_capacity(input.topology.links.len());
    for (id, link) in input.topology.links.iter_enumerated() {
        end_rows.push(if input.is_back(id) { input.row(link.from) } else { input.row(link.to) - 1 });
    }
    end_rows
}

pub fn find_lane_owners(
    input: Input,
    tree: &PlacementTree,
    end_rows: &IndexVec<LinkId, Row>,
) -> IndexVec<NodeId, OwnedLanes> {
    let busy_exit = busy_exit(input);
    let mut owned = index_vec![OwnedLanes::default(); input.topology.node_count];
    for (id, &link) in input.topology.links.iter_enumerated() {
        let passes_a_row = end_rows[id] > input.row(link.from);
        if input.is_back(id) {
            owned[tree.common_ancestor(link.from, link.to)].up.push(id);
        } else if passes_a_row {
            owned[forward_lane_owner(input, tree, link, end_rows[id], busy_exit)].down.push(id);
        }
    }
    owned
}

/// The exit, if so many links lead to it that a lane for each would make the picture wide.
fn busy_exit(input: Input) -> Option<NodeId> {
    let exit = input.topology.exit?;
    let arriving = input.topology.links.iter().filter(|link| link.to == exit).count();
    if arriving > FEW_LINKS_TO_EXIT { Some(exit) } else { None }
}

fn forward_lane_owner(
    input: Input,
    tree: &PlacementTree,
    link: Link,
    end_row: Row,
    busy_exit: Option<NodeId>,
) -> NodeId {
    let ancestor = tree.common_ancestor(link.from, link.to);
    if Some(link.to) == busy_exit && end_row > input.row(link.from) + FEW_ROWS_PASSED {
        // Links can share a lane only if they have the same owner.
        return ancestor;
    }
    let mut owner = link.from;
    while owner != ancestor && !tree.is_open_down_to(owner, end_row) {
        owner = tree.climb(owner);
    }
    owner
}
