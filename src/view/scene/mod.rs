//! A figure with coordinates: the shapes and texts that `cfg.svg.tera` prints.

mod arrange;
mod boxes;
mod edges;
mod shapes;

pub use arrange::{Arrangement, Plan, Room};
pub use shapes::{CHAR_WIDTH, Label, Number, labels};

use serde::Serialize;

use super::figure::{Edge, Figure, Node, Region};
use super::text::{Style, Text};
use super::theme::Palette;
use super::{Failure, Templates};
use crate::layout::{Layout, Point, Rect, Size, Topology};
use crate::limits;
use shapes::{Corners, Group, Shape};

/// A function's nodes and edges, all made.
pub struct Content {
    pub title: Text,
    pub topology: Topology,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub loops: Vec<Region>,
}

/// SVG elements with the origin at their top left, ready to be put on a page.
pub struct Drawing {
    pub markup: String,
    pub size: Size,
    /// In points, before any scaling.
    pub smallest_text: f32,
}

pub fn contents(figure: &Figure) -> Result<Vec<Content>, Failure> {
    let advice = limits::DRAW_LESS;
    let markers = 2 * figure.graphs.len();
    Failure::limit(figure.nodes().saturating_sub(markers), limits::PICTURE_BLOCKS, "blocks in a picture", advice)?;
    Failure::limit(figure.edges(), limits::PICTURE_EDGES, "edges in a picture", advice)?;
    let (mut contents, mut characters) = (Vec::new(), 0);
    for graph in &figure.graphs {
        let title = if figure.graphs.len() > 1 {
            Text::line(vec![Style { bold: true, ..Style::default() }.on(&graph.facts.name)])
        } else {
            Text::default()
        };
        let mut count = |texts: &mut dyn Iterator<Item = &Text>| {
            characters += texts.map(|text| text.columns * text.rows).sum::<usize>();
            let advice = "use `--sets none` or `--focus LABEL`, or write DOT with `-T dot`";
            let is_within = characters <= limits::PICTURE_TEXT;
            is_within
                .then_some(())
                .ok_or_else(|| Failure::past_limit(limits::PICTURE_TEXT, "characters in a picture", advice))
        };
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for node in (0..graph.topology.nodes).map(&graph.node) {
            count(
                &mut node
                    .sets
                    .iter()
                    .map(|row| &row.text)
                    .chain(node.statements.iter().map(|row| &row.text))
                    .chain([&node.label]),
            )?;
            nodes.push(node);
        }
        for edge in (0..graph.topology.edges.len()).map(&graph.edge) {
            count(&mut std::iter::once(&edge.set))?;
            edges.push(edge);
        }
        contents.push(Content { title, topology: graph.topology.clone(), nodes, edges, loops: graph.loops.clone() });
    }
    Ok(contents)
}

/// `plan` may have been made for other contents, as long as their texts take the same room.
pub fn draw(
    contents: &[Content],
    plan: &Plan,
    palette: &'static Palette,
    templates: &Templates,
) -> Result<Drawing, Failure> {
    #[derive(Serialize)]
    struct Data<'a> {
        groups: &'a [Group],
    }
    let mut groups = Vec::new();
    for (content, placed) in contents.iter().zip(&plan.graphs) {
        let layout = &placed.layout;
        let title = labels(&content.title, placed.title, plan.metrics.title, palette.ink);
        groups.push(Group { labels: title, shapes: shading(content, layout, palette), ..Group::new("function") });
        // Marked edges come last, since they may share a lane with plain ones.
        let mut order: Vec<usize> = (0..content.edges.len()).collect();
        order.sort_by_key(|&at| (content.edges[at].thick, !content.edges[at].dotted));
        groups.extend(order.into_iter().map(|at| {
            edges::group(&content.edges[at], &layout.routes[at], placed.is_back[at], &plan.metrics, palette)
        }));
        groups.extend(
            content
                .nodes
                .iter()
                .zip(&layout.nodes)
                .map(|(node, &rect)| boxes::group(node, rect, &placed.columns, &plan.metrics, palette)),
        );
    }
    // In chunks, since tera's copy of the data is many times its size.
    let chunks = groups.chunks(8).map(|groups| templates.render("cfg.svg.tera", &Data { groups }));
    Ok(Drawing { markup: chunks.collect::<Result<_, _>>()?, size: plan.size, smallest_text: plan.metrics.small })
}

/// The rectangle behind each loop, with a hole for each block in it that is no part of the loop.
fn shading(content: &Content, layout: &Layout, palette: &Palette) -> Vec<Shape> {
    let mut shapes = Vec::new();
    for region in &content.loops {
        let shade = |depth: usize| depth.checked_sub(1).map_or(palette.paper, |level| palette.shades[level % 2]);
        let (bounds, inside) = loop_bounds(region, content, layout);
        shapes.push(Shape::filled(shapes::outline(bounds, Corners::round(8.0)), shade(region.depth)));
        let strangers = layout.nodes.iter().zip(inside).filter(|(rect, is_inside)| !is_inside && rect.overlaps(bounds));
        shapes.extend(strangers.map(|(rect, _)| {
            Shape::filled(shapes::outline(rect.grown(7.0), Corners::round(8.0)), shade(region.depth - 1))
        }));
    }
    shapes
}

fn loop_bounds(region: &Region, content: &Content, layout: &Layout) -> (Rect, Vec<bool>) {
    let mut inside = vec![false; content.nodes.len()];
    region.nodes.iter().for_each(|&node| inside[node] = true);
    let routes =
        content.topology.edges.iter().zip(&layout.routes).filter(|&(&(from, to), _)| inside[from] && inside[to]);
    let parts = region.nodes.iter().map(|&node| layout.nodes[node]).chain(routes.map(|(_, route)| route.bounds()));
    (Rect::around(parts).grown(8.0), inside)
}

impl Layout {
    fn shift(&mut self, by: Point) {
        self.nodes.iter_mut().for_each(|rect| *rect = rect.moved(by));
        for route in &mut self.routes {
            route.label = route.label.moved(by);
            route.points.iter_mut().for_each(|point| *point = point.moved(by));
        }
    }
}
