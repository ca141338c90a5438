//! One graph type for every language. After this folder, nothing knows what a program was written in.
//!
//! [`Program`] runs the passes: `syntax` reads the text; `lower` turns a structured program into a listing;
//! `link` turns a listing into a [`Cfg`]; and `granularity` cuts that into the blocks that were asked for.

mod backpatching;
mod builder;
mod granularity;
mod graph;
mod link;
mod lower;
mod numbering;
mod options;
mod phis;
mod program;
mod ssa;
pub mod structure;
mod variables;

pub use builder::CfgBuilder;
pub use graph::{Cfg, Edge, EdgeId, PerBlock};
pub use options::{Granularity, ReadOptions};
pub use program::{Malformed, Program};
