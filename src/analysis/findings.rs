//! What `check` looks for.

use std::collections::VecDeque;

use super::liveness::Liveness;
use super::{Side, VarSet};
use crate::cfg::{BlockId, Cfg, Fault, structure};
use crate::syntax::{Kind, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Lint {
    /// An edge to a label that no block has.
    MissingBlock,
    /// Two blocks with one label.
    DuplicateLabel,
    /// A test without two successors.
    TestSuccessors,
    /// A block that no path from the entry reaches.
    Unreachable,
    /// A block from which no path reaches the exit.
    NoExit,
    /// A variable that may be read before it is set.
    UnsetVariable,
    /// An assignment whose value is never read.
    DeadAssignment,
}

#[derive(Debug)]
pub struct Finding {
    pub lint: Lint,
    pub block: BlockId,
    pub statement: Option<usize>,
    pub variables: Vec<VarId>,
}

/// In source order.
pub fn findings(liveness: &Liveness) -> Vec<Finding> {
    let cfg = liveness.cfg();
    let (reachable, reaches_exit) = (structure::reachable(cfg), structure::reaches_exit(cfg));
    let mut findings = unset_reads(liveness);
    for block in cfg.blocks() {
        let statements = &cfg.block(block).statements;
        let mut found = |lint, statement, variables| findings.push(Finding { lint, block, statement, variables });
        if let Some(lint) = malformed(cfg, block) {
            found(lint, (lint == Lint::TestSuccessors).then(|| statements.len() - 1), Vec::new());
        }
        if cfg.is_missing(block) {
            continue;
        } else if !reachable[block.index()] {
            found(Lint::Unreachable, None, Vec::new());
        } else if !reaches_exit[block.index()] {
            found(Lint::NoExit, None, Vec::new());
        }
        for (at, _) in liveness.effects(block).iter().enumerate().filter(|(_, effect)| effect.is_dead) {
            found(Lint::DeadAssignment, Some(at), statements[at].writes.to_vec());
        }
    }
    findings.sort_by_key(|finding| (finding.block, finding.statement, finding.lint));
    findings
}

/// What is wrong with the block as a part of a graph, whatever it computes.
pub fn malformed(cfg: &Cfg, block: BlockId) -> Option<Lint> {
    let outcomes: Vec<Option<bool>> = cfg.leaving(block).take(3).map(|edge| edge.flow.branch).collect();
    let is_two_way = matches!(outcomes[..], [first, second] if first != second || first.is_none());
    match cfg.block(block).fault.as_deref() {
        Some(Fault::Missing) => Some(Lint::MissingBlock),
        Some(Fault::Duplicate(_)) => Some(Lint::DuplicateLabel),
        None => (cfg.block(block).is_test() && !is_two_way).then_some(Lint::TestSuccessors),
    }
}

/// Every read that some path from the entry reaches with its variable still unset.
pub fn unset_reads(liveness: &Liveness) -> Vec<Finding> {
    let cfg = liveness.cfg();
    let mut unset = vec![VarSet::default(); cfg.size() + 1];
    unset[cfg.entry.index()] = liveness.at_entry().minus(&cfg.about.parameters.iter().copied().collect());
    let mut pending = VecDeque::from([cfg.entry]);
    while let Some(block) = pending.pop_front() {
        let after = unset[block.index()].minus(&liveness.kill_set(block));
        for edge in cfg.leaving(block) {
            let grown = unset[edge.to.index()].union(&after.intersection(liveness.sets.get(edge.to, Side::In)));
            if grown != unset[edge.to.index()] {
                unset[edge.to.index()] = grown;
                pending.push_back(edge.to);
            }
        }
    }
    let mut findings = Vec::new();
    for (block, mut unset) in cfg.blocks().zip(unset) {
        let mut found = |statement, variables: Vec<VarId>| {
            findings.extend(variables.into_iter().map(|id| Finding {
                lint: Lint::UnsetVariable,
                block,
                statement,
                variables: vec![id],
            }));
        };
        for (at, statement) in
            cfg.block(block).statements.iter().enumerate().filter(|(_, each)| each.kind != Kind::Unknown)
        {
            found(Some(at), statement.reads.iter().copied().filter(|&id| unset.contains(id)).collect());
            statement.writes.iter().for_each(|&id| unset.remove(id));
        }
        let carried = cfg.leaving(block).flat_map(|edge| liveness.equations.carried(edge));
        found(None, carried.filter(|&id| unset.contains(id)).collect());
    }
    findings
}
