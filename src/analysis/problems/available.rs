//! Available expressions. One is available at a point if every path to there has computed it, and has not
//! written any of its variables since.
//!
//! ```text
//! in(n)  = ∩ out(p) over the predecessors p, and ∅ at the entry
//! out(n) = (in(n) ∖ kill(n)) ∪ gen(n)        for x := e, kill is every expression with x, and gen is
//!                                            the subexpressions of e that are without x
//! ```
//!
//! Several solutions satisfy these. The largest is wanted, so every set starts full.

use super::expressions::ExpressionAnalysis;
use crate::analysis::dataflow::{Description, Direction, Join};

pub const AVAILABLE: ExpressionAnalysis = ExpressionAnalysis {
    description: &Description {
        name: "available",
        title: "Available expressions",
        initials: "AE",
        direction: Direction::Forward,
        join: Join::Intersection,
        definition: [
            "An expression is ",
            "available",
            " at a point if every path to there has computed it, and has not changed its variables since.",
        ],
        key: "",
        gen_and_kill: "the expressions that it computes and does not spoil afterwards (gen) and all expressions \
            with a variable that it writes (kill)",
        terms: ["gen", "kill"],
        gained_and_lost: ["becomes available", "is spoilt"],
        is_of_variables: false,
        is_strong: false,
        names_blocks: false,
    },
    states: ["is available", "is not available"],
    at_boundary: "has computed nothing",
};
