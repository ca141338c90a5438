//! What `check` looks for. No finding rests on a statement that was not understood.

use rustc_hash::FxHashSet;

use super::bitset::VarSet;
use super::liveness::Liveness;
use super::worklist::Worklist;
use crate::cfg::{Cfg, PerBlock, structure};
use crate::ir::{BlockId, Fault, FlawKind, Kind, Statement, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lint {
    MissingBlock,
    DuplicateLabel,
    NoTerminator,
    TestSuccessors,
    JumpEdge,
    PhiPredecessor,
    Undominated,
    Redefined,
    Unreachable,
    NoExit,
    UnsetVariable,
    DeadAssignment,
}

impl Lint {
    pub fn of_flaw(kind: FlawKind) -> Self {
        match kind {
            FlawKind::PhiPredecessor => Self::PhiPredecessor,
            FlawKind::Undominated => Self::Undominated,
            FlawKind::Redefined => Self::Redefined,
            FlawKind::JumpEdge => Self::JumpEdge,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::MissingBlock => "missing-block",
            Self::DuplicateLabel => "duplicate-label",
            Self::TestSuccessors => "test-successors",
            Self::PhiPredecessor => "phi-predecessor",
            Self::NoTerminator => "no-terminator",
            Self::JumpEdge => "jump-edge",
            Self::Undominated => "undominated-use",
            Self::Redefined => "redefined",
            Self::Unreachable => "unreachable",
            Self::NoExit => "no-exit",
            Self::UnsetVariable => "unset-variable",
            Self::DeadAssignment => "dead-assignment",
        }
    }
}

#[derive(Debug)]
pub struct Finding {
    pub lint: Lint,
    pub block: BlockId,
    /// The position of the statement in its block, if the finding is about one statement.
    pub statement: Option<usize>,
    pub variables: Vec<VarId>,
    /// A flaw brings its own words. Other findings are worded later, from their lint.
    pub message: Option<String>,
}

/// A read that some path from the entry reaches with its variable still unset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnsetRead {
    pub block: BlockId,
    /// The position of the reading statement. A `phi` argument on an edge that leaves the block has none.
    pub statement: Option<usize>,
    pub variable: VarId,
}

/// Finds all that `check` reports about one function, in source order.
pub fn findings(liveness: &Liveness) -> Vec<Finding> {
    let cfg = liveness.cfg();
    let mut findings = Vec::new();
    // One cause should give one finding. A use that is not dominated is also unset, and past a block without
    // a terminator nobody knows whether the exit comes.
    let flaws = || cfg.blocks().flat_map(|id| &cfg.block(id).statements).flat_map(|statement| &statement.flaws);
    if !flaws().any(|flaw| flaw.kind == FlawKind::Undominated) {
        for UnsetRead { block, statement, variable } in unset_reads(liveness) {
            findings.push(Finding {
                lint: Lint::UnsetVariable,
                block,
                statement,
                variables: vec![variable],
                message: None,
            });
        }
    }
    let has_open_end = cfg.blocks().any(|block| malformed(cfg, block) == Some(Lint::NoTerminator));
    // In a malformed graph a value seems dead because the edge to its use is missing.
    let are_edges_trusted = !has_open_end && !flaws().any(|flaw| flaw.kind != FlawKind::PhiPredecessor);
    let reachable = structure::reachable(cfg);
    let reaches_exit = structure::reaches_exit(cfg);
    for block in cfg.blocks() {
        let statements = &cfg.block(block).statements;
        let about_block = |lint: Lint| Finding { lint, block, statement: None, variables: Vec::new(), message: None };
        match malformed(cfg, block) {
            Some(lint @ Lint::TestSuccessors) => {
                findings.push(Finding { statement: Some(statements.len() - 1), ..about_block(lint) });
            }
            Some(lint) => findings.push(about_block(lint)),
            None => {}
        }
        if cfg.is_missing(block) {
            continue;
        }
        if !reachable[block] {
            findings.push(about_block(Lint::Unreachable));
        } else if !reaches_exit[block] && !has_open_end {
            findings.push(about_block(Lint::NoExit));
        }
        for (position, is_dead) in liveness.are_dead(block).into_iter().enumerate() {
            let about_statement = |lint: Lint| Finding { statement: Some(position), ..about_block(lint) };
            for flaw in &statements[position].flaws {
                findings
                    .push(Finding { message: Some(flaw.message.clone()), ..about_statement(Lint::of_flaw(flaw.kind)) });
            }
            if is_dead && are_edges_trusted {
                let variables = statements[position].writes.to_vec();
                findings.push(Finding { variables, ..about_statement(Lint::DeadAssignment) });
            }
        }
    }
    findings.sort_by_key(|finding| (finding.block, finding.statement, finding.lint));
    findings
}

