//! The shaded rectangle behind each loop.

use index_vec::IndexVec;

use super::content::Content;
use super::paths::{self, Corners};
use super::shapes::Shape;
use crate::picture::layout::{Layout, NodeId, Rect, around};
use crate::picture::theme::Palette;

const MARGIN: f32 = 8.0;
const HOLE_MARGIN: f32 = 7.0;
const CORNER_RADIUS: f32 = 8.0;

/// Shades each loop, the outer ones first. A block that lies in a loop's rectangle but not in the loop gets a hole.
pub fn shapes(content: &Content, layout: &Layout, palette: &Palette) -> Vec<Shape> {
    let outlined = |area: Rect, fill| {
        let rim = Shape::stroked(paths::outline(area, Corners::round(CORNER_RADIUS)), palette.back_edge, 1.0);
        Shape { fill: Some(fill), pale: true, ..rim }
    };
    let mut shapes = Vec::new();
    for (id, region) in content.loops.all.iter_enumerated() {
        let is_member = content.loops.members(id, content.nodes.len());
        let bounds = bounds(&is_member, content, layout);
        shapes.push(outlined(bounds, palette.shade(region.depth)));
        for (node, area) in layout.nodes.iter_enumerated() {
            if !is_member[node] && area.intersects(&bounds) {
                let hole = area.inflate(HOLE_MARGIN, HOLE_MARGIN);
                shapes.push(outlined(hole, palette.shade(region.depth - 1)));
            }
        }
    }
    shapes
}

/// The rectangles of the loops that are inside no other.
pub fn outermost(content: &Content, layout: &Layout) -> Vec<Rect> {
    let mut rectangles = Vec::new();
    for (id, region) in content.loops.all.iter_enumerated() {
        if region.parent.is_none() {
            rectangles.push(bounds(&content.loops.members(id, content.nodes.len()), content, layout));
        }
    }
    rectangles
}

/// The rectangle around a loop's members and the arrows between them.
fn bounds(is_member: &IndexVec<NodeId, bool>, content: &Content, layout: &Layout) -> Rect {
    let mut parts = Vec::new();
    for (node, &area) in layout.nodes.iter_enumerated() {
        if is_member[node] {
            parts.push(area);
        }
    }
    for (link, route) in content.topology.links.iter().zip(&layout.routes) {
        if is_member[link.from] && is_member[link.to] {
            parts.push(route.bounds());
        }
    }
    around(parts).inflate(MARGIN, MARGIN)
}
