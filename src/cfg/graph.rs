//! The control-flow graph of one function.

use std::borrow::Cow;

use index_vec::{IndexVec, index_vec};
use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::ir::{
    Block, BlockId, Diagnostic, Dialect, Fault, Flow, Kind, Place, Semantics, Span, Statement, VarId, Vars, quoted,
};

index_vec::define_index_type! {
    pub struct EdgeId = u32;
}

/// A value for each block, and after them one for the exit.
pub type PerBlock<T> = IndexVec<BlockId, T>;

/// The control-flow graph of one function.
#[derive(Clone, Debug)]
pub struct Cfg {
    /// Blocks in source order, then one empty block that stands for the exit.
    graph: DiGraph<Block, Flow>,
    has_handlers: bool,
    pub(crate) entry: BlockId,
    pub(crate) function: FunctionInfo,
}

/// What holds for a function however it is cut into blocks.
#[derive(Clone, Debug, Default)]
pub struct FunctionInfo {
    pub name: String,
    /// The names of its variables. They are sorted, so that a `VarId` orders as its name does.
    pub variables: IndexVec<VarId, Box<str>>,
    pub parameters: Vars,
    pub live_at_exit: Vars,
    pub ignored: Vec<String>,
    /// It comes from a dump that has no exit node.
    pub hides_exits: bool,
    /// The statements' text alone does not say what they read and write, so stored graphs have to.
    pub needs_stated_variables: bool,
    pub dialect: Dialect,
    pub semantics: Semantics,
    /// It is a stored graph that needs stated variables, so its trees may not be those of its statements.
    pub is_second_hand: bool,
    /// The analysis that its stated sets are of, where the input names one.
    pub stated_analysis: Option<String>,
    /// Its part of a file with several functions; otherwise empty.
    pub extent: Span,
    /// The warnings of a `CfgBuilder`, which has no `Program` to hold them yet.
    pub builder_warnings: Vec<Diagnostic>,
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
        &self.function.name
    }

    /// The labels of the blocks, in source order.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.blocks().map(|id| self.label(id))
    }

    /// The labels of a block's successors, the true one first, or `None` if there is no such block.
    pub fn successors(&self, label: &str) -> Option<Vec<&str>> {
        let inside = self.leaving(self.find(label)?).filter(|edge| edge.to != self.exit());
        Some(inside.map(|edge| self.label(edge.to)).collect())
    }

    /// In `edges`, the id after the last of `blocks` is the exit.
    pub(crate) fn assemble(
        function: FunctionInfo,
        blocks: IndexVec<BlockId, Block>,
        edges: Vec<(BlockId, BlockId, Flow)>,
        entry: BlockId,
    ) -> Self {
        assert!(entry <= blocks.next_idx(), "the entry is a block or the exit");
        let has_handlers = edges.iter().any(|(_, _, flow)| flow.leaves_early);
        let mut graph = DiGraph::with_capacity(blocks.len() + 1, edges.len());
        for block in blocks {
            graph.add_node(block);
        }
        let exit = graph.add_node(Block { label: "exit".into(), ..Block::default() });
        // petgraph lists a node's newest edge first.
        for (from, to, flow) in edges.into_iter().rev() {
            assert!(node(from) < exit, "no edge leaves the exit");
            graph.add_edge(node(from), node(to), flow);
        }
        Self { graph, has_handlers, entry, function }
    }

    /// The number of blocks, without the exit.
    pub(crate) fn block_count(&self) -> usize {
        self.graph.node_count() - 1
    }

    pub(crate) fn exit(&self) -> BlockId {
        BlockId::new(self.block_count())
    }

    /// The blocks in source order, without the exit.
    pub(crate) fn blocks(&self) -> impl DoubleEndedIterator<Item = BlockId> + Clone + use<> {
        (0..self.block_count()).map(BlockId::new)
    }

    pub(crate) fn per_block<T: Clone>(&self, value: T) -> PerBlock<T> {
        index_vec![value; self.graph.node_count()]
    }

    #[inline]
    pub(crate) fn block(&self, id: BlockId) -> &Block {
        &self.graph[node(id)]
    }

    pub(crate) fn block_mut(&mut self, id: BlockId) -> &mut Block {
        &mut self.graph[node(id)]
    }

    pub(super) fn flow_mut(&mut self, edge: EdgeId) -> &mut Flow {
        &mut self.graph[petgraph::graph::EdgeIndex::new(edge.index())]
    }

    pub(crate) fn label(&self, id: BlockId) -> &str {
        &self.block(id).label
    }

    /// Finds a block by its label, or else by the name that jumps use for it.
    pub(crate) fn find(&self, label: &str) -> Option<BlockId> {
        let by_label = self.blocks().find(|&id| self.label(id) == label);
        let is_alias = |block: &Block| [block.alias.as_deref(), block.inner_alias(0)].contains(&Some(label));
        by_label.or_else(|| self.blocks().find(|&id| is_alias(self.block(id))))
    }

    /// The edges out of a block, in the order of the input. The true edge of a test comes first.
    #[inline]
    pub(crate) fn leaving(&self, id: BlockId) -> Edges<'_> {
        Edges::new(&self.graph, id, Direction::Outgoing)
    }

    #[inline]
    pub(crate) fn arriving(&self, id: BlockId) -> Edges<'_> {
        Edges::new(&self.graph, id, Direction::Incoming)
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge<'_>> {
        self.blocks().flat_map(|id| self.leaving(id))
    }

    /// Every statement with its place, in source order.
    pub(crate) fn statements(&self) -> impl Iterator<Item = (Place, &Statement)> {
        let of_block = move |block: BlockId| {
            (0..).map(move |statement| Place { block, statement }).zip(&self.block(block).statements)
        };
        self.blocks().flat_map(of_block)
    }

    /// What a statement would be called if it were a block of its own.
    pub(crate) fn statement_label(&self, Place { block, statement }: Place) -> Cow<'_, str> {
        let block = self.block(block);
        match block.statement_labels.get(statement) {
            Some(label) => Cow::Borrowed(label),
            None if block.is_run() => format!("{}.{}", block.label, statement + 1).into(),
            None => Cow::Borrowed(&block.label),
        }
    }

    /// Gives the labels that stand right before a statement, in the source or as its block's own.
    pub(crate) fn written_labels(&self, Place { block, statement }: Place) -> impl Iterator<Item = &str> {
        let block = self.block(block);
        let of_block = if statement == 0 { [block.alias.as_deref(), Some(&*block.label)] } else { [None, None] };
        let inner = block.inner_alias(statement);
        of_block.into_iter().chain([inner, block.statement_labels.get(statement).map(|label| &**label)]).flatten()
    }

    /// Whether all that is known of the block's statements is what the input says that they read and write.
    pub(crate) fn is_only_stated(&self, id: BlockId) -> bool {
        self.block(id).summarised || self.function.is_second_hand
    }

    /// Whether some edge is an exception's.
    #[inline]
    pub(crate) fn has_handlers(&self) -> bool {
        self.has_handlers
    }

    /// Whether some block is a run of statements.
    pub(crate) fn has_runs(&self) -> bool {
        self.blocks().any(|id| self.block(id).is_run())
    }

    /// Whether its blocks hold nothing that is understood, so that it has no sets worth showing.
    pub(crate) fn is_opaque(&self) -> bool {
        let mut statements = self.blocks().flat_map(|id| &self.block(id).statements);
        self.block_count() > 0
            && self.function.live_at_exit.is_empty()
            && statements.all(|each| each.kind == Kind::Unknown)
    }

    pub(crate) fn has_path(&self, from: BlockId, to: BlockId) -> bool {
        petgraph::algo::has_path_connecting(&self.graph, node(from), node(to), None)
    }

    pub(crate) fn variable(&self, id: VarId) -> &str {
        &self.function.variables[id]
    }

    /// The names of the variables, in sorted order.
    pub(crate) fn variable_names(&self) -> impl Iterator<Item = &str> {
        self.function.variables.iter().map(|name| &**name)
    }

    pub(crate) fn names(&self, variables: impl IntoIterator<Item = VarId>) -> Vec<&str> {
        variables.into_iter().map(|id| self.variable(id)).collect()
    }

    pub(crate) fn find_variable(&self, name: &str) -> Option<VarId> {
        self.function.variables.binary_search_by(|each| (**each).cmp(name)).ok()
    }

    /// Whether the block only stands in for a label that the input does not have.
    pub(crate) fn is_missing(&self, id: BlockId) -> bool {
        matches!(self.block(id).fault.as_deref(), Some(Fault::Missing))
    }

    /// What makes the graph malformed, so that its sets cannot be trusted.
    pub(crate) fn faults(&self) -> impl Iterator<Item = Diagnostic> {
        self.blocks().filter_map(|id| self.fault(id))
    }

    /// A warning for each statement that does not fit the graph.
    pub(crate) fn flaws(&self) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for statement in self.blocks().flat_map(|id| &self.block(id).statements) {
            warnings.extend(statement.flaws.iter().map(|flaw| Diagnostic::warning(&flaw.message).near(statement.span)));
        }
        warnings
    }

    pub(crate) fn fault(&self, id: BlockId) -> Option<Diagnostic> {
        let block = self.block(id);
        let (message, span) = match block.fault.as_deref()? {
            Fault::Missing => (format!("no block has the label {}", quoted(&block.label)), block.span),
            Fault::Duplicate(label) => (format!("the label {} is used twice", quoted(&label.name)), label.span),
            Fault::NoTerminator => {
                let message = format!("block {} does not end in a terminator", quoted(&block.label));
                let place = block.statements.last().map_or(block.span, |last| last.span);
                return Some(Diagnostic::error(message).near(place).help("end it with `br`, `ret` or `unreachable`"));
            }
        };
        Some(Diagnostic::error(message).near(span))
    }
}

