//! A placement is what `place` hands to `route`. It fixes the x of every node and lane and says which
//! way each link takes round the nodes, but it has no y yet.
//!
//! A forward link has a lane if it passes a row. A back link always has one, in which it climbs from
//! just below its source.
//!
//! ```text
//!        .-------> header         `enters_by` the left
//!        |           |
//!   `up` |         test ----.     `leaves_by` the right
//!        |           |      |
//!        |         body     | `down`
//!        '-----------'      |     the gap below `end_row`
//! ```

use index_vec::IndexVec;

use super::geometry::Size;
use super::left_right::LeftRight;
use super::ranking::Row;
use super::topology::{LinkId, NodeId};

pub struct Placement {
    /// The x of each node's centre.
    pub x: IndexVec<NodeId, f32>,
    /// The sizes are as they were given, except that a node may be wider to make room for its links.
    pub sizes: IndexVec<NodeId, Size>,
    pub courses: IndexVec<LinkId, Course>,
}

impl Placement {
    pub fn half_width(&self, node: NodeId) -> f32 {
        self.sizes[node].width / 2.0
    }

    pub fn lane_x(&self, lane: Lane) -> f32 {
        self.x[lane.owner] + lane.offset
    }
}

/// The way that one link takes.
#[derive(Clone, Copy, Debug)]
pub struct Course {
    /// Where the link leaves the bottom of its source, measured from the centre.
    pub port: f32,
    /// The side of the port that its label is on.
    pub label_side: LeftRight,
    /// If this is set, the link leaves by this side of its source, and not by the port.
    pub leaves_by: Option<LeftRight>,
    /// The link stops going down in the gap below this row.
    pub end_row: Row,
    /// The lane in which a forward link passes rows.
    pub down: Option<Lane>,
    /// The lane in which a back link climbs to its target.
    pub up: Option<Lane>,
    /// A back link enters by this side of its target, or else from the top.
    pub enters_by: Option<LeftRight>,
}

impl Course {
    /// A course starts out straight down from the middle of the source, and the passes of `place` then amend it.
    pub fn straight_down(end_row: Row) -> Self {
        Self {
            port: 0.0,
            label_side: LeftRight::Right,
            leaves_by: None,
            end_row,
            down: None,
            up: None,
            enters_by: None,
        }
    }
}

/// A vertical line through some rows. It is held relative to a node, so that it moves with that node.
#[derive(Clone, Copy, Debug)]
pub struct Lane {
    pub owner: NodeId,
    pub offset: f32,
}
