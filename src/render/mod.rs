//! DOT to SVG through Graphviz, and SVG to PNG and PDF.

mod external;
mod fonts;
pub mod graphviz;
mod pdf;
mod plain_text;
mod png;

pub use fonts::missing_glyphs;
pub use pdf::{PdfPage, pdf};
pub use png::png;

use resvg::usvg;

use crate::view::Failure;

/// One unit of the tree is one point.
fn parse_svg(svg: &str) -> Result<usvg::Tree, Failure> {
    let options = usvg::Options {
        dpi: 72.0,
        font_family: fonts::FAMILY.to_owned(),
        fontdb: fonts::database_for(svg),
        ..usvg::Options::default()
    };
    usvg::Tree::from_str(svg, &options).map_err(|error| {
        Failure::with_help(
            format!("the picture is not valid SVG: {error}"),
            "check the templates given with --templates",
        )
    })
}
