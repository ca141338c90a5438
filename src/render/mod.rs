//! DOT to SVG through Graphviz, and SVG to PNG and PDF. A build that lacks the feature for one refuses it by name.

#[cfg(feature = "cli")]
mod external;
#[cfg(feature = "cli")]
mod fonts;
pub mod graphviz;
#[cfg(feature = "cli")]
mod pdf;
#[cfg(feature = "cli")]
mod plain_text;
#[cfg(feature = "cli")]
mod png;
#[cfg(feature = "cli")]
mod strips;
#[cfg(feature = "cli")]
mod svg_tree;

#[cfg(feature = "cli")]
pub use {fonts::missing_glyphs, pdf::pdf, png::png};

#[cfg(not(feature = "cli"))]
mod unavailable;
#[cfg(not(feature = "cli"))]
pub use unavailable::{missing_glyphs, pdf, png};
