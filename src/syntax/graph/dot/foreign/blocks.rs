//! A draft of each block: its statements, and the outcome and the further words on each of its edges.

use rustc_hash::FxHashMap;

use super::draft::{Draft, DraftEdge, Drafts, EdgeEnd, Tools};
use crate::ir::{Block, BlockId, Dialect, Flow, Kind, Label, Span};
use crate::syntax::gimple::block_number;
use crate::syntax::graph::dot::attributes::is;
use crate::syntax::graph::dot::captions::{self, is_word};
use crate::syntax::graph::dot::content::has_command_prefix;
use crate::syntax::graph::dot::functions::DotFunction;
use crate::syntax::graph::dot::markers::is_called;
use crate::syntax::graph::dot::nodes::{DotEdge, DotNode, DotNodeId, DotNodes, NodeRole};
use crate::syntax::graph::edge_words::{IsTest, are_words_of_a_switch, outcome_word};

use crate::syntax::reading::{JumpTarget, join_cases};

pub fn drafts(function: &DotFunction, nodes: &DotNodes, tools: &mut Tools) -> Drafts {
    // Both compilers mention blocks in another order than that of the program.
    let mut members = function.blocks.clone();
    match tools.dialect {
        Dialect::Gimple => members.sort_by_key(|&node| nodes[node].content.name.as_deref().and_then(block_number)),
        Dialect::Llvm => members.sort_by_key(|&node| nodes[node].place.start()),
        _ => {}
    }
    let block_of: FxHashMap<DotNodeId, BlockId> = members.iter().copied().zip((0..).map(BlockId::new)).collect();
    let end_at = |node: DotNodeId| block_of.get(&node).copied();
    let start = &nodes[function.start];
    let entry = end_at(if start.role == NodeRole::Entry { start.leaving[0].to } else { function.start });

    let mut drafts = Drafts { entry, by_name: directory(&members, nodes, end_at), ..Drafts::default() };
    for node in members.iter().map(|&node| &nodes[node]) {
        let mut draft = Draft {
            block: empty_block(node, drafts.all.next_idx()),
            edges: edges(node, tools.dialect, end_at),
            is_called_exit: is_called(node, captions::End::Exit)
                || node.content.captions().any(|caption| caption.contains("return")),
            ..Draft::default()
        };
        if entry == Some(drafts.all.next_idx()) {
            let mut remarks = function.remarks.clone();
            // The arrow from the marker is no edge of the graph, so its label has to go somewhere else.
            if start.role == NodeRole::Entry && tools.dialect != Dialect::Gimple {
                remarks.extend(start.leaving.iter().flat_map(DotEdge::texts).map(|text| format!("on entry: {text}")));
            }
            draft.block.remarks.splice(0..0, remarks);
        }
        tools.places.start_node(node.place);
        let statements = &node.content.statements;
        for (position, text) in statements.iter().enumerate() {
            let is_test = if position + 1 == statements.len() { ends_in_test(node, &draft.edges) } else { IsTest::No };
            let mut reading = tools.read(&text.prefix, &text.code, is_test);
            // A test that jumps nowhere has its body or its loop in this same node, which is then no straight code.
            let is_inner_test = position + 1 < statements.len()
                && reading.statement.kind == Kind::Test
                && reading.destinations.is_empty();
            let is_unclear = is_inner_test && !statements[position + 1].code.starts_with("goto ");
            if is_unclear || text.code.starts_with("//") || has_command_prefix(&text.code) {
                reading = tools.unknown(&text.prefix, &text.code, reading.statement.span);
            }
            if position + 1 == statements.len() && !node.content.cases.is_empty() {
                reading.destinations = cases_of(node);
                reading.goes_on = false;
            }
            draft.push(reading);
        }
        if draft.block.span.is_empty() {
            draft.block.span =
                draft.block.statements.first().map_or_else(|| tools.places.find(node.name), |first| first.span);
        }
        drafts.all.push(draft);
    }
    drafts
}

fn cases_of(node: &DotNode) -> Vec<JumpTarget> {
    let mut cases = Vec::new();
    for (words, target) in &node.content.cases {
        let block = Label { name: target.as_str().into(), span: Span::default() };
        cases.push(JumpTarget { block, outcome: None, words: Some(words.clone()) });
    }
    join_cases(cases)
}

