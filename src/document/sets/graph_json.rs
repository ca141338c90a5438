//! `sets -T json`, a block a line. docs/cfg.schema.json describes it, and every command reads it back.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use serde::Serialize;

use super::row::{changes_in_run, uncertain_sides};
use crate::analysis::dataflow::Change;
use crate::analysis::{Set, Solution};
use crate::cfg::{Cfg, Edge};
use crate::document::json::{self, is_false};
use crate::document::json_sets::{SetFields, analysis_field};
use crate::ir::{BlockId, Dialect, Error, VarId};
use crate::limits;
use crate::picture::escape;
use crate::picture::workers::Workers;

/// All of a function but its blocks.
#[derive(Serialize)]
struct FunctionOutput<'c> {
    name: &'c str,
    entry: &'c str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parameters: Vec<&'c str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    live_at_exit: Vec<&'c str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    ignored: &'c [String],
    #[serde(skip_serializing_if = "is_false")]
    strong: bool,
    #[serde(skip_serializing_if = "is_false")]
    trust_gen_kill: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    dialect: Option<Dialect>,
}

#[derive(Serialize)]
struct BlockOutput<'c> {
    label: &'c str,
    #[serde(skip_serializing_if = "Option::is_none")]
    alias: Option<&'c str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u32>,
    statements: Vec<&'c str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    remarks: &'c [String],
    successors: Vec<&'c str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    successor_labels: Vec<Option<&'c str>>,
    exits: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    exit_labels: Vec<Option<&'c str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    r#gen: Option<Set<'c>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    kill: Option<Set<'c>>,
    #[serde(flatten)]
    sets: SetFields<'c>,
    #[serde(skip_serializing_if = "is_false")]
    test: bool,
    #[serde(skip_serializing_if = "is_false")]
    exits_when: bool,
    #[serde(skip_serializing_if = "is_false")]
    has_outcomes: bool,
    #[serde(skip_serializing_if = "is_false")]
    unknown: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unknown_statements: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    uncertain: Vec<&'static str>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    edge_reads: BTreeMap<&'c str, Vec<&'c str>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    phi_results: BTreeMap<&'c str, BTreeMap<&'c str, BTreeSet<&'c str>>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    each: Vec<VariablesOutput<'c>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    variables: Option<VariablesOutput<'c>>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    statement_labels: &'c [Box<str>],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    changes: Vec<ChangeOutput<'c>>,
}

#[derive(Serialize)]
struct VariablesOutput<'c> {
    reads: Vec<&'c str>,
    writes: Vec<&'c str>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum ChangeOutput<'c> {
    OfLiveness { becomes_live: Set<'c>, becomes_dead: Set<'c> },
    Other { added: Set<'c>, removed: Set<'c> },
}

pub fn write(out: &mut dyn Write, functions: &[Solution], workers: Workers) -> Result<(), Error> {
    let analysis = functions.first().map(|first| analysis_field(first.description())).unwrap_or_default();
    write!(out, "{{\"version\":{},{analysis}\"functions\":[", json::VERSION)?;
    for (position, solution) in functions.iter().enumerate() {
        let head = json::compact(&function(solution));
        let unclosed = head.strip_suffix('}').expect("it is an object");
        write!(out, "{}\n {unclosed},\"blocks\":[", if position > 0 { "," } else { "" })?;
        let count = solution.cfg().block_count();
        workers.write_in_order(out, count.div_ceil(limits::PIECE_ELEMENTS), &|chunk| {
            let mut lines = Vec::new();
            for position in chunk * limits::PIECE_ELEMENTS..count.min((chunk + 1) * limits::PIECE_ELEMENTS) {
                lines.extend_from_slice(if position > 0 { b",\n  " } else { b"\n  " });
                serde_json::to_writer(&mut lines, &block(solution, BlockId::new(position)))
                    .expect("a block is plain data");
            }
            Ok(escape::json(String::from_utf8(lines).expect("JSON is text")).into_bytes())
        })?;
        write!(out, "\n ]}}")?;
    }
    Ok(writeln!(out, "\n]}}")?)
}

fn function<'c>(solution: &Solution<'c>) -> FunctionOutput<'c> {
    let cfg = solution.cfg();
    FunctionOutput {
        name: cfg.name(),
        entry: cfg.label(cfg.entry),
        parameters: cfg.names(cfg.function.parameters.iter().copied()),
        live_at_exit: cfg.names(cfg.function.live_at_exit.iter().copied()),
        ignored: &cfg.function.ignored,
        strong: solution.description().is_strong,
        trust_gen_kill: cfg.function.needs_stated_variables,
        dialect: if cfg.function.dialect == Dialect::While { None } else { Some(cfg.function.dialect) },
    }
}

