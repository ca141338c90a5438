//! Courses teach one analysis in several ways. A variant says which of them is wanted.

#[derive(Clone, Copy, Debug, Default)]
pub struct Variant {
    pub strength: Strength,
    pub terms: Terms,
    pub naming: Naming,
    /// Sets are written as bit vectors, where the analysis has a fixed list of members.
    pub has_bits: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strength {
    #[default]
    Plain,
    /// A read in a dead assignment does not count.
    Strong,
}

/// The words for the two sets that a block has in liveness.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Terms {
    #[default]
    GenKill,
    UseDef,
}

/// What a definition is called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Naming {
    /// It is `(x,3)`, and each variable has a definition `(x,?)` at the entry.
    #[default]
    Pairs,
    /// It is `d3`, and none stands at the entry.
    Named,
}
