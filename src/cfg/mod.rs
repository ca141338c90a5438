//! One graph type for every language. After this folder, nothing knows what a program was written in.

mod builder;
mod granularity;
mod link;
mod lower;
mod program;
pub mod structure;

pub use builder::CfgBuilder;
pub use granularity::Granularity;
pub use program::{Program, ReadOptions};

use petgraph::Direction;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

pub use crate::syntax::listing::{Block, Fault, Flow};
use crate::syntax::{Diagnostic, Span, VarId, Vars, quoted};

pub type BlockId = NodeIndex;
pub type EdgeId = EdgeIndex;

/// The control-flow graph of one function.
#[derive(Clone, Debug)]
pub struct Cfg {
    /// Blocks in source order, then one node that stands for the exit.
    pub(crate) graph: DiGraph<Block, Flow>,
    pub(crate) entry: BlockId,
    pub(crate) about: About,
}

/// What holds for a function however it is cut into blocks.
#[derive(Clone, Debug, Default)]
pub struct About {
    pub name: String,
    /// Sorted, so that a `VarId` orders as its name does.
    pub variables: Vec<Box<str>>,
    pub parameters: Vars,
    pub live_at_exit: Vars,
    pub ignored: Vec<String>,
    pub hides_exits: bool,
    /// Its part of a file with several functions; otherwise empty.
    pub extent: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge<'c> {
    pub id: EdgeId,
    pub from: BlockId,
    pub to: BlockId,
    pub flow: &'c Flow,
}

impl Cfg {
    /// The name of the function; `main` for a program without functions.
    pub fn name(&self) -> &str {
        &self.about.name
    }

    /// The labels of the blocks, in source order.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.blocks().map(|id| &*self.block(id).label)
    }

    /// The labels of a block's successors, the true one first, or `None` if there is no such block.
    pub fn successors(&self, label: &str) -> Option<Vec<&str>> {
        let inside = self.leaving(self.find(label)?).filter(|edge| edge.to != self.exit());
        Some(inside.map(|edge| &*self.block(edge.to).label).collect())
    }

    /// `edges` hold indices into `blocks`, where `blocks.len()` is the exit.
    pub(crate) fn assemble(about: About, blocks: Vec<Block>, edges: Vec<(usize, usize, Flow)>, entry: usize) -> Self {
        let mut graph = DiGraph::with_capacity(blocks.len() + 1, edges.len());
        for block in blocks.into_iter().chain([Block { label: "exit".into(), ..Block::default() }]) {
            graph.add_node(block);
        }
        // petgraph lists a node's newest edge first.
        for (from, to, flow) in edges.into_iter().rev() {
            graph.add_edge(BlockId::new(from), BlockId::new(to), flow);
        }
        Self { graph, entry: BlockId::new(entry), about }
    }

    /// The number of blocks, the exit not counted.
    pub(crate) fn size(&self) -> usize {
        self.graph.node_count() - 1
    }

    pub(crate) fn exit(&self) -> BlockId {
        BlockId::new(self.size())
    }

    pub(crate) fn blocks(&self) -> impl DoubleEndedIterator<Item = BlockId> + Clone + use<> {
        (0..self.size()).map(BlockId::new)
    }

    pub(crate) fn block(&self, id: BlockId) -> &Block {
        &self.graph[id]
    }

    /// By its label, or else by the name that jumps use for it.
    pub(crate) fn find(&self, label: &str) -> Option<BlockId> {
        let by_alias = || self.blocks().find(|&id| self.block(id).alias.as_deref() == Some(label));
        self.blocks().find(|&id| &*self.block(id).label == label).or_else(by_alias)
    }

    #[inline]
    pub(crate) fn leaving(&self, id: BlockId) -> impl Iterator<Item = Edge<'_>> + Clone {
        self.adjacent(id, Direction::Outgoing)
    }

    #[inline]
    pub(crate) fn arriving(&self, id: BlockId) -> impl Iterator<Item = Edge<'_>> + Clone {
        self.adjacent(id, Direction::Incoming)
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge<'_>> {
        self.blocks().flat_map(|id| self.leaving(id))
    }

    /// Follows petgraph's links directly, which is quicker than its iterator in the solver's inner loop.
    #[inline]
    fn adjacent(&self, id: BlockId, direction: Direction) -> impl Iterator<Item = Edge<'_>> + Clone {
        let (edges, mut next) = (self.graph.raw_edges(), self.graph.raw_nodes()[id.index()].next_edge(direction));
        std::iter::from_fn(move || {
            let edge = edges.get(next.index())?;
            let id = std::mem::replace(&mut next, edge.next_edge(direction));
            Some(Edge { id, from: edge.source(), to: edge.target(), flow: &edge.weight })
        })
    }

    pub(crate) fn variable(&self, id: VarId) -> &str {
        &self.about.variables[id.index()]
    }

    pub(crate) fn find_variable(&self, name: &str) -> Option<VarId> {
        self.about.variables.binary_search_by(|each| (**each).cmp(name)).ok().map(|index| VarId(index as u32))
    }

    pub(crate) fn is_missing(&self, id: BlockId) -> bool {
        matches!(self.block(id).fault.as_deref(), Some(Fault::Missing))
    }

    /// What makes the graph malformed, so that its sets cannot be trusted.
    pub(crate) fn faults(&self) -> impl Iterator<Item = Diagnostic> {
        self.blocks().filter_map(|id| self.fault(id))
    }

    pub(crate) fn fault(&self, id: BlockId) -> Option<Diagnostic> {
        let block = self.block(id);
        let (message, span) = match block.fault.as_deref()? {
            Fault::Missing => (format!("no block has the label {}", quoted(&block.label)), block.span),
            Fault::Duplicate(label) => (format!("the label {} is used twice", quoted(&label.name)), label.span),
        };
        Some(Diagnostic::error(message).near(span))
    }
}
