//! SVG to PDF: vector, with selectable text and the fonts embedded.

use krilla::Document;
use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::usvg::Tree;

use crate::view::Failure;

/// A page for each tree, of that tree's size.
pub fn pdf(pages: impl Iterator<Item = Result<Tree, Failure>>) -> Result<Vec<u8>, Failure> {
    let mut document = Document::new();
    for tree in pages {
        let tree = tree?;
        let size = Size::from_wh(tree.size().width(), tree.size().height())
            .ok_or_else(|| Failure::new("the picture has no size"))?;
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        surface.draw_svg(&tree, size, SvgSettings::default());
        surface.finish();
        page.finish();
    }
    document.finish().map_err(|error| Failure::new(format!("cannot make the PDF: {error:?}")))
}
