//! Which edges of a DOT graph are control flow, and which way they point.
//!
//! Builders draw calls, dominators and notes into the same picture. An edge is left out if it is invisible,
//! has no arrowhead, or says that it is something else; if it runs from one function's cluster into
//! another's; if it is one of the broken lines that alone join callers to what they call; or if it belongs to a second
//! set of edges that is laid over the first in another colour.

use graphviz_pure_core::{AttrMap, Graph};
use index_vec::{IndexVec, index_vec};
use indexmap::IndexMap;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashSet;

use super::attributes::{is, is_invisible};
use super::captions::{End, is_word};
use super::clusters::{ClusterId, Clusters};
use super::label::{self, Owner};
use super::nodes::{DotEdge, DotNode, DotNodeId, DotNodes, NodeRole, graph_name};
use crate::ir::{Diagnostic, plural, quoted};
use crate::syntax::graph::edge_words::{IsTest, outcome_word};
use crate::syntax::graph::phrases::condition_in;
use crate::syntax::graph::survey::is_among;

const LABEL_KEYS: [&str; 4] = ["label", "xlabel", "taillabel", "headlabel"];
const CALL_WORDS: &str = "call calls called callee invoke invokes";
const OTHER_RELATIONS: &str = "dom doms idom dominator dominators dominates dominance domtree pdom ipdom postdom \
    postdominator postdominates df frontier ddg cdg ast data dataflow datadep defuse usedef depends dependence dependency";

struct DrawnEdge<'g> {
    from: DotNodeId,
    edge: DotEdge<'g>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Flow,
    Call,
    /// It ties a note to a block.
    Note,
    Other,
}

/// Sets each node's edges, and returns warnings about those that it has left out by their colour alone.
pub fn connect<'g>(graph: &'g Graph, clusters: &Clusters, nodes: &mut DotNodes<'g>) -> Vec<Diagnostic> {
    let candidates = visible_edges(graph, nodes);
    let mut relations = vec![Relation::Flow; candidates.len()];
    let mut warnings = Vec::new();
    if !nodes.iter().any(|node| node.is_own) {
        relations = stated_relations(&candidates, nodes);
        mark_calls_between_clusters(&candidates, clusters, nodes.len(), &mut relations);
        warnings = mark_overlays(&candidates, &mut relations);
        warnings.extend(mark_broken_calls(&candidates, nodes, &mut relations));
    }
    let mut others = Vec::new();
    for (DrawnEdge { from, edge }, relation) in candidates.into_iter().zip(relations) {
        if relation == Relation::Flow {
            nodes[edge.to].arriving_count += 1;
            nodes[from].leaving.push(edge);
        } else {
            others.push((from, edge, relation));
        }
    }
    for (from, edge, relation) in others {
        nodes[edge.to].is_callee |= relation == Relation::Call;
        attach_note(nodes, from, &edge, relation);
    }
    straighten_bends(nodes);
    drop_invisible_ends(nodes);
    for node in clusters.iter().filter(|cluster| cluster.is_legend()).flat_map(|cluster| &cluster.members) {
        nodes[*node].role = NodeRole::Decoration;
    }
    for node in nodes.iter_mut().filter(|node| node.is_isolated()) {
        if is_invisible(node.attributes) || is(node.attributes, "shape", "note") || is_among(node.name, "legend") {
            node.role = NodeRole::Decoration;
        }
    }
    warnings
}

