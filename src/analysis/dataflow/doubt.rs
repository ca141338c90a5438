//! Which sets a statement that was not understood could change.
//!
//! Such a statement may read and write anything. Every point to which facts flow from it is in doubt, and no
//! other is. A block of which only the reads and writes are stated is as good as understood for liveness. Any
//! other analysis needs to know what it computes.

use super::description::{Description, Direction, Side};
use crate::cfg::{Cfg, PerBlock};
use crate::ir::BlockId;

#[derive(Debug, Default)]
pub struct Doubt {
    /// Whether the set before each block is in doubt. This and `after` are empty when every statement is understood.
    before: PerBlock<bool>,
    after: PerBlock<bool>,
}

impl Doubt {
    pub fn of(cfg: &Cfg, description: &Description) -> Self {
        let is_doubtful = |&id: &BlockId| {
            cfg.block(id).has_unknown_statement() || (!description.is_of_variables && cfg.is_only_stated(id))
        };
        let mut pending: Vec<BlockId> = cfg.blocks().filter(is_doubtful).collect();
        if pending.is_empty() {
            return Self::default();
        }
        let is_forward = description.direction == Direction::Forward;
        let (mut at_arrival, mut at_departure) = (cfg.per_block(false), cfg.per_block(false));
        while let Some(block) = pending.pop() {
            if !at_departure[block] {
                at_departure[block] = true;
                for edge in if is_forward { cfg.leaving(block) } else { cfg.arriving(block) } {
                    let next = if is_forward { edge.to } else { edge.from };
                    at_arrival[next] = true;
                    pending.push(next);
                }
            }
        }
        if is_forward {
            Self { before: at_arrival, after: at_departure }
        } else {
            Self { before: at_departure, after: at_arrival }
        }
    }

    pub fn is_anywhere(&self) -> bool {
        !self.before.is_empty()
    }

    pub fn is_at(&self, block: BlockId, side: Side) -> bool {
        let flags = if side == Side::In { &self.before } else { &self.after };
        flags.get(block) == Some(&true)
    }
}
