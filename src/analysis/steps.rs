//! The fixpoint as a sequence of steps, in the orders that courses teach.

use std::collections::VecDeque;

use super::{Equations, Sets, Side, VarSet};
use crate::cfg::BlockId;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Order {
    /// Every set from the previous step alone.
    #[default]
    Kleene,
    /// Sweeps from the last block to the first, in place.
    Backward,
    /// Sweeps from the first block to the last, in place.
    Forward,
    /// One block a step, from a queue.
    Worklist,
}

/// Steps are stored as changes. Step 0, with empty sets, changes nothing.
#[derive(Debug)]
pub struct Trace {
    pub order: Order,
    pub steps: Vec<Step>,
}

#[derive(Debug, Default)]
pub struct Step {
    /// Sorted by block.
    pub changes: Vec<Change>,
    /// The block taken from the front of the worklist.
    pub visited: Option<BlockId>,
    /// The blocks put at its back.
    pub queued: Vec<BlockId>,
}

#[derive(Debug)]
pub struct Change {
    pub block: BlockId,
    pub side: Side,
    pub added: VarSet,
}

/// The sets after one step.
#[derive(Clone, Debug)]
pub struct State<'t> {
    pub number: usize,
    pub step: &'t Step,
    pub sets: Sets,
    pub worklist: VecDeque<BlockId>,
}

/// `None` when it takes more than `most_steps`.
pub fn trace(equations: &Equations, order: Order, most_steps: usize) -> Option<Trace> {
    let (cfg, mut sets) = (equations.cfg, equations.empty_sets());
    let mut worklist: VecDeque<BlockId> = cfg.blocks().rev().filter(|_| order == Order::Worklist).collect();
    let mut is_listed = vec![true; cfg.size()];
    let mut steps = vec![Step { queued: worklist.iter().copied().collect(), ..Step::default() }];
    loop {
        let mut step = Step::default();
        match order {
            Order::Kleene => {
                let previous = sets.clone();
                for block in cfg.blocks() {
                    step.record(&mut sets, block, Side::In, equations.live_in(block, previous.get(block, Side::Out)));
                    step.record(&mut sets, block, Side::Out, equations.live_out(block, &previous));
                }
            }
            Order::Backward => cfg.blocks().rev().for_each(|block| step.visit(equations, &mut sets, block)),
            Order::Forward => cfg.blocks().for_each(|block| step.visit(equations, &mut sets, block)),
            Order::Worklist => {
                let Some(block) = worklist.pop_front() else { return Some(Trace { order, steps }) };
                (is_listed[block.index()], step.visited) = (false, Some(block));
                step.visit(equations, &mut sets, block);
                if step.added(block, Side::In).is_some() {
                    let predecessors = cfg.arriving(block).map(|edge| edge.from);
                    step.queued =
                        predecessors.filter(|id| !std::mem::replace(&mut is_listed[id.index()], true)).collect();
                    worklist.extend(&step.queued);
                }
            }
        }
        let is_stable = order != Order::Worklist && step.changes.is_empty();
        step.changes.sort_by_key(|change| change.block);
        steps.push(step);
        if steps.len() > most_steps {
            return None;
        } else if is_stable {
            return Some(Trace { order, steps });
        }
    }
}

impl Step {
    /// What this step added to one set.
    pub fn added(&self, block: BlockId, side: Side) -> Option<&VarSet> {
        let first = self.changes.partition_point(|change| change.block < block);
        let own = self.changes[first..].iter().take_while(|change| change.block == block);
        own.filter(|change| change.side == side).map(|change| &change.added).next()
    }

    fn visit(&mut self, equations: &Equations, sets: &mut Sets, block: BlockId) {
        self.record(sets, block, Side::Out, equations.live_out(block, sets));
        self.record(sets, block, Side::In, equations.live_in(block, sets.get(block, Side::Out)));
    }

    fn record(&mut self, sets: &mut Sets, block: BlockId, side: Side, value: VarSet) {
        let added = value.minus(sets.get(block, side));
        *sets.get_mut(block, side) = value;
        self.changes.extend((!added.is_empty()).then_some(Change { block, side, added }));
    }
}

impl Trace {
    /// The state after each step, from step 0.
    pub fn replay(&self, equations: &Equations) -> impl Iterator<Item = State<'_>> + use<'_> {
        let (mut sets, mut worklist) = (equations.empty_sets(), VecDeque::new());
        self.steps.iter().enumerate().map(move |(number, step)| {
            for Change { block, side, added } in &step.changes {
                *sets.get_mut(*block, *side) = sets.get(*block, *side).union(added);
            }
            worklist.pop_front();
            worklist.extend(&step.queued);
            State { number, step, sets: sets.clone(), worklist: worklist.clone() }
        })
    }
}
