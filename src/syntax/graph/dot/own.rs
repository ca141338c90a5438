//! A function as `draw` writes it. Ports and attributes say what has to be inferred in anyone else's DOT.

use graphviz_pure_core::AttrMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::{has_class, name_list};
use super::content::{NodeContent, StatementText};
use super::functions::DotFunction;
use super::nodes::{DotEdge, DotNode, DotNodeId, DotNodes, NodeRole};
use super::places::PlaceFinder;
use crate::ir::{Block, BlockId, Dialect, Flow, Kind, ListedEdge, Listing, Names, PhiArgument, Span, Target};
use crate::syntax::graph::edge_words::{IsTest, complete_outcomes, outcome_word};
use crate::syntax::graph::statements::StatementReader;
use crate::syntax::graph::unknown;
use crate::syntax::pieces::on_one_line;

/// Ports mark the label and the statements, and the rest is ignored.
pub fn content(node: &DotNode) -> NodeContent {
    let mut content = NodeContent { remarks: name_list(node.attributes, "remarks"), ..NodeContent::default() };
    for field in &node.fields {
        let text = unwrapped(&field.lines);
        match field.port.as_deref() {
            Some("label") => content.name = Some(text),
            Some("alias") => content.alias = Some(text.trim_end_matches(':').to_owned()),
            Some(port) if port.starts_with("statement") && !text.is_empty() => {
                content.statements.push(StatementText::plain(text))
            }
            _ => {}
        }
    }
    content
}

/// A wrapped line goes on after two no-break spaces, or after `…` when it was cut inside a word.
fn unwrapped(lines: &[String]) -> String {
    let mut text = String::new();
    for line in lines {
        if let Some(rest) = line.strip_prefix("\u{a0}\u{a0}") {
            text.push(' ');
            text.push_str(rest);
        } else {
            text.push_str(line.strip_prefix("…\u{a0}").unwrap_or(line));
        }
    }
    text.replace('\u{a0}', " ").trim().to_owned()
}

pub fn listing(
    function: &DotFunction,
    nodes: &DotNodes,
    reader: &mut StatementReader,
    places: &mut PlaceFinder,
) -> Listing {
    let block_of: FxHashMap<DotNodeId, BlockId> =
        function.blocks.iter().copied().zip((0..).map(BlockId::new)).collect();
    let target = |node: DotNodeId| match (block_of.get(&node), &nodes[node].content.name) {
        (Some(&block), _) => Target::Block(block),
        (None, Some(name)) if nodes[node].is_missing() => Target::named(name, Span::default()),
        _ => Target::Exit,
    };
    let start = &nodes[function.start];
    let names = &mut reader.context.names;
    let dialect = function.attributes.get("dialect").and_then(|name| Dialect::called(name)).unwrap_or_default();
    let mut listing = Listing {
        name: function.name.clone(),
        parameters: names.intern_all(name_list(function.attributes, "parameters")),
        live_at_exit: names.intern_all(name_list(function.attributes, "live_at_exit")),
        ignored: names.intern_all(name_list(function.attributes, "ignored")),
        entry: Some(target(if start.role == NodeRole::Entry { start.leaving[0].to } else { function.start })),
        needs_stated_variables: function.blocks.iter().any(|&node| nodes[node].attributes.get("each").is_some()),
        hides_exits: !function.has_exit_marker,
        is_stored: true,
        ..Listing::in_dialect(dialect)
    };
    for node in function.blocks.iter().map(|&node| &nodes[node]) {
        let from = listing.blocks.next_idx();
        let mut leaving = Vec::new();
        for edge in &node.leaving {
            leaving.push(ListedEdge { from, to: target(edge.to), flow: flow(edge, &mut reader.context.names) });
        }
        complete_outcomes(&mut leaving);
        if leaving.is_empty() && listing.hides_exits {
            leaving.push(ListedEdge::implied_exit(from));
        }
        listing.blocks.push(block(node, dialect, &leaving, reader, places));
        listing.edges.extend(leaving);
    }
    reader.settle_names(&mut listing);
    for (block, &node) in listing.blocks.iter_mut().zip(&function.blocks) {
        if has_class(nodes[node].attributes, "summarised") {
            summarise(block, &nodes[node], &mut reader.context.names);
        }
    }
    listing
}

