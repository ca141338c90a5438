//! SVG to PDF: vector, with selectable text and the fonts embedded.

use krilla::Document;
use krilla::color::rgb;
use krilla::geom::{PathBuilder, Point, Rect, Size};
use krilla::page::PageSettings;
use krilla::paint::Fill;
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::usvg::Tree;

use super::plain_text::{self, ADVANCE, Run};
use super::{fonts, parse_svg};
use crate::view::Failure;

/// Of the font size.
const RULE_THICKNESS: f32 = 0.06;

/// A parsed page. Making one is the part of the work that can run in parallel.
pub struct PdfPage {
    tree: Tree,
    /// The text that is not in the tree.
    text: Vec<Run>,
}

impl PdfPage {
    pub fn new(svg: &str) -> Result<Self, Failure> {
        Ok(match plain_text::extract(svg) {
            Some((shapes, text)) => Self { tree: parse_svg(&shapes)?, text },
            None => Self { tree: parse_svg(svg)?, text: Vec::new() },
        })
    }
}

/// Each page has the size of its SVG.
pub fn pdf(pages: impl Iterator<Item = Result<PdfPage, Failure>>) -> Result<Vec<u8>, Failure> {
    let mut document = Document::new();
    let fonts = fonts::faces().map(|data| Font::new(data.into(), 0).expect("the built-in font is valid"));
    for page in pages {
        let PdfPage { tree, text } = page?;
        let size = Size::from_wh(tree.size().width(), tree.size().height())
            .ok_or_else(|| Failure::new("the picture has no size"))?;
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        surface.draw_svg(&tree, size, SvgSettings::default());
        text.iter().for_each(|run| draw_run(&mut surface, run, &fonts[usize::from(run.is_bold)]));
        surface.finish();
        page.finish();
    }
    document.finish().map_err(|error| Failure::new(format!("cannot make the PDF: {error:?}")))
}

fn draw_run(surface: &mut Surface, run: &Run, font: &Font) {
    let ([red, green, blue], x, y) = (run.colour, run.baseline.x, run.baseline.y);
    surface.set_fill(Some(Fill { paint: rgb::Color::new(red, green, blue).into(), ..Fill::default() }));
    let glyph = |((at, c), &id): ((usize, char), &u16)| {
        KrillaGlyph::new(GlyphId::new(id.into()), ADVANCE, 0.0, 0.0, 0.0, at..at + c.len_utf8(), None)
    };
    let glyphs: Vec<KrillaGlyph> = run.text.char_indices().zip(&run.glyphs).map(glyph).collect();
    surface.draw_glyphs(Point::from_xy(x, y), &glyphs, font.clone(), &run.text, run.size, false);

    let width = glyphs.len() as f32 * ADVANCE * run.size;
    let mut path = PathBuilder::new();
    let rule = run.rule.and_then(|height| Rect::from_xywh(x, y - height * run.size, width, RULE_THICKNESS * run.size));
    rule.into_iter().for_each(|rule| path.push_rect(rule));
    path.finish().iter().for_each(|path| surface.draw_path(path));
}
