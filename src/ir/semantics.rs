//! What a function's language and declarations say beyond the trees of its statements. Liveness needs none
//! of it, but an analysis that follows values does.

use super::conventions::Conventions;
use super::names::{VarId, Vars};

#[derive(Clone, Debug, Default)]
pub struct Semantics {
    pub conventions: Conventions,
    /// The variables that a call or a store through a pointer may change.
    pub in_memory: Vars,
    /// The declared type of each variable, sorted by variable. Only C and Java declare types.
    pub types: Vec<(VarId, NumberType)>,
}

/// The integers that a variable is sure to hold unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberType {
    Signed {
        bits: u8,
    },
    Unsigned {
        bits: u8,
    },
    /// A float, a pointer, or a type that is not known.
    Other,
}

impl Semantics {
    pub fn type_of(&self, variable: VarId) -> Option<NumberType> {
        self.types.binary_search_by_key(&variable, |&(each, _)| each).ok().map(|at| self.types[at].1)
    }

    pub fn can_hold(&self, variable: VarId, value: i64) -> bool {
        match self.type_of(variable) {
            None => true,
            Some(NumberType::Signed { bits }) => (-(1 << (bits - 1))..1 << (bits - 1)).contains(&value),
            Some(NumberType::Unsigned { bits }) => (0..1 << bits).contains(&value),
            Some(NumberType::Other) => false,
        }
    }
}
