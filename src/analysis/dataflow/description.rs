//! Which way an analysis runs, and the words in which it is taught.

/// Which way facts flow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Direction {
    /// Facts flow from the entry on, as the program runs.
    Forward,
    /// Facts flow back from the exit.
    Backward,
}

/// One of the two points at which a block has a set: before it, or after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    In,
    Out,
}

/// How the values of paths that meet are combined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    /// What holds on some path. The sets start empty and grow.
    Union,
    /// What holds on every path. The sets start full and shrink.
    Intersection,
    /// The values are not plain sets, and their lattice has a join of its own.
    Other,
}

#[derive(Clone, Debug)]
pub struct Description {
    /// The name of the analysis, as `--analysis` and JSON spell it.
    pub name: &'static str,
    pub title: &'static str,
    /// The letters that start the name of a set, such as the `LV` of `LVIn`.
    pub initials: &'static str,
    pub direction: Direction,
    pub join: Join,
    /// A sentence in three parts, of which the second is the term that it defines.
    pub definition: [&'static str; 3],
    /// How to read a set, where that is not plain.
    pub key: &'static str,
    /// The words that explain gen and kill. They are empty for an analysis that has neither.
    pub gen_and_kill: &'static str,
    /// What those two sets are called.
    pub terms: [&'static str; 2],
    /// What happens to a member as a statement adds it, and as one removes it.
    pub gained_and_lost: [&'static str; 2],
    /// The members are the function's variables, so their ranges can be followed through its text.
    pub is_of_variables: bool,
    /// The analysis is strong liveness, whose gen depends on the solution.
    pub is_strong: bool,
    /// The members are named after statements, so two graphs may call the same member differently.
    pub names_blocks: bool,
}

impl Direction {
    /// The positions of a block's statements, in the order in which facts pass them.
    #[inline]
    pub(crate) fn through(self, count: usize) -> impl DoubleEndedIterator<Item = usize> {
        (0..count).map(move |passed| if self == Self::Forward { passed } else { count - 1 - passed })
    }

    /// The side of a block at which facts arrive, and the one at which they leave.
    pub(crate) fn sides(self) -> [Side; 2] {
        match self {
            Self::Forward => [Side::In, Side::Out],
            Self::Backward => [Side::Out, Side::In],
        }
    }
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::In, Self::Out];

    pub fn name(self) -> &'static str {
        match self {
            Self::In => "in",
            Self::Out => "out",
        }
    }
}

impl Join {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Union => " ∪ ",
            Self::Intersection => " ∩ ",
            Self::Other => " ⊔ ",
        }
    }

    /// What every set is before the first step.
    pub fn start(self) -> &'static str {
        match self {
            Self::Union => "empty",
            Self::Intersection => "full",
            Self::Other => "at ⊥",
        }
    }
}

impl Description {
    /// The name of a set in JSON and CSV.
    pub fn field(&self, side: Side) -> &'static str {
        match side {
            Side::In if self.is_of_variables => "live_in",
            Side::Out if self.is_of_variables => "live_out",
            _ => side.name(),
        }
    }
}
