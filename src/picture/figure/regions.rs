//! The shaded loops of a picture: the graph's loop forest, cut down to the blocks that are shown.

use index_vec::{IndexVec, index_vec};

use crate::cfg::PerBlock;
use crate::cfg::structure::{LoopForest, LoopId};
use crate::picture::layout::NodeId;

index_vec::define_index_type! {
    pub struct RegionId = u32;
}

#[derive(Clone, Debug, Default)]
pub struct Regions {
    /// Each region comes before those inside it.
    pub all: IndexVec<RegionId, Region>,
}

#[derive(Clone, Debug)]
pub struct Region {
    pub header: NodeId,
    pub parent: Option<RegionId>,
    /// How deeply the loop is nested, from 1. The loops around it that are out of focus count too.
    pub depth: usize,
    /// The nodes that are in this region but in none inside it, in source order.
    pub own_nodes: Vec<NodeId>,
}

impl Regions {
    /// A loop is shaded if its header is shown. The blocks of any other fall to the loop around it.
    pub fn of(forest: &LoopForest, node_of: &PerBlock<Option<NodeId>>) -> Self {
        let mut all = IndexVec::new();
        let mut region_of: IndexVec<LoopId, Option<RegionId>> = index_vec![None; forest.loops.len()];
        for (id, each) in forest.loops.iter_enumerated().rev() {
            let parent = each.parent.and_then(|parent| region_of[parent]);
            region_of[id] = match node_of[each.header] {
                Some(header) => Some(all.push(Region { header, parent, depth: each.depth, own_nodes: Vec::new() })),
                None => parent,
            };
        }
        for (block, innermost) in forest.innermost.iter_enumerated() {
            if let (Some(node), Some(region)) = (node_of[block], innermost.and_then(|id| region_of[id])) {
                all[region].own_nodes.push(node);
            }
        }
        Self { all }
    }

    /// Says of each node whether it is in `region` or in one inside that.
    pub fn members(&self, region: RegionId, node_count: usize) -> IndexVec<NodeId, bool> {
        let mut is_member = index_vec![false; node_count];
        let mut is_within: IndexVec<RegionId, bool> = index_vec![false; self.all.len()];
        for (id, each) in self.all.iter_enumerated() {
            is_within[id] = id == region || each.parent.is_some_and(|parent| is_within[parent]);
            for &node in &each.own_nodes {
                is_member[node] = is_within[id];
            }
        }
        is_member
    }
}
