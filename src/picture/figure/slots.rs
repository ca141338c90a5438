//! Which nodes and arrows a function's picture has.
//!
//! A *slot* says what a node or an arrow stands for; it is painted only when it is asked for. Without
//! `--focus` the slots are simply the entry, the blocks in source order, the exit, and every edge.
//!
//! With `--focus`, only the blocks near one are shown, and an edge to or from any other ends in a stub that
//! has its label. The layout keeps the order of the nodes where it can. So a stub for a source comes just
//! before the first block that it leads to, and one for a target just after the last block that leads to
//! it. A hidden block that is both gets two stubs, or the picture would suggest a path through it that
//! may not exist. Where very many edges come from outside, one stub counts them.
//!
//! ```text
//!     (2)   (7)       stubs for sources
//!       \   /
//!      [ 3 ]          shown
//!        |
//!      [ 4 ]
//!       /  \
//!     (5)  (7)        stubs for targets
//! ```

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::graph::{FunctionAttributes, Graph, Parts};
use super::painter::{Painter, marker};
use super::parts::{Arrow, Node, NodeKind};
use super::regions::Regions;
use crate::cfg::{Cfg, Edge, EdgeId, PerBlock, structure};
use crate::ir::BlockId;
use crate::limits;
use crate::picture::layout::{Link, LinkId, NodeId, Topology};

const DEFAULT_RADIUS: usize = 2;

#[derive(Clone, Copy)]
enum NodeSlot {
    Entry,
    Exit,
    Block(BlockId),
    Stub(BlockId),
    /// A single stub that stands for this many edges from outside.
    Crowd(usize),
}

#[derive(Clone, Copy)]
enum ArrowSlot<'a> {
    FromEntry,
    Edge(Edge<'a>),
}

/// Makes the picture of one function, or returns `None` if `--focus` names a block of another.
pub fn graph_of(painter: Painter<'_>) -> Option<Graph<'_>> {
    let (cfg, options) = (painter.cfg(), painter.options());
    let is_in_focus = match &options.focus {
        Some(label) => structure::neighbourhood(cfg, cfg.find(label)?, options.radius.unwrap_or(DEFAULT_RADIUS)),
        None => cfg.per_block(true),
    };
    let nodes = NodeSlots::new(cfg, is_in_focus);
    let (links, arrows) = nodes.links();
    Some(Graph {
        function: FunctionAttributes::of(cfg),
        topology: Topology { node_count: nodes.slots.len(), links, exit: nodes.node_of[cfg.exit()] },
        loops: Regions::of(&painter.marks.loops, &nodes.node_of),
        parts: Box::new(Slots { painter, nodes: nodes.slots, arrows }),
    })
}

struct NodeSlots<'a> {
    cfg: &'a Cfg,
    is_in_focus: PerBlock<bool>,
    slots: IndexVec<NodeId, NodeSlot>,
    entry: Option<NodeId>,
    /// The node of each block that is shown, and of the exit if it is.
    node_of: PerBlock<Option<NodeId>>,
    source_stubs: FxHashMap<BlockId, NodeId>,
    target_stubs: FxHashMap<BlockId, NodeId>,
    /// The stub at which each edge from outside starts. Only one edge of a crowd is drawn.
    start_of: FxHashMap<EdgeId, NodeId>,
}

impl<'a> NodeSlots<'a> {
    fn new(cfg: &'a Cfg, is_in_focus: PerBlock<bool>) -> Self {
        let mut nodes = Self {
            cfg,
            is_in_focus,
            slots: IndexVec::new(),
            entry: None,
            node_of: cfg.per_block(None),
            source_stubs: FxHashMap::default(),
            target_stubs: FxHashMap::default(),
            start_of: FxHashMap::default(),
        };
        if nodes.is_in_focus[cfg.entry] {
            nodes.entry = Some(nodes.slots.push(NodeSlot::Entry));
        }
        let last_source = nodes.last_shown_sources();
        for block in cfg.blocks() {
            if nodes.is_in_focus[block] {
                nodes.add_source_stubs(block);
                nodes.node_of[block] = Some(nodes.slots.push(NodeSlot::Block(block)));
                nodes.add_target_stubs(block, &last_source);
            }
        }
        let is_exit_reached = cfg.arriving(cfg.exit()).any(|edge| nodes.is_in_focus[edge.from]);
        if is_exit_reached || cfg.entry == cfg.exit() {
            nodes.node_of[cfg.exit()] = Some(nodes.slots.push(NodeSlot::Exit));
        }
        nodes
    }

