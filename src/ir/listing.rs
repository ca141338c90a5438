//! A function as a list of blocks whose edges may still go by name.
//! Graphs and Bril are read into it, and a structured program is lowered to it.

use std::collections::BTreeSet;

use index_vec::IndexVec;
use smallvec::SmallVec;

use super::dialect::Dialect;
use super::names::{VarId, Vars};
use super::semantics::Semantics;
use super::span::Span;
use super::statement::{Kind, Statement};

index_vec::define_index_type! {
    /// A block's position in its function, in source order.
    pub struct BlockId = u32;
}

/// A statement, by its position in its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub block: BlockId,
    pub statement: usize,
}

#[derive(Debug, Default)]
pub struct Listing {
    pub name: String,
    /// Its part of a file with several functions; otherwise empty.
    pub extent: Span,
    /// The variables that are set before the function starts: its parameters and declared arrays.
    pub parameters: Vars,
    pub live_at_exit: Vars,
    /// Names that the file itself calls constants.
    pub ignored: Vars,
    pub blocks: IndexVec<BlockId, Block>,
    pub edges: Vec<ListedEdge>,
    /// Further names that edges may use, such as `L1`.
    pub aliases: Vec<(Label, Target)>,
    /// The block at which the function starts. Without one, it starts at the first.
    pub entry: Option<Target>,
    /// A dump without an exit node cannot show which of its tests leave the function.
    pub hides_exits: bool,
    /// The blocks are basic by the rules of their own language, and are not merged further.
    pub is_basic: bool,
    /// The statements' text alone does not say what they read and write.
    pub needs_stated_variables: bool,
    pub dialect: Dialect,
    pub semantics: Semantics,
    /// The analysis that its stated sets are of, where the input names one.
    pub stated_analysis: Option<String>,
    /// Each variable must have one definition, which dominates its uses.
    pub must_be_ssa: bool,
    /// liveviz wrote it, so a place in the input is no line of the program.
    pub is_stored: bool,
}

impl Listing {
    /// An empty graph whose statements are in `dialect`, and follow its conventions.
    pub fn in_dialect(dialect: Dialect) -> Self {
        let semantics = Semantics { conventions: dialect.conventions(), ..Semantics::default() };
        Self { dialect, semantics, ..Self::default() }
    }

    pub fn statements(&self) -> impl Iterator<Item = &Statement> {
        self.blocks.iter().flat_map(|block| &block.statements)
    }

    pub fn statements_mut(&mut self) -> impl Iterator<Item = &mut Statement> {
        self.blocks.iter_mut().flat_map(|block| &mut block.statements)
    }

    /// The variables that are read, but are neither written nor parameters. In SSA form, they can only be further
    /// parameters.
    pub fn read_but_never_written(&self) -> Vars {
        let mut read: BTreeSet<VarId> = self.statements().flat_map(|statement| &statement.reads).copied().collect();
        read.extend(self.edges.iter().flat_map(|edge| &edge.flow.phi_arguments).map(|argument| argument.variable));
        for written in self.statements().flat_map(|statement| &statement.writes).chain(&self.parameters) {
            read.remove(written);
        }
        read.into_iter().collect()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub label: Box<str>,
    /// The label that jumps use, where that is not `label`.
    pub alias: Option<Box<str>>,
    pub span: Span,
    /// Where it starts in the file that it was first read from.
    pub line: Option<u32>,
    pub statements: SmallVec<[Statement; 1]>,
    /// The label that each statement had before blocks were merged. It is empty if none were.
    pub statement_labels: Box<[Box<str>]>,
    /// Further labels of its statements, each with the statement's position. Most come from blocks that were merged.
    pub inner_aliases: Box<[(usize, Box<str>)]>,
    /// Headings and comments of a dump, which are shown and mean nothing.
    pub remarks: Vec<String>,
    /// The input gave gen and kill for the whole block: the first statement holds the reads, the
    /// last one the writes, and nothing is known about the points between.
    pub summarised: bool,
    pub claims: Option<Box<Claims>>,
    pub fault: Option<Box<Fault>>,
}

impl Block {
    pub fn inner_alias(&self, statement: usize) -> Option<&str> {
        let found = self.inner_aliases.binary_search_by_key(&statement, |&(position, _)| position).ok()?;
        Some(&self.inner_aliases[found].1)
    }

