//! Facts about a graph. Nothing here knows how they are shown.
//!
//! `dataflow` is the framework: what an analysis is, the one solver, and the steps to a solution. `problems`
//! has a file for each analysis, and `choice` picks one. The other files draw conclusions from a solution.

mod bitset;
mod choice;

pub mod custom;
pub mod dataflow;
pub mod diff;
pub mod findings;
pub mod interference;
pub mod liveness;
mod problems;
pub mod ranges;
pub mod registers;
mod variant;
pub mod why;
mod worklist;

pub use choice::{Analysis, BlockSets};
pub use dataflow::{Set, Sets, Side, Solution};
pub use liveness::Liveness;
pub use variant::{Naming, Strength, Terms, Variant};
