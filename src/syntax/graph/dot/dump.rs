//! All the graphs of one file, pass by pass. What is decided for the whole file is decided here.

use graphviz_pure_core::Graph;
use rustc_hash::FxHashSet;

use super::attributes::has_class;
use super::captions::{heading, is_caption};
use super::clusters::{Clusters, clusters};
use super::content::{NodeContent, NodeSetting};
use super::functions::{self, DotFunction};
use super::nodes::{self, DotNode, DotNodes, NodeRole, graph_name};
use super::places::{Declarations, PlaceFinder};
use super::{flow, foreign, markers, nested, notation, own};
use crate::ir::{Diagnostic, Dialect, Kind, Listing, quoted};
use crate::syntax::context::Context;
use crate::syntax::graph::edge_words::IsTest;
use crate::syntax::graph::statements::{StatementReader, split_statements};
use crate::syntax::graph::survey::{DumpSurvey, split_at_assignment};
use crate::syntax::graph::unknown;
use crate::syntax::opcodes::Customs;

struct DotGraph<'g> {
    graph: &'g Graph,
    clusters: Clusters<'g>,
    nodes: DotNodes<'g>,
}

pub fn listings(
    text: &str,
    graphs: &[Graph],
    declarations: &[Declarations],
    context: &mut Context,
) -> Result<Vec<Listing>, Diagnostic> {
    let mut all = Vec::new();
    for (graph, declarations) in graphs.iter().zip(declarations) {
        let mut dot = DotGraph { graph, clusters: clusters(graph), nodes: nodes::nodes(graph, declarations) };
        context.warnings.extend(flow::connect(graph, &dot.clusters, &mut dot.nodes));
        all.push(dot);
    }
    let (mut survey, of_compiler) = read_contents(&mut all);
    survey.has_code_on_edges = has_code_on_edges(&all);
    for node in all.iter_mut().flat_map(|dot| &mut dot.nodes) {
        markers::assign_role(node, &survey);
    }
    let statements = statement_texts(&all, &survey);
    survey.customs = Customs::of(&statements.iter().map(|&(text, _)| text).collect::<Vec<_>>());

    let mut reader = StatementReader { context, survey };
    let dialect = match of_compiler {
        Some(dialect) => dialect,
        None if notation::names_values_by_number(&statements) => Dialect::Unknown,
        None => notation::choose(&statements, &mut reader),
    };
    let warning_count = reader.context.warnings.len();
    let mut listings = read_functions(text, &all, dialect, &mut reader)?;
    if dialect != Dialect::Unknown && are_most_unknown(&listings) {
        // The few that do parse most likely do so by chance.
        reader.context.warnings.truncate(warning_count);
        listings = read_functions(text, &all, Dialect::Unknown, &mut reader)?;
    }
    functions::number_namesakes(
        listings.iter_mut().filter(|listing| !listing.is_stored).map(|listing| &mut listing.name),
    );
    context.warnings.extend(unknown::warnings(&listings));
    Ok(listings)
}

fn is_foreign(node: &DotNode) -> bool {
    !node.is_own && node.role != NodeRole::Decoration
}

/// Sets the content of each node. Returns the survey of the file, and its dialect if a compiler gives itself away.
fn read_contents(all: &mut [DotGraph]) -> (DumpSurvey, Option<Dialect>) {
    let mut survey = DumpSurvey::of_dump();
    let mut lines: Vec<Vec<String>> = Vec::new();
    for node in all.iter().flat_map(|dot| &dot.nodes) {
        let own_lines = if is_foreign(node) { node.lines() } else { Vec::new() };
        let at_the_end = IsTest::by_ways_out(node.leaving.len(), 0);
        for (position, line) in own_lines.iter().enumerate() {
            survey.has_code |= heading(line.trim()).is_none() && !is_caption(line.trim());
            survey.add_line(line, if position + 1 == own_lines.len() { at_the_end } else { IsTest::No });
        }
        if !node.is_own {
            for line in node.leaving.iter().flat_map(|edge| edge.labels.iter().flatten()) {
                survey.add_line(line, at_the_end);
            }
        }
        lines.push(own_lines);
    }
    let dialect = notation::of_compiler(all.first().map_or("", |dot| graph_name(dot.graph)), &lines);
    for (node, lines) in all.iter_mut().flat_map(|dot| &mut dot.nodes).zip(&lines) {
        let setting = NodeSetting { node_name: node.name, is_fork: node.leaving.len() > 1, dialect, survey: &survey };
        node.content = if node.is_own { own::content(node) } else { NodeContent::of(lines, setting) };
    }
    settle_doubtful_names(all);
    for node in all.iter().flat_map(|dot| &dot.nodes) {
        // A short ID is as likely to be a variable's name too.
        let id = if node.name.len() > 2 { Some(node.name) } else { None };
        let names = node.content.jump_names.iter().chain(&node.content.name).map(String::as_str).chain(id);
        survey.jump_names.extend(names.map(|name| name.trim_start_matches(['%', '.']).to_owned()));
    }
    (survey, dialect)
}

