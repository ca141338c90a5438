//! DOT to a drawing, by the bundled port of Graphviz or by the user's `dot`.

#[cfg(feature = "cli")]
use super::external;
use crate::ir::{Diagnostic, Error, printable};
use crate::picture::layout::Size;
use crate::picture::scene::Drawing;

/// Graphviz's default, in points.
const DEFAULT_FONT: f32 = 14.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    #[default]
    Builtin,
    Dot,
}

/// It also returns what Graphviz had to say.
pub fn draw(dot: &str, engine: Engine) -> Result<(Drawing, Option<Diagnostic>), Error> {
    let (svg, remarks) = match engine {
        Engine::Builtin => run_bundled(dot)?,
        #[cfg(feature = "cli")]
        Engine::Dot => external::run(dot)?,
        #[cfg(not(feature = "cli"))]
        Engine::Dot => unreachable!("only the command line can ask for it"),
    };
    let drawing = drawing(&svg).ok_or_else(|| Error::new("Graphviz did not write a whole SVG"))?;
    let warning =
        if remarks.is_empty() { None } else { Some(Diagnostic::warning(format!("Graphviz says: {remarks}"))) };
    Ok((drawing, warning))
}

#[cfg(not(feature = "graphviz"))]
fn run_bundled(_: &str) -> Result<(String, String), Error> {
    Err(Error::with_help("this picture needs the feature `graphviz`", "write DOT, and give that to your own Graphviz"))
}

#[cfg(feature = "graphviz")]
fn run_bundled(dot: &str) -> Result<(String, String), Error> {
    let rendered = graphviz_pure::render_dot(dot, "dot", "svg").map_err(|error| {
        Error::with_help(format!("Graphviz rejects the DOT: {error}"), "check the templates given with --templates")
    })?;
    let (svg, remarks) = rendered.into_parts();
    // It measures ∅ and the like too wide and says so, which does no harm.
    let worth_telling = remarks.iter().map(|remark| remark.message()).filter(|remark| !remark.contains("non-ASCII"));
    Ok((svg, worth_telling.map(printable).collect()))
}

/// The inside of Graphviz's `<svg>`.
fn drawing(svg: &str) -> Option<Drawing> {
    let (opening_tag, body) = svg.get(svg.find("<svg")?..svg.rfind("</svg>")?)?.split_once('>')?;
    let view_box: Vec<&str> = attribute_values(opening_tag, "viewBox=\"").next()?.split(' ').collect();
    let [_, _, width, height] = view_box[..] else { return None };
    let size = Size::new(width.parse().ok()?, height.parse().ok()?);
    let font_sizes = attribute_values(body, "font-size=\"").filter_map(|size| size.parse::<f32>().ok());
    Some(Drawing {
        markup: fit_to_travel(body),
        size: size.max(Size::splat(1.0)),
        smallest_text: font_sizes.reduce(f32::min).unwrap_or(DEFAULT_FONT),
    })
}

fn attribute_values<'t>(markup: &'t str, opening: &str) -> impl Iterator<Item = &'t str> {
    markup.split(opening).skip(1).filter_map(|rest| rest.split('"').next())
}

fn fit_to_travel(body: &str) -> String {
    // Comments and titles hold internal names, which viewers would show as tooltips.
    let body = replace_between(body, "<!--", "-->", "");
    let body = replace_between(&body, "<title>", "</title>", "");
    // Ids would clash where two pictures share a page.
    let body = replace_between(&body, "<g id=\"", "\"", "<g");
    // The page names the font.
    let body = replace_between(&body, " font-family=\"Courier", "\"", "");
    // PowerPoint paints `transparent` black.
    let body = body.replace("=\"transparent\"", "=\"none\"");
    body.lines().filter(|line| !line.trim().is_empty()).flat_map(|line| [line, "\n"]).collect()
}

/// Replaces each stretch from `start` to `end`, both included.
fn replace_between(text: &str, start: &str, end: &str, replacement: &str) -> String {
    let mut parts = text.split(start);
    let mut replaced = parts.next().unwrap_or("").to_owned();
    for part in parts {
        replaced += replacement;
        replaced += part.split_once(end).map_or(part, |(_, rest)| rest);
    }
    replaced
}
