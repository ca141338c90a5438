//! Two ways for blocks to wait their turn. Neither holds a block twice.

use std::collections::VecDeque;

use crate::cfg::{Cfg, PerBlock};
use crate::ir::BlockId;

/// A queue of blocks that is first come, first served, as courses teach it.
pub struct Worklist {
    queue: VecDeque<BlockId>,
    is_queued: PerBlock<bool>,
}

impl Worklist {
    /// Starts the queue with `blocks`, which must all be different.
    pub fn new(cfg: &Cfg, blocks: Vec<BlockId>) -> Self {
        let mut is_queued = cfg.per_block(false);
        for &block in &blocks {
            is_queued[block] = true;
        }
        Self { queue: blocks.into(), is_queued }
    }

    /// Adds the block unless it is waiting already, and returns whether it did so.
    #[inline]
    pub fn push(&mut self, block: BlockId) -> bool {
        if self.is_queued[block] {
            return false;
        }
        self.is_queued[block] = true;
        self.queue.push_back(block);
        true
    }

    #[inline]
    pub fn pop(&mut self) -> Option<BlockId> {
        let block = self.queue.pop_front()?;
        self.is_queued[block] = false;
        Some(block)
    }
}

/// A queue that goes round and round a fixed order, and takes the blocks that are waiting.
pub struct Sweeps {
    order: Vec<BlockId>,
    position_of: PerBlock<u32>,
    /// The positions from here on have not had their first turn.
    first_unvisited: usize,
    /// A bit for each position that waits again, so that a stretch in which nothing waits is passed quickly.
    waiting: Vec<u64>,
    waiting_count: usize,
    next_position: usize,
}

const BITS: usize = u64::BITS as usize;

impl Sweeps {
    /// All blocks are in `order`, and all wait at first.
    pub fn new(cfg: &Cfg, order: Vec<BlockId>) -> Self {
        let mut position_of = cfg.per_block(0);
        for (position, &block) in (0..).zip(&order) {
            position_of[block] = position;
        }
        let waiting = vec![0; order.len() / BITS + 1];
        Self { order, position_of, first_unvisited: 0, waiting, waiting_count: 0, next_position: 0 }
    }

    #[inline]
    pub fn push(&mut self, block: BlockId) {
        let position = self.position_of[block] as usize;
        if position >= self.first_unvisited {
            return;
        }
        let (word, bit) = (&mut self.waiting[position / BITS], 1 << (position % BITS));
        self.waiting_count += usize::from(*word & bit == 0);
        *word |= bit;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<BlockId> {
        if let Some(&block) = self.order.get(self.first_unvisited) {
            self.first_unvisited += 1;
            return Some(block);
        }
        self.waiting_count = self.waiting_count.checked_sub(1)?;
        let mut word = self.next_position / BITS;
        let mut ahead = self.waiting[word] & (u64::MAX << (self.next_position % BITS));
        while ahead == 0 {
            word = (word + 1) % self.waiting.len();
            ahead = self.waiting[word];
        }
        let bit = ahead.trailing_zeros() as usize;
        self.waiting[word] &= !(1 << bit);
        self.next_position = word * BITS + bit + 1;
        Some(self.order[word * BITS + bit])
    }
}