/// The edges as Graphviz draws them: `dir=back` turns an edge round, and `dir=both` makes two.
fn visible_edges<'g>(graph: &'g Graph, nodes: &DotNodes) -> Vec<DrawnEdge<'g>> {
    let mut candidates = Vec::new();
    for edge in graph.edges.iter().filter(|edge| !is_invisible(&edge.attrs)) {
        let (tail, head) = (DotNodeId::from_raw(edge.tail.0), DotNodeId::from_raw(edge.head.0));
        let owner = Owner { graph: graph_name(graph), tail: nodes[tail].name, head: nodes[head].name, node: "" };
        let given = LABEL_KEYS.into_iter().filter(|&key| edge.attrs.get(key).is_some());
        let mut labels: Vec<Vec<String>> =
            given.map(|key| label::lines_of(&label::fields(&edge.attrs, key, owner))).collect();
        labels.retain(|lines| !lines.is_empty());
        let mut add = |from, to, port_key: &str, labels| {
            let port = edge.attrs.get(port_key).and_then(|port| port.split(':').next());
            candidates.push(DrawnEdge { from, edge: DotEdge { attributes: &edge.attrs, to, port, labels } });
        };
        if is(&edge.attrs, "dir", "back") {
            add(head, tail, "headport", labels);
        } else {
            add(tail, head, "tailport", labels);
        }
        if is(&edge.attrs, "dir", "both") && tail != head {
            add(head, tail, "headport", Vec::new());
        }
    }
    candidates
}

fn stated_relations(candidates: &[DrawnEdge], nodes: &DotNodes) -> Vec<Relation> {
    let has_arrowheads = candidates.iter().any(|each| !is_headless(each.edge.attributes));
    let mut is_entered: IndexVec<DotNodeId, bool> = index_vec![false; nodes.len()];
    for candidate in candidates {
        is_entered[candidate.edge.to] = true;
    }
    let mut relations = Vec::new();
    for DrawnEdge { from, edge } in candidates {
        let words = edge
            .texts()
            .chain(["class", "kind", "type"].into_iter().filter_map(|key| edge.attributes.get(key).cloned()));
        let said = words.map(|text| relation_in(&text)).find(|&relation| relation != Relation::Flow);
        // The entry calls nothing but its own function.
        let is_from_entry =
            || !is_entered[*from] && nodes[*from].lines().iter().all(|line| End::Entry.is_word(line.trim()));
        relations.push(match said {
            Some(relation) if relation != Relation::Call || !is_from_entry() => relation,
            _ if has_arrowheads && is_headless(edge.attributes) => Relation::Note,
            _ => Relation::Flow,
        });
    }
    // In a supergraph, the only way on from a call is through the function that it calls, and back.
    let comes_back = candidates.iter().any(|each| each.edge.texts().any(|text| is_among(&text, "return ret returns")));
    if comes_back && !do_callers_go_on(candidates, &relations, nodes.len()) {
        for relation in relations.iter_mut().filter(|relation| **relation == Relation::Call) {
            *relation = Relation::Flow;
        }
    }
    relations
}

fn is_headless(attributes: &AttrMap) -> bool {
    is(attributes, "dir", "none")
}

/// A label such as `dom`, `call edge` or `DDG: x`. But `call f` is a statement.
fn relation_in(text: &str) -> Relation {
    let before_colon = match text.split_once(':') {
        Some((before, rest)) if !rest.starts_with('=') => before,
        _ => text,
    };
    let word = before_colon.to_lowercase().replace(['-', '_', ' ', '(', ')', '[', ']'], "");
    let word = word.trim_end_matches("edge").trim_start_matches("immediate");
    if is_among(word, CALL_WORDS) {
        Relation::Call
    } else if is_among(word, OTHER_RELATIONS) || word == "dominancefrontier" {
        Relation::Other
    } else {
        Relation::Flow
    }
}

fn do_callers_go_on(candidates: &[DrawnEdge], relations: &[Relation], node_count: usize) -> bool {
    let mut goes_on: IndexVec<DotNodeId, bool> = index_vec![false; node_count];
    for (candidate, &relation) in candidates.iter().zip(relations) {
        goes_on[candidate.from] |= relation == Relation::Flow;
    }
    candidates.iter().zip(relations).all(|(candidate, &relation)| relation != Relation::Call || goes_on[candidate.from])
}

