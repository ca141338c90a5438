//! Which nodes of a DOT graph make a function.
//!
//! A cluster holds its own functions if no edge leaves it or any cluster beside it; otherwise clusters only
//! group blocks. Within one, or within the graph, each connected part with an entry marker is a function,
//! and so is one that starts with a name that the file calls. Any other part is unreachable code of the function
//! before it.

use graphviz_pure_core::font::decode_html_entities;
use graphviz_pure_core::{AttrMap, Graph};
use index_vec::{IndexVec, index_vec};
use indexmap::IndexMap;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::name_list;
use super::captions::{End, is_caption};
use super::clusters::{ClusterId, Clusters};
use super::label::{self, Owner};
use super::markers::starts_function;
use super::nodes::{DotNode, DotNodeId, DotNodes, NodeRole, graph_name};
use super::start::start_of;
use crate::syntax::graph::phrases::after_word;

pub struct DotFunction<'g> {
    pub name: String,
    /// The attributes of its graph or cluster.
    pub attributes: &'g AttrMap,
    /// Its blocks, in the order of first mention.
    pub blocks: Vec<DotNodeId>,
    /// The marker or block at which it starts.
    pub start: DotNodeId,
    /// It has an exit marker. Without one, the dump cannot show which of its tests leave the function.
    pub has_exit_marker: bool,
    /// How many parts were added to it that no edge joins to it, in a graph without entry markers.
    pub loose_parts: usize,
    /// What the label of its graph or cluster says of it.
    pub remarks: Vec<String>,
}

/// Nodes that edges connect, in the order of first mention.
type Part = Vec<DotNodeId>;

#[derive(Default)]
struct FunctionParts {
    members: Vec<DotNodeId>,
    loose_parts: usize,
}

pub fn functions<'g>(graph: &'g Graph, clusters: &Clusters<'g>, nodes: &DotNodes) -> Vec<DotFunction<'g>> {
    let owner_of = owners(clusters, nodes);
    let mut parts_by_owner: IndexMap<Option<ClusterId>, Vec<Part>> = IndexMap::new();
    for part in connected_parts(nodes) {
        let block = part.iter().find(|&&node| nodes[node].role == NodeRole::Block).unwrap_or(&part[0]);
        parts_by_owner.entry(owner_of[*block]).or_default().push(part);
    }
    parts_by_owner.sort_keys();
    let exits = nodes.iter_enumerated().filter(|(_, node)| node.role == NodeRole::Exit);
    let owners_of_exits: FxHashSet<Option<ClusterId>> = exits.map(|(id, _)| owner_of[id]).collect();

    let mut functions = Vec::new();
    for (owner, parts) in parts_by_owner {
        let (title, attributes) = match owner {
            Some(cluster) => (clusters[cluster].title.as_str(), clusters[cluster].attributes),
            None => (graph_name(graph), &graph.graph_attrs),
        };
        let signature = signature_lines(attributes);
        let title = decode_html_entities(signature.first().map_or(title, String::as_str));
        let groups = group_parts(parts, nodes);
        let is_alone = groups.len() == 1;
        let is_untitled = title.bytes().all(|byte| byte.is_ascii_digit());
        for FunctionParts { members, loose_parts } in groups {
            let start = start_of(&members, nodes);
            let own_name =
                if !is_alone || (is_untitled && nodes[start].title.is_some()) { name_at(&nodes[start]) } else { None };
            let name = name_list(attributes, "function").pop().or(own_name).unwrap_or_else(|| name_in_title(&title));
            let leaves =
                |&node: &DotNodeId| nodes[node].leaving.iter().any(|edge| nodes[edge.to].role == NodeRole::Exit);
            let has_exit_marker = members.iter().any(leaves) || (is_alone && owners_of_exits.contains(&owner));
            let blocks = members
                .into_iter()
                .filter(|&node| nodes[node].role == NodeRole::Block && !nodes[node].is_missing())
                .collect();
            functions.push(DotFunction {
                name,
                attributes,
                blocks,
                start,
                has_exit_marker,
                loose_parts,
                remarks: signature.clone(),
            });
        }
    }
    functions
}

/// rustc labels a function with its signature, a `let` for each temporary, and the names that these have in the
/// source. The `let`s would bury the rest.
fn signature_lines(attributes: &AttrMap) -> Vec<String> {
    let mut lines = label::lines_of(&label::fields(attributes, "label", Owner::default()));
    if !lines.first().is_some_and(|first| first.starts_with("fn ")) {
        return Vec::new();
    }
    lines.retain(|line| !line.starts_with("let "));
    lines
}

