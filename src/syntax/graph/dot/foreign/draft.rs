//! Blocks that the passes can still add to and cut up, and the listing that they become.

use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{Block, BlockId, Dialect, Flow, ListedEdge, Listing, Span, Target};
use crate::syntax::graph::dot::places::PlaceFinder;
use crate::syntax::graph::edge_words::{IsTest, complete_outcomes};
use crate::syntax::graph::statements::StatementReader;
use crate::syntax::graph::unknown;
use crate::syntax::phis;
use crate::syntax::pieces::on_one_line;
use crate::syntax::reading::{JumpTarget, Reading};

/// What every pass needs to read a statement.
pub struct Tools<'a, 'c, 't> {
    pub dialect: Dialect,
    pub reader: &'a mut StatementReader<'c>,
    pub places: &'a mut PlaceFinder<'t>,
}

impl Tools<'_, '_, '_> {
    pub fn has_code_on_edges(&self) -> bool {
        self.reader.survey.has_code_on_edges
    }

    /// Reads a statement, or marks it as unknown. `prefix` is shown only before code that is not understood.
    pub fn read(&mut self, prefix: &str, code: &str, is_test: IsTest) -> Reading {
        let place = self.places.find(code);
        self.reader.unescaped(self.dialect, code, place, is_test).unwrap_or_else(|_| self.unknown(prefix, code, place))
    }

    pub fn unknown(&self, prefix: &str, code: &str, place: Span) -> Reading {
        let text = format!("{prefix}{code}");
        unknown::statement(on_one_line(&text, Span::of(&text, &text)), place, &[], &self.reader.context.names).into()
    }

    /// Reads a text that may as well be mere words, and so leaves no warning.
    pub fn try_read(&mut self, code: &str, is_test: IsTest) -> Option<Reading> {
        let warning_count = self.reader.context.warnings.len();
        let reading = self.reader.unescaped(self.dialect, code, Span::default(), is_test).ok();
        self.reader.context.warnings.truncate(warning_count);
        reading
    }
}

/// Where an edge ends. `None` is the exit.
pub type EdgeEnd = Option<BlockId>;

#[derive(Default)]
pub struct Drafts {
    pub all: IndexVec<BlockId, Draft>,
    pub entry: EdgeEnd,
    /// The blocks, by every name that a jump or a `phi` could use.
    pub by_name: FxHashMap<String, EdgeEnd>,
}

#[derive(Default)]
pub struct Draft {
    pub block: Block,
    pub edges: Vec<DraftEdge>,
    pub jumps: Vec<JumpAt>,
    /// The node that this block comes from, if a pass has added it.
    pub origin: Option<BlockId>,
    pub is_called_exit: bool,
}

pub struct DraftEdge {
    pub to: EdgeEnd,
    pub flow: Flow,
    /// The lines of its label, without the outcome.
    pub lines: Vec<String>,
}

/// The jump of the statement at `position`.
pub struct JumpAt {
    pub position: usize,
    pub destinations: Vec<JumpTarget>,
    pub goes_on: bool,
}

impl Draft {
    pub fn push(&mut self, Reading { statement, destinations, goes_on }: Reading) {
        if !destinations.is_empty() {
            self.jumps.push(JumpAt { position: self.block.statements.len(), destinations, goes_on });
        }
        self.block.statements.push(statement);
    }
}

impl DraftEdge {
    pub fn plain(to: EdgeEnd, outcome: Option<bool>) -> Self {
        Self { to, flow: Flow { outcome, ..Flow::default() }, lines: Vec::new() }
    }
}

impl Drafts {
    /// Signs such as the `%` of `%entry` and the dot of `.loop` may or may not be part of a name.
    pub fn find(&self, name: &str) -> Option<EdgeEnd> {
        let bare = name.strip_prefix('%').unwrap_or(name).trim_matches('"');
        [name, bare, bare.trim_start_matches('.')].into_iter().find_map(|name| self.by_name.get(name).copied())
    }

    /// Each added block comes right after the node that it comes from.
    pub fn into_listing(mut self, dialect: Dialect) -> Listing {
        let origin_of = |id: BlockId| self.all[id].origin.unwrap_or(id);
        let mut in_order: Vec<BlockId> = self.all.indices().collect();
        in_order.sort_by_key(|&id| origin_of(id));
        let mut moved_to: IndexVec<BlockId, BlockId> = index_vec![BlockId::new(0); in_order.len()];
        for (position, &id) in in_order.iter().enumerate() {
            moved_to[id] = BlockId::new(position);
        }
        let goes_by: IndexVec<BlockId, BlockId> = in_order.iter().map(|&id| moved_to[origin_of(id)]).collect();
        let target = |end: EdgeEnd| end.map_or(Target::Exit, |id| Target::Block(moved_to[id]));

        let mut listing = Listing { entry: Some(target(self.entry)), ..Listing::in_dialect(dialect) };
        for id in in_order {
            let Draft { block, edges, .. } = std::mem::take(&mut self.all[id]);
            let from = listing.blocks.push(block);
            let mut leaving: Vec<ListedEdge> =
                edges.into_iter().map(|edge| ListedEdge { from, to: target(edge.to), flow: edge.flow }).collect();
            complete_outcomes(&mut leaving);
            listing.edges.extend(leaving);
        }
        make_labels_unique(&mut listing);
        phis::put_arguments_on_edges(&mut listing, |name| Some(moved_to[self.find(name)??]), |block| goes_by[block]);
        listing
    }
}

/// A node is its ID, so two that show one name are still two blocks. The second is `name.2`.
fn make_labels_unique(listing: &mut Listing) {
    let given: FxHashSet<Box<str>> = listing.blocks.iter().map(|block| block.label.clone()).collect();
    let mut uses: FxHashMap<Box<str>, usize> = FxHashMap::default();
    for block in &mut listing.blocks {
        let count = uses.entry(block.label.clone()).or_default();
        *count += 1;
        while *count > 1 && given.contains(format!("{}.{count}", block.label).as_str()) {
            *count += 1;
        }
        if *count > 1 {
            block.label = format!("{}.{count}", block.label).into();
        }
    }
}
