//! A dataflow problem: one analysis, applied to one function.

use std::borrow::Cow;

use super::description::{Description, Direction, Side};
use crate::cfg::{Cfg, Edge, PerBlock};
use crate::ir::{BlockId, Place, Statement, VarId};

/// A value as it is shown: the names of its members, in the analysis's own order.
pub type Set<'p> = Vec<Cow<'p, str>>;

/// The only member of a value that says "no path gets here yet".
pub const BOTTOM: &str = "⊥";

/// The methods up to `transfer` are the textbook's. The rest are for showing values and for keeping within limits.
pub trait Problem: Sized + Sync {
    /// The lattice.
    type Value: Clone + PartialEq + Send + Sync;

    fn cfg(&self) -> &Cfg;

    fn description(&self) -> &Description;

    fn direction(&self) -> Direction {
        self.description().direction
    }

    /// Where every unknown starts. Joining it with a value gives that value.
    fn start(&self) -> Self::Value;

    /// What holds at the entry, or for a backward analysis at the exit.
    fn boundary(&self) -> Self::Value;

    fn join(&self, value: &mut Self::Value, other: &Self::Value);

    /// Takes `value` across one statement, in the direction of the analysis.
    fn transfer(&self, place: Place, statement: &Statement, value: &mut Self::Value);

    fn members(&self, value: &Self::Value) -> Set<'_>;

    /// Gives every member that a set could have, in the order of a bit vector, if there is such a list.
    fn all_members(&self) -> Option<Set<'_>> {
        None
    }

    /// Gives what to write before a statement, such as `d3:`, if members are named after statements.
    fn tag(&self, _place: Place) -> String {
        String::new()
    }

    /// Lends out the name of each member that stands for a write, with its block and its variable.
    fn names_of_writes(&mut self) -> Vec<(BlockId, VarId, &mut Box<str>)> {
        Vec::new()
    }

    fn difference(&self, earlier: &Self::Value, later: &Self::Value) -> Change<'_> {
        Change::between(&self.members(earlier), &self.members(later))
    }

    /// The memory that a value takes, counted in members.
    fn weight(&self, value: &Self::Value) -> usize;

    /// A bound on that, which spares the solver the counting if it is low.
    fn most_weight(&self) -> usize {
        usize::MAX
    }

    /// Whether a step of the solver takes constant time, and few passes are sure to do.
    fn is_cheap(&self) -> bool {
        false
    }

    /// What an edge itself adds to the value that flows along it.
    fn carried(&self, _edge: Edge) -> Option<Self::Value> {
        None
    }

    /// Lets the problem learn from a visit to a block. It returns a block whose arriving edges now carry more.
    fn revise(&mut self, _block: BlockId, _values: &Values<Self::Value>) -> Option<BlockId> {
        None
    }

    /// A block's transfer function, as it is written on the board.
    fn formula(&self, _block: BlockId, _values: &Values<Self::Value>) -> Formula<'_> {
        Formula::Unnamed
    }

    /// What each statement of a block changes, if that can be told without comparing whole values.
    fn changes(&self, _block: BlockId, _values: &Values<Self::Value>) -> Option<Vec<Change<'_>>> {
        None
    }

    /// For each statement of a block, whether it could be left out. Empty if the analysis does not tell.
    fn deaths(&self, _block: BlockId, _values: &Values<Self::Value>) -> Vec<Option<Death>> {
        Vec::new()
    }

    /// Gives what `why` needs to know about the member that a user has typed, if there is one.
    fn topic<'p>(&'p self, _typed: &str, _asked: &Self::Value, _values: &'p Values<Self::Value>) -> Option<Topic<'p>> {
        None
    }
}

/// A value for every unknown. The one before the exit is the boundary of a backward problem, and never changes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Values<Value> {
    pub before: PerBlock<Value>,
    pub after: PerBlock<Value>,
}

impl<Value: Clone> Values<Value> {
    pub fn at_start(problem: &impl Problem<Value = Value>) -> Self {
        let cfg = problem.cfg();
        let mut before = cfg.per_block(problem.start());
        before[cfg.exit()] = problem.boundary();
        Self { before, after: cfg.per_block(problem.start()) }
    }

    #[inline]
    pub fn get(&self, block: BlockId, side: Side) -> &Value {
        match side {
            Side::In => &self.before[block],
            Side::Out => &self.after[block],
        }
    }

    #[inline]
    pub fn get_mut(&mut self, block: BlockId, side: Side) -> &mut Value {
        match side {
            Side::In => &mut self.before[block],
            Side::Out => &mut self.after[block],
        }
    }
}

pub enum Formula<'p> {
    /// `(value ∖ kill) ∪ gen`
    GenKill { r#gen: Set<'p>, kill: Set<'p> },
    /// `value[x ↦ y + 1]`: all that follows the value.
    Updates(String),
    /// `f(value)`
    Unnamed,
}

/// How a later set differs from an earlier one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Change<'p> {
    pub added: Set<'p>,
    pub removed: Set<'p>,
}

impl<'p> Change<'p> {
    pub fn between(earlier: &Set<'p>, later: &Set<'p>) -> Self {
        let only_in = |own: &Set<'p>, other: &Set<'p>| -> Set<'p> {
            let other: rustc_hash::FxHashSet<&str> = other.iter().map(|member| &**member).collect();
            own.iter().filter(|&member| !other.contains(&**member)).cloned().collect()
        };
        Self { added: only_in(later, earlier), removed: only_in(earlier, later) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Death {
    /// Nothing reads what it assigns.
    Dead,
    /// Only dead assignments do.
    Faint,
}

/// One member, and what the program does to it.
pub struct Topic<'p> {
    pub member: String,
    /// Whether it holds at the point that was asked about.
    pub holds: bool,
    /// "is available" and "is not available", or whichever of the two applies.
    pub state: &'static str,
    /// What a path has to do to keep an act in force, as in "with no other write of x".
    pub on_the_way: String,
    pub at_boundary: Act,
    /// It gives `None` for a statement that leaves the member as it is.
    pub act: Box<dyn Fn(Place) -> Option<Act> + 'p>,
}

/// What settles whether a member holds.
#[derive(Clone, Debug)]
pub struct Act {
    pub holds: bool,
    /// These are words such as "computes it" or "writes a". An act that is not worth telling of has none.
    pub words: String,
}
