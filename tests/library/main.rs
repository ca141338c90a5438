//! Tests of the public API, as a Rust user would call it.

mod dataflow;
#[cfg(feature = "draw")]
mod drawing;
mod release_1;
#[cfg(feature = "draw")]
mod release_2;
