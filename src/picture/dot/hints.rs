//! What makes `dot` draw a flow graph as a textbook would.
//!
//! Left alone, it puts the exit of a loop beside the body, takes back edges across that exit, and puts the
//! true branch on either side. So our own ranking is passed on to it, as the order and the weights of the
//! edges and as invisible ones.

use rustc_hash::FxHashSet;

use crate::picture::figure::Graph;
use crate::picture::layout::{Link, LinkId, NodeId, Ranking};

const STRAIGHT_WEIGHT: usize = 20;

pub struct Hints<'a> {
    graph: &'a Graph<'a>,
    ranking: &'a Ranking,
    /// The nodes that follow a loop.
    loop_exits: FxHashSet<NodeId>,
}

impl<'a> Hints<'a> {
    pub fn new(graph: &'a Graph, ranking: &'a Ranking) -> Self {
        let leaving_loops = graph.topology.links.iter().filter(|&&link| ranking.leaves_loop(link));
        let loop_exits = leaving_loops.chain(&ranking.kept_below).map(|link| link.to).collect();
        Self { graph, ranking, loop_exits }
    }

    pub fn is_back(&self, link: LinkId) -> bool {
        self.ranking.is_back[link]
    }

    pub fn invisible_edges(&self) -> &[Link] {
        &self.ranking.kept_below
    }

    /// Back edges come first, outermost first, which makes `dot` draw them on the left, clear of the loop's exit.
    pub fn edge_order(&self) -> Vec<LinkId> {
        let (mut order, rest): (Vec<LinkId>, Vec<LinkId>) =
            self.graph.topology.links.indices().partition(|&link| self.is_back(link) && self.may_move(link));
        order.reverse();
        order.extend(rest);
        order
    }

    /// An edge stays in place if, on reading back, only its position tells it from its source's other edges.
    fn may_move(&self, link: LinkId) -> bool {
        let source = self.graph.topology.links[link].from;
        self.ranking.leaving[source].len() == 1 || self.graph.parts.arrow(link).outcome.is_some()
    }

    /// Whether `dot` is told to put a test's true branch on the left. It is not if that branch breaks out of a loop,
    /// since `dot` would tangle it with the back edge.
    pub fn keeps_edge_order(&self, node: NodeId) -> bool {
        match self.ranking.leaving[node][..] {
            [on_true, _] => !self.breaks_out(self.graph.topology.links[on_true].to),
            _ => false,
        }
    }

    fn breaks_out(&self, node: NodeId) -> bool {
        match self.ranking.leaving[node][..] {
            [only] => !self.is_back(only) && self.loop_exits.contains(&self.graph.topology.links[only].to),
            _ => false,
        }
    }

    /// Edges to the next row are kept straight; those that skip rows or go back give way.
    pub fn weight(&self, link: LinkId) -> usize {
        if self.ranking.reaches_next_row(self.graph.topology.links[link]) { STRAIGHT_WEIGHT } else { 1 }
    }
}
