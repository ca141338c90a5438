//! Which `phi`s are faint: under strong liveness, a `phi` whose result is dead reads nothing.
//!
//! An ordinary statement knows at once whether it is dead. A `phi` reads on the edges into its block,
//! though, and whether it is dead shows only further on. So each `phi` starts out faint, and the solver
//! revives it on finding its result live. Sets only grow, so no `phi` turns faint again.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::cfg::{Cfg, Edge};
use crate::ir::{BlockId, PhiArgument, VarId};

#[derive(Debug, Default)]
pub struct FaintPhis {
    /// The faint `phi`s. Each is known by its join, which is the block that its edges enter, and by its result.
    faint: FxHashSet<(BlockId, VarId)>,
    /// The join of each block that has a `phi`. With a block for each statement, the join may be further up.
    join_of: FxHashMap<BlockId, BlockId>,
}

impl FaintPhis {
    pub fn all_of(cfg: &Cfg) -> Self {
        let mut phis = Self::default();
        for join in cfg.blocks() {
            if cfg.arriving(join).all(|edge| edge.flow.phi_arguments.is_empty()) {
                continue;
            }
            let mut next = Some(join);
            while let Some(block) = next {
                for result in cfg.block(block).statements.iter().filter_map(|statement| statement.phi_result()) {
                    phis.faint.insert((join, result));
                    phis.join_of.insert(block, join);
                }
                next = straight_on(cfg, block);
            }
        }
        phis
    }

    /// The join whose `phi`s are in `block`, if it has any.
    #[inline]
    pub fn join_of(&self, block: BlockId) -> Option<BlockId> {
        if self.faint.is_empty() { None } else { self.join_of.get(&block).copied() }
    }

    /// Marks a `phi` as needed, and returns whether it was faint until now.
    pub fn revive(&mut self, join: BlockId, result: VarId) -> bool {
        self.faint.remove(&(join, result))
    }

    /// An argument whose `phi` is not known counts as read.
    pub fn is_read(&self, edge: Edge, argument: &PhiArgument) -> bool {
        argument.result.is_none_or(|result| !self.faint.contains(&(edge.to, result)))
    }
}

/// The block after `block` in a straight run. A run stops before the next join, so no two of them overlap.
fn straight_on(cfg: &Cfg, block: BlockId) -> Option<BlockId> {
    let edge = cfg.leaving(block).only()?;
    let is_join = cfg.arriving(edge.to).only().is_none() || !edge.flow.phi_arguments.is_empty();
    if is_join { None } else { Some(edge.to) }
}
