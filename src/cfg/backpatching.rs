//! The blocks and edges of a function while it is being lowered, and what they still wait for.
//!
//! Blocks are made in source order, so an edge is made before its target. Until then it is *loose*: it leads to
//! whatever comes next, and the next block to be made takes all loose edges. Labels wait for that block in the same
//! way. The edge of a jump or an exception waits with the statement that it leaves.

use index_vec::{IndexSlice, IndexVec};

use super::numbering::is_number;
use crate::ir::structured::{Control, LabelId, Leaf, LeafId};
use crate::ir::{Block, BlockId, Diagnostic, Label, ListedEdge, Listing, Target, quoted};

/// An edge with this label may be taken before its block's writes.
pub const EXCEPTION: &str = "exception";

index_vec::define_index_type! {
    /// An edge of the listing that is being made.
    pub struct ListedEdgeId = u32;
}

pub struct Lowering<'a> {
    pub leaves: &'a mut IndexSlice<LeafId, [Leaf]>,
    pub labels: &'a IndexSlice<LabelId, [Label]>,
    pub listing: Listing,
    pub edges: IndexVec<ListedEdgeId, ListedEdge>,
    pub loose_edges: Vec<ListedEdgeId>,
    pub waiting_labels: Vec<&'a Label>,
    /// The statements around the one being lowered, with the innermost last.
    pub enclosing: Vec<Enclosing>,
}

/// A statement that `break` or `continue` can leave, with the edges of those met so far.
pub struct Enclosing {
    pub kind: EnclosingKind,
    pub breaks: Vec<ListedEdgeId>,
    pub continues: Vec<ListedEdgeId>,
    /// An exception leads out of these blocks, and along these edges.
    pub throwers: Vec<BlockId>,
    pub raised: Vec<ListedEdgeId>,
    /// A `finally` has held up the jumps along these edges.
    pub held_up: Vec<(Departure, ListedEdgeId)>,
}

/// A jump out of statements. The number is that of its statement among the enclosing ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Departure {
    Break(usize),
    Continue(usize),
    Return,
}

#[derive(PartialEq, Eq)]
pub enum EnclosingKind {
    Loop,
    Switch,
    Named(Box<str>),
    Try,
    Finally,
}

impl Lowering<'_> {
    /// The statement to which an exception would lead from here.
    pub fn catcher(&mut self) -> Option<&mut Enclosing> {
        self.enclosing.iter_mut().rfind(|each| matches!(each.kind, EnclosingKind::Try | EnclosingKind::Finally))
    }

    /// Hands the edge to the statement that it leaves, or to a `finally` on the way there.
    pub fn depart(&mut self, departure: Departure, edge: ListedEdgeId) {
        let outermost = if let Departure::Break(at) | Departure::Continue(at) = departure { at } else { 0 };
        let finally = self.enclosing[outermost..].iter_mut().rfind(|each| each.kind == EnclosingKind::Finally);
        match (finally, departure) {
            (Some(finally), _) => finally.held_up.push((departure, edge)),
            (None, Departure::Break(at)) => self.enclosing[at].breaks.push(edge),
            (None, Departure::Continue(at)) => self.enclosing[at].continues.push(edge),
            (None, Departure::Return) => {}
        }
    }

    /// The position of the statement that the `break` or `continue` in the block `jump` is about.
    pub fn left_by(&self, control: &Control, jump: BlockId) -> Result<usize, Diagnostic> {
        let is_loop = |each: &Enclosing| each.kind == EnclosingKind::Loop;
        let named = |label: &Label| {
            self.enclosing.iter().rposition(|each| each.kind == EnclosingKind::Named(label.name.clone()))
        };
        let position = match control {
            Control::Break => {
                self.enclosing.iter().rposition(|each| is_loop(each) || each.kind == EnclosingKind::Switch)
            }
            Control::BreakOutOf(label) => named(label),
            Control::ContinueWith(label) => {
                named(label).and_then(|name| Some(name + self.enclosing[name..].iter().position(is_loop)?))
            }
            _ => self.enclosing.iter().rposition(is_loop),
        };
        let statement = &self.listing.blocks[jump].statements[0];
        let place = if matches!(control, Control::Break | Control::Continue) {
            "a loop"
        } else {
            "a statement with that label"
        };
        match position {
            Some(position) => Ok(position),
            None => {
                Err(Diagnostic::error(format!("this {} is not inside {place}", quoted(&statement.text)))
                    .at(statement.span))
            }
        }
    }

    pub fn add_labelled_edge(&mut self, from: BlockId, label: &str) -> ListedEdgeId {
        let edge = self.add_edge(from, None);
        self.edges[edge].flow.label = Some(label.into());
        edge
    }

    /// An edge to `label`, or without one to whatever comes next.
    pub fn add_jump(&mut self, from: BlockId, outcome: Option<bool>, label: Option<Box<Label>>) {
        let edge = self.add_edge(from, outcome);
        match label {
            Some(label) => self.edges[edge].to = Target::Named(label),
            None => self.loose_edges.push(edge),
        }
    }

    /// It leads to the exit until it is told otherwise.
    pub fn add_edge(&mut self, from: BlockId, outcome: Option<bool>) -> ListedEdgeId {
        self.edges.push(ListedEdge::new(from, Target::Exit, outcome))
    }

    /// Its label stays empty, unless the author gave one.
    pub fn add_block(&mut self, leaf: LeafId) -> (BlockId, Control) {
        let Leaf { statement, label, control } = std::mem::take(&mut self.leaves[leaf]);
        let mut block = Block { span: statement.span, statements: [statement].into(), ..Block::default() };
        if let Some(given) = label.map(|label| *label).or_else(|| self.take_line_number()) {
            block.label = given.name;
            block.span = given.span;
        }
        let names = || self.waiting_labels.iter().rev().filter(|label| !is_number(label)).map(|label| &label.name);
        // In `B2: d4: i = i + 1`, the first label names the block, and the second the definition.
        block.alias = names().find(|name| !Block::is_definition_label(name)).or(names().next()).cloned();
        let of_definition =
            names().find(|name| Block::is_definition_label(name) && Some(*name) != block.alias.as_ref());
        block.inner_aliases = of_definition.map(|name| (0, name.clone())).into_iter().collect();
        let id = self.listing.blocks.push(block);
        self.connect_to(&Target::Block(id));
        if let Some(catcher) = self.catcher() {
            catcher.throwers.push(id);
        }
        (id, control)
    }

    fn take_line_number(&mut self) -> Option<Label> {
        let position = self.waiting_labels.iter().rposition(|label| is_number(label))?;
        Some(self.waiting_labels.remove(position).clone())
    }

    /// Makes `target` what the loose edges and the waiting labels were waiting for.
    pub fn connect_to(&mut self, target: &Target) {
        for edge in self.loose_edges.drain(..) {
            self.edges[edge].to = target.clone();
        }
        for label in self.waiting_labels.drain(..) {
            self.listing.aliases.push((label.clone(), target.clone()));
        }
    }
}
