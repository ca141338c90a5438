//! The two equations that every solver order evaluates:
//!
//! ```text
//! LVIn(n)  = (LVOut(n) − Kill(n)) ∪ Gen(n)
//! LVOut(n) = ∪ LVIn(s) over the successors s, the exit among them
//! ```

use rustc_hash::FxHashSet;

use super::VarSet;
use crate::cfg::{BlockId, Cfg, Edge, EdgeId};
use crate::syntax::{Statement, VarId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strength {
    #[default]
    Plain,
    /// A read in a dead assignment does not count.
    Strong,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    In,
    Out,
}

/// A value for every unknown. `live_in` has one more entry, for the exit, which never changes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sets {
    pub live_in: Vec<VarSet>,
    pub live_out: Vec<VarSet>,
}

impl Sets {
    pub fn get(&self, block: BlockId, side: Side) -> &VarSet {
        &(if side == Side::In { &self.live_in } else { &self.live_out })[block.index()]
    }

    pub fn get_mut(&mut self, block: BlockId, side: Side) -> &mut VarSet {
        &mut (if side == Side::In { &mut self.live_in } else { &mut self.live_out })[block.index()]
    }
}

#[derive(Debug)]
pub struct Equations<'c> {
    pub cfg: &'c Cfg,
    pub strength: Strength,
    /// `phi` results, each with its edge, whose argument strong liveness does not count.
    pub(super) faint_phis: FxHashSet<(EdgeId, VarId)>,
}

impl<'c> Equations<'c> {
    pub fn new(cfg: &'c Cfg, strength: Strength) -> Self {
        Self { cfg, strength, faint_phis: FxHashSet::default() }
    }

    /// Where every iteration starts.
    pub fn empty_sets(&self) -> Sets {
        let live_out = vec![VarSet::default(); self.cfg.size()];
        let mut live_in = vec![VarSet::default(); self.cfg.size() + 1];
        live_in[self.cfg.size()] = self.cfg.about.live_at_exit.iter().copied().collect();
        Sets { live_in, live_out }
    }

    #[inline]
    pub fn live_in(&self, block: BlockId, live_out: &VarSet) -> VarSet {
        let mut live = live_out.clone();
        self.cfg.block(block).statements.iter().rev().for_each(|statement| self.step_back(statement, &mut live));
        live
    }

    #[inline]
    pub fn live_out(&self, block: BlockId, sets: &Sets) -> VarSet {
        let mut live = VarSet::default();
        for edge in self.cfg.leaving(block) {
            live = live.union(&sets.live_in[edge.to.index()]);
            if !edge.flow.carried.is_empty() {
                live.extend(self.carried(edge));
            }
        }
        live
    }

    /// The transfer function: turns what is live after `statement` into what is live before it.
    #[inline]
    pub fn step_back(&self, statement: &Statement, live: &mut VarSet) {
        let counts = self.counts_reads(statement, live);
        statement.writes.iter().for_each(|&id| live.remove(id));
        if counts {
            live.extend(statement.reads.iter().copied());
        }
    }

    #[inline]
    pub fn counts_reads(&self, statement: &Statement, live_after: &VarSet) -> bool {
        self.strength == Strength::Plain || !(statement.kind.is_pure_assignment() && is_dead(statement, live_after))
    }

    /// What is live along one edge.
    #[inline]
    pub fn along(&self, edge: Edge, sets: &Sets) -> VarSet {
        let mut live = sets.live_in[edge.to.index()].clone();
        live.extend(self.carried(edge));
        live
    }

    /// The `phi` arguments that an edge reads.
    pub fn carried(&self, edge: Edge) -> impl Iterator<Item = VarId> {
        let is_faint = move |result| self.faint_phis.contains(&(edge.id, result));
        edge.flow.carried.iter().filter(move |each| !each.result.is_some_and(is_faint)).map(|each| each.argument)
    }

    /// What the block reads before it writes it. Only under strong liveness does `live_out` matter.
    pub fn gen_set(&self, block: BlockId, live_out: &VarSet) -> VarSet {
        let (mut live, mut exposed) = (live_out.clone(), VarSet::default());
        for statement in self.cfg.block(block).statements.iter().rev() {
            statement.writes.iter().for_each(|&id| exposed.remove(id));
            if self.counts_reads(statement, &live) {
                exposed.extend(statement.reads.iter().copied());
            }
            self.step_back(statement, &mut live);
        }
        exposed
    }

    pub fn kill_set(&self, block: BlockId) -> VarSet {
        self.cfg.block(block).statements.iter().flat_map(|statement| statement.writes.iter().copied()).collect()
    }

    /// What each statement of a block does, given what is live after the block.
    pub fn effects(&self, block: BlockId, live_out: &VarSet) -> Vec<Effect> {
        let mut live = live_out.clone();
        let effect = |statement: &Statement| {
            let touched = || statement.reads.iter().chain(&statement.writes).copied();
            let (is_dead, counts_reads) = (is_dead(statement, &live), self.counts_reads(statement, &live));
            let after: VarSet = touched().filter(|&id| live.contains(id)).collect();
            self.step_back(statement, &mut live);
            let before: VarSet = touched().filter(|&id| live.contains(id)).collect();
            Effect { becomes_live: after.minus(&before), becomes_dead: before.minus(&after), is_dead, counts_reads }
        };
        let mut effects: Vec<Effect> = self.cfg.block(block).statements.iter().rev().map(effect).collect();
        effects.reverse();
        effects
    }
}

#[derive(Debug)]
pub struct Effect {
    pub becomes_live: VarSet,
    pub becomes_dead: VarSet,
    /// An assignment to nothing that is live after it.
    pub is_dead: bool,
    pub counts_reads: bool,
}

fn is_dead(statement: &Statement, live_after: &VarSet) -> bool {
    let writes = &statement.writes;
    statement.kind.is_assignment() && !writes.is_empty() && !writes.iter().any(|&id| live_after.contains(id))
}
