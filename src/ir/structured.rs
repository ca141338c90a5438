//! A program with nested control flow, before it becomes a graph.
//!
//! Constructs refer to their statements by number. That keeps them small and comparable, so a reader can
//! nest one file in several ways and see whether they agree.

use index_vec::IndexVec;

use super::diagnostic::Diagnostic;
use super::listing::Label;
use super::names::Vars;
use super::semantics::Semantics;
use super::span::Span;
use super::statement::Statement;

index_vec::define_index_type! {
    pub struct LeafId = u32;
}

index_vec::define_index_type! {
    pub struct LabelId = u32;
}

#[derive(Debug, Default)]
pub struct StructuredFile {
    pub functions: Vec<Function>,
    pub refused: Vec<RefusedFunction>,
    pub leaves: IndexVec<LeafId, Leaf>,
    pub labels: IndexVec<LabelId, Label>,
}

/// A function that holds something which was not understood.
#[derive(Debug)]
pub struct RefusedFunction {
    pub name: String,
    /// The error to give when this function is asked for.
    pub reason: Diagnostic,
    /// The warning to give when the other functions are read without it.
    pub warning: Diagnostic,
}

#[derive(Debug, Default)]
pub struct Function {
    pub name: String,
    /// Its part of the file, which is empty for the statements outside any function.
    pub extent: Span,
    pub parameters: Vars,
    pub live_at_exit: Vars,
    /// It is in C, Java or Python, so its statements' text alone does not say what they read and write.
    pub is_real: bool,
    pub semantics: Semantics,
    pub body: Vec<Construct>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Construct {
    Leaf(LeafId),
    /// A label, which names whatever comes next.
    Label(LabelId),
    /// An `if`, with any `else if`s as further arms.
    If {
        arms: Vec<Arm>,
        otherwise: Vec<Construct>,
    },
    /// A `while` loop, or a `for` loop if it has a step.
    Loop {
        test: LeafId,
        body: Vec<Construct>,
        step: Leaves,
        /// Python's `else`, which runs when the test fails, but not after a `break`.
        otherwise: Vec<Construct>,
    },
    Switch {
        test: LeafId,
        cases: Vec<Case>,
    },
    /// A statement with a name for `break` and `continue` to use.
    Named {
        name: Box<str>,
        body: Vec<Construct>,
    },
    /// An exception in the body goes to the first handler that takes it.
    Try {
        body: Vec<Construct>,
        handlers: Vec<Handler>,
        /// Python's `else`, which runs after the body and is not protected.
        otherwise: Vec<Construct>,
    },
    /// However the body is left, `cleanup` and then `last` run before control goes on.
    Finally {
        body: Vec<Construct>,
        cleanup: Vec<Construct>,
        last: LeafId,
    },
    /// A loop with its test at the foot: `do … while` or `repeat … until`.
    FootLoop {
        body: Vec<Construct>,
        test: LeafId,
        repeats_when: bool,
    },
}

impl Construct {
    pub fn plain_loop(test: LeafId, body: Vec<Self>, step: Leaves) -> Self {
        Self::Loop { test, body, step, otherwise: Vec::new() }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Case {
    /// The labels that lead to this case, such as `case 1` and `default`.
    pub labels: Vec<Box<str>>,
    pub body: Vec<Construct>,
    pub falls_through: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Arm {
    pub test: LeafId,
    pub body: Vec<Construct>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Handler {
    /// A handler that takes every exception has none.
    pub test: Option<LeafId>,
    pub body: Vec<Construct>,
}

/// Leaves that follow each other, up to but without `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Leaves {
    pub start: LeafId,
    pub end: LeafId,
}

impl Leaves {
    pub const NONE: Self = Self { start: LeafId::from_raw_unchecked(0), end: LeafId::from_raw_unchecked(0) };

    pub fn iter(self) -> impl Iterator<Item = LeafId> {
        (self.start.index()..self.end.index()).map(LeafId::new)
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

/// A statement or test that becomes one block.
#[derive(Debug, Default)]
pub struct Leaf {
    pub statement: Statement,
    /// The label in `[x := 1]^3`.
    pub label: Option<Box<Label>>,
    pub control: Control,
}

/// Where a leaf sends control.
#[derive(Debug, Default)]
pub enum Control {
    #[default]
    Next,
    Goto(Box<Label>),
    /// Each outcome goes to its label, or without one to the next statement.
    Branch {
        on_true: Option<Box<Label>>,
        on_false: Option<Box<Label>>,
    },
    /// A test that is a constant, and so has only one edge.
    Always(bool),
    /// One operand of a test that is cut up at its `&&`s and `||`s. The next leaf is the next operand.
    Operand {
        on_true: Onward,
        on_false: Onward,
    },
    Break,
    Continue,
    BreakOutOf(Box<Label>),
    ContinueWith(Box<Label>),
    Leave,
}

/// Where one operand of a test sends control.
#[derive(Clone, Copy, Debug)]
pub enum Onward {
    /// Control goes to a later operand.
    Leaf(LeafId),
    /// Control goes wherever the whole test goes on this outcome.
    Outcome(bool),
}
