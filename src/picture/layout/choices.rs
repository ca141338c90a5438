//! Choices are the few things about a layout that could as well be the other way round: the order of a
//! node's links, and the side on which a lane runs. `untangle` tries others than the usual ones.

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use super::left_right::LeftRight;
use super::ranking::Ranking;
use super::topology::{LinkId, NodeId, Topology};

#[derive(Clone)]
pub struct Choices {
    /// Each node has its links here, from the left.
    pub leaving: IndexVec<NodeId, SmallVec<[LinkId; 2]>>,
    /// The side of each link's lane. `None` leaves it to `place`.
    pub lane_side: IndexVec<LinkId, Option<LeftRight>>,
}

impl Choices {
    /// A node's links keep their order. But back links to one header share a lane on the left, so there
    /// each has to be the left link of its test.
    pub fn usual(topology: &Topology, ranking: &Ranking) -> Self {
        let mut back_link_count: IndexVec<NodeId, usize> = index_vec![0; topology.node_count];
        for (id, link) in topology.links.iter_enumerated() {
            back_link_count[link.to] += usize::from(ranking.is_back[id]);
        }
        let mut leaving = ranking.leaving.clone();
        for links in &mut leaving {
            if let [left, right] = links[..]
                && !ranking.is_back[left]
                && ranking.is_back[right]
                && back_link_count[topology.links[right].to] > 1
            {
                links.reverse();
            }
        }
        Self { leaving, lane_side: index_vec![None; topology.links.len()] }
    }
}
