//! Natural loops, as a forest.
//!
//! A *back edge* leads to a block that dominates its source. That block is the header of a loop, which holds
//! all that can reach one of its back edges without passing the header. Two such loops are either apart or
//! one inside the other, so each block only needs to know its innermost loop, and each loop the one around
//! it. Inner loops are found first. When the walk back from an outer loop's edges meets one, it steps
//! straight to that loop's header, so no block is visited twice however deep the nesting.

use index_vec::IndexVec;

use super::dominators::Dominators;
use super::search::postorder_as_written;
use crate::cfg::graph::{Cfg, EdgeId, PerBlock};
use crate::ir::BlockId;

index_vec::define_index_type! {
    pub struct LoopId = u32;
}

#[derive(Clone, Debug, Default)]
pub struct LoopForest {
    /// Each loop comes after those inside it.
    pub loops: IndexVec<LoopId, Loop>,
    pub innermost: PerBlock<Option<LoopId>>,
    /// Edges that close a cycle whose target does not dominate their source.
    pub irreducible: Vec<EdgeId>,
}

#[derive(Clone, Debug)]
pub struct Loop {
    pub header: BlockId,
    pub parent: Option<LoopId>,
    /// How deeply it is nested. An outermost loop has depth 1.
    pub depth: usize,
}

impl LoopForest {
    pub fn of(cfg: &Cfg, dominators: &Dominators) -> Self {
        let mut forest = Self { innermost: cfg.per_block(None), ..Self::default() };
        // For each loop, one around it or else itself: a shortcut towards the outermost that is known so far.
        let mut shortcuts: IndexVec<LoopId, LoopId> = IndexVec::new();
        let mut is_finished = cfg.per_block(false);
        // In postorder, a header comes after all that it dominates.
        for header in postorder_as_written(cfg).into_iter().filter(|&block| dominators.is_reachable(block)) {
            is_finished[header] = true;
            let mut latches = Vec::new();
            // An edge closes a cycle if the search had finished with its source while still at its target.
            for edge in cfg.arriving(header).filter(|edge| is_finished[edge.from]) {
                if dominators.dominates(header, edge.from) {
                    latches.push(edge.from);
                } else {
                    forest.irreducible.push(edge.id);
                }
            }
            if !latches.is_empty() {
                forest.add_loop(cfg, dominators, header, latches, &mut shortcuts);
            }
        }
        for id in forest.loops.indices().rev() {
            if let Some(parent) = forest.loops[id].parent {
                forest.loops[id].depth = forest.loops[parent].depth + 1;
            }
        }
        forest
    }

    /// `pending` starts as the sources of the header's back edges.
    fn add_loop(
        &mut self,
        cfg: &Cfg,
        dominators: &Dominators,
        header: BlockId,
        mut pending: Vec<BlockId>,
        shortcuts: &mut IndexVec<LoopId, LoopId>,
    ) {
        let new_loop = self.loops.push(Loop { header, parent: None, depth: 1 });
        shortcuts.push(new_loop);
        assert!(self.innermost[header].is_none(), "no loop that is found earlier holds this header");
        self.innermost[header] = Some(new_loop);
        while let Some(block) = pending.pop() {
            let added = match self.innermost[block].map(|known| outermost(known, shortcuts)) {
                Some(known) if known == new_loop => continue,
                Some(inner) => {
                    self.loops[inner].parent = Some(new_loop);
                    shortcuts[inner] = new_loop;
                    self.loops[inner].header
                }
                None => {
                    self.innermost[block] = Some(new_loop);
                    block
                }
            };
            let predecessors = cfg.arriving(added).map(|edge| edge.from);
            pending.extend(predecessors.filter(|&from| dominators.is_reachable(from)));
        }
    }
}

/// Follows the shortcuts to their end, and halves the way for the next time.
fn outermost(mut id: LoopId, shortcuts: &mut IndexVec<LoopId, LoopId>) -> LoopId {
    while shortcuts[id] != id {
        shortcuts[id] = shortcuts[shortcuts[id]];
        id = shortcuts[id];
    }
    id
}
