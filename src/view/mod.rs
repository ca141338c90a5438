//! Facts to text and markup. Rust builds plain data, and `templates/` holds the markup.

pub mod check;
pub mod diff;
pub mod dot;
mod equations;
pub mod escape;
mod failure;
pub mod figure;
pub mod interference;
mod listing;
pub mod overview;
pub mod page;
pub mod report;
pub mod scene;
pub mod sets;
pub mod steps;
mod table;
mod templates;
pub mod text;
pub mod theme;
pub mod why;
pub mod worksheet;

pub use failure::Failure;
pub use templates::{BUILT_IN, Templates};