fn mark_calls_between_clusters(
    candidates: &[DrawnEdge],
    clusters: &Clusters,
    node_count: usize,
    relations: &mut Vec<Relation>,
) {
    let mut function_of: IndexVec<DotNodeId, Option<ClusterId>> = index_vec![None; node_count];
    for (id, cluster) in clusters.iter_enumerated().filter(|(_, cluster)| cluster.is_titled_as_function()) {
        for &member in &cluster.members {
            function_of[member].get_or_insert(id);
        }
    }
    let crosses =
        |each: &DrawnEdge| function_of[each.from].zip(function_of[each.edge.to]).is_some_and(|(from, to)| from != to);
    let mut has_inner_predecessor: IndexVec<DotNodeId, bool> = index_vec![false; node_count];
    for candidate in candidates.iter().filter(|each| !crosses(each)) {
        has_inner_predecessor[candidate.edge.to] = true;
    }
    // A call leads to where a function starts, and the way back to the middle of another.
    let mut marked = relations.clone();
    for (candidate, relation) in candidates.iter().zip(&mut marked).filter(|(each, _)| crosses(each)) {
        *relation = if has_inner_predecessor[candidate.edge.to] { Relation::Other } else { Relation::Call };
    }
    if do_callers_go_on(candidates, &marked, node_count) {
        *relations = marked;
    }
}

/// A tree of dominators shares most of its edges with the graph. Control flow has no reason to say one twice.
fn mark_overlays(candidates: &[DrawnEdge], relations: &mut [Relation]) -> Vec<Diagnostic> {
    let mut by_look: IndexMap<String, Vec<usize>> = IndexMap::new();
    for (position, DrawnEdge { edge, .. }) in candidates.iter().enumerate() {
        if relations[position] == Relation::Flow {
            let look: Vec<&str> =
                ["style", "color"].into_iter().filter_map(|key| edge.attributes.get(key)).map(String::as_str).collect();
            by_look.entry(look.join(" ")).or_default().push(position);
        }
    }
    let ends = |&position: &usize| (candidates[position].from, candidates[position].edge.to);
    let plain: FxHashSet<_> = by_look.shift_remove("").unwrap_or_default().iter().map(ends).collect();
    let mut warnings = Vec::new();
    for (look, positions) in by_look {
        let repeats = positions.iter().filter(|position| plain.contains(&ends(position))).count();
        if repeats > 1
            && 3 * repeats >= positions.len()
            && positions.iter().all(|&each| candidates[each].edge.labels.is_empty())
        {
            let message = format!(
                "{} drawn as {} are left out, since {repeats} of them repeat plain ones",
                plural(positions.len(), "edge"),
                quoted(&look)
            );
            warnings
                .push(Diagnostic::warning(message).help("label such edges `dom`, or `flow` if they are control flow"));
            for position in positions {
                relations[position] = Relation::Other;
            }
        }
    }
    warnings
}

/// Dashed and dotted edges may be the false ways of tests, back edges, or calls and returns. They are the last if the
/// graph falls apart without them, and each leaves a call that goes on by a plain edge, or the end of a part.
fn mark_broken_calls(candidates: &[DrawnEdge], nodes: &DotNodes, relations: &mut [Relation]) -> Option<Diagnostic> {
    let is_broken = |DrawnEdge { edge, .. }: &DrawnEdge| {
        edge.labels.is_empty() && ["dashed", "dotted"].iter().any(|style| is(edge.attributes, "style", style))
    };
    let flow = (0..candidates.len()).filter(|&at| relations[at] == Relation::Flow);
    let (broken, plain): (Vec<usize>, Vec<usize>) = flow.partition(|&at| is_broken(&candidates[at]));
    let mut parts: UnionFind<usize> = UnionFind::new(nodes.len());
    let mut goes_on: IndexVec<DotNodeId, bool> = index_vec![false; nodes.len()];
    for DrawnEdge { from, edge } in plain.iter().map(|&at| &candidates[at]) {
        parts.union(from.index(), edge.to.index());
        goes_on[*from] = true;
    }
    let mut calls = FxHashSet::default();
    for &at in &broken {
        let DrawnEdge { from, edge } = &candidates[at];
        if goes_on[*from] && ends_in_call(&nodes[*from]) {
            calls.insert(at);
        } else if goes_on[*from] || parts.equiv(from.index(), edge.to.index()) {
            return None;
        }
    }
    // A function may call itself, but a call within one part could as well be an exception.
    let joins_parts = |&at: &usize| !parts.equiv(candidates[at].from.index(), candidates[at].edge.to.index());
    if !calls.iter().any(joins_parts) {
        return None;
    }
    for &at in &broken {
        relations[at] = if calls.contains(&at) { Relation::Call } else { Relation::Other };
    }
    let message = format!("{} taken for calls and returns, and left out", plural(broken.len(), "dashed edge"));
    Some(Diagnostic::warning(message).help("label such edges `call`, or `flow` if they are control flow"))
}

