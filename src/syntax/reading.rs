//! A statement together with the blocks that its text jumps to.

use crate::ir::{Label, Statement};

pub struct Reading {
    pub statement: Statement,
    pub destinations: Vec<JumpTarget>,
    /// Control may also pass to whatever comes next.
    pub goes_on: bool,
}

#[derive(Clone)]
pub struct JumpTarget {
    /// Its span is in the text that was parsed.
    pub block: Label,
    pub outcome: Option<bool>,
    /// The words for the edge to that block, such as `case 1` or `unwind`.
    pub words: Option<String>,
}

impl From<Statement> for Reading {
    fn from(statement: Statement) -> Self {
        Self { statement, destinations: Vec::new(), goes_on: true }
    }
}

impl JumpTarget {
    pub fn new(block: Label, outcome: Option<bool>) -> Self {
        Self { block, outcome, words: None }
    }
}

/// The cases of a switch that lead to one block become one destination, such as `case 1, 2`.
pub fn join_cases(cases: Vec<JumpTarget>) -> Vec<JumpTarget> {
    let mut by_block: indexmap::IndexMap<Box<str>, JumpTarget> = indexmap::IndexMap::new();
    for case in cases {
        let Some(earlier) = by_block.get_mut(&case.block.name) else {
            by_block.insert(case.block.name.clone(), case);
            continue;
        };
        let (words, further) = (earlier.words.get_or_insert_default(), case.words.unwrap_or_default());
        let further = if words == "default" { &further } else { further.trim_start_matches("case ") };
        words.push_str(", ");
        words.push_str(further);
    }
    by_block.into_values().collect()
}