/// Finds for each node the innermost cluster that holds whole functions.
fn owners(clusters: &Clusters, nodes: &DotNodes) -> IndexVec<DotNodeId, Option<ClusterId>> {
    let inner_edges = |node: DotNodeId| {
        let edges = nodes[node]
            .leaving
            .iter()
            .filter(move |edge| nodes[node].role == NodeRole::Block && nodes[edge.to].role == NodeRole::Block);
        edges.map(|edge| edge.to)
    };
    let mut arriving: IndexVec<DotNodeId, usize> = index_vec![0; nodes.len()];
    for to in nodes.indices().flat_map(inner_edges) {
        arriving[to] += 1;
    }
    let mut parents_of_open: FxHashSet<Option<ClusterId>> = FxHashSet::default();
    for cluster in clusters {
        let members: FxHashSet<DotNodeId> = cluster.members.iter().copied().collect();
        let targets: Vec<DotNodeId> = cluster.members.iter().copied().flat_map(inner_edges).collect();
        let arriving_count: usize = cluster.members.iter().map(|&node| arriving[node]).sum();
        if !targets.iter().all(|to| members.contains(to)) || arriving_count != targets.len() {
            parents_of_open.insert(cluster.parent);
        }
    }
    let mut owner_of = index_vec![None; nodes.len()];
    let mut owns: IndexVec<ClusterId, bool> = IndexVec::new();
    for (id, cluster) in clusters.iter_enumerated() {
        let is_loop_or_block = cluster.parent.is_some() && is_caption(&cluster.title);
        let is_owner = !parents_of_open.contains(&cluster.parent)
            && cluster.parent.is_none_or(|parent| owns[parent])
            && !is_loop_or_block;
        owns.push(is_owner);
        if is_owner {
            for &member in &cluster.members {
                owner_of[member] = Some(id);
            }
        }
    }
    owner_of
}

/// Several functions may share one exit marker, so it connects nothing.
fn connected_parts(nodes: &DotNodes) -> Vec<Part> {
    let belongs = |node: DotNodeId| matches!(nodes[node].role, NodeRole::Entry | NodeRole::Block);
    let mut sets: UnionFind<usize> = UnionFind::new(nodes.len());
    for from in nodes.indices().filter(|&node| belongs(node)) {
        for edge in nodes[from].leaving.iter().filter(|edge| belongs(edge.to)) {
            sets.union(from.index(), edge.to.index());
        }
    }
    let mut parts: IndexMap<usize, Part> = IndexMap::new();
    for node in nodes.indices().filter(|&node| belongs(node)) {
        parts.entry(sets.find_mut(node.index())).or_default().push(node);
    }
    parts.into_values().collect()
}

fn group_parts(parts: Vec<Part>, nodes: &DotNodes) -> Vec<FunctionParts> {
    let has = |part: &Part, test: fn(&DotNode) -> bool| part.iter().any(|&node| test(&nodes[node]));
    let has_markers = parts.iter().any(|part| has(part, starts_function));
    let are_all_named = parts.iter().all(|part| has(part, is_named_root));
    let is_own = parts.iter().any(|part| has(part, |node| node.is_own));
    let mut groups: Vec<FunctionParts> = Vec::new();
    let mut before_any = FunctionParts::default();
    for (position, part) in parts.into_iter().enumerate() {
        let is_function = has(&part, starts_function) || has(&part, |node| node.is_callee) || are_all_named;
        if (is_function && !is_own) || (position == 0 && (is_own || !has_markers)) {
            groups.push(FunctionParts { members: part, loose_parts: 0 });
        } else {
            let group = groups.last_mut().unwrap_or(&mut before_any);
            group.members.extend(part);
            group.loose_parts += usize::from(!has_markers);
        }
    }
    groups[0].members.extend(before_any.members);
    for group in &mut groups {
        group.members.sort_unstable();
    }
    groups
}

/// An empty node with a name such as `main`, from which the rest hangs.
fn is_named_root(node: &DotNode) -> bool {
    let is_name = |name: &String| name.len() > 1 && !is_caption(name) && !name.ends_with(|c: char| c.is_ascii_digit());
    let is_root = node.arriving_count == 0 && node.leaving.len() == 1;
    is_root && node.content.statements.is_empty() && node.content.name.as_ref().is_some_and(is_name)
}

/// The `f` of a marker called `Entry_f`.
fn name_at(start: &DotNode) -> Option<String> {
    if let Some(title) = &start.title
        && !title.name.is_empty()
    {
        return Some(title.name.clone());
    }
    for name in start.content.name.as_deref().into_iter().chain([start.name]) {
        let words: Vec<&str> =
            name.split(['_', ' ']).filter(|word| !word.is_empty() && !End::Entry.is_word(word)).collect();
        if !words.is_empty() && !is_caption(name) {
            return Some(words.join("_"));
        }
    }
    None
}

/// The `f` of GCC's `f ()`, of LLVM's `CFG for 'f' function`, of rustc's `fn f()` and of `function f: int`.
fn name_in_title(title: &str) -> String {
    let by_llvm = title.strip_prefix("CFG for '").and_then(|rest| rest.strip_suffix("' function"));
    let declared = match after_word(title, "function") {
        Some(rest) if rest.starts_with([' ', ':']) => rest.trim_start_matches([' ', ':']).split([':', '(']).next(),
        _ => title.strip_prefix("fn ").and_then(|rest| rest.split('(').next()),
    };
    let name = by_llvm.or(declared).or(title.strip_suffix("()")).unwrap_or(title).trim();
    if name.is_empty() { "main" } else { name }.to_owned()
}

/// Numbers the functions that share a name, since `--function` and `diff` tell them apart by their names.
pub fn number_namesakes<'n>(names: impl Iterator<Item = &'n mut String>) {
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    for name in names {
        let count = uses.entry(name.clone()).or_default();
        *count += 1;
        if *count > 1 {
            *name += &format!(".{count}");
        }
    }
}
