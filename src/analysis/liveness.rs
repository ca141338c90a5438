//! Which variables are live before and after each block.
//!
//! [`dataflow`](crate::dataflow) has the other analyses.

use super::bitset::VarSet;
use super::dataflow::{self, Side, Solution, Values};
use super::problems::live::LiveVariables;
use super::variant::Strength;
use crate::cfg::Cfg;
use crate::ir::{BlockId, Error};
use crate::limits;

/// The least solution of the liveness equations for `cfg`.
pub fn solve(cfg: &Cfg) -> Liveness<'_> {
    Liveness::of(LiveVariables::new(cfg, Strength::Plain), usize::MAX).expect("no limit applies")
}

/// This is like [`solve`], but refuses what would take too much memory or time.
pub(crate) fn solve_within_limits(cfg: &Cfg, strength: Strength) -> Result<Liveness<'_>, Error> {
    Liveness::of(LiveVariables::new(cfg, strength), limits::SET_WEIGHT)
}

/// The sets behind a solution of liveness, which has shown that they are within the limits.
pub(crate) fn solve_as<'c>(solution: &Solution<'c>) -> Liveness<'c> {
    let strength = if solution.description().is_strong { Strength::Strong } else { Strength::Plain };
    Liveness::of(LiveVariables::new(solution.cfg(), strength), usize::MAX).expect("it has been solved once")
}

/// The live variables of one function.
#[derive(Debug)]
pub struct Liveness<'c> {
    pub(crate) problem: LiveVariables<'c>,
    pub(crate) sets: Values<VarSet>,
}

impl<'c> Liveness<'c> {
    fn of(mut problem: LiveVariables<'c>, most_weight: usize) -> Result<Self, Error> {
        let sets = dataflow::solve(&mut problem, most_weight)?;
        Ok(Self { problem, sets })
    }

    /// The variables live before the block, sorted, or `None` if there is no such block.
    pub fn live_in(&self, label: &str) -> Option<Vec<&'c str>> {
        Some(self.names_at(self.cfg().find(label)?, Side::In))
    }

    /// The variables live after the block, sorted, or `None` if there is no such block.
    pub fn live_out(&self, label: &str) -> Option<Vec<&'c str>> {
        Some(self.names_at(self.cfg().find(label)?, Side::Out))
    }

    /// Each block's label, live-in and live-out, in source order.
    pub fn blocks(&self) -> impl Iterator<Item = (&'c str, Vec<&'c str>, Vec<&'c str>)> {
        let cfg = self.cfg();
        cfg.blocks().map(move |id| (cfg.label(id), self.names_at(id, Side::In), self.names_at(id, Side::Out)))
    }

    pub(crate) fn cfg(&self) -> &'c Cfg {
        self.problem.cfg
    }

    fn names_at(&self, block: BlockId, side: Side) -> Vec<&'c str> {
        self.cfg().names(self.sets.get(block, side))
    }

    pub(crate) fn at_entry(&self) -> &VarSet {
        &self.sets.before[self.cfg().entry]
    }

    /// Says of each statement of the block whether it is a dead assignment.
    pub(crate) fn are_dead(&self, block: BlockId) -> Vec<bool> {
        self.problem.are_dead(block, &self.sets)
    }
}
