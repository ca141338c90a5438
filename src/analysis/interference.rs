//! The interference graph: which variables cannot share a register.
//!
//! A write destroys whatever else was in its register, so the written variable interferes with all that is
//! live after the statement, and with the statement's other results even if they are dead. The source of a
//! copy is the exception, since it holds the same value. Nothing writes the variables that are live at the
//! entry, so those interfere with each other outright.

use std::collections::BTreeSet;

use index_vec::{IndexVec, index_vec};

use super::bitset::VarSet;
use super::dataflow::walk;
use super::liveness::Liveness;
use crate::cfg::Cfg;
use crate::ir::{Diagnostic, Error, Kind, Statement, VarId};
use crate::limits;

#[derive(Debug)]
pub struct Interference {
    pub neighbours: IndexVec<VarId, VarSet>,
    /// The pairs that a copy joins, each with its smaller variable first.
    pub copies: BTreeSet<(VarId, VarId)>,
    /// The largest number of variables that are live at one point.
    pub most_live: usize,
    pub edge_count: usize,
}

/// When the variables of one statement are written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Timing {
    AtOnce,
    /// The statement stands for the kill of a summarised block, so its results need not meet.
    OverTime,
}

impl Interference {
    pub fn of(liveness: &Liveness) -> Result<Self, Error> {
        let cfg = liveness.cfg();
        let mut graph = Self {
            neighbours: index_vec![VarSet::default(); cfg.function.variables.len()],
            copies: BTreeSet::new(),
            most_live: liveness.at_entry().len(),
            edge_count: 0,
        };
        for variable in liveness.at_entry() {
            graph.join(variable, liveness.at_entry(), None)?;
        }
        for block in cfg.blocks() {
            let statements = &cfg.block(block).statements;
            let timing = if cfg.block(block).summarised { Timing::OverTime } else { Timing::AtOnce };
            let live_out = &liveness.sets.after[block];
            graph.most_live = graph.most_live.max(live_out.len());
            let mut outcome = Ok(());
            if let Some(last) = statements.last() {
                outcome = graph.add_writes(last, live_out, timing);
            }
            walk(&liveness.problem, block, live_out, &liveness.sets, |position, live| {
                graph.most_live = graph.most_live.max(live.len());
                if position > 0 && outcome.is_ok() {
                    outcome = graph.add_writes(&statements[position - 1], live, timing);
                }
            });
            outcome?;
        }

        Ok(graph)
    }

    pub fn warn_of_summaries(cfg: &Cfg) -> Option<Diagnostic> {
        if !cfg.blocks().any(|id| cfg.block(id).summarised) {
            return None;
        }
        let message = "some blocks give only gen and kill, so interference inside them is not seen";
        Some(Diagnostic::warning(message).help("give each statement a block of its own"))
    }

    /// Yields each interfering pair once, with its smaller variable first.
    pub fn edges(&self) -> impl Iterator<Item = (VarId, VarId)> {
        self.neighbours.iter_enumerated().flat_map(|(variable, neighbours)| {
            neighbours.iter().filter(move |&other| variable < other).map(move |other| (variable, other))
        })
    }

    fn add_writes(&mut self, statement: &Statement, live_after: &VarSet, timing: Timing) -> Result<(), Error> {
        let source = if statement.kind == Kind::Copy { statement.reads.first().copied() } else { None };
        let results: VarSet = statement.writes.iter().copied().collect();
        for written in &results {
            self.join(written, live_after, source)?;
            if timing == Timing::AtOnce {
                self.join(written, &results, None)?;
            }
            if let Some(source) = source
                && source != written
            {
                self.copies.insert((source.min(written), source.max(written)));
            }
        }
        Ok(())
    }

    fn join(&mut self, variable: VarId, others: &VarSet, except: Option<VarId>) -> Result<(), Error> {
        for other in &others.minus(&self.neighbours[variable]) {
            if other != variable && Some(other) != except {
                self.neighbours[variable].insert(other);
                self.neighbours[other].insert(variable);
                self.edge_count += 1;
            }
        }
        if self.edge_count > limits::INTERFERENCE_EDGES {
            let advice = "leave names out with `--ignore`";
            return Err(Error::over_limit(limits::INTERFERENCE_EDGES, "interfering pairs", advice));
        }
        Ok(())
    }
}
