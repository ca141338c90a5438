//! What the report points out in a function: reads of unset variables, and dead assignments.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use crate::analysis::findings::{self, UnsetRead};
use crate::analysis::{Solution, liveness};
use crate::cfg::{Cfg, PerBlock};
use crate::ir::{Access, BlockId, Mention, Place, VarId};

pub struct Remarks {
    unset_reads: FxHashSet<UnsetRead>,
    /// In the order of their first reads.
    unset_variables: PerBlock<IndexSet<VarId>>,
    /// For each statement.
    is_dead: PerBlock<Vec<bool>>,
    is_opaque: bool,
}

impl Remarks {
    /// They follow from liveness, and would only distract from any other analysis. In an exercise they would
    /// give answers away.
    pub fn of(solution: &Solution, is_exercise: bool) -> Self {
        let cfg = solution.cfg();
        let is_live = solution.description().is_of_variables && !is_exercise;
        let mut unset_reads = if is_live { findings::unset_reads(&liveness::solve_as(solution)) } else { Vec::new() };
        // One cause gives one remark, at the first read.
        let mut seen = FxHashSet::default();
        unset_reads.retain(|read| seen.insert(read.variable));
        let mut unset_variables = cfg.per_block(IndexSet::new());
        for read in &unset_reads {
            unset_variables[read.block].insert(read.variable);
        }
        let mut is_dead = cfg.per_block(Vec::new());
        for block in cfg.blocks().filter(|_| is_live) {
            is_dead[block] = solution.deaths(block).iter().map(Option::is_some).collect();
        }
        Self { unset_reads: unset_reads.into_iter().collect(), unset_variables, is_dead, is_opaque: cfg.is_opaque() }
    }

    pub fn is_dead(&self, place: Place) -> bool {
        self.is_dead[place.block].get(place.statement) == Some(&true)
    }

    /// In `y := y + 1` only the second `y` can be.
    pub fn is_unset(&self, place: Place, mention: Mention) -> bool {
        let read = UnsetRead { block: place.block, statement: Some(place.statement), variable: mention.variable };
        matches!(mention.access, Access::Read | Access::Update) && self.unset_reads.contains(&read)
    }

    pub fn unset_notes(&self, cfg: &Cfg, block: BlockId) -> Vec<String> {
        self.unset_variables[block].iter().map(|&variable| format!("{} may be unset", cfg.variable(variable))).collect()
    }

    pub fn all_notes(&self, cfg: &Cfg, block: BlockId) -> Vec<String> {
        let mut notes = self.unset_notes(cfg, block);
        if self.is_dead[block].contains(&true) {
            notes.push("dead assignment".to_owned());
        }
        if cfg.block(block).has_unknown_statement() && !self.is_opaque {
            notes.push("not understood, so sets with a ? are uncertain".to_owned());
        }
        notes
    }
}
