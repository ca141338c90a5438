//! Turns contents and their composition into SVG elements.

use serde::Serialize;

use super::arrows::EdgeKind;
use super::compose::{Composition, PlacedGraph};
use super::content::Content;
use super::metrics::Metrics;
use super::shapes::Group;
use super::{arrows, boxes, shading};
use crate::ir::Error;
use crate::limits;
use crate::picture::layout::{LinkId, Size};
use crate::picture::templates::Templates;
use crate::picture::theme::Palette;

/// SVG elements with the origin at their top left, ready to be put on a page.
pub struct Drawing {
    pub markup: String,
    pub size: Size,
    /// The size of the smallest text in points, before any scaling.
    pub smallest_text: f32,
}

#[derive(Serialize)]
struct DrawingData<'a> {
    groups: &'a [Group],
}

/// `composition` may have been made for other contents, as long as their texts take the same room.
pub fn draw(
    contents: &[Content],
    composition: &Composition,
    palette: &Palette,
    templates: &Templates,
) -> Result<Drawing, Error> {
    assert_eq!(contents.len(), composition.graphs.len(), "the composition is of these functions");
    let mut groups = Vec::new();
    for (content, placed) in contents.iter().zip(&composition.graphs) {
        groups.extend(groups_of(content, placed, &composition.metrics, palette));
    }
    of_groups(&groups, composition.size, composition.metrics.small_font, templates)
}

pub fn of_groups(groups: &[Group], size: Size, smallest_text: f32, templates: &Templates) -> Result<Drawing, Error> {
    let mut markup = String::new();
    for groups in groups.chunks(limits::PIECE_GROUPS) {
        markup += &templates.render("cfg.svg.tera", &DrawingData { groups })?;
    }
    Ok(Drawing { markup, size, smallest_text })
}

/// Makes the groups of one function, from the back of the picture to the front.
fn groups_of(content: &Content, placed: &PlacedGraph, metrics: &Metrics, palette: &Palette) -> Vec<Group> {
    let layout = &placed.layout;
    let mut background = Group { shapes: shading::shapes(content, layout, palette), ..Group::new("function") };
    background.add_text(&content.title, placed.title_corner, metrics.title_font, palette.ink);
    let mut groups = vec![background];

    // Arrows may share a lane, where the one that stands out more must be on top.
    let mut links: Vec<LinkId> = content.arrows.indices().collect();
    links.sort_by_key(|&link| (content.arrows[link].thick, !content.arrows[link].dotted));
    for link in links {
        let kind = if placed.is_back[link] { EdgeKind::Back } else { EdgeKind::Forward };
        groups.push(arrows::group(&content.arrows[link], &layout.routes[link], kind, metrics, palette));
    }
    for (node, &area) in content.nodes.iter().zip(&layout.nodes) {
        groups.push(boxes::group(node, area, &placed.widths, metrics, palette));
    }
    groups
}
