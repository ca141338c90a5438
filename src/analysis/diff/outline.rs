//! A graph reduced to what a comparison looks at: what each block says, and where it leads.
//!
//! Builders differ in whether they keep empty blocks for joins, and blocks for declarations, jumps and a bare
//! `return`. Control merely passes through those, so an edge into one is taken on to where it ends up. Such a
//! block is kept, though, if it holds something that both graphs have: a jump, or a label on its edge.

use index_vec::{IndexVec, index_vec};

use super::meaning::{MeaningId, Meanings};
use crate::cfg::{Cfg, PerBlock};
use crate::ir::{BlockId, Command, ExprKind, Flow, Kind, Statement};

/// The nodes of an outline are the graph's blocks, then its exit, and then one more for its entry marker.
#[derive(Debug)]
pub struct Outline<'c> {
    /// What each node says. A block that control merely passes through has `None`.
    pub meanings: IndexVec<BlockId, Option<MeaningId>>,
    pub has_edge_labels: bool,
    leaving: IndexVec<BlockId, Vec<OutlineEdge<'c>>>,
    arriving: IndexVec<BlockId, Vec<OutlineEdge<'c>>>,
    hides_exits: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OutlineEdge<'c> {
    pub from: BlockId,
    pub to: BlockId,
    pub outcome: Option<bool>,
    pub label: Option<&'c str>,
    pub implied: bool,
}

impl OutlineEdge<'_> {
    /// The label in a form that is the same for `case 1`, `1` and `CASE 1:`, and for `default` and `otherwise`.
    pub fn label_key(&self) -> Option<String> {
        let lower = self.label?.to_lowercase();
        let key = lower.trim_start_matches("case ").trim_matches([':', ' ']);
        Some(if ["def", "otherwise", "else"].contains(&key) { "default" } else { key }.to_owned())
    }

    /// The outcome and the label, as they are shown.
    pub fn words(&self) -> String {
        Flow { outcome: self.outcome, label: self.label.map(Box::from), ..Flow::default() }.words()
    }
}

/// What the outlines of two graphs make of a block that holds only a jump.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Jumps {
    KeepIfEquallyMany,
    PassThrough,
}

/// Which of the blocks that control passes through are compared.
#[derive(Clone, Copy)]
struct Kept {
    jumps: bool,
    labelled: bool,
    skips: bool,
}

impl<'c> Outline<'c> {
    pub fn of_both(old: &'c Cfg, new: &'c Cfg, jumps: Jumps) -> (Self, Self) {
        let count =
            |cfg: &Cfg, test: fn(&Statement) -> bool| cfg.blocks().filter(|&id| holds_only(cfg, id, test)).count();
        let has_labels = |cfg: &Cfg| cfg.edges().any(|edge| edge.flow.label.is_some());
        let kept = Kept {
            jumps: jumps == Jumps::KeepIfEquallyMany && count(old, is_jump) == count(new, is_jump),
            labelled: has_labels(old) && has_labels(new),
            // A builder may put a `skip` at each join.
            skips: count(old, is_skip) > 0 || count(new, |_| true) == count(new, is_skip),
        };
        let mut known = Meanings::default();
        (Self::new(old, kept, &mut known), Self::new(new, kept, &mut known))
    }

    fn new(cfg: &'c Cfg, kept: Kept, known: &mut Meanings<'c>) -> Self {
        let ends_up_at = destinations(cfg, kept);
        let mut meanings = IndexVec::new();
        for block in cfg.blocks() {
            meanings.push(if ends_up_at[block] == block { Some(known.of_block(cfg, block)) } else { None });
        }
        meanings.push(Some(known.of_exit()));
        let entry = meanings.push(Some(known.of_entry()));

        let mut outline = Self {
            leaving: index_vec![Vec::new(); meanings.len()],
            arriving: index_vec![Vec::new(); meanings.len()],
            meanings,
            has_edge_labels: false,
            hides_exits: cfg.function.hides_exits,
        };
        for edge in cfg.edges().filter(|edge| ends_up_at[edge.from] == edge.from) {
            let Flow { outcome, label, implied, .. } = edge.flow;
            let to = ends_up_at[edge.to];
            outline.add(OutlineEdge {
                from: edge.from,
                to,
                outcome: *outcome,
                label: label.as_deref(),
                implied: *implied,
            });
        }
        outline.add(OutlineEdge { from: entry, to: ends_up_at[cfg.entry], outcome: None, label: None, implied: false });
        outline
    }

    fn add(&mut self, edge: OutlineEdge<'c>) {
        self.has_edge_labels |= edge.label.is_some();
        self.leaving[edge.from].push(edge);
        self.arriving[edge.to].push(edge);
    }

    pub fn entry(&self) -> BlockId {
        self.meanings.last_idx()
    }

    pub fn exit(&self) -> BlockId {
        self.entry() - 1
    }

    /// The blocks that say something.
    pub fn blocks(&self) -> impl Iterator<Item = BlockId> {
        self.meanings.indices().filter(|&block| block < self.exit() && self.meanings[block].is_some())
    }

    /// The nodes that an edge can leave, which are the entry marker and the blocks.
    pub fn sources(&self) -> impl Iterator<Item = BlockId> {
        std::iter::once(self.entry()).chain(self.blocks())
    }

    pub fn leaving(&self, block: BlockId) -> &[OutlineEdge<'c>] {
        &self.leaving[block]
    }

    pub fn arriving(&self, block: BlockId) -> &[OutlineEdge<'c>] {
        &self.arriving[block]
    }

    /// Whether `other` could have an edge like this one of ours. A dump without an exit node has none to it.
    pub fn could_show_in(&self, other: &Self, edge: &OutlineEdge) -> bool {
        !other.hides_exits || edge.to != self.exit()
    }
}

/// Finds where control ends up from each block. That is the block itself, unless it says nothing and has one way
/// out. In a cycle of blocks that say nothing, one stays.
fn destinations(cfg: &Cfg, kept: Kept) -> PerBlock<BlockId> {
    let says_nothing = |block: BlockId| {
        let is_empty = cfg.block(block).statements.is_empty() && !cfg.is_missing(block);
        is_empty
            || holds_only(cfg, block, Statement::is_declaration)
            || (!kept.jumps && holds_only(cfg, block, is_jump))
            || (!kept.skips && holds_only(cfg, block, is_skip))
    };
    let mut destination: PerBlock<BlockId> = cfg.blocks().chain([cfg.exit()]).collect();
    let mut is_visited = cfg.per_block(false);
    for start in cfg.blocks() {
        let mut passed = Vec::new();
        let mut block = start;
        while !is_visited[block] {
            is_visited[block] = true;
            if let Some(edge) = cfg.leaving(block).only()
                && says_nothing(block)
                && !(kept.labelled && edge.flow.label.is_some())
            {
                passed.push(block);
                block = edge.to;
            }
        }
        for each in passed {
            destination[each] = destination[block];
        }
    }
    destination
}

fn holds_only(cfg: &Cfg, block: BlockId, test: fn(&Statement) -> bool) -> bool {
    matches!(&cfg.block(block).statements[..], [only] if test(only))
}

/// A `return` without a value is a jump to the exit.
fn is_jump(statement: &Statement) -> bool {
    let is_return = statement.root_kind() == Some(ExprKind::Command(Command::Return));
    statement.kind == Kind::Jump || (is_return && statement.tree.exprs().count() == 1)
}

fn is_skip(statement: &Statement) -> bool {
    statement.root_kind() == Some(ExprKind::Command(Command::Skip))
}
