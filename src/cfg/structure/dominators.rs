//! Dominators, by the simple algorithm of Lengauer and Tarjan.
//!
//! A block dominates another if every path from the entry to the other passes through it. Number the blocks
//! as a depth-first search first visits them. The *semidominator* of `w` is the earliest block from which a
//! path leads to `w` through later blocks only. It is an ancestor of `w` in the search tree, and is the
//! immediate dominator unless some block on the tree path between the two has an earlier semidominator; in
//! that case `w` has the same immediate dominator as the best such block. Both questions ask for a minimum
//! along a tree path, which a forest with path compression answers in logarithmic time.
//!
//! petgraph has the iterative algorithm, which the tests compare with. It takes quadratic time on a long
//! run of jumps to one label.

use index_vec::{IndexVec, index_vec};

use crate::cfg::graph::{Cfg, PerBlock};
use crate::ir::BlockId;

index_vec::define_index_type! {
    /// When the depth-first search first came to a block.
    struct Preorder = u32;
}

pub struct Dominators {
    immediate: PerBlock<Option<BlockId>>,
    /// The dominator tree laid out in a row, with each block followed by those that it dominates.
    /// The range of an unreachable block is empty.
    subtree: PerBlock<std::ops::Range<usize>>,
}

impl Dominators {
    pub fn of(cfg: &Cfg) -> Self {
        let search = SearchTree::of(cfg);
        let immediate = immediate_dominators(cfg, &search);
        let subtrees = lay_out_tree(&immediate);
        let mut dominators = Self { immediate: cfg.per_block(None), subtree: cfg.per_block(0..0) };
        for (visit, &block) in search.blocks.iter_enumerated() {
            dominators.subtree[block] = subtrees[visit].clone();
            if block != cfg.entry {
                dominators.immediate[block] = Some(search.blocks[immediate[visit]]);
            }
        }
        dominators
    }

    /// The immediate dominator of a block. The entry and unreachable blocks have none.
    pub fn immediate(&self, block: BlockId) -> Option<BlockId> {
        self.immediate[block]
    }

    pub fn is_reachable(&self, block: BlockId) -> bool {
        !self.subtree[block].is_empty()
    }

    /// A block dominates itself.
    pub fn dominates(&self, dominator: BlockId, block: BlockId) -> bool {
        self.is_reachable(block) && self.subtree[dominator].contains(&self.subtree[block].start)
    }
}

struct SearchTree {
    blocks: IndexVec<Preorder, BlockId>,
    /// The entry is its own parent.
    parent: IndexVec<Preorder, Preorder>,
    visit_of: PerBlock<Option<Preorder>>,
}

impl SearchTree {
    fn of(cfg: &Cfg) -> Self {
        let mut tree = Self { blocks: IndexVec::new(), parent: IndexVec::new(), visit_of: cfg.per_block(None) };
        let mut pending = vec![(cfg.entry, Preorder::new(0))];
        while let Some((block, parent)) = pending.pop() {
            if tree.visit_of[block].is_none() {
                let visit = tree.blocks.push(block);
                tree.parent.push(parent);
                tree.visit_of[block] = Some(visit);
                pending.extend(cfg.leaving(block).map(|edge| (edge.to, visit)));
            }
        }
        tree
    }
}

fn immediate_dominators(cfg: &Cfg, search: &SearchTree) -> IndexVec<Preorder, Preorder> {
    let themselves: IndexVec<Preorder, Preorder> = search.blocks.indices().collect();
    let mut forest =
        Forest { semi: themselves.clone(), best: themselves.clone(), ancestor: index_vec![None; themselves.len()] };
    let mut immediate = themselves;
    // For each block, those that it semidominates and that are not settled yet.
    let mut semidominated: IndexVec<Preorder, Vec<Preorder>> = index_vec![Vec::new(); immediate.len()];

    for visit in search.blocks.indices().skip(1).rev() {
        for predecessor in cfg.arriving(search.blocks[visit]).filter_map(|edge| search.visit_of[edge.from]) {
            let best = forest.best_above(predecessor);
            forest.semi[visit] = forest.semi[visit].min(forest.semi[best]);
        }
        semidominated[forest.semi[visit]].push(visit);
        let parent = search.parent[visit];
        forest.ancestor[visit] = Some(parent);
        for waiting in std::mem::take(&mut semidominated[parent]) {
            let best = forest.best_above(waiting);
            immediate[waiting] = if forest.semi[best] < forest.semi[waiting] { best } else { parent };
        }
    }
    // Where the answer was "the same as that block's", that block is earlier, and so is settled by now.
    for visit in search.blocks.indices().skip(1) {
        if immediate[visit] != forest.semi[visit] {
            immediate[visit] = immediate[immediate[visit]];
        }
        debug_assert!(immediate[visit] < visit, "a dominator is visited first");
    }
    immediate
}