/// What is wrong with the block as a part of a graph, whatever it computes.
pub fn malformed(cfg: &Cfg, block: BlockId) -> Option<Lint> {
    match cfg.block(block).fault.as_deref() {
        Some(Fault::Missing) => Some(Lint::MissingBlock),
        Some(Fault::Duplicate(_)) => Some(Lint::DuplicateLabel),
        Some(Fault::NoTerminator) => Some(Lint::NoTerminator),
        // Its jump already says which edge is missing.
        None if cfg.block(block).statements.last().is_some_and(|last| !last.flaws.is_empty()) => None,
        None if cfg.block(block).is_test()
            && !is_two_way(cfg, block)
            && !is_switch(cfg, block)
            && !is_one_way(cfg, block) =>
        {
            Some(Lint::TestSuccessors)
        }
        None => None,
    }
}

/// Whether a test has its two branches. An edge with a label but no outcome, such as an exception's, may come too.
fn is_two_way(cfg: &Cfg, test: BlockId) -> bool {
    let has_outcomes = cfg.leaving(test).any(|edge| edge.flow.outcome.is_some());
    let branches =
        cfg.leaving(test).filter(|edge| !has_outcomes || edge.flow.outcome.is_some() || edge.flow.label.is_none());
    let outcomes: Vec<Option<bool>> = branches.take(3).map(|edge| edge.flow.outcome).collect();
    matches!(outcomes[..], [first, second] if first != second || first.is_none())
}

/// Whether one edge is enough: a constant needs only the one that it takes, and a `switch` only its `default`.
fn is_one_way(cfg: &Cfg, test: BlockId) -> bool {
    let mut branches = cfg.leaving(test).filter(|edge| !edge.flow.leaves_early);
    let (Some(edge), None) = (branches.next(), branches.next()) else { return false };
    let constant = cfg.block(test).statements.last().and_then(Statement::constant_outcome);
    constant.is_some_and(|outcome| edge.flow.outcome != Some(!outcome))
        || edge.flow.label.as_deref().is_some_and(|label| label.contains("default"))
}

/// Whether a test has several edges, each with a label of its own.
fn is_switch(cfg: &Cfg, test: BlockId) -> bool {
    let labels: FxHashSet<&str> = cfg.leaving(test).filter_map(|edge| edge.flow.label.as_deref()).collect();
    labels.len() > 1 && labels.len() == cfg.leaving(test).count()
}

pub fn unset_reads(liveness: &Liveness) -> Vec<UnsetRead> {
    let cfg = liveness.cfg();
    let mut reads = Vec::new();
    for (block, mut unset) in cfg.blocks().zip(unset_on_entering(liveness)) {
        for (position, statement) in cfg.block(block).statements.iter().enumerate() {
            for &variable in &statement.reads {
                if unset.contains(variable) {
                    reads.push(UnsetRead { block, statement: Some(position), variable });
                }
            }
            for &variable in &statement.writes {
                unset.remove(variable);
            }
            if statement.kind == Kind::Unknown || statement.hides_paths {
                unset = VarSet::default();
            }
        }
        for variable in cfg.leaving(block).flat_map(|edge| liveness.problem.read_along(edge)) {
            if unset.contains(variable) {
                reads.push(UnsetRead { block, statement: None, variable });
            }
        }
    }
    reads
}

/// Finds the variables that may be unset on entering each block. What is live at the entry and no parameter
/// starts out unset, and stays so along each path until it is written. It is followed only while it is live,
/// since no read can come after that.
fn unset_on_entering(liveness: &Liveness) -> PerBlock<VarSet> {
    let cfg = liveness.cfg();
    let parameters: VarSet = cfg.function.parameters.iter().copied().collect();
    let mut unset = cfg.per_block(VarSet::default());
    unset[cfg.entry] = liveness.at_entry().minus(&parameters);
    let mut worklist = Worklist::new(cfg, vec![cfg.entry]);
    while let Some(block) = worklist.pop() {
        // A statement that was not understood may set anything.
        if cfg.block(block).has_unknown_statement() || cfg.block(block).statements.iter().any(|each| each.hides_paths) {
            continue;
        }
        let at_start = unset[block].clone();
        let at_end = at_start.minus(&liveness.problem.kill_set(block));
        for edge in cfg.leaving(block) {
            let on_leaving = if edge.flow.leaves_early { &at_start } else { &at_end };
            let grown = unset[edge.to].union(&on_leaving.intersection(&liveness.sets.before[edge.to]));
            if grown != unset[edge.to] {
                unset[edge.to] = grown;
                worklist.push(edge.to);
            }
        }
    }
    unset
}
