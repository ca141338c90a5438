//! Takes the text out of an SVG, where it is simple enough to set glyph by glyph.
//!
//! usvg shapes and outlines every line, which is most of the time of a PDF. Our text is in one
//! fixed-width font, so it needs neither. Every function here returns `None` on meeting anything that our
//! own templates do not write, and then usvg takes over the whole page.

use resvg::usvg::roxmltree::{Document, Node};
use ttf_parser::Face;
use unicode_width::UnicodeWidthChar;

use super::fonts;
use crate::picture::layout::{Point, Vector};

/// Of the font size, for every glyph of the built-in font.
pub const ADVANCE: f32 = 1233.0 / 2048.0;
/// How far above the baseline these lines are, as a part of the font size.
const UNDERLINE_HEIGHT: f32 = -0.12;
const STRIKE_HEIGHT: f32 = 0.28;

/// Text of one style, in the page's coordinates.
pub struct GlyphRun {
    pub text: String,
    pub glyphs: Vec<u16>,
    pub baseline: Point,
    pub size: f32,
    pub colour: [u8; 3],
    pub is_bold: bool,
    pub rule_height: Option<f32>,
}

impl GlyphRun {
    pub fn width(&self) -> f32 {
        self.glyphs.len() as f32 * ADVANCE * self.size
    }
}

struct Faces<'f> {
    regular: Face<'f>,
    bold: Face<'f>,
}

/// The SVG without its text, and that text.
pub fn extract(svg: &str) -> Option<(String, Vec<GlyphRun>)> {
    let document = Document::parse(svg).ok()?;
    let root = document.root_element();
    let in_points = |name| root.attribute(name)?.strip_suffix("pt");
    let is_unscaled = root.attribute("viewBox")? == format!("0 0 {} {}", in_points("width")?, in_points("height")?);
    if !is_unscaled || !root.attribute("font-family")?.starts_with(fonts::FAMILY) || svg.contains("<style") {
        return None;
    }
    let [regular, bold] = fonts::faces().map(|data| Face::parse(data, 0).ok());
    let faces = Faces { regular: regular?, bold: bold? };

    let mut without_text = String::new();
    let mut runs = Vec::new();
    let mut copied_up_to = 0;
    for text in root.descendants().filter(|node| node.has_tag_name("text")) {
        runs.extend(runs_of_line(text, &faces)?);
        without_text += svg.get(copied_up_to..text.range().start)?;
        copied_up_to = text.range().end;
    }
    Some((without_text + &svg[copied_up_to..], runs))
}

fn runs_of_line(text: Node, faces: &Faces) -> Option<Vec<GlyphRun>> {
    if !has_only(text, &["x", "y", "font-size", "fill", "text-anchor"]) {
        return None;
    }
    let (start, size) = place_on_page(text)?;
    let mut runs = Vec::new();
    let mut pen = start;
    for part in text.children() {
        let run = run(part, text.attribute("fill")?, pen, size, faces)?;
        pen.x += run.width();
        runs.push(run);
    }
    match text.attribute("text-anchor") {
        None => {}
        Some("end") => {
            for run in &mut runs {
                run.baseline.x += start.x - pen.x;
            }
        }
        Some(_) => return None,
    }
    Some(runs)
}

/// The start of the baseline and the font size, after the transforms of the groups around the text.
fn place_on_page(text: Node) -> Option<(Point, f32)> {
    let number = |name| text.attribute(name)?.parse::<f32>().ok();
    let mut start = Point::new(number("x")?, number("y")?);
    let mut size = number("font-size")?;
    for outer in text.ancestors().skip(1).filter(Node::is_element) {
        let known =
            ["class", "transform", "width", "height", "viewBox", "role", "font-family", "stroke-linejoin", "space"];
        let is_plain_group = outer.has_tag_name("g") && !outer.has_attribute("font-family");
        if !has_only(outer, &known) || !(is_plain_group || outer.parent()?.is_root()) {
            return None;
        }
        if let Some(transform) = outer.attribute("transform") {
            let (shift, scale) = translate_and_scale(transform)?;
            start = start * scale + shift;
            size *= scale;
        }
    }
    Some((start, size))
}

/// `part` is bare text or a `<tspan>`.
fn run(part: Node, inherited_fill: &str, baseline: Point, size: f32, faces: &Faces) -> Option<GlyphRun> {
    if !has_only(part, &["fill", "font-weight", "text-decoration"]) || part.children().count() > 1 {
        return None;
    }
    let is_bold = match part.attribute("font-weight") {
        None => false,
        Some("bold") => true,
        Some(_) => return None,
    };
    let face = if is_bold { &faces.bold } else { &faces.regular };
    let text = part.text()?;
    let mut glyphs = Vec::new();
    for c in text.chars() {
        glyphs.push(face.glyph_index(c).filter(|_| needs_no_shaping(c))?.0);
    }
    let colour = hex_colour(part.attribute("fill").unwrap_or(inherited_fill))?;
    let rule_height = part
        .attribute("text-decoration")
        .map(|decoration| if decoration == "underline" { UNDERLINE_HEIGHT } else { STRIKE_HEIGHT });
    Some(GlyphRun { text: text.to_owned(), glyphs, baseline, size, colour, is_bold, rule_height })
}

/// Not so for combining marks, wide characters, and scripts that join or run from right to left.
fn needs_no_shaping(c: char) -> bool {
    c.width() == Some(1) && !('\u{590}'..'\u{1e00}').contains(&c) && c < '\u{3000}'
}

fn hex_colour(colour: &str) -> Option<[u8; 3]> {
    let digits = colour.strip_prefix('#').filter(|digits| digits.len() == 6)?;
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some([red, green, blue])
}

fn has_only(node: Node, known: &[&str]) -> bool {
    node.attributes().all(|each| known.contains(&each.name()) || each.name().starts_with("data-"))
}

/// The numbers of `translate(X Y) scale(S)`.
fn translate_and_scale(transform: &str) -> Option<(Vector, f32)> {
    let (shift, scale) = transform.strip_prefix("translate(")?.strip_suffix(')')?.split_once(") scale(")?;
    let (x, y) = shift.split_once(' ')?;
    Some((Vector::new(x.parse().ok()?, y.parse().ok()?), scale.parse().ok()?))
}
