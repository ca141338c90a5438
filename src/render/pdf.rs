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

use super::plain_text::{self, ADVANCE, GlyphRun};
use super::{fonts, svg_tree};
use crate::ir::Error;
use crate::limits;
use crate::picture::page::Page;
use crate::picture::workers::Workers;

/// A line under or through a text is this part of the font size thick.
const RULE_THICKNESS: f32 = 0.06;

struct ParsedPage {
    tree: Tree,
    /// This text is not in the tree.
    text: Vec<GlyphRun>,
}

/// Each page has the size of its SVG. Parsing them is the part of the work that can be shared out.
pub fn pdf(pages: &[Page], workers: Workers) -> Result<Vec<u8>, Error> {
    let [regular, bold] = fonts::faces().map(|data| Font::new(data.into(), 0).expect("the built-in font is valid"));
    let mut document = Document::new();
    for batch in pages.chunks(limits::HELD_PDF_PAGES) {
        for ParsedPage { tree, text } in workers.map(batch, parse)? {
            let size = Size::from_wh(tree.size().width(), tree.size().height());
            let size = size.ok_or_else(|| Error::new("the picture has no size"))?;
            let mut page = document.start_page_with(PageSettings::new(size));
            let mut surface = page.surface();
            surface.draw_svg(&tree, size, SvgSettings::default());
            for run in &text {
                draw_glyphs(&mut surface, run, if run.is_bold { &bold } else { &regular });
                draw_rule(&mut surface, run);
            }
            surface.finish();
            page.finish();
        }
    }
    document.finish().map_err(|error| Error::new(format!("cannot make the PDF: {error:?}")))
}

fn parse(page: &Page) -> Result<ParsedPage, Error> {
    Ok(match plain_text::extract(&page.svg) {
        Some((shapes, text)) => ParsedPage { tree: svg_tree::parse(&shapes)?, text },
        None => ParsedPage { tree: svg_tree::parse(&page.svg)?, text: Vec::new() },
    })
}

fn draw_glyphs(surface: &mut Surface, run: &GlyphRun, font: &Font) {
    let [red, green, blue] = run.colour;
    surface.set_fill(Some(Fill { paint: rgb::Color::new(red, green, blue).into(), ..Fill::default() }));
    let mut glyphs = Vec::new();
    for ((offset, c), &id) in run.text.char_indices().zip(&run.glyphs) {
        glyphs.push(KrillaGlyph::new(
            GlyphId::new(id.into()),
            ADVANCE,
            0.0,
            0.0,
            0.0,
            offset..offset + c.len_utf8(),
            None,
        ));
    }
    let start = Point::from_xy(run.baseline.x, run.baseline.y);
    surface.draw_glyphs(start, &glyphs, font.clone(), &run.text, run.size, false);
}

/// The line under or through the text, if it has one, in the colour that the glyphs have set.
fn draw_rule(surface: &mut Surface, run: &GlyphRun) {
    let Some(height) = run.rule_height else { return };
    let top = run.baseline.y - height * run.size;
    let mut path = PathBuilder::new();
    if let Some(rule) = Rect::from_xywh(run.baseline.x, top, run.width(), RULE_THICKNESS * run.size) {
        path.push_rect(rule);
    }
    if let Some(path) = path.finish() {
        surface.draw_path(&path);
    }
}
