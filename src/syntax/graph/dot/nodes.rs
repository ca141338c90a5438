//! The nodes of a DOT graph, with what is found out about each, pass by pass.

use graphviz_pure_core::{AttrMap, Graph};
use index_vec::IndexVec;
use rustc_hash::FxHashSet;

use super::attributes::has_class;
use super::captions::heading;
use super::cells;
use super::content::NodeContent;
use super::label::{self, Field, Owner};
use super::places::Declarations;
use crate::ir::Span;
use crate::syntax::graph::edge_words::outcome_word;

index_vec::define_index_type! {
    /// A node's position in its DOT graph, in the order of first mention.
    pub struct DotNodeId = u32;
}

pub type DotNodes<'g> = IndexVec<DotNodeId, DotNode<'g>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NodeRole {
    Entry,
    Exit,
    Block,
    /// A legend, a note, or something that only steers the layout.
    Decoration,
}

pub struct DotNode<'g> {
    pub name: &'g str,
    pub attributes: &'g AttrMap,
    /// The place where it is declared, which is empty if only edges name it.
    pub place: Span,
    pub fields: Vec<Field>,
    /// `draw` wrote it.
    pub is_own: bool,
    // The pass `flow` sets these.
    pub leaving: Vec<DotEdge<'g>>,
    pub arriving_count: usize,
    /// An edge says that it is called.
    pub is_callee: bool,
    /// The text of the notes that are attached to it.
    pub notes: Vec<String>,
    // These are settled with the content, by the pass `markers`.
    pub content: NodeContent,
    pub role: NodeRole,
    pub title: Option<Title>,
}

pub struct DotEdge<'g> {
    pub attributes: &'g AttrMap,
    pub to: DotNodeId,
    /// The cell that it leaves from.
    pub port: Option<&'g str>,
    /// The lines of each label that it has.
    pub labels: Vec<Vec<String>>,
}

/// What an entry marker such as `int f(int a)` says of its function.
#[derive(Default)]
pub struct Title {
    pub name: String,
    pub parameters: Vec<String>,
}

pub fn nodes<'g>(graph: &'g Graph, declarations: &Declarations) -> DotNodes<'g> {
    let mut nodes = DotNodes::new();
    for node in &graph.nodes {
        let owner = Owner { graph: graph_name(graph), node: &node.name, ..Owner::default() };
        let mut fields = label::fields(&node.attrs, "label", owner);
        let is_own =
            has_class(&node.attrs, "block") && fields.iter().any(|field| field.port.as_deref() == Some("label"));
        if !is_own {
            cells::join_statements(&mut fields);
        }
        let mut notes = Vec::new();
        // The text beside a node is its code if the node itself has only a name.
        if node.attrs.get("xlabel").is_some() {
            let beside = label::fields(&node.attrs, "xlabel", owner);
            if label::lines_of(&fields).iter().all(|line| heading(line.trim()).is_some()) {
                fields.extend(beside);
            } else {
                notes = label::lines_of(&beside);
            }
        }
        nodes.push(DotNode {
            name: &node.name,
            attributes: &node.attrs,
            place: declarations.get(&node.name).copied().unwrap_or_default(),
            is_own,
            fields,
            leaving: Vec::new(),
            arriving_count: 0,
            is_callee: false,
            notes,
            content: NodeContent::default(),
            role: NodeRole::Block,
            title: None,
        });
    }
    nodes
}

/// The name of a graph, which is empty if it is anonymous.
pub fn graph_name(graph: &Graph) -> &str {
    if graph.is_anonymous() { "" } else { &graph.name }
}

impl DotEdge<'_> {
    /// The text of each of its labels, on one line.
    pub fn texts(&self) -> impl Iterator<Item = String> {
        self.labels.iter().map(|lines| lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" "))
    }
}

impl DotNode<'_> {
    /// Cells such as `T`, `F` or `def` that edges leave from. They label those edges, and are no part of the block.
    pub fn port_words(&self) -> Vec<(&str, String)> {
        let used: FxHashSet<&str> = self.leaving.iter().filter_map(|edge| edge.port).collect();
        let mut cells = Vec::new();
        for field in self.fields.iter().filter(|field| field.port.is_some()) {
            let (port, text) = (field.port.as_deref().unwrap_or(""), label::text_of(std::slice::from_ref(field)));
            let is_case =
                used.len() > 1 && used.contains(port) && !text.trim_start_matches("case ").contains([' ', '=', '(']);
            if is_case || outcome_word(&text).is_some() {
                cells.push((port, text));
            }
        }
        cells
    }

    /// The lines of its label, without the port words.
    pub fn lines(&self) -> Vec<String> {
        let ports: FxHashSet<&str> = self.port_words().into_iter().map(|(port, _)| port).collect();
        label::lines_of(
            self.fields.iter().filter(|field| !field.port.as_deref().is_some_and(|port| ports.contains(port))),
        )
    }

    /// Whether it is `draw`'s stand-in for a label that no block has.
    pub fn is_missing(&self) -> bool {
        has_class(self.attributes, "missing-block")
    }

    pub fn is_isolated(&self) -> bool {
        self.leaving.is_empty() && self.arriving_count == 0
    }
}
