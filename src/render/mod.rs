//! DOT to SVG through Graphviz, and SVG to PNG and PDF. The playground has only the bundled Graphviz.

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
mod svg_tree;

#[cfg(feature = "cli")]
pub use {fonts::missing_glyphs, pdf::Pdf, pdf::PdfPage, png::png};
