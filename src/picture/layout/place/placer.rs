//! The placer is the state of the sweep up the tree, which `subtrees.rs`, `ports.rs` and `lanes.rs`
//! each take a step further. While a node is being placed it is at x = 0, and the x of each node in
//! its subtree is measured from it. Only when the root is done are all measured from one origin.

use std::collections::BTreeSet;

use index_vec::{IndexVec, index_vec};

use super::outline::Outline;
use super::tree::PlacementTree;
use crate::picture::layout::geometry::Size;
use crate::picture::layout::input::Input;
use crate::picture::layout::left_right::{Extent, LeftRight};
use crate::picture::layout::placement::{Course, Placement};
use crate::picture::layout::ranking::Row;
use crate::picture::layout::spacing::LABEL_GAP;
use crate::picture::layout::topology::{LinkId, NodeId};

/// Sums of floats drift, so two values of x that are closer than this count as equal.
pub const TOLERANCE: f32 = 0.5;

pub struct Placer<'a> {
    pub input: Input<'a>,
    pub tree: &'a PlacementTree<'a>,
    pub placement: Placement,
    /// How far each node and the labels under it reach from its centre.
    reach: IndexVec<NodeId, Extent>,
    /// The sides of nodes by which a link leaves already.
    taken_sides: BTreeSet<NodeSide>,
    /// The forward links that have a lane so far, and its side, by the row below which it ends.
    pub lanes_ending: IndexVec<Row, Vec<(LinkId, LeftRight)>>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct NodeSide {
    node: NodeId,
    side: LeftRight,
}

impl<'a> Placer<'a> {
    pub fn new(
        input: Input<'a>,
        tree: &'a PlacementTree<'a>,
        sizes: &IndexVec<NodeId, Size>,
        end_rows: &IndexVec<LinkId, Row>,
    ) -> Self {
        let courses = end_rows.iter().copied().map(Course::straight_down).collect();
        Self {
            input,
            tree,
            placement: Placement { x: index_vec![0.0; sizes.len()], sizes: sizes.clone(), courses },
            reach: index_vec![Extent::default(); sizes.len()],
            taken_sides: BTreeSet::new(),
            lanes_ending: index_vec![Vec::new(); input.ranking.row_count()],
        }
    }

    /// Puts a node on top of the outline of its subtrees, with room for the labels under it.
    pub fn add_node(&mut self, node: NodeId, outline: &mut Outline) {
        debug_assert_eq!(self.placement.x[node], 0.0, "nothing moves a node before it is placed");
        let half_width = self.placement.half_width(node);
        let mut reach = Extent { left: -half_width, right: half_width };
        for &link in self.input.leaving(node) {
            reach = reach.union(Extent::at(self.label_end(link)));
        }
        self.reach[node] = reach;
        outline.cover(self.input.row(node), reach);
        outline.nodes.push(node);
    }

    /// Has a link go straight out of the side of its source to the lane at `lane_x`. Its label goes
    /// there too, and may reach further than the lane.
    pub fn leave_by_side(&mut self, link: LinkId, side: LeftRight, lane_x: f32, outline: &mut Outline) {
        let node = self.input.source(link);
        debug_assert!(self.is_outermost(node, side, outline), "nothing is between the node and the lane");
        self.placement.courses[link].leaves_by = Some(side);
        self.taken_sides.insert(NodeSide { node, side });

        let label_reach = self.placement.half_width(node) + LABEL_GAP + self.input.labels[link].width;
        let label_end = self.placement.x[node] + side.outward(label_reach);
        outline.cover(self.input.row(node), Extent::at(side.outer(lane_x, label_end)));
    }

    /// Whether nothing lies beyond the node on that side of its row, so far.
    pub fn is_outermost(&self, node: NodeId, side: LeftRight, outline: &Outline) -> bool {
        let Some(row) = outline.extent(self.input.row(node)) else { return false };
        let node_end = self.placement.x[node] + self.reach[node].end(side);
        (row.end(side) - node_end).abs() < TOLERANCE && !self.taken_sides.contains(&NodeSide { node, side })
    }

    /// The x at which a link's source and the labels under it end, once the link has taken its own
    /// label away to the side.
    pub fn source_end_without(&self, link: LinkId, side: LeftRight) -> f32 {
        let node = self.input.source(link);
        let mut end = side.outward(self.placement.half_width(node));
        for &other in self.input.leaving(node) {
            if other != link && self.placement.courses[other].label_side == side {
                end = side.outer(end, self.label_end(other));
            }
        }
        self.placement.x[node] + end
    }

    /// The far end of a label at its port, measured from the centre of the link's source.
    fn label_end(&self, link: LinkId) -> f32 {
        let course = &self.placement.courses[link];
        course.port + course.label_side.outward(LABEL_GAP + self.input.labels[link].width)
    }
}
