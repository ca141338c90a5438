//! GCC's GIMPLE, with and without SSA, as the blocks of `-fdump-tree-…-graph` hold it.
//!
//! `lines` finds the heading, the labels and the statements among the lines of a block, and `statement`
//! makes the tree of each.

mod lines;
mod statement;

pub use lines::{GimpleBlock, block_number, is_gimple, is_ssa_name};
pub use statement::parse_alone;