/// The rest of what an edge shows is sets and notes.
fn flow(edge: &DotEdge, names: &mut Names) -> Flow {
    let label = name_list(edge.attributes, "edge_label").pop();
    // The label may itself start like an outcome, so that is then given apart.
    let outcome = match label {
        Some(_) => edge.attributes.get("outcome").and_then(|word| outcome_word(word)),
        None => edge.texts().find_map(|text| outcome_word(text.split_whitespace().next()?)),
    };
    Flow {
        outcome,
        label: label.map(Box::from),
        phi_arguments: phi_arguments(edge.attributes, names),
        ..Flow::default()
    }
}

/// `results` has the result of the `phi` for each of the first names in `reads`.
fn phi_arguments(attributes: &AttrMap, names: &mut Names) -> Vec<PhiArgument> {
    let variables = names.intern_all(name_list(attributes, "reads"));
    let mut results = names.intern_all(name_list(attributes, "results")).into_iter();
    variables.into_iter().map(|variable| PhiArgument { variable, result: results.next() }).collect()
}

fn block(
    node: &DotNode,
    dialect: Dialect,
    leaving: &[ListedEdge],
    reader: &mut StatementReader,
    places: &mut PlaceFinder,
) -> Block {
    let content = &node.content;
    let mut block = Block {
        label: content.name.as_deref().unwrap_or(node.name).into(),
        alias: content.alias.as_deref().map(Box::from),
        span: node.place,
        line: node.attributes.get("source_line").and_then(|line| line.parse().ok()),
        remarks: content.remarks.clone(),
        ..Block::default()
    };
    let mut given_variables = reader.context.names.intern_all(name_list(node.attributes, "reads"));
    given_variables.extend(reader.context.names.intern_all(name_list(node.attributes, "writes")));
    given_variables.sort_unstable();
    let unknown = unknown_positions(node);
    // A node that was added by hand has no class, so its edges have to tell.
    let ends_in_test =
        has_class(node.attributes, "test") || (!node.is_own && leaving.iter().any(|edge| edge.flow.outcome.is_some()));

    places.start_node(node.place);
    for (position, StatementText { code, .. }) in content.statements.iter().enumerate() {
        let place = places.find(code);
        let is_test = if ends_in_test && position + 1 == content.statements.len() { IsTest::Yes } else { IsTest::No };
        let dialect = if unknown.contains(&position) { Dialect::Unknown } else { dialect };
        let statement = match reader.unescaped(dialect, code, place, is_test) {
            Ok(reading) => reading.statement,
            Err(_) => {
                let line = on_one_line(code, Span::of(code, code));
                unknown::statement(line, place, &given_variables, &reader.context.names)
            }
        };
        block.statements.push(statement);
    }
    block
}

fn unknown_positions(node: &DotNode) -> FxHashSet<usize> {
    name_list(node.attributes, "unknown").iter().filter_map(|position| position.parse().ok()).collect()
}

fn summarise(block: &mut Block, node: &DotNode, names: &mut Names) {
    let reads = names.intern_all(name_list(node.attributes, "reads"));
    let writes = names.intern_all(name_list(node.attributes, "writes"));
    let each = name_list(node.attributes, "each");
    let stated: Vec<&[String]> = each.split_inclusive(|word| word == ";").collect();
    let unknown = unknown_positions(node);
    if node.attributes.get("each").is_some() && stated.len() == block.statements.len() {
        for (position, (statement, words)) in block.statements.iter_mut().zip(stated).enumerate() {
            let mut sides = words.split(|word| word == ":" || word == ";").map(|side| names.intern_all(side));
            if !unknown.contains(&position) {
                statement.state_variables(sides.next().unwrap_or_default(), sides.next().unwrap_or_default());
            }
        }
    } else {
        block.summarise(reads, writes);
    }
    if has_class(node.attributes, "test")
        && let Some(last) = block.statements.last_mut()
    {
        last.kind = Kind::Test;
    }
}
