//! What templates and the report's script are told of an analysis. None of these fields may be renamed or removed.

use serde::Serialize;

use crate::analysis::Solution;
use crate::analysis::dataflow::Direction;
use crate::picture::notation::key_to_bits;

#[derive(Serialize)]
pub struct Wording {
    name: &'static str,
    title: &'static str,
    /// A sentence in three parts, of which the second is the term that it defines.
    definition: [&'static str; 3],
    key: &'static str,
    /// The words that explain gen and kill. They are empty for an analysis that has neither.
    gen_and_kill: &'static str,
    /// What those two sets are called.
    terms: [&'static str; 2],
    /// The key to bit vectors. It is empty where sets are written with braces.
    bits: String,
    /// What every set is before the first step: `empty`, `full` or `at ⊥`.
    start: &'static str,
    forward: bool,
    /// The members are variables.
    of_variables: bool,
}

impl Wording {
    pub fn of(solution: &Solution) -> Self {
        let description = solution.description();
        Self {
            name: description.name,
            title: description.title,
            definition: description.definition,
            key: description.key,
            gen_and_kill: description.gen_and_kill,
            terms: description.terms,
            bits: key_to_bits(solution),
            start: description.join.start(),
            forward: description.direction == Direction::Forward,
            of_variables: description.is_of_variables,
        }
    }
}
