//! What the label of an edge is, if it is no plain outcome.
//!
//! | the label | becomes |
//! | --- | --- |
//! | the condition of its block's test, or the negation | an outcome |
//! | a condition, and on the block's other edge its negation | a test at the end of the block |
//! | any other condition that reads more than the block's test does | a block on the edge, which assumes it |
//! | statements | a block on the edge; or the content of its source, if that is empty and has no other edge |
//! | anything else | text that is drawn and compared |

use rustc_hash::FxHashSet;

use super::conditions::Condition;
use super::draft::{Draft, DraftEdge, Drafts, Tools};
use crate::ir::{Block, BlockId, Diagnostic, ExprKind, Kind, Span, Statement, VarId, quoted};
use crate::syntax::graph::dot::captions::{is_caption, is_one_word_statement};

use crate::syntax::graph::edge_words::{IsTest, names_an_exception};
use crate::syntax::graph::statements::split_statements;
use crate::syntax::graph::survey::{is_among, split_at_assignment};
use crate::syntax::reading::Reading;

const COMMAND_WORDS: &str = "print write output read input assert assume return call havoc skip";

pub fn read_edge_labels(drafts: &mut Drafts, tools: &mut Tools) {
    let statements = drafts.all.iter().flat_map(|draft| &draft.block.statements);
    let in_nodes: FxHashSet<VarId> =
        statements.flat_map(|each| each.reads.iter().chain(&each.writes)).copied().collect();
    for id in drafts.all.indices() {
        if drafts.all[id].edges.iter().all(|edge| edge.lines.is_empty()) {
            continue;
        }
        tools.places.start_node(Span::default());
        find_outcomes(&mut drafts.all[id], tools);
        for position in 0..drafts.all[id].edges.len() {
            let readings = statements_on(&drafts.all[id], position, tools);
            if !readings.is_empty() {
                warn_of_strangers(&readings, &in_nodes, tools);
                put_on_edge(drafts, id, position, readings);
            }
        }
    }
}

/// `assert ok` on an edge may be mere words, if the nodes hold the code and none of them knows an `ok`.
fn warn_of_strangers(readings: &[Reading], in_nodes: &FxHashSet<VarId>, tools: &mut Tools) {
    let [Reading { statement, .. }] = readings else { return };
    let is_stranger = |variable: &VarId| {
        !in_nodes.contains(variable) && !tools.reader.survey.is_assigned(tools.reader.context.names.name(*variable))
    };
    let is_only_words = statement.text.split(' ').all(|word| word.chars().all(char::is_alphabetic));
    if !tools.has_code_on_edges() && is_only_words && statement.reads.iter().any(is_stranger) {
        let message =
            format!("the label {} is read as a statement, though no block uses its variable", quoted(&statement.text));
        tools.reader.context.warnings.push(Diagnostic::warning(message).near(statement.span));
    }
}

/// Whether a label is surely code. One such makes a graph with empty nodes a program graph.
pub fn holds_code(label: &str) -> bool {
    let first_word = label.split([' ', '(']).next().unwrap_or("");
    let is_command = is_among(first_word, COMMAND_WORDS) && first_word.len() < label.len();
    let is_call = label.trim_end_matches(';').ends_with(')')
        && label[first_word.len()..].starts_with('(')
        && !first_word.is_empty();
    !is_mere_text(label) && (label.contains(['=', '<', '>', '←']) || is_command || is_call || label.contains("++"))
}

/// Whether a label is a case, a kind of edge, a number, a set or prose, and so no code.
pub fn is_mere_text(label: &str) -> bool {
    let words: Vec<&str> = label.split(' ').collect();
    let is_alphabetic = |word: &&str| {
        word.strip_prefix('(')
            .map_or(*word, |inner| inner.trim_end_matches(')'))
            .trim_end_matches(':')
            .chars()
            .all(|c| c.is_alphabetic() || "-_".contains(c))
    };
    let is_prose =
        words.iter().all(is_alphabetic) && (words.len() > 2 || words.len() == 1) && !is_among(words[0], COMMAND_WORDS);
    let is_figure = label.chars().all(|c| c.is_ascii_digit() || " .,%[]()-".contains(c));
    let is_set = label.contains(['{', '∅']) && !label.contains(":=") || label.starts_with("set(");
    let is_measure = label
        .split_once('=')
        .is_some_and(|(key, _)| is_among(key.trim(), "weight count prob probability freq frequency"));
    let is_kind = is_caption(label)
        || is_among(words[0].trim_end_matches(':'), "case default label")
        || names_an_exception(label) && !label.contains('(');
    is_prose && !is_one_word_statement(label) || is_figure || is_set || is_measure || is_kind
}

fn find_outcomes(draft: &mut Draft, tools: &mut Tools) {
    let mut conditions = Vec::new();
    for edge in &draft.edges {
        conditions.push(edge.flow.label.as_deref().and_then(|label| Condition::of_label(label, tools)));
    }
    let own_test = draft.block.statements.last().and_then(Condition::of_test);
    let test = match (&own_test, &conditions[..]) {
        (Some(test), _) => test,
        (None, [Some(first), Some(second)])
            if first.agreement(second) == Some(false) && !draft.block.has_unknown_statement() =>
        {
            let positive = if first.starts_with_not() { second } else { first };
            let mut statement = positive.test.clone();
            statement.span = tools.places.find(&statement.text);
            draft.block.statements.push(statement);
            positive
        }
        _ => return,
    };
    for (edge, condition) in draft.edges.iter_mut().zip(&conditions) {
        let outcome = condition.as_ref().and_then(|condition| test.agreement(condition));
        if outcome.is_some() && edge.flow.outcome.is_none_or(|said| Some(said) == outcome) {
            *edge = DraftEdge::plain(edge.to, outcome);
        }
    }
}

