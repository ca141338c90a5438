//! Which variables are live before and after each block.

use std::collections::VecDeque;
use std::sync::OnceLock;

use super::equations::Effect;
use super::{Equations, Sets, Side, Strength, VarSet};
use crate::cfg::{BlockId, Cfg, Edge, structure};

/// The least solution of the liveness equations for `cfg`.
pub fn solve(cfg: &Cfg) -> Liveness<'_> {
    solve_within(cfg, Strength::Plain, usize::MAX).expect("there is no limit")
}

/// The live variables of one function.
#[derive(Debug)]
pub struct Liveness<'c> {
    pub(crate) equations: Equations<'c>,
    pub(crate) sets: Sets,
    /// Under strong liveness, the plain solution, once asked for.
    plain: OnceLock<Sets>,
}

impl<'c> Liveness<'c> {
    /// The variables live before the block, sorted, or `None` if there is no such block.
    pub fn live_in(&self, label: &str) -> Option<Vec<&'c str>> {
        Some(self.names(self.sets.get(self.cfg().find(label)?, Side::In)))
    }

    /// The variables live after the block, sorted, or `None` if there is no such block.
    pub fn live_out(&self, label: &str) -> Option<Vec<&'c str>> {
        Some(self.names(self.sets.get(self.cfg().find(label)?, Side::Out)))
    }

    /// Each block's label, live-in and live-out, in source order.
    pub fn blocks(&self) -> impl Iterator<Item = (&'c str, Vec<&'c str>, Vec<&'c str>)> {
        let side = |id, side| self.names(self.sets.get(id, side));
        self.cfg().blocks().map(move |id| (&*self.cfg().block(id).label, side(id, Side::In), side(id, Side::Out)))
    }

    pub(crate) fn cfg(&self) -> &'c Cfg {
        self.equations.cfg
    }

    /// What the block's statements do under plain liveness, whichever kind this solution is of.
    pub(crate) fn plain_effects(&self, block: BlockId) -> Vec<Effect> {
        let sets = self.plain.get_or_init(|| solve(self.cfg()).sets);
        Equations::new(self.cfg(), Strength::Plain).effects(block, sets.get(block, Side::Out))
    }

    pub(crate) fn names(&self, set: &VarSet) -> Vec<&'c str> {
        set.iter().map(|id| self.cfg().variable(id)).collect()
    }

    pub(crate) fn at_entry(&self) -> &VarSet {
        self.sets.get(self.cfg().entry, Side::In)
    }

    pub(crate) fn gen_set(&self, block: BlockId) -> VarSet {
        self.equations.gen_set(block, self.sets.get(block, Side::Out))
    }

    pub(crate) fn kill_set(&self, block: BlockId) -> VarSet {
        self.equations.kill_set(block)
    }

    pub(crate) fn effects(&self, block: BlockId) -> Vec<Effect> {
        self.equations.effects(block, self.sets.get(block, Side::Out))
    }
}

/// `None` when the sets together outweigh `budget`.
pub(crate) fn solve_within(cfg: &Cfg, strength: Strength, budget: usize) -> Option<Liveness<'_>> {
    let mut equations = Equations::new(cfg, strength);
    if strength == Strength::Strong {
        let results = |edge: Edge| {
            edge.flow.carried.iter().filter_map(move |each| Some((edge.id, each.result?))).collect::<Vec<_>>()
        };
        equations.faint_phis = cfg.edges().flat_map(results).collect();
    }
    loop {
        let mut liveness = Liveness { sets: iterate(&equations, budget)?, equations, plain: OnceLock::new() };
        if !revive_phis(&mut liveness) {
            return Some(liveness);
        }
        equations = liveness.equations;
    }
}

fn iterate(equations: &Equations, budget: usize) -> Option<Sets> {
    let (cfg, mut sets) = (equations.cfg, equations.empty_sets());
    let mut worklist = VecDeque::from(structure::postorder(cfg));
    let (mut is_listed, mut weight) = (vec![true; cfg.size()], 0);
    // Weighing takes time, and is not needed if even full sets would fit.
    let may_outgrow = cfg.about.variables.len().saturating_mul(4 * cfg.size()) > budget;
    while let Some(block) = worklist.pop_front() {
        let at = block.index();
        is_listed[at] = false;
        let live_out = equations.live_out(block, &sets);
        let live_in = equations.live_in(block, &live_out);
        if may_outgrow {
            weight += live_in.weight() + live_out.weight() - sets.live_in[at].weight() - sets.live_out[at].weight();
            if weight > budget {
                return None;
            }
        }
        sets.live_out[at] = live_out;
        if live_in != sets.live_in[at] {
            sets.live_in[at] = live_in;
            for edge in cfg.arriving(block) {
                if !std::mem::replace(&mut is_listed[edge.from.index()], true) {
                    worklist.push_back(edge.from);
                }
            }
        }
    }
    Some(sets)
}

/// Under strong liveness a `phi` argument counts once its result turns out live. Returns whether one did.
fn revive_phis(liveness: &mut Liveness) -> bool {
    let (cfg, before) = (liveness.cfg(), liveness.equations.faint_phis.clone());
    let is_dead = |&(edge, result): &(_, _)| {
        let (_, target) = cfg.graph.edge_endpoints(edge).expect("the edge is in the graph");
        // With a block for each statement, the `phi` may be further down the run that the edge enters.
        let run =
            std::iter::successors(Some(target), |&id| cfg.leaving(id).next().map(|edge| edge.to)).take(cfg.size());
        let mut definitions = run.filter_map(|id| {
            let at = cfg.block(id).statements.iter().position(|statement| statement.writes.contains(&result))?;
            Some(liveness.effects(id)[at].is_dead)
        });
        definitions.next().unwrap_or(false)
    };
    let still_faint: rustc_hash::FxHashSet<_> = before.iter().copied().filter(is_dead).collect();
    let has_revived = still_faint.len() < before.len();
    liveness.equations.faint_phis = still_faint;
    has_revived
}
