//! A ranking is what `rank` finds: a row for each node, and which links go back up. It depends on no
//! sizes, so it can also steer another program, such as Graphviz, toward the same picture.

use index_vec::{IndexVec, define_index_type};
use smallvec::SmallVec;

use super::topology::{Link, LinkId, NodeId};

define_index_type! {
    /// Rows are counted from the top. A gap between rows has the number of the row above it.
    pub struct Row = u32;
}

impl Row {
    /// Row 0 stays empty, so that every node has a gap above it through which a link can arrive.
    pub const FIRST: Self = Self::from_raw_unchecked(1);

    /// The rows from this one to `last`, both included. There are none if `last` is higher up.
    pub fn down_to(self, last: Self) -> impl Iterator<Item = Self> {
        (self.index()..last.index() + 1).map(Self::new)
    }
}

/// Where the code that follows a loop goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopExit {
    /// The code goes below the whole body, as in the source.
    Below,
    /// The code goes as high as its links allow, which makes a shorter and wider picture.
    Beside,
}

#[derive(Debug)]
pub struct Ranking {
    /// The links that leave each node, in their order.
    pub leaving: IndexVec<NodeId, SmallVec<[LinkId; 2]>>,
    /// A back link closes a loop. All others are forward links, and lead to a lower row.
    pub is_back: IndexVec<LinkId, bool>,
    /// Pairs of an upper node (`from`) and a lower one (`to`) that no link keeps so: a loop's last
    /// node and its exit, or unreachable code and what it follows in the source.
    pub kept_below: Vec<Link>,
    /// The nodes in source order, as far as the forward links allow.
    pub(super) order: Vec<NodeId>,
    pub(super) row: IndexVec<NodeId, Row>,
    /// The lowest row of each loop, kept under its header, which is the target of a back link.
    pub(super) loop_bottom: IndexVec<NodeId, Option<Row>>,
    /// Whether a path leads to the node from the entry.
    pub(super) is_reached: IndexVec<NodeId, bool>,
}

impl Ranking {
    pub fn reaches_next_row(&self, link: Link) -> bool {
        self.row[link.to] == self.row[link.from] + 1
    }

    /// Whether the link goes from a loop's header to somewhere below the whole loop.
    pub fn leaves_loop(&self, link: Link) -> bool {
        self.loop_bottom[link.from].is_some_and(|bottom| self.row[link.to] > bottom)
    }

    /// Counts the rows, with the empty row 0.
    pub(super) fn row_count(&self) -> usize {
        self.row.iter().max().map_or(1, |last| last.index() + 1)
    }
}