/// The statements that the label of an edge holds. There are none if the label stays text.
fn statements_on(draft: &Draft, position: usize, tools: &mut Tools) -> Vec<Reading> {
    let edge = &draft.edges[position];
    let Some(label) = edge.flow.label.as_deref() else { return Vec::new() };
    if is_mere_text(label) {
        return Vec::new();
    }
    // Some builders repeat on the edge the `e` of `for x in e` or of `assert e`.
    let repeats =
        |last: &Statement| last.kind != Kind::Test && last.text.trim_end_matches(':').ends_with(&format!(" {label}"));
    if !tools.has_code_on_edges() && draft.block.statements.last().is_some_and(repeats) {
        return Vec::new();
    }
    let is_fork = draft.edges.len() > 1;
    // Beside a fork, `k = 1` is a case or a condition, unless this file assigns in just that way.
    let sign = split_at_assignment(label).map(|(_, sign)| sign);
    let assigns = sign.is_some_and(|sign| {
        sign != "=" || !is_fork || (tools.has_code_on_edges() && tools.reader.survey.assigns_with_equals)
    });
    let assigns = assigns || ["++", "--"].iter().any(|step| label.starts_with(step) || label.ends_with(step));
    let is_case = sign.is_some() && !assigns && draft.block.is_test();
    if is_case {
        warn_if_not_analysed(draft, label, tools);
        return Vec::new();
    }
    if !assigns && let Some(condition) = Condition::of_label(label, tools) {
        let is_call = condition.test.tree.root().is_some_and(|root| root.operands()[0].kind() == ExprKind::Call);
        if !is_call {
            return assumption(draft, &condition, tools).into_iter().collect();
        }
    }
    let parts: Vec<&str> = edge.lines.iter().flat_map(|line| split_statements(line)).collect();
    let uses_variables = |part: &&str, tools: &mut Tools| {
        let statement = tools.try_read(part, IsTest::No).map(|reading| reading.statement);
        // Beside a fork, `Some(x)` is a case, though it looks like a call.
        let is_code =
            |each: &Statement| each.kind != Kind::Test && !(is_fork && each.root_kind() == Some(ExprKind::Call));
        statement.is_some_and(|each| is_code(&each) && !(each.reads.is_empty() && each.writes.is_empty()))
    };
    let is_code = tools.has_code_on_edges() || assigns || parts.iter().any(|part| uses_variables(part, tools));
    if !is_code {
        return Vec::new();
    }
    let mut readings = Vec::new();
    for part in parts {
        let reading = tools.read("", part, IsTest::No);
        readings.push(if reading.statement.kind == Kind::Test { assumed(part, tools) } else { reading });
    }
    readings
}

/// `k = 1` after a test of `k` is plainly a case. After any other test it could as well assign.
fn warn_if_not_analysed(draft: &Draft, label: &str, tools: &mut Tools) {
    let tested = draft.block.statements.last().map_or(&[][..], |last| &last.reads[..]);
    if Condition::of_label(label, tools)
        .is_none_or(|each| each.test.reads.iter().any(|variable| !tested.contains(variable)))
    {
        let message =
            format!("the label {} could be a condition or an assignment, so it is read as mere text", quoted(label));
        let warning = Diagnostic::warning(message).near(tools.places.find(label)).help("write `==` or `:=`");
        tools.reader.context.warnings.push(warning);
    }
}

/// The statement that assumes `condition`. None is needed if that reads nothing that the block's test does not.
fn assumption(draft: &Draft, condition: &Condition, tools: &mut Tools) -> Option<Reading> {
    let root = condition.test.tree.root()?.operands()[0];
    let tested = draft.block.statements.last().map_or(&[][..], |last| &last.reads[..]);
    let reads_more = condition.test.reads.iter().any(|variable| !tested.contains(variable));
    let is_guard = tools.has_code_on_edges() || (root.kind().is_condition() && reads_more && draft.edges.len() > 1);
    if is_guard { Some(assumed(&condition.test.text, tools)) } else { None }
}

fn assumed(condition: &str, tools: &mut Tools) -> Reading {
    let place = tools.places.find(condition);
    let mut reading = tools.read("", &format!("assume({condition})"), IsTest::No);
    reading.statement.span = place;
    reading
}

fn put_on_edge(drafts: &mut Drafts, source: BlockId, position: usize, readings: Vec<Reading>) {
    let added = drafts.all.next_idx();
    let draft = &mut drafts.all[source];
    let (to, outcome) = (draft.edges[position].to, draft.edges[position].flow.outcome);
    let statements = readings.into_iter().map(|reading| reading.statement);
    if draft.edges.len() == 1 && draft.block.statements.is_empty() && draft.block.claims.is_none() {
        draft.block.statements.extend(statements);
        draft.edges[0] = DraftEdge::plain(to, None);
        return;
    }
    draft.edges[position] = DraftEdge::plain(Some(added), outcome);
    let source_label = draft.block.label.clone();
    let label = format!("{source_label}→{}", to.map_or("exit", |to| &drafts.all[to].block.label));
    let mut block = Block { label: label.into(), statements: statements.collect(), ..Block::default() };
    block.span = block.statements[0].span;
    drafts.all.push(Draft { block, edges: vec![DraftEdge::plain(to, None)], origin: Some(source), ..Draft::default() });
}
