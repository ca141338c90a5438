//! Takes the text out of an SVG, where it is simple enough to set glyph by glyph.
//!
//! usvg shapes and outlines every line, which is most of the time of a PDF. Our text is in one
//! fixed-width font, so it needs neither. Anything unusual makes `extract` give up, and usvg takes over.

use resvg::usvg::roxmltree::{Document, Node};
use ttf_parser::Face;
use unicode_width::UnicodeWidthChar;

use super::fonts;
use crate::layout::Point;

/// Of the font size, for every glyph of the built-in font.
pub const ADVANCE: f32 = 1233.0 / 2048.0;

/// Text of one style, in the page's coordinates.
pub struct Run {
    pub text: String,
    pub glyphs: Vec<u16>,
    pub baseline: Point,
    pub size: f32,
    pub colour: [u8; 3],
    pub is_bold: bool,
    /// How far above the baseline a line is drawn through or under it, as a part of the size.
    pub rule: Option<f32>,
}

/// The SVG without its text, and that text.
pub fn extract(svg: &str) -> Option<(String, Vec<Run>)> {
    let document = Document::parse(svg).ok()?;
    let root = document.root_element();
    let in_points = |name| root.attribute(name)?.strip_suffix("pt");
    let is_unscaled = root.attribute("viewBox")? == format!("0 0 {} {}", in_points("width")?, in_points("height")?);
    if !is_unscaled || !root.attribute("font-family")?.starts_with(fonts::FAMILY) || svg.contains("<style") {
        return None;
    }
    let [regular, bold] = fonts::faces().map(|data| Face::parse(data, 0).ok());
    let (faces, mut rest, mut runs, mut at) = ([regular?, bold?], String::new(), Vec::new(), 0);
    for text in root.descendants().filter(|node| node.has_tag_name("text")) {
        runs.extend(line(text, &faces)?);
        rest += &svg[at..text.range().start];
        at = text.range().end;
    }
    Some((rest + &svg[at..], runs))
}

fn line(text: Node, faces: &[Face; 2]) -> Option<Vec<Run>> {
    only(text, &["x", "y", "font-size", "fill", "text-anchor"])?;
    let number = |name| text.attribute(name)?.parse::<f32>().ok();
    let (mut start, mut size) = (Point::new(number("x")?, number("y")?), number("font-size")?);
    for outer in text.ancestors().skip(1).filter(Node::is_element) {
        only(outer, &["class", "transform", "width", "height", "viewBox", "role", "font-family", "stroke-linejoin"])?;
        let is_plain = outer.has_tag_name("g") && !outer.has_attribute("font-family") || outer.parent()?.is_root();
        let [x, y, scale] =
            outer.attribute("transform").map_or(Some([0.0, 0.0, 1.0]), placement).filter(|_| is_plain)?;
        (start, size) = (Point::new(x + start.x * scale, y + start.y * scale), size * scale);
    }
    let mut runs = Vec::new();
    let mut baseline = start;
    for part in text.children() {
        let run = run(part, text.attribute("fill")?, baseline, size, faces)?;
        baseline.x += run.glyphs.len() as f32 * ADVANCE * size;
        runs.push(run);
    }
    let shift = match text.attribute("text-anchor") {
        None => 0.0,
        Some("end") => start.x - baseline.x,
        Some(_) => return None,
    };
    runs.iter_mut().for_each(|run| run.baseline.x += shift);
    Some(runs)
}

fn run(part: Node, inherited_fill: &str, baseline: Point, size: f32, faces: &[Face; 2]) -> Option<Run> {
    only(part, &["fill", "font-weight", "text-decoration"]).filter(|()| part.children().count() <= 1)?;
    let is_bold = part.attribute("font-weight").map_or(Some(false), |weight| (weight == "bold").then_some(true))?;
    let hex = part.attribute("fill").unwrap_or(inherited_fill).strip_prefix('#').filter(|hex| hex.len() == 6)?;
    let [_, colour @ ..] = u32::from_str_radix(hex, 16).ok()?.to_be_bytes();
    // Combining marks, wide characters and scripts that join or run right to left need shaping.
    let is_simple = |c: char| c.width() == Some(1) && !('\u{590}'..'\u{1e00}').contains(&c) && c < '\u{3000}';
    let glyph = |c: char| Some(faces[usize::from(is_bold)].glyph_index(c).filter(|_| is_simple(c))?.0);
    let text = part.text()?;
    let rule = part.attribute("text-decoration").map(|decoration| if decoration == "underline" { -0.12 } else { 0.28 });
    Some(Run {
        glyphs: text.chars().map(glyph).collect::<Option<_>>()?,
        text: text.to_owned(),
        baseline,
        size,
        colour,
        is_bold,
        rule,
    })
}

fn only(node: Node, known: &[&str]) -> Option<()> {
    node.attributes().all(|each| known.contains(&each.name()) || each.name().starts_with("data-")).then_some(())
}

/// The numbers of `translate(X Y) scale(S)`.
fn placement(transform: &str) -> Option<[f32; 3]> {
    let (shift, scale) = transform.strip_prefix("translate(")?.strip_suffix(')')?.split_once(") scale(")?;
    let (x, y) = shift.split_once(' ')?;
    Some([x.parse().ok()?, y.parse().ok()?, scale.parse().ok()?])
}