fn block<'c>(solution: &'c Solution<'c>, id: BlockId) -> BlockOutput<'c> {
    let (cfg, description) = (solution.cfg(), solution.description());
    let [r#gen, kill] = if solution.has_gen_and_kill() { solution.gen_and_kill(id).map(Some) } else { [None, None] };
    let block = cfg.block(id);
    let inside = || cfg.leaving(id).filter(|edge| edge.to != cfg.exit());
    let exits = || cfg.leaving(id).filter(|edge| edge.to == cfg.exit());
    let mut output = BlockOutput {
        label: &block.label,
        alias: block.alias.as_deref(),
        statements: block.texts().filter(|text| !text.is_empty()).collect(),
        line: block.line,
        remarks: &block.remarks,
        successors: inside().map(|edge| cfg.label(edge.to)).collect(),
        successor_labels: labels(inside()),
        exits: exits().next().is_some(),
        exit_labels: labels(exits()),
        r#gen,
        kill,
        sets: SetFields::of(description, solution.sets(), id),
        test: block.is_test(),
        exits_when: inside().next().is_some() && exits().any(|edge| edge.flow.outcome == Some(true)),
        has_outcomes: block.is_test() && has_labelled_outcomes(cfg, id),
        unknown: block.has_unknown_statement(),
        unknown_statements: block.unknown_statements(),
        uncertain: uncertain_sides(solution, id),
        edge_reads: BTreeMap::new(),
        phi_results: BTreeMap::new(),
        each: Vec::new(),
        variables: None,
        statement_labels: if description.names_blocks { &block.statement_labels } else { &[] },
        changes: changes_in_run(solution, id).into_iter().map(|each| change(solution, each)).collect(),
    };
    // Only the gen and kill of liveness say what the block reads and writes.
    if !description.is_of_variables && (block.summarised || cfg.function.needs_stated_variables) {
        let (reads, writes) = block.reads_and_writes();
        output.variables = Some(VariablesOutput { reads: cfg.names(reads), writes: cfg.names(writes) });
    }
    if cfg.function.needs_stated_variables && block.is_run() {
        for statement in &block.statements {
            let [reads, writes] = [&statement.reads, &statement.writes].map(|list| cfg.names(list.iter().copied()));
            output.each.push(VariablesOutput { reads, writes });
        }
    }
    // A test without a successor would otherwise be read back with two edges to the exit.
    if block.is_test() && cfg.leaving(id).only().is_some_and(|edge| edge.to == cfg.exit()) {
        output.exit_labels.resize(1, None);
    }
    for edge in inside().filter(|edge| !edge.flow.phi_arguments.is_empty()) {
        add_phi_arguments(&mut output, solution, edge);
    }
    output
}

/// Two edges that both have a label would otherwise be read back as cases.
fn has_labelled_outcomes(cfg: &Cfg, test: BlockId) -> bool {
    let is_labelled_outcome = |edge: Edge| edge.flow.label.is_some() && edge.flow.outcome.is_some();
    cfg.leaving(test).count() == 2 && cfg.leaving(test).all(is_labelled_outcome)
}

/// There is one for each edge; or none at all, if no edge has a label.
fn labels<'c>(edges: impl Iterator<Item = Edge<'c>> + Clone) -> Vec<Option<&'c str>> {
    if edges.clone().all(|edge| edge.flow.label.is_none()) {
        return Vec::new();
    }
    edges.map(|edge| edge.flow.label.as_deref()).collect()
}

fn add_phi_arguments<'c>(output: &mut BlockOutput<'c>, solution: &Solution<'c>, edge: Edge) {
    let cfg = solution.cfg();
    let successor = cfg.label(edge.to);
    let arguments = &edge.flow.phi_arguments;
    let mut read: BTreeSet<VarId> = arguments.iter().map(|each| each.variable).collect();
    // A faint `phi` reads nothing.
    if solution.description().is_strong {
        read = solution.carried(edge).iter().filter_map(|name| cfg.find_variable(name)).collect();
    }
    output.edge_reads.insert(successor, cfg.names(read.iter().copied()));

    // A variable that also goes to a `phi` whose result is not known must count as read whatever the others do.
    let always_read: BTreeSet<VarId> =
        arguments.iter().filter(|each| each.result.is_none()).map(|each| each.variable).collect();
    for argument in arguments {
        if let Some(result) = argument.result
            && read.contains(&argument.variable)
            && !always_read.contains(&argument.variable)
        {
            let of_edge = output.phi_results.entry(successor).or_default();
            of_edge.entry(cfg.variable(argument.variable)).or_default().insert(cfg.variable(result));
        }
    }
}

fn change<'c>(solution: &Solution, Change { added, removed }: Change<'c>) -> ChangeOutput<'c> {
    if solution.description().is_of_variables {
        ChangeOutput::OfLiveness { becomes_live: added, becomes_dead: removed }
    } else {
        ChangeOutput::Other { added, removed }
    }
}
