//! What a picture of a graph says, before it has coordinates. Both DOT and SVG are made from it.

mod look;
mod marks;
mod painter;
mod slots;

pub use look::{Aspect, Look, ShownSets};
pub use marks::{Mark, Marks, Tone};
pub use painter::{Moment, Painter, set_width};

use serde::Serialize;

use super::text::Text;
use super::theme::{BoxColours, Colour};
use crate::layout::Topology;

pub struct Figure<'a> {
    pub graphs: Vec<Graph<'a>>,
    pub words: Words,
    /// Its texts change from frame to frame, so their room must be fixed.
    pub is_still: bool,
}

/// The text around a picture.
#[derive(Clone, Debug, Default)]
pub struct Words {
    /// A short name and a description, for screen readers.
    pub name: String,
    pub description: String,
    pub caption: Text,
    pub legend: Text,
}

/// One function. Nodes and edges are made on demand, so that DOT of any size takes little memory.
pub struct Graph<'a> {
    pub facts: Facts,
    pub topology: Topology,
    pub node: Box<dyn Fn(usize) -> Node + Sync + 'a>,
    pub edge: Box<dyn Fn(usize) -> Edge + Sync + 'a>,
    /// Each before those inside it.
    pub loops: Vec<Region>,
}

/// What DOT needs to read back as the same function. The lists are `escape::name_list`s.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Facts {
    pub name: String,
    pub function: String,
    pub parameters: String,
    pub live_at_exit: String,
    pub ignored: String,
}

#[derive(Clone, Debug)]
pub struct Region {
    pub nodes: Vec<usize>,
    pub header: usize,
    pub depth: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum NodeKind {
    Entry,
    Exit,
    /// Stands for a block that is out of focus.
    Stub,
    Block,
    Test,
}

#[derive(Clone, Debug, Serialize)]
pub struct Node {
    pub kind: NodeKind,
    /// The block's position in its function.
    pub block: Option<usize>,
    pub label: Text,
    pub alias: Text,
    pub statements: Vec<StatementRow>,
    pub sets: Vec<SetRow>,
    pub notes: Text,
    pub colours: BoxColours,
    pub ink: Colour,
    pub thick: bool,
    pub dashed: bool,
    pub missing: bool,
    /// Gen and kill, for a block whose statements do not tell them.
    pub summary: Option<Summary>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Summary {
    pub reads: String,
    pub writes: String,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct StatementRow {
    pub text: Text,
    /// What becomes live or dead here, and whether the statement is dead.
    pub remark: Text,
    /// One for each highlighted variable.
    pub ranges: Vec<Range>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Range {
    pub line: Stripe,
    pub live_before: bool,
    pub live_after: bool,
    pub read: bool,
    pub written: bool,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Stripe {
    pub colour: Colour,
    pub dash: &'static str,
}

#[derive(Clone, Debug, Serialize)]
pub struct SetRow {
    /// `in`, `gen`, `kill` or `out`.
    pub key: &'static str,
    pub text: Text,
    pub changed: bool,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Edge {
    /// `true`, `false`, or a word from a mark.
    pub words: Text,
    pub set: Text,
    /// `None` for the colour of its kind.
    pub colour: Option<Colour>,
    pub thick: bool,
    pub dotted: bool,
    pub stripes: Vec<Stripe>,
    /// The `phi` arguments that it reads, as an `escape::name_list`.
    pub reads: String,
    /// Its position among its function's edges.
    pub index: Option<usize>,
}

impl Node {
    pub fn is_marker(&self) -> bool {
        !matches!(self.kind, NodeKind::Block | NodeKind::Test)
    }
}

impl Figure<'_> {
    pub fn nodes(&self) -> usize {
        self.graphs.iter().map(|graph| graph.topology.nodes).sum()
    }

    pub fn edges(&self) -> usize {
        self.graphs.iter().map(|graph| graph.topology.edges.len()).sum()
    }
}
