//! Live variable analysis for small programs and control-flow graphs.
//!
//! Build a graph block by block, or read one with [`Program::parse`], and solve it:
//!
//! ```
//! use liveviz::{CfgBuilder, liveness};
//!
//! let cfg = CfgBuilder::new()
//!     .block("x := 1", "1", &["2"])
//!     .block("1 <= y", "2", &["3", "4"])
//!     .block("x := x - 1", "3", &["2"])
//!     .block("x := 2", "4", &[])
//!     .build()?;
//! let live = liveness::solve(&cfg);
//! assert_eq!(live.live_in("1").unwrap(), ["y"]);
//! assert_eq!(live.live_out("1").unwrap(), ["x", "y"]);
//! # Ok::<(), liveviz::Error>(())
//! ```
//!
//! With the feature `draw`, the module of that name turns a program into DOT, SVG, an HTML report or a table.
//!
//! | feature | adds |
//! | --- | --- |
//! | none | reading programs and graphs, and solving the analyses |
//! | `languages` | reading C, Java and Python |
//! | `draw` | every view: pictures, reports and tables |
//! | `graphviz` | the interference graph as SVG |
//! | `cli`, the default | all these, and the command line with PNG and PDF |

#![warn(missing_docs)]
// Some parts are reached only through the command line, and without `draw` most are not reached at all.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// Each of these uses only those above it.
mod limits;

mod ir;

mod syntax;

mod cfg;

mod analysis;

#[cfg(feature = "draw")]
mod picture;

#[cfg(feature = "draw")]
mod document;

#[cfg(feature = "draw")]
mod render;

#[cfg(feature = "draw")]
mod view;

#[cfg(feature = "draw")]
pub mod draw;

#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod fuzzing;

#[cfg(feature = "playground")]
#[doc(hidden)]
pub mod playground;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

/// The examples in the manual are tests too.
#[cfg(all(doctest, feature = "draw"))]
#[doc = include_str!("../docs/library.md")]
struct Manual;

/// Reaching definitions, available and very busy expressions, constants, and analyses of your own.
///
/// ```
/// use liveviz::dataflow::Analysis;
/// use liveviz::{Program, ReadOptions};
///
/// let program = Program::parse("p.while", "x := 2; y := x * 3; read x", &ReadOptions::default())?;
/// let blocks = Analysis::Constants.solve(&program.functions()[0])?;
/// assert_eq!(blocks[2].before, ["x=2", "y=6"]);
/// assert_eq!(blocks[2].after, ["y=6"]);
/// # Ok::<(), liveviz::Error>(())
/// ```
pub mod dataflow {
    pub use crate::analysis::custom::{Custom, Dataflow, Expression, Form, Statement};
    pub use crate::analysis::dataflow::Direction;
    pub use crate::analysis::{Analysis, BlockSets};
}

pub use analysis::liveness;
pub use cfg::{Cfg, CfgBuilder, Granularity, Program, ReadOptions};
pub use ir::{Error, Language};
