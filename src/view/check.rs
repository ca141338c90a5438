//! Findings in words, with their places.

use clap::ValueEnum;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::text::plural;
use crate::analysis::findings::{self, Finding, Lint};
use crate::analysis::liveness::Liveness;
use crate::cfg::{BlockId, Cfg};
use crate::syntax::{Diagnostic, Severity, Source, quoted};

/// One finding, or one for a run of blocks that share it.
#[derive(Serialize)]
pub struct Entry {
    pub kind: String,
    pub message: String,
    pub file: String,
    pub line: Option<usize>,
    pub column: Option<usize>,
    pub function: String,
    pub blocks: Vec<String>,
    pub variables: Vec<String>,
    #[serde(skip)]
    pub diagnostic: Diagnostic,
}

pub fn entries(source: &Source, liveness: &Liveness, allowed: &[Lint]) -> Vec<Entry> {
    let (cfg, mut reported) = (liveness.cfg(), FxHashSet::default());
    let mut runs: Vec<(Finding, Vec<BlockId>)> = Vec::new();
    let mut open_run: Option<usize> = None;
    for finding in findings::findings(liveness).into_iter().filter(|finding| !allowed.contains(&finding.lint)) {
        let (lint, block) = (finding.lint, finding.block);
        let continues = |&at: &usize| {
            runs[at].0.lint == lint && runs[at].1.last().is_some_and(|last| last.index() + 1 == block.index())
        };
        if let Some(at) = open_run.filter(continues) {
            runs[at].1.push(block);
        } else if lint != Lint::UnsetVariable || reported.insert(finding.variables[0]) {
            open_run = if matches!(lint, Lint::Unreachable | Lint::NoExit) { Some(runs.len()) } else { open_run };
            runs.push((finding, vec![block]));
        }
    }
    let entry = |(finding, blocks): (Finding, Vec<BlockId>)| {
        let kind = finding.lint.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
        let diagnostic = Diagnostic { code: Some(kind.clone()), ..describe(cfg, &finding, &blocks) };
        let position = diagnostic.span.map(|span| source.position(span.start));
        Entry {
            kind,
            message: diagnostic.message.clone(),
            file: source.name.clone(),
            line: position.map(|(line, _)| line),
            column: position.map(|(_, column)| column),
            function: cfg.name().to_owned(),
            blocks: blocks.iter().map(|&id| cfg.block(id).label.to_string()).collect(),
            variables: finding.variables.iter().map(|&id| cfg.variable(id).to_owned()).collect(),
            diagnostic,
        }
    };
    runs.into_iter().map(entry).collect()
}

fn describe(cfg: &Cfg, finding: &Finding, blocks: &[BlockId]) -> Diagnostic {
    let (block, label) = (cfg.block(finding.block), |id: BlockId| quoted(&cfg.block(id).label));
    let variables = finding.variables.iter().map(|&id| quoted(cfg.variable(id))).collect::<Vec<_>>().join(" and ");
    let subject = match blocks {
        [first, .., last] => format!("blocks {} to {}", label(*first), label(*last)),
        _ => format!("block {}", label(finding.block)),
    };
    let diagnostic = match finding.lint {
        Lint::MissingBlock | Lint::DuplicateLabel => {
            return cfg.fault(finding.block).expect("the finding comes from a fault");
        }
        Lint::TestSuccessors => {
            let count = cfg.leaving(finding.block).count();
            let found = if count == 2 { "two for one outcome".to_owned() } else { plural(count, "successor") };
            let message = format!("the test in {subject} needs a true and a false successor, and has {found}");
            Diagnostic { severity: Severity::Error, ..Diagnostic::warning(message) }
        }
        Lint::Unreachable => Diagnostic::warning(format!("no path from the entry reaches {subject}")),
        Lint::NoExit => Diagnostic::warning(format!("no path from {subject} reaches the exit")),
        Lint::UnsetVariable => Diagnostic::warning(format!("{variables} may be read before it is set")),
        Lint::DeadAssignment => Diagnostic::warning(format!("the value assigned to {variables} is never used")),
    };
    diagnostic.near(finding.statement.map_or(block.span, |at| block.statements[at].span))
}

pub fn json(findings: &[Entry]) -> serde_json::Result<String> {
    #[derive(Serialize)]
    struct Data<'a> {
        version: u32,
        findings: &'a [Entry],
    }
    Ok(serde_json::to_string_pretty(&Data { version: 1, findings })? + "\n")
}
