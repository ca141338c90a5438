//! Placing gives each node an x, and each link a way round the nodes.
//!
//! The graph is laid out as a tree, in which each node hangs under the one that dominates it. The
//! arms of an `if` and the code after it all hang under the test, and a loop's body hangs under its
//! header, so a subtree is a piece of the program that a reader sees as one. From the leaves up, a
//! node is put above its subtrees: branches go side by side, and what follows them goes back on the
//! node's own axis. A finished subtree moves only as a whole, and is never put where its outline
//! would meet another, so nothing overlaps.
//!
//! ```text
//!        graph              tree
//!
//!        test               test
//!        /  \              /  |  \
//!     then  else        then  |  else       the first band
//!        \  /                 |
//!        join               join            the second band
//! ```
//!
//! Subtrees, ports and lanes cannot each have a pass over the whole graph. A node's ports depend on
//! where its children are, its lanes pass outside its ports' labels, and its parent needs the outline
//! with those lanes in it. So they are the steps of one sweep.

mod lane_owners;
mod lanes;
mod outline;
mod placer;
mod ports;
mod subtrees;
mod tree;

use index_vec::{IndexVec, index_vec};

use super::geometry::Size;
use super::input::Input;
use super::placement::Placement;
use super::topology::NodeId;
use outline::Outline;
use placer::Placer;
use tree::PlacementTree;

pub fn place(input: Input, sizes: &IndexVec<NodeId, Size>) -> Placement {
    let tree = PlacementTree::new(input);
    let end_rows = lane_owners::find_end_rows(input);
    let owned_lanes = lane_owners::find_lane_owners(input, &tree, &end_rows);

    let mut placer = Placer::new(input, &tree, sizes, &end_rows);
    let mut outlines = index_vec![Outline::default(); sizes.len()];
    // Children come later in the order than their parent. In each round, x is measured from `node`.
    for &node in input.ranking.order.iter().rev() {
        let mut outline = placer.join_subtrees(node, &mut outlines);
        placer.choose_ports(node);
        placer.add_node(node, &mut outline);
        placer.add_down_lanes(node, &owned_lanes[node].down, &mut outline);
        placer.add_up_lanes(node, &owned_lanes[node].up, &mut outline);
        outlines[node] = outline;
    }

    check_lanes(input, &placer.placement);
    placer.placement
}

/// States what `route` relies on.
fn check_lanes(input: Input, placement: &Placement) {
    for (link, course) in placement.courses.iter_enumerated() {
        let passes_a_row = course.end_row > input.row(input.source(link));
        let has_lane = course.down.is_some() || course.up.is_some();
        debug_assert_eq!(course.down.is_some(), passes_a_row, "a link passes rows only in a lane");
        debug_assert_eq!(course.up.is_some(), input.is_back(link), "back links climb, and no others do");
        debug_assert!(course.leaves_by.is_none() || has_lane, "a link leaves by a side only to reach a lane");
    }
}
