//! Very busy expressions. One is very busy at a point if every path from there computes it before writing any
//! of its variables.
//!
//! ```text
//! in(n)  = (out(n) ∖ kill(n)) ∪ gen(n)       for x := e, kill is every expression with x, and gen is
//!                                            all subexpressions of e
//! out(n) = ∩ in(s) over the successors s, and ∅ at the exit
//! ```
//!
//! This is `available` with the direction turned round. A statement computes before it writes, so going
//! backward its write comes first, and `x := x + 1` leaves `x + 1` in the set.

use super::expressions::ExpressionAnalysis;
use crate::analysis::dataflow::{Description, Direction, Join};

pub const VERY_BUSY: ExpressionAnalysis = ExpressionAnalysis {
    description: &Description {
        name: "busy",
        title: "Very busy expressions",
        initials: "VB",
        direction: Direction::Backward,
        join: Join::Intersection,
        definition: [
            "An expression is ",
            "very busy",
            " at a point if every path from there computes it before changing its variables.",
        ],
        key: "",
        gen_and_kill: "the expressions that it computes before spoiling them (gen) and all expressions with a \
            variable that it writes (kill)",
        terms: ["gen", "kill"],
        gained_and_lost: ["becomes very busy", "stops being so"],
        is_of_variables: false,
        is_strong: false,
        names_blocks: false,
    },
    states: ["is very busy", "is not very busy"],
    at_boundary: "computes nothing more",
};