/// Whether it has a call, and no test that could explain a second edge.
fn ends_in_call(node: &DotNode) -> bool {
    let lines = node.lines();
    let is_test =
        |line: &String| condition_in(line.trim(), IsTest::Perhaps).is_some() || line.contains(['<', '>', '?']);
    let has_call = |line: &String| line.contains('(') || line.to_lowercase().contains("call");
    lines.iter().any(has_call) && !lines.last().is_some_and(is_test) && !is(node.attributes, "shape", "diamond")
}

/// A node that only such an edge ties to the graph, and that holds a note or mere names, becomes a remark.
fn attach_note(nodes: &mut DotNodes, from: DotNodeId, edge: &DotEdge, relation: Relation) {
    let (block, note) =
        if relation == Relation::Note && !nodes[edge.to].is_isolated() { (edge.to, from) } else { (from, edge.to) };
    if !nodes[note].is_isolated() || nodes[note].role == NodeRole::Decoration || block == note {
        return;
    }
    let lines = nodes[note].lines();
    let lines: Vec<&str> = lines.iter().map(|line| line.trim()).collect();
    if relation == Relation::Note || (relation == Relation::Call && lines.iter().all(|line| is_word(line))) {
        let words: Vec<String> = edge.texts().chain([lines.join(", ")]).collect();
        nodes[block].notes.push(words.join(" "));
        nodes[note].role = NodeRole::Decoration;
    }
}

/// An arrow through an invisible node is only bent there.
fn straighten_bends(nodes: &mut DotNodes) {
    let is_bend =
        |node: &DotNode| is_invisible(node.attributes) && matches!(&node.leaving[..], [only] if only.labels.is_empty());
    let mut beyond: IndexVec<DotNodeId, Option<DotNodeId>> = index_vec![None; nodes.len()];
    for (id, node) in nodes.iter_enumerated() {
        if is_bend(node) && node.arriving_count > 0 && !is_bend(&nodes[node.leaving[0].to]) {
            beyond[id] = Some(node.leaving[0].to);
        }
    }
    for edge in nodes.iter_mut().flat_map(|node| &mut node.leaving) {
        edge.to = beyond[edge.to].unwrap_or(edge.to);
    }
    for (bend, &to) in beyond.iter_enumerated() {
        if let Some(to) = to {
            nodes[to].arriving_count += std::mem::take(&mut nodes[bend].arriving_count) - 1;
            nodes[bend].leaving.clear();
        }
    }
}

/// An arrow out of an invisible node marks the entry. One into it leads nowhere.
fn drop_invisible_ends(nodes: &mut DotNodes) {
    let is_nowhere: IndexVec<DotNodeId, bool> =
        nodes.iter().map(|node| is_invisible(node.attributes) && node.leaving.is_empty()).collect();
    let mut dropped_ends = Vec::new();
    for node in nodes.iter_mut() {
        // The only way out of a block, or an outcome of a test, is an arrow to the exit.
        let is_exit = |edge: &DotEdge| edge.texts().any(|text| outcome_word(&text).is_some());
        let is_only = node.leaving.len() == 1;
        node.leaving.retain(|edge| {
            let is_dropped = is_nowhere[edge.to] && !is_only && !is_exit(edge);
            if is_dropped {
                dropped_ends.push(edge.to);
            }
            !is_dropped
        });
        if is_invisible(node.attributes) {
            node.fields.clear();
        }
    }
    for node in dropped_ends {
        nodes[node].arriving_count -= 1;
    }
}
