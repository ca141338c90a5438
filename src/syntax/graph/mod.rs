//! Graphs that are given directly: `.cfg` text, our JSON, and DOT.

pub mod dot;
mod dot_label;
pub mod json;
mod statements;
pub mod text;

pub use statements::Reader;