    /// Maps each hidden block to the last shown block that leads to it, if any does.
    fn last_shown_sources(&self) -> FxHashMap<BlockId, BlockId> {
        let mut last_source = FxHashMap::default();
        for edge in self.cfg.edges() {
            if self.is_in_focus[edge.from] && !self.is_in_focus[edge.to] && edge.to != self.cfg.exit() {
                last_source.insert(edge.to, edge.from);
            }
        }
        last_source
    }

    fn add_source_stubs(&mut self, block: BlockId) {
        let from_outside: Vec<Edge> = self.cfg.arriving(block).filter(|edge| !self.is_in_focus[edge.from]).collect();
        if from_outside.len() > limits::STUBS {
            self.start_of.insert(from_outside[0].id, self.slots.push(NodeSlot::Crowd(from_outside.len())));
            return;
        }
        for edge in from_outside {
            let stub = self.source_stubs.entry(edge.from).or_insert_with(|| self.slots.push(NodeSlot::Stub(edge.from)));
            self.start_of.insert(edge.id, *stub);
        }
    }

    fn add_target_stubs(&mut self, block: BlockId, last_source: &FxHashMap<BlockId, BlockId>) {
        for edge in self.cfg.leaving(block) {
            if last_source.get(&edge.to) == Some(&block) {
                self.target_stubs.entry(edge.to).or_insert_with(|| self.slots.push(NodeSlot::Stub(edge.to)));
            }
        }
    }

    fn links(&self) -> (IndexVec<LinkId, Link>, IndexVec<LinkId, ArrowSlot<'a>>) {
        let end_at = |block: BlockId| self.node_of[block].unwrap_or_else(|| self.target_stubs[&block]);
        let mut links = IndexVec::new();
        let mut arrows = IndexVec::new();
        if let Some(entry) = self.entry {
            links.push(Link { from: entry, to: end_at(self.cfg.entry) });
            arrows.push(ArrowSlot::FromEntry);
        }
        for edge in self.cfg.edges() {
            if let Some(from) = self.node_of[edge.from].or_else(|| self.start_of.get(&edge.id).copied()) {
                links.push(Link { from, to: end_at(edge.to) });
                arrows.push(ArrowSlot::Edge(edge));
            }
        }
        (links, arrows)
    }
}

struct Slots<'a> {
    painter: Painter<'a>,
    nodes: IndexVec<NodeId, NodeSlot>,
    arrows: IndexVec<LinkId, ArrowSlot<'a>>,
}

impl Parts for Slots<'_> {
    fn node(&self, node: NodeId) -> Node {
        let palette = self.painter.options().palette();
        match self.nodes[node] {
            NodeSlot::Entry => marker(NodeKind::Entry, "entry", palette),
            NodeSlot::Exit => marker(NodeKind::Exit, "exit", palette),
            NodeSlot::Stub(block) => marker(NodeKind::Stub, self.painter.cfg().label(block), palette),
            NodeSlot::Crowd(edges) => marker(NodeKind::Stub, &format!("{edges} edges"), palette),
            NodeSlot::Block(block) => self.painter.node(block),
        }
    }

    fn arrow(&self, link: LinkId) -> Arrow {
        match self.arrows[link] {
            ArrowSlot::FromEntry => self.painter.entry_arrow(),
            ArrowSlot::Edge(edge) => self.painter.arrow(edge),
        }
    }
}
