//! DOT to a drawing, by the bundled port of Graphviz or by the user's `dot`.

use crate::layout::Size;
use crate::syntax::printable;
use crate::view::Failure;
use crate::view::scene::Drawing;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Engine {
    /// Needs nothing installed.
    #[default]
    Builtin,
    /// Your own Graphviz: $GRAPHVIZ_DOT, or else `dot` on the PATH.
    Dot,
}

/// Also returns what Graphviz had to say.
pub fn draw(dot: &str, engine: Engine) -> Result<(Drawing, String), Failure> {
    let (svg, remarks) = match engine {
        Engine::Dot => super::external::run(dot)?,
        Engine::Builtin => {
            let rejected = |error| {
                Failure::with_help(
                    format!("Graphviz rejects the DOT: {error}"),
                    "check the templates given with --templates",
                )
            };
            let (svg, remarks) = graphviz_pure::render_dot(dot, "dot", "svg").map_err(rejected)?.into_parts();
            // It measures ∅ and the like too wide and says so, which does no harm.
            let worth_telling =
                remarks.iter().map(|remark| remark.message()).filter(|remark| !remark.contains("non-ASCII"));
            (svg, worth_telling.map(printable).collect())
        }
    };
    Ok((drawing(&svg).ok_or_else(|| Failure::new("Graphviz did not write a whole SVG"))?, remarks))
}

/// The inside of Graphviz's `<svg>`, fit to travel.
fn drawing(svg: &str) -> Option<Drawing> {
    let (head, body) = svg[svg.find("<svg")?..svg.rfind("</svg>")?].split_once('>')?;
    let view_box = head.split_once("viewBox=\"")?.1.split('"').next()?;
    let &[_, _, width, height] =
        &view_box.split(' ').map(|number| number.parse().ok()).collect::<Option<Vec<f32>>>()?[..]
    else {
        return None;
    };
    // Comments and titles hold internal names, which viewers would show as tooltips; ids would clash on a page.
    let body = [
        ("<!--", "-->", ""),
        ("<title>", "</title>", ""),
        ("<g id=\"", "\"", "<g"),
        (" font-family=\"Courier", "\"", ""),
    ]
    .into_iter()
    .fold(body.to_owned(), |text, (from, to, with)| replace_between(&text, from, to, with));
    // PowerPoint paints `transparent` black.
    let body = body.replace("=\"transparent\"", "=\"none\"");
    let sizes = body.split("font-size=\"").skip(1).filter_map(|rest| rest.split('"').next()?.parse::<f32>().ok());
    Some(Drawing {
        smallest_text: sizes.reduce(f32::min).unwrap_or(14.0),
        markup: body.lines().filter(|line| !line.trim().is_empty()).flat_map(|line| [line, "\n"]).collect(),
        size: Size::new(width.max(1.0), height.max(1.0)),
    })
}

fn replace_between(text: &str, from: &str, to: &str, with: &str) -> String {
    let mut parts = text.split(from);
    let first = parts.next().unwrap_or("").to_owned();
    parts.fold(first, |all, part| all + with + part.split_once(to).map_or(part, |(_, rest)| rest))
}