/// The part of the search tree whose semidominators are known.
struct Forest {
    semi: IndexVec<Preorder, Preorder>,
    ancestor: IndexVec<Preorder, Option<Preorder>>,
    /// For each block, the one with the earliest semidominator on the path from it up to, but without, its `ancestor`.
    best: IndexVec<Preorder, Preorder>,
}

impl Forest {
    /// The block with the earliest semidominator on the path from `start` up to, but without, its root.
    fn best_above(&mut self, start: Preorder) -> Preorder {
        let mut path = Vec::new();
        let mut visit = start;
        while let Some(ancestor) = self.ancestor[visit]
            && self.ancestor[ancestor].is_some()
        {
            path.push((visit, ancestor));
            visit = ancestor;
        }
        // From the top down, each block takes over what its ancestor knows, and then skips it.
        for (visit, ancestor) in path.into_iter().rev() {
            if self.semi[self.best[ancestor]] < self.semi[self.best[visit]] {
                self.best[visit] = self.best[ancestor];
            }
            self.ancestor[visit] = self.ancestor[ancestor];
        }
        self.best[start]
    }
}

/// A range for each block, which holds the ranges of those that it dominates.
fn lay_out_tree(immediate: &IndexVec<Preorder, Preorder>) -> IndexVec<Preorder, std::ops::Range<usize>> {
    let mut size: IndexVec<Preorder, usize> = index_vec![1; immediate.len()];
    for (visit, &dominator) in immediate.iter_enumerated().skip(1).rev() {
        size[dominator] += size[visit];
    }
    let mut ranges = index_vec![0..immediate.len(); immediate.len()];
    let mut next_free: IndexVec<Preorder, usize> = index_vec![1; immediate.len()];
    for (visit, &dominator) in immediate.iter_enumerated().skip(1) {
        let start = next_free[dominator];
        ranges[visit] = start..start + size[visit];
        next_free[dominator] += size[visit];
        next_free[visit] = start + 1;
    }
    ranges
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use petgraph::algo::dominators::simple_fast;
    use petgraph::graph::{DiGraph, NodeIndex};

    use super::*;
    use crate::ir::{Block, Flow};

    #[test]
    fn dominators_agree_with_petgraphs() {
        for seed in 0..3000 {
            let mut rng = Rng::with_seed(seed);
            let count = rng.usize(1..16);
            let ends: Vec<(usize, usize)> =
                (0..rng.usize(..3 * count)).map(|_| (rng.usize(..count), rng.usize(..=count))).collect();
            let edges =
                ends.iter().map(|&(from, to)| (BlockId::new(from), BlockId::new(to), Flow::default())).collect();
            let cfg = Cfg::assemble(Default::default(), index_vec![Block::default(); count], edges, BlockId::new(0));

            let mut plain = DiGraph::<(), ()>::new();
            let nodes: Vec<NodeIndex> = (0..=count).map(|_| plain.add_node(())).collect();
            plain.extend_with_edges(ends.iter().map(|&(from, to)| (nodes[from], nodes[to])));
            let (ours, theirs) = (Dominators::of(&cfg), simple_fast(&plain, nodes[0]));
            for block in cfg.blocks() {
                let node = nodes[block.index()];
                let immediate = theirs.immediate_dominator(node).map(|node| BlockId::new(node.index()));
                assert_eq!(ours.immediate(block), immediate, "seed {seed}");
                let all: Vec<NodeIndex> = theirs.dominators(node).into_iter().flatten().collect();
                for other in cfg.blocks() {
                    assert_eq!(ours.dominates(other, block), all.contains(&nodes[other.index()]), "seed {seed}");
                }
            }
        }
    }
}
