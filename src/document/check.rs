//! Findings in words, with their places.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::json;
use crate::analysis::Liveness;
use crate::analysis::findings::{self, Finding, Lint};
use crate::cfg::Cfg;
use crate::ir::{BlockId, Colouring, Diagnostic, Source, plural, quoted};

/// One finding, or one for a run of blocks that share it.
#[derive(Serialize)]
pub struct ReportedFinding {
    kind: &'static str,
    message: String,
    file: String,
    line: Option<usize>,
    column: Option<usize>,
    function: String,
    blocks: Vec<String>,
    variables: Vec<String>,
    #[serde(skip)]
    diagnostic: Diagnostic,
    #[serde(skip)]
    source: Source,
}

#[derive(Serialize)]
struct FindingsJson<'a> {
    version: u32,
    findings: &'a [ReportedFinding],
}

struct Grouped {
    first: Finding,
    last_block: BlockId,
}

pub fn report(source: &Source, liveness: &Liveness, allowed: &[Lint]) -> Vec<ReportedFinding> {
    let cfg = liveness.cfg();
    let mut findings = findings::findings(liveness);
    findings.retain(|finding| !allowed.contains(&finding.lint));
    let mut reported = Vec::new();
    for Grouped { first, last_block } in grouped(findings) {
        let diagnostic = Diagnostic { code: Some(first.lint.name()), ..describe(cfg, &first, last_block) };
        let position = diagnostic.span.map(|span| source.position(span.start()));
        let blocks = (first.block.index()..=last_block.index()).map(BlockId::new);
        reported.push(ReportedFinding {
            kind: first.lint.name(),
            message: diagnostic.message.clone(),
            file: source.name().to_owned(),
            line: position.map(|(line, _)| line),
            column: position.map(|(_, column)| column),
            function: cfg.name().to_owned(),
            blocks: blocks.map(|block| cfg.label(block).to_owned()).collect(),
            variables: first.variables.iter().map(|&variable| cfg.variable(variable).to_owned()).collect(),
            diagnostic,
            source: source.clone(),
        });
    }
    reported
}

pub fn to_text(findings: &[ReportedFinding], colouring: Colouring) -> String {
    if findings.is_empty() {
        return "no findings\n".to_owned();
    }
    let mut text = String::new();
    for finding in findings {
        text += &finding.diagnostic.render(Some(&finding.source), colouring);
        text += "\n\n";
    }
    text + &plural(findings.len(), "finding") + "\n"
}

pub fn to_json(findings: &[ReportedFinding]) -> String {
    json::indented(&FindingsJson { version: json::VERSION, findings })
}

/// One cause should give one message. So unreachable blocks that follow each other are reported together,
/// as are those that never reach the exit; and an unset variable is reported at its first read only.
fn grouped(findings: Vec<Finding>) -> Vec<Grouped> {
    let mut groups: Vec<Grouped> = Vec::new();
    let mut open_run: Option<usize> = None;
    let mut unset_variables = FxHashSet::default();
    for finding in findings {
        if let Some(run) = open_run.map(|position| &mut groups[position])
            && run.first.lint == finding.lint
            && run.last_block + 1 == finding.block
        {
            run.last_block = finding.block;
            continue;
        }
        match finding.lint {
            Lint::UnsetVariable if !unset_variables.insert(finding.variables[0]) => continue,
            Lint::Unreachable | Lint::NoExit => open_run = Some(groups.len()),
            _ => {}
        }
        groups.push(Grouped { last_block: finding.block, first: finding });
    }
    groups
}

fn describe(cfg: &Cfg, finding: &Finding, last_block: BlockId) -> Diagnostic {
    let variables: Vec<String> = finding.variables.iter().map(|&variable| quoted(cfg.variable(variable))).collect();
    let variables = variables.join(" and ");
    let first_label = quoted(cfg.label(finding.block));
    let blocks = if last_block == finding.block {
        format!("block {first_label}")
    } else {
        format!("blocks {first_label} to {}", quoted(cfg.label(last_block)))
    };
    let diagnostic = match finding.lint {
        Lint::MissingBlock | Lint::DuplicateLabel | Lint::NoTerminator => {
            return cfg.fault(finding.block).expect("the finding comes from a fault");
        }
        Lint::TestSuccessors => {
            let count = cfg.leaving(finding.block).count();
            let found = if count == 2 { "two for one outcome".to_owned() } else { plural(count, "successor") };
            Diagnostic::error(format!("the test in {blocks} needs a true and a false successor, and has {found}"))
        }
        Lint::PhiPredecessor | Lint::Undominated | Lint::Redefined | Lint::JumpEdge => {
            Diagnostic::error(finding.message.clone().expect("the finding comes from a flaw"))
        }
        Lint::Unreachable => Diagnostic::warning(format!("no path from the entry reaches {blocks}")),
        Lint::NoExit => Diagnostic::warning(format!("no path from {blocks} reaches the exit")),
        Lint::UnsetVariable => Diagnostic::warning(format!("{variables} may be read before it is set")),
        Lint::DeadAssignment => Diagnostic::warning(format!("the value assigned to {variables} is never used")),
    };
    let block = cfg.block(finding.block);
    diagnostic.near(finding.statement.map_or(block.span, |position| block.statements[position].span))
}