fn node(block: BlockId) -> NodeIndex {
    NodeIndex::from(block.raw())
}

/// The edges that leave a block, or those that arrive at it.
///
/// It follows petgraph's links directly, which is quicker than petgraph's iterator in the solver's inner loop.
#[derive(Clone)]
pub struct Edges<'c> {
    all: &'c [petgraph::graph::Edge<Flow>],
    next: petgraph::graph::EdgeIndex,
    direction: Direction,
}

impl<'c> Edges<'c> {
    #[inline]
    fn new(graph: &'c DiGraph<Block, Flow>, block: BlockId, direction: Direction) -> Self {
        Self { all: graph.raw_edges(), next: graph.raw_nodes()[block.index()].next_edge(direction), direction }
    }

    /// The edge, if there is exactly one.
    pub fn only(mut self) -> Option<Edge<'c>> {
        let first = self.next()?;
        if self.next().is_none() { Some(first) } else { None }
    }
}

impl<'c> Iterator for Edges<'c> {
    type Item = Edge<'c>;

    #[inline]
    fn next(&mut self) -> Option<Edge<'c>> {
        // The end of the list is an index past all edges.
        let edge = self.all.get(self.next.index())?;
        let id = EdgeId::new(self.next.index());
        self.next = edge.next_edge(self.direction);
        let (from, to) = (BlockId::new(edge.source().index()), BlockId::new(edge.target().index()));
        Some(Edge { id, from, to, flow: &edge.weight })
    }
}
