//! Facts to pictures.
//!
//! One of the `subjects` makes a [`figure::Figure`], which says what a picture shows, as styled text measured
//! in columns of a monospace font. It has two ways out:
//!
//! ```text
//!   Figure → layout → scene → cfg.svg.tera → page.svg.tera → SVG       the built-in `engine`
//!   Figure → dot → cfg.dot.tera → DOT
//! ```
//!
//! Rust builds plain data, and `templates/` holds all markup.

pub mod dot;
pub mod engine;
pub mod escape;
pub mod figure;
pub mod fit;
pub mod layout;
pub mod notation;
mod options;
pub mod page;
pub mod scene;
pub mod subjects;
pub mod templates;
pub mod text;
pub mod theme;
pub mod workers;
mod workings;

pub(crate) use options::Shaping;
pub use options::{Aspect, DrawOptions, ShownSets};
pub use templates::Templates;
pub use theme::Theme;
