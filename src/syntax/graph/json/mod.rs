//! Our own JSON, as `sets -T json` writes it and docs/cfg.schema.json describes it.

mod shape;

use std::collections::BTreeSet;

use super::edge_words::{are_cases, give_outcomes_by_order};
use super::statements::StatementReader;
use super::unknown;
use crate::ir::{
    Block, BlockId, Claims, Diagnostic, Dialect, Kind, Line, ListedEdge, Listing, Names, PhiArgument, Span, Target,
    VarId, Vars, plural, quoted,
};
use crate::syntax::context::Context;
use crate::syntax::graph::edge_words::IsTest;
use crate::syntax::json_error;
use serde_json::value::RawValue;
use shape::{BlockJson, FileJson, FunctionJson, VariablesJson, VersionJson, if_ours};

const ANALYSES: [&str; 5] = ["reaching", "available", "busy", "constants", "custom"];

pub fn parse(text: &str, context: &mut Context) -> Result<Vec<Listing>, Diagnostic> {
    if let Some(version) = json_error::from_part::<VersionJson>(text, text)?.version
        && version != 1
    {
        return Err(Diagnostic::error(format!("this JSON is of version {version}, and this liveviz reads version 1")));
    }
    let mut file: FileJson = json_error::from_part(text, text)?;
    let mut analysis = None;
    if let Some(name) = if_ours::<String>(&file.analysis)
        && ANALYSES.contains(&name.as_str())
    {
        analysis = Some(name);
        // In the JSON of these analyses, `gen` and `kill` are no variables.
        for block in file.functions.iter_mut().flat_map(|function| &mut function.blocks) {
            let variables: Option<VariablesJson> = if_ours(&block.variables);
            (block.r#gen, block.kill) = variables.map(|stated| (stated.reads, stated.writes)).unzip();
            (block.live_in, block.live_out) = (None, None);
        }
    }
    context.check_block_count(file.functions.iter().map(|function| function.blocks.len()).sum())?;
    let mut reader = StatementReader::new(text, context);
    let mut listings: Vec<Listing> =
        file.functions.iter().map(|function| listing(function, text, &mut reader)).collect::<Result<_, _>>()?;
    for (listing, function) in listings.iter_mut().zip(&file.functions) {
        let is_of_liveness = function.blocks.iter().any(|block| block.live_in.is_some() || block.live_out.is_some());
        listing.stated_analysis = if is_of_liveness { Some("live".to_owned()) } else { analysis.clone() };
    }
    context.warnings.extend(unknown::warnings(&listings));
    Ok(listings)
}

fn listing(function: &FunctionJson, text: &str, reader: &mut StatementReader) -> Result<Listing, Diagnostic> {
    let names = &mut reader.context.names;
    let mut listing = Listing {
        name: function.name.clone().unwrap_or_else(|| "main".to_owned()),
        parameters: names.intern_all(&function.parameters),
        live_at_exit: names.intern_all(&function.live_at_exit),
        ignored: names.intern_all(&function.ignored),
        needs_stated_variables: function.trust_gen_kill,
        is_stored: true,
        ..Listing::in_dialect(if_ours(&function.dialect).unwrap_or_default())
    };
    if let Some(entry) = function.entry {
        listing.entry = Some(Target::named(&block_name(entry, text)?, Span::of(entry.get(), text)));
    }
    for json in &function.blocks {
        let block = block(json, &listing, text, reader)?;
        listing.edges.extend(edges(listing.blocks.next_idx(), json, &block, text, &mut reader.context.names)?);
        listing.blocks.push(block);
    }
    reader.settle_names(&mut listing);

    for (block, json) in listing.blocks.iter_mut().zip(&function.blocks) {
        let was_parsed = !block.statements.is_empty() && !block.has_unknown_statement();
        let names = &mut reader.context.names;
        if !json.each.is_empty() && json.each.len() != block.statements.len() {
            return Err(Diagnostic::error("this block's `each` must have one entry for each statement").at(block.span));
        }
        let unknown = unknown_positions(json);
        for (position, (statement, stated)) in block.statements.iter_mut().zip(&json.each).enumerate() {
            if !unknown.contains(&position) {
                statement.state_variables(names.intern_all(&stated.reads), names.intern_all(&stated.writes));
            }
        }
        if json.each.is_empty() {
            apply_gen_and_kill(block, json, &listing.ignored, names);
        }
        // Under strong liveness, gen is meant to leave out the reads of dead assignments.
        if block.summarised && was_parsed && !function.strong && !function.trust_gen_kill {
            let label = quoted(&block.label);
            let message = format!("`gen` and `kill` of block {label} are used, but its statements say otherwise");
            reader.context.warnings.push(Diagnostic::warning(message).at(block.span));
        }
        if json.test == Some(true)
            && let Some(last) = block.statements.last_mut()
            && last.kind != Kind::Unknown
        {
            last.kind = Kind::Test;
        }
    }
    Ok(listing)
}

/// A label is a string, but a number is plain enough.
fn block_name(raw: &RawValue, text: &str) -> Result<String, Diagnostic> {
    let is_number = raw.get().bytes().all(|byte| byte.is_ascii_digit());
    if is_number { Ok(raw.get().to_owned()) } else { json_error::from_part(raw.get(), text) }
}

fn unknown_positions(json: &BlockJson) -> BTreeSet<usize> {
    if_ours(&json.unknown_statements).unwrap_or_default()
}

fn block(json: &BlockJson, listing: &Listing, text: &str, reader: &mut StatementReader) -> Result<Block, Diagnostic> {
    let mut block = Block {
        label: block_name(json.label, text)?.into(),
        alias: json.alias.as_deref().map(Box::from),
        span: Span::of(json.label.get(), text),
        line: if_ours(&json.line),
        remarks: if_ours(&json.remarks).unwrap_or_default(),
        statement_labels: if_ours(&json.statement_labels).unwrap_or_default(),
        claims: Claims {
            before: json.live_in.clone().or_else(|| if_ours(&json.r#in)),
            after: json.live_out.clone().or_else(|| if_ours(&json.out)),
        }
        .boxed(),
        ..Block::default()
    };
    let unknown = unknown_positions(json);
    let mut given_variables: Option<Vars> = None;
    for (position, raw) in json.statements.iter().enumerate() {
        let written: String = json_error::from_part(raw.get(), text)?;
        let place = Span::of(raw.get(), text);
        let is_test = if position + 1 == json.statements.len() { ends_in_test(json, &written) } else { IsTest::No };
        let dialect = if unknown.contains(&position) { Dialect::Unknown } else { listing.dialect };
        let mut reading = reader.unescaped(dialect, &written, place, is_test);
        // To While, C's `return *p + 1` is a test of a product.
        let is_known_to_be_no_test = listing.needs_stated_variables && is_test == IsTest::No && json.r#gen.is_some();
        if is_known_to_be_no_test && reading.as_ref().is_ok_and(|reading| reading.statement.kind == Kind::Test) {
            reading = reader.unescaped(Dialect::Unknown, &written, place, is_test);
        }
        let statement = match reading {
            Ok(reading) => reading.statement,
            Err(_) if dialect == Dialect::Unknown || json.r#gen.is_some() || json.kill.is_some() => {
                let names = &mut reader.context.names;
                let variables = given_variables.get_or_insert_with(|| {
                    let mut variables = names.intern_all(json.r#gen.iter().chain(&json.kill).flatten());
                    variables.sort_unstable();
                    variables
                });
                unknown::statement(Line::from(&*written), place, if json.unknown { &[] } else { variables }, names)
            }
            Err(error) => return Err(error.help("give the block `gen` and `kill`, and its statements can be any text")),
        };
        block.statements.push(statement);
    }
    Ok(block)
}

/// Without `test`, a block's `kill` tells whether its last statement, `x = 0`, assigns or compares.
fn ends_in_test(json: &BlockJson, last_statement: &str) -> IsTest {
    let exits = json.exit_labels.as_ref().map_or(0, Vec::len).max(usize::from(json.exits == Some(true)));
    let labelled = json.successor_labels.iter().chain(&json.exit_labels).flatten().flatten().count();
    let by_ways_out = IsTest::by_ways_out(json.successors.len() + exits, labelled);
    match (json.test, json.kill.as_deref()) {
        (Some(true), _) => IsTest::Yes,
        (Some(false), _) => IsTest::No,
        (None, Some([])) if by_ways_out == IsTest::Perhaps && last_statement.contains('=') => IsTest::Yes,
        (None, Some([_, ..])) if json.statements.len() == 1 => IsTest::No,
        (None, _) => by_ways_out,
    }
}

fn edges(
    from: BlockId,
    json: &BlockJson,
    block: &Block,
    text: &str,
    names: &mut Names,
) -> Result<Vec<ListedEdge>, Diagnostic> {
    let labelled = |target: Target, label: Option<&String>| {
        let mut edge = ListedEdge::new(from, target, None);
        if let Some(label) = label
            && !label.is_empty()
        {
            edge.flow.label = Some(label.as_str().into());
        }
        edge
    };
    refuse_stray_labels(json, block)?;
    let mut edges = Vec::new();
    for (position, raw) in json.successors.iter().enumerate() {
        let name = block_name(raw, text)?;
        let label = json.successor_labels.as_ref().and_then(|labels| labels[position].as_ref());
        let mut edge = labelled(Target::named(&name, Span::of(raw.get(), text)), label);
        edge.flow.phi_arguments = phi_arguments(json, &name, names);
        edges.push(edge);
    }

    let is_test = block.is_test() || json.test == Some(true);
    let exits: Vec<ListedEdge> = match (&json.exit_labels, json.exits) {
        (Some(labels), _) if !labels.is_empty() => {
            labels.iter().map(|label| labelled(Target::Exit, label.as_ref())).collect()
        }
        (_, Some(true)) if is_test && edges.is_empty() => {
            vec![labelled(Target::Exit, None), labelled(Target::Exit, None)]
        }
        (_, Some(true)) => vec![labelled(Target::Exit, None)],
        (_, None) if edges.is_empty() => vec![ListedEdge::implied_exit(from)],
        _ => Vec::new(),
    };
    let exits_position = if json.exits_when == Some(true) { 0 } else { edges.len() };
    edges.splice(exits_position..exits_position, exits);
    if is_test && (json.has_outcomes || !are_cases(&edges)) {
        give_outcomes_by_order(&mut edges);
    }
    Ok(edges)
}

fn refuse_stray_labels(json: &BlockJson, block: &Block) -> Result<(), Diagnostic> {
    if let Some(labels) = &json.successor_labels
        && labels.len() != json.successors.len()
    {
        let (successors, labels) = (plural(json.successors.len(), "successor"), labels.len());
        return Err(Diagnostic::error(format!("this block has {successors}, but {labels} in `successor_labels`"))
            .at(block.span)
            .help("give one for each successor, and `null` for an edge without a label"));
    }
    if json.exits == Some(false) && json.exit_labels.as_ref().is_some_and(|labels| !labels.is_empty()) {
        return Err(Diagnostic::error("this block has `exit_labels`, but `exits` is false").at(block.span));
    }
    Ok(())
}

fn phi_arguments(json: &BlockJson, successor: &str, names: &mut Names) -> Vec<PhiArgument> {
    let mut arguments = Vec::new();
    for name in json.edge_reads.get(successor).into_iter().flatten() {
        let variable = names.intern(name);
        match json.phi_results.get(successor).and_then(|results| results.get(name)) {
            Some(results) if !results.is_empty() => {
                for result in results {
                    arguments.push(PhiArgument { variable, result: Some(names.intern(result)) });
                }
            }
            _ => arguments.push(PhiArgument { variable, result: None }),
        }
    }
    arguments
}

/// Summarises the block if its given gen and kill are not what its statements say.
fn apply_gen_and_kill(block: &mut Block, json: &BlockJson, ignored: &[VarId], names: &mut Names) {
    let (mut parsed_reads, mut parsed_writes) = block.reads_and_writes();
    parsed_reads.retain(|variable| !ignored.contains(variable));
    parsed_writes.retain(|variable| !ignored.contains(variable));
    let mut given_or = |given: &Option<Vec<String>>, parsed: &BTreeSet<VarId>| match given {
        Some(given) => names.intern_all(given).into_iter().collect(),
        None => parsed.clone(),
    };
    let reads: BTreeSet<VarId> = given_or(&json.r#gen, &parsed_reads);
    let writes: BTreeSet<VarId> = given_or(&json.kill, &parsed_writes);
    // With `unknown`, the file admits that its gen and kill do not cover the text either.
    let stands_for_text = block.has_unknown_statement() && !json.unknown;
    if stands_for_text || reads != parsed_reads || writes != parsed_writes {
        block.summarise(reads.into_iter().collect(), writes.into_iter().collect());
    }
}
