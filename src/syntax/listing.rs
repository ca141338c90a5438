//! A function as a list of blocks whose edges may still go by name.
//! Graphs and Bril parse to it, and a While tree is lowered to it.

use smallvec::SmallVec;

use super::{Kind, Span, Statement, VarId, Vars};

#[derive(Debug, Default)]
pub struct Listing {
    pub name: String,
    /// Its part of a file with several functions; otherwise empty.
    pub extent: Span,
    /// Set before the function starts: its parameters and declared arrays.
    pub parameters: Vars,
    pub live_at_exit: Vars,
    /// Names that the file itself calls constants.
    pub ignored: Vars,
    pub blocks: Vec<Block>,
    pub edges: Vec<Edge>,
    /// Further names that edges may use, such as `L1`.
    pub aliases: Vec<(Label, Target)>,
    /// The first block when absent.
    pub entry: Option<Target>,
    /// A dump without an exit node cannot show which of its tests leave the function.
    pub hides_exits: bool,
    /// The blocks are basic by the rules of their own language, and are not merged further.
    pub is_basic: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub label: Box<str>,
    /// The label that jumps use, where that is not `label`.
    pub alias: Option<Box<str>>,
    pub span: Span,
    pub statements: SmallVec<[Statement; 1]>,
    /// The input gave gen and kill for the whole block: the first statement holds the reads, the
    /// last one the writes, and nothing is known about the points between.
    pub summarised: bool,
    pub claims: Option<Box<Claims>>,
    pub fault: Option<Box<Fault>>,
}

impl Block {
    pub fn is_test(&self) -> bool {
        self.statements.last().is_some_and(|last| last.kind == Kind::Test)
    }

    /// Replaces what the statements say about variables with a given gen and kill.
    pub fn summarise(&mut self, reads: Vars, writes: Vars) {
        if self.statements.is_empty() {
            self.statements.push(Statement::default());
        }
        for statement in &mut self.statements {
            statement.reads.clear();
            statement.writes.clear();
            if statement.kind != Kind::Test {
                statement.kind = Kind::Effect;
            }
        }
        let last = self.statements.len() - 1;
        self.statements[0].reads = reads;
        self.statements[last].writes = writes;
        self.summarised = true;
    }
}

/// The live sets that a dump states for a block. They may be wrong.
#[derive(Clone, Debug, Default)]
pub struct Claims {
    pub live_in: Option<Vec<String>>,
    pub live_out: Option<Vec<String>>,
}

#[derive(Debug)]
pub struct Edge {
    pub from: usize,
    pub to: Target,
    pub flow: Flow,
}

impl Edge {
    pub fn new(from: usize, to: Target, branch: Option<bool>) -> Self {
        Self { from, to, flow: Flow { branch, ..Flow::default() } }
    }

    /// The way out of a block for which the input names no successor.
    pub fn implied_exit(from: usize) -> Self {
        Self { from, to: Target::Exit, flow: Flow { implied: true, ..Flow::default() } }
    }
}

/// What an edge says besides its ends.
#[derive(Clone, Debug, Default)]
pub struct Flow {
    /// The outcome of the test that takes this edge.
    pub branch: Option<bool>,
    pub implied: bool,
    pub carried: Vec<Carried>,
}

/// A `phi` argument: read along one edge, and nowhere else.
#[derive(Clone, Copy, Debug)]
pub struct Carried {
    pub argument: VarId,
    /// What the `phi` writes, where known.
    pub result: Option<VarId>,
}

#[derive(Clone, Debug)]
pub enum Target {
    Block(usize),
    Exit,
    Named(Box<Label>),
}

impl Target {
    pub fn named(name: &str, span: Span) -> Self {
        Self::Named(Box::new(Label { name: name.into(), span }))
    }
}

#[derive(Clone, Debug)]
pub struct Label {
    pub name: Box<str>,
    pub span: Span,
}

/// What makes a graph malformed. Found when names are linked to blocks.
#[derive(Clone, Debug)]
pub enum Fault {
    /// An edge names this block, but the input does not have it.
    Missing,
    /// An earlier block has this label too.
    Duplicate(Label),
}