/// Labels and line numbers in the text go before the names of blocks, and those before the IDs of nodes.
fn directory(
    members: &[DotNodeId],
    nodes: &DotNodes,
    end_at: impl Fn(DotNodeId) -> EdgeEnd,
) -> FxHashMap<String, EdgeEnd> {
    let mut named = members.to_vec();
    for edge in members.iter().flat_map(|&node| &nodes[node].leaving) {
        if nodes[edge.to].role == NodeRole::Exit {
            named.push(edge.to);
        }
    }
    let names_of = |node: &DotNode, round: usize| -> Vec<String> {
        let content = &node.content;
        match round {
            0 if content.name.is_some() && content.jump_names.len() > 1 => content.jump_names[1..].to_vec(),
            0 => content.jump_names.clone(),
            1 => content.name.iter().chain(content.jump_names.first()).cloned().collect(),
            2 => content.name.as_deref().and_then(block_number).map(|number| number.to_string()).into_iter().collect(),
            _ => vec![node.name.to_owned()],
        }
    };
    let mut by_name = FxHashMap::default();
    for round in 0..4 {
        for &node in &named {
            for name in names_of(&nodes[node], round) {
                by_name.entry(name).or_insert(end_at(node));
            }
        }
    }
    by_name
}

fn empty_block(node: &DotNode, id: BlockId) -> Block {
    let content = &node.content;
    // A node's name may be its whole text, which makes a poor label.
    let unnamed = if is_word(node.name) { node.name.to_owned() } else { (id.index() + 1).to_string() };
    Block {
        label: content.name.clone().unwrap_or(unnamed).into(),
        alias: content.alias.as_deref().map(Box::from),
        span: node.place,
        remarks: [&content.remarks[..], &node.notes].concat(),
        claims: content.claims.clone().boxed(),
        ..Block::default()
    }
}

fn ends_in_test(node: &DotNode, edges: &[DraftEdge]) -> IsTest {
    // Some builders label every edge `true` that is taken without a test.
    let says_outcome = |edge: &DraftEdge| edge.flow.outcome.is_some_and(|outcome| !outcome || edges.len() > 1);
    if is(node.attributes, "shape", "diamond") {
        IsTest::Yes
    } else if edges.iter().any(says_outcome) {
        IsTest::Likely
    } else {
        IsTest::by_ways_out(edges.len(), edges.iter().filter(|edge| edge.flow.label.is_some()).count())
    }
}

fn edges(node: &DotNode, dialect: Dialect, end_at: impl Fn(DotNodeId) -> EdgeEnd) -> Vec<DraftEdge> {
    let port_words: FxHashMap<&str, String> = node.port_words().into_iter().collect();
    let mut all_labels = Vec::new();
    for edge in &node.leaving {
        let mut labels = edge.labels.clone();
        labels.extend(edge.port.and_then(|port| port_words.get(port)).map(|word| vec![word.clone()]));
        if dialect == Dialect::Gimple && is_abnormal(edge) {
            labels.insert(0, vec!["abnormal".to_owned()]);
        }
        all_labels.push(labels);
    }
    let first_words = all_labels.iter().map(|labels| {
        let line = labels.first()?[0].trim();
        Some(if split_outcome(line).0.is_some() { line.split_whitespace().next()? } else { line })
    });
    let is_switch = are_words_of_a_switch(first_words);

    let mut edges = Vec::new();
    for (edge, labels) in node.leaving.iter().zip(&all_labels) {
        let (mut outcome, mut lines) = (None, Vec::new());
        for label in labels {
            let (said, rest) = if is_switch { (None, label[0].trim()) } else { split_outcome(label[0].trim()) };
            outcome = outcome.or(said);
            let further = label[1..].iter().map(|line| line.trim());
            lines.extend([rest].into_iter().chain(further).filter(|line| !line.is_empty()).map(str::to_owned));
        }
        let label = if lines.is_empty() { None } else { Some(lines.join(" ").into()) };
        edges.push(DraftEdge { to: end_at(edge.to), flow: Flow { outcome, label, ..Flow::default() }, lines });
    }
    edges
}

/// GCC draws the edges of `longjmp` and of a computed `goto` in red.
fn is_abnormal(edge: &DotEdge) -> bool {
    is(edge.attributes, "color", "red")
}

/// The outcome that `text` starts with, if any, and the rest of it.
fn split_outcome(text: &str) -> (Option<bool>, &str) {
    let (first_word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let rest = rest.trim_start();
    // `y = 5` and `no match` only start like an outcome.
    let could_start_a_phrase = first_word.len() <= "no".len() && !first_word.ends_with(':');
    let is_set_apart = rest.is_empty() || rest.starts_with(['{', '∅', '(', '[']);
    let is_kind_of_edge =
        || ["if_", "is_"].iter().find_map(|start| outcome_word(text.to_lowercase().strip_prefix(start)?));
    match outcome_word(first_word) {
        Some(outcome) if is_set_apart || !could_start_a_phrase => (Some(outcome), rest),
        _ => is_kind_of_edge().map_or((None, text), |outcome| (Some(outcome), "")),
    }
}
