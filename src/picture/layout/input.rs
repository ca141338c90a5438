//! Every pass of `place` and `route` reads the same things and changes none of them, so they
//! travel together.

use index_vec::IndexVec;

use super::choices::Choices;
use super::doors::Doors;
use super::geometry::Size;
use super::ranking::{Ranking, Row};
use super::spacing::Spacing;
use super::topology::{LinkId, NodeId, Topology};

#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub topology: &'a Topology,
    pub ranking: &'a Ranking,
    pub choices: &'a Choices,
    /// The size of each link's label.
    pub labels: &'a IndexVec<LinkId, Size>,
    pub spacing: Spacing,
    pub doors: Doors,
}

impl<'a> Input<'a> {
    pub fn source(&self, link: LinkId) -> NodeId {
        self.topology.links[link].from
    }

    pub fn target(&self, link: LinkId) -> NodeId {
        self.topology.links[link].to
    }

    pub fn is_back(&self, link: LinkId) -> bool {
        self.ranking.is_back[link]
    }

    pub fn row(&self, node: NodeId) -> Row {
        self.ranking.row[node]
    }

    /// The links that leave a node, from the left.
    pub fn leaving(&self, node: NodeId) -> &'a [LinkId] {
        &self.choices.leaving[node]
    }

    /// Whether the node is a test, with one link on its left and one on its right.
    pub fn is_two_way(&self, node: NodeId) -> bool {
        self.leaving(node).len() == 2
    }
}
