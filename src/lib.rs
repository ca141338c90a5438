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
//! With `default-features = false` the crate builds no renderer and no command line.

#![warn(missing_docs)]
// Steps, findings and the like are reached only through the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod analysis;
mod cfg;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
#[cfg(feature = "cli")]
mod layout;
mod limits;
#[cfg(feature = "cli")]
mod render;
mod syntax;
#[cfg(feature = "cli")]
mod view;

pub use analysis::liveness;
pub use cfg::{Cfg, CfgBuilder, Granularity, Program, ReadOptions};
pub use error::Error;
pub use syntax::Language;