/// Where the blocks with code have no names, a bare word in the middle of the graph is code too.
fn settle_doubtful_names(all: &mut [DotGraph]) {
    let (mut named_count, mut unnamed_count) = (0, 0);
    let mut targets = FxHashSet::default();
    for node in all.iter().flat_map(|dot| &dot.nodes).filter(|node| is_foreign(node)) {
        let Some(last) = node.content.statements.last() else { continue };
        if node.content.name.is_some() {
            named_count += 1;
        } else {
            unnamed_count += 1;
        }
        targets.extend(last.code.rsplit_once("goto ").map(|(_, target)| target.to_owned()));
    }
    if named_count >= unnamed_count {
        return;
    }
    for node in all.iter_mut().flat_map(|dot| &mut dot.nodes) {
        let is_named_so = |name: &String| name == node.name || targets.contains(name);
        if node.content.is_name_in_doubt && node.arriving_count > 0 && !node.content.name.iter().any(is_named_so) {
            node.content.turn_name_into_statement();
        }
    }
}

/// Whether it is a program graph, whose nodes are only the points between statements.
fn has_code_on_edges(all: &[DotGraph]) -> bool {
    let nodes = || all.iter().flat_map(|dot| &dot.nodes);
    let inner = || nodes().filter(|node| is_foreign(node) && node.arriving_count > 0 && !node.leaving.is_empty());
    let is_mostly_empty =
        2 * inner().filter(|node| !node.content.statements.is_empty()).count() < inner().count().max(1);
    let has_code_in_fork = nodes().any(|node| node.leaving.len() > 1 && !node.content.statements.is_empty());
    let mut labels = nodes().flat_map(|node| &node.leaving).flat_map(|edge| edge.texts());
    is_mostly_empty
        && !has_code_in_fork
        && !nodes().any(|node| node.is_own)
        && labels.any(|label| foreign::holds_code(&label))
}

/// The statements of someone else's nodes and edges, each with whether it may be a test.
fn statement_texts<'a>(all: &'a [DotGraph], survey: &DumpSurvey) -> Vec<(&'a str, IsTest)> {
    let mut texts = Vec::new();
    for node in all.iter().flat_map(|dot| &dot.nodes).filter(|node| is_foreign(node)) {
        let at_the_end = IsTest::by_ways_out(node.leaving.len(), 0);
        let statements = &node.content.statements;
        for (position, statement) in statements.iter().enumerate() {
            let is_test = if position + 1 == statements.len() { at_the_end } else { IsTest::No };
            texts.push((statement.code.as_str(), is_test));
        }
        for line in node.leaving.iter().flat_map(|edge| edge.labels.iter().flatten()) {
            if (survey.has_code_on_edges || split_at_assignment(line).is_some()) && !foreign::is_mere_text(line.trim())
            {
                texts.extend(split_statements(line).into_iter().map(|text| (text, at_the_end)));
            }
        }
    }
    texts
}

fn read_functions(
    text: &str,
    all: &[DotGraph],
    dialect: Dialect,
    reader: &mut StatementReader,
) -> Result<Vec<Listing>, Diagnostic> {
    let mut places = PlaceFinder::new(text);
    let mut listings = Vec::new();
    for DotGraph { graph, clusters, nodes } in all {
        for function in functions::functions(graph, clusters, nodes) {
            listings.push(if is_own(&function, nodes) {
                own::listing(&function, nodes, &mut StatementReader::new("", reader.context), &mut places)
            } else {
                if function.loose_parts > 1 && !matches!(dialect, Dialect::Llvm | Dialect::Gimple) {
                    reader.context.warnings.push(warn_of_loose_parts(&function));
                }
                foreign::listing(&function, nodes, dialect, reader, &mut places)?
            });
        }
    }
    if dialect == Dialect::Python {
        nested::settle_definitions(&mut listings, &mut reader.context.names);
    }
    Ok(listings)
}

fn warn_of_loose_parts(function: &DotFunction) -> Diagnostic {
    let (count, name) = (function.loose_parts, quoted(&function.name));
    Diagnostic::warning(format!(
        "no edge joins {count} parts of the graph to {name}, so they count as its unreachable code"
    ))
    .help("if they are functions, give each an `entry` node or a cluster")
}

fn is_own(function: &DotFunction, nodes: &DotNodes) -> bool {
    let has_own_marker =
        has_class(nodes[function.start].attributes, "entry") && function.attributes.get("function").is_some();
    has_own_marker || function.blocks.iter().any(|&node| nodes[node].is_own)
}

fn are_most_unknown(listings: &[Listing]) -> bool {
    let statements = || listings.iter().filter(|listing| !listing.is_stored).flat_map(Listing::statements);
    2 * statements().filter(|statement| statement.kind == Kind::Unknown).count() > statements().count()
}
