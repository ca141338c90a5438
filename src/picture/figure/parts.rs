//! The nodes and arrows of a figure. Templates see these fields, so none may be renamed or removed.

use serde::Serialize;

use crate::picture::text::Text;
use crate::picture::theme::{BoxColours, Colour};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum NodeKind {
    Entry,
    Exit,
    /// A stub stands for a block that is out of focus.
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
    /// The label and the alias stand above the statements, since a column for them would be wide.
    pub has_label_row: bool,
    /// A block has at least one row, and a marker has none.
    pub statements: Vec<StatementRow>,
    pub sets: Vec<SetRow>,
    pub notes: Text,
    pub colours: BoxColours,
    pub ink: Colour,
    pub thick: bool,
    pub dashed: bool,
    pub missing: bool,
    /// The block's gen and kill, if its statements do not tell them.
    pub summary: Option<Summary>,
    // What DOT needs to read back as the same block.
    pub line: Option<u32>,
    /// The positions of the statements that were not understood.
    pub unknown: Vec<usize>,
    /// The block's remarks as an `escape::name_list`. The picture shows them among the `notes`.
    pub remarks: String,
}

impl Node {
    /// Past this width, a label does not share a column with others.
    pub const SHORT_LABEL: usize = 6;

    pub fn is_marker(&self) -> bool {
        !matches!(self.kind, NodeKind::Block | NodeKind::Test)
    }
}

/// What a block reads and writes. Each list of names is an `escape::name_list`.
#[derive(Clone, Debug, Serialize)]
pub struct Summary {
    pub reads: String,
    pub writes: String,
    /// If their text does not tell, this gives for each statement its reads, `:`, its writes and `;`.
    pub each: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct StatementRow {
    /// This stands before the statement, and is no part of it: the name of its definition, or the `if` or `switch`
    /// of a test that does not look like one.
    pub keyword: String,
    pub text: Text,
    /// What becomes live or dead here, and whether the statement is dead.
    pub remark: Text,
    /// There is a range for each highlighted variable.
    pub ranges: Vec<LiveRange>,
}

/// The part of a variable's live range that is beside one statement.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct LiveRange {
    pub line: Stripe,
    pub live_before: bool,
    pub live_after: bool,
    pub read: bool,
    pub written: bool,
}

/// The line of a highlighted variable.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Stripe {
    pub colour: Colour,
    pub width: f32,
    /// This is always empty, since dashes mean a back edge.
    pub dash: &'static str,
}

#[derive(Clone, Debug, Serialize)]
pub struct SetRow {
    /// The name of the set: `in`, `gen`, `kill` or `out`, or in a course's terms `use` or `def`.
    pub key: &'static str,
    pub text: Text,
    pub changed: bool,
}

/// An edge as it is drawn.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Arrow {
    /// The edge's outcome, its label and the notes of its marks.
    pub words: Text,
    pub set: Text,
    /// An arrow without a colour of its own gets the usual one for a forward or a back edge.
    pub colour: Option<Colour>,
    pub thick: bool,
    pub dotted: bool,
    pub stripes: Vec<Stripe>,
    /// The edge's position among those of its function.
    pub index: Option<usize>,
    // What DOT needs to read back as the same edge. The strings are `escape::name_list`s.
    pub outcome: Option<bool>,
    pub label: String,
    /// The `phi` arguments that it reads.
    pub reads: String,
    /// The results of their `phi`s. Arguments whose result is not known come last in `reads`.
    pub results: String,
}
