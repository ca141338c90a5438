//! Tests of the built binary, as a user would run it. One crate, so that it links once.

#![cfg(feature = "cli")]

mod analysis;
mod bril;
mod check;
mod dialects;
mod diff;
mod docs_tools;
mod errors;
mod files;
mod gallery;
mod graphs;
mod hostile;
mod lecture;
mod limits;
mod pictures;
mod random;
mod support;
mod tables;
