//! The outline of a subtree is the room that it takes up: a left and a right end in each row. All
//! that lies between the two ends counts as taken. Two subtrees whose outlines are apart in every row
//! cannot overlap, and they can still come closer than their bounding boxes could.
//!
//! ```text
//!     row 3       [==]        [==========]
//!     row 4     [======]        [======]
//!     row 5   [============]      [==]
//! ```

use std::collections::VecDeque;

use index_vec::IndexVec;

use crate::picture::layout::left_right::{Extent, LeftRight};
use crate::picture::layout::ranking::Row;
use crate::picture::layout::topology::NodeId;

#[derive(Clone)]
pub struct Outline {
    top: Row,
    /// What is taken in each row from `top` on. Subtrees grow upward, hence the deque.
    extents: VecDeque<Option<Extent>>,
    /// The nodes that move when the outline does.
    pub nodes: Vec<NodeId>,
}

impl Default for Outline {
    fn default() -> Self {
        Self { top: Row::FIRST, extents: VecDeque::new(), nodes: Vec::new() }
    }
}

impl Outline {
    pub fn extent(&self, row: Row) -> Option<Extent> {
        let depth = row.index().checked_sub(self.top.index())?;
        *self.extents.get(depth)?
    }

    /// The outermost x on one side of some rows, if anything is in them.
    pub fn outermost(&self, rows: impl Iterator<Item = Row>, side: LeftRight) -> Option<f32> {
        let ends = rows.filter_map(|row| self.extent(row)).map(|extent| extent.end(side));
        ends.reduce(|outer, end| side.outer(outer, end))
    }

    /// The least and the greatest shift of `other` at which it would touch this outline. Any shift
    /// beyond those is safe. There are none if the two share no row.
    pub fn colliding_shifts(&self, other: &Self) -> Option<Extent> {
        let top = self.top.max(other.top);
        let bottom = self.bottom().min(other.bottom());
        top.down_to(bottom).filter_map(|row| self.colliding_shifts_in(row, other)).reduce(Extent::union)
    }

    fn colliding_shifts_in(&self, row: Row, other: &Self) -> Option<Extent> {
        let fixed = self.extent(row)?;
        let moving = other.extent(row)?;
        Some(Extent { left: fixed.left - moving.right, right: fixed.right - moving.left })
    }

    /// The last row. That of an empty outline is above its top.
    fn bottom(&self) -> Row {
        self.top + self.extents.len() - 1
    }

    /// Widens the outline in one row, so that it takes in `extent`.
    pub fn cover(&mut self, row: Row, extent: Extent) {
        debug_assert!(row >= Row::FIRST, "row 0 stays empty");
        if self.extents.is_empty() {
            self.top = row;
        }
        while row < self.top {
            self.extents.push_front(None);
            self.top -= 1;
        }
        let depth = row.index() - self.top.index();
        if depth >= self.extents.len() {
            self.extents.resize(depth + 1, None);
        }
        self.extents[depth] = match self.extents[depth] {
            Some(taken) => Some(taken.union(extent)),
            None => Some(extent),
        };
    }

    /// Moves the outline and its nodes to the right. Lanes follow, since they are relative to nodes.
    pub fn shift(&mut self, by: f32, x: &mut IndexVec<NodeId, f32>) {
        // Most subtrees stay on the axis, and visiting all their nodes would take quadratic time.
        if by == 0.0 {
            return;
        }
        for extent in self.extents.iter_mut().flatten() {
            extent.left += by;
            extent.right += by;
        }
        for &node in &self.nodes {
            x[node] += by;
        }
    }

    /// Takes in another outline. The smaller is copied into the larger, which keeps a long program linear.
    pub fn absorb(&mut self, mut other: Self) {
        if other.nodes.len() > self.nodes.len() {
            std::mem::swap(self, &mut other);
        }
        for row in other.top.down_to(other.bottom()) {
            if let Some(extent) = other.extent(row) {
                self.cover(row, extent);
            }
        }
        self.nodes.extend(other.nodes);
    }
}
