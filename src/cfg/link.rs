//! A listing to a graph: the names that edges use become blocks.
//!
//! A malformed listing still gives a graph, since seeing it is how its author finds the fault. Of two
//! blocks with one label the first gets the edges, and a label that no block has gets an empty stand-in.

use rustc_hash::FxHashMap;

use super::graph::Cfg;
use super::options::ReadOptions;
use super::variables;
use crate::ir::{Block, BlockId, Fault, Label, Listing, Names, Span, Target};
use crate::syntax::names_an_exception;

pub fn link(mut listing: Listing, names: &mut Names, options: &ReadOptions) -> Cfg {
    listing.live_at_exit.extend(names.intern_all(&options.live_out));
    listing.ignored.extend(names.intern_all(&options.ignore));
    let function = variables::renumber(&mut listing, names);

    let mut linker = Linker::new(&listing);
    let entry = match &listing.entry {
        Some(target) => linker.resolve(target),
        None => listing.blocks.indices().next().map_or(LinkedEnd::Exit, LinkedEnd::Block),
    };
    let destinations: Vec<LinkedEnd> = listing.edges.iter().map(|edge| linker.resolve(&edge.to)).collect();
    let Linker { duplicates, missing, .. } = linker;

    let mut blocks = listing.blocks;
    for (block, label) in duplicates {
        blocks[block].fault = Some(Box::new(Fault::Duplicate(label)));
    }
    for Label { name, span } in missing {
        blocks.push(Block { label: name, span, fault: Some(Box::new(Fault::Missing)), ..Block::default() });
    }
    let exit = blocks.next_idx();
    let mut edges = Vec::with_capacity(destinations.len());
    for (mut edge, destination) in listing.edges.into_iter().zip(destinations) {
        edge.flow.leaves_early =
            edge.flow.outcome.is_none() && edge.flow.label.as_deref().is_some_and(names_an_exception);
        edges.push((edge.from, destination.block().unwrap_or(exit), edge.flow));
    }
    Cfg::assemble(function, blocks, edges, entry.block().unwrap_or(exit))
}

/// The exit has no id until all stand-ins are counted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LinkedEnd {
    Block(BlockId),
    Exit,
}

impl LinkedEnd {
    fn block(self) -> Option<BlockId> {
        match self {
            Self::Block(block) => Some(block),
            Self::Exit => None,
        }
    }
}

struct Linker<'l> {
    by_name: FxHashMap<&'l str, LinkedEnd>,
    /// The blocks whose label an earlier block has too, each with that label.
    duplicates: Vec<(BlockId, Label)>,
    missing: Vec<Label>,
    first_stand_in: BlockId,
}

impl<'l> Linker<'l> {
    fn new(listing: &'l Listing) -> Self {
        let mut linker = Self {
            by_name: FxHashMap::default(),
            duplicates: Vec::new(),
            missing: Vec::new(),
            first_stand_in: listing.blocks.next_idx(),
        };
        linker.by_name.reserve(listing.blocks.len());
        for (id, block) in listing.blocks.iter_enumerated() {
            linker.define(&block.label, block.span, LinkedEnd::Block(id));
        }
        for (label, target) in &listing.aliases {
            let destination = linker.resolve(target);
            linker.define(&label.name, label.span, destination);
        }
        linker
    }

    fn define(&mut self, name: &'l str, span: Span, destination: LinkedEnd) {
        let first = *self.by_name.entry(name).or_insert(destination);
        if first != destination
            && let Some(block) = destination.block().or(first.block())
        {
            self.duplicates.push((block, Label { name: name.into(), span }));
        }
    }

    fn resolve(&mut self, target: &'l Target) -> LinkedEnd {
        let label = match target {
            Target::Block(block) => return LinkedEnd::Block(*block),
            Target::Exit => return LinkedEnd::Exit,
            Target::Named(label) => label,
        };
        if let Some(&known) = self.by_name.get(&*label.name) {
            return known;
        }
        if label.name.eq_ignore_ascii_case("exit") {
            return LinkedEnd::Exit;
        }
        let stand_in = LinkedEnd::Block(self.first_stand_in + self.missing.len());
        self.missing.push((**label).clone());
        self.by_name.insert(&label.name, stand_in);
        stand_in
    }
}
