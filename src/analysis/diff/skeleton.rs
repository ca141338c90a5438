//! A graph reduced to its forks. Whatever only leads on is passed through, so the length of a straight run
//! and the place of a join do not matter.
//!
//! ```text
//!   i := 0; while i < n do i := i + 1; print i        entry → [i < n] → exit
//!                                                                ↺
//! ```

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use crate::cfg::{Cfg, PerBlock, structure};
use crate::ir::{BlockId, Statement};
use crate::limits;

pub type Successors = SmallVec<[BlockId; 2]>;

/// The nodes of a skeleton are the graph's blocks, then its exit, and then one more for its entry marker.
#[derive(Clone)]
pub struct Skeleton {
    /// Where each edge of a fork ends up, the true one first. The list is empty for a block that is no fork.
    pub successors: IndexVec<BlockId, Successors>,
}

impl Skeleton {
    pub fn of(cfg: &Cfg) -> Self {
        let reachable = structure::reachable(cfg);
        let mut direct: PerBlock<Successors> = cfg.per_block(Successors::new());
        for block in cfg.blocks().filter(|&block| reachable[block]) {
            direct[block] = ways_out(cfg, block);
        }
        let ends_up_at = ends_of_runs(&direct);
        let mut successors = index_vec![Successors::new(); direct.len()];
        for (block, targets) in direct.iter_enumerated().filter(|&(block, _)| ends_up_at[block] == block) {
            successors[block] = targets.iter().map(|&target| ends_up_at[target]).collect();
        }
        successors.push([ends_up_at[cfg.entry]].into_iter().collect());
        Self { successors }
    }

    pub fn entry(&self) -> BlockId {
        self.successors.last_idx()
    }

    pub fn exit(&self) -> BlockId {
        self.entry() - 1
    }

    pub fn fork_count(&self) -> usize {
        self.successors.iter().filter(|targets| targets.len() > 1).count()
    }

    pub fn arriving_counts(&self) -> IndexVec<BlockId, usize> {
        let mut counts = index_vec![0; self.successors.len()];
        for &target in self.successors.iter().flatten() {
            counts[target] += 1;
        }
        counts
    }

    /// A compiler makes two forks of `a && b`: the first leads to the second, and both to one other place.
    /// This makes one fork of every such pair.
    pub fn join_short_circuits(&mut self) {
        let mut arriving = self.arriving_counts();
        for _ in 0..limits::SHAPE_ROUNDS {
            let mut has_joined = false;
            for first in self.successors.indices() {
                while let Some((second, shared)) = self.second_half(first, &arriving) {
                    self.successors[first] = std::mem::take(&mut self.successors[second]);
                    arriving[shared] -= 1;
                    has_joined = true;
                }
            }
            if !has_joined {
                break;
            }
        }
    }

    /// The fork that only `first` leads to, and the place that both lead to.
    fn second_half(&self, first: BlockId, arriving: &IndexVec<BlockId, usize>) -> Option<(BlockId, BlockId)> {
        let [one, other] = self.successors[first][..] else { return None };
        [(one, other), (other, one)].into_iter().find(|&(second, shared)| {
            let onward = &self.successors[second];
            second != first && arriving[second] == 1 && onward.len() == 2 && onward.contains(&shared)
        })
    }
}

/// Lists the successors of a block. Cases that lead to one block count once.
fn ways_out(cfg: &Cfg, block: BlockId) -> Successors {
    let mut targets: Successors = cfg.leaving(block).map(|edge| edge.to).collect();
    if targets.len() > 2 {
        targets.sort_unstable();
    }
    targets.dedup();
    let last = cfg.block(block).statements.last();
    let is_real_test = cfg.block(block).is_test() && last.and_then(Statement::constant_outcome).is_none();
    if cfg.function.hides_exits && is_real_test && cfg.leaving(block).only().is_some() {
        targets.push(cfg.exit());
    }
    targets
}

/// Finds, from each block, the next one that does not just lead on. In a cycle without a fork, one block stays.
fn ends_of_runs(direct: &PerBlock<Successors>) -> PerBlock<BlockId> {
    let mut end_of: PerBlock<BlockId> = direct.indices().collect();
    let mut is_visited: PerBlock<bool> = index_vec![false; direct.len()];
    for start in direct.indices() {
        let mut passed = Vec::new();
        let mut block = start;
        while !is_visited[block] {
            is_visited[block] = true;
            if let [only] = direct[block][..] {
                passed.push(block);
                block = only;
            }
        }
        for each in passed {
            end_of[each] = end_of[block];
        }
    }
    end_of
}
