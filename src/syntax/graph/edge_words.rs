//! What the words on a block's edges say: outcomes, cases, exceptions, and whether the block ends in a test.

use rustc_hash::FxHashSet;

use crate::ir::ListedEdge;

/// Whether the graph says that a statement is a test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IsTest {
    Yes,
    /// The edges of its block have outcomes, in a dump that may leave the test itself unsaid.
    Likely,
    /// It ends a block that has several ways out.
    Perhaps,
    /// It does, but one is the usual way and the others have labels, as exceptions do.
    Unlikely,
    No,
}

impl IsTest {
    /// Judges the last statement of a block with that many ways out, of which some are `labelled`.
    pub fn by_ways_out(ways_out: usize, labelled: usize) -> Self {
        if ways_out <= 1 {
            Self::No
        } else if labelled + 1 == ways_out {
            Self::Unlikely
        } else {
            Self::Perhaps
        }
    }

    pub fn by_edges(edges: &[ListedEdge]) -> Self {
        Self::by_ways_out(edges.len(), edges.iter().filter(|edge| edge.flow.label.is_some()).count())
    }
}

/// Makes the first of a test's two edges the true one, for a format that has no words for outcomes. Further edges with
/// a label, such as an exception's, may come on top of the two.
pub fn give_outcomes_by_order(edges: &mut [ListedEdge]) {
    let mut branches: Vec<&mut ListedEdge> = edges.iter_mut().collect();
    if branches.len() > 2 {
        branches.retain(|edge| edge.flow.label.is_none());
    }
    if let [first, second] = &mut branches[..] {
        first.flow.outcome = Some(true);
        second.flow.outcome = Some(false);
    }
}

/// Edges that all have a label say for themselves when they are taken.
pub fn are_cases(edges: &[ListedEdge]) -> bool {
    edges.iter().all(|edge| edge.flow.label.is_some())
}

/// Whether the words on a block's edges are all cases, even those that could be outcomes, as in `1`, `2`
/// and `else`, or `y`, `n` and `f`. A test has just two outcomes, whatever further edges it has.
pub fn are_words_of_a_switch<'w>(words: impl ExactSizeIterator<Item = Option<&'w str>>) -> bool {
    let edge_count = words.len();
    let distinct: FxHashSet<&str> = words.flatten().collect();
    let outcome_count = distinct.iter().filter(|word| outcome_word(word).is_some()).count();
    edge_count > 2 && distinct.len() == edge_count && outcome_count != 2
}

/// The outcome that a word on an edge stands for.
pub fn outcome_word(word: &str) -> Option<bool> {
    // Signs stay, since `!t`, `n--` and `'y'` are code.
    match word.trim_matches(|c: char| c.is_whitespace() || "[]()<>.,:".contains(c)).to_lowercase().as_str() {
        "true" | "t" | "yes" | "y" | "then" => Some(true),
        "false" | "f" | "no" | "n" | "else" => Some(false),
        _ => None,
    }
}

/// Builders often label only one of the two edges of a test. The true edge is put first.
pub fn complete_outcomes(edges: &mut [ListedEdge]) {
    if let [first, second] = edges {
        match (first.flow.outcome, second.flow.outcome) {
            (Some(outcome), None) => second.flow.outcome = Some(!outcome),
            (None, Some(outcome)) => first.flow.outcome = Some(!outcome),
            _ => {}
        }
    }
    edges.sort_by_key(|edge| edge.flow.outcome != Some(true));
}

/// Whether a label names an exception, as `catch (IOException e)` and `on_throw` do. A case or a condition never does.
pub fn names_an_exception(label: &str) -> bool {
    let label = label.to_lowercase();
    let words: Vec<&str> = label.split(|c: char| !c.is_alphabetic()).collect();
    let is_about_one = |word: &&str| {
        ["exc", "except", "catch", "throw", "throws", "thrown", "raise", "raises", "handler"].contains(word)
            || ["exception", "throwable"].iter().any(|part| word.contains(part))
            || (word.ends_with("error") && *word != "error")
    };
    let is_something_else =
        label.contains(['=', '!']) || words.iter().any(|word| ["case", "no", "not", "non"].contains(word));
    words.iter().any(is_about_one) && !is_something_else
}