    /// Textbooks label definitions `d1`, `d2` and so on.
    pub fn is_definition_label(label: &str) -> bool {
        label.strip_prefix('d').is_some_and(|digits| digits.parse::<u32>().is_ok())
    }

    pub fn is_test(&self) -> bool {
        self.statements.last().is_some_and(|last| last.kind == Kind::Test)
    }

    /// Whether it has several statements, and the points between them are known.
    pub fn is_run(&self) -> bool {
        self.statements.len() > 1 && !self.summarised
    }

    pub fn has_unknown_statement(&self) -> bool {
        self.statements.iter().any(|statement| statement.kind == Kind::Unknown)
    }

    /// The positions of the statements that were not understood.
    pub fn unknown_statements(&self) -> Vec<usize> {
        (0..self.statements.len()).filter(|&position| self.statements[position].kind == Kind::Unknown).collect()
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.statements.iter().map(|statement| &*statement.text)
    }

    /// What it reads before it writes it, and what it writes.
    pub fn reads_and_writes(&self) -> (BTreeSet<VarId>, BTreeSet<VarId>) {
        let mut reads = BTreeSet::new();
        let mut writes = BTreeSet::new();
        for statement in &self.statements {
            reads.extend(statement.reads.iter().filter(|&variable| !writes.contains(variable)));
            writes.extend(&statement.writes);
        }
        (reads, writes)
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

/// The sets that a dump states for a block. They may be wrong.
#[derive(Clone, Debug, Default)]
pub struct Claims {
    pub before: Option<Vec<String>>,
    pub after: Option<Vec<String>>,
}

impl Claims {
    /// The claims as a block holds them, which is `None` if nothing is stated.
    pub fn boxed(self) -> Option<Box<Self>> {
        if self.before.is_none() && self.after.is_none() { None } else { Some(Box::new(self)) }
    }
}

/// What makes a graph malformed. Found when names are linked to blocks.
#[derive(Clone, Debug)]
pub enum Fault {
    /// An edge names this block, but the input does not have it.
    Missing,
    /// An earlier block has this label too.
    Duplicate(Label),
    /// In a language that never falls through, nothing says where control goes from this block.
    NoTerminator,
}

#[derive(Debug)]
pub struct ListedEdge {
    pub from: BlockId,
    pub to: Target,
    pub flow: Flow,
}

impl ListedEdge {
    pub fn new(from: BlockId, to: Target, outcome: Option<bool>) -> Self {
        Self { from, to, flow: Flow { outcome, ..Flow::default() } }
    }

    /// The way out of a block for which the input names no successor.
    pub fn implied_exit(from: BlockId) -> Self {
        Self { from, to: Target::Exit, flow: Flow { implied: true, ..Flow::default() } }
    }
}

/// What an edge says besides its ends.
#[derive(Clone, Debug, Default)]
pub struct Flow {
    /// The outcome of the test that takes this edge.
    pub outcome: Option<bool>,
    /// Whatever else the input writes on the edge, such as `case 1` or `exception`.
    pub label: Option<Box<str>>,
    /// The input does not have this edge; see [`ListedEdge::implied_exit`].
    pub implied: bool,
    /// It is an exception's, and may be taken before any of its block's writes.
    pub leaves_early: bool,
    pub phi_arguments: Vec<PhiArgument>,
}

impl Flow {
    /// The outcome and the label, as they are shown. A plain edge has no words.
    pub fn words(&self) -> String {
        match (self.outcome, &self.label) {
            (Some(outcome), Some(label)) => format!("{outcome} {label}"),
            (Some(outcome), None) => outcome.to_string(),
            (None, label) => label.as_deref().unwrap_or("").to_owned(),
        }
    }
}

/// A variable that a `phi` reads along one edge, and nowhere else.
#[derive(Clone, Copy, Debug)]
pub struct PhiArgument {
    pub variable: VarId,
    /// What the `phi` writes, where known.
    pub result: Option<VarId>,
}

#[derive(Clone, Debug)]
pub enum Target {
    Block(BlockId),
    Exit,
    Named(Box<Label>),
}

impl Target {
    pub fn named(name: &str, span: Span) -> Self {
        Self::Named(Box::new(Label { name: name.into(), span }))
    }
}

/// A block's name, where it is given or used.
#[derive(Clone, Debug)]
pub struct Label {
    pub name: Box<str>,
    pub span: Span,
}
